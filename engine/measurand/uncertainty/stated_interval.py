"""Whether the interval that a result states, y ± U, covers what a reader takes it to cover."""

from __future__ import annotations

import math

import numpy as np

from measurand.model.budget import StatedInterval
from measurand.model.standard import Result
from measurand.uncertainty.least_squares import Array

_ENOUGH_POINTS = 100_000


def implied_probability(result: Result) -> float:
    """The one that is declared. A k of 3 is read as about 99 %, and any other as about 95 % (JCGM 100:2008, 6.3.3)."""
    return result.coverage or (0.99 if result.k == 3 else 0.95)


def judge(ordered: Array, trials: int, value: float, expanded: float, probability: float) -> StatedInterval:
    """`ordered` has the finite results of the trials, in rising order. A trial that gave none is not covered."""
    # Evenly spaced ranks of a sorted sample have its quantiles, and spare the memory of a copy.
    distances = np.abs(ordered[:: max(1, len(ordered) // _ENOUGH_POINTS)] - value)
    distances[distances <= 4e-16 * abs(value)] = 0.0  # This much is rounding.
    distances.sort()
    finite = len(ordered) / trials

    def half_width(fraction: float) -> float:
        rank = math.ceil(min(1.0, fraction) / finite * len(distances))
        return float(distances[max(0, rank - 1)]) if rank <= len(distances) else math.inf

    # Two standard deviations of the fraction of the trials that fall within a given interval.
    noise = 2 * math.sqrt(probability * (1 - probability) / trials)
    covered = finite * int(distances.searchsorted(expanded, "right")) / len(distances)
    bounds = half_width(probability - noise), half_width(probability + noise)
    return StatedInterval(probability, covered, half_width(probability), bounds)
