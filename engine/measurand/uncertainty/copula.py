"""The Gaussian copula whose draws have the declared correlation coefficients.

Mapping correlated normal values to other distributions weakens their correlation, so the normal values need a stronger
one. With each map written in Hermite polynomials, Mehler's formula gives the draws' coefficient as a power series in
that of the normal values, and the series is inverted.
"""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from measurand.diagnostics import Findings
from measurand.model.standard import CorrelatedSources, DeclaredCorrelation, Source
from measurand.uncertainty.correlation_matrix import ImpossibleCorrelations, square_root
from measurand.uncertainty.least_squares import Array
from measurand.uncertainty.marginals import Marginal

_TERMS = 120
_GRID = np.linspace(-20, 20, 4001)
_ROOT_WEIGHTS = np.exp(-(_GRID**2) / 4) / math.sqrt(np.exp(-(_GRID**2) / 2).sum())
_NEGLIGIBLE = 5e-4
"""A miss in a coefficient that does not show in three decimals."""


class _Map(NamedTuple):
    """How a source's errors follow from standard normal values."""

    marginal: Marginal
    is_in_series: bool
    """It is then the normal value times a spread that the whole series shares."""


def copula_root(
    block: CorrelatedSources, sources: Sequence[Source], marginals: Mapping[int, Marginal], findings: Findings
) -> Array:
    """A square root of the normal values' correlation matrix. Warns where the draws cannot have a declared r."""
    root = np.array(block.root)
    maps = {index: _Map(marginals[index], bool(sources[index].group)) for index in block.sources}
    pairs = [pair for pair in block.declared if _needs_adjusting(maps[pair.first], maps[pair.second])]
    if not pairs:
        return root
    row = {source: position for position, source in enumerate(block.sources)}
    matrix = root @ root.T
    for pair in pairs:
        i, j = row[pair.first], row[pair.second]
        matrix[i, j] = matrix[j, i] = _normal_coefficient(maps[pair.first], maps[pair.second], pair.r)
    try:
        root, cause = np.array(square_root(matrix)), "their distributions allow no stronger one"
    except ImpossibleCorrelations:
        root, cause = _repaired_root(matrix), "with these distributions it cannot give all the coefficients at once"
    used = root @ root.T

    def drawn(pair: DeclaredCorrelation) -> float:
        normal = float(used[row[pair.first], row[pair.second]])
        first, second = maps[pair.first], maps[pair.second]
        return _drawn_coefficient(first, second, normal) if _needs_adjusting(first, second) else normal

    worst = max(block.declared, key=lambda pair: abs(drawn(pair) - pair.r))
    if abs(drawn(worst) - worst.r) > _NEGLIGIBLE:
        findings.warn(
            f"Monte Carlo draws '{sources[worst.first].name}' and '{sources[worst.second].name}' with "
            f"r = {drawn(worst):.3f}, not the declared {worst.r:g}: {cause}",
            worst.location,
            "check r and the distributions, or declare the error that they share as one source",
        )
    return root


def _needs_adjusting(first: _Map, second: _Map) -> bool:
    # A t with two degrees of freedom or fewer has no variance, and so no correlation coefficient to meet.
    has_variance = min(first.marginal.dof, second.marginal.dof) > 2
    return has_variance and not first.marginal == second.marginal == Marginal("normal")


def _repaired_root(matrix: Array) -> Array:
    """The root of a correlation matrix nearby: negative eigenvalues are dropped, and the variances restored."""
    eigenvalues, vectors = np.linalg.eigh(matrix)
    root = vectors * np.sqrt(eigenvalues.clip(0))
    return np.asarray(root / np.linalg.norm(root, axis=1, keepdims=True))


@lru_cache(maxsize=4096)
def _normal_coefficient(first: _Map, second: _Map, wanted: float) -> float:
    """The normal values' coefficient that gives the wanted one, or ±1 if none does."""
    from scipy.optimize import brentq

    def miss(normal: float) -> float:
        return _drawn_coefficient(first, second, normal) - wanted

    end = math.copysign(1, wanted)
    is_reached_before_the_end = miss(end) * end > 1e-12
    return float(brentq(miss, 0, end, xtol=1e-13)) if is_reached_before_the_end else end


@lru_cache(maxsize=4096)
def _drawn_coefficient(first: _Map, second: _Map, normal: float) -> float:
    (values, terms), (other_values, other_terms) = _expansion(first), _expansion(second)
    products, powers = terms * other_terms, np.arange(1, _TERMS + 1)
    # The terms that are cut off matter only near ±1, where the coefficient is a plain integral. They count as one.
    end = math.copysign(1, normal)
    cut_off = values @ other_values[:: int(end)] - products @ end**powers
    return float(products @ normal**powers + cut_off * abs(normal) ** (_TERMS + 1))


@lru_cache(maxsize=1024)
def _expansion(of: _Map) -> tuple[Array, Array]:
    """The standardised map on the weighted grid, and its coefficients in the Hermite polynomials from the first on."""
    if of.is_in_series:
        values = _GRID * _ROOT_WEIGHTS * _kept_by_spread(of.marginal.dof)
    else:
        values = of.marginal.from_gaussian(_GRID) * _ROOT_WEIGHTS
        values -= (values @ _ROOT_WEIGHTS) * _ROOT_WEIGHTS
        values /= np.linalg.norm(values)
    terms, before, hermite = [], _ROOT_WEIGHTS, _GRID * _ROOT_WEIGHTS
    for order in range(1, _TERMS + 1):
        terms.append(values @ hermite)
        before, hermite = hermite, (_GRID * hermite - math.sqrt(order) * before) / math.sqrt(order + 1)
    return values, np.array(terms)


def _kept_by_spread(dof: float) -> float:
    """The correlation of a t with the normal value in its numerator: the spread's mean over its root mean square."""
    if math.isinf(dof):
        return 1.0
    return math.sqrt(dof / 2 - 1) * math.exp(math.lgamma((dof - 1) / 2) - math.lgamma(dof / 2))
