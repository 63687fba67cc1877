"""A column that is a result: a line for each of its cells, in place of a budget for each."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from itertools import groupby

from measurand.model.budget import Budget, BudgetSet, Correlation
from measurand.model.columns import split_cell_name
from measurand.model.correlations import ManyCorrelations
from measurand.report import rounding
from measurand.report.blocks import Block, Heading, Paragraph, group, table

_AT_EACH_END = 8
"""Of a long column on a terminal."""
_MOST_PAIRS = 15


def by_column(budgets: BudgetSet) -> Iterator[list[Budget]]:
    """The cells of each column together, and every other result by itself."""
    return (list(cells) for _, cells in groupby(budgets.results.values(), lambda b: (b.column, b.column or b.name)))


def listed_correlations(budgets: BudgetSet) -> Sequence[Correlation]:
    """Those of cells are left to JSON, unless there are few."""
    if isinstance(budgets.correlations, ManyCorrelations):
        return budgets.correlations.listed
    if len(budgets.correlations) <= _MOST_PAIRS:
        return budgets.correlations
    return [each for each in budgets.correlations if not any(budgets.results[name].column for name in each.between)]


def unlisted_correlations(budgets: BudgetSet) -> list[Paragraph]:
    unlisted = budgets.correlations.unlisted if isinstance(budgets.correlations, ManyCorrelations) else 0
    return [Paragraph(f"These are the strongest; --format json gives the other {unlisted} too.")] if unlisted else []


def column_blocks(cells: Sequence[Budget], is_whole: bool) -> Iterator[Block]:
    first = cells[0]
    yield Heading(f"{first.column}: {first.description}" if first.description else first.column, wraps=True)
    headings = ["Row", "Estimate", "u", "dof", "k", "U"]
    if found := first.monte_carlo:
        headings += ["MC mean", "MC u", f"MC {rounding.percent(found.coverage)} interval"]
    notes = [] if first.unit == "1" else [f"In {first.unit}."]
    if is_whole or len(cells) <= 3 * _AT_EACH_END:
        lines = list(map(cell_line, cells))
    else:
        lines = [*map(cell_line, cells[:_AT_EACH_END]), ["..."] * len(headings), *map(cell_line, cells[-_AT_EACH_END:])]
        notes.append(f"It has {len(cells)} rows; --format md, csv or json gives them all.")
    if found:
        notes.append(f"MC is Monte Carlo, with {found.trials} trials and seed {found.seed}.")
    notes.append(f'For the budget of one cell, use --of "{first.name}".')
    yield group(table("<" + ">" * (len(headings) - 1), lines, headings), Paragraph(" ".join(notes)))


def cell_line(cell: Budget) -> list[str]:
    line = [split_cell_name(cell.name)[1], rounding.to_match(cell.value, cell.u), rounding.significant(cell.u)]
    line.append(rounding.degrees_of_freedom(cell.dof))
    line += ["", ""] if math.isnan(cell.k) else [rounding.coverage_factor(cell.k), rounding.significant(cell.U)]
    if found := cell.monte_carlo:
        mean, low, high = (rounding.to_match(figure, found.u) for figure in (found.mean, *found.interval))
        line += [mean, rounding.significant(found.u), f"[{low}, {high}]"]
    return line
