"""Derivatives by differences, for what CoolProp does not differentiate.

All steps go to one side, since a state may lie at the end of its range: dry air, or a component that is absent.
"""

from __future__ import annotations

import itertools
import math
from collections import Counter, defaultdict
from collections.abc import Callable, Sequence

Series = dict[tuple[int, ...], float]
"""Taylor coefficients, by the power of each argument's step."""

_FOURTH_ORDER = (4.0, -3.0, 4 / 3, -1 / 4)
"""Weights of f(x + k h) - f(x), for k from 1 to 4."""
_BINOMIALS = {1: {1: 1.0}, 2: {1: -1 / 2, 2: 1 / 2}, 3: {1: 1 / 3, 2: -1 / 2, 3: 1 / 6}}
"""The coefficient of each power of t in "t choose k", by k."""


def slope(f: Callable[..., float], at: Sequence[float], axis: int, step: float) -> float:
    """With an error of the fourth order in the step, which may be negative."""
    here = f(*at)
    rises = (f(*at[:axis], at[axis] + k * step, *at[axis + 1 :]) - here for k in range(1, 5))
    return math.fsum(weight * rise for weight, rise in zip(_FOURTH_ORDER, rises, strict=True)) / step


def series(f: Callable[..., float], at: Sequence[float], steps: Sequence[float], order: int) -> Series:
    """The polynomial of this total degree, 3 at most, through the fewest points, by Newton's forward formula."""
    axes = range(len(at))
    moves = [move for size in range(order + 1) for move in itertools.combinations_with_replacement(axes, size)]
    values = {move: f(*(at[axis] + move.count(axis) * steps[axis] for axis in axes)) for move in moves}
    found: Series = defaultdict(float)
    for move in moves:
        parts = (part for size in range(len(move) + 1) for part in itertools.combinations(move, size))
        difference = math.fsum((-1) ** (len(move) - len(part)) * values[part] for part in parts)
        counts = Counter(move)
        for terms in itertools.product(*(_BINOMIALS[count].items() for count in counts.values())):
            powers, coefficient = [0] * len(at), difference
            for axis, (power, factor) in zip(counts, terms, strict=True):
                powers[axis] = power
                coefficient *= factor / steps[axis] ** power
            found[tuple(powers)] += coefficient
    return dict(found)


def with_slopes(found: Series, slopes: Sequence[float]) -> Series:
    """The series with these first-order terms, so that it agrees with the budget to the last digit."""
    axes = range(len(slopes))
    return found | {tuple(int(other == axis) for other in axes): slopes[axis] for axis in axes}
