"""Dimensions and units as plain numbers."""

from __future__ import annotations

from dataclasses import dataclass
from enum import Enum
from fractions import Fraction

BASE_UNITS = ("kg", "m", "mol", "A", "cd", "s", "K")


@dataclass(frozen=True, slots=True)
class Dimension:
    """Exponents of the SI base units, in the order of `BASE_UNITS`."""

    exponents: tuple[Fraction | int, ...] = (0,) * len(BASE_UNITS)

    def __mul__(self, other: Dimension) -> Dimension:
        return Dimension(tuple(a + b for a, b in zip(self.exponents, other.exponents, strict=True)))

    def __truediv__(self, other: Dimension) -> Dimension:
        return Dimension(tuple(a - b for a, b in zip(self.exponents, other.exponents, strict=True)))

    def __pow__(self, power: Fraction | int) -> Dimension:
        raised = (a * power for a in self.exponents)
        return Dimension(tuple(int(a) if a.denominator == 1 else a for a in raised))


def dimension(**exponents: int) -> Dimension:
    return Dimension(tuple(exponents.get(base, 0) for base in BASE_UNITS))


DIMENSIONLESS = dimension()
TEMPERATURE = dimension(K=1)
PRESSURE = dimension(kg=1, m=-1, s=-2)
TIME = dimension(s=1)


class Scale(Enum):
    """What a unit says about the zero of its scale."""

    RATIO = "ratio"
    CELSIUS = "celsius"
    """A temperature whose zero is not absolute zero: degC and degF."""
    DIFFERENCE = "difference"
    """A difference of temperatures: delta_degC and delta_degF."""


class Rotation(Enum):
    """How a unit counts going round. The SI gives neither way a dimension, though they differ by 2π."""

    UNSTATED = "unstated"
    TURNS = "turns"
    """Whole turns or cycles, as in rpm and Hz."""
    ANGLE = "angle"
    """An angle, as in rad/s and deg/s."""


@dataclass(frozen=True, slots=True)
class Unit:
    """A unit as its author wrote it. A number x in this unit is `x * factor + offset` in SI."""

    text: str
    dimension: Dimension
    factor: float = 1.0
    offset: float = 0.0
    scale: Scale = Scale.RATIO
    is_standard_volume: bool = False
    """Holds a volume of gas at standard conditions, as slm does."""
    rotation: Rotation = Rotation.UNSTATED

    def to_si(self, number: float) -> float:
        return number * self.factor + self.offset

    def from_si(self, value: float) -> float:
        return (value - self.offset) / self.factor

    def for_differences(self) -> Unit:
        """The same unit without its offset, as an uncertainty has it."""
        if self.scale is not Scale.CELSIUS:
            return self
        return Unit(self.text, self.dimension, self.factor, 0.0, Scale.DIFFERENCE)


ONE = Unit("1", DIMENSIONLESS)


def is_within(value: float, bounds: tuple[float, float]) -> bool:
    """Inclusive, with room for the rounding of a change of unit."""
    if bounds[0] <= value <= bounds[1]:
        return True
    low, high = widened(bounds)
    return low <= value <= high


def widened(bounds: tuple[float, float]) -> tuple[float, float]:
    low, high = bounds
    return low - 1e-14 * abs(low), high + 1e-14 * abs(high)


def quoted(value: float, unit: Unit) -> str:
    """An SI value as a message shows it."""
    number = f"{unit.from_si(value):.10g}"
    return number if unit.text == "1" else f"{number} {unit.text}"


def quoted_range(bounds: tuple[float, float], unit: Unit) -> str:
    return f"{quoted(bounds[0], unit)} to {quoted(bounds[1], unit)}"
