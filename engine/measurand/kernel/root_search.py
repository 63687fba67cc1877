"""Roots for blocks of rows, and the patient search for those that plain Newton cannot be trusted with."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from measurand.kernel.newton import ITERATIONS, ROUNDING, SMALL_CHANGE, STEADY, Residual

Array = NDArray[np.float64]
Rows = NDArray[np.intp]
Evaluate = Callable[[Array, Rows], Any]
"""The residual and its slope at one point for each of these rows."""

_DAMPED_ITERATIONS = 200
_DISTANCES = np.concatenate([1e-3 * 1.25 ** np.arange(42), 10 * 2.0 ** np.arange(1, 60)])
"""How far from the start, in units of its size, the residual is looked at for a change of sign."""


def find_roots(residual: Residual, start: Any, *others: Any) -> Array:
    """As `roots.find_root`, for arrays."""
    with np.errstate(all="ignore"):
        value, slope = residual(np.asarray(start, dtype=float), *others)
        x = start - value / np.asarray(slope)
        steady: Any = True
        for _ in range(ITERATIONS):
            value, new_slope = residual(x, *others)
            step, ratio, slope = value / np.asarray(new_slope), new_slope / np.asarray(slope), new_slope
            x = x - step
            steady = steady & (ratio > 1 / STEADY) & (ratio < STEADY)
            is_open = np.abs(step) * (np.abs(ratio - 1) + SMALL_CHANGE) > ROUNDING * np.abs(x)
            if not np.any(is_open & steady):
                break
        doubtful = is_open | ~(steady & np.isfinite(x))
    if not np.any(doubtful):
        return np.asarray(x)
    x, start, doubtful, *columns = (np.array(a, ndmin=1) for a in np.broadcast_arrays(x, start, doubtful, *others))
    columns = [column[doubtful] for column in columns]

    def evaluate(points: Array, rows: Rows) -> Any:
        return np.broadcast_arrays(*residual(points, *(column[rows] for column in columns)), points)[:2]

    x[doubtful] = search(evaluate, start[doubtful].astype(float))
    return np.asarray(x)


def search(evaluate: Evaluate, start: Array) -> Array:
    """Damped Newton proposes a root; stepping out from the start then finds any that is nearer."""
    with np.errstate(all="ignore"):
        rows = np.flatnonzero(np.isfinite(start))
        root = np.full(start.shape, np.nan)
        if rows.size:
            root[rows] = _damped_newton(evaluate, start[rows], rows)
            _step_out(evaluate, start, rows, root)
        return root


def _damped_newton(evaluate: Evaluate, start: Array, rows: Rows) -> Array:
    x, damping = start.copy(), np.ones_like(start)
    value, slope = (np.array(part, dtype=float) for part in evaluate(x, rows))
    root = np.where(value == 0, x, np.nan)
    open_ = np.flatnonzero(np.isnan(root) & np.isfinite(value / slope))
    for _ in range(_DAMPED_ITERATIONS):
        if not open_.size:
            break
        trial = x[open_] - damping[open_] * value[open_] / slope[open_]
        new_value, new_slope = evaluate(trial, rows[open_])
        step, change = new_value / new_slope, np.abs(new_slope / slope[open_] - 1)
        # At a double root the slope never settles. That root has no sensitivities, and is not taken.
        done = (change < 1e-3) & (np.abs(step) * (change + SMALL_CHANGE) <= ROUNDING * np.abs(trial))
        done &= damping[open_] == 1
        root[open_[done]] = (trial - step)[done]
        better = (np.abs(new_value) < np.abs(value[open_])) & np.isfinite(step)
        moved = open_[better]
        x[moved], value[moved], slope[moved] = trial[better], new_value[better], new_slope[better]
        damping[open_] = np.where(better, np.minimum(1, 4 * damping[open_]), damping[open_] / 4)
        open_ = open_[~done & (damping[open_] > 1e-15)]
    return root


def _step_out(evaluate: Evaluate, start: Array, rows: Rows, root: Array) -> None:
    size = np.where(start != 0, np.abs(start), np.where(np.abs(root) > 0, np.minimum(np.abs(root), 1), 1))
    near = {side: start.copy() for side in (1, -1)}
    near_value = {side: np.full(start.shape, np.nan) for side in (1, -1)}
    near_value[1][rows] = near_value[-1][rows] = evaluate(start[rows], rows)[0]
    rows = rows[root[rows] != start[rows]]
    for distance in _DISTANCES:
        if not rows.size:
            return
        for side in (1, -1):
            # Stop just short of the root in hand: its own change of sign is not news.
            reach = np.fmin(distance * size[rows], np.abs(root[rows] - start[rows]) * (1 - 1e-6))
            far = start[rows] + side * reach
            a, fa, fb = near[side][rows], near_value[side][rows], evaluate(far, rows)[0]
            changes = (np.sign(fa) != np.sign(fb)) & (np.isfinite(fa) | np.isfinite(fb))
            if changes.any():
                good = np.isfinite(fa)
                ends = np.where(good, a, far), np.where(good, fa, fb), np.where(good, far, a)
                at = rows[changes]
                found = _bisect(evaluate, at, *(end[changes] for end in ends))
                nearer = np.isfinite(found) & ~(np.abs(root[at] - start[at]) <= np.abs(found - start[at]))
                root[at[nearer]] = found[nearer]
            near[side][rows], near_value[side][rows] = far, fb
        rows = rows[~(distance * size[rows] >= np.abs(root[rows] - start[rows]))]


def _bisect(evaluate: Evaluate, rows: Rows, good: Array, first: Array, other: Array) -> Array:
    """Close in on where the residual changes sign or ends. A pole, a jump or a domain's edge gives NaN."""
    width = np.abs(other - good)
    for _ in range(66):
        # Halving the bit patterns reaches neighbouring floats in 64 steps, at any magnitude.
        bits = (np.abs(good).view(np.int64) >> 1) + (np.abs(other).view(np.int64) >> 1)
        bits += np.abs(good).view(np.int64) & np.abs(other).view(np.int64) & 1
        middle = np.where(np.sign(good) * np.sign(other) < 0, 0.0, np.copysign(bits.view(np.float64), good + other))
        is_same = np.sign(evaluate(middle, rows)[0]) == np.sign(first)
        good, other = np.where(is_same, middle, good), np.where(is_same, other, middle)
    value, slope = evaluate(other, rows)
    is_root = (np.abs(value) <= np.abs(first)) & (np.abs(value / slope) <= 1e-6 * width)
    return np.where(first == 0, good, np.where((value == 0) | is_root, other, np.nan))
