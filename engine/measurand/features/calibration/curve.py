"""A curve through calibration points that share errors.

The weights come from the points' own errors alone, and all errors then pass through the fit. With the shared ones in
the weights, a common scale error would pull the curve below all of its points, which is known as Peelle's puzzle.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from measurand.features.calibration.point_errors import PointErrors
from measurand.uncertainty.least_squares import Array
from measurand.uncertainty.linear_errors import LinearError, covariance_root, independent
from measurand.uncertainty.linear_fit import LinearFit
from measurand.uncertainty.variance import estimated

Design = Sequence[Sequence[float]]
"""A row of the curve's terms for each point."""
_ILL_CONDITIONED = 1e10


@dataclass(frozen=True)
class FittedCurve:
    fit: LinearFit
    errors: tuple[LinearError, ...]
    """Of each point, with the lack of fit."""
    lack_of_fit: float
    """A standard deviation."""

    @property
    def covariance(self) -> Array:
        """The covariance matrix of the coefficients."""
        root = self.fit.slopes @ covariance_root(self.errors)
        return np.asarray(root @ root.T)

    def at(self, terms: Sequence[float]) -> tuple[float, LinearError]:
        """The value where the terms are these, and its error as a prediction of the meter."""
        value, error = self.fit.at(terms, self.errors)
        # The meter departs from the curve here too, independently of how it does at the points.
        return value, error + _departure(self.fit, self.lack_of_fit, "prediction")


def is_determined(design: Design) -> bool:
    """Whether points with these rows of terms fix every coefficient."""
    matrix = np.array(design, float)
    with np.errstate(over="ignore"):
        lengths = np.linalg.norm(matrix, axis=0)
    if len(matrix) < matrix.shape[1] or not np.all(np.isfinite(lengths) & (lengths > 0)):
        return False
    return bool(np.linalg.cond(matrix / lengths) < _ILL_CONDITIONED)


def fit_curve(design: Design, values: Sequence[float], points: Sequence[PointErrors]) -> FittedCurve:
    with np.errstate(over="ignore"):  # Terms that overflow are refused as undetermined.
        fit = LinearFit(design, values, _weights(points))
    errors = [point.whole for point in points]
    lack_of_fit = _lack_of_fit(fit, errors)
    widened = (error + _departure(fit, lack_of_fit, number) for number, error in enumerate(errors))
    return FittedCurve(fit, tuple(widened), lack_of_fit)


def _lack_of_fit(fit: LinearFit, errors: Sequence[LinearError]) -> float:
    """The standard deviation about the curve that the points' errors do not explain.

    It is found by the method of moments, as DerSimonian and Laird use it: the weighted squares of the residuals, less
    what the points' errors lead one to expect of them.
    """
    if not fit.dof:
        return 0.0
    expected_squares = np.sum((fit.residual_slopes @ covariance_root(errors)) ** 2, axis=1)
    excess = fit.weights @ (fit.residuals**2 - expected_squares)
    excess_for_unit_variance = fit.weights @ np.sum(fit.residual_slopes**2, axis=1)
    return math.sqrt(max(0.0, excess / excess_for_unit_variance))


def _departure(fit: LinearFit, lack_of_fit: float, place: int | str) -> LinearError:
    """The meter's departure from the curve at one place. All of them rest on one estimate of variance."""
    if not lack_of_fit:
        return LinearError()
    return independent(("departure", place), estimated(lack_of_fit**2, "lack of fit", fit.dof))


def _weights(points: Sequence[PointErrors]) -> Array:
    """In inverse proportion to each point's own variance; equal if a point has none."""
    excess = _pooled_excess(points)
    variances = np.array([p.resolution_variance + (p.declared_variance + excess) / p.runs.count for p in points])
    return variances.min() / variances if np.all(variances > 0) else np.ones(len(points))


def _pooled_excess(points: Sequence[PointErrors]) -> float:
    """The observed variance of one run beyond the declared one.

    It is pooled, since a point's own scatter, from a few runs, would give most weight to the luckiest.
    """
    repeated = [point for point in points if point.runs.count > 1]
    if not repeated:
        return 0.0
    excess = sum((point.runs.scatter**2 - point.declared_variance) * (point.runs.count - 1) for point in repeated)
    return max(0.0, excess / sum(point.runs.count - 1 for point in repeated))
