"""An expression with its dimension and its kind."""

from __future__ import annotations

from dataclasses import dataclass
from enum import Enum, auto

from measurand.model.expression import Expression
from measurand.model.unit import DIMENSIONLESS, Dimension, Unit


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
