"""The sections that a reader meets first: the result, its chain, its contributions, its range and Monte Carlo."""

from __future__ import annotations

import math
from collections.abc import Iterator

from measurand.features.dossier import certificates, charts, diagram, tables
from measurand.features.dossier.chain import chain
from measurand.features.dossier.index import Index, absolute, place
from measurand.model.budget import Budget, MonteCarlo, Sweep
from measurand.report import budget_cells as cells
from measurand.report import rounding, sweep_plot, sweep_table
from measurand.report.blocks import (
    Block,
    Cell,
    Column,
    Figure,
    Fold,
    Paragraph,
    Row,
    Section,
    Span,
    Statement,
    Table,
    Text,
    in_print,
)
from measurand.report.columns import counted
from measurand.report.drawing import NARROW, WIDE

_MOST_CHARTED = 12


def result(index: Index) -> Iterator[Block]:
    dossier = index.dossier
    for quantity, budget, probability in zip(dossier.results, index.budgets, dossier.probabilities, strict=True):
        if quantity in dossier.columns:
            yield tables.result(index, quantity)
            continue
        label = index.labels[quantity]
        figures = [_figure("Expanded uncertainty U", budget, budget.U, label)] if math.isfinite(budget.U) else []
        figures.append(_figure("Standard uncertainty u", budget, budget.u, label))
        figures.append(("Effective degrees of freedom", Span(rounding.degrees_of_freedom(budget.dof)), ""))
        yield Statement(budget.description, in_print(cells.statement(budget)), figures, _coverage(budget, probability))
    if failed := sum(check.status == "fails" for check in dossier.checks):
        yield Paragraph([Span(f"The model misses {counted(failed, 'published figure')}.", "published")], "alert")
    for found in dossier.warnings:
        yield Paragraph(f"Warning: {found.message}{f' ({place(found.location)})' if found.location else ''}.", "alert")
    for text in filter(str.strip, index.model.files[0].description.splitlines()):
        yield Paragraph(text)
    given = " and those set for this dossier" * bool(dossier.given)
    yield Paragraph(
        f"This is the standard's budget at the values that its files declare{given}, not the record of a run. "
        "Each name leads to the stage or source behind it.",
        "note",
    )


def _figure(name: str, budget: Budget, size: float, label: str) -> tuple[str, Span, str]:
    first, second = cells.relative(budget, size), absolute(budget, size)
    return name, Span(first or second, label), second if first else ""


def _coverage(budget: Budget, probability: float) -> Text:
    found = budget.monte_carlo
    if math.isnan(budget.k):
        text = "With no effective degrees of freedom there is no coverage factor, and so no U. "
    elif not budget.u:
        text = "To first order the result has no uncertainty. "
    else:
        shape = "a t distribution with these degrees of freedom" if budget.dof < 1000 else "a normal distribution"
        covered = rounding.percent(probability) if budget.coverage else rounding.coverage(probability)
        text = f"U is u times k = {rounding.coverage_factor(budget.k)}, which for {shape} covers {covered}. "
    return text if found is None else [text, Span("Monte Carlo", "monte-carlo"), _second_opinion(found)]


def _second_opinion(found: MonteCarlo) -> Span:
    if found.agrees and found.is_conclusive:
        return Span(" confirms the first-order interval.")
    simulated, linear = (high - low for low, high in (found.interval, found.first_order_interval))
    change = simulated / linear - 1 if linear else 0.0
    how = f"{rounding.significant(100 * abs(change))} % {'wider' if change > 0 else 'narrower'}"
    detail = f": its {rounding.percent(found.coverage)} interval is {how}." if abs(change) >= 0.001 else "."
    if not found.is_conclusive:
        return Span(f" needs more trials to judge first order{detail}")
    return Span(f" does not confirm first order{detail}", style="alert")


def traceability(index: Index) -> Iterator[Block]:
    drawn: set[int] = set()
    guide = (
        " Each box gives a quantity's own standard uncertainty, and the thicker its line, the more of the result's "
        "comes that way. A shaded box is declared in another file; a dashed line passes stages that are left out. "
        "A stage is opened once, and small contributions are left to the budgets."
    )
    charted = zip(index.dossier.results[:_MOST_CHARTED], index.budgets, strict=False)
    for number, (quantity, budget) in enumerate(charted):
        root = chain(index, quantity, drawn)
        caption = f"What {budget.name} rests on." + (" Stages drawn above are not opened again." if number else guide)
        figure = Figure(diagram.spreading(index, root), diagram.indented(index, root), caption)
        yield Fold(f"The chain of {budget.name}", [figure]) if number else figure
    yield from certificates.section(index)


def contributions(index: Index) -> Iterator[Block]:
    for number, budget in enumerate(index.budgets[:_MOST_CHARTED]):
        if not budget.u:
            yield Paragraph(f"To first order, nothing contributes to {budget.name}.")
            continue
        total = sum(bool(row.contribution) for row in budget.families)
        which = f"The {charts.BARS} largest of {total} sources" if total > charts.BARS else "The sources"
        caption = f"{which} in {budget.name}: each one's contribution by all routes, and its share of the variance."
        figure = Figure(charts.contributions(index, budget, WIDE), charts.contributions(index, budget, NARROW), caption)
        yield Fold(f"Contributions to {budget.name}", [figure]) if number else figure


def across_range(index: Index) -> Iterator[Block]:
    dossier = index.dossier
    for sweep in dossier.sweeps:
        steady = [name for name in sweep.points[0].budgets if sweep.is_steady(name)]
        for number, name in enumerate(name for name in sweep.points[0].budgets if name not in steady):
            figure, table = _range_figure(sweep, name), _range_table(sweep, name)
            summary = f"{name} across the range of {sweep.setting}"
            if number == 0:  # Only the first result's chart is open on a screen.
                yield from (*figure, Fold(f"Table of {summary}", [table]))
            else:
                yield Fold(summary, [*figure, table])
        if steady:
            yield Paragraph(f"The same across the range of {sweep.setting}: {', '.join(steady)}.", "note")
    yield from (Paragraph(text, "note" if dossier.sweeps else "") for text in dossier.sweep_notes)
    if not dossier.sweeps and not dossier.sweep_notes:
        yield Paragraph("The standard declares no setting with a range, so its budget holds at this one point.")


def _range_figure(sweep: Sweep, name: str) -> list[Block]:
    wide, narrow = (sweep_plot.across_range(sweep, name, width) for width in (WIDE, NARROW))
    caption = f"U of {name} against {sweep.setting}. Thin lines are the main lines of its budget, each times k."
    return [Figure(wide, narrow, caption)] if wide and narrow else []


def _range_table(sweep: Sweep, name: str) -> Table:
    headings, *rows = sweep_table.total_rows(sweep, name)
    return Table([Column(in_print(heading), ">", 1) for heading in headings], [Row(row) for row in rows[::2]])


def monte_carlo(index: Index) -> Iterator[Block]:
    simulated = [(budget, budget.monte_carlo) for budget in index.budgets if budget.monte_carlo]
    if simulated:
        yield Paragraph(
            f"{simulated[0][1].trials} trials with seed {index.dossier.seed} draw every source from its distribution "
            "and carry it through the equations themselves, without linearising them (JCGM 101)."
        )
    for budget, found in simulated:
        wide, narrow = (charts.histogram(budget, found, width) for width in (WIDE, NARROW))
        caption = f"The trials of {budget.name}, against the distribution that the first-order budget implies."
        rows = [Row([Cell(name), in_print(value)]) for name, value in cells.monte_carlo_summary(found)]
        blocks: list[Block] = [Figure(wide, narrow, caption)] if wide and narrow else []
        blocks.append(Table([Column("Figure", "<", 1), Column("Value", ">", 1)], rows))
        contradicts = found.is_conclusive and not found.agrees
        blocks.append(Paragraph(in_print(cells.verdict(found)), "alert" if contradicts else ""))
        yield Section("", "", budget.name, blocks, budget.description)
    yield from _trial_correlations(index)
    yield from map(Paragraph, index.dossier.monte_carlo_notes)


def _trial_correlations(index: Index) -> Iterator[Block]:
    budgets, rows = index.dossier.budgets, []
    for (first, second), r in budgets.correlations:
        found = budgets.results[first].monte_carlo
        if found and math.isfinite(drawn := found.correlations.get(second, math.nan)):
            rows.append(Row([f"{first} and {second}", rounding.to_place(r, -3), rounding.to_place(drawn, -3)]))
    if rows:
        columns = [Column("Results", "<", 3), Column("r, first order", ">"), Column("r, Monte Carlo", ">")]
        yield Section("", "", "Correlations between the results", [Table(columns, rows)])
