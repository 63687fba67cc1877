"""One result's expanded uncertainty, were some of its sources other than they are declared."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping, Sequence

from measurand.model.standard import Result
from measurand.uncertainty.budget import effective_dof
from measurand.uncertainty.combination import coverage_factor
from measurand.uncertainty.point import Point

MATERIAL = 0.05
"""A change in U that counts: as much as rounding it to two digits may take away."""


class WhatIf:
    """Contributions, u and U are in the result's unit."""

    def __init__(self, point: Point, result: Result) -> None:
        self.point, self.result = point, result
        self.contributions = {s: c / result.unit.factor for s, c in point.contributions(result.quantity).items()}
        self.u = point.covariance.deviation(self.contributions)
        self.U = self.expanded(self.contributions)

    def expanded(self, contributions: Mapping[int, float]) -> float:
        """With the k that would then hold, if the result states a coverage probability."""
        k = self.result.k
        if self.result.coverage is not None:
            dof = effective_dof(self.point, contributions)
            k = math.nan if math.isnan(dof) else coverage_factor(self.result.coverage, dof)
        return k * self.point.covariance.deviation(contributions)

    def scaled(self, part: Mapping[int, float], factor: float) -> float:
        """U, with this part of the contributions so many times as large."""
        return self.expanded({s: c + (factor - 1) * part.get(s, 0.0) for s, c in self.contributions.items()})

    def part(self, sources: Iterable[int]) -> dict[int, float]:
        return {source: self.contributions[source] for source in sources if self.contributions.get(source)}

    def share(self, part: Mapping[int, float]) -> float:
        return (self.point.covariance.deviation(part) / self.u) ** 2 if self.u else 0.0

    def shared(self, groups: Iterable[Sequence[int]]) -> dict[int, float]:
        """The contributions with each group as one source: its first."""
        merged = dict(self.contributions)
        for group in groups:
            merged[group[0]] = math.fsum([merged.pop(source, 0.0) for source in group])
        return merged

    def names(self, sources: Iterable[int]) -> tuple[str, ...]:
        """Of those that contribute, the largest first."""
        part = self.part(sources)
        return tuple(
            self.point.model.sources[s].name for s in sorted(part, key=lambda s: -float(f"{abs(part[s]):.9g}"))
        )
