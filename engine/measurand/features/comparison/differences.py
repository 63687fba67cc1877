"""Differences between two sets of observations, with every error that they share carried through."""

from __future__ import annotations

import math
import statistics
from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Iterable, Sequence

import numpy as np

from measurand.features.comparison.data import Difference, Errors, Line, Observation, Variable
from measurand.uncertainty.averaging import welch_satterthwaite

CoverageFactor = Callable[[float], float]
"""Of the degrees of freedom."""
Pair = tuple[list[Observation], list[Observation]]


def combined(terms: Iterable[tuple[float, Errors]]) -> dict[Variable, float]:
    """The error of a weighted sum."""
    errors: dict[Variable, float] = defaultdict(float)
    for weight, each in terms:
        for variable, part in each.items():
            errors[variable] += weight * part
    return dict(errors)


def deviation(errors: Errors) -> float:
    return math.hypot(*errors.values())


def stated(value: float, errors: Errors, k: CoverageFactor) -> Difference:
    """Degrees of freedom by JCGM 100:2008, eq. (G.2b), with one estimate of variance as one term."""
    u, shares = deviation(errors), defaultdict[tuple[Hashable, float], float](float)
    for variable, part in errors.items():
        shares[variable.group, variable.dof] += (part / u) ** 2 if part else 0.0
    dof = welch_satterthwaite(1.0, ((share, dof) for (_, dof), share in shares.items()))
    return Difference(value, u, dof, k(dof))


def mean_of(observations: Sequence[Observation], name: str) -> tuple[float, Errors]:
    value = statistics.fmean(each.values[name] for each in observations)
    return value, combined((1 / len(observations), each.errors) for each in observations)


def grouped(first: Iterable[Observation], second: Iterable[Observation], at: str, within: float) -> list[Pair]:
    """A point takes all that lies within a fraction `within` of its lowest value of `at`. One side may be empty."""
    sided = sorted([*((0, o) for o in first), *((1, o) for o in second)], key=lambda each: each[1].values[at])
    points: list[Pair] = []
    lowest = math.nan
    for side, observation in sided:
        if not abs(observation.values[at] - lowest) <= (within + 1e-12) * abs(lowest):
            lowest = observation.values[at]
            points.append(([], []))
        points[-1][side].append(observation)
    return points


def excess_scatter(points: Sequence[Sequence[Observation]], name: str, scales: Sequence[float]) -> tuple[float, int]:
    """The standard deviation within points that their errors leave unexplained, and its degrees of freedom.

    It is pooled over the points, each divided by its scale, and is zero unless chance is an unlikely cause.
    """
    chi_squared, surplus, dof = 0.0, 0.0, 0
    for point, scale in zip(points, scales, strict=True):
        if len(point) > 1:
            counts = Counter(variable for each in point for variable in each.errors)
            own = statistics.fmean(sum(x * x for v, x in o.errors.items() if counts[v] < len(point)) for o in point)
            observed = statistics.variance(each.values[name] for each in point)
            chi_squared += (len(point) - 1) * observed / own if own else math.inf if observed else 0.0
            surplus += (len(point) - 1) * (observed - own) / (scale * scale or 1.0)
            dof += len(point) - 1
    return math.sqrt(max(surplus, 0.0) / dof) if is_unlikely(chi_squared, dof) else 0.0, dof


class Differences:
    """Estimates from several points' differences.

    A point is weighted by the errors that it has alone, since common errors cannot tell one point from another.
    The uncertainty of an estimate then comes from all errors, the common ones too.
    """

    def __init__(self, values: Sequence[float], errors: Sequence[Errors], k: CoverageFactor) -> None:
        self._values, self._errors, self._k = np.array(values), errors, k
        variables = list(dict.fromkeys(variable for each in errors for variable in each))
        self._parts = np.array([[each.get(variable, 0.0) for variable in variables] for each in errors])
        own = np.linalg.norm(self._parts[:, np.count_nonzero(self._parts, axis=0) == 1], axis=1)
        self.u_alone = tuple(own.tolist())
        self._roots = 1 / own if own.all() else np.ones(len(own))

    def mean(self) -> Difference:
        return self._estimate(self._roots**2 / (self._roots**2).sum())

    def line(self, x: Sequence[float], slope_unit: str) -> Line:
        weights = self._roots**2 / (self._roots**2).sum()
        centre = float(weights @ x)
        offsets = np.array(x) - centre
        of_slope = weights * offsets / (weights @ offsets**2)
        of_intercept = weights - centre * of_slope
        intercept, slope = self._estimate(of_intercept), self._estimate(of_slope)
        covariance = float((of_intercept @ self._parts) @ (of_slope @ self._parts))
        leaving = np.eye(len(x)) - of_intercept - np.outer(x, of_slope)
        residuals = leaving @ self._values
        # The residuals, over the directions in which the declared errors let them vary at all.
        directions, sizes, _ = np.linalg.svd(leaving @ self._parts, full_matrices=False)
        is_free = sizes > 1e-9 * np.abs(self._parts).max()
        return Line(
            intercept,
            slope,
            slope_unit,
            covariance / (intercept.u * slope.u) if intercept.u and slope.u else 0.0,
            math.sqrt(residuals @ residuals / (len(x) - 2)) if len(x) > 2 else math.nan,
            float((((residuals @ directions)[is_free] / sizes[is_free]) ** 2).sum()),
            int(is_free.sum()),
        )

    def _estimate(self, weights: np.ndarray) -> Difference:
        errors = combined(zip(weights.tolist(), self._errors, strict=True))
        return stated(float(weights @ self._values), errors, self._k)


def is_unlikely(chi_squared: float, dof: int) -> bool:
    """At the 99 % level."""
    from scipy.special import chdtri

    return dof > 0 and bool(chi_squared > chdtri(dof, 0.01))
