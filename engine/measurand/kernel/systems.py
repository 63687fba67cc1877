"""The root of several equations in as many unknowns, by damped Newton steps on a whole block of rows at once.

Steps are judged by Deuflhard's natural monotonicity test. Neither it nor any other test here depends on the units of
the equations or of the unknowns, so a pressure in Pa and a leak in m³/s can be found together.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from measurand.model.program import SystemOutcome

Array = NDArray[np.float64]
Rows = NDArray[np.intp]
Residuals = Callable[..., tuple[Any, ...]]
"""Gives the residuals and then their Jacobian row by row, from the unknowns and whatever else the equations read."""
_Evaluate = Callable[[Array, Rows], tuple[Array, Array]]
"""The residuals and the Jacobian, at one point for each of these rows. The first axis runs over the rows."""

_ITERATIONS = 200
_LEAST_DAMPING = 1e-12
_CONVERGED = 1e-13
_ROUNDING_NOISE = 1e-7
"""A step this small, of the unknown or its start, that can no longer be bettered is the equations' own rounding."""
_STEADY = 1e-3
_WORST_CONDITION = 1e12
_NUMBERS_PER_PIECE = 2**17


def solve_floats(residuals: Residuals, count: int, *operands: float) -> tuple[float, ...]:
    """`operands` are the starts, and then what the equations read. Gives what the `system` operation holds."""
    others = operands[count:]

    def evaluate(x: Array, _rows: Rows) -> tuple[Array, Array]:
        try:
            outputs = np.array([residuals(*x[0].tolist(), *others)], dtype=float)
        except (ArithmeticError, ValueError):
            outputs = np.full((1, count + count**2), np.nan)
        return outputs[:, :count], outputs[:, count:].reshape(1, count, count)

    return tuple(_solve(evaluate, np.array([operands[:count]], dtype=float), np.arange(1))[0].tolist())


def solve_arrays(residuals: Residuals, count: int, *operands: Any) -> Array:
    """As `solve_floats`, for operands of which some are arrays."""
    shape = np.broadcast_shapes(*map(np.shape, operands))
    length = shape[0] if shape else 1
    starts = np.stack([np.broadcast_to(start, length) for start in operands[:count]], axis=1).astype(float)
    others: list[Any] = [np.broadcast_to(o, length) if np.ndim(o) else np.float64(o) for o in operands[count:]]

    def evaluate(x: Array, rows: Rows) -> tuple[Array, Array]:
        outputs = np.empty((len(rows), count + count**2))
        for column, output in enumerate(residuals(*x.T, *(o[rows] if np.ndim(o) else o for o in others))):
            outputs[:, column] = output
        return outputs[:, :count], outputs[:, count:].reshape(-1, count, count)

    pieces = np.array_split(np.arange(length), length * count**2 // max(_NUMBERS_PER_PIECE, 512 * count**2) + 1)
    solved = np.concatenate([_solve(evaluate, starts[rows], rows) for rows in pieces])
    return solved.T if shape else np.asarray(solved[0])


def _solve(evaluate: _Evaluate, start: Array, rows: Rows) -> Array:
    with np.errstate(all="ignore"):
        solved = _newton(evaluate, start, rows)
        # A start at zero, or the same start for all, often makes the Jacobian singular there and nowhere near.
        again = solved[:, -1] == SystemOutcome.SINGULAR
        if again.any():
            nudges = 1e-3 * np.sqrt(np.arange(2, start.shape[1] + 2))
            nudged = start[again] + nudges * np.where(start[again] == 0, 1.0, start[again])
            solved[again] = _newton(evaluate, nudged, rows[again])
    return solved


class _Iterate(NamedTuple):
    """The equations linearised at `x`, for each row."""

    x: Array
    inverse: Array
    """Of the Jacobian; NaN where that is singular."""
    log_determinant: Array
    step: Array
    size: Array
    """Of each unknown. A small difference of the others is only as exact as they are, and has their size."""


def _linearised(x: Array, values: Array, jacobian: Array) -> _Iterate:
    # Each equation is scaled to the size of its terms, so that the choice of pivots does not depend on its unit.
    magnitudes = np.abs(jacobian)
    scales = _times(magnitudes, np.where(x == 0, 1.0, np.abs(x)))
    scaled = jacobian / scales[:, :, None]
    log_determinant = np.linalg.slogdet(scaled)[1] + np.log(scales).sum(axis=1)
    is_regular = np.isfinite(log_determinant)
    scaled[~is_regular] = np.eye(x.shape[1])
    inverse = np.linalg.inv(scaled) / scales[:, None, :]
    # How much the determinant magnifies relative errors in the slopes.
    condition = np.einsum("rij,rji->r", np.abs(inverse), magnitudes)
    inverse[~(is_regular & (condition < _WORST_CONDITION))] = np.nan
    size = _times(np.abs(inverse), _times(magnitudes, np.abs(x)))
    return _Iterate(x, inverse, log_determinant, -_times(inverse, values), size)


def _times(matrices: Array, vectors: Array) -> Array:
    return np.asarray(np.einsum("rij,rj->ri", matrices, vectors))


def _newton(evaluate: _Evaluate, start: Array, rows: Rows) -> Array:
    count = start.shape[1]
    solved = np.full((len(rows), count + count**2 + 1), np.nan)
    values, jacobian = evaluate(start, rows)
    here = _linearised(start.copy(), values, jacobian)
    is_open = np.isfinite(here.step).all(axis=1)
    cause = np.where(np.isfinite(values).all(axis=1), SystemOutcome.SINGULAR, SystemOutcome.UNDEFINED_AT_START)
    solved[:, -1] = np.where(is_open, SystemOutcome.NO_ROOT, cause)
    open_, damping = np.arange(len(rows)), np.ones(len(rows))
    for _ in range(_ITERATIONS):
        if not is_open.any():
            break
        if not is_open.all():
            open_, damping, here = open_[is_open], damping[is_open], _Iterate(*(part[is_open] for part in here))
        x = here.x + damping[:, None] * here.step
        values, jacobian = evaluate(x, rows[open_])
        there = _linearised(x, values, jacobian)
        is_better = _is_better(here, there, values, start[open_], damping)
        is_done = _is_root(here, there, start[open_], is_better)
        solved[open_[is_done], :count] = (x + there.step)[is_done]
        solved[open_[is_done], count:-1] = there.inverse[is_done].reshape(-1, count**2)
        solved[open_[is_done], -1] = SystemOutcome.SOLVED
        is_multiple = _is_at_multiple_root(here, there)
        for new, old in zip(there, here, strict=True):
            new[~is_better] = old[~is_better]
        here, damping = there, np.where(is_better, np.minimum(1, 4 * damping), damping / 4)
        is_open = ~is_done & ~is_multiple & (damping > _LEAST_DAMPING)
    return solved


def _is_better(here: _Iterate, there: _Iterate, values: Array, start: Array, damping: Array) -> NDArray[np.bool_]:
    """Whether the step that is left, by the Jacobian that chose this one, is shorter than this one was."""
    scale = np.maximum(np.maximum(here.size, np.abs(start)), np.abs(here.step))
    weights = np.where(scale > 0, 1 / scale, 0.0)
    before, after = (np.linalg.norm(step * weights, axis=1) for step in (here.step, _times(here.inverse, values)))
    return np.asarray((after < (1 - damping / 4) * before) & np.isfinite(there.step).all(axis=1))


def _is_root(here: _Iterate, there: _Iterate, start: Array, is_better: NDArray[np.bool_]) -> NDArray[np.bool_]:
    left = np.abs(there.step)
    is_exact = (left <= _CONVERGED * there.size).all(axis=1)
    is_noise = ~is_better & (left <= _ROUNDING_NOISE * np.maximum(there.size, np.abs(start))).all(axis=1)
    return np.asarray(_is_steady(here, there) & (is_exact | is_noise))


def _is_steady(here: _Iterate, there: _Iterate) -> NDArray[np.bool_]:
    return np.asarray(np.abs(there.log_determinant - here.log_determinant) < _STEADY)


def _is_at_multiple_root(here: _Iterate, there: _Iterate) -> NDArray[np.bool_]:
    """There the steps only halve and the determinant never settles. Such a root has no sensitivities."""
    before, after = (np.abs(at.step / np.where(at.size > 0, at.size, np.inf)).max(axis=1) for at in (here, there))
    is_creeping = (before > _CONVERGED) & (before < _ROUNDING_NOISE) & (after > before / 3)
    return np.asarray(is_creeping & ~_is_steady(here, there))
