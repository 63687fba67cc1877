"""A calibration certificate as a document."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence

from measurand.features.calibration import wording
from measurand.features.calibration.certificate_plot import plot
from measurand.features.calibration.data import Calibration, Curve
from measurand.report.blocks import (
    Block,
    Column,
    Document,
    Figure,
    Heading,
    Paragraph,
    Row,
    Table,
    group,
    in_print,
    table,
)
from measurand.version import __version__


def certificate(found: Calibration, logo: bytes = b"") -> Document:
    """Lay out the certificate of a calibration that has been through `certifying.for_certificate`."""
    about, origin = found.job.particulars, found.provenance
    blocks = [*_first_page(found), *_method(found)]
    for phase in found.phases:
        blocks += _results(phase)
        if phase.curve:
            blocks += _curve(phase, phase.curve)
        if phase.job.specification:
            blocks += _conformity(phase)
    blocks += _records(found)
    model = origin.evaluated_with if found.issuance.is_recalculated else origin.model
    return Document(
        f"Calibration certificate {about.number}",
        blocks,
        identity=f"Model {model[:12]}  ·  measurand {__version__}  ·  {about.laboratory.name}",
        alert="  ·  ".join([wording.DRAFT] * found.issuance.is_draft + [wording.SIMULATED] * origin.simulated),
        logo=logo,
    )


def _facts(rows: Iterable[tuple[str, str]]) -> Table:
    """A table of names and values, without those that have no value."""
    return Table([Column("", "<", 1), Column("", "<", 2.6)], [Row((name, value)) for name, value in rows if value])


def _by_point(columns: Sequence[tuple[str, Sequence[str]]], found: Calibration) -> Table:
    """A table with a numbered row for each point. Each of `columns` is a heading and its cells."""
    numbers = [str(number) for number in range(1, len(found.points) + 1)]
    rows = zip(numbers, *(cells for _, cells in columns), strict=True)
    headings = [Column("Point", "<", 0.5), *(Column(in_print(heading), ">") for heading, _ in columns)]
    return Table(headings, [Row(cells) for cells in rows])


def _text(text: str) -> Paragraph:
    return Paragraph(text, keeps_breaks=True)


def _notes(*texts: str) -> list[Paragraph]:
    return [Paragraph(text, "note", keeps_breaks=True) for text in texts if text]


def _lines(*parts: str) -> str:
    return "\n".join(filter(None, parts))


def _first_page(found: Calibration) -> Iterator[Block]:
    about = found.job.particulars
    laboratory, item = about.laboratory, about.item
    yield Heading("Calibration certificate", 1)
    if found.issuance.is_draft:
        yield Paragraph(f"{wording.DRAFT}: not issued, and not for use.", "banner")
    if found.provenance.simulated:
        yield Paragraph(f"{wording.SIMULATED}. This certificate is a specimen.", "banner")
    yield _facts(
        [
            ("Certificate number", about.number),
            ("Laboratory", _lines(laboratory.name, laboratory.address, laboratory.country)),
            ("Accreditation", laboratory.accreditation),
            ("Customer", _lines(about.customer.name, about.customer.address)),
            ("Item", item.name),
            ("Manufacturer", item.manufacturer),
            ("Model", item.model),
            ("Serial number", item.serial),
            ("Condition on receipt", item.condition),
            ("Date of receipt", item.received),
            ("Date of calibration", " to ".join(dict.fromkeys(about.performed))),
            ("Place of calibration", about.place or "The laboratory"),
            ("Date of the draft" if found.issuance.is_draft else "Date of issue", about.issued),
            ("Authorised by", ", ".join(filter(None, (about.signatory, about.role)))),
            ("Issued by", "" if found.issuance.is_draft else found.issuance.by),
            ("Reviewed by", found.issuance.reviewed_by),
            *wording.administration(found),
        ]
    )


def _method(found: Calibration) -> Iterator[Block]:
    job, origin = found.job, found.provenance
    yield Heading("Method")
    yield _text(f"{job.method.title}. {job.method.description}")
    standard = f"{origin.standard_title} ({origin.standard})" if origin.standard_title else origin.standard
    yield _facts([("Standard", standard), ("Traceability", job.particulars.traceability)])
    yield from _references(found)
    conditions = [
        (wording.phase(phase, ", ".join(filter(None, (s.label.description, s.label.name)))), in_print(wording.span(s)))
        for phase in found.phases
        for s in phase.conditions
    ]
    rows = [*job.stated, *conditions]
    if job.particulars.ambient:
        rows.append(("Room", job.particulars.ambient))
    if rows:
        yield Heading("Conditions")
        yield _facts(rows)
    yield from _notes(*wording.about_conditions(found))


def _references(found: Calibration) -> Iterator[Block]:
    rows = [
        (each.name, each.serial, wording.reference_certificate(each), each.calibrated, wording.due(each))
        for each in found.references
    ]
    if rows:
        headings = ("Instrument", "Serial number", "Certificate", "Calibrated", "Due")
        stated = [[cell or "not stated" for cell in row] for row in rows]
        yield group(Heading("Reference instruments", 3), table("<<<<<", stated, headings))


def _results(found: Calibration) -> Iterator[Block]:
    points, labels = found.points, (found.against.label, found.result, *(each.label for each in found.beside))
    results = [point.result for point in points]
    main = [
        ("Set point", [point.setting for point in points]),
        (wording.heading(found.against.label), wording.column(found.against)),
        (wording.heading(found.result), [wording.figures(result)[0] for result in results]),
        (wording.heading(found.result, "U"), [wording.marked(result) for result in results]),
        ("k", [wording.factor(result) for result in results]),
        *((wording.heading(each.label), wording.column(each)) for each in found.beside),
    ]
    key = " ".join(f"{label.name}: {label.description.rstrip('.')}." for label in labels if label.description)
    notes = _notes(key, wording.about_capability(found))
    yield group(Heading(wording.phase(found, "Results")), _by_point(main, found), *notes)
    yield _text(wording.about_uncertainty(found))
    yield from map(_text, found.notes)
    if drawing := plot(found):
        yield Figure(drawing, drawing, "")
    parts = [
        ("Runs", [str(len(point.values)) for point in points]),
        ("Scatter of one run", [wording.size(point.scatter) for point in points]),
        ("Repeatability of the mean", [wording.size(point.u_repeatability) for point in points]),
        ("Resolution", [wording.size(point.u_resolution) for point in points]),
        ("Shared by all points", [wording.size(point.u_shared) for point in points]),
        ("Combined", [wording.size(result.estimate.u) for result in results]),
    ]
    title = wording.heading(found.result, f"Standard uncertainties of {found.result.name}")
    yield group(Heading(title, 3), _by_point(parts, found))


def _curve(found: Calibration, curve: Curve) -> Iterator[Block]:
    rows = [[*own, *r] for own, r in zip(wording.coefficients(curve), wording.correlations(curve), strict=True)]
    headings = ["Coefficient", "Value", "u", *(f"r with {row[0]}" for row in rows)]
    yield group(
        Heading(wording.phase(found, "Curve")),
        _text(wording.equation(found, curve)),
        table("<" + ">" * (len(headings) - 1), rows, headings),
        _text(wording.about_curve(found, curve)),
    )
    columns = [
        (wording.heading(found.against.label), wording.column(found.against)),
        (wording.heading(found.result, "Curve"), [wording.figures(at)[0] for at in curve.at_points]),
        (wording.heading(found.result, "U"), [wording.marked(at) for at in curve.at_points]),
        ("k", [wording.factor(at) for at in curve.at_points]),
    ]
    title = Heading("The curve at the points", 3)
    note = wording.about_capability(found) if any(at.is_raised for at in curve.at_points) else ""
    yield group(title, _by_point(columns, found), *_notes(note))


def _conformity(found: Calibration) -> Iterator[Block]:
    specification = found.job.specification
    assert specification
    decided = [(point.result, point.decision) for point in found.points if point.decision]
    columns = [
        (wording.heading(found.result), [wording.figures(result)[0] for result, _ in decided]),
        (wording.heading(found.result, "U"), [wording.figures(result)[1] for result, _ in decided]),
        (
            wording.heading(found.result, "Lower limit"),
            [wording.limit(each.lower, result.U) for result, each in decided],
        ),
        (
            wording.heading(found.result, "Upper limit"),
            [wording.limit(each.upper, result.U) for result, each in decided],
        ),
        ("Outcome", [str(each.outcome) for _, each in decided]),
        ("Probability of conformance", [wording.probability(each.probability) for _, each in decided]),
    ]
    about = [
        ("Applies to", f"{found.result.name} at the points below, and at no other"),
        ("Specification", specification.text),
        ("Decision rule", wording.decision_rule(specification.rule)),
        ("Statement", wording.verdict(found)),
    ]
    yield group(Heading(wording.phase(found, "Statement of conformity")), _facts(about), _by_point(columns, found))


def _records(found: Calibration) -> Iterator[Block]:
    origin = found.provenance
    yield Heading("Records")
    yield _text("The record was verified against its hashes when this certificate was made.")
    yield _facts([*wording.evidence(found), *((f"Instrument '{name}'", said) for name, said in origin.instruments)])
    *earlier, last = (_seals(phase) for phase in found.phases)
    yield from earlier
    yield group(last, Paragraph("End of certificate", "closing"))


def _seals(found: Calibration) -> Table:
    seals = {run.number: run.seal for run in found.provenance.runs}
    columns = [
        (wording.phase(found, "Runs"), [wording.numbered(point.runs) for point in found.points]),
        ("Seal of the point's last run", [seals[point.runs[-1]][:16] for point in found.points]),
    ]
    return _by_point(columns, found)
