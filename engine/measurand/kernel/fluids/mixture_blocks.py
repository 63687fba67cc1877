"""A mixture's property on blocks of rows. With a fraction for each component, no box of polynomials would pay."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from functools import lru_cache

import numpy as np
from numpy.typing import ArrayLike

from measurand.kernel.fluids.differences import Series
from measurand.kernel.fluids.errors import FluidStateError
from measurand.kernel.fluids.patch import Array
from measurand.kernel.fluids.substances import Substance
from measurand.kernel.fluids.surrogate import Surrogate
from measurand.model.fluid import FluidProperty

_REMEMBERED = 64
_CENTRE_BITS = 7
"""A block's mean state is rounded to these, so that the blocks of one distribution share a series."""


class MixtureBlocks:
    """Rows of one composition share a `Surrogate` in P and T, and are as exact as a pure fluid's.

    In Monte Carlo every trial has its own composition. Its value is then that of the stated composition at the
    trial's P and T, plus the effect of its fractions to second order. So its phase is the stated composition's too.
    """

    def __init__(self, spec: FluidProperty, substance: Callable[[], Substance]) -> None:
        self._spec = spec
        self._substance = substance
        self._surrogate = lru_cache(maxsize=_REMEMBERED)(self._new_surrogate)
        self._series = lru_cache(maxsize=_REMEMBERED)(self._new_series)

    def __call__(self, *arguments: ArrayLike) -> Array:
        arrays = [np.asarray(argument, dtype=float) for argument in arguments]
        count = len(self._spec.composition)
        state, fractions = arrays[:-count], arrays[-count:]
        if not any(fraction.ndim for fraction in fractions):
            return self._surrogate(tuple(map(float, fractions)))(*state)
        shape = np.broadcast_shapes(*(array.shape for array in arrays))
        columns = [np.broadcast_to(array, shape).reshape(-1) for array in arrays]
        evaluate = self._drawn if self._spec.stated else self._by_composition
        return evaluate(columns[:-count], columns[-count:]).reshape(shape)

    def _by_composition(self, state: Sequence[Array], fractions: Sequence[Array]) -> Array:
        rows_of: dict[tuple[float, ...], list[int]] = {}
        for row, composition in enumerate(zip(*(column.tolist() for column in fractions), strict=True)):
            rows_of.setdefault(composition, []).append(row)
        values = np.empty(len(fractions[0]))
        for composition, rows in rows_of.items():
            values[rows] = self._surrogate(composition)(*(column[rows] for column in state))
        return values

    def _drawn(self, state: Sequence[Array], fractions: Sequence[Array]) -> Array:
        stated = tuple(fraction / math.fsum(self._spec.stated) for fraction in self._spec.stated)
        values = np.broadcast_to(self._surrogate(stated)(*state), fractions[0].shape)
        valid = np.isfinite(values)
        # In a trial a slope only steers the search for a root, and that of the stated composition serves.
        if self._spec.slope_in is not None or not valid.any():
            return values.copy()
        try:
            centre, series = self._series_amid([column[valid] for column in state], stated)
        except FluidStateError:
            return np.full(len(values), np.nan)
        total = sum(fractions)
        moved = [*state, *(fraction / total for fraction in fractions)]
        steps = [column - middle for column, middle in zip(moved, (*centre, *stated), strict=True)]
        effect = np.zeros(len(values))
        for powers, coefficient in series.items():
            if any(powers[len(state) :]):
                factors = (step for step, power in zip(steps, powers, strict=True) for _ in range(power))
                effect += math.prod(factors, start=coefficient)
        with_fractions: Array = values + effect
        return with_fractions

    def _series_amid(self, state: Sequence[Array], stated: tuple[float, ...]) -> tuple[tuple[float, ...], Series]:
        centre = tuple(_rounded(float(column.mean())) for column in state)
        try:
            return centre, self._series((*centre, *stated))
        except FluidStateError:
            # Rounding took it over a boundary. The first row is known to be inside.
            centre = tuple(float(column[0]) for column in state)
            return centre, self._series((*centre, *stated))

    def _new_series(self, arguments: tuple[float, ...]) -> Series:
        return self._substance().taylor(self._spec, arguments, 2)

    def _new_surrogate(self, fractions: tuple[float, ...]) -> Surrogate:
        def exact(spec: FluidProperty) -> Callable[..., float]:
            return lambda *state: self._substance().evaluate(spec, *state, *fractions)

        spec = self._spec
        slope_of = None if spec.slope_in is None else (exact(spec._replace(slope_in=None)), spec.slope_in)
        return Surrogate(exact(spec), slope_of, is_differenced=True)


def _rounded(x: float) -> float:
    mantissa, exponent = math.frexp(x)
    return math.ldexp(round(math.ldexp(mantissa, _CENTRE_BITS)), exponent - _CENTRE_BITS)
