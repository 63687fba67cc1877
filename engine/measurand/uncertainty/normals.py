"""Normal values, and those of a t, in bulk, by the transform of Box and Muller (JCGM 101:2008, C.4).

NumPy's own generator makes one value at a time, and was most of the work of Monte Carlo. Its logarithm, sine and
cosine take many single-precision values at once. A value so made has seven significant digits, where the figures
of 10⁸ trials have four, and lies within ±6.76, beyond which one in 7e10 would fall. Models are evaluated in double
precision.
"""

from __future__ import annotations

import math
from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

_FEWEST = 2**12
"""Fewer values come from NumPy's own generator. So a simulated run's errors are the same on any processor."""
_PAIRS_AT_ONCE = 2**17
"""More leave the processor's cache, and fewer make calls so short that threads wait for one another."""
_STEP = 2.0**-32
"""The spacing of the uniform values that 32 bits give."""


def standard_normals(generator: np.random.Generator, rows: int, count: int) -> NDArray[np.float64]:
    """`rows` rows of `count` independent values."""
    if rows * count < _FEWEST:
        return generator.standard_normal((rows, count))
    pairs = np.empty((2, (rows * count + 1) // 2))
    for start in range(0, pairs.shape[1], _PAIRS_AT_ONCE):
        _fill(generator, pairs[:, start : start + _PAIRS_AT_ONCE])
    return pairs.reshape(-1)[: rows * count].reshape(rows, count)


def normal_rows(generator: np.random.Generator, rows: int, count: int) -> Iterator[NDArray[np.float64]]:
    """The same, a row at a time. Nothing is drawn until a row is asked for."""
    together = max(1, 2 * _PAIRS_AT_ONCE // count)
    for start in range(0, rows, together):
        yield from standard_normals(generator, min(together, rows - start), count)


def _fill(generator: np.random.Generator, pairs: NDArray[np.float64]) -> None:
    bits = np.asarray(generator.bit_generator.random_raw(pairs.shape[1]))
    radius, angle = bits.view(np.uint32).astype(np.float32).reshape(2, -1)
    radius += 0.5  # The middle of each step, so that none is zero.
    radius *= _STEP
    np.log(radius, out=radius)
    radius *= -2
    np.sqrt(radius, out=radius)
    angle *= math.tau * _STEP
    for row, side in zip(pairs, (np.cos(angle), np.sin(angle)), strict=True):
        side *= radius
        row[:] = side


def scatter_ratios(generator: np.random.Generator, dof: float, count: int) -> NDArray[np.float64]:
    """Of a true standard deviation to its estimate. A normal value times such a ratio is a t."""
    return np.sqrt(dof / generator.chisquare(dof, count))


def student_t(generator: np.random.Generator, dof: float, count: int) -> NDArray[np.float64]:
    """One coordinate of a point drawn from the t distribution in two dimensions, whose radius has a closed form.

    The radius is in double precision, since the tails reach far.
    """
    if count < _FEWEST:
        return generator.standard_normal(count) * scatter_ratios(generator, dof, count)
    # The chance of a radius beyond r is (1 + r² / dof) ** (-dof / 2).
    beyond = 1 - generator.random(count)
    radius = np.sqrt(dof * np.expm1(-2 / dof * np.log(beyond)))
    return np.asarray(radius * np.cos(math.tau * generator.random(count, np.float32)))
