"""Three policies for the scatter that is observed among repeats. docs/means.md says why they differ.

| Policy | Used by | The repeatability is |
|---|---|---|
| `warn_only` | `reduce`, `run` | The declared one |
| `take_the_larger` | `calibrate` | The observed one or the declared one, whichever is larger |
| `add_the_excess` | `compare` | The declared one, with what it leaves unexplained if that is significant |

Observed scatter already holds the declared errors that are new in each repeat, so no policy adds the two.
"""

from __future__ import annotations

import math
import statistics
from collections import Counter
from collections.abc import Hashable, Iterable, Sequence
from typing import NamedTuple

from measurand.model.mean import Mean
from measurand.uncertainty.linear_errors import LinearError
from measurand.uncertainty.variance import Variance, estimated

_SIGNIFICANCE = 0.01
_LEAST_RATIO = 1.1
"""Scatter must be this many times the repeatability too. In a million rows, even 1 % more would be significant."""
_ROUNDING = 1e-12
_AS_GOOD_AS_INFINITE = 1e9


def warn_only(name: str, mean: Mean) -> str | None:
    """A warning if the rows scatter by more than the declared errors explain. The uncertainty is left as declared."""
    if not _exceeds_repeatability(mean):
        return None
    return (
        f"the values of '{name}' scatter by more than its declared repeatability explains: either the quantity itself "
        "changed between them, or the repeatability is understated and so is the uncertainty of the mean"
    )


def _exceeds_repeatability(mean: Mean) -> bool:
    """By an F test."""
    if mean.count < 2 or mean.scatter <= max(mean.repeatability, _ROUNDING * abs(mean.estimate.value)):
        return False
    if not mean.repeatability:
        return True
    from scipy.special import fdtri

    limit = fdtri(mean.count - 1, min(mean.repeatability_dof, _AS_GOOD_AS_INFINITE), 1 - _SIGNIFICANCE)
    return bool((mean.scatter / mean.repeatability) ** 2 > max(limit, _LEAST_RATIO**2))


def take_the_larger(declared: Variance, scatter: float, count: int, label: Hashable) -> Variance:
    """The variance of one repeat: the observed one, with n - 1 degrees of freedom, if it is above the declared one.

    `label` tells this estimate of variance from those of other sets of repeats.
    """
    if count > 1 and scatter * scatter > declared.total:
        return estimated(scatter * scatter, ("scatter", label), count - 1.0)
    return declared


class Repeats(NamedTuple):
    """The observations at one point."""

    values: Sequence[float]
    errors: Sequence[LinearError]
    scale: float
    """The excess is taken to be in proportion to this: the point's value if it is relative, and otherwise 1."""


def add_the_excess(points: Iterable[Repeats]) -> tuple[float, int]:
    """The standard deviation to add to each repeat, for a scale of 1, and its degrees of freedom.

    It is the scatter within points that the declared errors leave unexplained, pooled over the points. It is zero
    unless a chi-squared test makes chance an unlikely cause.
    """
    chi_squared, surplus, dof = 0.0, 0.0, 0
    for values, errors, scale in points:
        if len(values) < 2:
            continue
        point_dof, observed, declared = len(values) - 1, statistics.variance(values), _unshared_variance(errors)
        if declared:
            chi_squared += point_dof * observed / declared
        elif observed:
            chi_squared = math.inf
        surplus += point_dof * (observed - declared) / (scale * scale or 1.0)
        dof += point_dof
    if not is_unlikely(chi_squared, dof):
        return 0.0, dof
    return math.sqrt(max(surplus, 0.0) / dof), dof


def _unshared_variance(errors: Sequence[LinearError]) -> float:
    """The mean variance of one repeat, without the errors that all repeats have, which cause no scatter."""
    counts = Counter(variable for error in errors for variable in error.coefficients)
    return statistics.fmean(
        sum(c * c for variable, c in error.coefficients.items() if counts[variable] < len(errors)) for error in errors
    )


def is_unlikely(chi_squared: float, dof: int) -> bool:
    """Whether chance would give so large a chi-squared less than once in a hundred times."""
    from scipy.special import chdtri

    return dof > 0 and bool(chi_squared > chdtri(dof, _SIGNIFICANCE))
