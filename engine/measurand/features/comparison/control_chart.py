"""Limits and drift of a check standard. Each test has the false-alarm rate of a normal three-sigma limit."""

from __future__ import annotations

import math
import statistics
from collections.abc import Sequence

from measurand.features.comparison.data import Difference
from measurand.uncertainty.combination import coverage_factor
from measurand.uncertainty.linear_fit import LinearFit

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
    if sigma is None:
        sigma, factor = statistics.stdev(baseline), coverage_factor(COVERAGE, count - 1)
    else:
        factor = 3.0
    if centre is None:
        centre = statistics.fmean(baseline)
        factor *= math.sqrt(1 + 1 / count)
    return centre, sigma, factor * sigma


def drift(x: Sequence[float], values: Sequence[float]) -> Difference | None:
    """The slope of the least-squares line through all points, with its uncertainty from their scatter about it."""
    if len(x) < 3 or min(x) == max(x):
        return None
    # Measured from the first value, a standard that never changes has a slope of exactly zero.
    rises, centre = [value - values[0] for value in values], statistics.fmean(x)
    fit = LinearFit([[1.0, at - centre] for at in x], rises)
    scatter = math.hypot(*fit.residuals) / math.sqrt(fit.dof)
    u = scatter * math.hypot(*fit.slopes[1])
    return Difference(float(fit.parameters[1]), u, fit.dof, coverage_factor(COVERAGE, fit.dof))
