"""The correlation coefficients between results, over Monte Carlo trials (JCGM 102:2011, 7.6)."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from measurand.model import limits
from measurand.uncertainty.least_squares import Array

_VALUES_PER_PIECE = 2**18


def trial_correlations(names: Sequence[str], values: Array) -> dict[str, dict[str, float]]:
    """For each result, its coefficient with each other one, over the trials in which both are finite.

    `values` has a row for each result. A result that does not vary has NaN.
    """
    if not 2 <= len(names) <= limits.CORRELATED_IN_TRIALS:
        return {name: {} for name in names}
    # Counting from a value of each result keeps the digits of a spread that is small beside it.
    origins = np.array([[_typical(row)] for row in values])
    counts, sums, squares, products = np.zeros((4, len(names), len(names)))
    with np.errstate(all="ignore"):
        for piece in np.array_split(values, values.size // _VALUES_PER_PIECE + 1, axis=1):
            is_finite = np.isfinite(piece)
            steps = np.where(is_finite, piece - origins, 0.0)
            # With no failed trial, one column of weights serves for every partner.
            weights = (is_finite[:1] if is_finite.all() else is_finite).T.astype(float)
            counts += is_finite @ weights
            sums += steps @ weights
            squares += np.square(steps) @ weights
            products += steps @ steps.T
        spreads = np.sqrt(squares - sums**2 / counts)
        matrix = ((products - sums * sums.T / counts) / (spreads * spreads.T)).clip(-1, 1)
    return {
        name: {other: r for other, r in zip(names, row, strict=True) if other != name}
        for name, row in zip(names, matrix.tolist(), strict=True)
    }


def _typical(row: Array) -> float:
    first = row[:1000]
    finite = np.sort(first[np.isfinite(first)])
    return float(finite[len(finite) // 2]) if len(finite) else 0.0
