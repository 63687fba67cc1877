"""The covariance of a fit's data and residuals, kept sparse so that its cost grows with the rows, not their square."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any, Protocol

import numpy as np

from measurand.model import limits
from measurand.uncertainty.combination import NO_BLOCK, Variable
from measurand.uncertainty.least_squares import Array

_REFINEMENTS = 3
_LEAST_PIVOT = 1e-14


class Singular(Exception):
    """The residuals' covariance matrix has no inverse. `row` is the first that has no error of its own."""

    def __init__(self, row: int) -> None:
        self.row = row


class Weighting(Protocol):
    """A matrix W with WᵀW = V⁻¹, for the covariance matrix V of the residuals. It acts on each column of a matrix."""

    variances: Array
    """The diagonal of V."""
    own_variances: Array
    """What is left of it without the errors that rows share, as far as they can be told apart."""

    def whiten(self, residuals: Array) -> Array:
        """W x."""

    def pull(self, whitened: Array) -> Array:
        """Wᵀ w for a whitened w, so that `pull(whiten(x))` is V⁻¹ x."""

    def times(self, vectors: Array) -> Array:
        """V x."""

    def trace_of_inverse(self) -> float: ...


class Independent:
    """Residuals that share no error. Each weight is 1/u."""

    def __init__(self, weights: Array) -> None:
        self._weights = weights[:, None]
        self.variances = self.own_variances = 1 / weights**2

    def whiten(self, residuals: Array) -> Array:
        return residuals * self._weights

    pull = whiten

    def times(self, vectors: Array) -> Array:
        return vectors * self.variances[:, None]

    def trace_of_inverse(self) -> float:
        return float(np.sum(self._weights**2))


class _Shared:
    """V = D + S Sᵀ, with D diagonal and S sparse.

    The shared errors t are solved for, as further unknowns with a residual each: xᵀV⁻¹x is the least value of
    |(x - S t) / √D|² + |t|². A whitened vector holds both parts, and so is longer than x.
    """

    def __init__(self, own: Array, shared: Any) -> None:
        from scipy import sparse
        from scipy.sparse.linalg import splu

        self.own_variances, self.variances = own, own + shared.multiply(shared).sum(axis=1)
        self._weights, self._shared = 1 / np.sqrt(own)[:, None], shared
        self._scaled = sparse.csr_array(shared.multiply(self._weights))
        normal = sparse.csc_array(sparse.identity(shared.shape[1]) + self._scaled.T @ self._scaled)
        self._solve = splu(normal, diag_pivot_thresh=0.0).solve

    def whiten(self, residuals: Array) -> Array:
        own, shared = residuals * self._weights, np.zeros((self._scaled.shape[1], residuals.shape[1]))
        # Solving again for what is left keeps the digits where the shared errors dwarf the rows' own.
        for _ in range(_REFINEMENTS):
            step = self._solve(self._scaled.T @ own - shared)
            own, shared = own - self._scaled @ step, shared + step
        return np.vstack([own, shared])

    def pull(self, whitened: Array) -> Array:
        return np.asarray(whitened[: len(self._weights)] * self._weights)

    def times(self, vectors: Array) -> Array:
        return np.asarray(vectors * self.own_variances[:, None] + self._shared @ (self._shared.T @ vectors))

    def trace_of_inverse(self) -> float:
        twice_scaled = self._scaled.multiply(self._weights)
        return float(np.sum(self._weights**2) - np.trace(self._solve((twice_scaled.T @ twice_scaled).toarray())))


class _Dense:
    """For a declared covariance matrix, which gives no row an error that is its own alone."""

    def __init__(self, matrix: Array, row: int) -> None:
        self._matrix = matrix
        self.variances = self.own_variances = np.diag(matrix)
        try:
            root = np.linalg.cholesky(matrix)
        except np.linalg.LinAlgError:
            raise Singular(row) from None
        if np.any(np.diag(root) ** 2 < _LEAST_PIVOT * self.variances):
            raise Singular(row)
        self._inverse_root = np.linalg.inv(root)

    def whiten(self, residuals: Array) -> Array:
        return np.asarray(self._inverse_root @ residuals)

    def pull(self, whitened: Array) -> Array:
        return np.asarray(self._inverse_root.T @ whitened)

    def times(self, vectors: Array) -> Array:
        return np.asarray(self._matrix @ vectors)

    def trace_of_inverse(self) -> float:
        return float(np.sum(self._inverse_root**2))


class DataErrors:
    """The errors of some columns, as C e with independent e of unit variance: one sparse C for each column."""

    def __init__(self, columns: Sequence[Sequence[Mapping[Variable, float]]]) -> None:
        from scipy import sparse

        numbers: dict[Variable, int] = {}
        entries = []
        for cells in columns:
            rows = [row for row, parts in enumerate(cells) for _ in parts]
            variables = [numbers.setdefault(variable, len(numbers)) for parts in cells for variable in parts]
            sizes = [size for parts in cells for size in parts.values()]
            entries.append((np.array(sizes, float), (np.array(rows, int), np.array(variables, int))))
        self._rows = len(columns[0])
        self.roots = [sparse.csr_array(entry, shape=(self._rows, len(numbers))) for entry in entries]
        rows_reached = (sparse.csr_array(sum(abs(root) for root in self.roots)) > 0).sum(axis=0)
        self._own, self._shared = np.flatnonzero(rows_reached == 1), np.flatnonzero(rows_reached > 1)
        self._is_source = np.array([block == NO_BLOCK for block, _ in numbers], bool)
        self.are_shared = bool(self._shared.size)

    def move(self, column: int, observed: Array, fitted: Array) -> None:
        """Take each shared error that is a gain on this column, with or without an offset, at the fitted values.

        Taken at the observations it would have their scatter in it, and would pull the fit: Peelle's puzzle.
        """
        root = self.roots[column]
        rows, variables, sizes = np.repeat(np.arange(self._rows), np.diff(root.indptr)), root.indices, root.data

        def summed(terms: Array) -> Array:
            return np.asarray(np.bincount(variables, terms, root.shape[1])[variables])

        counts, values = summed(np.ones_like(sizes)), observed[rows]
        # Any two points lie on a line, so for two it must pass through zero.
        x, y = (each - np.where(counts > 2, summed(each) / counts, 0) for each in (values, sizes))
        gains = summed(x * y) / summed(x * x)
        is_gain = summed((y - gains * x) ** 2) <= 1e-18 * summed(sizes**2)
        is_moved = is_gain & (counts > 1) & self._is_source[variables]
        root.data = np.where(is_moved, sizes + gains * (fitted - observed)[rows], sizes)

    def weighting(self, slopes: Array, excess: float = 0.0) -> Weighting:
        """For residuals with these slopes in each column, and an independent error `excess` in each row."""
        from scipy import sparse

        root = sparse.csc_array(sum(c.multiply(slope[:, None]) for c, slope in zip(self.roots, slopes, strict=True)))
        own, shared = root[:, self._own], root[:, self._shared]
        variances = own.multiply(own).sum(axis=1) + excess**2
        if (exact := np.flatnonzero(~(variances > 0))).size:
            if self._rows > limits.DENSE_FIT_ROWS:
                raise Singular(int(exact[0]))
            dense = shared.toarray()
            return _Dense(np.diag(variances) + dense @ dense.T, int(exact[0]))
        return _Shared(variances, shared) if self.are_shared else Independent(1 / np.sqrt(variances))

    def within_rows(self) -> Array:
        """The covariance of each two columns, row by row."""
        return np.array([[left.multiply(right).sum(axis=1) for right in self.roots] for left in self.roots])

    def corrections(self, slopes: Array, multipliers: Array) -> Array:
        """The likeliest error of each cell, C Bᵀ λ, where B e is the residuals' error and λ is V⁻¹ times them."""
        errors = sum(root.T @ (slope * multipliers) for root, slope in zip(self.roots, slopes, strict=True))
        return np.array([root @ errors for root in self.roots])
