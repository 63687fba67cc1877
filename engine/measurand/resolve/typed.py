"""An expression with its dimension and its kind."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from enum import Enum, auto

from measurand.diagnostics import Location, error
from measurand.model.expression import Apply, Expression, Local
from measurand.model.unit import DIMENSIONLESS, Dimension, Unit
from measurand.units import describe


class Kind(Enum):
    """Every temperature is held in kelvin. Its kind says what may be done with it."""

    PLAIN = auto()
    CONDITION = auto()
    CELSIUS = auto()
    """Declared on a scale whose zero is not absolute zero."""
    ABSOLUTE = auto()
    """In kelvin, and plainly a temperature."""
    DIFFERENCE = auto()
    SMALL = auto()
    """In kelvin, and so small that beside a Celsius temperature it can only be a correction."""


@dataclass(frozen=True, slots=True)
class Typed:
    expression: Expression
    dimension: Dimension = DIMENSIONLESS
    kind: Kind = Kind.PLAIN
    constant: float | None = None
    """The value, where it follows from numbers alone."""
    doubts: tuple[Expression, ...] = ()
    """Each x of a `t - x`, with t in degC and x in K, that could be a correction or another temperature.

    Only its value tells which, and so whether the whole is a temperature or a difference.
    """
    written_in: Unit | None = None
    """The unit that its author thinks of it in. A sum keeps it, and a product does not."""
    bare_factors: tuple[float, ...] = ()
    """If it is a product, the constants in it that could be meant to convert a unit."""

    @property
    def is_bare_zero(self) -> bool:
        """Zero is the same in every unit."""
        return self.constant == 0 and self.dimension == DIMENSIONLESS


def expect(typed: Typed, dimension: Dimension, what: str, place: Location, suggestion: str = "") -> None:
    """Refuse a value that does not have this dimension."""
    if typed.dimension != dimension:
        message = f"{what} must be {describe(dimension)}, but is {describe(typed.dimension)}"
        raise error(message, place, suggestion or "check the units; a number with a unit is written 3[kPa]")


def argument(name: str, dimension: Dimension = DIMENSIONLESS, kind: Kind = Kind.PLAIN) -> Typed:
    """A local name, such as a function's argument."""
    return Typed(Local(name), dimension, kind)


def applied(operator: str, operands: Iterable[Typed]) -> Apply:
    return Apply(operator, tuple(operand.expression for operand in operands))


def constant_of(function: Callable[..., float], *operands: Typed) -> float | None:
    """The function's value, if all its operands are constants and it has a finite one."""
    if any(operand.constant is None for operand in operands):
        return None
    try:
        value = function(*(operand.constant for operand in operands))
    except (ArithmeticError, ValueError):
        return None
    return value if math.isfinite(value) else None
