"""Whether a result's interval covers what a reader will take it to cover."""

from __future__ import annotations

import math
from collections.abc import Iterator
from statistics import NormalDist
from typing import Literal

from measurand.features.audit.data import Contradicted, UnsupportedK
from measurand.features.audit.what_if import MATERIAL, WhatIf
from measurand.model.budget import Budget
from measurand.uncertainty.combination import coverage_factor

_USUAL = 0.95
_REST_OF_DOMINANT = 0.3
"""EA-4/02, S9: terms dominate if all the others together are no more than this fraction of them."""
_LARGE_TERM = 0.1
"""A source is named if its term in the Welch-Satterthwaite sum exceeds this fraction of the largest term."""


def unsupported_k(what_if: WhatIf, budget: Budget) -> Iterator[UnsupportedK]:
    """Find a coverage factor that the degrees of freedom, or the shape of the distribution, do not support."""
    claims_no_coverage = budget.coverage is None and budget.k <= 1
    if not budget.u or claims_no_coverage:
        return
    if obstacle := what_if.point.covariance.obstacle(what_if.contributions):
        names = what_if.names((obstacle.first, obstacle.second))
        yield UnsupportedK(names, obstacle.location, math.nan, "undefined", math.nan, math.nan)
        return
    probability = _implied_probability(budget)
    student_k, normal_k = coverage_factor(probability, budget.dof), coverage_factor(probability, math.inf)
    has_enough_dof = student_k <= (1 + MATERIAL) * normal_k
    dominant = _dominant_rectangles(what_if)
    if dominant and has_enough_dof:
        yield from _not_normal(what_if, budget, dominant)
    elif student_k > (1 + MATERIAL) * budget.k:
        names = what_if.names(_limiting_dof(what_if, budget))
        yield UnsupportedK(names, what_if.result.location, student_k * budget.u, "dof", student_k, probability)


def _implied_probability(budget: Budget) -> float:
    """The coverage probability that the result states, or else the one that a reader will infer from its k."""
    if budget.coverage:
        return budget.coverage
    if budget.k in (2, 3):
        # A round k is read as that many standard deviations of a normal distribution.
        return 2 * NormalDist().cdf(budget.k) - 1
    return _USUAL


def _not_normal(what_if: WhatIf, budget: Budget, dominant: list[int]) -> Iterator[UnsupportedK]:
    """Compare k with that of the rectangle or trapezoid which the dominant sources make."""
    # EA-4/02 gives its factors for these shapes at 95 %, where a normal distribution would have k = 2.
    is_usual_k = budget.coverage is None and budget.k == 2
    probability = _USUAL if is_usual_k else _implied_probability(budget)
    sizes = [abs(what_if.contributions[source]) for source in dominant]
    beta = (sizes[0] - sum(sizes[1:])) / sum(sizes)
    k = _trapezoid_factor(probability, beta)
    if abs(k / budget.k - 1) > MATERIAL:
        shape: Literal["rectangular", "trapezoidal"] = "rectangular" if len(dominant) == 1 else "trapezoidal"
        yield UnsupportedK(what_if.names(dominant), what_if.result.location, k * budget.u, shape, k, probability)


def _limiting_dof(what_if: WhatIf, budget: Budget) -> list[int]:
    """The sources that do most to lower the effective degrees of freedom (JCGM 100:2008, eq. G.2b)."""
    sources = what_if.point.model.sources
    terms = {source: (part / budget.u) ** 4 / sources[source].dof for source, part in what_if.contributions.items()}
    largest = max(terms.values())
    return [source for source, term in terms.items() if term > _LARGE_TERM * largest]


def _dominant_rectangles(what_if: WhatIf) -> list[int]:
    """The one or two largest sources, if they are rectangular, independent and dominate the rest; or else none."""
    parts, point = what_if.contributions, what_if.point
    chosen: list[int] = []
    for source in sorted(parts, key=lambda s: -abs(parts[s]))[:2]:
        if point.model.sources[source].distribution != "rectangular" or point.covariance.is_correlated(source):
            break
        chosen.append(source)
        rest = point.covariance.deviation({s: part for s, part in parts.items() if s not in chosen})
        if rest <= _REST_OF_DOMINANT * (1 + 1e-9) * math.hypot(*(parts[s] for s in chosen)):
            return chosen
    return []


def _trapezoid_factor(probability: float, beta: float) -> float:
    """The coverage factor of a trapezoid whose top is beta times its base (EA-4/02, S10).

    The sum of two rectangular distributions is such a trapezoid. A single rectangle has beta = 1.
    """
    if beta > probability / (2 - probability):
        half_width = probability * (1 + beta) / 2
    else:
        half_width = 1 - math.sqrt((1 - probability) * (1 - beta**2))
    return half_width / math.sqrt((1 + beta**2) / 6)


def contradicted(what_if: WhatIf, budget: Budget) -> Iterator[Contradicted]:
    """Find a first-order interval that Monte Carlo contradicts (JCGM 101:2008, clause 8).

    A verdict that more trials could overturn is not reported.
    """
    found = budget.monte_carlo
    if found and not found.agrees and found.is_conclusive:
        (low, high), (first_low, first_high) = found.interval, found.first_order_interval
        shift = max(abs(low - first_low), abs(high - first_high))
        yield Contradicted(
            (budget.name,), what_if.result.location, (high - low) / 2, (first_high - first_low) / 2, shift
        )
