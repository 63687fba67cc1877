"""The results of a calibration job, unrounded. Each figure is in the unit of its quantity."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Literal, NamedTuple

from measurand.features.calibration.issuance import Issuance, ReferenceInstrument
from measurand.features.calibration.job import Job
from measurand.model.budget import Estimate
from measurand.model.certificate import CertificateUse
from measurand.model.record import Rejection
from measurand.model.unit import Unit

if TYPE_CHECKING:
    from measurand.features.calibration.curve_errors import CurveBasis

Outcome = Literal["pass", "conditional pass", "conditional fail", "fail"]


class Label(NamedTuple):
    name: str
    unit: Unit
    description: str


class Series(NamedTuple):
    """A quantity's mean and standard uncertainty at each point, and its extremes over all runs."""

    label: Label
    means: tuple[float, ...]
    uncertainties: tuple[float, ...]
    lowest: float
    highest: float
    steps: tuple[float, ...]
    """At each point, the change that would move the result by its u; 0 if there is none."""


class Decision(NamedTuple):
    """A missing limit is infinite."""

    lower: float
    upper: float
    outcome: Outcome
    probability: float
    """That the true value lies within the limits."""


@dataclass(frozen=True)
class StatedResult:
    """An estimate as a laboratory may state it."""

    estimate: Estimate
    capability: float
    """The least U that may be stated; zero if none is declared."""
    coverage: float
    """The probability that goes with k and the degrees of freedom."""
    least_stated: float = 0.0
    """Rounding never takes U under this. It is the capability as the laboratory declared it."""

    @property
    def U(self) -> float:
        return float(max(self.estimate.U, self.capability))

    @property
    def is_raised(self) -> bool:
        return bool(self.capability > self.estimate.U)


class Outlier(NamedTuple):
    """A run that Grubbs's test flags. It is in the mean all the same."""

    run: int
    statistic: float
    critical: float


@dataclass(frozen=True)
class CalibrationPoint:
    """The mean of the runs at one set point. u² = `u_shared`² + `u_resolution`² + `u_repeatability`²."""

    setting: str
    x: float
    result: StatedResult
    values: tuple[float, ...]
    runs: tuple[int, ...]
    u_shared: float
    u_resolution: float
    u_repeatability: float
    scatter: float
    """The experimental standard deviation of `values`; NaN for one."""
    truth: float | None
    decision: Decision | None
    outlier: Outlier | None = None


class LonePoint(NamedTuple):
    """A point of a calibration that is not finished, with the quantities that its result and its x are of."""

    point: CalibrationPoint
    result: Label
    against: Label


class Coefficient(NamedTuple):
    term: str
    value: float
    u: float
    largest_term: float
    """The greatest magnitude of its term over the range."""


@dataclass(frozen=True)
class Curve:
    """The result, as a number in its unit, is the sum of each coefficient times its term."""

    coefficients: tuple[Coefficient, ...]
    correlations: tuple[tuple[float, ...], ...]
    lack_of_fit: float
    """The standard deviation of the meter about the curve that the points' uncertainties do not explain."""
    at_points: tuple[StatedResult, ...]
    band: tuple[tuple[float, StatedResult], ...]
    """Across the range, in rising order."""
    basis: CurveBasis | None = field(default=None, compare=False, repr=False)


class RunRecord(NamedTuple):
    number: int
    point: int
    started: str
    seal: str
    phase: str = ""


@dataclass(frozen=True)
class Provenance:
    """Where the figures come from."""

    job: str
    standard: str
    standard_title: str
    model: str
    """The hash of the files as they were when the last run was recorded."""
    evaluated_with: str
    """The hash of the files that these results come from. Only paperwork and the curve can make it another."""
    engines: tuple[str, ...]
    """The versions that recorded the runs."""
    store: str
    runs: tuple[RunRecord, ...]
    abandoned: tuple[int, ...]
    """Runs of this calibration that were stopped, and have no result."""
    data: tuple[str, str] | None
    """The name and SHA-256 of the data file, if the runs are its rows."""
    instruments: tuple[tuple[str, str], ...]
    simulated: bool
    seed: int | None
    operators: tuple[str, ...] = ()
    rejected: tuple[tuple[int, Rejection], ...] = ()
    """The number of each run that is left out, with who rejected it and why."""
    certificates: tuple[CertificateUse, ...] = ()
    """The sensors' certificates that correct its readings."""


@dataclass(frozen=True)
class Calibration:
    job: Job
    result: Label
    against: Series
    points: tuple[CalibrationPoint, ...]
    beside: tuple[Series, ...]
    conditions: tuple[Series, ...]
    curve: Curve | None
    standard_conditions: tuple[tuple[str, float, float], ...]
    """What is stated in a unit such as slm, with the temperature and pressure that it refers to, in SI."""
    notes: tuple[str, ...]
    """What limits the results. A certificate carries them."""
    provenance: Provenance
    references: tuple[ReferenceInstrument, ...] = ()
    issuance: Issuance = field(default_factory=Issuance)
    phase: str = ""
    """Of these results; empty if the job names none."""
    as_found: Calibration | None = None
    """The results from before the adjustment, if these are from after it."""

    @property
    def phases(self) -> tuple[Calibration, ...]:
        """Each set of results, in order, with this calibration's paperwork."""
        if self.as_found is None:
            return (self,)
        paperwork = replace(self.as_found, job=self.job, references=self.references, issuance=self.issuance)
        return paperwork, self
