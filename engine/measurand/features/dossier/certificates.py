"""Where the chain leaves the laboratory: the certificates of the sensors behind the results."""

from __future__ import annotations

from collections.abc import Iterator

from measurand.features.dossier.index import Index
from measurand.model.certificate import CalibrationPoints, Certificate
from measurand.model.standard import Sensor
from measurand.report import rounding
from measurand.report.blocks import Block, Column, Fold, Paragraph, Row, Table, in_print


def section(index: Index) -> Iterator[Block]:
    model = index.model
    behind = {(model.quantities[i].sensor, model.quantities[i].certificate) for i in index.dossier.reached}
    used = [
        (sensor, each)
        for sensor in model.sensors
        for each in sensor.certificates
        if (sensor.name, each.number) in behind
    ]
    if not used:
        return
    yield Paragraph(f"Its sensors are corrected by these certificates, as they stood on {model.day}.")
    headings = {"Sensor": 3, "Serial": 2, "Certificate": 3, "Issued by": 4, "Date": 2, "Due": 2}
    yield Table([Column(heading, "<", width) for heading, width in headings.items()], [_row(*each) for each in used])
    for sensor, certificate in used:
        note = f"Its errors are taken as {sensor.between_points} between the points, and u is a standard uncertainty."
        yield Fold(f"The points of {certificate.number}", [_points(certificate.points), Paragraph(note, "note")])


def _row(sensor: Sensor, certificate: Certificate) -> Row:
    number = certificate.number + ("" if certificate == sensor.in_force else " (earlier readings)")
    due = str(certificate.due or "")
    return Row([sensor.name, sensor.serial, number, certificate.issuer, str(certificate.date), due])


def _points(points: CalibrationPoints) -> Table:
    unit, difference = points.unit, points.unit.for_differences()
    shown = "" if unit.text == "1" else f" ({in_print(unit.text)})"
    columns = [Column("Point", "<", 1), *(Column(name + shown, ">", 2) for name in ("Indication", "Correction", "u"))]
    rows = []
    for row, point in sorted({point.row: point for branch in points.branches for point in branch}.items()):
        numbers = unit.from_si(point.indication), difference.from_si(point.correction), difference.from_si(point.u)
        figures = (rounding.exact(number, digits) for number, digits in zip(numbers, (10, 6, 3), strict=True))
        rows.append(Row([str(row), *map(in_print, figures)]))
    return Table(columns, rows)
