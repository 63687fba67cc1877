"""Expressions that were written out for each row of a table, folded back into what their author wrote."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from measurand.model.expression import Apply, Expression, Reference, children, walk, with_children

OVER_ROWS = " over rows"
"""Ends the operator of a folded function, which has one operand for each column. It is shown, and never computed."""
_REDUCTIONS = ("sum", "mean", "min", "max", "stdev")

RowsFrom = Callable[[int], int]
"""The length of the column that starts at this quantity, or zero if none does."""


@dataclass(frozen=True, slots=True)
class InRow(Reference):
    """A column's cell in any row. `quantity` is its first cell."""


def column_operands(call: Apply) -> list[Sequence[Expression]]:
    """The operands that may be the rows of a column, for each column that this function takes."""
    if call.operator in ("interpolate", "integrate"):
        rows = len(call.operands) // 2
        return [call.operands[-2 * rows : -rows], call.operands[-rows:]]
    return [call.operands] if call.operator in _REDUCTIONS else []


def folded(expression: Expression, rows_from: RowsFrom) -> Expression:
    if isinstance(expression, Apply):
        name, operands = expression.operator, expression.operands
        lead = int(name == "interpolate")
        runs = column_operands(expression)
        columns = [each for run in runs if (each := any_row(run, rows_from)) is not None]
        if runs and len(columns) == len(runs):
            return Apply(name + OVER_ROWS, tuple(folded(each, rows_from) for each in (*operands[:lead], *columns)))
    return with_children(expression, [folded(part, rows_from) for part in children(expression)])


def any_row(rows: Sequence[Expression], rows_from: RowsFrom) -> Expression | None:
    """The one expression that these are, in each row of a table in turn; or None if there is none."""
    form = _common(rows[0], rows[1], 1) if len(rows) > 1 else None
    if form is None:
        return None
    lengths = {rows_from(part.quantity) for part in walk(form) if isinstance(part, InRow)}
    is_whole = lengths == {len(rows)} and all(_common(rows[0], rows[n], n) == form for n in range(2, len(rows)))
    return form if is_whole else None


def _common(first: Expression, later: Expression, row: int) -> Expression | None:
    if first is later or first == later:
        return first
    if isinstance(first, Reference) and isinstance(later, Reference):
        return InRow(first.quantity) if later.quantity == first.quantity + row else None
    if type(first) is not type(later) or len(children(first)) != len(children(later)):
        return None
    if with_children(first, children(later)) != later:
        return None
    parts = [_common(a, b, row) for a, b in zip(children(first), children(later), strict=True)]
    return None if None in parts else with_children(first, [part for part in parts if part is not None])
