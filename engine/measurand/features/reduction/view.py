"""A reduction as blocks."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import IO

from measurand.features.reduction.data import Layout, ReducedRows, Summary
from measurand.model.mean import Mean
from measurand.report import budget_table, rounding, writing
from measurand.report.blocks import Block, Group, OnTerminal, Paragraph, Table, group, table
from measurand.report.budget_cells import SIMULATED
from measurand.report.columns import WIDTH, counted, headed

MOST_ROWS = 1000


class TableRows:
    """Keeps the first `most` rows as they are reduced, and at the end writes them and the mean of all as text."""

    def __init__(self, layout: Layout, stream: IO[bytes], width: int = WIDTH, most: int = MOST_ROWS) -> None:
        self._layout, self._stream, self._width, self._most = layout, stream, width, most
        self._rows: list[list[str]] = []
        self._marks: list[Paragraph] = []

    def add(self, rows: ReducedRows) -> None:
        marks = rows.marks()
        for row, line in enumerate(rows.lines[: self._most - len(self._rows)].tolist()):
            cells = [str(line), *(" ".join(texts[row].split()) for texts in rows.passed)]
            for each in rows.results.values():
                figures = (*rounding.pair(each.value[row], each.U[row]), rounding.coverage_factor(each.k[row]))
                cells += ("marked", "", "") if row in marks else figures
            self._rows.append(cells)
            if row in marks:
                self._marks.append(Paragraph(f"Line {line}: {marks[row]}", hanging=2))

    def finish(self, summary: Summary) -> None:
        self._stream.write(writing.render(self.report(summary), "text", self._width))

    def report(self, summary: Summary) -> Iterator[Block]:
        yield from self.rows(summary, "-o FILE.csv writes them all")
        yield from means(summary)

    def rows(self, summary: Summary, way_to_all: str) -> Iterator[Block]:
        layout = self._layout
        about = f"{layout.data}: {counted(summary.count, 'row')}"
        about += f", {summary.marked} marked" if summary.marked else ""
        about += f"; nominal values of {', '.join(layout.nominal)}" if layout.nominal else ""
        about += f" ({SIMULATED})" * summary.is_simulated
        yield group(budget_table.heading(layout.subject), Paragraph(about))
        if self._rows:
            yield self._table()
            if more := summary.count - len(self._rows):
                yield Paragraph(f"{counted(more, 'more row')}, not shown here: {way_to_all}.")
        yield Group(self._marks)

    def _table(self) -> Table:
        passed, results = self._layout.passed, self._layout.results
        headings = ["Line", *passed]
        for name, unit in results.items():
            headings += (headed(name, unit), "U", "k")
        # If the table is split to fit a terminal, a result stays beside its U and k.
        on_terminal = OnTerminal(runs_on=True, column_groups=[1] * len(passed) + [3] * len(results))
        return table(">" + "<" * len(passed) + ">>>" * len(results), self._rows, headings, on_terminal=on_terminal)


def means(summary: Summary) -> list[Group]:
    return [_mean(name, mean) for name, mean in summary.means.items()]


def _mean(name: str, mean: Mean) -> Group:
    value, unit, u, dof, k, expanded = mean.estimate

    def row(label: str, size: float) -> tuple[str, str]:
        return label, rounding.with_unit(rounding.significant(size), unit)

    stated = f"{name} = {rounding.stated(value, expanded, unit)}, k = {rounding.coverage_factor(k)}"
    rows = [
        row("Standard uncertainty", u),
        row("  from errors common to all rows", mean.u_common),
        row("  from errors that average down", mean.repeatability / math.sqrt(mean.count)),
        ("Degrees of freedom", rounding.degrees_of_freedom(dof)),
    ]
    if mean.count > 1:
        rows += (
            row("Declared repeatability of one row", mean.repeatability),
            row("Observed scatter (not added)", mean.scatter),
        )
    return group(Paragraph(f"Mean of {counted(mean.count, 'row')}: {stated}"), group(table("<<", rows), indent=2))
