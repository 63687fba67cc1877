"""Limits and drift of a check standard. Each test has the false-alarm rate of a normal three-sigma limit."""

from __future__ import annotations

import math
import statistics
from collections.abc import Sequence

from measurand.features.comparison.data import Difference
from measurand.uncertainty.combination import coverage_factor

COVERAGE = math.erf(3 / math.sqrt(2))
FEWEST, _USUAL = 5, 20


def usual_baseline(count: int) -> int:
    return min(_USUAL, max(FEWEST, count // 2))


def limits(baseline: Sequence[float], centre: float | None, sigma: float | None) -> tuple[float, float, float]:
    """The centre, the standard deviation, and how far the limits lie from the centre.

    They bound one further value. What is estimated from the baseline widens them: Student's t for the standard
    deviation, and √(1 + 1/n) for the centre.
    """
    count = len(baseline)
    factor = 3.0 if sigma is not None else coverage_factor(COVERAGE, count - 1)
    factor *= 1.0 if centre is not None else math.sqrt(1 + 1 / count)
    sigma = statistics.stdev(baseline) if sigma is None else sigma
    return statistics.fmean(baseline) if centre is None else centre, sigma, factor * sigma


def drift(x: Sequence[float], values: Sequence[float]) -> Difference | None:
    """The slope of the least-squares line through all points, with its uncertainty from their scatter about it."""
    if len(x) < 3 or min(x) == max(x):
        return None
    rises = [value - values[0] for value in values]
    slope, intercept = statistics.linear_regression(x, rises)
    squares = math.fsum((rise - intercept - slope * at) ** 2 for at, rise in zip(x, rises, strict=True))
    dof = len(x) - 2
    u = math.sqrt(squares / dof / (len(x) * statistics.pvariance(x)))
    return Difference(slope, u, dof, coverage_factor(COVERAGE, dof))
