"""Uncertainty across a setting's range, as drawings."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence

from measurand.model.budget import Budget, Sweep
from measurand.report import axes, budget_cells, picture, rounding, sweep_table
from measurand.report.axes import Axis
from measurand.report.blocks import in_print
from measurand.report.drawing import WIDE, Drawing, Ink, Label, Stroke

_PLOT_HEIGHT = 220
_LINE_INKS: tuple[Ink, ...] = ("warm", "green", "violet", "muted")
_LEAST_SHARE = 0.005


def sweep_sheet(sweep: Sweep) -> Drawing | None:
    """For each result, U beside the shares of its variance. None if no result has a U to draw."""
    rows, notes = [], [budget_cells.conditions(sweep.subject)]
    for name in sweep.points[0].budgets:
        if total := across_range(sweep, name, WIDE / 2):
            rows.append([total, shares(sweep, name, WIDE / 2)])
        else:
            notes.append(f"{name} has no U to draw.")
    notes.append("Under U, the thin lines are the main lines of the budget, each times k.")
    title = budget_cells.title(sweep.subject)
    return picture.sheet(title, notes, sweep.subject.is_simulated, rows, WIDE) if rows else None


def across_range(sweep: Sweep, name: str, width: float, inks: Mapping[str, Ink] | None = None) -> Drawing | None:
    """U, and k times the contribution of each of the lines that matter most. None if there is no U to draw.

    `inks` names those lines, where several charts are to agree in their colours.
    """
    budgets, settings = [point.budgets[name] for point in sweep.points], [point.setting for point in sweep.points]
    unit, divisors = in_print(budgets[0].unit), [1.0] * len(budgets)
    if is_relative(budgets):
        unit, size = rounding.relative_unit(sweep_table.relative_scale(sweep, name) or 0.0)
        divisors = [abs(budget.value) * size for budget in budgets]
    total = [budget.U / divisor for budget, divisor in zip(budgets, divisors, strict=True)]
    if not all(map(math.isfinite, total)) or not max(total) or settings[0] >= settings[-1]:
        return None
    series: list[tuple[str, Ink, float, list[float]]] = [(f"U of {name}", "accent", 3, total)]
    for line, ink in (line_inks({name: budgets})[name] if inks is None else inks).items():
        part = [abs(b.k * _line(b, line)[0]) / divisor for b, divisor in zip(budgets, divisors, strict=True)]
        # A line is left out if it is too small to see, or so large, because it cancels, that it would dwarf U.
        if 0.03 * max(total) <= max(part) <= 1.5 * max(total):
            series.append((line, ink, 1.25, part))
    keys, top = axes.legend((each[:3] for each in series), width)
    top, highest = top + 22, 1.06 * max(max(values) for *_, values in series)
    is_spread = min(total) > 0 and max(total) > 20 * min(total)
    x = _setting_axis(sweep, width)
    y = Axis(min(total) / 10 if is_spread else 0.0, highest, top + _PLOT_HEIGHT, top, is_spread)
    shapes = [*keys, Label(0, top - 10, axes.titled("Expanded uncertainty", unit), "muted", 12)]
    shapes += [
        *axes.vertical(y, x.start, x.end),
        *axes.horizontal(x, y.start, axes.titled(sweep.setting, sweep.unit.text)),
    ]
    for _, ink, thickness, values in reversed(series):
        points = [(x(setting), y(value)) for setting, value in zip(settings, values, strict=True) if value >= y.low]
        shapes += [Stroke(points, ink, thickness)] if points else []
    return Drawing(width, y.start + 46, shapes)


def shares(sweep: Sweep, name: str, width: float) -> Drawing:
    """The main lines' shares of the variance, and what is left. With correlation, that can be below zero."""
    budgets = [point.budgets[name] for point in sweep.points]
    series: list[tuple[str, Ink, float, list[float]]] = []
    for line, ink in line_inks({name: budgets})[name].items():
        if max(percents := [100 * _line(budget, line)[1] for budget in budgets]) >= 100 * _LEAST_SHARE:
            series.append((line, ink, 2, percents))
    rest = [100 * (b.u > 0) - sum(values[n] for *_, values in series) for n, b in enumerate(budgets)]
    if max(map(abs, rest)) >= 100 * _LEAST_SHARE:
        is_correlated = any(abs(budget.correlation_share) >= _LEAST_SHARE for budget in budgets)
        series.append(("All others, and correlation" if is_correlated else "All others", "tint", 2, rest))
    keys, top = axes.legend((each[:3] for each in series), width)
    every = [0.0, 100.0, *(value for *_, values in series for value in values)]
    x, y = _setting_axis(sweep, width), Axis(min(every), max(every), top + 22 + _PLOT_HEIGHT, top + 22)
    shapes = [*keys, Label(0, top + 12, f"Share of the variance of {name}, in %", "muted", 12)]
    shapes += [
        *axes.vertical(y, x.start, x.end),
        *axes.horizontal(x, y.start, axes.titled(sweep.setting, sweep.unit.text)),
    ]
    for _, ink, thickness, values in reversed(series):
        points = [(x(point.setting), y(value)) for point, value in zip(sweep.points, values, strict=True)]
        shapes.append(Stroke(points, ink, thickness))
    return Drawing(width, y.start + 46, shapes)


def is_relative(budgets: Iterable[Budget]) -> bool:
    """Whether U can be given as a part of the value at every point."""
    return all(budget_cells.relative_scale(budget) is not None for budget in budgets)


def _line(budget: Budget, name: str) -> tuple[float, float]:
    """A line's contribution and share. They are zero where the budget lacks it, as with a branch that is not taken."""
    return next(((row.contribution, row.share) for row in budget.inputs if row.name == name), (0.0, 0.0))


def line_inks(results: Mapping[str, Sequence[Budget]]) -> dict[str, dict[str, Ink]]:
    """For each result, the lines whose share is largest in any of its budgets. A line has one ink in every chart."""
    given: dict[str, Ink] = {}
    found = {}
    for result, budgets in results.items():
        largest: dict[str, float] = {}
        for row in (row for budget in budgets for row in budget.inputs if row.share):
            largest[row.name] = max(row.share, largest.get(row.name, 0.0))
        main = sorted(largest, key=lambda name: -largest[name])[: len(_LINE_INKS)]
        # Of two lines that earlier charts gave one ink, the larger is drawn.
        lines = {given[name]: name for name in reversed(main) if name in given}
        uses = Counter(given.values())
        for name in (name for name in main if name not in given):
            given[name] = min((ink for ink in _LINE_INKS if ink not in lines), key=uses.__getitem__)
            lines[given[name]] = name
        found[result] = {name: given[name] for name in main if name in lines.values()}
    return found


def _setting_axis(sweep: Sweep, width: float) -> Axis:
    low, high = sweep.points[0].setting, sweep.points[-1].setting
    spans_a_decade = 0 < 10 * low <= high
    return Axis(low, high, 56, width - 20, spans_a_decade)
