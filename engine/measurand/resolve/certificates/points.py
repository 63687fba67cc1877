"""From the columns that a certificate prints to its points: indications, corrections and standard uncertainties."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise

from measurand.diagnostics import Findings, Location, error, listed
from measurand.model import limits
from measurand.model.certificate import CalibrationPoint, CalibrationPoints
from measurand.model.unit import DIMENSIONLESS, ONE, Scale, Unit, quoted
from measurand.resolve.misreadings import refuse_rotation

VALUES = ("indication", "reference", "correction", "error")
COLUMNS = (*VALUES, "U", "u", "k")
_SHORT_BRANCH = 0.05
"""Of the span. Rising and falling points begin and end at much the same value, and unsorted ones do not."""


@dataclass(frozen=True)
class PrintedColumn:
    """Numbers in their unit, as the certificate has them."""

    unit: Unit
    numbers: Sequence[float]
    place_of: Callable[[int], Location]
    """Where the number of a row, from 0, is written."""


def make_points(
    columns: Mapping[str, PrintedColumn], k: float | None, place: Location, findings: Findings, needs_u: bool = True
) -> CalibrationPoints:
    """`columns` are some of `COLUMNS`, with the points in the order in which they were taken."""
    _require_rows(columns, place)
    stated = [name for name in VALUES if name in columns]
    if len(stated) < 2 or stated == ["correction", "error"]:
        advice = "give two of 'indication', 'reference' and 'correction' (or 'error', its negative)"
        raise error(f"these points have only {listed(map(repr, stated or columns))}", place, advice)
    unit = columns[stated[0]].unit
    indications, corrections = _from_pair(columns, stated[0], stated[1])
    for name in stated[2:]:
        _require_agreement(columns, name, stated[:2], indications, corrections)
    if len(indications) > 1 and max(map(abs, corrections)) > max(map(abs, indications)) / 2:
        message = "these points correct the indication by more than half of its largest value"
        findings.warn(message, place, "check the units, and which column is the reference and which the correction")
    uncertainties = _uncertainties(columns, k, unit, indications, place, needs_u)
    rows = enumerate(zip(indications, corrections, uncertainties, strict=True), 1)
    points = [CalibrationPoint(*numbers, row) for row, numbers in rows]
    if not all(math.isfinite(point.indication + point.correction + point.u) for point in points):
        raise error("one of these points is too large to compute with", place)
    # The reference is what was set, so it tells best where the points turn back.
    order = columns.get("reference") or columns["indication"]
    branches = _branches(points, order, findings)
    for branch in branches:
        for before, after in pairwise(branch):
            if before.indication == after.indication:
                message = f"points {before.row} and {after.row} have the same indication"
                raise error(message, order.place_of(after.row - 1), "keep one point for each indication")
    size = columns.get("U") or columns.get("u")
    is_u_relative = size is not None and _is_relative(size, unit)
    return CalibrationPoints(unit, branches, place, _is_relative(columns[stated[1]], unit), is_u_relative)


def _require_rows(columns: Mapping[str, PrintedColumn], place: Location) -> None:
    lengths = {name: len(column.numbers) for name, column in columns.items()}
    if len(set(lengths.values())) > 1:
        counts = ", ".join(f"{name} has {length}" for name, length in lengths.items())
        raise error(f"the columns of these points differ in length: {counts}", place, "give each point in full")
    if not any(lengths.values()):
        raise error("there are no points here", place, "give each column a 'unit' and 'values', or name a 'file'")
    if max(lengths.values()) > limits.CERTIFICATE_POINTS:
        raise error(f"a certificate has up to the limit of {limits.CERTIFICATE_POINTS} points", place)


def _is_relative(column: PrintedColumn, unit: Unit) -> bool:
    return column.unit.dimension == DIMENSIONLESS and unit.dimension != DIMENSIONLESS


def _in_si(name: str, column: PrintedColumn, unit: Unit) -> list[float]:
    """A correction, error or uncertainty is a difference; or, if it is relative, a fraction of the indication."""
    place, is_value = column.place_of(0), name in ("indication", "reference")
    if _is_relative(column, unit) and not is_value:
        if column.unit == ONE:
            raise error(f"'{name}' has no unit", place, f"give it one, such as {unit.text} or %")
        if unit.scale is Scale.CELSIUS:
            raise error(f"'{name}' in {column.unit.text} of a Celsius temperature is ambiguous", place, "give it in K")
    elif column.unit.dimension != unit.dimension or column.unit.is_standard_volume != unit.is_standard_volume:
        raise error(f"'{name}' is in {column.unit.text}, but the points are in {unit.text}", place, "correct the unit")
    else:
        refuse_rotation(f"'{name}'", column.unit, unit, place)
    return list(map((column.unit if is_value else column.unit.for_differences()).to_si, column.numbers))


def _from_pair(columns: Mapping[str, PrintedColumn], first: str, second: str) -> tuple[list[float], list[float]]:
    """The indications and the corrections, from two columns that are in the order of `VALUES`."""
    unit = columns[first].unit
    values, others = _in_si(first, columns[first], unit), _in_si(second, columns[second], unit)
    if second == "reference":
        return values, [reference - indication for indication, reference in zip(values, others, strict=True)]
    corrections = others if second == "correction" else [-each for each in others]
    if not _is_relative(columns[second], unit):
        if first == "reference":
            values = [reference - correction for reference, correction in zip(values, corrections, strict=True)]
        return values, corrections
    for row, fraction in enumerate(corrections):
        if fraction <= -1:
            raise error(f"this {second} is the whole indication or more", columns[second].place_of(row))
    if first == "reference":
        values = [reference / (1 + fraction) for reference, fraction in zip(values, corrections, strict=True)]
    return values, [indication * fraction for indication, fraction in zip(values, corrections, strict=True)]


def _require_agreement(
    columns: Mapping[str, PrintedColumn], name: str, pair: list[str], indications: list[float], corrections: list[float]
) -> None:
    """A third column adds nothing, but it shows up a wrong sign. Each column may be off by its own rounding."""
    unit, column = columns[pair[0]].unit, columns[name]
    _, stated = _from_pair(columns, pair[0], name)
    for row, (indication, mine, theirs) in enumerate(zip(indications, corrections, stated, strict=True)):
        steps = (
            last_digit(each) * (abs(indication) if _is_relative(each, unit) else 1.0)
            for each in (columns[pair[0]], columns[pair[1]], column)
        )
        has_other_sign = mine * theirs < 0 and math.isclose(mine, -theirs, rel_tol=0.01)
        if has_other_sign or abs(mine - theirs) > sum(steps) / 2 + 1e-12 * abs(indication):
            expected = quoted(mine if name == "correction" else -mine, unit.for_differences())
            message = f"this {name} disagrees with '{pair[0]}' and '{pair[1]}', which give {expected}"
            advice = "a correction is reference - indication, and an error its negative; two columns are enough"
            raise error(message, column.place_of(row), advice)


def last_digit(column: PrintedColumn) -> float:
    """In SI, the finest decimal place that any of its numbers has."""
    places = next((n for n in range(16) if all(round(number, n) == number for number in column.numbers)), 16)
    return 10.0**-places * column.unit.factor


def _uncertainties(
    columns: Mapping[str, PrintedColumn],
    k: float | None,
    unit: Unit,
    indications: list[float],
    place: Location,
    needs_u: bool,
) -> list[float]:
    if "U" in columns and "u" in columns:
        raise error("these points have both 'U' and 'u'", place, "keep one")
    name = "U" if "U" in columns else "u"
    if name not in columns:
        if needs_u:
            advice = "add a column 'U', with 'k', or a column 'u'; or name a file's, as in 'U: Uncertainty'"
            raise error("these points have no uncertainty", place, advice)
        return [0.0] * len(indications)
    column, factors = columns[name], [1.0] * len(indications)
    if name == "U" and "k" in columns:
        factors = list(columns["k"].numbers)
    elif name == "U":
        if k is None:
            advice = "add 'k: 2' to the certificate, with its own figure; or give the points a column 'k'"
            raise error("'U' has no coverage factor", place, advice)
        factors = [k] * len(indications)
    found = []
    for row, (size, factor) in enumerate(zip(_in_si(name, column, unit), factors, strict=True)):
        if size < 0:
            raise error(f"this '{name}' is negative", column.place_of(row), "an uncertainty has no sign")
        if factor <= 0:
            raise error("'k' must be above zero", columns["k"].place_of(row) if "k" in columns else place)
        found.append(size / factor * (abs(indications[row]) if _is_relative(column, unit) else 1.0))
    return found


def _branches(
    points: list[CalibrationPoint], order: PrintedColumn, findings: Findings
) -> tuple[tuple[CalibrationPoint, ...], ...]:
    """Cut the points where they turn back. The point there belongs to both branches, unless it was taken twice."""
    values = order.numbers
    ways = [(after > before) - (after < before) for before, after in pairwise(values)]
    turn = next((row for row, way in enumerate(ways) if way != ways[0] or not way), None)
    parts = [points]
    if turn is not None:
        start = turn if ways[turn] else turn + 1
        stray = next((row + 1 for row in range(start, len(ways)) if ways[row] != -ways[0]), None)
        if stray is not None or not turn or start == len(ways):
            row = stray if stray is not None and turn and ways[turn] else turn + 1
            advice = "list them in rising order, or rising and then falling; give repeated points as their mean"
            raise error("this point is out of order, or repeats another", order.place_of(row), advice)
        parts = [points[: turn + 1], points[start:]]
        if abs(values[0] - values[-1]) > _SHORT_BRANCH * (max(values) - min(values)):
            message = "the points turn back here, so they are read as rising and falling, but one branch is shorter"
            findings.warn(message, order.place_of(turn), "if they are only out of order, sort them")
    return tuple(tuple(sorted(part, key=lambda point: point.indication)) for part in parts)
