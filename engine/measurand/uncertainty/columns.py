"""What keeps a budget short, and its cost linear, where a model has tables."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from typing import TypeVar

from measurand.diagnostics import error
from measurand.model import limits
from measurand.model.columns import TableColumn, cell_name
from measurand.model.standard import Model, Result

T = TypeVar("T")

_PROBED_CELLS = 20


def gathered(items: Iterable[T], name_of: Callable[[T], str]) -> list[tuple[str, list[T]]]:
    """Items of one name together, where the first of them stood. An item with an empty name stays by itself."""
    groups: dict[str | int, list[T]] = {}
    for position, item in enumerate(items):
        groups.setdefault(name_of(item) or position, []).append(item)
    return [(name if isinstance(name, str) and len(group) > 1 else "", group) for name, group in groups.items()]


def whole_columns(model: Model, quantities: Iterable[int]) -> dict[str, TableColumn]:
    """The columns of which every cell is among these quantities."""
    counts = Counter(model.quantities[index].column for index in quantities)
    columns = (column for table in model.tables for column in table.columns)
    return {column.name: column for column in columns if column.cells and counts[column.name] == len(column.cells)}


def column_results(model: Model, name: str) -> list[Result]:
    """A result for each cell of the column with this name, if there is one. Declared results keep their entry."""
    declared = {result.quantity: result for result in model.results}
    for table in model.tables:
        for column in table.columns:
            if column.name == name and column.unit is not None:
                own = (
                    Result(cell_name(name, row), cell, column.unit, column.location)
                    for row, cell in zip(table.rows, column.cells, strict=True)
                )
                return [replace(declared.get(each.quantity, each), name=each.name, column=name) for each in own]
    return []


def with_correlations(results: Sequence[Result]) -> list[Result]:
    """The results whose correlations are given: all but the cells of long columns."""
    rows = Counter(result.column for result in results)
    return [result for result in results if not result.column or rows[result.column] <= limits.CORRELATED_CELLS]


def probed(results: Sequence[Result]) -> set[str]:
    """The results that are searched for curvature, which costs the whole model each time.

    A column's cells have one equation, so some that are evenly spread stand for the rest.
    """
    names: set[str] = set()
    for _, cells in gathered(results, lambda result: result.column):
        stride = math.ceil(len(cells) / _PROBED_CELLS)
        names.update(cell.name for cell in (*cells[::stride], cells[-1]))
    return names


def limit_columns(results: Sequence[Result], reached_by: Callable[[int], int]) -> None:
    """Refuse a column whose cells each depend on so many quantities that their budgets would not end."""
    for name, cells in gathered(results, lambda result: result.column):
        if name and len(cells) * reached_by(cells[0].quantity) > limits.COLUMN_TERMS:
            message = f"the budgets of the cells of '{name}' are together past the limit of {limits.COLUMN_TERMS} terms"
            raise error(message, cells[0].location, f"report one cell, as {cells[0].name}, or a sum or mean")
