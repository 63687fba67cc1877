"""A property on blocks of rows, by checked polynomials where they pay and by CoolProp elsewhere.

The boxes, and the choice of what to fit, follow from the block alone. The cache only saves fitting a box
again, so a block's answer is the same to the last bit whatever came before it, on whichever thread.
"""

from __future__ import annotations

import itertools
import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from numpy.typing import ArrayLike

from measurand.kernel.fluids.errors import FluidStateError, Region
from measurand.kernel.fluids.patch import Array, Box, Misfit, Patch, fit, nodes

VALUE_TOLERANCE = 1e-11
SLOPE_TOLERANCE = 1e-8
_FLAT = (1e-5, 1e-3)
"""A slope in P, or in T, under this fraction of value / argument is held to the tolerance of one that size.

No relative tolerance can be met where a slope passes through zero, as water's density does at 4 °C.
"""
_DIFFERENCED = 0.1

_LADDER = ((4, 12), (8, 40), (12, 400))
"""Degrees, each with the fewest rows for which it is tried. Later blocks repay what the first one spends."""
_LARGEST = 1e100
_FINEST = 2.0**-40


@dataclass(frozen=True)
class _Boundary:
    """Some of the box is refused, and it is best cut across these axes."""

    axes: tuple[int, ...]


class Surrogate:
    """NaN for a row that `exact` refuses. For a slope, `slope_of` gives the property and the argument."""

    def __init__(
        self,
        exact: Callable[..., float],
        slope_of: tuple[Callable[..., float], int] | None = None,
        is_differenced: bool = False,
    ) -> None:
        self._least_slope = differenced_slope if is_differenced else flat_slope
        self._exact = exact
        self._slope_of = slope_of
        self._survey = lru_cache(maxsize=1 << 14)(self._survey_afresh)

    def __call__(self, *arguments: ArrayLike) -> Array:
        if not arguments:
            return np.array(self._exact_or_nan())
        arrays = np.broadcast_arrays(*(np.asarray(argument, dtype=float) for argument in arguments))
        columns = [array.reshape(-1) for array in arrays]
        state, humidity = columns[:2], columns[2:]
        in_range = [(x > 1 / _LARGEST) & (x < _LARGEST) for x in state] + [(x >= 0) & (x <= 1) for x in humidity]
        usable = np.logical_and.reduce(in_range)
        if usable.all():
            return self._block(columns).reshape(arrays[0].shape)
        values = np.full(len(usable), np.nan)
        values[usable] = self._block([x[usable] for x in columns])
        return values.reshape(arrays[0].shape)

    def _block(self, columns: Sequence[Array]) -> Array:
        if not len(columns[0]):
            return np.empty(0)
        return self._within(tuple(_snapped(float(x.min()), float(x.max())) for x in columns), columns)

    def _within(self, box: Box, columns: Sequence[Array]) -> Array:
        rows = len(columns[0])
        axes: tuple[int, ...] = ()
        for degree, fewest_rows in _LADDER:
            if rows < fewest_rows:
                break
            found = self._survey(box, degree)
            if isinstance(found, Patch):
                return found(*columns)
            if isinstance(found, Region):
                return np.full(rows, np.nan)
            if isinstance(found, _Boundary):
                axes = found.axes
                break
            axes = (found.roughest_axis,)
        cuttable = [axis for axis in axes if box[axis][1] - box[axis][0] > _FINEST * box[axis][1]]
        return self._halves(box, columns, cuttable) if cuttable else self._row_by_row(columns)

    def _halves(self, box: Box, columns: Sequence[Array], axes: Sequence[int]) -> Array:
        if not axes:
            return self._within(box, columns)
        axis, (low, high) = axes[0], box[axes[0]]
        cut = _dyadic_cut(low, high)
        below = columns[axis] < cut
        values = np.empty(len(below))
        for side, span in ((below, (low, cut)), (~below, (cut, high))):
            if len(rows := side.nonzero()[0]):
                half = (*box[:axis], span, *box[axis + 1 :])
                values[rows] = self._halves(half, [x[rows] for x in columns], axes[1:])
        return values

    def _row_by_row(self, columns: Sequence[Array]) -> Array:
        return np.array(list(map(self._exact_or_nan, *(x.tolist() for x in columns))))

    def _exact_or_nan(self, *state: float) -> float:
        try:
            return self._exact(*state)
        except FluidStateError:
            return math.nan

    def _survey_afresh(self, box: Box, degree: int) -> Patch | Misfit | _Boundary | Region:
        """A region is returned for a box that lies wholly within it."""
        corners = np.reshape([self._standing(x) for x in itertools.product(*box)], (2,) * len(box))
        every_axis = range(len(box))
        if axes := tuple(a for a in every_axis if np.any(corners.take(0, a) != corners.take(1, a))):
            return _Boundary(axes)
        try:
            return self._fit(box, degree)
        except FluidStateError as refusal:
            region = refusal.region
        inside = itertools.product(*nodes(box, degree))
        if region and all(self._standing(state) == region.name for state in inside):
            return region
        return _Boundary(tuple(every_axis))

    def _standing(self, state: Sequence[float]) -> str:
        try:
            self._exact(*state)
        except FluidStateError as refusal:
            return refusal.region.name if refusal.region else "failed"
        return "valid"

    def _fit(self, box: Box, degree: int) -> Patch | Misfit:
        if self._slope_of is None:
            return fit(self._exact, box, degree, VALUE_TOLERANCE)
        value, axis = self._slope_of
        least = min(value(*corner) for corner in itertools.product(*box))
        return fit(self._exact, box, degree, SLOPE_TOLERANCE, self._least_slope(least, [high for _, high in box], axis))


def flat_slope(value: float, state: Sequence[float], axis: int) -> float:
    """The least slope that is held to a relative tolerance. The last argument is always the temperature."""
    return _FLAT[axis - len(state)] * value / state[axis]


def differenced_slope(value: float, state: Sequence[float], axis: int) -> float:
    """As `flat_slope`, for a slope from differences, whose rounding error is in proportion to the value."""
    is_fraction = axis >= min(len(state), 2)
    return value if is_fraction else _DIFFERENCED * value / state[axis]


def _snapped(low: float, high: float) -> tuple[float, float]:
    """Widen a span to a dyadic grid, so that blocks from one distribution share a few boxes."""
    if low == high:
        return low, high
    step = math.ldexp(0.5, math.frexp(high - low)[1])
    return math.floor(low / step) * step, math.ceil(high / step) * step


def _dyadic_cut(low: float, high: float) -> float:
    """The roundest binary number strictly inside a span, so that different boxes share their parts."""
    step = math.ldexp(1.0, math.frexp(high - low)[1])
    while (cut := (math.floor(low / step) + 1) * step) >= high:
        step /= 2
    return cut
