"""One result's budget, as the page's table and chart take it. The cells are those of `measurand budget`."""

from __future__ import annotations

from collections.abc import Collection, Iterator
from dataclasses import replace
from typing import NamedTuple

from measurand.features.dossier import charts
from measurand.features.dossier.index import sized
from measurand.model.budget import Budget, BudgetSet, InputRow
from measurand.report import budget_cells as cells
from measurand.report import fit_cells, rounding, web
from measurand.report.blocks import Block, Figure, Heading, Paragraph, table
from measurand.report.column_table import listed_correlations
from measurand.report.drawing import NARROW
from measurand.uncertainty.budget import rows_opened
from measurand.uncertainty.point import Point

Trail = tuple[str, ...]
"""A row's name, after those of the rows that it lies within."""

PANE_WIDTH = 700
_MOST_ROWS = 1000


class BudgetSheet(NamedTuple):
    table: dict[str, object]
    beneath: str
    """HTML: the chart, and the figures that the table lacks."""


def budget_sheet(point: Point, budgets: BudgetSet, chosen: str, opened: Collection[Trail]) -> BudgetSheet:
    """The budget of the chosen result, or of the first if there is none of that name."""
    budget = budgets.results.get(chosen) or next(iter(budgets.results.values()))
    if opened:
        result = next(each for each in point.model.results if each.name == budget.name)
        budget = replace(budget, inputs=rows_opened(point, result, opened))
    rows = list(_rows(budget, opened))
    fields: dict[str, object] = {
        "results": [_headline(each) for each in budgets.results.values()],
        "chosen": budget.name,
        "rows": rows[:_MOST_ROWS],
        "left_out": len(rows[_MOST_ROWS:]),
        "totals": [line._asdict() for line in cells.total_lines(budget)],
        "unit": "" if budget.unit == "1" else budget.unit,
        "alert": cells.SIMULATED * budgets.subject.is_simulated,
    }
    return BudgetSheet(fields, web.fragment(_beneath(budgets, budget), 3))


def _headline(budget: Budget) -> dict[str, str]:
    sizes = (("U", budget.U), ("u", budget.u))
    relative = ", ".join(f"{name} = {text}" for name, size in sizes if (text := cells.relative(budget, size)))
    return {"name": budget.name, "stated": cells.statement(budget), "relative": relative, "about": budget.description}


def _walk(rows: tuple[InputRow, ...], within: Trail = ()) -> Iterator[tuple[Trail, InputRow]]:
    for row in rows:
        yield (trail := (*within, row.name)), row
        yield from _walk(row.inputs, trail)


def _rows(budget: Budget, opened: Collection[Trail]) -> Iterator[dict[str, object]]:
    """The command's lines, and with each that is not a line of correlation, what it takes to open and follow it."""
    remaining = _walk(budget.inputs)
    upcoming = next(remaining, None)
    for line in cells.input_lines(budget):
        if upcoming is None or (len(upcoming[0]) - 1, upcoming[1].name) != (line.depth, line.name):
            yield line._asdict()
            continue
        (trail, row), upcoming = upcoming, next(remaining, None)
        opens = row.kind in ("quantity", "inherited", "column") and bool(row.contribution)
        more = {"trail": trail, "opens": opens, "is_open": trail in opened, "about": row.description}
        yield line._asdict() | more | {"bar": min(row.share, 1.0)}


def _beneath(budgets: BudgetSet, budget: Budget) -> Iterator[Block]:
    if budget.u:
        bars, count = list(_bars(budget)), len(budget.families or budget.sources)
        which = f"The {len(bars) - 1} largest of {count} sources" if len(bars) <= count else "The sources"
        caption = f"{which}, with their shares of the variance."
        yield Heading("Contributions")
        yield Figure(charts.bar_chart(bars, PANE_WIDTH), charts.bar_chart(bars, NARROW), caption)
    yield table("<>>", cells.summary(budget), ("Figure", "Absolute", "Relative"))
    yield from (Paragraph(fit_cells.statement(fit)) for fit in budgets.fits)
    if pairs := [(*pair, rounding.to_place(r, -3)) for pair, r in listed_correlations(budgets)]:
        yield table("<<>", pairs, ("Correlation of", "with", "r"))
    yield Paragraph(cells.conditions(budgets.subject), "note")


def _bars(budget: Budget) -> Iterator[charts.Bar]:
    yield charts.Bar(budget.name, "", budget.u, sized(budget, budget.u), "accent", budget.name)
    for row in (budget.families or budget.sources)[: charts.BARS]:
        if size := abs(row.contribution):
            text = f"{sized(budget, size)}  ·  {rounding.share(row.share)} %"
            yield charts.Bar(row.name, "", size, text, charts.TYPE_INKS[row.type], row.name)
