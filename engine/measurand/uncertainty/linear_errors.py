"""Errors to first order, as sums of independent random variables of unit variance.

Two results that hold the same variable share that error. So it stays whole in their mean and cancels in their
difference, and no covariance matrix has to be kept (JCGM 100:2008, 5.2.2 and F.1.2.3).
"""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple

from measurand.uncertainty.variance import EXACTLY_KNOWN, Variance, VarianceEstimate

if TYPE_CHECKING:
    from measurand.uncertainty.least_squares import Array


class Term(NamedTuple):
    """A variable, and the estimate of variance that its coefficient rests on.

    A variable is in several terms only where sources with different estimates have a declared correlation.
    """

    variable: Hashable
    estimate: VarianceEstimate = EXACTLY_KNOWN


@dataclass(frozen=True)
class LinearError:
    """The error Σ c e, with a signed coefficient c for each term's variable e."""

    terms: Mapping[Term, float] = field(default_factory=dict)

    @cached_property
    def coefficients(self) -> dict[Hashable, float]:
        """Of each variable."""
        coefficients: dict[Hashable, float] = defaultdict(float)
        for term, coefficient in self.terms.items():
            coefficients[term.variable] += coefficient
        return dict(coefficients)

    @property
    def u(self) -> float:
        """The standard uncertainty."""
        return math.hypot(*self.coefficients.values())

    @property
    def variance(self) -> Variance:
        squares: dict[VarianceEstimate, list[float]] = defaultdict(list)
        for term, coefficient in self.terms.items():
            squares[term.estimate].append(coefficient * coefficient)
        return Variance(self.covariance(self), {estimate: math.fsum(each) for estimate, each in squares.items()})

    @property
    def dof(self) -> float:
        """Effective degrees of freedom, from the error scaled to u = 1 so that no square overflows."""
        u = self.u
        return LinearError({term: c / u for term, c in self.terms.items()}).variance.dof if u else math.inf

    def covariance(self, other: LinearError) -> float:
        return math.fsum(c * other.coefficients.get(variable, 0.0) for variable, c in self.coefficients.items())

    def __add__(self, other: LinearError) -> LinearError:
        return weighted_sum((1.0, 1.0), (self, other))


def independent(label: Hashable, variance: Variance) -> LinearError:
    """An error of this variance, which is independent of every error that has another label."""
    summed = math.fsum(variance.parts.values())
    # The new variables are independent, so any covariance between the parts is spread over them in proportion.
    scale = variance.total / summed if summed else 0.0
    parts = variance.parts.items()
    return LinearError({Term((label, estimate), estimate): math.sqrt(part * scale) for estimate, part in parts})


def weighted_sum(weights: Iterable[float], errors: Iterable[LinearError]) -> LinearError:
    """The error of Σ w y, from the error of each y. The weights are the sensitivity coefficients."""
    terms: dict[Term, float] = defaultdict(float)
    for weight, error in zip(weights, errors, strict=True):
        for term, coefficient in error.terms.items():
            terms[term] += weight * coefficient
    return LinearError(dict(terms))


def mean(errors: Sequence[LinearError]) -> LinearError:
    """The error of the arithmetic mean."""
    return weighted_sum([1 / len(errors)] * len(errors), errors)


def covariance_root(errors: Sequence[LinearError]) -> Array:
    """A matrix R with a row for each error and a column for each variable. R Rᵀ is their covariance matrix."""
    import numpy as np

    variables = list(dict.fromkeys(variable for error in errors for variable in error.coefficients))
    return np.array([[error.coefficients.get(variable, 0.0) for variable in variables] for error in errors], float)
