"""A sensor's points from a Digital Calibration Certificate."""

from __future__ import annotations

import math
import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import chain

from measurand.diagnostics import error, listed
from measurand.model import tree
from measurand.model.certificate import CalibrationPoints
from measurand.model.digital_certificate import DigitalCertificate, StatedResult
from measurand.model.unit import PRESSURE, TEMPERATURE, Unit
from measurand.resolve.certificates import choosing
from measurand.resolve.certificates.digital_columns import gives_corrections, printed_columns, roles_in
from measurand.resolve.certificates.points import COLUMNS, PrintedColumn, make_points
from measurand.resolve.scope import Scope
from measurand.units import UnitError, parse_literal

_RISING = re.compile(r"rising|increasing|ascending|upward|\bup\b|steigend|aufwärts", re.IGNORECASE)
_FALLING = re.compile(r"falling|decreasing|descending|downward|\bdown\b|fallend|abwärts", re.IGNORECASE)
_CONDITION = re.compile(r"-?[0-9][0-9.]* ?(?:°[CF]|deg[CF]|K|[hkM]?Pa|m?bar|atm|psia?|Torr)\b")


def question_serial(scope: Scope, found: DigitalCertificate, sensor: tree.Mapping, file: tree.Scalar) -> None:
    def plain(text: str) -> str:
        return re.sub(r"\W", "", text.casefold())

    serial = sensor.text("serial")
    if serial and found.identifications and plain(serial) not in map(plain, found.identifications):
        message = f"this certificate is for {listed(map(repr, found.identifications))}, and the sensor is '{serial}'"
        scope.model.findings.warn(message, file.location, "check that it is this sensor's")


def with_its_keys(node: tree.Mapping, found: DigitalCertificate, file: tree.Scalar) -> tree.Mapping:
    """The entry as if the DCC's particulars had been typed in it, where the author has typed none."""
    stated = {"number": found.number, "date": found.date, "due": found.due, "issuer": found.issuer}
    own = {key: tree.Scalar(str(value), file.location) for key, value in stated.items() if value}
    return replace(node, values={**own, **node.values}, keys=dict.fromkeys(own, file.location) | node.keys)


def names_columns(points: tree.Mapping) -> bool:
    """Whether `points`, beside a DCC, only says which of its columns are which."""
    return "file" not in points and not any("values" in points.mapping(role) for role in COLUMNS)


def digital_points(
    scope: Scope, found: DigitalCertificate, node: tree.Mapping, k: float | None
) -> tuple[CalibrationPoints, CalibrationPoints | None]:
    """The points, and those from before an adjustment if it has any."""
    file, mapped = node.required("file", "this certificate"), _mapped(node.mapping("points"))
    tables = [table for table in found.tables if gives_corrections(roles_in(table, mapped))]
    if not tables:
        names = listed(dict.fromkeys(repr(c.title) for table in found.tables for c in table.columns), 20) or "nothing"
        message = f"no result of this certificate has two of indication, reference and error; it has {names}"
        raise error(message, file.location, "say which are which, as in 'points: {reference: NAME, error: NAME}'")

    def points(parts: Sequence[StatedResult], needs_u: bool) -> CalibrationPoints:
        findings = scope.model.findings
        columns = _in_one([printed_columns(part, mapped, k, findings) for part in parts], parts)
        columns = {role: replace(c, unit=as_meant(scope, found, node, c.unit)) for role, c in columns.items()}
        if needs_u and "u" not in columns and "U" not in columns:
            raise error(f"'{parts[0].title}' states no uncertainty", parts[0].location, "type it under 'points'")
        return make_points(columns, k, file.location, findings, needs_u)

    chosen = _chosen(tables, node, file)
    if chosen[0].state == "as found":
        if "result" not in node:
            message = "this certificate has only points from before an adjustment"
            scope.model.findings.warn(message, file.location, "they hold only if the sensor was not adjusted")
        return points(chosen, True), None
    before = [] if "as_found" in node else _found_before(chosen, tables)
    if len(before) > 1 and not _are_branches(before):
        message = "it is not clear which result holds this sensor's points from before its adjustment"
        raise error(message, file.location, "type them under 'as_found'")
    return points(chosen, True), points(before, False) if before else None


def as_meant(scope: Scope, found: DigitalCertificate, node: tree.Mapping, unit: Unit) -> Unit:
    """D-SI cannot say that a volume is at standard conditions, so `unit: slm` beside the file says it."""
    declared = scope.optional_unit(node)
    if declared and declared.is_standard_volume and declared.dimension == unit.dimension:
        if found.standard_conditions:
            _require_same_conditions(scope, found, node)
        return replace(unit, is_standard_volume=True)
    if unit.is_standard_volume:
        _require_same_conditions(scope, found, node)
    return unit


def _require_same_conditions(scope: Scope, found: DigitalCertificate, node: tree.Mapping) -> None:
    try:
        theirs = [parse_literal(text, scope.model.units) for text in _CONDITION.findall(found.standard_conditions)]
    except UnitError:
        theirs = []
    ours = scope.tree.mapping("standard_conditions")
    for key, dimension in (("temperature", TEMPERATURE), ("pressure", PRESSURE)):
        own = ours.scalar(key)
        stated = (each.si for each in theirs if each.unit.dimension == dimension)
        if own is None or not all(math.isclose(each, scope.literal(own).si, rel_tol=1e-6) for each in stated):
            message = f"this certificate's standard conditions are not this file's: {found.standard_conditions[:200]}"
            raise error(message, node.location, "declare the same 'standard_conditions'")


def _mapped(points: tree.Mapping) -> dict[str, tree.Scalar]:
    written = {role: points.values[role] for role in COLUMNS if role in points}
    names = {role: n.values.get("column") if isinstance(n, tree.Mapping) else n for role, n in written.items()}
    return {role: name for role, name in names.items() if isinstance(name, tree.Scalar)}


def _chosen(tables: list[StatedResult], node: tree.Mapping, file: tree.Scalar) -> list[StatedResult]:
    chosen = []
    wanted: list[tree.Scalar | None] = [tree.as_scalar(each) for each in node.sequence("result")]
    for asked in wanted or [None]:
        fitting = choosing.as_left(choosing.named(tables, asked) if asked else tables)
        # A curve that was fitted to the points restates them, so it is read only if it is asked for.
        fitting = [table for table in fitting if "Curve" not in chain(*table.path)] or fitting
        if len(fitting) > 1 and not _are_branches(fitting):
            raise choosing.ambiguity(fitting, tables, asked or file)
        chosen += fitting
    return chosen


def _are_branches(tables: Sequence[StatedResult]) -> bool:
    """Two tables whose titles differ only in saying rising and falling."""
    if len(tables) != 2:
        return False
    titles = [table.title for table in tables]
    plain = {_FALLING.sub("", _RISING.sub("", title)) for title in titles}
    return len(plain) == 1 and any(_RISING.search(a) and _FALLING.search(b) for a, b in (titles, titles[::-1]))


def _found_before(chosen: Sequence[StatedResult], tables: Sequence[StatedResult]) -> list[StatedResult]:
    """Where a certificate is of several channels, those that share the most names with the chosen one."""
    before = [table for table in tables if table.state == "as found"]
    others = [table for table in tables if table.state != "as found" and table not in chosen]

    def likeness(one: StatedResult, candidates: Sequence[StatedResult]) -> int:
        words = set(re.findall(r"\w+", one.title))
        return max((len(words & set(re.findall(r"\w+", each.title))) for each in candidates), default=-1)

    return [table for table in before if likeness(table, chosen) >= likeness(table, others)]


def _in_one(parts: list[dict[str, PrintedColumn]], tables: Sequence[StatedResult]) -> dict[str, PrintedColumn]:
    """Two branches go up and then down. Any other tables are parts of one range."""
    first = parts[0]
    if len(parts) == 1:
        return first
    if any({r: c.unit for r, c in part.items()} != {r: c.unit for r, c in first.items()} for part in parts):
        raise error("these results differ in their columns or units", tables[1].location, "choose one with 'result:'")
    if any(len({len(column.numbers) for column in part.values()}) > 1 for part in parts):
        raise error("the columns of these results differ in length", tables[0].location)
    key = "reference" if "reference" in first else "indication"
    rows = [sorted((x, n, row) for row, x in enumerate(part[key].numbers)) for n, part in enumerate(parts)]
    order = [*rows[0], *reversed(rows[1])] if _are_branches(tables) else sorted(row for each in rows for row in each)
    return {
        role: replace(column, numbers=[parts[n][role].numbers[row] for _, n, row in order])
        for role, column in first.items()
    }
