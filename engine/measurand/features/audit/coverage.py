"""Whether a result's interval covers what a reader will take it to cover."""

from __future__ import annotations

import math
from collections.abc import Iterator
from statistics import NormalDist

from measurand.features.audit.data import Contradicted, UnsupportedK
from measurand.features.audit.what_if import MATERIAL, WhatIf
from measurand.model.budget import Budget
from measurand.uncertainty.combination import coverage_factor

_USUAL = 0.95
_REST_OF_DOMINANT = 0.3
"""EA-4/02, S9: terms dominate if all the others together are no more than this part of them."""


def unsupported_k(what_if: WhatIf, budget: Budget) -> Iterator[UnsupportedK]:
    place, sources = what_if.result.location, what_if.point.model.sources
    if not budget.u or (budget.coverage is None and budget.k <= 1):
        return
    if obstacle := what_if.point.covariance.obstacle(what_if.contributions):
        names = what_if.names((obstacle.first, obstacle.second))
        yield UnsupportedK(names, obstacle.location, math.nan, "undefined", math.nan, math.nan)
        return
    # A round k is read as that many standard deviations of a normal distribution; any other, as meant for 95 %.
    probability = budget.coverage or (2 * NormalDist().cdf(budget.k) - 1 if budget.k in (2, 3) else _USUAL)
    needed = coverage_factor(probability, budget.dof)
    dominant = _dominant_rectangles(what_if)
    if dominant and needed <= (1 + MATERIAL) * coverage_factor(probability, math.inf):
        probability = _USUAL if budget.coverage is None and budget.k == 2 else probability
        sizes = [abs(what_if.contributions[source]) for source in dominant]
        k = _trapezoid_factor(probability, (sizes[0] - sum(sizes[1:])) / sum(sizes))
        if abs(k / budget.k - 1) > MATERIAL:
            names = what_if.names(dominant)
            yield UnsupportedK(
                names, place, k * budget.u, "rectangular" if len(dominant) == 1 else "trapezoidal", k, probability
            )
    elif needed > (1 + MATERIAL) * budget.k:
        weights = {s: (c / budget.u) ** 4 / sources[s].dof for s, c in what_if.contributions.items()}
        names = what_if.names(s for s, weight in weights.items() if weight > 0.1 * max(weights.values()))
        yield UnsupportedK(names, place, needed * budget.u, "dof", needed, probability)


def _dominant_rectangles(what_if: WhatIf) -> list[int]:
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
    """Two rectangles add to a trapezoid, whose top is beta times its base (EA-4/02, S10); one is beta = 1."""
    if beta > probability / (2 - probability):
        half_width = probability * (1 + beta) / 2
    else:
        half_width = 1 - math.sqrt((1 - probability) * (1 - beta**2))
    return half_width / math.sqrt((1 + beta**2) / 6)


def contradicted(what_if: WhatIf, budget: Budget) -> Iterator[Contradicted]:
    """JCGM 101:2008, clause 8. A verdict that more trials could overturn is no finding."""
    found = budget.monte_carlo
    if found and not found.agrees and found.is_conclusive:
        (low, high), (first_low, first_high) = found.interval, found.first_order_interval
        shift = max(abs(low - first_low), abs(high - first_high))
        yield Contradicted(
            (budget.name,), what_if.result.location, (high - low) / 2, (first_high - first_low) / 2, shift
        )
