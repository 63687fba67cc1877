"""The error of a calibration point, in parts that tell what it shares with the other points.

A source that every run has is one error in all points, and never averages down (JCGM 100:2008, 5.2.2 and F.1.2.3).
"""

from __future__ import annotations

import math
import statistics
from collections import defaultdict
from collections.abc import Collection, Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass

from measurand.uncertainty.averaging import Split, welch_satterthwaite

Contributions = Mapping[int, float]
Estimator = tuple[Hashable, float]
"""One estimate of variance, with its degrees of freedom. It is one term of eq. (G.2b), however often it is used."""


@dataclass(frozen=True)
class Errors:
    shared: Contributions
    """By source."""
    own: Mapping[Estimator, float]
    """Variances that are independent of any other point's."""

    @property
    def own_variance(self) -> float:
        return math.fsum(self.own.values())


@dataclass(frozen=True)
class PointErrors(Errors):
    resolution: float
    declared: float
    """Variance of one run, from the declared sources that each run has anew."""
    scatter: float
    count: int


def point_errors(
    split: Split, values: Sequence[float], runs: Sequence[Contributions], resolution: Collection[int], label: Hashable
) -> PointErrors:
    """Of the mean of the runs' values. `label` tells this point's estimate of its own scatter from the others'.

    The observed scatter holds the declared run-to-run errors as well as the meter's, so only the larger of the two
    counts. Resolution is not divided by the count, since a steady meter shows the same last digit each time.
    """
    count, steps = len(values), split.renewed.intersection(resolution)
    sources = dict.fromkeys(source for run in runs for source in run)
    shared = {source: statistics.fmean(run.get(source, 0.0) for run in runs) for source in sources}
    declared = _fresh(split, runs, [source for source in sources if source not in steps])
    digits = _fresh(split, runs, [source for source in sources if source in steps])
    scatter = statistics.stdev(values) if count > 1 else math.nan
    is_observed = scatter * scatter > math.fsum(declared.values())
    random: Mapping[Estimator, float] = {(("scatter", label), count - 1.0): scatter**2} if is_observed else declared
    own = defaultdict(float, digits)
    for estimator, variance in random.items():
        own[estimator] += variance / count
    return PointErrors(shared, dict(own), math.fsum(digits.values()), math.fsum(declared.values()), scatter, count)


def weighted_sum(points: Iterable[Errors], weights: Iterable[float]) -> Errors:
    shared: dict[int, float] = defaultdict(float)
    own: dict[Estimator, float] = defaultdict(float)
    for point, weight in zip(points, weights, strict=True):
        for source, contribution in point.shared.items():
            shared[source] += weight * contribution
        for estimator, variance in point.own.items():
            own[estimator] += weight * weight * variance
    return Errors(dict(shared), dict(own))


def shared_variance(split: Split, contributions: Contributions) -> float:
    return math.fsum(part * part for part in split.common(contributions).values())


def combined(split: Split, errors: Errors) -> tuple[float, float]:
    """u, and its degrees of freedom by Welch-Satterthwaite; NaN where that formula does not hold."""
    variance = shared_variance(split, errors.shared) + errors.own_variance
    if split.point.covariance.obstacle(errors.shared):
        return math.sqrt(variance), math.nan
    terms = defaultdict(float, errors.own)
    for estimator, members in _by_estimator(split, errors.shared).items():
        terms[estimator] += shared_variance(split, {source: errors.shared[source] for source in members})
    return math.sqrt(variance), welch_satterthwaite(variance, ((part, dof) for (_, dof), part in terms.items()))


def _fresh(split: Split, runs: Sequence[Contributions], sources: Iterable[int]) -> dict[Estimator, float]:
    """The variance of what is new in one run, as a mean over the runs."""

    def variance(members: Collection[int]) -> float:
        parts = (split.fresh({source: run.get(source, 0.0) for source in members}) for run in runs)
        return statistics.fmean(math.fsum(part * part for part in each.values()) for each in parts)

    renewed = split.renewed.intersection(sources)
    if split.point.covariance.obstacle(dict.fromkeys(renewed, 1.0)):
        return {("correlated", math.nan): variance(renewed)}
    return {estimator: variance(members) for estimator, members in _by_estimator(split, sorted(renewed)).items()}


def _by_estimator(split: Split, sources: Iterable[int]) -> dict[Estimator, list[int]]:
    groups: dict[Estimator, list[int]] = defaultdict(list)
    for index in sources:
        source = split.point.model.sources[index]
        groups[source.group or index if math.isfinite(source.dof) else "known", source.dof].append(index)
    return groups
