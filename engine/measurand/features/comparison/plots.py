"""Comparisons and control charts as pictures."""

from __future__ import annotations

import textwrap
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from datetime import timedelta
from typing import IO, Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.dates import ConciseDateFormatter
from matplotlib.figure import Figure
from matplotlib.text import Text
from matplotlib.ticker import MaxNLocator

from measurand.diagnostics import printable
from measurand.features.comparison import view as check_text
from measurand.features.comparison.data import Axis, Chart, Comparison
from measurand.report.budget_cells import SIMULATED
from measurand.report.glyphs import drawable

_BLUE, _ORANGE, _GREY = "#0b5394", "#c8500a", "#666666"


@contextmanager
def _plot(stream: IO[bytes], form: str, title: str, is_simulated: bool, notes: Sequence[str]) -> Iterator[Axes]:
    """All is set on the figure itself, since threads share matplotlib's settings and the warning filters."""
    figure = Figure(figsize=(8, 5.2), layout="constrained")
    axes = figure.subplots()
    figure.suptitle(printable(title) + f" ({SIMULATED})" * is_simulated, fontweight="bold")
    axes.set_title("\n".join(textwrap.fill(printable(note), 105) for note in notes), fontsize=9, loc="left")
    axes.grid(color="#e8e8e8")
    axes.set_axisbelow(True)
    axes.spines[["top", "right"]].set_visible(False)
    axes.ticklabel_format(useOffset=False)
    yield axes
    figure.legend(loc="outside lower center", ncols=3, frameon=False, fontsize=9)
    for text in figure.findobj(Text):
        # A dollar sign in a user's name is not mathematics.
        text.set(text=drawable(text.get_text()), parse_math=False)
    figure.savefig(stream, format=form, dpi=150)


def comparison(found: Comparison, stream: IO[bytes], form: str) -> None:
    unit, size = check_text.difference_unit(found)
    notes = (f"First: {found.titles[0]}", f"Second: {found.titles[1]}", check_text.comparison_verdict(found))
    places = [p.x if p.x is not None else n if p.at is None else p.at for n, p in enumerate(found.points, 1)]
    with _plot(stream, form, f"Comparison of {found.of.name}", found.is_simulated, notes) as axes:
        axes.axhline(0, color=_GREY, linewidth=0.8)
        for is_off, colour, marker, label in ((False, _BLUE, "o", "Difference ± U"), (True, _ORANGE, "s", "|En| > 1")):
            differences = zip(places, (point.difference for point in found.points), strict=True)
            if chosen := [(x, d.value / size, d.expanded / size) for x, d in differences if d.is_significant == is_off]:
                x, y, bars = zip(*chosen, strict=True)
                axes.errorbar(x, y, bars, fmt=marker, color=colour, capsize=3, label=label)
        if len(places) > 1:
            middles = [point.difference.value / size for point in found.points]
            own = [point.difference.k * u / size for point, u in zip(found.points, found.u_alone, strict=True)]
            label = "U of the point's own errors"
            axes.errorbar(places, middles, own, fmt="none", color=_BLUE, elinewidth=6, alpha=0.35, label=label)
        if line := found.line:
            span, (a, b) = np.linspace(min(0, *places), max(0, *places), 100), (line.intercept, line.slope)
            variance = a.u**2 + 2 * line.correlation * a.u * b.u * span + (b.u * span) ** 2
            fitted, band = (a.value + b.value * span) / size, b.k * np.sqrt(np.maximum(variance, 0)) / size
            axes.plot(span, fitted, color="black", linewidth=1.2, label=f"Line ± U, slope {check_text.slope(line)}")
            axes.fill_between(span, fitted - band, fitted + band, color="black", alpha=0.07, linewidth=0)
        if not (found.against or found.at):
            axes.set_xticks([])
        axes.set_xlabel(printable(str(found.against or found.at or "")))
        axes.set_ylabel(printable(str(Axis("First / second − 1" if found.is_relative else "First − second", unit))))


def chart(found: Chart, stream: IO[bytes], form: str) -> None:
    start = found.points[0].date
    steps, values = np.array([p.x for p in found.points]), np.array([p.value for p in found.points])
    x: Any = np.array([start + timedelta(days=point.x) for point in found.points]) if start else steps
    outside = np.array([point.is_outside for point in found.points])
    notes = found.title, check_text.chart_verdict(found)
    with _plot(stream, form, f"Control chart of {found.of.name}", found.is_simulated, notes) as axes:
        axes.plot(x, values, "o-", color=_BLUE, linewidth=0.6, markersize=4 if len(x) < 300 else 1.5, label="Value")
        if outside.any():
            axes.plot(x[outside], values[outside], "s", color=_ORANGE, label="Outside the limits")
        axes.axhline(found.centre, color=_GREY, linewidth=1, label="Centre")
        for limit, label in zip(found.limits, ("Limits", None), strict=True):
            axes.axhline(limit, color=_ORANGE, linewidth=1, linestyle="--", label=label)
        if found.baseline:
            axes.axvspan(x[0], x[found.baseline - 1], color=_BLUE, alpha=0.07, linewidth=0, label="Baseline")
        if found.drift:
            trend = values.mean() + found.drift.value * (steps - steps.mean())
            axes.plot(x, trend, ":", color="black", label=printable(f"Drift {check_text.drift(found)}"))
        if start:
            dates = ConciseDateFormatter(axes.xaxis.get_major_locator())  # type: ignore[no-untyped-call]
            axes.xaxis.set_major_formatter(dates)
        else:
            axes.xaxis.set_major_locator(MaxNLocator(integer=True))
        axes.set_xlabel("Date" if start else "Point")
        axes.set_ylabel(printable(str(found.of)))
