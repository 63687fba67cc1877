"""Budgets and estimates, unrounded. Every figure of a result is in the result's unit."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple

from measurand.diagnostics import Diagnostic, WithWarnings
from measurand.model.certificate import CertificateUse
from measurand.model.fit import FitSummary
from measurand.model.unit import Unit


class Estimate(NamedTuple):
    """A value and its uncertainty: floats for one set of readings, NumPy arrays for many."""

    value: Any
    unit: str
    u: Any
    dof: Any
    k: Any
    U: Any


@dataclass(frozen=True)
class InputRow:
    """What an equation reads, or one of a quantity's own components."""

    name: str
    value: float
    unit: str
    u: float
    sensitivity: float
    """In the result's unit per `unit`; NaN where there is none."""
    contribution: float
    share: float
    kind: Literal["quantity", "source", "inherited", "second_order", "column"]
    """A `column` stands for several cells or sources. It has no one value, u or sensitivity: they are NaN."""
    type: str = ""
    """A, B, A+B, or empty if it is exact."""
    distribution: str = ""
    """That of its one source, `combined` if it has several, or empty."""
    dof: float = float("inf")
    u_as_written: tuple[float, str] | None = None
    """u and its unit, where the author gave the size in another unit than the value's."""
    description: str = ""
    inputs: tuple[InputRow, ...] = ()
    """This row opened: its own rows, with their sensitivities and shares in the same result."""
    correlation_share: float = 0.0
    """What the shares of `inputs` lack of this row's."""
    rows: int = 0
    """How many cells or sources a `column` stands for."""


@dataclass(frozen=True)
class SourceRow:
    name: str
    type: str
    distribution: str
    dof: float
    contribution: float
    share: float


class StatedInterval(NamedTuple):
    """The interval y ± U among the trials of Monte Carlo."""

    probability: float
    """What a reader takes it to cover."""
    covered: float
    needed: float
    """The U that would cover `probability`. It is infinite if too many trials gave no result."""
    needed_between: tuple[float, float]
    """Where another seed might put that."""


@dataclass(frozen=True)
class MonteCarlo:
    """Propagation of distributions (JCGM 101:2008)."""

    trials: int
    seed: int
    mean: float
    u: float
    coverage: float
    interval: tuple[float, float]
    """Probabilistically symmetric."""
    shortest: tuple[float, float]
    agrees: bool
    """Whether the first-order interval passes the test of clause 8."""
    unit: str
    failed: int
    """Trials with no finite result. The figures are those of the others."""
    is_conclusive: bool
    """False where more trials could change `agrees`."""
    tolerance: float
    first_order_interval: tuple[float, float]
    histogram: tuple[tuple[float, ...], tuple[int, ...]]
    """The edges of the bins, and the trials in each."""
    correlations: Mapping[str, float] = field(default_factory=dict, hash=False)
    """With each other result of the same trials, by its name. NaN where either does not vary."""
    stated: StatedInterval | None = None
    """None where first order gives no U."""


@dataclass(frozen=True)
class Budget:
    name: str
    value: float
    unit: str
    u: float
    dof: float
    """Effective degrees of freedom; NaN where the Welch-Satterthwaite formula does not hold."""
    k: float
    U: float
    u_a: float
    u_b: float
    inputs: tuple[InputRow, ...]
    correlation_share: float
    sources: tuple[SourceRow, ...]
    """Largest first."""
    u_rel: float | None
    """u over the magnitude of the value; None for zero and for a Celsius temperature."""
    coverage: float | None = None
    description: str = ""
    u_first_order: float | None = None
    """Given where `u` includes second-order terms."""
    monte_carlo: MonteCarlo | None = None
    column: str = ""
    """The column that is reported, if this is one of its cells."""
    families: tuple[SourceRow, ...] = ()
    """As `sources`, but with those that one component of a column gives to its rows taken together."""


class Correlation(NamedTuple):
    between: tuple[str, str]
    r: float


@dataclass(frozen=True)
class Subject:
    """The standard that some figures belong to, and how it was called."""

    name: str
    title: str
    cases: tuple[str, ...]
    values: tuple[tuple[str, str], ...]
    """Its settings, and whatever else was given a value: each name, with the value and its unit."""
    digest: str
    """The model's hash."""
    is_simulated: bool = False
    """One of its fits rests on simulated data."""
    certificates: tuple[CertificateUse, ...] = ()
    day: str = ""
    """The day on which they are in force, if its sensors have any."""


@dataclass(frozen=True)
class BudgetSet(WithWarnings):
    """The budgets of a standard at one set of values."""

    subject: Subject
    results: Mapping[str, Budget]
    correlations: Sequence[Correlation]
    diagnostics: tuple[Diagnostic, ...]
    fits: tuple[FitSummary, ...] = ()
    """Those that the results rest on."""


class SweepPoint(NamedTuple):
    setting: float
    """In the unit of the sweep."""
    budgets: dict[str, Budget]


@dataclass(frozen=True)
class Sweep(WithWarnings):
    """Budgets across the range of a setting."""

    subject: Subject
    setting: str
    unit: Unit
    points: tuple[SweepPoint, ...]
    diagnostics: tuple[Diagnostic, ...] = field(repr=False)
    warnings: tuple[str, ...] = field(init=False)
    limit: str = ""
    within_limit: dict[str, tuple[tuple[float, float], ...]] | None = None
    """For each result that the limit applies to, the stretches over which U stays under it."""

    def is_steady(self, result: str) -> bool:
        return len({(point.budgets[result].value, point.budgets[result].u) for point in self.points}) == 1
