"""A variance with its effective degrees of freedom, by the Welch-Satterthwaite formula (JCGM 100:2008, G.4.1).

The formula has one term for each estimate of variance, however many sources, rows or points take their size from it.
A series of observations is one such estimate, and so is a fit.
"""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from measurand.kernel.tracing import Value, apply, total, weigh
from measurand.model.standard import Source


class VarianceEstimate(NamedTuple):
    """Names one estimate of variance, which is one term of eq. (G.2b)."""

    name: Hashable
    dof: float


EXACTLY_KNOWN = VarianceEstimate("exactly known", math.inf)
"""Stands for all sizes with infinite degrees of freedom, since they add nothing to the formula's sum."""


def by_estimate(sources: Sequence[Source], indices: Iterable[int]) -> dict[VarianceEstimate, list[int]]:
    """Groups the sources with these indices by the estimate of variance that gives them their size."""
    groups: dict[VarianceEstimate, list[int]] = defaultdict(list)
    for index in indices:
        source = sources[index]
        if math.isinf(source.dof):
            groups[EXACTLY_KNOWN].append(index)
        else:
            groups[VarianceEstimate(source.group or index, source.dof)].append(index)
    return dict(groups)


@dataclass(frozen=True)
class Variance:
    total: float
    parts: Mapping[VarianceEstimate, float]
    """What rests on each estimate. The total also holds any covariance between these parts."""

    @property
    def u(self) -> float:
        return math.sqrt(self.total)

    @property
    def dof(self) -> float:
        """Effective degrees of freedom, eq. (G.2b). The caller must see that the formula holds."""
        if not self.total:
            return math.inf
        # In shares, since the fourth power of an uncertainty may lie outside the range of floats.
        denominator = math.fsum((part / self.total) ** 2 / estimate.dof for estimate, part in self.parts.items())
        return 1 / denominator if denominator else math.inf

    def __add__(self, other: Variance) -> Variance:
        """The variance of the sum of two independent errors."""
        parts = dict(self.parts)
        for estimate, part in other.parts.items():
            parts[estimate] = parts.get(estimate, 0.0) + part
        return Variance(self.total + other.total, parts)

    def __truediv__(self, count: float) -> Variance:
        return Variance(self.total / count, {estimate: part / count for estimate, part in self.parts.items()})


def estimated(variance: float, name: Hashable, dof: float) -> Variance:
    """A variance that is a single estimate, such as the experimental variance of one series."""
    return Variance(variance, {VarianceEstimate(name, dof): variance})


def traced_dof(variance: Value, parts: Mapping[VarianceEstimate, Value]) -> Value:
    """`Variance.dof` in operations that can be traced, so that an evaluator can compile it."""
    inverse = apply("ratio", 1.0, variance)
    shares = {estimate: weigh(inverse, part) for estimate, part in parts.items()}
    return apply("ratio", 1.0, total([share * share * (1 / estimate.dof) for estimate, share in shares.items()]))
