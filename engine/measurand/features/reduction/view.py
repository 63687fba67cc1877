"""A reduction for the terminal."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import IO

from measurand.features.reduction.data import Layout, ReducedRows, Summary
from measurand.model.mean import Mean
from measurand.report import budget_table, rounding
from measurand.report.budget_cells import SIMULATED
from measurand.report.columns import RULE, WIDTH, counted, paragraph, table

MOST_ROWS = 1000


class TableRows:
    """The first `most` rows, and the mean of all. Columns that do not fit side by side go in a further table."""

    def __init__(self, layout: Layout, stream: IO[bytes], width: int = WIDTH, most: int = MOST_ROWS) -> None:
        self._layout, self._stream, self._width, self._most = layout, stream, width, most
        self._rows: list[list[str]] = []
        self._marks: list[str] = []

    def add(self, rows: ReducedRows) -> None:
        marks = rows.marks()
        for row, line in enumerate(rows.lines[: self._most - len(self._rows)].tolist()):
            cells = [str(line), *(" ".join(texts[row].split()) for texts in rows.passed)]
            for each in rows.results.values():
                figures = (*rounding.pair(each.value[row], each.U[row]), rounding.coverage_factor(each.k[row]))
                cells += ("marked", "", "") if row in marks else figures
            self._rows.append(cells)
            if row in marks:
                self._marks += paragraph(f"Line {line}: {marks[row]}", self._width, hanging=2)

    def finish(self, summary: Summary) -> None:
        layout, width = self._layout, self._width
        about = f"{layout.data}: {counted(summary.count, 'row')}" + (
            f", {summary.marked} marked" * bool(summary.marked)
        )
        about += f"; nominal values of {', '.join(layout.nominal)}" if layout.nominal else ""
        about += f" ({SIMULATED})" * summary.is_simulated
        blocks = [[budget_table.heading(layout.subject, width), *paragraph(about, width)], *self._tables()]
        if self._rows and (more := summary.count - len(self._rows)):
            blocks.append(
                paragraph(f"{counted(more, 'more row')}, not shown here: -o FILE.csv writes them all.", width)
            )
        blocks += [self._marks, *(mean_lines(name, mean, width) for name, mean in summary.means.items())]
        self._stream.write(("\n\n".join("\n".join(block) for block in blocks if block) + "\n").encode(errors="replace"))

    def _tables(self) -> list[list[str]]:
        if not self._rows:
            return []
        passed = len(self._layout.passed)
        header = ["Line", *self._layout.passed]
        for name, unit in self._layout.results.items():
            header += (name if unit == "1" else f"{name} [{unit}]", "U", "k")
        rows = [header, *self._rows]
        sizes = [2 + max(len(row[column]) for row in rows) for column in range(len(header))]
        groups: list[Sequence[int]] = [[n] for n in range(1, 1 + passed)]
        groups += (range(n, n + 3) for n in range(1 + passed, len(header), 3))
        pages = [[0]]
        for group in groups:
            if len(pages[-1]) > 1 and sum(sizes[column] for column in (*pages[-1], *group)) > self._width + 2:
                pages.append([0])
            pages[-1] += group
        tables = []
        for page in pages:
            first, *body = ([row[column] for column in page] for row in rows)
            align = "".join("<" if 0 < column <= passed else ">" for column in page)
            tables.append(table([first, RULE, *body], align, max(self._width, sum(sizes[c] for c in page))))
        return tables


def mean_lines(name: str, mean: Mean, width: int = WIDTH) -> list[str]:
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
    return [*paragraph(f"Mean of {counted(mean.count, 'row')}: {stated}", width), *table(rows, "<<", width, indent=2)]
