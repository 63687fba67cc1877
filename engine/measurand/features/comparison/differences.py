"""Differences between two sets of observations, with every error that they share carried through."""

from __future__ import annotations

import math
import statistics
from collections.abc import Callable, Iterable, Sequence

import numpy as np

from measurand.features.comparison.data import Difference, Line, Observation
from measurand.uncertainty import linear_errors
from measurand.uncertainty.linear_errors import LinearError
from measurand.uncertainty.linear_fit import LinearFit

CoverageFactor = Callable[[float], float]
"""Gives k for some degrees of freedom."""
Pair = tuple[list[Observation], list[Observation]]
"""The first side's observations at one point, and the second's."""
_NEGLIGIBLE = 1e-9


def stated(value: float, error: LinearError, k: CoverageFactor) -> Difference:
    dof = error.dof
    return Difference(value, error.u, dof, k(dof))


def mean_of(observations: Sequence[Observation], name: str) -> tuple[float, LinearError]:
    value = statistics.fmean(each.values[name] for each in observations)
    return value, linear_errors.mean([each.error for each in observations])


def grouped(first: Iterable[Observation], second: Iterable[Observation], at: str, within: float) -> list[Pair]:
    """Sorts both sides' observations into points, of which one side may be empty.

    A point takes all that lies within a fraction `within` of its lowest value of `at`.
    """
    sided = sorted([*((0, o) for o in first), *((1, o) for o in second)], key=lambda each: each[1].values[at])
    points: list[Pair] = []
    lowest = 0.0
    for side, observation in sided:
        value = observation.values[at]
        if not points or abs(value - lowest) > (within + 1e-12) * abs(lowest):
            lowest = value
            points.append(([], []))
        points[-1][side].append(observation)
    return points


class Differences:
    """The weighted mean of several points' differences, and the line through them.

    A point is weighted by the errors that it has alone, since common errors cannot tell one point from another.
    The uncertainty of an estimate then comes from all errors, the common ones too.
    """

    def __init__(self, values: Sequence[float], errors: Sequence[LinearError], k: CoverageFactor) -> None:
        self._values, self._errors, self._k = values, errors, k
        self._covariance_root = linear_errors.covariance_root(errors)
        is_in_one_point = np.count_nonzero(self._covariance_root, axis=0) == 1
        u_alone = np.linalg.norm(self._covariance_root[:, is_in_one_point], axis=1)
        self.u_alone = tuple(u_alone.tolist())
        # A point with no error of its own would take all the weight, so the weights are then equal.
        self._weights = (u_alone.min() / u_alone) ** 2 if u_alone.all() else np.ones(len(values))

    def mean(self) -> Difference:
        constant = LinearFit(np.ones((len(self._values), 1)), self._values, self._weights)
        return stated(*constant.at([1.0], self._errors), self._k)

    def line(self, x: Sequence[float], slope_unit: str) -> Line:
        # About the weighted mean of x the two terms are orthogonal, however close together the points lie.
        centre = float(np.average(x, weights=self._weights))
        fit = LinearFit([[1.0, each - centre] for each in x], self._values, self._weights)
        intercept, intercept_error = fit.at([1.0, -centre], self._errors)
        slope, slope_error = fit.at([0.0, 1.0], self._errors)
        u_product = intercept_error.u * slope_error.u
        return Line(
            stated(intercept, intercept_error, self._k),
            stated(slope, slope_error, self._k),
            slope_unit,
            intercept_error.covariance(slope_error) / u_product if u_product else 0.0,
            math.sqrt(fit.residuals @ fit.residuals / fit.dof) if fit.dof else math.nan,
            *self._chi_squared(fit),
        )

    def _chi_squared(self, fit: LinearFit) -> tuple[float, int]:
        """Chi-squared of the residuals, and its degrees of freedom.

        Their covariance matrix is singular, so the sum is over the directions in which the errors let them vary at all.
        """
        directions, deviations, _ = np.linalg.svd(fit.residual_slopes @ self._covariance_root, full_matrices=False)
        can_vary = deviations > _NEGLIGIBLE * np.abs(self._covariance_root).max()
        normalised = (fit.residuals @ directions)[can_vary] / deviations[can_vary]
        return float((normalised**2).sum()), int(can_vary.sum())
