"""Comparisons and control charts as blocks."""

from __future__ import annotations

import math
from collections.abc import Iterator

from measurand.features.comparison.data import Chart, Comparison, Difference, Line
from measurand.report import rounding
from measurand.report.blocks import (
    Block,
    Group,
    Paragraph,
    group,
    line,
    table,
    titled,
)
from measurand.report.budget_cells import SIMULATED
from measurand.report.columns import counted

_LARGEST_SHARED = 5
_MOST_POINTS = 100
_SMALL_TIMES = (("s", 1.0), ("ms", 1e-3), ("µs", 1e-6))


def difference_unit(found: Comparison) -> tuple[str, float]:
    """The unit in which differences are shown, and its size."""
    if not found.is_relative:
        return found.of.unit, 1.0
    return rounding.relative_unit(min(point.difference.expanded for point in found.points))


def stated(found: Difference, unit: str, size: float = 1.0) -> str:
    return rounding.stated(found.value / size, found.expanded / size, unit)


def slope(line: Line) -> str:
    times = _SMALL_TIMES if line.slope_unit == "s" else ((line.slope_unit, 1.0),)
    return stated(line.slope, *next((each for each in times if line.slope.expanded >= each[1] / 10), times[-1]))


def comparison(found: Comparison) -> Iterator[Block]:
    first, second = found.titles
    title = f"Comparison of {found.of}" + f" ({SIMULATED})" * found.is_simulated
    yield titled(title, Paragraph(f"First:  {first}", hanging=8), Paragraph(f"Second: {second}", hanging=8))
    yield _differences(found)
    if not found.is_as_stated:
        yield _shared(found)
    if len(found.points) > 1:
        yield group(line(f"Weighted mean difference: {stated(found.mean, *difference_unit(found))}"), *_fit(found))
    yield Paragraph(comparison_verdict(found))


def _differences(found: Comparison) -> Group:
    unit, size = difference_unit(found)
    headings = str(found.at or "Point"), "n", "First", "Second", "Difference", "U", "U if unshared", "En", ""
    rows = []
    for number, point in enumerate(found.points, 1):
        first, second, difference = point.first, point.second, point.difference
        precision = min(first.u, second.u, difference.u * (abs(second.value) if found.is_relative else 1))
        rows.append(
            (
                str(number) if point.at is None else rounding.exact(point.at, 5),
                f"{len(first.labels)}/{len(second.labels)}",
                *(rounding.to_match(side.value, precision) for side in (first, second)),
                *rounding.pair(difference.value / size, difference.expanded / size),
                rounding.significant(difference.k * point.u_unshared / size),
                rounding.to_place(difference.normalised, -2),
                "*" * difference.is_significant,
            )
        )
    meaning = "first / second − 1" if found.is_relative else "first − second"
    factors = sorted({rounding.coverage_factor(point.difference.k) for point in found.points}, key=float)
    note = f"The difference is {meaning}" + f", in {unit}" * (unit != "1") + ". En is the difference over its U "
    span = " to ".join(dict.fromkeys((factors[0], factors[-1])))
    if found.is_as_stated:
        note += "from the two U as they are stated, in quadrature. What the two may share is not allowed for."
    else:
        note += f"(with k of {span}), which allows for the sources that the two share."
    return group(table(">>>>>>>><", rows, headings), Paragraph(note))


def _shared(found: Comparison) -> Block:
    if not found.shared:
        return line("The two share no source.")
    unit, size = difference_unit(found)
    rows = [(name, rounding.with_unit(rounding.significant(u / size), unit)) for name, u in found.shared]
    heading = f"They share {counted(len(rows), 'source')}. The largest, as standard uncertainties of the first:"
    return titled(heading, table("<>", rows[:_LARGEST_SHARED]))


def _fit(found: Comparison) -> list[Block]:
    if (line := found.line) is None or found.against is None:
        return []
    unit, size = difference_unit(found)
    rows = [("Intercept", stated(line.intercept, unit, size)), ("Slope", slope(line))]
    if math.isfinite(line.scatter):
        rows.append(("Scatter about it", rounding.with_unit(rounding.significant(line.scatter / size), unit)))
        rows.append(
            ("Chi-squared", f"{rounding.to_place(line.chi_squared, -1)} for {counted(line.dof, 'degree')} of freedom")
        )
    return [titled(f"Line of the difference against {found.against}", table("<<", rows))]


def comparison_verdict(found: Comparison) -> str:
    if found.agrees:
        return "The two agree: no |En| is over 1" + (", and the slope is within its U." if found.line else ".")
    causes = []
    if count := sum(point.difference.is_significant for point in found.points):
        causes.append(f"|En| is over 1 at {count} of {counted(len(found.points), 'point')}")
    if found.line and found.against and found.line.slope.is_significant:
        causes.append(f"the difference changes with {found.against.name}, by {slope(found.line)}")
    return f"The two DISAGREE: {', and '.join(causes)}."


def chart(found: Chart) -> Iterator[Block]:
    yield titled(f"Control chart of {found.of}" + f" ({SIMULATED})" * found.is_simulated, Paragraph(found.title))
    yield group(*_chart_points(found))
    unit = found.of.unit
    sigma = rounding.with_unit(rounding.significant(found.sigma), unit)
    if found.is_relative:
        sigma += f" ({rounding.relative(found.sigma / abs(found.centre), digits=2)})"
    figures = [
        ("Centre", rounding.with_unit(rounding.to_match(found.centre, found.sigma), unit)),
        ("Standard deviation s", sigma),
        ("Limits", rounding.with_unit(" to ".join(rounding.to_match(end, found.sigma) for end in found.limits), unit)),
        ("Baseline", f"the first {found.baseline} points" if found.baseline else "none: centre and s were given"),
        ("Drift", drift(found)),
    ]
    yield group(table("<<", figures), line("The limits and the drift's ± cover 99.73 %."))
    yield Paragraph(chart_verdict(found))


def _chart_points(found: Chart) -> Iterator[Block]:
    """Every point of a short chart, and of a long one only those outside the limits."""
    is_cut = len(found.points) > _MOST_POINTS
    shown = [(n, p) for n, p in enumerate(found.points) if p.is_outside or not is_cut][:_MOST_POINTS]
    rows = []
    for number, point in shown:
        mark = "OUTSIDE" if point.is_outside else "baseline" if number < found.baseline else ""
        deviation = rounding.to_place((point.value - found.centre) / found.sigma, -1)
        date = f"{point.date:%Y-%m-%d}" if point.date else ""
        rows.append((point.label, date, rounding.to_match(point.value, found.sigma), deviation, mark))
    if rows:
        yield table("<<>><", rows, ("Point", "Date" if found.points[0].date else "", "Value", "Deviation / s", ""))
    if is_cut:
        yield line(f"Of {len(found.points)} points, only those outside the limits are listed, up to {_MOST_POINTS}.")


def drift(found: Chart) -> str:
    if found.drift is None:
        return "too few points to tell"
    unit, size = found.of.unit, 1.0
    if found.is_relative:
        unit, size = rounding.relative_unit(found.sigma / abs(found.centre))
        size *= abs(found.centre)
    return f"{stated(found.drift, unit, size)} per {'day' if found.points[0].date else 'point'}"


def chart_verdict(found: Chart) -> str:
    if found.is_in_control:
        return "In control: no point is outside the limits, and no drift is seen."
    causes = []
    if count := sum(point.is_outside for point in found.points):
        causes.append(f"{count} of {len(found.points)} points {'is' if count == 1 else 'are'} outside the limits")
    if found.drifts:
        causes.append(f"{found.of.name} drifts by {drift(found)}")
    return f"OUT OF CONTROL: {', and '.join(causes)}."
