"""Says which rows of two versions of a table are the same row, and words those that are added or removed."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from difflib import SequenceMatcher

from measurand.diagnostics import listed
from measurand.model.columns import Table, TableColumn
from measurand.model.expression import Number
from measurand.model.standard import Model, Role

_MOST_ROWS_QUOTED = 4


@dataclass(frozen=True)
class TablePair:
    old: Table
    new: Table
    rows: tuple[tuple[int, int], ...]
    """The positions, on both sides, of the rows that both have."""
    removed: str
    added: str
    """In words, the rows that only one has, and those whose text differs."""

    def cells(self) -> Iterator[tuple[int, int]]:
        for old, new in _common_columns(self.old, self.new):
            if old.unit and new.unit and old.unit.dimension == new.unit.dimension:
                yield from ((old.cells[before], new.cells[after]) for before, after in self.rows)


def table_pairs(old: Model, new: Model) -> list[TablePair]:
    earlier, found = {table.name: table for table in old.tables}, []
    for after in new.tables:
        if before := earlier.get(after.name):
            rows = _same_rows(old, before, new, after)
            # Text is no quantity, but it can put a row into another group.
            texts = [(a.texts, b.texts) for a, b in _common_columns(before, after) if a.texts and b.texts]
            alike = [(was, now) for was, now in rows if all(a[was] == b[now] for a, b in texts)]
            removed = _other_rows(old, before, {position for position, _ in alike})
            added = _other_rows(new, after, {position for _, position in alike})
            found.append(TablePair(before, after, rows, removed, added))
    return found


def _common_columns(old: Table, new: Table) -> list[tuple[TableColumn, TableColumn]]:
    earlier = {column.name: column for column in old.columns}
    return [(earlier[column.name], column) for column in new.columns if column.name in earlier]


def _is_numbered(table: Table) -> bool:
    return all(name == str(number) for number, name in enumerate(table.rows, 1))


def _same_rows(old: Model, before: Table, new: Model, after: Table) -> tuple[tuple[int, int], ...]:
    """Rows go by their names. Numbers shift when a row is added or removed, so those rows go by their contents."""
    if not (_is_numbered(before) and _is_numbered(after)):
        positions = {name: position for position, name in enumerate(before.rows)}
        named = tuple((positions[name], position) for position, name in enumerate(after.rows) if name in positions)
        if named:
            return named
    if len(before.rows) == len(after.rows):
        return tuple((row, row) for row in range(len(after.rows)))
    columns = _common_columns(before, after)
    first = [tuple(_content(old, column, row) for column, _ in columns) for row in range(len(before.rows))]
    second = [tuple(_content(new, column, row) for _, column in columns) for row in range(len(after.rows))]
    runs = SequenceMatcher(None, first, second).get_opcodes()
    return tuple(pair for _, a, b, c, d in runs for pair in zip(range(a, b), range(c, d), strict=False))


def _content(model: Model, column: TableColumn, row: int) -> str:
    if not column.cells:
        return column.texts[row]
    cell = model.quantities[column.cells[row]]
    return f"{cell.expression.value:.12g}" if isinstance(cell.expression, Number) else ""


def _other_rows(model: Model, table: Table, kept: set[int]) -> str:
    def quoted(row: int) -> str:
        cells = []
        for column in table.columns:
            cell = model.quantities[column.cells[row]] if column.cells else None
            if cell is None or cell.role is not Role.EQUATION:
                name = column.name.removeprefix(f"{table.name}.")
                cells.append(f"{name} = {cell.text if cell else column.texts[row]}")
        return f"row {table.rows[row]} ({', '.join(cells)})"

    return listed((quoted(row) for row in range(len(table.rows)) if row not in kept), _MOST_ROWS_QUOTED)
