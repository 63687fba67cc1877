"""The error of a calibration point, in parts that tell what it shares with the other points.

A source that every run has is one error in all points, and never averages down (JCGM 100:2008, 5.2.2 and F.1.2.3).
"""

from __future__ import annotations

import math
from collections.abc import Collection
from dataclasses import dataclass

from measurand.uncertainty.averaging import Moments, common_error, fresh_variance
from measurand.uncertainty.linear_errors import LinearError, independent
from measurand.uncertainty.renewal import Split
from measurand.uncertainty.scatter import take_the_larger
from measurand.uncertainty.variance import Variance, estimated


@dataclass(frozen=True)
class PointErrors:
    """Of the mean of a point's runs."""

    runs: Moments
    shared: LinearError
    own: LinearError
    """Resolution and repeatability, which are independent of any other point's."""
    resolution_variance: float
    repeatability_variance: float
    declared_variance: float
    """Of one run, from the declared sources that each run has anew, other than resolution."""

    @property
    def whole(self) -> LinearError:
        return self.shared + self.own


def point_errors(split: Split, runs: Moments, resolution_sources: Collection[int], number: int) -> PointErrors:
    """The errors of the point with this number."""
    renewed = split.renewed.intersection(runs.contributions)
    declared = _declared(split, runs, sorted(renewed.difference(resolution_sources)))
    repeatability = take_the_larger(declared, runs.scatter, runs.count, number) / runs.count
    # Resolution is not divided by the count, since a steady meter shows the same last digit each time.
    resolution = _declared(split, runs, sorted(renewed.intersection(resolution_sources)))
    own = independent(("point", number), resolution + repeatability)
    return PointErrors(runs, common_error(split, runs), own, resolution.total, repeatability.total, declared.total)


def _declared(split: Split, runs: Moments, sources: Collection[int]) -> Variance:
    """The variance of one run from these sources. Its degrees of freedom are NaN where no formula gives them."""
    variance = fresh_variance(split, runs, sources)
    if split.point.covariance.obstacle(dict.fromkeys(sources, 1.0)):
        return estimated(variance.total, "correlated", math.nan)
    return variance
