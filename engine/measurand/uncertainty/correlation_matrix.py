"""The square root of a correlation matrix, which writes correlated sources in independent variables."""

from __future__ import annotations

import statistics
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

_ROUNDING = 1e-12


class ImpossibleCorrelations(ValueError):
    """The coefficients cannot all hold: their matrix is not positive semi-definite."""

    def __init__(self, least_eigenvalue: float) -> None:
        super().__init__("the coefficients cannot all hold")
        self.least_eigenvalue = least_eigenvalue


def sample_root(series: Sequence[Sequence[float]]) -> tuple[tuple[float, ...], ...]:
    """Of simultaneous observations. Centred and normalised they are a root already; QR makes it square."""
    centred = np.array([np.subtract(row, statistics.mean(row)) for row in series])
    lengths = np.linalg.norm(centred, axis=1, keepdims=True)
    root = np.linalg.qr((centred / np.where(lengths > 0, lengths, 1)).T).R.T
    return tuple(map(tuple, root.tolist()))


def square_root(correlations: NDArray[np.float64]) -> tuple[tuple[float, ...], ...]:
    """The rows of a matrix R such that R Rᵀ is the correlation matrix. R has as many columns as that has rank."""
    least_eigenvalue = float(np.linalg.eigvalsh(correlations)[0])
    if least_eigenvalue < -_ROUNDING * len(correlations):
        raise ImpossibleCorrelations(least_eigenvalue)
    # Cholesky with pivoting copes with a singular matrix, and leaves r = ±1 exact.
    rest, columns = correlations.copy(), []
    while rest.diagonal().max() > _ROUNDING / 100:
        pivot = rest.diagonal().argmax()
        columns.append(rest[pivot] / np.sqrt(rest[pivot, pivot]))
        rest -= np.outer(columns[-1], columns[-1])
        rest[pivot, :] = rest[:, pivot] = 0
    return tuple(map(tuple, np.array(columns).T.tolist()))
