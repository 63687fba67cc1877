"""From a table of a DCC to the columns that a typed certificate would have."""

from __future__ import annotations

import math
import re
from collections.abc import Mapping
from dataclasses import replace

from measurand.diagnostics import Findings, error, listed
from measurand.model import tree
from measurand.model.column_names import names_the_span
from measurand.model.digital_certificate import StatedColumn, StatedResult
from measurand.model.unit import DIMENSIONLESS, ONE, Unit
from measurand.resolve.certificates.points import COLUMNS, VALUES, PrintedColumn, last_digit

_MAPPING = "name its columns, as in 'points: {indication: NAME, error: NAME}'"
_BELL_SHAPED = re.compile(r"normal|gauss|student|^t\b|^$", re.IGNORECASE)


def roles_in(table: StatedResult, mapped: Mapping[str, tree.Scalar]) -> dict[str, list[StatedColumn]]:
    """The columns that could be each of `COLUMNS`. Those that the author names come before the certificate's own."""
    found = {role: _called(table, written.text) for role, written in mapped.items()}
    taken = [column for columns in found.values() for column in columns]
    are_enough = sum(role in mapped for role in VALUES) > 1
    for column in table.columns:
        is_wanted = column.role and column.role not in mapped and not (are_enough and column.role in VALUES)
        if is_wanted and column not in taken:
            found.setdefault(column.role, []).append(column)
    return found


def gives_corrections(roles: Mapping[str, list[StatedColumn]]) -> bool:
    stated = {role for role in VALUES if roles.get(role)}
    return all(roles.values()) and len(stated) > 1 and stated != {"correction", "error"}


def _called(table: StatedResult, name: str) -> list[StatedColumn]:
    return [each for each in table.columns if name.strip().casefold() in map(str.casefold, each.names)]


def require_readable(column: StatedColumn) -> None:
    if column.problem:
        raise error(f"'{column.title}' cannot be read: {column.problem}", column.location)


def coverage_factors(column: StatedColumn, k: float | None, findings: Findings) -> list[float]:
    """The author's `k` overrides that of an expanded uncertainty."""
    factors = [own if k is None or own == 1 else k for own in column.factors]
    if any(map(math.isnan, factors)):
        message = f"the uncertainty of '{column.title}' has no coverage factor"
        raise error(message, column.location, "add 'k' beside the certificate's file")
    if min(factors) <= 0 or min(column.sizes) < 0:
        raise error(f"'{column.title}' has a negative uncertainty, or a k that is not above zero", column.location)
    if not _BELL_SHAPED.search(column.distribution):
        message = f"the distribution of '{column.title}' is '{column.distribution[:40]}', and is taken as normal"
        findings.warn(message, column.location, "its standard uncertainty is kept")
    return factors


def printed_columns(
    table: StatedResult, mapped: Mapping[str, tree.Scalar], k: float | None, findings: Findings
) -> dict[str, PrintedColumn]:
    roles = roles_in(table, mapped)
    stated = {role: _the_one(role, roles[role], table) for role in COLUMNS if role in roles}
    base = stated.get("indication") or stated["reference"]
    if any(len(stated[role].numbers) != len(base.numbers) for role in VALUES if role in stated):
        counts = ", ".join(f"'{each.title}' has {len(each.numbers)}" for each in stated.values())
        raise error(f"the columns of '{table.title}' differ in length: {counts}", table.location)
    if "reference" in stated and (other := stated["reference"].unit).dimension != base.unit.dimension:
        message = f"'{table.title}' has indications in {base.unit.text} and references in {other.text}"
        raise error(message + ", so it gives no correction", base.location, "declare its points as a table, and fit it")
    columns = {role: _printed(stated[role], base.unit) for role in VALUES if role in stated}
    for role in ("correction", "error"):
        if role in stated and stated[role].unit.dimension == DIMENSIONLESS != base.unit.dimension:
            _settle_relative(columns, role, stated[role])
    columns |= _uncertainty(stated, base, k, findings)
    if base.unit.dimension == DIMENSIONLESS:
        return columns
    # Typed points refuse a bare number here, as a unit that was forgotten. A DCC has said that it means one.
    return {role: _in_percent(each) if each.unit == ONE and role != "k" else each for role, each in columns.items()}


def _in_percent(column: PrintedColumn) -> PrintedColumn:
    return replace(column, unit=Unit("%", DIMENSIONLESS, 0.01), numbers=[100 * each for each in column.numbers])


def _the_one(role: str, columns: list[StatedColumn], table: StatedResult) -> StatedColumn:
    # An error may be given both as it is and as a part of the value. They say the same.
    absolute = [each for each in columns if each.unit.dimension != DIMENSIONLESS]
    if role in ("error", "correction", "U", "u") and len(columns) == 2 and len(absolute) == 1:
        columns = absolute if absolute[0].sizes else [each for each in columns if each.sizes] or absolute
    if len(columns) > 1:
        message = f"in '{table.title}', the {role} could be any of {listed(repr(each.title) for each in columns)}"
        raise error(message, table.location, _MAPPING)
    require_readable(columns[0])
    if columns[0].unit.dimension == DIMENSIONLESS and any(map(names_the_span, columns[0].names)):
        message = f"'{columns[0].title}' is a part of the span, which the certificate does not give as a number"
        raise error(message, columns[0].location, "type the points under 'points'")
    return columns[0]


def _printed(column: StatedColumn, base: Unit, numbers: tuple[float, ...] | None = None) -> PrintedColumn:
    unit = column.unit
    if unit.dimension == base.dimension and base.is_standard_volume:
        unit = replace(unit, is_standard_volume=True)
    return PrintedColumn(unit, column.numbers if numbers is None else numbers, lambda _: column.location)


def _settle_relative(columns: dict[str, PrintedColumn], role: str, stated: StatedColumn) -> None:
    """A laboratory's relative error is a part of the reference value, where a typed one is a part of the indication."""
    parts = [number * stated.unit.factor for number in stated.numbers]
    if any(each.unit.offset for each in columns.values()):
        raise error(f"'{stated.title}' is a part of a Celsius temperature", stated.location, "type the points")
    if "indication" in columns and "reference" in columns:
        _require_agreement(columns, role, stated)
        del columns[role]
    elif role == "error":
        if min(parts) <= -1:
            raise error(f"'{stated.title}' is the whole value or more", stated.location)
        columns[role] = replace(columns[role], unit=ONE, numbers=[part / (1 + part) for part in parts])


def _require_agreement(columns: Mapping[str, PrintedColumn], role: str, stated: StatedColumn) -> None:
    """This shows up columns that were mistaken for one another, and an error that is a part of something else."""
    shown, true = columns["indication"], columns["reference"]
    for row, number in enumerate(stated.numbers):
        indication, reference = shown.unit.to_si(shown.numbers[row]), true.unit.to_si(true.numbers[row])
        part = number * stated.unit.factor * (1 if role == "error" else -1)
        # Each point may be rounded to its own uncertainty.
        steps = [last_digit(replace(c, numbers=[c.numbers[row]])) for c in (shown, true, columns[role])]
        rounding = steps[0] + steps[1] + steps[2] * abs(reference)
        miss = min(abs(indication - reference - part * base) for base in (reference, indication))
        if miss > rounding + 1e-12 * abs(reference):
            message = f"at point {row + 1}, '{stated.title}' disagrees with the indication and the reference"
            raise error(message, stated.location, f"to use only two, {_MAPPING}")


def _uncertainty(
    stated: Mapping[str, StatedColumn], base: StatedColumn, k: float | None, findings: Findings
) -> dict[str, PrintedColumn]:
    """That of the error is the calibration's. Those of the indication and the reference may be only parts of it."""
    holders = [stated[role] for role in ("error", "correction") if role in stated and stated[role].sizes]
    if not holders and ("U" in stated or "u" in stated):
        roles = ["u"] if "u" in stated else ["U", *(["k"] if "k" in stated and k is None else [])]
        repeats = {role: len(base.numbers) if len(stated[role].numbers) == 1 else 1 for role in roles}
        return {role: _printed(stated[role], base.unit, stated[role].numbers * repeats[role]) for role in roles}
    holders = holders[:1] or [each for role, each in stated.items() if role in VALUES and each.sizes]
    if not holders:
        return {}
    if len(holders) > 1:
        message = "the indication and the reference each have an uncertainty, and no error has one"
        findings.warn(message, base.location, "they are combined as independent")
    elif holders[0] is stated.get("reference"):
        message = "only the reference has an uncertainty, which is taken as that of the calibration"
        findings.warn(message, holders[0].location, "if it leaves out the instrument's own part, add a component")
    unit = holders[0].unit
    parts = [
        [
            size / factor * (each.unit.factor / unit.factor)
            for size, factor in zip(each.sizes, coverage_factors(each, k, findings), strict=True)
        ]
        for each in holders
    ]
    return {"u": _printed(holders[0], base.unit, tuple(map(math.hypot, *parts)))}
