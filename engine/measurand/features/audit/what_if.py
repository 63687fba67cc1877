"""One result's expanded uncertainty, recomputed with some of its sources changed."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping, Sequence

from measurand.model.standard import Result
from measurand.uncertainty.budget import effective_dof
from measurand.uncertainty.combination import coverage_factor
from measurand.uncertainty.point import Point

MATERIAL = 0.05
"""A relative change in U is material above this, the most that rounding U to two digits can take away."""


class WhatIf:
    """Recomputes a result's U from changed contributions. Contributions, u and U are in the result's unit.

    A `part` is the contributions of some of the sources, by each source's index.
    """

    def __init__(self, point: Point, result: Result) -> None:
        self.point, self.result = point, result
        self.contributions = {s: c / result.unit.factor for s, c in point.contributions(result.quantity).items()}
        self.u = point.covariance.deviation(self.contributions)
        self._has_fixed_k = result.coverage is None or not point.covariance.has_finite_dof(self.contributions)
        self.U = self.expanded(self.contributions)

    def expanded(self, contributions: Mapping[int, float]) -> float:
        """U for these contributions. If the result states a coverage probability, k is recomputed too."""
        k = self.result.k
        if self.result.coverage is not None:
            dof = effective_dof(self.point, contributions)
            k = math.nan if math.isnan(dof) else coverage_factor(self.result.coverage, dof)
        return k * self.point.covariance.deviation(contributions)

    def scaled(self, part: Mapping[int, float], factor: float) -> float:
        """U with this part of the contributions multiplied by `factor`."""
        covariance = self.point.covariance
        is_independent = all(
            c == self.contributions.get(s) and not covariance.is_correlated(s) for s, c in part.items()
        )
        if is_independent and self._has_fixed_k:
            return self.U * math.sqrt(1 + (factor * factor - 1) * self.share(part))
        return self.expanded({s: c + (factor - 1) * part.get(s, 0.0) for s, c in self.contributions.items()})

    def part(self, sources: Iterable[int]) -> dict[int, float]:
        return {source: self.contributions[source] for source in sources if self.contributions.get(source)}

    def share(self, part: Mapping[int, float]) -> float:
        """The variance of this part, as a fraction of the result's."""
        return (self.point.covariance.deviation(part) / self.u) ** 2 if self.u else 0.0

    def shared(self, groups: Iterable[Sequence[int]]) -> dict[int, float]:
        """The contributions if each group were one source. A group's sum is kept under its first member."""
        merged = dict(self.contributions)
        for group in groups:
            merged[group[0]] = math.fsum([merged.pop(source, 0.0) for source in group])
        return merged

    def names(self, sources: Iterable[int]) -> tuple[str, ...]:
        """The names of those sources that contribute, the largest first. A column's component is named once."""
        part = self.part(sources)

        def size(source: int) -> float:
            # Nine digits, so that rounding errors do not reorder equal contributions.
            return float(f"{abs(part[source]):.9g}")

        in_order = (self.point.model.sources[source] for source in sorted(part, key=size, reverse=True))
        return tuple(dict.fromkeys(source.family or source.name for source in in_order))
