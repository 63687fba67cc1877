"""What the dossier of a very large standard says of the parts that it does not show."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence

from measurand.features.dossier.index import Index
from measurand.model.budget import Budget
from measurand.report import column_table, rounding
from measurand.report.blocks import Block, Column, Fold, Paragraph, Row, Table, in_print
from measurand.report.columns import counted


def stages(index: Index) -> Iterator[Block]:
    if index.dossier.is_abridged:
        yield Paragraph(
            f"This dossier is abridged. Its figures rest on all {len(index.dossier.reached)} quantities, but it shows "
            "only the stages and sources that contribute most. The standard's workbook lists every source with its "
            "evidence, and measurand budget --of NAME gives any stage."
        )


def results(index: Index) -> Iterator[Block]:
    if others := index.dossier.other_results:
        columns = [Column("Result", "<", 2), *(Column(name, ">") for name in ("Estimate", "u", "dof", "k", "U"))]
        rows = [Row([each.name, *column_table.cell_line(each)[1:], in_print(each.unit)]) for each in others]
        yield Paragraph(f"Only the first {len(index.budgets)} results are judged and explained; --of chooses others.")
        yield Fold(f"The other {len(others)} results", [Table([*columns, Column("Unit", "<")], rows)])


def sources(index: Index, budgets: Sequence[Budget]) -> Iterator[Block]:
    for budget in budgets if index.dossier.is_abridged else ():
        if shares := [row.share for name, row in index.contributions(budget).items() if name not in index.named]:
            yield Paragraph(
                f"Not listed: {counted(len(shares), 'further source')} of {budget.name}, whose shares of its variance "
                f"add up to {rounding.share(math.fsum(shares))} %."
            )
