"""Expressions that hold for every row of a table: each is typed once, and then written out for each row."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

from measurand.model.expression import Expression, Reference, children, walk, with_children


@dataclass(frozen=True, slots=True)
class EachCell(Reference):
    """A column's cell in whichever row is at hand. It never reaches a model.

    `quantity` is the first row's cell, and the others follow it without a gap.
    """

    rows: int


def row_writer(expression: Expression) -> Callable[[int], Expression]:
    """Gives the expression as it is in a row, counted from 0. All rows share the parts that hold no column."""
    return _writer(expression) or (lambda _: expression)


def _writer(expression: Expression) -> Callable[[int], Expression] | None:
    if isinstance(expression, EachCell):
        first = expression.quantity
        return lambda row: Reference(first + row)
    parts = [(part, _writer(part)) for part in children(expression)]
    if not any(write for _, write in parts):
        return None
    return lambda row: with_children(expression, [write(row) if write else part for part, write in parts])


def in_every_row(expression: Expression) -> list[Expression]:
    """The expression once for each row of its columns; or once only, if it holds none."""
    rows = next((part.rows for part in walk(expression) if isinstance(part, EachCell)), 1)
    return list(map(row_writer(expression), range(rows)))
