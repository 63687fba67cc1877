"""The entries of a sensor's `certificates`."""

from __future__ import annotations

import datetime
import math
import re
from itertools import pairwise

from measurand.diagnostics import Findings, MeasurandError, already_reported, error
from measurand.model import tree
from measurand.model.certificate import CalibrationPoints, Certificate
from measurand.model.unit import ONE
from measurand.resolve.certificates import digital
from measurand.resolve.certificates.file_columns import read_file_columns
from measurand.resolve.certificates.points import COLUMNS, PrintedColumn, make_points
from measurand.resolve.data_files import reading_options
from measurand.resolve.misreadings import question_coverage_factor
from measurand.resolve.numbers import degrees_of_freedom, measured_numbers, number
from measurand.resolve.scope import Scope


def read_certificates(scope: Scope, sensor: tree.Mapping) -> tuple[Certificate, ...]:
    """In order of date. Raises the errors of all of them at once."""
    found, failures, entries = [], Findings(), sensor.sequence("certificates")
    for entry in entries:
        try:
            found.append(_read_certificate(scope, tree.as_mapping(entry), sensor))
        except MeasurandError as failure:
            failures.add(*failure.diagnostics)
    if len(found) < len(entries):
        raise MeasurandError(*failures.errors)
    found.sort(key=lambda each: each.date)
    for before, after in pairwise(found):
        if before.date == after.date:
            message = f"certificates {before.number} and {after.number} are both dated {after.date}"
            raise error(message, after.location, "keep one; points from before an adjustment go under 'as_found'")
    for position, each in enumerate(found):
        if any(other.number == each.number for other in found[:position]):
            raise error(f"two certificates are both numbered {each.number}", each.location, "correct one")
    return tuple(found)


def read_date(node: tree.Mapping, key: str) -> datetime.date | None:
    written = node.scalar(key)
    try:
        return datetime.date.fromisoformat(written.text.strip()) if written and not written.is_null else None
    except ValueError:
        raise error(f"'{node.text(key)}' is not a date", node.values[key].location, "write YYYY-MM-DD") from None


def _read_certificate(scope: Scope, node: tree.Mapping, sensor: tree.Mapping) -> Certificate:
    if node.damaged:
        raise already_reported()
    file, stated = node.scalar("file"), None
    if file is not None:
        stated = scope.model.tables.certificate(file)
        digital.question_serial(scope, stated, sensor, file)
        node = digital.with_its_keys(node, stated, file)
    elif key := next((key for key in ("result", "unit") if key in node), None):
        raise error(f"'{key}' belongs with a DCC's 'file'", node.keys[key], "add that, or remove it")
    written = node.required("number", "this certificate")
    if written.is_null or not written.text.strip():
        raise error("this certificate's number is missing", written.location)
    date, due = read_date(node, "date"), read_date(node, "due")
    if date is None:
        raise error("this certificate has no 'date'", node.location, "add the day of the calibration, as YYYY-MM-DD")
    if due and due < date:
        raise error(f"this certificate is due before its date, {date}", node.values["due"].location, "correct one")
    if "points" not in node and stated is None:
        raise error("this certificate has no 'points'", node.location, "add its indications, corrections and U")
    k, dof = coverage_factor(scope, node), node.scalar("dof")
    if stated is not None and digital.names_columns(node.mapping("points")):
        points, as_found = digital.digital_points(scope, stated, node, k)
    else:
        points, as_found = read_points(scope, node, "points", k), None
    return Certificate(
        written.text.strip(),
        date,
        written.location,
        points,
        read_points(scope, node, "as_found", k) if "as_found" in node else as_found,
        due,
        node.text("issuer"),
        degrees_of_freedom(dof) if dof else math.inf,
        node.text("description"),
        serial=stated.serial if stated else "",
    )


def coverage_factor(scope: Scope, node: tree.Mapping) -> float | None:
    written = node.scalar("k")
    if written is None:
        return None
    if (k := number(written)) <= 0:
        raise error("'k' must be above zero", written.location)
    question_coverage_factor(scope.model.findings, k, written.location)
    return k


def read_points(scope: Scope, certificate: tree.Mapping, key: str, k: float | None) -> CalibrationPoints:
    """`key` is `points` or `as_found`."""
    node, columns = certificate.mapping(key), {}
    declared = {name: _long_form(node.values[name]) for name in COLUMNS if name in node}
    if node.damaged or any(column.damaged for column in declared.values()):
        raise already_reported()
    file = node.scalar("file")
    for_all = {name: size for name in ("U", "u") if (size := _one_size(scope, node, name))}
    # With values of its own, a column is not looked for in the file.
    declared |= {name: tree.Mapping(size.location, {"values": size}) for name, size in for_all.items()}
    for name, column in declared.items():
        if name in for_all:
            continue
        if "values" in column:
            items = column.sequence("values")
            places = [item.location for item in items] or [column.location]
            unit = scope.optional_unit(column) or ONE
            columns[name] = PrintedColumn(unit, measured_numbers(column, "values"), places.__getitem__)
        elif file is None:
            advice = "write {unit: kPa, values: [80, 100]}, or name a 'file' beside it"
            raise error(f"'{name}' has no values", node.keys[name], advice)
    if file is not None:
        from_file, k = read_file_columns(scope, node, file, declared, k)
        columns |= from_file
    rows = max((len(column.numbers) for column in columns.values()), default=1)
    columns |= {name: _repeated(scope, size, rows) for name, size in for_all.items()}
    if k is not None and "u" in columns and key == "points" and "as_found" not in certificate:
        message = "'k' is not used, since 'u' is a standard uncertainty"
        scope.model.findings.warn(message, certificate.keys["k"], "write 'U' if these are expanded uncertainties")
    return make_points(columns, k, certificate.keys[key], scope.model.findings, needs_u=key == "points")


def _one_size(scope: Scope, points: tree.Mapping, name: str) -> tree.Scalar | None:
    """`U: 0.03 K` holds at every point, unless it could be a heading in the file, as `95 %` could."""
    written, file = points.values.get(name), points.scalar("file")
    if not isinstance(written, tree.Scalar) or not (digits := re.match(r"[0-9.]+", written.text.strip())):
        return None
    headings = scope.model.tables.column_names(file, reading_options(points)) if file else []
    return None if any(heading.startswith(digits[0]) for heading in headings) else written


def _repeated(scope: Scope, written: tree.Scalar, rows: int) -> PrintedColumn:
    size = scope.literal(written)
    return PrintedColumn(size.unit, [size.number] * rows, lambda _: written.location)


def _long_form(column: tree.Node) -> tree.Mapping:
    """The short form of a column is its heading in the file."""
    if isinstance(column, tree.Scalar):
        return tree.Mapping(column.location, {"column": column} if column.text else {})
    return tree.as_mapping(column)
