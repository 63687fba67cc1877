"""Budgets as blocks, in two arrangements: a compact one for a terminal, and one with every table headed for a page."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping

from measurand.model.budget import Budget, BudgetSet, Subject
from measurand.report import budget_cells as cells
from measurand.report import fit_cells, rounding
from measurand.report.blocks import Block, Group, Heading, OnTerminal, Paragraph, Table, group, table, titled
from measurand.report.column_table import by_column, column_blocks, listed_correlations, unlisted_correlations

_SHORT = {"rectangular": "rect.", "triangular": "triang.", "trapezoidal": "trapez.", "combined": "comb."}
_TRIAL_CORRELATIONS = "Correlations between results, by Monte Carlo"
_SHORT_HEADINGS = cells.HEADINGS._replace(distribution="Distr.", sensitivity="Sensitiv.", contribution="Contrib.")
_CORRELATIONS = "Correlations between results"


def heading(subject: Subject) -> Group:
    """The standard's title, and the conditions under which it was evaluated."""
    return group(Heading(cells.title(subject), 1, wraps=True), Paragraph(cells.conditions(subject)))


def budget_set(budgets: BudgetSet) -> Iterator[Block]:
    yield heading(budgets.subject)
    for found in by_column(budgets):
        yield from column_blocks(found, is_whole=False) if found[0].column else one_budget(found[0])
    if budgets.fits:
        yield Group([Paragraph(fit_cells.statement(fit), hanging=2) for fit in budgets.fits])
    if pairs := [(", ".join(pair), rounding.to_place(r, -3)) for pair, r in listed_correlations(budgets)]:
        yield titled(_CORRELATIONS, table("<>", pairs), *unlisted_correlations(budgets))
    if drawn := [(f"{first}, {second}", r) for first, second, r in _trial_correlations(budgets)]:
        yield titled(_TRIAL_CORRELATIONS, table("<>", drawn))


def _trial_correlations(budgets: BudgetSet) -> list[tuple[str, str, str]]:
    """Monte Carlo's coefficient for each pair of results that first order's are listed for."""
    return [
        (first, second, rounding.to_place(found.correlations[second], -3))
        for (first, second), _ in listed_correlations(budgets)
        if (found := budgets.results[first].monte_carlo) and math.isfinite(found.correlations.get(second, math.nan))
    ]


def one_budget(budget: Budget) -> Iterator[Block]:
    yield _name(budget)
    abbreviated = _inputs(budget, _SHORT_HEADINGS, "  ", _SHORT)
    inputs = _inputs(budget, cells.HEADINGS, "  ", {})._replace(on_terminal=OnTerminal(abbreviated=abbreviated))
    units = f"Contributions are in {budget.unit}; sensitivities in that per the row's unit."
    yield inputs if budget.unit == "1" else group(inputs, Paragraph(units))
    yield group(Paragraph(cells.statement(budget), hanging=2), group(table("<>>", cells.summary(budget)), indent=2))
    if largest := cells.largest_sources(budget):
        yield titled(f"Largest sources, of {len(budget.families or budget.sources)}", table("<>>>", largest))
    if found := budget.monte_carlo:
        title = f"Monte Carlo, {found.trials} trials, seed {found.seed}"
        yield titled(title, table("<<", cells.monte_carlo_summary(found)), Paragraph(cells.verdict(found)))


def budget_set_page(budgets: BudgetSet) -> Iterator[Block]:
    """Unlike a terminal, a page has no second stream for warnings, so they are part of it."""
    yield heading(budgets.subject)
    for found in by_column(budgets):
        yield from column_blocks(found, is_whole=True) if found[0].column else one_budget_page(found[0])
    yield from (Paragraph(fit_cells.statement(fit)) for fit in budgets.fits)
    if pairs := [(*pair, rounding.to_place(r, -3)) for pair, r in listed_correlations(budgets)]:
        yield from (Heading(_CORRELATIONS), table("<<>", pairs, ("Result", "Result", "r")))
        yield from unlisted_correlations(budgets)
    if drawn := _trial_correlations(budgets):
        yield from (Heading(_TRIAL_CORRELATIONS), table("<<>", drawn, ("Result", "Result", "r")))
    yield from (Paragraph(f"Warning: {text}", "alert") for text in budgets.warnings)


def one_budget_page(budget: Budget) -> Iterator[Block]:
    yield _name(budget)
    yield Paragraph(cells.statement(budget))
    # Markdown and HTML drop leading spaces, so dots show how deep a line is.
    yield _inputs(budget, cells.HEADINGS._replace(contribution=f"Contribution ({budget.unit})"), "· ", {})
    yield table("<>>", cells.summary(budget), ("Figure", "Absolute", "Relative"))
    if largest := cells.largest_sources(budget):
        yield table("<>>>", largest, ("Largest sources", "Contribution", "Relative", "Share"))
    if found := budget.monte_carlo:
        headings = "Monte Carlo", f"{found.trials} trials, seed {found.seed}"
        yield table("<<", cells.monte_carlo_summary(found), headings)
        yield Paragraph(cells.verdict(found))


def _name(budget: Budget) -> Heading:
    return Heading(f"{budget.name}: {budget.description}" if budget.description else budget.name, wraps=True)


def _inputs(budget: Budget, headings: cells.Line, indent: str, abbreviations: Mapping[str, str]) -> Table:
    """The table of input quantities. A line's name gets `indent` once for each level of its depth."""

    def row(line: cells.Line) -> tuple[str, ...]:
        line = line._replace(distribution=abbreviations.get(line.distribution, line.distribution))
        return (indent * line.depth + line.name, *line[2:])

    return table("<><><<>>>", map(row, cells.input_lines(budget)), row(headings), map(row, cells.total_lines(budget)))
