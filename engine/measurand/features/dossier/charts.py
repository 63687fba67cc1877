"""The charts of contributions, and of Monte Carlo against first order."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from measurand.features.dossier.index import Index, sized
from measurand.model.budget import Budget, MonteCarlo
from measurand.report import axes, rounding
from measurand.report.axes import Axis
from measurand.report.drawing import NARROW, Box, Drawing, Ink, Label, Linked, Shape, Stroke, tail, wrapped

BARS = 12
_PLOT_HEIGHT = 180
TYPE_INKS: dict[str, Ink] = {"A": "warm", "B": "tint"}


class Bar(NamedTuple):
    name: str
    about: str
    size: float
    text: str
    ink: Ink
    anchor: str = ""


def _bars(index: Index, budget: Budget) -> Iterator[Bar]:
    yield Bar(budget.name, "Combined standard uncertainty", budget.u, sized(budget, budget.u), "accent")
    for name, row in list(index.contributions(budget).items())[:BARS]:
        if row.contribution and (source := index.named.get(name)) is not None:
            size = abs(row.contribution)
            text = f"{sized(budget, size)}  ·  {rounding.share(row.share)} %"
            about = "; ".join(
                filter(None, dict.fromkeys(stage.budget.description for stage, _ in index.owners[source]))
            )
            yield Bar(row.name, about, size, text, TYPE_INKS[row.type], index.sources[source])


def contributions(index: Index, budget: Budget, width: float) -> Drawing:
    return bar_chart(list(_bars(index, budget)), width)


def bar_chart(bars: Sequence[Bar], width: float) -> Drawing:
    """Draw a result's u and then its largest contributions. On a phone each name stands above its bar."""
    is_wide = width > NARROW
    left, step = (300.0, 31) if is_wide else (0.0, 38)
    scale = (width - left - 135) / max(bar.size for bar in bars)
    used = {bar.ink for bar in bars}
    keys, top = axes.legend(((f"Type {kind}", ink, 10) for kind, ink in TYPE_INKS.items() if ink in used), width)
    shapes = list(keys)
    for number, bar in enumerate(bars):
        y = top + number * step
        name = Label(0, y + 14, tail(bar.name, left or width, 13), "accent" if number else "ink", is_bold=not number)
        base = y + (21 if is_wide else 32)
        parts: list[Box | Stroke | Label] = [
            Box(0, y, width, step, "paper"),
            name._replace(y=base) if is_wide and not bar.about else name,
            Box(left, base - 12, max(0.75, bar.size * scale), 15 if is_wide else 13, bar.ink, radius=2),
            Label(left + bar.size * scale + 7, base, bar.text, "muted", 12),
        ]
        parts += [Label(0, y + 27, wrapped(bar.about, left, 11, 1)[0], "muted", 11)] * (is_wide and bool(bar.about))
        shapes.append(Linked(bar.anchor, f"{bar.name}: {bar.text}", parts))
    return Drawing(width, top + len(bars) * step + 4, shapes)


def histogram(budget: Budget, found: MonteCarlo, width: float) -> Drawing | None:
    """Draw the trials against the first-order distribution. None if they have no spread to draw."""
    unit, divisor = budget.unit, 1.0
    if budget.u_rel is not None and 0 < budget.u_rel < 0.01:
        unit, size = rounding.relative_unit(2 * budget.u_rel)
        divisor = abs(budget.value) * size

    def shifted(values: Sequence[float]) -> list[float]:
        return [(value - budget.value) / divisor for value in values]

    edges, u = shifted(found.histogram[0]), budget.u / divisor
    if not all(math.isfinite(high) and low < high for low, high in pairwise(edges)):
        return None
    heights = [count / found.trials / (edges[1] - edges[0]) for count in found.histogram[1]]
    intervals: list[tuple[Ink, list[float]]] = [("accent", shifted(found.interval))]
    intervals += [("warm", shifted(found.first_order_interval))] * (u > 0)
    ends = [*edges, *(end for _, interval in intervals for end in interval)]
    covering = rounding.percent(found.coverage)
    entries: list[tuple[str, Ink, float]] = [("Monte Carlo", "tint", 10), (f"its {covering} interval", "accent", 3)]
    entries += [("First order, and its interval", "warm", 2)] if u else []
    keys, top = axes.legend(entries, width)
    x = Axis(min(ends), max(ends), 24, width - 24)
    places = [x.low + (x.high - x.low) * step / 160 for step in range(161)] if u else []
    curve = [_density(place / u, budget.dof) / u for place in places]
    y = Axis(0, min(max(heights + curve), 3 * max(heights)), top + 0.8 * _PLOT_HEIGHT, top)
    shapes: list[Shape] = list(keys)
    for (low, high), height in zip(pairwise(edges), heights, strict=True):
        shapes.append(Box(x(low), y(height), 0.88 * (x(high) - x(low)), y.start - y(height), "tint"))
    if curve:
        shapes.append(Stroke([(x(a), y(min(b, y.high))) for a, b in zip(places, curve, strict=True)], "warm", 2))
    for number, (ink, (low, high)) in enumerate(intervals):
        shapes.append(Stroke([(x(end), y.start + 9 + 8 * number) for end in (low, high)], ink, 3))
    shapes += axes.horizontal(x, y.start + 26, axes.titled(f"{budget.name} minus its estimate", unit))
    return Drawing(width, y.start + 72, shapes)


def _density(t: float, dof: float) -> float:
    """The density of Student's t, on which the first-order interval rests; the normal one if `dof` is not finite."""
    if not dof < 1e6:
        return math.exp(-t * t / 2) / math.sqrt(2 * math.pi)
    scale = math.lgamma((dof + 1) / 2) - math.lgamma(dof / 2) - math.log(dof * math.pi) / 2
    return math.exp(scale - (dof + 1) / 2 * math.log1p(t * t / dof))
