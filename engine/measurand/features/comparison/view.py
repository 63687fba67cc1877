"""Comparisons and control charts for the terminal."""

from __future__ import annotations

import math

from measurand.features.comparison.data import Chart, Comparison, Difference, Line
from measurand.report import rounding
from measurand.report.budget_cells import SIMULATED
from measurand.report.columns import RULE, WIDTH, counted, paragraph, table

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


def comparison(found: Comparison, width: int = WIDTH) -> str:
    unit, size = difference_unit(found)
    about = [f"Comparison of {found.of}" + f" ({SIMULATED})" * found.is_simulated]
    for name, title in zip(("First: ", "Second:"), found.titles, strict=True):
        about += paragraph(f"{name} {title}", width, indent=2, hanging=8)
    rows = [(str(found.at or "Point"), "n", "First", "Second", "Difference", "U", "U if unshared", "En", ""), RULE]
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
    note += f"(with k of {span}), which allows for the sources that the two share."
    blocks = [about, [*table(rows, ">>>>>>>><", width), *paragraph(note, width)], _shared(found, width)]
    if len(found.points) > 1:
        blocks.append([f"Weighted mean difference: {stated(found.mean, unit, size)}", *_line(found, width)])
    return "\n\n".join("\n".join(block) for block in (*blocks, paragraph(comparison_verdict(found), width)))


def _shared(found: Comparison, width: int) -> list[str]:
    if not found.shared:
        return ["The two share no source."]
    unit, size = difference_unit(found)
    rows = [(name, rounding.with_unit(rounding.significant(u / size), unit)) for name, u in found.shared]
    heading = f"They share {counted(len(rows), 'source')}. The largest, as standard uncertainties of the first:"
    return [heading, *table(rows[:_LARGEST_SHARED], "<>", width, indent=2)]


def _line(found: Comparison, width: int) -> list[str]:
    if (line := found.line) is None or found.against is None:
        return []
    unit, size = difference_unit(found)
    rows = [("Intercept", stated(line.intercept, unit, size)), ("Slope", slope(line))]
    if math.isfinite(line.scatter):
        rows.append(("Scatter about it", rounding.with_unit(rounding.significant(line.scatter / size), unit)))
        rows.append(
            ("Chi-squared", f"{rounding.to_place(line.chi_squared, -1)} for {counted(line.dof, 'degree')} of freedom")
        )
    return [f"Line of the difference against {found.against}", *table(rows, "<<", width, indent=2)]


def comparison_verdict(found: Comparison) -> str:
    if found.agrees:
        return "The two agree: no |En| is over 1" + (", and the slope is within its U." if found.line else ".")
    causes = []
    if count := sum(point.difference.is_significant for point in found.points):
        causes.append(f"|En| is over 1 at {count} of {counted(len(found.points), 'point')}")
    if found.line and found.against and found.line.slope.is_significant:
        causes.append(f"the difference changes with {found.against.name}, by {slope(found.line)}")
    return f"The two DISAGREE: {', and '.join(causes)}."


def chart(found: Chart, width: int = WIDTH) -> str:
    def level(value: float) -> str:
        return rounding.to_match(value, found.sigma)

    about = [f"Control chart of {found.of}" + f" ({SIMULATED})" * found.is_simulated, *paragraph(found.title, width, 2)]
    is_cut = len(found.points) > _MOST_POINTS
    shown = [(n, p) for n, p in enumerate(found.points) if p.is_outside or not is_cut][:_MOST_POINTS]
    rows = [("Point", "Date" * bool(found.points[0].date), "Value", "Deviation / s", ""), RULE]
    for number, point in shown:
        mark = "OUTSIDE" if point.is_outside else "baseline" if number < found.baseline else ""
        deviation = rounding.to_place((point.value - found.centre) / found.sigma, -1)
        rows.append((point.label, f"{point.date:%Y-%m-%d}" if point.date else "", level(point.value), deviation, mark))
    listing = table(rows, "<<>><", width) if shown else []
    if is_cut:
        listing.append(
            f"Of {len(found.points)} points, only those outside the limits are listed, up to {_MOST_POINTS}."
        )
    unit = found.of.unit
    sigma = rounding.with_unit(rounding.significant(found.sigma), unit)
    figures = [
        ("Centre", rounding.with_unit(level(found.centre), unit)),
        (
            "Standard deviation s",
            sigma + (f" ({rounding.relative(found.sigma / abs(found.centre), digits=2)})" if found.is_relative else ""),
        ),
        ("Limits", rounding.with_unit(" to ".join(map(level, found.limits)), unit)),
        ("Baseline", f"the first {found.baseline} points" if found.baseline else "none: centre and s were given"),
        ("Drift", drift(found)),
    ]
    blocks = [about, listing, [*table(figures, "<<", width), "The limits and the drift's ± cover 99.73 %."]]
    return "\n\n".join("\n".join(block) for block in (*blocks, paragraph(chart_verdict(found), width)))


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
