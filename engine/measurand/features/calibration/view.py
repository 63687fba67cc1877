"""A calibration as blocks."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from measurand.features.calibration import wording
from measurand.features.calibration.data import Calibration, Curve, StatedResult
from measurand.report.blocks import (
    Block,
    Group,
    Heading,
    Paragraph,
    Table,
    group,
    table,
)
from measurand.version import __version__


def report(found: Calibration) -> Iterator[Block]:
    origin, item = found.provenance, found.job.particulars.item
    named = ", ".join(filter(None, (item.name, item.serial and f"serial {item.serial}")))
    title = Paragraph(f"{origin.job}: {named or found.job.method.title}, against {origin.standard}", hanging=2)
    yield group(title, Paragraph(wording.SIMULATED, "alert", wraps=False)) if origin.simulated else title
    for phase in found.phases:
        yield from _phase(phase)
    if origin.abandoned:
        yield Paragraph(f"Failed tries: {wording.failed_tries(found)}", hanging=2)
    if origin.certificates:
        yield Paragraph(f"Corrected by {'; '.join(map(str, origin.certificates))}", hanging=2)
    last, numbers = origin.runs[-1], wording.numbered([run.number for run in origin.runs])
    about = f"Runs {numbers} in {origin.store}; seal {last.seal[:16]}; model {origin.model[:12]}"
    about += f"; measurand {__version__}" + (f"; seed {origin.seed}" if origin.seed is not None else "")
    yield Paragraph(about, "note", hanging=2)


def _phase(found: Calibration) -> Iterator[Block]:
    if found.phase:
        yield Heading(wording.phase(found).upper())
    yield group(*_results(found))
    yield group(*_parts(found))
    if found.curve:
        yield group(*_curve(found, found.curve))
    if found.job.specification:
        yield group(*_conformity(found))
    notes = [*filter(None, [wording.about_capability(found)]), *wording.about_conditions(found), *found.notes]
    yield Group([Paragraph(note, hanging=2) for note in notes])


def _tabled(columns: Sequence[tuple[str, Sequence[str]]]) -> Table:
    """A table from its columns, each a heading and its cells."""
    rows = list(zip(*(cells for _, cells in columns), strict=True))
    return table("<" + ">" * (len(columns) - 1), rows, [name for name, _ in columns])


def _expanded(result: StatedResult) -> str:
    """U with the mark of a capability, or a space in its place to keep the digits in line."""
    return wording.marked(result) + " " * (not result.is_raised)


def _settings(found: Calibration) -> tuple[str, list[str]]:
    return "Set point", [point.setting for point in found.points]


def _results(found: Calibration) -> Iterator[Block]:
    results = [point.result for point in found.points]
    columns = [
        _settings(found),
        (wording.heading(found.against.label), wording.column(found.against)),
        (wording.heading(found.result), [wording.figures(result)[0] for result in results]),
        ("U", [_expanded(result) for result in results]),
        ("k", [wording.factor(result) for result in results]),
        *((wording.heading(series.label), wording.column(series)) for series in found.beside),
    ]
    if all(point.truth is not None for point in found.points):
        columns.append(("True", [wording.matched(point.truth or 0.0, point.result.U) for point in found.points]))
    yield Heading(f"{found.result.name}: {found.result.description}".removesuffix(": "), wraps=True)
    yield _tabled(columns)


def _parts(found: Calibration) -> Iterator[Block]:
    points = found.points
    columns = [
        _settings(found),
        ("Runs", [str(len(point.values)) for point in points]),
        ("Scatter", [wording.size(point.scatter) for point in points]),
        ("Repeatability", [wording.size(point.u_repeatability) for point in points]),
        ("Resolution", [wording.size(point.u_resolution) for point in points]),
        ("Shared", [wording.size(point.u_shared) for point in points]),
        ("u", [wording.size(point.result.estimate.u) for point in points]),
    ]
    yield Heading(wording.heading(found.result, f"Standard uncertainties of {found.result.name}"))
    yield _tabled(columns)


def _curve(found: Calibration, curve: Curve) -> Iterator[Block]:
    yield Paragraph(f"Curve: {wording.equation(found, curve)}", hanging=2)
    yield group(table("<>>", [(name, value, f"u = {u}") for name, value, u in wording.coefficients(curve)]), indent=2)
    pairs = list(zip(found.points, curve.at_points, strict=True))
    columns = [
        _settings(found),
        ("Curve", [wording.figures(at)[0] for at in curve.at_points]),
        ("U", [_expanded(at) for at in curve.at_points]),
        ("k", [wording.factor(at) for at in curve.at_points]),
        ("Residual", [wording.matched(p.result.estimate.value - at.estimate.value, at.U) for p, at in pairs]),
    ]
    yield _tabled(columns)
    yield Paragraph(wording.about_curve(found, curve))


def _conformity(found: Calibration) -> Iterator[Block]:
    assert found.job.specification
    decided = [(point.result, point.decision) for point in found.points if point.decision]
    columns = [
        _settings(found),
        ("Lower", [wording.limit(decision.lower, result.U) for result, decision in decided]),
        ("Upper", [wording.limit(decision.upper, result.U) for result, decision in decided]),
        ("Outcome", [str(decision.outcome) for _, decision in decided]),
        ("P(within)", [wording.probability(decision.probability) for _, decision in decided]),
    ]
    yield Paragraph(f"Conformity with {found.job.specification.text}", hanging=2)
    yield _tabled(columns)
    yield Paragraph(wording.decision_rule(found.job.specification.rule))
