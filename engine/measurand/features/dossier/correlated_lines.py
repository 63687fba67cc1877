"""Why a stage's shares do not add up: the lines that are correlated, and the sources that they share."""

from __future__ import annotations

import math
from collections import defaultdict
from itertools import combinations

from measurand.features.dossier.data import (
    CorrelatedLines,
    SharedSource,
)
from measurand.model.budget import InputRow
from measurand.uncertainty.combination import Covariance

VISIBLE_SHARE = 0.0005
"""The smallest share of the variance that is not rounded to zero in print."""
_MOST_LINES_PAIRED, _MOST_PAIRS, _MOST_SHARED = 30, 15, 6


def correlated_pairs(
    covariance: Covariance, rows: tuple[InputRow, ...], errors: list[dict[int, float]], u: float
) -> tuple[CorrelatedLines, ...]:
    """Find the pairs of lines whose correlation changes the stage's variance most."""
    pairs = []
    sizes = [covariance.deviation(each) for each in errors]
    largest = sorted(sorted(range(len(errors)), key=lambda line: -sizes[line])[:_MOST_LINES_PAIRED])
    for first, second in combinations(largest, 2):
        r = covariance.correlation(errors[first], errors[second])
        share = 2 * r * (sizes[first] / u) * (sizes[second] / u) if u else 0.0
        cancels_entirely = r != 0 and u == 0
        if abs(share) >= VISIBLE_SHARE or cancels_entirely:
            # The errors here are times their sensitivities, whose signs are no part of the lines' own r.
            signs = rows[first].contribution * rows[second].contribution
            pairs.append(CorrelatedLines(first, second, -r if signs < 0 else r, share))
    return tuple(sorted(pairs, key=lambda pair: -abs(pair.share))[:_MOST_PAIRS])


def shared_sources(errors: list[dict[int, float]], factor: float) -> tuple[SharedSource, ...]:
    """Find the sources that come in through several lines, ranked by how much that changes the variance."""
    ways: dict[int, list[tuple[int, float]]] = defaultdict(list)
    for line, contributions in enumerate(errors):
        for source, contribution in contributions.items():
            if contribution:
                ways[source].append((line, contribution / factor))
    shared = []
    for source, through in ways.items():
        net, gross = math.fsum(part for _, part in through), math.hypot(*(part for _, part in through))
        if len(through) > 1:
            kept = SharedSource(source, tuple(through), 0.0 if abs(net) < 1e-12 * gross else net)
            shared.append((abs(net * net - gross * gross), kept))
    return tuple(each for _, each in sorted(shared, key=lambda pair: -pair[0])[:_MOST_SHARED])
