"""Uncertainty across a setting's range, as blocks."""

from __future__ import annotations

from collections.abc import Iterator

from measurand.model.budget import Budget, Sweep
from measurand.report import budget_cells, budget_table, rounding
from measurand.report.blocks import (
    Block,
    Heading,
    OnTerminal,
    Paragraph,
    table,
)
from measurand.report.columns import headed

_SHARES = "Share of the variance, %"


def report(sweep: Sweep, with_headings: bool = False) -> Iterator[Block]:
    """For each result, its uncertainty and its inputs' shares at each point. A heading names the result on request."""
    yield budget_table.heading(sweep.subject)
    for name in sweep.points[0].budgets:
        if with_headings:
            yield Heading(name)
        headings, *rows = total_rows(sweep, name)
        yield table(">" * len(headings), rows, headings)
        headings, *rows = _shares(sweep, name)
        split_anywhere = OnTerminal(column_groups=[1] * (len(headings) - 1))
        yield table(">" * len(headings), rows, headings, caption=_SHARES, on_terminal=split_anywhere)
        yield Paragraph(_within_limit(sweep, name))


def _setting(sweep: Sweep) -> list[str]:
    """The first column, with as many digits as it takes to tell the points apart."""
    digits = 4
    while len({rounding.exact(point.setting, digits) for point in sweep.points}) < len(sweep.points) and digits < 15:
        digits += 1
    return [headed(sweep.setting, sweep.unit.text), *(rounding.exact(p.setting, digits) for p in sweep.points)]


def relative_scale(sweep: Sweep, name: str) -> float | None:
    """The fraction that chooses between ppm and % for a table and its chart: the least U, unless any is over 1 %."""
    sizes = [like for point in sweep.points if (like := budget_cells.relative_scale(point.budgets[name]))]
    return (min(sizes) if max(sizes) < 0.01 else max(sizes)) if sizes else None


def total_rows(sweep: Sweep, name: str) -> list[list[str]]:
    budgets = [point.budgets[name] for point in sweep.points]
    like = relative_scale(sweep, name)

    def row(budget: Budget) -> list[str]:
        sizes = () if budget.u_rel is None else (budget.u_rel, budget.k * budget.u_rel)
        relative = [rounding.relative(size, like) for size in sizes] or ["", ""]
        return [*rounding.pair(budget.value, budget.U), rounding.coverage_factor(budget.k), *relative]

    rows = [[headed(name, budgets[0].unit), "U", "k", "u / value", "U / value"], *map(row, budgets)]
    return [[setting, *cells] for setting, cells in zip(_setting(sweep), rows, strict=True)]


def _shares(sweep: Sweep, name: str) -> list[list[str]]:
    budgets = [point.budgets[name] for point in sweep.points]
    shares = [{row.name: row.share for row in b.inputs} | {"(correlation)": b.correlation_share} for b in budgets]
    names = [key for key in shares[0] if any(abs(each.get(key, 0.0)) > 1e-12 for each in shares)]
    rows = [names, *([rounding.share(each.get(key, 0.0)) for key in names] for each in shares)]
    return [[setting, *cells] for setting, cells in zip(_setting(sweep), rows, strict=True)]


def _within_limit(sweep: Sweep, name: str) -> str:
    if not sweep.within_limit or name not in sweep.within_limit:
        return ""
    spans = [
        " to ".join(rounding.with_unit(rounding.exact(end, 4), sweep.unit.text) for end in ends)
        for ends in sweep.within_limit[name]
    ]
    if not spans:
        return f"U of {name} is above {sweep.limit} over the whole range."
    return f"U of {name} stays under {sweep.limit} for {sweep.setting} from {', and from '.join(spans)}."
