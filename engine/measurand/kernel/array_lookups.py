"""`lookups` for blocks of rows or trials. Any operand may be an array or one number."""

from __future__ import annotations

from itertools import pairwise
from typing import Any

import numpy as np

from measurand.kernel.lookups import END_SLACK


def _are_numbers(values: tuple[Any, ...]) -> bool:
    return all(isinstance(value, float) or not np.ndim(value) for value in values)


def _direction(*xs: Any) -> Any:
    rises: Any = True
    falls: Any = True
    for before, after in pairwise(xs):
        rises, falls = rises & (before < after), falls & (before > after)
    return np.where(rises, 1.0, np.where(falls, -1.0, np.nan))


def _segment(x: Any, way: Any, *xs: Any) -> Any:
    along, slack = way * x, END_SLACK * np.maximum(np.abs(xs[0]), np.abs(xs[-1]))
    if _are_numbers(xs):
        passed = np.searchsorted(way * np.array(xs[1:-1]), along, side="right")
    else:
        passed = sum(along >= way * knot for knot in xs[1:-1])
    return np.where((way * xs[0] - slack <= along) & (along <= way * xs[-1] + slack), passed, np.nan)


def _ranked(way: float, rank: float, *values: Any) -> Any:
    stacked = way * np.stack(np.broadcast_arrays(*values))
    rows = np.argsort(stacked, axis=0, kind="stable")[int(rank)] if rank else stacked.argmin(axis=0)
    return np.where(np.isfinite(stacked).all(axis=0), rows, np.nan)


def _pick(place: Any, *values: Any) -> Any:
    rows = np.nan_to_num(place).astype(np.intp)
    if _are_numbers(values):
        return np.where(np.isnan(place), np.nan, np.array(values)[rows])
    picked: Any = np.nan
    for row in np.flatnonzero(np.bincount(np.ravel(rows))):
        picked = np.where(place == row, values[row], picked)
    return picked


def _hat(place: Any, row: float, fraction: Any) -> Any:
    return np.where(place == row, 1.0 - fraction, np.where(place == row - 1, fraction, 0.0 * place))


SEARCHES: dict[str, Any] = {"direction": _direction, "segment": _segment, "ranked": _ranked}
CAREFUL: dict[str, Any] = {**SEARCHES, "pick": _pick, "hat": _hat}
