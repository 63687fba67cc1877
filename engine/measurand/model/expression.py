"""Expressions of a model: names are resolved, numbers are in SI, and the order of operations is the author's."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace

from measurand.model.fluid import FluidProperty


@dataclass(frozen=True, slots=True)
class Number:
    value: float
    text: str = ""
    """As the author wrote it, for typesetting."""


@dataclass(frozen=True, slots=True)
class Reference:
    """A quantity of the model, by its index."""

    quantity: int


@dataclass(frozen=True, slots=True)
class Local:
    """An argument or step of a function, an argument of a formula, or an unknown that is solved for."""

    name: str


@dataclass(frozen=True, slots=True)
class Fitted:
    """A number that a fit supplies once it is solved. Slots are negative, so they differ from quantities."""

    slot: int


@dataclass(frozen=True, slots=True)
class Apply:
    """An operator or built-in function.

    `sum` and `product` take any number of operands, and subtract a `neg` and divide by an `inv` among them.
    A column is one operand for each row: `stdev` takes one column, and `integrate` the xs and then the ys.
    `slope` takes two references, and is the first one's partial derivative in the second, as a value.
    """

    operator: str
    operands: tuple[Expression, ...]


@dataclass(frozen=True, slots=True)
class Call:
    """A declared function, by its index, or a property of a fluid."""

    function: int | FluidProperty
    operands: tuple[Expression, ...]


@dataclass(frozen=True, slots=True)
class Root:
    """The value of `unknown`, near `start`, at which `residual` is zero."""

    unknown: str
    residual: Expression
    start: Expression


@dataclass(frozen=True, slots=True)
class SystemRoot:
    """One of the values of `unknowns`, near `starts`, at which all of `residuals` are zero: that at `position`."""

    unknowns: tuple[str, ...]
    residuals: tuple[Expression, ...]
    starts: tuple[Expression, ...]
    position: int


Expression = Number | Reference | Local | Fitted | Apply | Call | Root | SystemRoot


def interpolation(x: Expression, xs: Sequence[Expression], ys: Sequence[Expression]) -> Apply:
    """Linear between two points or more, with the errors of all three.

    It has no value where x is outside the points, or where `xs` does not rise or fall throughout.
    """
    assert len(xs) == len(ys) > 1
    return Apply("interpolate", (x, *xs, *ys))


def children(expression: Expression) -> tuple[Expression, ...]:
    """The expressions directly inside this one. A new kind of node is added here and in `with_children`."""
    if isinstance(expression, Apply | Call):
        return expression.operands
    if isinstance(expression, Root):
        return expression.residual, expression.start
    if isinstance(expression, SystemRoot):
        return *expression.residuals, *expression.starts
    return ()


def with_children(expression: Expression, new: Iterable[Expression]) -> Expression:
    """The same node around other children, which are given in the order of `children`."""
    if isinstance(expression, Apply | Call):
        return replace(expression, operands=tuple(new))
    if isinstance(expression, Root):
        residual, start = new
        return Root(expression.unknown, residual, start)
    if isinstance(expression, SystemRoot):
        parts, count = tuple(new), len(expression.unknowns)
        return replace(expression, residuals=parts[:count], starts=parts[count:])
    return expression


def walk(expression: Expression) -> Iterator[Expression]:
    """Every part of an expression, from left to right."""
    pending = [expression]
    while pending:
        part = pending.pop()
        yield part
        pending.extend(reversed(children(part)))


def factors(expression: Expression) -> Iterator[Expression]:
    """The factors of a product, however it is bracketed. Any other expression is its own only factor."""
    if isinstance(expression, Apply) and expression.operator == "product":
        for operand in expression.operands:
            yield from factors(operand)
    else:
        yield expression


def functions_called(*expressions: Expression) -> Iterator[int]:
    """The index of the declared function in each call. Calls inside those functions are not followed."""
    for expression in expressions:
        for part in walk(expression):
            if isinstance(part, Call) and isinstance(part.function, int):
                yield part.function


def quantities_read(expression: Expression, read_by: Callable[[int], Iterable[int]] = lambda _: ()) -> Iterator[int]:
    """The index of each quantity that an expression reads. `read_by` gives those that a function reads by itself."""
    for part in walk(expression):
        if isinstance(part, Reference):
            yield part.quantity
        elif isinstance(part, Call) and isinstance(part.function, int):
            yield from read_by(part.function)


@dataclass(frozen=True, slots=True)
class Function:
    name: str
    arguments: tuple[str, ...]
    steps: tuple[tuple[str, Expression], ...]
    """Each after the steps that it reads."""
    returns: Expression
    description: str = ""

    @property
    def expressions(self) -> tuple[Expression, ...]:
        """Its steps, and then what it returns."""
        return (*(step for _, step in self.steps), self.returns)


@dataclass(frozen=True, slots=True)
class Formula:
    """An expression outside the measurement model, with arguments that are supplied when it is called."""

    arguments: tuple[str, ...]
    expression: Expression
    differentiated: int = 0
    """Slopes are wanted in this many of the first arguments and, if any, in the quantities that it reads."""
