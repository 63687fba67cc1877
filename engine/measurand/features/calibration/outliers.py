"""Grubbs's test for one outlier among a point's runs (Grubbs 1969, Technometrics 11, 1). It removes nothing."""

from __future__ import annotations

import math
import statistics
from collections.abc import Iterator, Sequence

from measurand.diagnostics import Diagnostic, warning
from measurand.features.calibration.data import Calibration, Outlier
from measurand.uncertainty.combination import coverage_factor

SIGNIFICANCE = 0.05
_ROUNDING = 1e-12


def critical_value(count: int, significance: float = SIGNIFICANCE) -> float:
    """Two-sided: a normal sample's greatest |x - mean| / s passes it with this probability."""
    t = coverage_factor(1 - significance / count, count - 2)
    return (count - 1) / math.sqrt(count) * t / math.sqrt(count - 2 + t**2)


def outlier_among(
    values: Sequence[float], runs: Sequence[int], u_resolution: float, elsewhere: Sequence[Sequence[float]] = ()
) -> Outlier | None:
    """`elsewhere` are the results at each of the job's other points."""
    if len(values) < 3:
        return None
    mean = statistics.fmean(values)
    farthest = max(range(len(values)), key=lambda index: abs(values[index] - mean))
    gap = abs(values[farthest] - statistics.fmean(x for index, x in enumerate(values) if index != farthest))
    # Equal readings and one that differs in its last digit give the greatest G that there is, and mean nothing.
    last_digit = math.sqrt(12) * u_resolution
    if gap <= max(1.5 * last_digit, _ROUNDING * abs(mean)):
        return None
    # Of three runs, G only says that two agree closely, as they often do by chance.
    if len(values) == 3 and gap <= _usual_gap(elsewhere):
        return None
    statistic, critical = abs(values[farthest] - mean) / statistics.stdev(values), critical_value(len(values))
    return Outlier(runs[farthest], statistic, critical) if statistic > critical else None


def _usual_gap(points: Sequence[Sequence[float]]) -> float:
    """How far any one of three runs may lie from the mean of the other two, by the pooled scatter at these points."""
    dof = sum(len(values) - 1 for values in points)
    if not dof:
        return 0.0
    pooled = sum(len(values) * statistics.pvariance(values) for values in points) / dof
    return coverage_factor(1 - SIGNIFICANCE / 3, dof) * math.sqrt(pooled * (1 + 1 / 2))


def warnings_of(found: Calibration) -> Iterator[Diagnostic]:
    for phase in found.phases:
        for point in phase.points:
            if point.outlier:
                run, statistic, critical = point.outlier
                test = f"Grubbs's G is {statistic:.4f}, and its critical value at 5 % is {critical:.4f}"
                place = " ".join(filter(None, (point.setting, phase.phase)))
                advice = f"it is in the mean; if you find a cause, 'measurand runs reject {run}' takes it out"
                yield warning(f"run {run}, at {place}, may be an outlier: {test}", None, advice)
