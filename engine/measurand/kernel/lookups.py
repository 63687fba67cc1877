"""What generated code calls to find its place in a column, on floats. A place is a whole number, or NaN for none."""

from __future__ import annotations

import math
from bisect import bisect_right
from collections.abc import Callable
from itertools import pairwise
from typing import Any

END_SLACK = 1e-14
"""What a change of unit may move a value by, relative to the table's ends: that is not outside them."""


def direction(*xs: float) -> float:
    """1 if they rise throughout, and -1 if they fall."""
    if all(before < after for before, after in pairwise(xs)):
        return 1.0
    return -1.0 if all(before > after for before, after in pairwise(xs)) else math.nan


def segment(x: float, way: float, *xs: float) -> float:
    """The row with which x's stretch begins. A value on a row belongs to the stretch that follows, if one does."""
    slack = END_SLACK * max(abs(xs[0]), abs(xs[-1]))
    if not way * xs[0] - slack <= way * x <= way * xs[-1] + slack:
        return math.nan
    return float(bisect_right(xs, way * x, 1, len(xs) - 1, key=lambda knot: way * knot) - 1)


def ranked(way: float, rank: float, *values: float) -> float:
    """The row of the least (rank 0) or next least (1) of `way` times the values. Of equal ones the earlier wins."""
    if not all(map(math.isfinite, values)):
        return math.nan
    return float(sorted(range(len(values)), key=lambda row: way * values[row])[int(rank)])


def _pick(place: float, *values: Any) -> Any:
    return math.nan if math.isnan(place) else values[int(place)]


def _hat(place: float, row: float, fraction: Any) -> Any:
    """A row's weight, at a fraction of the way along the stretch that begins at `place`."""
    if row == place:
        return 1.0 - fraction
    return fraction if row == place + 1 or math.isnan(place) else 0.0


def _raising(find: Callable[..., float]) -> Callable[..., float]:
    def checked(*operands: float) -> float:
        if math.isnan(found := find(*operands)):
            raise ArithmeticError
        return found

    return checked


SEARCHES: dict[str, Callable[..., float]] = {"direction": direction, "segment": segment, "ranked": ranked}
"""They read only values, and have no slopes."""
CAREFUL: dict[str, Any] = {**SEARCHES, "pick": _pick, "hat": _hat}
RAISING: dict[str, Any] = {**CAREFUL, **{code: _raising(find) for code, find in SEARCHES.items()}}
