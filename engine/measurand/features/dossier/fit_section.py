"""A fit as an assessor looks it up: its equation, its parameters, how well it fits, its residuals and its data."""

from __future__ import annotations

from collections.abc import Iterator

from measurand.features.dossier import formulas, stages
from measurand.features.dossier.data import SolvedFit
from measurand.features.dossier.index import Index
from measurand.report import axes, fit_cells, rounding
from measurand.report.axes import Axis
from measurand.report.blocks import Block, Column, Figure, Fold, Formulas, Paragraph, Row, Table, in_print
from measurand.report.drawing import NARROW, PAGE, Box, Drawing, Label, Shape, Stroke

_MOST_ROWS, _MOST_MARKS, _MOST_BARS = 200, 1000, 100
_TOP, _HEIGHT = 28, 180


def blocks(index: Index, solved: SolvedFit) -> Iterator[Block]:
    fit, quantities = index.model.fits[solved.fit], index.model.quantities
    yield Formulas([(formulas.pieces(solved.equation), "")], "display")
    method, quality = fit_cells.method(solved.summary).capitalize(), fit_cells.quality(solved.summary)
    yield Paragraph(f"{method}: {quality}.", "note")
    rows = [
        Row([b.name, *rounding.pair(b.value, b.u), in_print(b.unit), rounding.degrees_of_freedom(b.dof)])
        for b in solved.parameters
    ]
    numbers = [Column(heading, ">", 2) for heading in ("Estimate", "u", "Unit", "dof")]
    yield Table([Column("Parameter", "<", 4), *numbers], rows)
    yield from _residuals(index, solved)
    if pairs := [
        Row([f"{quantities[a].name} and {quantities[b].name}", stages.coefficient(r)])
        for a, b, r in solved.correlations
    ]:
        table = Table([Column("Parameters", "<", 3), Column("r", ">", 1)], pairs)
        yield Fold("Correlations of the parameters", [table])
    headings = [Column(axes.titled(column.name, column.unit.text), ">", 1) for column in fit.columns]
    shown = zip(*(values[:_MOST_ROWS] for values in solved.data), strict=True)
    data = [Row([rounding.exact(number) for number in point]) for point in shown]
    yield Fold("The data" if len(data) == fit.points else f"The first {len(data)} points", [Table(headings, data)])


def _residuals(index: Index, solved: SolvedFit) -> Iterator[Figure]:
    fit = index.model.fits[solved.fit]
    places, title = [float(number) for number in range(1, fit.points + 1)], "Point"
    if len(fit.abscissae) == 1 and len(set(solved.data[fit.abscissae[0]])) > 1:
        column = fit.columns[fit.abscissae[0]]
        places, title = list(solved.data[fit.abscissae[0]]), axes.titled(column.name, column.unit.text)
    points = list(zip(places, solved.residuals, solved.uncertainties, strict=True))
    caption = "Each point less the curve."
    if fit.points > _MOST_MARKS:
        # The largest of each stretch, so that no outlier is hidden.
        points.sort()
        step = -(-fit.points // _MOST_MARKS)
        points = [max(points[n : n + step], key=lambda each: abs(each[1])) for n in range(0, fit.points, step)]
        caption += f" Of every {step} neighbours, the farthest is drawn."
    has_bars = fit.is_scale_known and fit.points <= _MOST_BARS
    caption += " The bars are its standard uncertainty." * has_bars
    marks = [(x, y, u if has_bars else 0.0) for x, y, u in points]
    if fit.dof and any(y or u for _, y, u in marks):
        titles = title, axes.titled("Residual", solved.summary.unit)
        yield Figure(_plot(marks, *titles, PAGE), _plot(marks, *titles, NARROW), caption)


def _plot(marks: list[tuple[float, float, float]], across: str, up: str, width: float) -> Drawing:
    low, high = min(x for x, _, _ in marks), max(x for x, _, _ in marks)
    margin, reach = 0.04 * (high - low), 1.1 * max(abs(y) + u for _, y, u in marks)
    x, y = Axis(low - margin, high + margin, 64, width - 20), Axis(-reach, reach, _TOP + _HEIGHT, _TOP)
    shapes: list[Shape] = [Label(0, _TOP - 14, up, "muted", 12), *axes.vertical(y, x.start, x.end)]
    shapes += [*axes.horizontal(x, y.start, across), Stroke([(x.start, y(0)), (x.end, y(0))], "muted")]
    radius = 3.5 if len(marks) <= _MOST_BARS else 1.5
    for at, residual, u in marks:
        if u:
            shapes.append(Stroke([(x(at), y(residual - u)), (x(at), y(residual + u))], "accent", 1.25))
        shapes.append(Box(x(at) - radius, y(residual) - radius, 2 * radius, 2 * radius, "accent", radius=radius))
    return Drawing(width, y.start + 46, shapes)
