"""Least squares by orthogonal factorisation, accurate on ill-conditioned problems. Every fit is solved here.

The solvers minimise a plain sum of squares. A caller weights a fit by whitening its residuals and their Jacobian first:
it divides each by its standard uncertainty, or multiplies them all by the inverse root of their covariance matrix.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Linearised = Callable[[Array], tuple[Array, Array]]
"""The residuals and their Jacobian at some parameters."""

_SPLITTER = 2.0**27 + 1
_LEAST_SINGULAR_VALUE = 1e-14
_POLISHING_STEPS = 100


class Undetermined(Exception):
    """The Jacobian has no full rank."""


@dataclass(frozen=True)
class Factors:
    """J · root = basis, with orthonormal columns; so root · rootᵀ is (JᵀJ)⁻¹, which is never formed."""

    root: Array
    basis: Array

    def solve(self, right: Array) -> Array:
        """The x that brings J x nearest to `right`, or to each of its columns."""
        return np.asarray(self.root @ (self.basis.T @ right))

    def pseudoinverse(self) -> Array:
        """(JᵀJ)⁻¹ Jᵀ, the matrix that `solve` multiplies by."""
        return np.asarray(self.root @ self.basis.T)


class Solution(NamedTuple):
    parameters: Array
    residuals: Array
    factors: Factors
    """Of the Jacobian at these parameters."""

    def slopes(self, residual_slopes: Array) -> Array:
        """The slope of each parameter (a row) in each datum (a column), from each residual's slope in those data.

        A datum is anything that the residuals depend on. As in ISO/TS 28037, terms in proportion to the residuals
        themselves are left out; there are none for an observed value in a linear fit.
        """
        return -self.factors.solve(residual_slopes)


def factorise(jacobian: Array) -> Factors:
    """QR twice. The first serves only to precondition, in twice the precision, so the second loses no digits."""
    lengths = np.linalg.norm(jacobian, axis=0)
    if not np.all(np.isfinite(lengths) & (lengths > 0)):
        raise Undetermined
    scale = np.exp2(-np.round(np.log2(lengths)))
    triangle = np.linalg.qr(jacobian * scale).R
    if np.linalg.svd(triangle, compute_uv=False)[-1] < _LEAST_SINGULAR_VALUE:
        raise Undetermined
    first = np.linalg.inv(triangle)
    basis, triangle = np.linalg.qr(_accurate_product(jacobian * scale, first))
    return Factors(scale[:, None] * (first @ np.linalg.inv(triangle)), basis)


def _accurate_product(left: Array, right: Array) -> Array:
    """Dot2 of Ogita, Rump and Oishi, SIAM J. Sci. Comput. 26, 1955 (2005)."""
    total = np.zeros((left.shape[0], right.shape[1]))
    lost = np.zeros_like(total)
    for column, row in zip(left.T, right, strict=True):
        a, b = column[:, None], row[None, :]
        (a_high, a_low), (b_high, b_low) = _halves(a), _halves(b)
        product = a * b
        lost += a_low * b_low - (((product - a_high * b_high) - a_low * b_high) - a_high * b_low)
        new = total + product
        taken = new - total
        lost += (total - (new - taken)) + (product - taken)
        total = new
    return total + lost


def _halves(x: Array) -> tuple[Array, Array]:
    scaled = _SPLITTER * x
    high = scaled - (scaled - x)
    return high, x - high


def solve_linear(offsets: Array, jacobian: Array) -> Solution:
    """Minimises the squares of the residuals `offsets + jacobian @ parameters`."""
    factors = factorise(jacobian)
    # The residuals come from the basis, since the equation's own terms may be far larger than what they leave.
    return Solution(-factors.solve(offsets), offsets - factors.basis @ (factors.basis.T @ offsets), factors)


def solve_nonlinear(linearised: Linearised, start: Array) -> Solution | None:
    """The lowest minimum that several trust-region methods reach from the start; None if none does."""
    from scipy.optimize import least_squares

    def residuals(parameters: Array) -> Array:
        found, jacobian = linearised(parameters)
        return found if np.isfinite(found).all() and np.isfinite(jacobian).all() else np.full_like(found, 1e100)

    methods: list[tuple[str, Any]] = [("lm", "jac"), ("trf", "jac"), ("trf", np.where(start != 0, np.abs(start), 1))]
    minima, is_singular = [], False
    for method, scale in methods:
        limits = {"ftol": 1e-14, "xtol": 1e-14, "gtol": 1e-15 if method == "lm" else None, "max_nfev": 3000}
        try:
            found = least_squares(residuals, start, lambda p: linearised(p)[1], method=method, x_scale=scale, **limits)
            if minimum := _polished(linearised, found.x):
                minima.append(minimum)
        except Undetermined:
            is_singular = True
        except (ValueError, np.linalg.LinAlgError):
            continue
    if is_singular and not minima:
        raise Undetermined
    # Minima that differ by rounding alone go to the first method, so the choice is steady.
    least = min((np.linalg.norm(minimum.residuals) for minimum in minima), default=0.0)
    return next((minimum for minimum in minima if np.linalg.norm(minimum.residuals) <= least * (1 + 1e-9)), None)


def _polished(linearised: Linearised, parameters: Array) -> Solution | None:
    """Gauss-Newton steps while they shrink: a test on the sum of squares sees only half the digits."""
    best, smallest, rounding = None, np.inf, 0.0
    for _ in range(_POLISHING_STEPS):
        residuals, jacobian = linearised(parameters)
        factors = factorise(jacobian)
        step = float(np.linalg.norm(factors.basis.T @ residuals))
        if not step < smallest:
            break
        best, smallest = Solution(parameters, residuals, factors), step
        rounding = 1e-12 * float(np.linalg.norm(np.abs(jacobian) @ np.abs(parameters)))
        parameters = parameters - factors.solve(residuals)
    if best is None:
        return None
    # At a minimum, no step can take away more than a trace of the residuals.
    is_minimum = smallest <= 1e-5 * np.linalg.norm(best.residuals) + rounding
    return best if is_minimum else None
