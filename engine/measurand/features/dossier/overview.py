"""The sections that show a result as pictures: its chain, its contributions and Monte Carlo."""

from __future__ import annotations

import math
from collections.abc import Iterator

from measurand.features.dossier import certificates, charts, diagram
from measurand.features.dossier.chain import chain
from measurand.features.dossier.index import Index
from measurand.features.dossier.verdict import ALLOWANCE
from measurand.report import budget_cells as cells
from measurand.report import rounding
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
    Table,
    in_print,
)
from measurand.report.drawing import NARROW, PAGE

_MOST_CHARTED = 12
_HOW_JUDGED = (
    f"The stated U holds if the U that the trials call for is no more than {100 * ALLOWANCE:g} % larger, the most that "
    "rounding may take from it (EA-4/02). A k of 3 is read as 99 % coverage, and any other as 95 % unless a coverage "
    "is declared. The test of JCGM 101, clause 8, is stricter, and is of the first-order interval, not the stated one."
)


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
    if fluids := index.dossier.fluids:
        models = "; ".join(f"{each.fluid}, {each.gives.lower()}: {each.publication}" for each in fluids)
        exact = "They are taken as exact, except where a source declares their error."
        yield Paragraph(
            [Span("Fluid properties", "fluids"), f" come from {fluids[0].library}. {models}. {exact}"], "note"
        )


def contributions(index: Index) -> Iterator[Block]:
    for number, budget in enumerate(index.budgets[:_MOST_CHARTED]):
        if not budget.u:
            yield Paragraph(f"To first order, nothing contributes to {budget.name}.")
            continue
        total = sum(bool(row.contribution) for row in budget.families)
        which = f"The {charts.BARS} largest of {total} sources" if total > charts.BARS else "The sources"
        caption = f"{which} in {budget.name}: each one's contribution by all routes, and its share of the variance."
        figure = Figure(charts.contributions(index, budget, PAGE), charts.contributions(index, budget, NARROW), caption)
        yield Fold(f"Contributions to {budget.name}", [figure]) if number else figure


def monte_carlo(index: Index) -> Iterator[Block]:
    simulated = [(budget, budget.monte_carlo) for budget in index.budgets if budget.monte_carlo]
    if simulated:
        yield Paragraph(
            f"{_grouped(simulated[0][1].trials)} trials with seed {index.dossier.seed} draw every source from its "
            "distribution and carry it through the equations themselves, without linearising them (JCGM 101)."
        )
        yield Paragraph(_HOW_JUDGED, "note")
    for budget, found in simulated:
        wide, narrow = (charts.histogram(budget, found, width) for width in (PAGE, NARROW))
        caption = f"The trials of {budget.name}, against the distribution that the first-order budget implies."
        rows = [Row([Cell(name), in_print(value)]) for name, value in cells.monte_carlo_summary(found)]
        if found.stated and math.isfinite(found.stated.needed) and math.isfinite(budget.U):
            needed = f"U that covers {rounding.percent(found.stated.probability)} of the trials"
            for name, size in (("Stated U", budget.U), (needed, found.stated.needed)):
                rows.append(Row([name, in_print(rounding.with_unit(rounding.significant(size, 3), budget.unit))]))
        blocks: list[Block] = [Figure(wide, narrow, caption)] if wide and narrow else []
        blocks.append(Table([Column("Figure", "<", 1), Column("Value", ">", 1)], rows))
        blocks.append(Paragraph(in_print(cells.verdict(found, advice="")), "note"))
        yield Section("", "", budget.name, blocks, budget.description)
    yield from _trial_correlations(index)
    yield from map(Paragraph, index.dossier.monte_carlo_notes)


def _grouped(count: int) -> str:
    return f"{count:,}".replace(",", "\u00a0") if count >= 10_000 else str(count)


def _trial_correlations(index: Index) -> Iterator[Block]:
    budgets, rows = index.dossier.budgets, []
    for (first, second), r in budgets.correlations:
        found = budgets.results[first].monte_carlo
        if found and math.isfinite(drawn := found.correlations.get(second, math.nan)):
            rows.append(Row([f"{first} and {second}", rounding.to_place(r, -3), rounding.to_place(drawn, -3)]))
    if rows:
        columns = [Column("Results", "<", 3), Column("r, first order", ">"), Column("r, Monte Carlo", ">")]
        yield Section("", "", "Correlations between the results", [Table(columns, rows)])
