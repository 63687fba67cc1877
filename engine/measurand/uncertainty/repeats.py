"""Finds the published figures that check what another entry checks already."""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from dataclasses import dataclass, replace

from measurand.model.expression import quantities_read
from measurand.model.published import Check, Figure
from measurand.model.standard import Model


@dataclass(frozen=True)
class Checked:
    model: Model
    figure: Figure
    check: Check


def with_repeats_marked(entries: Sequence[Checked]) -> list[Check]:
    """The checks, in their order. A kind that the file declares is kept.

    Of entries that are alike, the one that counts is in the standard with the fewest files, so that it is the same
    one whether a stage is validated alone or with a standard that uses it.
    """
    checks = [entry.check for entry in entries]
    errata = [entry for entry in entries if entry.figure.expected]
    seen: set[Hashable] = set()
    for index, entry in sorted(enumerate(entries), key=lambda pair: _precedence(pair[1])):
        if entry.check.kind == "own":
            continue
        comparison = _comparison(entry)
        is_repeat = comparison in seen or any(_is_twin(entry, erratum) for erratum in errata)
        seen.add(comparison)
        if is_repeat and entry.figure.kind is None and entry.figure.printed.number != 0:
            checks[index] = replace(entry.check, kind="repeat")
    return checks


def _precedence(entry: Checked) -> int:
    return sum(1 + len(file.extended) for file in entry.model.files)


def _comparison(entry: Checked) -> Hashable:
    """What two entries share if they ask the same of the same declarations, and compare the same two numbers."""
    model, figure, check = entry.model, entry.figure, entry.check
    referents = [referent for query in figure.queries for referent in query.referents]
    quantities = [*quantities_read(model.formulas[figure.formula].expression)]
    quantities += [referent.index for referent in referents if referent.kind != "source"]
    places = [model.quantities[index].location for index in quantities]
    places += [model.sources[referent.index].location for referent in referents if referent.kind == "source"]
    # One place can declare several things, such as a table's cells. The route to a name does not matter.
    names = [model.quantities[index].name.split(".")[-1:] for index in quantities]
    names += [referent.name.split(".")[-2:] for referent in referents if referent.kind != "quantity"]
    return (
        frozenset(places),
        frozenset(map(tuple, names)),
        tuple(query.function for query in figure.queries),
        tuple(f"{figure.unit.to_si(number):.9e}" for number in (figure.printed.number, check.computed)),
        # An echo says what its own file was told, even if another file is told the same.
        check.location.file if check.kind == "echo" else "",
    )


def _is_twin(entry: Checked, erratum: Checked) -> bool:
    """Whether this is the erratum's own cell again, under a further case that puts the slip into the model."""
    figure, other = entry.figure, erratum.figure
    is_same_cell = (figure.source, figure.text, figure.printed) == (other.source, other.text, other.printed)
    is_same_file = figure.location.file == other.location.file
    return is_same_cell and is_same_file and not figure.expected and set(entry.model.cases) > set(erratum.model.cases)
