"""The mean of several rows of readings, in which errors that are common to the rows stay whole.

The mean's error is (1/n) Σ_i Σ_s c_is e_s, with each row's own contributions c_is. A source that is new in each
row averages down; any other is the same e_s in all of them (JCGM 100:2008, 5.2.2 and F.1.2.3). Both parts follow
from a few means over the rows, so a file of any length is averaged in constant memory.
"""

from __future__ import annotations

import math
import statistics
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass

from measurand.diagnostics import error
from measurand.model.budget import Estimate
from measurand.model.mean import Mean
from measurand.model.standard import Result
from measurand.uncertainty.combination import coverage_factor
from measurand.uncertainty.linear_errors import LinearError, Term
from measurand.uncertainty.point import Point
from measurand.uncertainty.renewal import Split
from measurand.uncertainty.variance import Variance, by_estimate


@dataclass(frozen=True)
class Moments:
    """All that the mean needs to know of the rows, in the result's unit."""

    count: int
    value: float
    scatter: float
    """The experimental standard deviation of the rows' values; NaN for one row."""
    contributions: Mapping[int, float]
    """Each source's mean over the rows."""
    product: Callable[[int, int], float]
    """The mean over the rows of the product of two sources' contributions, for those of `Split.fresh_covariances`."""


def moments_of(values: Sequence[float], rows: Sequence[Mapping[int, float]]) -> Moments:
    """The moments of rows that are all at hand: each one's value, and its contributions by source."""
    sources = dict.fromkeys(source for row in rows for source in row)
    return Moments(
        len(values),
        statistics.fmean(values),
        statistics.stdev(values) if len(values) > 1 else math.nan,
        {source: statistics.fmean(row.get(source, 0.0) for row in rows) for source in sources},
        lambda first, second: statistics.fmean(row.get(first, 0.0) * row.get(second, 0.0) for row in rows),
    )


def common_error(split: Split, moments: Moments) -> LinearError:
    """The part of the mean's error that all rows have, and that no number of rows makes smaller."""
    terms: dict[Term, float] = {}
    for estimate, members in by_estimate(split.point.model.sources, moments.contributions).items():
        coefficients = split.common({source: moments.contributions[source] for source in members})
        terms |= {Term(variable, estimate): coefficient for variable, coefficient in coefficients.items()}
    return LinearError(terms)


def fresh_variance(split: Split, moments: Moments, sources: Collection[int]) -> Variance:
    """The variance of one row from what is new in it of these sources, as a mean over the rows."""

    def variance(members: Collection[int]) -> float:
        covariances = split.fresh_covariances(set(members)).items()
        # Errors that cancel can leave a sum that rounds to just below zero.
        return max(math.fsum(r * moments.product(first, second) for (first, second), r in covariances), 0.0)

    groups = by_estimate(split.point.model.sources, sources)
    return Variance(variance(sources), {estimate: variance(members) for estimate, members in groups.items()})


def mean_of_points(points: Sequence[Point], results: Iterable[Result], supplied: Collection[int]) -> dict[str, Mean]:
    """`points` are of one model, and `supplied` holds the indices of the readings that each of them took anew."""
    split, means = Split(points[0], supplied), {}
    for result in results:
        values = [result.unit.from_si(point.finite_value(result.quantity)) for point in points]
        rows = [{s: c / result.unit.factor for s, c in p.contributions(result.quantity).items()} for p in points]
        means[result.name] = mean_from(split, result, moments_of(values, rows))
    return means


def mean_from(split: Split, result: Result, moments: Moments) -> Mean:
    """The mean with its uncertainty from the declared errors alone. `scatter.warn_only` judges the observed scatter."""
    common = common_error(split, moments).variance
    fresh = fresh_variance(split, moments, moments.contributions)
    variance = common + fresh / moments.count
    dof = variance.dof
    if obstacle := split.point.covariance.obstacle(_acting(split, moments)):
        if result.coverage is not None:
            cause = f"the Welch-Satterthwaite formula does not hold for the mean of '{result.name}'"
            raise error(cause, obstacle.location, "give 'k' in place of 'coverage'")
        dof = math.nan
    k = result.k if result.coverage is None else coverage_factor(result.coverage, dof)
    estimate = Estimate(moments.value, result.unit.text, variance.u, dof, k, k * variance.u)
    return Mean(estimate, moments.count, common.u, fresh.u, fresh.dof, moments.scatter)


def _acting(split: Split, moments: Moments) -> dict[int, float]:
    """For each source, a number that is zero only if the source does not act on the mean."""
    acting = dict(moments.contributions)
    for first, second in split.fresh_covariances(moments.contributions):
        # Contributions of opposite signs can have a mean of zero, but errors that are new in each row do not cancel.
        if first == second and not acting[first]:
            acting[first] = moments.product(first, first)
    return acting
