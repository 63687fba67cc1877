"""The tables of a standard. Each cell of numbers is an ordinary quantity; these say which belong together."""

from __future__ import annotations

from dataclasses import dataclass

from measurand.diagnostics import Location
from measurand.model.unit import Unit


@dataclass(frozen=True, slots=True)
class TableColumn:
    name: str
    """In full, as `bank.Cd`. An equation that gives a value for each row keeps its own name."""
    location: Location
    unit: Unit | None
    """None for a column of text."""
    cells: tuple[int, ...]
    """The quantity in each row; none for a column of text."""
    texts: tuple[str, ...] = ()
    description: str = ""


@dataclass(frozen=True, slots=True)
class Table:
    name: str
    location: Location
    rows: tuple[str, ...]
    """Their names, which are 1, 2, 3 unless the author gives others."""
    columns: tuple[TableColumn, ...]
    file: int = 0
    """Index in `Model.files`."""
    description: str = ""


def cell_name(column: str, row: str) -> str:
    return f"{column}[{row}]"


def split_cell_name(name: str) -> tuple[str, str, str]:
    """The column, the row and what follows them: `bank.Cd`, `B` and `.point`. The row is empty if there is none."""
    column, _, rest = name.partition("[")
    row, _, ending = rest.partition("]")
    return column.rstrip(), row.strip(), ending


def row_position(rows: tuple[str, ...], row: str) -> int | None:
    """Where a row stands, from its name or its number. Where rows are named by numbers, a number is only a name."""
    is_number = row.isascii() and row.isdigit() and len(row) < 10
    is_in_table = is_number and 1 <= int(row) <= len(rows)
    if is_in_table and rows[int(row) - 1] == row:
        return int(row) - 1
    if row in rows:
        return rows.index(row)
    return int(row) - 1 if is_in_table and not any(name.isdigit() for name in rows) else None
