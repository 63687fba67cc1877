"""A declared fit, and what is reported of it once it is solved."""

from __future__ import annotations

from dataclasses import dataclass
from enum import StrEnum
from typing import NamedTuple

from measurand.diagnostics import Location
from measurand.model.unit import Unit


class FitMethod(StrEnum):
    ORDINARY = "least squares"
    WEIGHTED = "weighted least squares"
    """By the fit's `u`."""
    GENERALISED = "generalised least squares"
    """By the whole covariance of the observed column (ISO/TS 28037, clauses 6 and 9)."""
    ERRORS_IN_VARIABLES = "errors in variables"
    """By the covariance of all columns (ISO/TS 28037, clauses 7, 8 and 10)."""


@dataclass(frozen=True, slots=True)
class FitParameter:
    quantity: int
    source: int
    """The error that the fit itself brings: the points' scatter, their `u`, or their excess."""
    start: float | None
    estimate_slot: int
    size_slot: int
    slope_slots: tuple[int, ...] = ()
    """One for each quantity in `Fit.origins`."""


class FitStatistic(NamedTuple):
    """An exact quantity of a fit: `chi_squared`, `dof`, `s` or `excess`."""

    name: str
    quantity: int
    slot: int


@dataclass(frozen=True, slots=True)
class FitColumn:
    name: str
    unit: Unit
    values: tuple[float, ...] = ()
    """In SI, where the fit has data of its own."""
    cells: tuple[int, ...] = ()
    """The quantity in each row, where the fit reads a table."""
    has_errors: bool = False


@dataclass(frozen=True, slots=True)
class Fit:
    name: str
    location: Location
    parameters: tuple[FitParameter, ...]
    scatter: FitParameter
    """`residual`: zero, with the scatter of one observation as its uncertainty."""
    columns: tuple[FitColumn, ...]
    residual: int
    """Index of the formula for observed minus model, in the parameters and then the columns."""
    uncertainty: int | None = None
    """Index of the formula for an observation's standard uncertainty, in the columns."""
    is_scale_known: bool = False
    reads: tuple[int, ...] = ()
    """The model's quantities that its equation reads."""
    method: FitMethod = FitMethod.ORDINARY
    observed: int = 0
    """The position of the observed column."""
    abscissae: tuple[int, ...] = ()
    """The positions of the equation's other columns."""
    is_explicit: bool = True
    """Whether the observed column stands alone on one side of the equation, and is not on the other."""
    curve: int | None = None
    """Index of the function `at`."""
    statistics: tuple[FitStatistic, ...] = ()
    has_excess: bool = False
    fitted_slots: tuple[int, ...] = ()
    """The fitted value in each row, where the sizes of the data's errors depend on it."""

    @property
    def points(self) -> int:
        return len(self.columns[0].cells or self.columns[0].values)

    @property
    def dof(self) -> int:
        return self.points - len(self.parameters)

    @property
    def is_weighted_by_errors(self) -> bool:
        return self.method in (FitMethod.GENERALISED, FitMethod.ERRORS_IN_VARIABLES)

    @property
    def origins(self) -> tuple[int, ...]:
        """The quantities whose errors the parameters inherit: what the equation reads, then cell after cell."""
        return (*self.reads, *(cell for column in self.columns if column.has_errors for cell in column.cells))

    @property
    def quantities(self) -> tuple[int, ...]:
        """All that the fit gives."""
        uncertain = (parameter.quantity for parameter in (*self.parameters, self.scatter))
        return (*uncertain, *(statistic.quantity for statistic in self.statistics))


@dataclass(frozen=True)
class FitSummary:
    """How well a fit describes its points."""

    name: str
    method: FitMethod
    points: int
    dof: int
    chi_squared: float | None
    """None unless the points' uncertainties are known apart from their scatter."""
    probability: float | None
    """Of a χ² at least as large."""
    s: float
    """The scatter of one observation about the curve, in `unit`; NaN with no degrees of freedom."""
    excess: float | None
    unit: str
