"""What an audit finds, unrounded. Every figure is in its result's unit unless it says otherwise."""

from __future__ import annotations

import datetime
from dataclasses import dataclass, field
from typing import Literal

from measurand.diagnostics import Location
from measurand.model.budget import Budget, BudgetSet


@dataclass(frozen=True)
class Finding:
    names: tuple[str, ...]
    """The names of the sources, sensors or quantities that it is about."""
    location: Location
    U_if: float
    """What U would be under a supposition, which each kind of finding states."""


@dataclass(frozen=True)
class CountedTwice(Finding):
    """Sources that are counted as independent but may be one error. `U_if` takes each group as one source."""

    thing: str
    reason: Literal["copies", "serial", "instrument", "declaration", "evidence", "constant", "points"]
    groups: tuple[tuple[str, ...], ...]

    @property
    def is_doubtful(self) -> bool:
        """The sources only look alike; the standard does not say that they have one origin."""
        return self.reason not in ("copies", "serial")


@dataclass(frozen=True)
class NoEvidence(Finding):
    """Sources with a large share that cite no evidence. `U_if` takes them to be twice as large."""

    share: float


@dataclass(frozen=True)
class Overdue(Finding):
    """A sensor whose calibration is overdue. `U_if` takes all of its errors to be twice as large."""

    due: str
    days: int
    serial: str
    share: float
    is_read_now: bool
    """False if all of its readings were taken on earlier occasions."""
    certificate: str = ""
    """If the finding is about an input and not a sensor, the certificate from which its value is taken."""


@dataclass(frozen=True)
class UnsupportedK(Finding):
    """A coverage factor that does not give the coverage that it implies.

    `U_if` uses `k`, which does give `probability`. All three are NaN if the reason is `undefined`.
    """

    reason: Literal["dof", "rectangular", "trapezoidal", "undefined"]
    k: float
    probability: float


@dataclass(frozen=True)
class Contradicted(Finding):
    """A first-order interval that Monte Carlo contradicts.

    `U_if` is half of Monte Carlo's interval, and `U_first_order` half of first order's for the same probability.
    """

    U_first_order: float
    shift: float
    """The larger of the distances between the two intervals' lower ends and between their upper ends."""


@dataclass(frozen=True)
class TakenAsExact(Finding):
    """A quantity with no uncertainty, to which the result is sensitive.

    `U_if` gives it the standard uncertainty `u_to_matter`. That and `value` are in the quantity's own `unit`.
    """

    value: float
    unit: str
    sensitivity: float
    u_to_matter: float
    relative_u_to_matter: float | None
    in_cell: str = ""
    """Where the error is in proportion in all the rows of a column: the cell that the figures are given for."""


@dataclass(frozen=True)
class Improvement(Finding):
    """Sources that would be worth reducing. `U_if` takes them to be half as large."""

    share: float


@dataclass(frozen=True)
class ResultAudit:
    """Each kind of finding has the largest effect first."""

    budget: Budget
    counted_twice: tuple[CountedTwice, ...]
    u_if_shared: float
    U_if_shared: float
    """U with each group in `counted_twice` taken as one source. Doubtful findings are left as they are."""
    no_evidence: tuple[NoEvidence, ...]
    share_without_evidence: float
    """The fraction of the sum of squared contributions that has no evidence, counting even the smallest sources."""
    overdue: tuple[Overdue, ...]
    unsupported_k: tuple[UnsupportedK, ...]
    contradicted: tuple[Contradicted, ...]
    taken_as_exact: tuple[TakenAsExact, ...]
    improvements: tuple[Improvement, ...]


@dataclass(frozen=True)
class Audit:
    budgets: BudgetSet
    date: datetime.date
    results: dict[str, ResultAudit]
    undated: tuple[str, ...]
    """Sensors that are read and have no `due`, so that nothing can be said of them."""
    no_monte_carlo: str
    """Why Monte Carlo could not be run, if it could not."""
    U_other_between_points: dict[str, float] = field(default_factory=dict)
    """By result, where a certificate has several points: U if each sensor had the other `between_points`."""
    fewer_trials: str = ""
    """A sentence for the reader, if the size of the model cut the number of trials."""
