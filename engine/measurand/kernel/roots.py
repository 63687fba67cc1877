"""The root of an implicit equation, for floats. Newton's method is trusted only while the slope holds steady."""

from __future__ import annotations

import math
from typing import Any

from measurand.kernel.newton import ITERATIONS, ROUNDING, SMALL_CHANGE, STEADY, Residual


def find_root(residual: Residual, start: float, *others: float) -> float:
    """The root nearest to `start`, to rounding error; NaN if there is none."""
    try:
        value, slope = residual(start, *others)
        if value == 0:
            return start
        x = start - value / slope
        for _ in range(ITERATIONS):
            value, new_slope = residual(x, *others)
            step, ratio, slope = value / new_slope, new_slope / slope, new_slope
            x -= step
            if not 1 / STEADY < ratio < STEADY:
                break
            if abs(step) * (abs(ratio - 1) + SMALL_CHANGE) <= ROUNDING * abs(x):
                return float(x)
    except (ArithmeticError, ValueError):
        pass
    return _search(residual, start, others) if math.isfinite(start) else math.nan


def _search(residual: Residual, start: float, others: tuple[float, ...]) -> float:
    import numpy as np

    from measurand.kernel.root_search import search

    def evaluate(x: Any, _rows: Any) -> Any:
        try:
            return np.array(residual(float(x[0]), *others), dtype=float).reshape(2, 1)
        except (ArithmeticError, ValueError):
            return np.full((2, 1), np.nan)

    return float(search(evaluate, np.array([start], dtype=float))[0])
