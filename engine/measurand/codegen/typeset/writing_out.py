"""Short functions written out where they are called, so that a reader sees g/A and not the slope of a function."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from itertools import islice

from measurand.model.expression import (
    Call,
    Expression,
    Function,
    Local,
    Root,
    SystemRoot,
    children,
    quantities_read,
    walk,
    with_children,
)

_SHORT = 40
"""Parts of an expression."""


def is_longer(expression: Expression, parts: int) -> bool:
    return next(islice(walk(expression), parts, None), None) is not None


class Functions:
    def __init__(self, functions: Sequence[Function]) -> None:
        self._functions = functions
        self._bodies: dict[int, Expression | None] = {}
        self._reads: dict[int, tuple[int, ...]] = {}

    def reads(self, index: int) -> tuple[int, ...]:
        """The quantities that a function sees without being passed them."""
        if index not in self._reads:
            bodies = self._functions[index].expressions
            self._reads[index] = tuple(dict.fromkeys(read for body in bodies for read in self.quantities_in(body)))
        return self._reads[index]

    def quantities_in(self, expression: Expression) -> list[int]:
        return list(quantities_read(expression, self.reads))

    def written_out(self, expression: Expression, names: Mapping[str, Expression]) -> Expression:
        if isinstance(expression, Local):
            return names.get(expression.name, expression)
        if isinstance(expression, Root | SystemRoot):
            return expression  # Its unknown could take the place of an argument that has the same name.
        operands = tuple(self.written_out(operand, names) for operand in children(expression))
        if isinstance(expression, Call) and isinstance(expression.function, int):
            body, arguments = self._body(expression.function), self._functions[expression.function].arguments
            whole = body and self.written_out(body, dict(zip(arguments, operands, strict=True)))
            if whole and not is_longer(whole, 2 * _SHORT):
                return whole
        return with_children(expression, operands)

    def _body(self, index: int) -> Expression | None:
        if index not in self._bodies:
            self._bodies[index] = self._short_body(self._functions[index])
        return self._bodies[index]

    def _short_body(self, function: Function) -> Expression | None:
        names: dict[str, Expression] = {}
        for name, step in (*function.steps, ("", function.returns)):
            names[name] = self.written_out(step, names)
            if isinstance(step, Root | SystemRoot) or is_longer(names[name], _SHORT):
                return None
        return names[""]
