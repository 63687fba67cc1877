"""The correlation coefficients of many results, as a product of matrices (JCGM 102:2011, 6.2.1.3)."""

from __future__ import annotations

from array import array
from collections import Counter
from collections.abc import Mapping, Sequence
from itertools import chain

import numpy as np
from numpy.typing import NDArray

from measurand.model.budget import Correlation
from measurand.model.correlations import ManyCorrelations
from measurand.model.standard import Result
from measurand.uncertainty.combination import Covariance

_MOST_LISTED_WHOLE, _STRONGEST = 780, 20
"""A report lists every pair of up to forty results, which make 780 pairs. Of more, it lists the strongest."""
_VALUES_PER_PIECE = 2**21


def many_correlations(
    covariance: Covariance, results: Sequence[Result], errors: Sequence[Mapping[int, float]]
) -> ManyCorrelations:
    """`errors` has the contributions to each result."""
    matrix, names = _matrix(covariance, errors), tuple(result.name for result in results)
    single = np.array([n for n, result in enumerate(results) if not result.column], dtype=int)
    first, second = (single[each] for each in np.triu_indices(len(single), 1))
    chosen = np.arange(len(first))
    if len(chosen) > _MOST_LISTED_WHOLE:
        chosen = np.argsort(-np.abs(matrix[first, second]).round(9), kind="stable")[:_STRONGEST]
    pairs = zip(first[chosen], second[chosen], strict=True)
    listed = tuple(Correlation((names[a], names[b]), float(matrix[a, b])) for a, b in pairs)
    coefficients = array("d", np.concatenate([row[n + 1 :] for n, row in enumerate(matrix)]).tobytes())
    return ManyCorrelations(names, coefficients, listed, len(first) - len(listed))


def _matrix(covariance: Covariance, errors: Sequence[Mapping[int, float]]) -> NDArray[np.float64]:
    """Its diagonal has no meaning, since an error that reaches only one result is left out of the product."""
    reach = Counter(chain.from_iterable(errors))
    columns: dict[object, int] = {}
    rows = []
    for contributions in errors:
        u = covariance.deviation(contributions)
        shared = {s: part for s, part in contributions.items() if reach[s] > 1 or covariance.is_correlated(s)}
        parts = covariance.independent_parts(shared) if u else {}
        positions = np.array([columns.setdefault(variable, len(columns)) for variable in parts], dtype=int)
        rows.append((positions, np.array(list(parts.values()), dtype=float) / (u or 1.0)))
    matrix, width = np.zeros((len(errors), len(errors))), _VALUES_PER_PIECE // len(errors)
    for start in range(0, len(columns), width):
        piece = np.zeros((len(errors), min(width, len(columns) - start)))
        for row, (positions, directions) in zip(piece, rows, strict=True):
            is_here = (positions >= start) & (positions < start + width)
            row[positions[is_here] - start] = directions[is_here]
        matrix += piece @ piece.T
    return matrix.clip(-1, 1, out=matrix)
