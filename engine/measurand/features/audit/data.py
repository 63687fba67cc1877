"""What an audit finds, unrounded. Every figure is in its result's unit unless it says otherwise."""

from __future__ import annotations

import datetime
from dataclasses import dataclass
from typing import Literal

from measurand.diagnostics import Location
from measurand.model.budget import Budget, BudgetSet


@dataclass(frozen=True)
class Finding:
    names: tuple[str, ...]
    """Of the sources, sensors or quantities that it is about."""
    location: Location
    U_if: float
    """What U would be on the supposition that goes with its kind."""


@dataclass(frozen=True)
class CountedTwice(Finding):
    """`U_if`: were each of `groups` one source."""

    thing: str
    reason: Literal["copies", "serial", "instrument", "declaration", "evidence", "constant"]
    groups: tuple[tuple[str, ...], ...]

    @property
    def is_doubtful(self) -> bool:
        """The sources only look alike; the standard does not say that they have one origin."""
        return self.reason not in ("copies", "serial")


@dataclass(frozen=True)
class NoEvidence(Finding):
    """`U_if`: were the sources twice as large."""

    share: float


@dataclass(frozen=True)
class Overdue(Finding):
    """`U_if`: were all of the sensor's errors twice as large."""

    due: str
    days: int
    serial: str
    share: float
    is_read_now: bool
    """False if all of its readings were taken on earlier occasions."""


@dataclass(frozen=True)
class UnsupportedK(Finding):
    """`U_if`: with `k`, which gives the coverage `probability`. Both are NaN if the reason is `undefined`."""

    reason: Literal["dof", "rectangular", "trapezoidal", "undefined"]
    k: float
    probability: float


@dataclass(frozen=True)
class Contradicted(Finding):
    """`U_if`: half of Monte Carlo's interval, against `U_first_order` for the same probability."""

    U_first_order: float
    shift: float
    """How far the end that moves most lies from that of first order."""


@dataclass(frozen=True)
class TakenAsExact(Finding):
    """`U_if`: were its standard uncertainty `u_to_matter`. That and `value` are in its own `unit`."""

    value: float
    unit: str
    sensitivity: float
    u_to_matter: float
    relative_u_to_matter: float | None


@dataclass(frozen=True)
class Improvement(Finding):
    """`U_if`: were the sources half as large."""

    share: float


@dataclass(frozen=True)
class ResultAudit:
    """Each kind of finding has the largest effect first."""

    budget: Budget
    counted_twice: tuple[CountedTwice, ...]
    u_if_shared: float
    U_if_shared: float
    """With all of `counted_twice` shared, but for the doubtful."""
    no_evidence: tuple[NoEvidence, ...]
    share_without_evidence: float
    """Of all sources, however small, in the sum of the squared contributions."""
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
