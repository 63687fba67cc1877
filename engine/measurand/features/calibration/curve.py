"""A curve through calibration points that share errors.

The coefficients are a fixed linear function of the points, a = A y, so each of the points' errors passes through A by
itself (JCGM 102:2011, 6.2.1). The weights in A come from the points' own errors alone. With the shared ones in them, a
common scale error would pull the curve below all of its points, which is known as Peelle's puzzle.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from measurand.features.calibration.point_errors import Errors, PointErrors, weighted_sum
from measurand.uncertainty.averaging import Split

Numbers = NDArray[np.float64]
_ILL_CONDITIONED = 1e10


@dataclass(frozen=True)
class FittedCurve:
    coefficients: Numbers
    covariance: Numbers
    lack_of_fit: float
    """A standard deviation."""
    estimator: Numbers
    points: tuple[Errors, ...]

    def at(self, terms: Sequence[float]) -> tuple[float, Errors]:
        """The value where the terms are these, and its error as a prediction of the meter."""
        weights = np.asarray(terms) @ self.estimator
        errors = weighted_sum(self.points, weights.tolist())
        return float(np.dot(terms, self.coefficients)), _with_lack(errors, self.lack_of_fit, self.estimator)


def is_determined(design: Sequence[Sequence[float]]) -> bool:
    """Whether points with these rows of terms fix every coefficient."""
    matrix = np.array(design, float)
    lengths = np.linalg.norm(matrix, axis=0)
    if len(matrix) < matrix.shape[1] or not np.all(np.isfinite(lengths) & (lengths > 0)):
        return False
    return bool(np.linalg.cond(matrix / lengths) < _ILL_CONDITIONED)


def coefficients_of(
    design: Sequence[Sequence[float]], values: Sequence[float], points: Sequence[PointErrors]
) -> Numbers:
    found: Numbers = _estimator(np.array(design, float), _weights(points)) @ np.array(values, float)
    return found


def fit_curve(
    split: Split, design: Sequence[Sequence[float]], values: Sequence[float], points: Sequence[PointErrors]
) -> FittedCurve:
    """`design` has a row of the terms for each point."""
    terms, y, weights = np.array(design, float), np.array(values, float), _weights(points)
    estimator, covariance = _estimator(terms, weights), _covariance(split, points)
    lack = 0.0
    if len(y) > terms.shape[1]:
        # The method of moments, as DerSimonian and Laird use it: the weighted squares of the residuals, less what the
        # points' errors lead one to expect of them.
        residual = np.eye(len(y)) - terms @ estimator
        excess = weights @ ((residual @ y) ** 2 - np.diag(residual @ covariance @ residual.T))
        lack = math.sqrt(max(0.0, excess / (weights @ np.sum(residual * residual, axis=1))))
    covariance = estimator @ (covariance + lack * lack * np.eye(len(y))) @ estimator.T
    widened = tuple(_with_lack(point, lack, estimator) for point in points)
    return FittedCurve(estimator @ y, covariance, lack, estimator, widened)


def _with_lack(errors: Errors, lack: float, estimator: Numbers) -> Errors:
    if not lack:
        return errors
    key = "lack of fit", float(estimator.shape[1] - estimator.shape[0])
    return Errors(errors.shared, {**errors.own, key: errors.own.get(key, 0.0) + lack * lack})


def _weights(points: Sequence[PointErrors]) -> Numbers:
    """The scatter is pooled. A point's own, from a few runs, would give most weight to the luckiest."""
    repeated = [point for point in points if point.count > 1]
    excess = sum((point.scatter**2 - point.declared) * (point.count - 1) for point in repeated)
    pooled = max(0.0, excess / sum(point.count - 1 for point in repeated)) if repeated else 0.0
    variances = np.array([point.resolution + (point.declared + pooled) / point.count for point in points])
    return variances.min() / variances if np.all(variances > 0) else np.ones(len(points))


def _estimator(terms: Numbers, weights: Numbers) -> Numbers:
    roots = np.sqrt(weights)
    weighted = terms * roots[:, None]
    lengths = np.linalg.norm(weighted, axis=0)
    orthogonal, triangular = np.linalg.qr(weighted / lengths)
    estimator: Numbers = np.linalg.solve(triangular, orthogonal.T) * roots / lengths[:, None]
    return estimator


def _covariance(split: Split, points: Sequence[Errors]) -> Numbers:
    parts = [split.common(point.shared) for point in points]
    variables = list(dict.fromkeys(variable for each in parts for variable in each))
    root = np.array([[each.get(variable, 0.0) for variable in variables] for each in parts], float)
    covariance: Numbers = root @ root.T + np.diag([point.own_variance for point in points])
    return covariance
