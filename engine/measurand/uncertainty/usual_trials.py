"""How many Monte Carlo trials a report runs when it is not told."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace
from statistics import NormalDist

from measurand.model.budget import MonteCarlo
from measurand.model.standard import Model, Result

_USUAL = 1_000_000
_FEWER = (500_000, 200_000, 100_000, 50_000, 20_000, 10_000)
_SMALL = 400
"""The time does not limit the trials of a model with no more sources and quantities than this."""
_MOST_STEPS = 100_000_000
"""The limit of trials times the size of the model. So many take seconds."""
_MOST_VALUES = 20_000_000
"""The limit of trials times results, since each such value is kept in memory."""
_IN_EACH_TAIL = 10
_BEYOND_CHANCE = 5
"""An end of the interval that misses by so many of its standard errors does not miss by chance."""


def affordable_trials(model: Model, results: Sequence[Result]) -> int:
    """A million, but fewer where they would take minutes or fill the memory."""
    size = max(len(model.sources), len(model.quantities))
    most = min(_MOST_VALUES / len(results), _USUAL if size <= _SMALL else _MOST_STEPS / size)
    fewest = max((2 * _IN_EACH_TAIL / (1 - result.coverage) for result in results if result.coverage), default=0)
    enough = [count for count in (_USUAL, *_FEWER) if count >= fewest] or [_USUAL]
    return next((count for count in enough if count <= most), enough[-1])


def cautiously(found: MonteCarlo) -> MonteCarlo:
    """The outcome of `affordable_trials`, in which a miss that chance could explain is not conclusive.

    With so few trials the scatter of an interval's ends exceeds the tolerance, and the usual test would refute about
    one linear result in twenty.
    """
    if found.trials == _USUAL or found.agrees or found.failed:
        return found
    # The standard error of a sample quantile, here of a normal distribution.
    tail, normal = (1 - found.coverage) / 2, NormalDist()
    scatter = found.u * math.sqrt(tail * (1 - tail) / found.trials) / normal.pdf(normal.inv_cdf(tail))
    miss = max(abs(a - b) for a, b in zip(found.interval, found.first_order_interval, strict=True)) - found.tolerance
    return replace(found, is_conclusive=False) if miss < _BEYOND_CHANCE * scatter else found


def why_fewer(trials: int) -> str:
    """What a report says of a number that `affordable_trials` gave; empty if it is the usual one."""
    if trials == _USUAL:
        return ""
    return f"The model is large, so Monte Carlo ran {trials} trials and not a million; --mc sets the number."
