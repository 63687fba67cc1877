"""What contributes most to a result."""

from __future__ import annotations

from collections import defaultdict
from typing import NamedTuple

from measurand.uncertainty.point import Point

_MOST, _MOST_OF_THE_VARIANCE = 3, 0.8


class Dominance(NamedTuple):
    largest: tuple[tuple[int, float], ...]
    """The few largest parts, each as its main source and its share of the variance."""
    correlation: float
    """The share that correlation between all the parts adds."""


def dominance(point: Point, quantity: int) -> Dominance:
    """A series, a fit or a column's errors are one part: alone, a fit's parameters can dwarf the result, and cancel."""
    contributions, covariance = point.contributions(quantity), point.covariance
    if not (u := covariance.deviation(contributions)):
        return Dominance((), 0.0)
    parts: dict[str | int, dict[int, float]] = defaultdict(dict)
    for number, contribution in contributions.items():
        source = point.model.sources[number]
        parts[source.group or source.family or number][number] = contribution
    shares = [(max(part, key=lambda s: abs(part[s])), (covariance.deviation(part) / u) ** 2) for part in parts.values()]
    largest: list[tuple[int, float]] = []
    for main, share in sorted(shares, key=lambda each: -each[1])[:_MOST]:
        if share and sum(taken for _, taken in largest) < _MOST_OF_THE_VARIANCE:
            largest.append((main, share))
    return Dominance(tuple(largest), 1 - sum(share for _, share in shares))
