"""Tables in a dossier. Each is printed once, and one row is worked through as the example of them all."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import TypeVar

from measurand.features.dossier.data import ShownTable
from measurand.features.dossier.index import Index
from measurand.model.budget import Budget
from measurand.model.columns import TableColumn
from measurand.report import column_table, rounding
from measurand.report.blocks import Block, Column, Paragraph, Row, Section, Table, in_print
from measurand.report.columns import counted

T = TypeVar("T")

_MOST_ROWS, _AT_EACH_END = 60, 10
_COLUMNS_ACROSS = 5


def example(cells: Sequence[T]) -> T:
    """The middle row, since a log often starts and ends at rest."""
    return cells[(len(cells) - 1) // 2]


def shown_rows(count: int) -> tuple[int, ...]:
    if count <= _MOST_ROWS:
        return tuple(range(count))
    return *range(_AT_EACH_END), example(range(count)), *range(count - _AT_EACH_END, count)


def _with_gaps(positions: Sequence[int], rows: Sequence[Row]) -> list[Row]:
    found = []
    for before, position, row in zip((-1, *positions), positions, rows, strict=False):
        found += [Row(["…"] * len(row.cells)), row] if position > before + 1 else [row]
    return found


def result(index: Index, quantity: int) -> Section:
    """A column that is a result."""
    cells = index.dossier.columns[quantity]
    first, positions = cells[0], shown_rows(len(cells))
    unit = "" if first.unit == "1" else f" ({in_print(first.unit)})"
    headings = (f"Estimate{unit}", f"u{unit}", "dof", "k", f"U{unit}")
    columns = [Column("Row", "<"), *(Column(heading, ">") for heading in headings)]
    rows = _with_gaps(positions, [Row(column_table.cell_line(cells[row])[: len(columns)]) for row in positions])
    rest = f" It has {len(cells)} rows, of which the ends and the middle are shown." * (len(positions) < len(cells))
    note = Paragraph(
        ["This dossier takes ", *index.to_quantity(quantity), " as the example of them all.", rest], "note"
    )
    return Section("", "", first.column, [Table(columns, rows), note], first.description)


def sections(index: Index) -> Iterator[Block]:
    for shown in index.dossier.tables:
        table = shown.table
        part = f", of which {len(shown.rows)} are shown" * (len(shown.rows) < len(table.rows))
        about = f"It has {counted(len(table.rows), 'row')}{part}. "
        about += "Each u is the standard uncertainty of the value on its left."
        grids = (_grid(shown, start) for start in range(0, len(shown.columns), _COLUMNS_ACROSS))
        label = index.tables[table.name]
        yield Section(label, label, table.name, [Paragraph(about, "note"), *grids], table.description)


def _grid(shown: ShownTable, start: int) -> Table:
    headings, texts = [Column("Row", "<", 0.6)], [[shown.table.rows[row] for row in shown.rows]]
    for column, cells in shown.columns[start : start + _COLUMNS_ACROSS]:
        headings.append(Column(_heading(shown, column), ">"))
        texts.append([_value(column, row, cell) for row, cell in zip(shown.rows, cells, strict=True)])
        if any(cell and cell.u for cell in cells):
            headings.append(Column("u", ">", 0.7))
            texts.append([rounding.significant(cell.u) if cell else "" for cell in cells])
    return Table(headings, _with_gaps(shown.rows, [Row(row) for row in zip(*texts, strict=True)]))


def _heading(shown: ShownTable, column: TableColumn) -> str:
    name = column.name.removeprefix(f"{shown.table.name}.")
    return f"{name} ({in_print(column.unit.text)})" if column.unit and column.unit.text != "1" else name


def _value(column: TableColumn, row: int, budget: Budget | None) -> str:
    if budget is None:
        return column.texts[row] if column.texts else "no value"
    return rounding.to_match(budget.value, budget.u)
