"""A calibration certificate as a paged document."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence

from reportlab.platypus import Flowable, KeepTogether, Spacer

from measurand.features.calibration import wording
from measurand.features.calibration.certificate_plot import plot
from measurand.features.calibration.data import Calibration, Curve
from measurand.report import pdf
from measurand.report.blocks import in_print
from measurand.report.paged_drawing import Picture
from measurand.version import __version__

_WARNING = pdf.style(11, pdf.BOLD, textColor=pdf.ALERT, spaceAfter=8)
_END = pdf.style(9, pdf.ITALIC, alignment=1, spaceBefore=12)


def certificate(found: Calibration) -> bytes:
    """`found` has been through `workflows.calibration.certifying.for_certificate`."""
    about, origin = found.job.particulars, found.provenance
    story = [*_first_page(found), *_method(found), *_results(found)]
    story += _curve(found, found.curve) if found.curve else ()
    story += _conformity(found) if found.job.specification else ()
    story += _records(found)
    title = f"Calibration certificate {about.number}"
    footer = f"Model {origin.model[:12]}  ·  measurand {__version__}  ·  {about.laboratory.name}"
    return pdf.document(story, title, title, footer, wording.SIMULATED * origin.simulated)


def _facts(rows: Iterable[tuple[str, str]]) -> Flowable:
    return pdf.table([row for row in rows if row[1]], "<<", (1, 2.6), headed=False)


def _columns(columns: Sequence[tuple[str, Sequence[str]]], found: Calibration) -> Flowable:
    every = [("Point", [str(number) for number in range(1, len(found.points) + 1)]), *columns]
    rows = [[in_print(name) for name, _ in every], *zip(*(cells for _, cells in every), strict=True)]
    return pdf.table(rows, "<" + ">" * len(columns), [0.5] + [1.0] * len(columns))


def _lines(*parts: str) -> str:
    return "\n".join(filter(None, parts))


def _first_page(found: Calibration) -> Iterator[Flowable]:
    about = found.job.particulars
    laboratory, item = about.laboratory, about.item
    yield pdf.paragraph("Calibration certificate", pdf.TITLE)
    if found.provenance.simulated:
        yield pdf.paragraph(f"{wording.SIMULATED}. This certificate is a specimen.", _WARNING)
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
            ("Date of issue", about.issued),
            ("Authorised by", ", ".join(filter(None, (about.signatory, about.role)))),
            *wording.administration(found),
        ]
    )


def _method(found: Calibration) -> Iterator[Flowable]:
    job, origin = found.job, found.provenance
    yield pdf.paragraph("Method", pdf.HEADING)
    yield pdf.paragraph(f"{job.method.title}. {job.method.description}")
    standard = f"{origin.standard_title} ({origin.standard})" if origin.standard_title else origin.standard
    yield _facts([("Standard", standard), ("Traceability", job.particulars.traceability)])
    conditions = [
        (", ".join(filter(None, (s.label.description, s.label.name))), in_print(wording.span(s)))
        for s in found.conditions
    ]
    if rows := [*job.stated, *conditions, *([("Room", job.particulars.ambient)] * bool(job.particulars.ambient))]:
        yield pdf.paragraph("Conditions", pdf.HEADING)
        yield _facts(rows)
    yield from (pdf.paragraph(text, pdf.SMALL) for text in wording.about_conditions(found))


def _results(found: Calibration) -> Iterator[Flowable]:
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
    notes = [pdf.paragraph(text, pdf.SMALL) for text in (key, wording.about_capability(found)) if text]
    yield KeepTogether([pdf.paragraph("Results", pdf.HEADING), _columns(main, found), *notes])
    yield pdf.paragraph(wording.about_uncertainty(found))
    yield from map(pdf.paragraph, found.notes)
    if drawing := plot(found):
        yield Picture(drawing)
    parts = [
        ("Runs", [str(len(point.values)) for point in points]),
        ("Scatter of one run", [wording.size(point.scatter) for point in points]),
        ("Repeatability of the mean", [wording.size(point.u_repeatability) for point in points]),
        ("Resolution", [wording.size(point.u_resolution) for point in points]),
        ("Shared by all points", [wording.size(point.u_shared) for point in points]),
        ("Combined", [wording.size(result.estimate.u) for result in results]),
    ]
    title = wording.heading(found.result, f"Standard uncertainties of {found.result.name}")
    yield KeepTogether([pdf.paragraph(title, pdf.SUBHEADING), _columns(parts, found)])


def _curve(found: Calibration, curve: Curve) -> Iterator[Flowable]:
    rows = [[*own, *r] for own, r in zip(wording.coefficients(curve), wording.correlations(curve), strict=True)]
    headings = ["Coefficient", "Value", "u", *(f"r with {row[0]}" for row in rows)]
    yield KeepTogether(
        [
            pdf.paragraph("Curve", pdf.HEADING),
            pdf.paragraph(wording.equation(found, curve)),
            pdf.table([headings, *rows], "<" + ">" * (len(headings) - 1)),
            pdf.paragraph(wording.about_curve(found, curve)),
        ]
    )
    columns = [
        (wording.heading(found.against.label), wording.column(found.against)),
        (wording.heading(found.result, "Curve"), [wording.figures(at)[0] for at in curve.at_points]),
        (wording.heading(found.result, "U"), [wording.marked(at) for at in curve.at_points]),
        ("k", [wording.factor(at) for at in curve.at_points]),
    ]
    title = pdf.paragraph("The curve at the points", pdf.SUBHEADING)
    note = wording.about_capability(found) if any(at.is_raised for at in curve.at_points) else ""
    yield KeepTogether([title, _columns(columns, found), *([pdf.paragraph(note, pdf.SMALL)] if note else [])])


def _conformity(found: Calibration) -> Iterator[Flowable]:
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
    yield KeepTogether([pdf.paragraph("Statement of conformity", pdf.HEADING), _facts(about), _columns(columns, found)])


def _records(found: Calibration) -> Iterator[Flowable]:
    origin = found.provenance
    yield pdf.paragraph("Records", pdf.HEADING)
    yield pdf.paragraph("The record was verified against its hashes when this certificate was made.")
    yield _facts([*wording.evidence(found), *((f"Instrument '{name}'", said) for name, said in origin.instruments)])
    seals = {run.number: run.seal for run in origin.runs}
    columns = [
        ("Runs", [wording.numbered(point.runs) for point in found.points]),
        ("Seal of the point's last run", [seals[point.runs[-1]][:16] for point in found.points]),
    ]
    yield KeepTogether([_columns(columns, found), Spacer(1, 2), pdf.paragraph("End of certificate", _END)])
