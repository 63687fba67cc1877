"""The functions of whole columns: `sum`, `mean`, `min`, `max`, `count`, `stdev`, `integrate` and `interpolate`."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace
from itertools import pairwise

from measurand.diagnostics import error
from measurand.model.expression import Apply, Expression, Local, Number, interpolation, walk
from measurand.model.standard import Role
from measurand.model.unit import TEMPERATURE
from measurand.resolve import misreadings, temperature
from measurand.resolve.derived import already_derived, derived
from measurand.resolve.rows import in_every_row
from measurand.resolve.scope import Scope, TableDraft
from measurand.resolve.syntax import Syntax
from measurand.resolve.typed import Kind, Typed
from measurand.units import describe, si_unit

TypeIn = Callable[[Scope, Syntax], Typed]
"""Types a value or a condition in a view of the scope."""


@dataclass(frozen=True)
class _Argument:
    written: Syntax
    typed: Typed
    table: TableDraft | None
    cells: list[Expression]

    @property
    def doubts(self) -> tuple[Expression, ...]:
        return tuple(each for doubt in self.typed.doubts for each in in_every_row(doubt))


@dataclass(frozen=True)
class ColumnCall:
    scope: Scope
    call: Syntax
    type_in: TypeIn

    def typed(self) -> Typed:
        if self.call.word == "interpolate":
            return self._interpolated()
        if self.call.word == "integrate":
            return self._shared(self._integrated())
        argument = self._argument(self.call.operands[0])
        if argument.table is None and self.call.word in ("mean", "min", "max"):
            return replace(argument.typed, constant=None)
        return self._shared(self._reduced(argument))

    def _argument(self, written: Syntax, table: TableDraft | None = None) -> _Argument:
        view = self.scope.in_rows(table, has_bare_names=False)
        typed = self.type_in(view, written)
        if typed.kind is Kind.CONDITION and self.call.word != "count":
            raise error(f"'{written}' is a condition, not a value", written.location, "write if(condition, a, b)")
        assert view.rows is not None
        if view.rows.table is not None:
            self.scope.model.count_operations(typed.expression, len(view.rows.table.rows), written.location)
        return _Argument(written, typed, view.rows.table, in_every_row(typed.expression))

    def _require_rows(self, argument: _Argument, fewest: int) -> None:
        name, written, table = self.call.word, argument.written, argument.table
        if table is None or len(argument.cells) != len(table.rows):
            raise error(f"{name} takes a column, and '{written}' is one value", written.location, "name a column")
        if len(table.rows) < fewest:
            raise error(f"{name} needs {fewest} rows or more, and '{table.name}' has one", written.location)

    def _reduced(self, argument: _Argument) -> Typed:
        name, typed, cells = self.call.word, argument.typed, tuple(argument.cells)
        self._require_rows(argument, 2 if name == "stdev" else 1)
        if name == "count" and typed.kind is Kind.CONDITION:
            return Typed(Apply("sum", tuple(Apply("if", (cell, Number(1.0), Number(0.0))) for cell in cells)))
        if name == "count":
            return Typed(Number(float(len(cells)), f"count({argument.written})"), constant=float(len(cells)))
        if name == "stdev":
            kind = Kind.DIFFERENCE if typed.dimension == TEMPERATURE else Kind.PLAIN
            return Typed(Apply(name, cells), typed.dimension, kind, written_in=typed.written_in)
        if name == "sum":
            temperature.as_magnitude(self.scope.model, typed, argument.written)
            is_difference = typed.kind in (Kind.DIFFERENCE, Kind.CELSIUS)
            kind = Kind.DIFFERENCE if is_difference else Kind.PLAIN
            return Typed(Apply(name, cells), typed.dimension, kind, written_in=typed.written_in)
        return Typed(Apply(name, cells), typed.dimension, typed.kind, None, argument.doubts, typed.written_in)

    def _pair(self, first: Syntax, second: Syntax) -> tuple[_Argument, _Argument]:
        """Two columns of one table, with two rows or more."""
        left = self._argument(first)
        self._require_rows(left, 2)
        right = self._argument(second, left.table)
        self._require_rows(right, 2)
        return left, right

    def _integrated(self) -> Typed:
        ys, xs = self._pair(*self.call.operands)
        model = self.scope.model
        temperature.as_magnitude(model, ys.typed, ys.written)
        if not self._check_order(xs, may_repeat=True) and not _reads_locals(xs.typed.expression):
            ways = (Apply("and", tuple(Apply(way, pair) for pair in pairwise(xs.cells))) for way in ("le", "ge"))
            refusal = error(f"'{xs.written}' must rise or fall throughout", xs.written.location, "sort the rows")
            model.require(Apply("or", tuple(ways)), refusal.diagnostics[0])
        return Typed(Apply("integrate", (*xs.cells, *ys.cells)), ys.typed.dimension * xs.typed.dimension)

    def _interpolated(self) -> Typed:
        written = self.call.operands[0]
        x = self.type_in(self.scope, written)
        xs, ys = self._pair(*self.call.operands[1:])
        if x.kind is Kind.CONDITION:
            raise error(f"'{written}' is a condition, not a value", written.location, "write if(condition, a, b)")
        if x.dimension != xs.typed.dimension and not x.is_bare_zero:
            message = f"'{written}' is {describe(x.dimension)}, but '{xs.written}' is {describe(xs.typed.dimension)}"
            raise error(message, written.location, "write interpolate(x, xs, ys), with x in the dimension of xs")
        temperature.common_kind([x, xs.typed], self.call)
        misreadings.common_unit([x, xs.typed], self.call)
        units = x.written_in, xs.typed.written_in
        misreadings.question_gas_state(self.scope.model.findings, units, f"'{self.call}'", self.call.location)
        self._check_order(xs, may_repeat=False)
        expression = interpolation(x.expression, xs.cells, ys.cells)
        return Typed(expression, ys.typed.dimension, ys.typed.kind, None, ys.doubts, ys.typed.written_in)

    def _check_order(self, xs: _Argument, may_repeat: bool) -> bool:
        """Point at the first cell that is out of order. Returns whether the values are known, so that it could."""
        column = self.scope.column(xs.written.word) if xs.written.kind == "name" else None
        if column is None or not column.values:
            return False
        steps = [after - before for before, after in pairwise(column.values)]
        rises = sum((step > 0) - (step < 0) for step in steps) >= 0
        for row, step in enumerate(steps, 1):
            if (step < 0 if rises else step > 0) or (step == 0 and not may_repeat):
                raise error(
                    f"'{column.name}' must rise or fall throughout for {self.call.word}, "
                    f"but {column.texts[row]} follows {column.texts[row - 1]}",
                    column.place_of(row),
                    "sort the rows" if step else "keep one row for each value",
                )
        return True

    def _shared(self, typed: Typed) -> Typed:
        """What every row reads, as the mean in `x - mean(x)`, is computed once, as a quantity of its own."""
        scope, call = self.scope, self.call
        if scope.rows is None or typed.constant is not None or _reads_locals(typed.expression):
            return typed
        text = " ".join(call.origin.text[call.start : call.end].split())
        name = f"{scope.within.name}.{text}" if scope.within else scope.qualified(text)
        unit = typed.written_in or si_unit(typed.dimension)
        if typed.kind is not Kind.CELSIUS:
            unit = unit.for_differences()
        shared = already_derived(scope, name) or derived(scope, name, call.location, Role.EQUATION, typed, unit, text)
        return shared.reference()


def _reads_locals(expression: Expression) -> bool:
    return any(isinstance(part, Local) for part in walk(expression))
