"""What makes a source of one model the same error as a source of another.

Within a model, a used file with its cases is one thing in the world, by whichever route it is reached. The same
holds between models, with four additions:
- An independent copy is known by the `uses` entry that makes it, so two standards that inherit the entry share it.
- A file that takes part in the run is the same apparatus under any of its cases.
- A meter, which is a file with a live standard, is the same under any standard. Its sources are known by the file
  in which they are written, since it takes a file of its own to join the meter to each standard.
- What comes from a sensor's certificate is known by its number too, so a recalibration makes a new error.

A source whose `id` some file writes is known by that alone.
"""

from __future__ import annotations

import hashlib
import json
from collections import Counter
from collections.abc import Callable, Collection
from typing import NamedTuple

from measurand.model.standard import Model, Quantity, Sharing, Source

BY_ID = ("id",)
"""The thing of a source that is known by its id."""


class Identity(NamedTuple):
    thing: tuple[str, ...]
    name: str
    """Within that thing."""
    is_of_this_occasion: bool
    """A `per_occasion` source of this run's readings: the same only within one occasion."""


def hashed(*parts: str) -> str:
    """An id for what these texts describe."""
    return hashlib.sha256(json.dumps(parts).encode()).hexdigest()[:16]


def written_ids(model: Model) -> set[str]:
    return {source.id for source in model.sources if source.is_lasting and source.id}


def estimate_id(model: Model, group: str) -> str:
    """A name for the estimate of variance of a series or a fit, which is the same in its file and in an export."""
    ordinary = sorted(source.id for source in model.sources if source.group == group and not source.has_written_id)
    return hashed(*ordinary) if ordinary else group.partition(" (dof ")[0]


def identities(model: Model, known_as: Callable[[str], str], written: Collection[str] = ()) -> list[Identity]:
    """One for each source, all distinct. `known_as` gives what stands for a file's path.

    `written` holds the written ids of all the models that are to be matched. Where the others are not at hand, as in a
    simulated rig, an exported source goes by its origin, as it does in the file that it came from.
    """
    things = _things(model, known_as)
    owners = {component.source: quantity for quantity in model.quantities for component in quantity.components}
    is_meter = any(file.is_live for file in model.files[1:])

    def identity(source: Source, owner: Quantity | None) -> Identity:
        if source.id in written:
            return Identity(BY_ID, source.id, False)
        if source.origin:
            return Identity(source.origin[:-1], source.origin[-1], False)
        if source.has_written_id:
            return Identity(BY_ID, source.id or source.name, False)
        is_of_sensor = source.sharing in (Sharing.CORRELATED, Sharing.PER_OCCASION)
        file = source.file if is_of_sensor or owner is None else owner.file
        thing = (known_as(source.location.file),) if is_meter and not file else things[file]
        name = source.name.removeprefix(f"{model.files[file].route}.").partition("@")[0].rstrip("'")
        if source.certificate:
            thing = (*thing, source.certificate)
        if source.sharing is not Sharing.PER_OCCASION or owner is None:
            return Identity(thing, name, False)
        occasion = things[owner.file] if owner.occasion == model.files[owner.file].route else (owner.occasion,)
        return Identity((*thing, *occasion) if owner.occasion else thing, name, not owner.occasion)

    found = [identity(source, owners.get(index)) for index, source in enumerate(model.sources)]
    counts = Counter(found)
    return [
        each if counts[each] == 1 else each._replace(thing=(*each.thing, source.name))
        for each, source in zip(found, model.sources, strict=True)
    ]


def _things(model: Model, known_as: Callable[[str], str]) -> list[tuple[str, ...]]:
    copies: dict[int, tuple[str, ...]] = {0: ()}
    pending = [0]
    while pending:
        user = pending.pop()
        file = model.files[user]
        for alias, used in file.uses.items():
            if used not in copies:
                entry = (known_as(file.independent[alias]), alias) if alias in file.independent else ()
                copies[used] = (*copies[user], *entry)
                pending.append(used)
    return [
        (*copies[index], known_as(file.path), *(() if file.is_live else file.cases))
        for index, file in enumerate(model.files)
    ]
