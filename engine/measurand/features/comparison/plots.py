"""Comparisons and control charts as pictures."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from datetime import datetime, timedelta
from typing import IO

from measurand.diagnostics import printable
from measurand.features.comparison import view
from measurand.features.comparison.data import Chart, Comparison, Line
from measurand.report import axes, picture, rounding
from measurand.report.axes import Axis, Key, Tick
from measurand.report.drawing import WIDE, Box, Drawing, Label, Point, Shape, Stroke, width_of

_HEIGHT = 280
_STEPS = 40
"""Of the band about a line."""
_MOST_DOTS = 300
_DAY = 86_400
_CLOCK_UNITS = ((_DAY, "%Y-%m-%d"), (3600, "%H:%M"), (60, "%H:%M"), (1, "%H:%M:%S"))


def comparison(found: Comparison, stream: IO[bytes], form: str) -> None:
    notes = (f"First: {found.titles[0]}", f"Second: {found.titles[1]}", view.comparison_verdict(found))
    rows = [[comparison_drawing(found, WIDE)]]
    picture.write(picture.sheet(f"Comparison of {found.of.name}", notes, found.is_simulated, rows, WIDE), stream, form)


def chart(found: Chart, stream: IO[bytes], form: str) -> None:
    title, notes = f"Control chart of {found.of.name}", (found.title, view.chart_verdict(found))
    picture.write(picture.sheet(title, notes, found.is_simulated, [[chart_drawing(found, WIDE)]], WIDE), stream, form)


def comparison_drawing(found: Comparison, width: float) -> Drawing:
    unit, size = view.difference_unit(found)
    places = [p.x if p.x is not None else n if p.at is None else p.at for n, p in enumerate(found.points, 1)]
    bars = [(each.difference.value / size, each.difference.expanded / size) for each in found.points]
    band = [(at, value / size, reach / size) for at, value, reach in _band(found.line, places)] if found.line else []
    ends = [value + sign * reach for *_, value, reach in (*bars, *band) for sign in (-1, 1)]
    keys = [Key("Difference ± U", "ink", form="error bar")]
    if any(each.difference.is_significant for each in found.points):
        keys.append(Key("|En| > 1", "warm", form="error bar"))
    keys += [Key("U of the point's own errors", "tint", 7)] if len(places) > 1 else []
    keys += [Key(f"Line ± U, slope {view.slope(found.line)}", "accent", 2)] if found.line else []
    title = axes.titled("First / second − 1" if found.is_relative else "First − second", unit)
    shapes, x, y = _frame(keys, title, [*places, *(at for at, *_ in band)], [0, *ends], width)
    along = found.against or found.at
    shapes += axes.horizontal(x, y.start, printable(axes.titled(*along)) if along else "", None if along else [])
    shapes.append(Stroke([(x.start, y(0)), (x.end, y(0))], "muted"))
    for sign in (-1, 1, 0) if band else ():
        line = [(x(at), y(value + sign * reach)) for at, value, reach in band]
        shapes.append(Stroke(line, "accent", 1 if sign else 2, is_dashed=bool(sign)))
    for at, (value, reach), point, u in zip(places, bars, found.points, found.u_alone, strict=True):
        if len(places) > 1:
            own = point.difference.k * u / size
            shapes.append(Box(x(at) - 3.5, y(value + own), 7, y(value - own) - y(value + own), "tint"))
        shapes += axes.error_bar(x, y, at, value, reach, "warm" if point.difference.is_significant else "ink")
    return Drawing(width, y.start + 46, shapes)


def _band(line: Line, places: Sequence[float]) -> Iterator[tuple[float, float, float]]:
    """Places from zero to the farthest point, each with the line's value and its U."""
    first, last, a, b = min(0, *places), max(0, *places), line.intercept, line.slope
    for at in (first + (last - first) * step / _STEPS for step in range(_STEPS + 1)):
        variance = a.u**2 + 2 * line.correlation * a.u * b.u * at + (b.u * at) ** 2
        yield at, a.value + b.value * at, b.k * math.sqrt(max(variance, 0))


def chart_drawing(found: Chart, width: float) -> Drawing:
    steps, values = [point.x for point in found.points], [point.value for point in found.points]
    keys = [Key("Value", "accent"), Key("Centre", "muted", 1), Key("Limits", "warm", form="dashed")]
    keys += [Key(f"Drift {view.drift(found)}", "violet", 1.5)] if found.drift else []
    shapes, x, y = _frame(keys, axes.titled(*found.of), steps, [*values, *found.limits], width)
    if found.baseline:
        end = x(steps[found.baseline - 1]) + 6
        shapes.insert(0, Box(x.start, y.end, end - x.start, y.start - y.end, "wash"))
        shapes.append(Label(x.start + 6, y.end + 13, "Baseline", "muted", 12))
    if start := found.points[0].date:
        shapes += axes.horizontal(x, y.start, *_date_ticks(x, start))
    else:
        whole = [(at, rounding.exact(at)) for at in x.ticks(80) if at == round(at) >= 1]
        shapes += axes.horizontal(x, y.start, "Point", whole)
    shapes.append(Stroke([(x.start, y(found.centre)), (x.end, y(found.centre))], "muted"))
    shapes += (Stroke([(x.start, y(limit)), (x.end, y(limit))], "warm", 1.5, is_dashed=True) for limit in found.limits)
    if found.drift:
        middle, mean = sum(steps) / len(steps), sum(values) / len(values)
        trend = [(x(at), y(mean + found.drift.value * (at - middle))) for at in (steps[0], steps[-1])]
        shapes.append(Stroke(trend, "violet", 1.5))
    places: list[Point] = [(x(at), y(value)) for at, value in zip(steps, values, strict=True)]
    shapes.append(Stroke(places, "accent"))
    for (across, down), point in zip(places, found.points, strict=True):
        if point.is_outside:
            shapes.append(Box(across - 4.5, down - 4.5, 9, 9, "warm"))
        elif len(places) < _MOST_DOTS:
            shapes.append(Box(across - 3, down - 3, 6, 6, "accent", radius=3))
    return Drawing(width, y.start + 46, shapes)


def _date_ticks(x: Axis, start: datetime) -> tuple[str, list[Tick]]:
    """A title, and ticks at whole days, hours, minutes or seconds. `x` is in days since `start`."""
    span = (x.high - x.low) * _DAY
    seconds, form = next((each for each in _CLOCK_UNITS if span > 3 * each[0]), _CLOCK_UNITS[-1])
    midnight = start.replace(hour=0, minute=0, second=0, microsecond=0)
    offset = (start - midnight).total_seconds()
    counts = Axis((x.low * _DAY + offset) / seconds, (x.high * _DAY + offset) / seconds, x.start, x.end)
    moments = [count * seconds for count in counts.ticks(110) if count == round(count)]
    ticks = [((at - offset) / _DAY, f"{midnight + timedelta(seconds=at):{form}}") for at in moments]
    return "Date" if seconds == _DAY else f"Time, from {start:%Y-%m-%d} {start.tzname() or ''}".strip(), ticks


def _frame(
    keys: Sequence[Key], title: str, across: Sequence[float], up: Sequence[float], width: float
) -> tuple[list[Shape], Axis, Axis]:
    """The legend and the vertical scale, and two axes that hold these values."""
    legend, top = axes.legend([key._replace(name=printable(key.name)) for key in keys], width)
    y = Axis(*_with_margins(up, 0.09), top + 22 + _HEIGHT, top + 22)
    left = 14 + max(width_of(rounding.exact(value), 12) for value in y.ticks(40))
    x = Axis(*_with_margins(across, 0.04), left, width - 20)
    return [*legend, Label(0, top + 12, printable(title), "muted", 12), *axes.vertical(y, x.start, x.end)], x, y


def _with_margins(values: Sequence[float], fraction: float) -> tuple[float, float]:
    low, high = min(values), max(values)
    is_one_place = high - low <= 1e-12 * abs(high)
    margin = (abs(high) / 10 or 1) if is_one_place else fraction * (high - low)
    return low - margin, high + margin
