"""A job with `items`: several meters in series on one standard.

Under the case `item_2`, such a job is that of its second item alone. Under no such case it is the whole collection:
the first item's job, which uses each other item's live as `item_2` and so on, and reads them when it reads its own.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace
from pathlib import PurePath

from measurand.declare import jobs, merging
from measurand.diagnostics import Location, error
from measurand.model import tree
from measurand.model.tree import Mapping, Node, Scalar, as_mapping

_MOST_ITEMS = 32
_OF_THE_ITEM = ("name", "manufacturer", "model", "serial", "condition", "received", "description")
_NEEDED_ROUTINES = ("set_meter", "read_meter")
_ROUTINES = (*_NEEDED_ROUTINES, "check_meter")


def cases_of(job: Mapping) -> list[str]:
    """The case of each item; none if the job has no `items`."""
    count, place = len(job.sequence("items")), job.keys.get("items")
    if isinstance(job.values.get("items"), tree.Sequence) and not 1 <= count <= _MOST_ITEMS:
        raise error(f"'items' must list from 1 to {_MOST_ITEMS} meters", place, "list each, as in '- {serial: A1}'")
    return [f"item_{number}" for number in range(1, count + 1)]


def alone(job: Mapping, case: str) -> Mapping:
    """The job with one item's entry laid over it."""
    entry = as_mapping(job.sequence("items")[cases_of(job).index(case)])
    own = merging.without(entry, *(key for key in entry.values if key not in _OF_THE_ITEM))
    over = _with(merging.without(entry, *_OF_THE_ITEM), "item", own)
    if isinstance(number := over.values.get("certificate"), Scalar) and not number.is_null:
        over = _with(over, "certificate", _with(Mapping(number.location), "number", number))
    return merging.merge(merging.without(job, "items"), merging.expand_short_forms(jobs.with_long_forms(over)))


def collection(
    first: Mapping, path: str, cases: Sequence[str], place: Location, tree_of: Callable[[str], Mapping]
) -> Mapping:
    """`first` is the first item's job, joined to its meter. `tree_of` gives another item's likewise."""
    result = _with(first, "items", tree.Sequence(tuple(Scalar(case, place) for case in cases), place))
    # The name of a used file counts from the file that it stands in, and `items` may come from one that is extended.
    in_job = place if place.file == path else Location(path, 1, 1)
    for case in cases[1:]:
        other, use = tree_of(case), Mapping(place)
        for key, text in (("file", PurePath(path).name), ("case", case), ("live", "true"), ("independent", "false")):
            use = _with(use, key, Scalar(text, in_job))
        result = _with(result, "uses", _with(result.mapping("uses"), case, use))
        for name, entry in other.mapping("results").entries():
            result = _with(result, "results", _with(result.mapping("results"), f"{case}.{name}", entry))
        if "procedure" in first:
            result = _calling(result, other, case, place)
    return result


def _calling(first: Mapping, other: Mapping, case: str, place: Location) -> Mapping:
    routines = first.mapping("routines")
    for name in _ROUTINES:
        if name not in _NEEDED_ROUTINES and name not in other.mapping("routines"):
            continue
        if name not in routines or name not in other.mapping("routines"):
            raise error(
                f"meters in series each need a routine '{name}'", place, "extend measurand:meters/any-instrument.yaml"
            )
        call = _with(Mapping(place), "call", Scalar(f"{case}.{name}", place))
        routines = _with(routines, name, tree.Sequence((*routines.sequence(name), call), place))
    return _with(first, "routines", routines)


def _with(mapping: Mapping, key: str, node: Node) -> Mapping:
    return replace(mapping, values={**mapping.values, key: node}, keys={key: node.location, **mapping.keys})
