"""A weighted least-squares fit of a sum of terms to values whose errors are known."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from measurand.uncertainty.least_squares import Array, solve_linear
from measurand.uncertainty.linear_errors import LinearError, weighted_sum


class LinearFit:
    """Finds the parameters a of y = X a that minimise Σ w (y - X a)². Raises `Undetermined` if X does not fix them.

    The design matrix X has a row of terms for each value. For fixed weights the parameters are a linear function of the
    values, a = A y, so each of the values' errors passes through A by itself (JCGM 102:2011, 6.2.1). That holds
    whatever the weights are, and however the values are correlated.
    """

    def __init__(self, design: ArrayLike, values: ArrayLike, weights: ArrayLike = 1.0) -> None:
        self.design, self.values = np.asarray(design, float), np.asarray(values, float)
        self.weights = np.broadcast_to(np.asarray(weights, float), self.values.shape)
        self._root_weights = np.sqrt(self.weights)
        self.solution = solve_linear(-self.values * self._root_weights, self.design * self._root_weights[:, None])

    @property
    def parameters(self) -> Array:
        # Adding zero turns -0.0, which would be printed with its sign, into 0.0.
        return self.solution.parameters + 0.0

    @property
    def dof(self) -> int:
        return len(self.values) - len(self.parameters)

    @property
    def residuals(self) -> Array:
        """Each value less the fitted one."""
        return np.asarray(self.values - self.design @ self.parameters)

    @cached_property
    def slopes(self) -> Array:
        """The matrix A: the slope of each parameter (a row) in each value (a column)."""
        return np.asarray(self.solution.factors.pseudoinverse() * self._root_weights)

    @cached_property
    def residual_slopes(self) -> Array:
        """The matrix I - X A: the slope of each residual (a row) in each value (a column)."""
        return np.asarray(np.eye(len(self.values)) - self.design @ self.slopes)

    def at(self, terms: Sequence[float], errors: Sequence[LinearError]) -> tuple[float, LinearError]:
        """The fitted value where the terms are these, and its error, given the error of each value."""
        sensitivities = np.asarray(terms) @ self.slopes
        return float(np.dot(terms, self.parameters)), weighted_sum(sensitivities.tolist(), errors)
