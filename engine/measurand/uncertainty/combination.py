"""From contributions to a variance, degrees of freedom and a coverage factor (JCGM 100:2008, 5.2 and G.4)."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cached_property, lru_cache
from itertools import combinations
from typing import Any

from measurand.kernel.tracing import Value, as_float, is_zero, total
from measurand.model.standard import CorrelatedSources, DeclaredCorrelation, Source
from measurand.uncertainty.variance import EXACTLY_KNOWN, by_estimate, traced_dof

Contributions = Mapping[int, Value]
Variable = tuple[int, int]
"""An independent error of unit variance: a block of correlated sources, and a column of its square root."""
NO_BLOCK = -1
"""A source that is correlated with no other is the variable `(NO_BLOCK, its index)`."""
_NEARLY_WHOLE = 1 + 1e-9
"""Four degrees of freedom that come out as 3.9999999999999996 must not be truncated to three."""

_MANY, _HIGHEST_IN_SERIES = 1000, 0.9999
"""From so many degrees of freedom, and up to this probability, a series gives Student's t to 1e-12.

That spares importing SciPy, which would take longer than the whole budget.
"""


class Covariance:
    """The correlations among sources, held as square roots so that an ill-conditioned fit keeps its digits."""

    def __init__(self, sources: Sequence[Source], blocks: Iterable[CorrelatedSources]) -> None:
        self._sources = sources
        self.blocks = tuple(blocks)
        self._rows = {
            source: (number, row)
            for number, block in enumerate(self.blocks)
            for source, row in zip(block.sources, block.root, strict=True)
        }

    @cached_property
    def _estimated(self) -> set[int]:
        return {index for index, source in enumerate(self._sources) if math.isfinite(source.dof)}

    def has_finite_dof(self, sources: Iterable[int]) -> bool:
        return bool(self._estimated) and not self._estimated.isdisjoint(sources)

    def is_correlated(self, source: int) -> bool:
        return source in self._rows

    def independent_parts(self, contributions: Contributions) -> dict[Variable, Value]:
        """The same error as a sum over independent variables of unit variance."""
        parts: dict[Variable, Value] = {}
        mixed: dict[Variable, list[Value]] = defaultdict(list)
        for source, contribution in contributions.items():
            if source in self._rows:
                block, row = self._rows[source]
                for column, weight in enumerate(row):
                    if weight:
                        mixed[block, column].append(contribution * weight)
            else:
                parts[NO_BLOCK, source] = contribution
        return parts | {key: total(terms) for key, terms in mixed.items()}

    def variance(self, contributions: Contributions) -> Value:
        return total([part * part for part in self.independent_parts(contributions).values()])

    def deviation(self, contributions: Mapping[int, float], only: str | None = None) -> float:
        """The standard uncertainty, or its part from sources of one type."""
        chosen = {s: c for s, c in contributions.items() if self._sources[s].type == only} if only else contributions
        if not self._rows or self._rows.keys().isdisjoint(chosen):
            return math.hypot(*chosen.values())
        return math.hypot(*map(as_float, self.independent_parts(chosen).values()))

    def correlation(self, first: Mapping[int, float], second: Mapping[int, float]) -> float:
        (r,) = self.correlations([first, second])
        return r

    def correlations(self, errors: Sequence[Mapping[int, float]]) -> Iterator[float]:
        """The coefficient of each pair, in the order of `itertools.combinations`; zero if either u is."""
        directions = []
        for contributions in errors:
            u, parts = self.deviation(contributions), self.independent_parts(contributions)
            directions.append({key: as_float(part) / u for key, part in parts.items()} if u else {})
        for left, right in combinations(directions, 2):
            yield max(-1.0, min(1.0, math.fsum(left[key] * right[key] for key in left.keys() & right.keys())))

    def obstacle(self, contributions: Contributions) -> DeclaredCorrelation | None:
        """The declared correlation, if any, that stops the Welch-Satterthwaite formula from holding.

        That is one between two sources that both contribute, of which either has finite degrees of freedom.
        """
        for block in self.blocks:
            for declared in block.declared:
                pair = declared.first, declared.second
                both_contribute = not any(is_zero(contributions.get(source, 0.0)) for source in pair)
                if both_contribute and any(math.isfinite(self._sources[source].dof) for source in pair):
                    return declared
        return None

    def degrees_of_freedom(self, contributions: Contributions, variance: Value) -> Value:
        """Welch-Satterthwaite, eq. (G.2b), with one series or one fit as one term. NaN where it does not hold."""
        if self.obstacle(contributions):
            return math.nan
        parts = {
            estimate: self.variance({source: contributions[source] for source in members})
            for estimate, members in by_estimate(self._sources, contributions).items()
            if estimate != EXACTLY_KNOWN
        }
        return traced_dof(variance, parts)


def coverage_factor(probability: float, dof: float) -> float:
    """Student's t at the truncated degrees of freedom (G.4.1, note 1). Below one they stay as they are."""
    if math.isfinite(dof) and dof * _NEARLY_WHOLE >= 1:
        dof = math.floor(dof * _NEARLY_WHOLE)
    return _student(probability, dof)


def coverage_factors(probability: float, dof: Any) -> Any:
    """`coverage_factor` for an array of degrees of freedom."""
    import numpy as np

    whole = np.floor(dof * _NEARLY_WHOLE)
    distinct, positions = np.unique(np.where(whole > 0, whole, dof), return_inverse=True)
    return np.array([_student(probability, each) for each in distinct.tolist()])[positions]


@lru_cache(maxsize=1024)
def _student(probability: float, dof: float) -> float:
    if (dof >= _MANY and probability <= _HIGHEST_IN_SERIES) or math.isinf(dof):
        return _near_normal(probability, dof)
    from scipy.special import stdtrit

    return float(stdtrit(dof, (1 + probability) / 2))


def _near_normal(probability: float, dof: float) -> float:
    """Abramowitz and Stegun, Handbook of Mathematical Functions, eq. 26.7.5."""
    from statistics import NormalDist

    x = NormalDist().inv_cdf((1 + probability) / 2)
    g1 = (x**3 + x) / 4
    g2 = (5 * x**5 + 16 * x**3 + 3 * x) / 96
    g3 = (3 * x**7 + 19 * x**5 + 17 * x**3 - 15 * x) / 384
    g4 = (79 * x**9 + 776 * x**7 + 1482 * x**5 - 1920 * x**3 - 945 * x) / 92160
    return x + (g1 + (g2 + (g3 + g4 / dof) / dof) / dof) / dof


def probability_between(low: float, high: float, dof: float) -> float:
    """The probability that Student's t lies between these. With infinite or NaN degrees of freedom it is normal."""
    if not math.isfinite(dof):
        return (math.erfc(-high / math.sqrt(2)) - math.erfc(-low / math.sqrt(2))) / 2
    from scipy.special import stdtr

    return float(stdtr(dof, high) - stdtr(dof, low))
