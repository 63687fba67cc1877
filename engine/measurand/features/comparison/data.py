"""Comparisons and control charts, unrounded."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import datetime
from typing import NamedTuple

from measurand.diagnostics import Diagnostic, WithWarnings
from measurand.report.columns import headed
from measurand.uncertainty.linear_errors import LinearError


@dataclass(frozen=True)
class Observation:
    """One run or one row, in SI."""

    label: str
    values: Mapping[str, float]
    error: LinearError
    """Of the quantity under study."""
    occasion: str
    date: datetime | None = None
    expanded: float | None = None
    """The U that a file of results states. It is twice u where the file gives only that."""


class Label(NamedTuple):
    name: str
    unit: str

    def __str__(self) -> str:
        return headed(self.name, self.unit)


class Difference(NamedTuple):
    value: float
    u: float
    dof: float
    k: float

    @property
    def expanded(self) -> float:
        return self.k * self.u

    @property
    def normalised(self) -> float:
        """E_n."""
        return self.value / self.expanded

    @property
    def is_significant(self) -> bool:
        return abs(self.value) > self.expanded


class Side(NamedTuple):
    """The mean of one standard's observations at one point."""

    labels: tuple[str, ...]
    value: float
    u: float
    scatter: float


@dataclass(frozen=True)
class ComparedPoint:
    at: float | None
    x: float | None
    """The variable of the fit."""
    first: Side
    second: Side
    difference: Difference
    u_unshared: float
    """What the difference's u would be if the two had no source in common."""


@dataclass(frozen=True)
class Line:
    intercept: Difference
    slope: Difference
    slope_unit: str
    correlation: float
    scatter: float
    """Of the points about the line; NaN for two points."""
    chi_squared: float
    dof: int


@dataclass(frozen=True)
class Comparison(WithWarnings):
    """First minus second. A relative difference is a fraction of the second; any other is in the unit of `of`."""

    titles: tuple[str, str]
    of: Label
    at: Label | None
    against: Label | None
    is_relative: bool
    points: tuple[ComparedPoint, ...]
    u_alone: tuple[float, ...]
    """Of each point, from the errors that no other point has."""
    mean: Difference
    line: Line | None
    shared: tuple[tuple[str, float], ...]
    """Each source that the two have in common, by its name in the first, with its contribution there."""
    is_simulated: bool
    diagnostics: tuple[Diagnostic, ...]
    is_as_stated: bool = False

    @property
    def agrees(self) -> bool:
        is_sloped = self.line is not None and self.line.slope.is_significant
        return not is_sloped and not any(point.difference.is_significant for point in self.points)


class ChartPoint(NamedTuple):
    label: str
    x: float
    """Its place from 1, or the days since the first."""
    date: datetime | None
    value: float
    is_outside: bool


@dataclass(frozen=True)
class Chart(WithWarnings):
    """Figures are in the unit of `of`."""

    title: str
    of: Label
    points: tuple[ChartPoint, ...]
    baseline: int
    """How many of the first points the limits were taken from; 0 if both figures were given."""
    centre: float
    sigma: float
    limits: tuple[float, float]
    drift: Difference | None
    """The slope in `x`; None for fewer than three points."""
    is_relative: bool
    """Whether it makes sense to state figures as fractions of the centre."""
    is_simulated: bool
    diagnostics: tuple[Diagnostic, ...]

    @property
    def drifts(self) -> bool:
        return self.drift is not None and self.drift.is_significant

    @property
    def is_in_control(self) -> bool:
        return not self.drifts and not any(point.is_outside for point in self.points)
