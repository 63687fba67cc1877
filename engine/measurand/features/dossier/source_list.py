"""Every source, with its size, its evidence, where it acts, and what it does to each result."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Hashable, Iterator

from measurand.features.dossier import left_out, stages
from measurand.features.dossier.index import Index, linked, sized
from measurand.model.budget import Budget, InputRow
from measurand.model.standard import Sharing
from measurand.report import budget_cells as cells
from measurand.report import rounding
from measurand.report.blocks import Block, Cell, Column, Paragraph, Row, Span, Table, Text, in_print, joined
from measurand.report.columns import counted

_MOST_RESULT_COLUMNS = 2
_REACH = {
    Sharing.CORRELATED: "Common to all of the sensor's readings",
    Sharing.PER_OCCASION: "Common to the sensor's readings on one occasion",
}
_GUIDE = (
    ", in the order of its largest share in any result. A result's sensitivity is per unit of "
    "the source's u, so that their product is the contribution beside it, by all routes together. A source that acts "
    "on several quantities has its u given for the first."
)


def section(index: Index) -> Iterator[Block]:
    if not index.listed:
        yield Paragraph("No source of uncertainty reaches a result.")
        return
    budgets = index.budgets[:_MOST_RESULT_COLUMNS]
    found = [{name: row.contribution for name, row in index.contributions(budget).items()} for budget in budgets]
    columns = [Column("Source", "<", 40), Column("u", ">", 13), Column("Distribution", "<", 11)]
    columns += [Column("Type", "<", 5), Column("dof", ">", 6)]
    for budget in budgets:
        columns += [Column(_sensitivity_heading(budget), ">", 13), Column(f"In {budget.name}", ">", 12)]
    rows: list[Row] = []
    firsts: dict[Hashable, str] = {}
    members = Counter(source.family for source in index.model.sources)
    others = _in_other_results(index)
    reach = Counter(each.source for q in index.dossier.reached for each in index.model.quantities[q].components)
    for number, label in index.listed.items():
        source, (_, line) = index.model.sources[number], index.owners[number][0]
        size, unit = _size(line.row)
        name = index.source_name(number)
        u = "by row" if line.row.rows else in_print(rounding.with_unit(rounding.significant(abs(size), 3), unit))
        *stated, evidence = stages.provenance(index, line)
        notes: list[Text] = [source.description, *stated, evidence, _REACH.get(source.sharing, "")]
        if source.family:
            notes.append(f"Stands for {counted(members[source.family], 'source')}, of which {source.name} is described")
        # Copies of a file repeat its sources. Only the first is described in full.
        first = firsts.setdefault((source.location, u, line.size), label)
        if first != label:
            notes = [["Like ", Span(first, first), ", but a separate error"], evidence]
        owners = joined((_owner(index, stage.quantity) for stage, _ in index.owners[number]), "; ")
        is_partial = index.dossier.is_abridged and reach[number] > len(index.owners[number])
        notes.append(["Acts on ", f"{reach[number]} quantities, among them " * is_partial, *owners])
        notes.append(joined(others.get(name, ()), most=4))
        figures = [u, source.distribution, source.type, stages.dof_text(source.dof)]
        for budget, contributions in zip(budgets, found, strict=True):
            figures += _effect(budget, contributions.get(name, 0.0), math.nan if source.family else size)
        labelled = Cell([Span(f"{label}\u00a0 ", style="label"), name])
        rows.append(Row([labelled, *figures], label, note=joined(notes, " · ")))
    yield from (Paragraph(_which(index) + _GUIDE, "note"), Table(columns, rows))
    yield from left_out.sources(index, budgets)


def _which(index: Index) -> str:
    if index.dossier.is_abridged:
        return "Each of the largest elementary errors, and each that a budget above shows"
    return "Every elementary error" + " of the results that are explained" * bool(index.dossier.other_results)


def _size(row: InputRow) -> tuple[float, str]:
    """A source's u in the unit that its author chose. It is negative for a gain error on a negative value."""
    u, unit = row.u_as_written or (row.u, row.unit)
    return math.copysign(u, row.contribution), unit


def _scale(budget: Budget) -> tuple[str, float]:
    """The unit in which a result's contributions are listed, and its size in the result's own unit."""
    if (like := cells.relative_scale(budget)) is None:
        return in_print(budget.unit), 1.0
    unit, fraction = rounding.relative_unit(like)
    return unit, fraction * abs(budget.value)


def _sensitivity_heading(budget: Budget) -> str:
    return f"Sensitivity ({_scale(budget)[0]} per unit)".replace("(1 per", "(per")


def _effect(budget: Budget, contribution: float, size: float) -> tuple[str, str]:
    """A result's sensitivity to a source, and the source's contribution. A family of sources has no one sensitivity."""
    if not contribution:
        return "0" if size else "", "0"
    has_one_size = bool(size) and math.isfinite(size)
    sensitivity = cells.signed_exactly(contribution / size / _scale(budget)[1]) if has_one_size else ""
    return sensitivity, sized(budget, abs(contribution))


def _in_other_results(index: Index) -> dict[str, list[str]]:
    """By source, its contribution to each result that has no column, where that has a share worth printing."""
    found: dict[str, list[str]] = {}
    for budget in index.budgets[_MOST_RESULT_COLUMNS:]:
        for name, row in index.contributions(budget).items():
            if row.share >= 0.0005:
                found.setdefault(name, []).append(f"{sized(budget, abs(row.contribution))} in {budget.name}")
    return found


def _owner(index: Index, quantity: int) -> Text:
    """Link to a quantity's budget or, if it has none of its own, to every budget that reads it."""
    if column := index.model.quantities[quantity].column:
        return linked(column, index.table_of[column])
    if index.dossier.alike[quantity] in index.labels:
        return index.to_quantity(quantity)
    readers = joined(map(index.to_quantity, index.readers[quantity]))
    return [index.model.quantities[quantity].name, ", read by " * bool(readers), *readers]
