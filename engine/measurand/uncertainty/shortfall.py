"""Finds the sources because of which a stated U covers too little.

A source is tamed by replacing it with what first order takes it for: a normal error that acts in proportion. The
sources whose taming narrows the trials' interval most are the cause. They are searched for by halving, with one set
of draws, so that the work is a fixed number of evaluations of the model.
"""

from __future__ import annotations

import heapq
import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import Literal, NamedTuple

import numpy as np

from measurand.diagnostics import Findings
from measurand.model.standard import Result
from measurand.uncertainty.budget import effective_dof
from measurand.uncertainty.fit_trials import FitInTrials
from measurand.uncertainty.least_squares import Array
from measurand.uncertainty.perturbation import perturb
from measurand.uncertainty.point import Point
from measurand.uncertainty.sampling import Sampler, is_gaussian
from measurand.uncertainty.stated_interval import implied_probability

_MOST_TRIALS, _FEWEST_TRIALS, _MOST_DRAWS = 20_000, 2000, 4_000_000
_MOST_SPLITS, _MOST_CAUSES = 40, 3
_LEAST_PART = 0.15
"""A cause accounts for at least this part of what taming all the sources would do."""


class Cause(NamedTuple):
    source: int
    """Of a series, a fit or a column's errors, the one that stands for them."""
    reason: Literal["curvature", "shape"]
    """The result is not linear in it; or its distribution is not normal, as with few degrees of freedom."""


class _Suspect(NamedTuple):
    source: int
    at_rest: dict[int, float]
    """The items of the perturbation that it moves, each with the value that it has without this error."""
    linear: Array
    """Its effect if the result were linear in it."""
    tame: Array
    """The same, if it were normal too."""


def causes(point: Point, result: Result, seed: int) -> tuple[Cause, ...]:
    with np.errstate(all="ignore"):
        return tuple(_Experiment(point, result, seed).causes())


class _Experiment:
    def __init__(self, point: Point, result: Result, seed: int) -> None:
        self._point, self._result = point, result
        self._perturbation = perturbation = perturb(point, [result], lambda source: False)
        self._count = max(_FEWEST_TRIALS, min(_MOST_TRIALS, _MOST_DRAWS // max(1, len(perturbation.sources))))
        self._generator = np.random.default_rng(seed)
        spreads: dict[str, Array] = {}
        self._items = Sampler(point, perturbation.sources, Findings()).draw(self._generator, self._count, spreads)
        unsolved = [0.0] * sum(len(fit.parameters) for fit in perturbation.fits)
        for fit, origins in perturbation.fits.items():
            refit = FitInTrials(point, fit, origins)
            self._items += list(refit([*self._items, *unsolved], self._generator, self._count, spreads))

    def causes(self) -> Iterator[Cause]:
        suspects = sorted(self._suspects(), key=lambda suspect: -float(suspect.tame.std()))
        actual = self._half_width([])
        least = _LEAST_PART * (actual - self._half_width(suspects))
        # Each entry is a stretch of the suspects, and the one whose taming narrows the interval most comes first.
        queue, found = [(-np.inf, 0, len(suspects))] if suspects else [], 0
        for _ in range(_MOST_SPLITS):
            if not queue or found == _MOST_CAUSES or not least > 0:
                return
            _, start, end = heapq.heappop(queue)
            if end - start == 1:
                suspect, found = suspects[start], found + 1
                halfway = (actual + self._half_width([suspect])) / 2
                is_curved = self._half_width([suspect], keeps_shape=True) < halfway
                yield Cause(suspect.source, "curvature" if is_curved else "shape")
                continue
            for low, high in ((start, (start + end) // 2), ((start + end) // 2, end)):
                if (gain := actual - self._half_width(suspects[low:high])) >= least:
                    heapq.heappush(queue, (-gain, low, high))

    def _half_width(self, tamed: Sequence[_Suspect], keeps_shape: bool = False) -> float:
        """Of the interval about the estimate. It is a mean of neighbouring quantiles, which scatters less than one."""
        items: list[Array | float] = list(self._items)
        for suspect in tamed:
            for position, value in suspect.at_rest.items():
                items[position] = value
        (values,) = self._perturbation.routine.on_arrays(items)
        effects = sum((suspect.linear if keeps_shape else suspect.tame for suspect in tamed), np.zeros(self._count))
        distances = np.abs(values + effects - self._result.unit.from_si(self._point.value(self._result.quantity)))
        # A trial with no result counts as the farthest of all.
        distances[~np.isfinite(distances)] = distances[np.isfinite(distances)].max(initial=0.0)
        distances.sort()
        outside = max(2, round((1 - implied_probability(self._result)) * self._count))
        return float(distances[-outside * 3 // 2 : -outside // 2].mean())

    def _suspects(self) -> Iterator[_Suspect]:
        point, drawn = self._point, self._perturbation.sources
        slopes = {s: c / self._result.unit.factor for s, c in point.contributions(self._result.quantity).items()}
        refitted = [route.quantity for fit in self._perturbation.fits for route in fit.parameters]
        in_fits = {source for quantity in refitted for source in point.contributions(quantity)}
        if refitted:
            # The fits that are solved again in each trial are one suspect, with all that they read.
            at_rest = {position: 0.0 for position, source in enumerate(drawn) if source in in_fits}
            at_rest |= {position: point.value(quantity) for position, quantity in enumerate(refitted, len(drawn))}
            parts = {source: slopes.get(source, 0.0) for source in in_fits}
            linear = tame = point.covariance.deviation(parts) * self._generator.standard_normal(self._count)
            if math.isfinite(dof := effective_dof(point, parts)):
                linear = tame * np.sqrt(dof / self._generator.chisquare(dof, self._count))
            yield _Suspect(max(parts, key=lambda source: abs(parts[source])), at_rest, linear, tame)
        together: dict[str | int, list[int]] = defaultdict(list)
        for position, number in enumerate(drawn):
            if number not in in_fits:
                source = point.model.sources[number]
                together[source.group or source.family or number].append(position)
        normals = np.sort(self._generator.standard_normal(self._count))
        for positions in together.values():
            parts = {drawn[position]: slopes.get(drawn[position], 0.0) for position in positions}
            linear = tame = sum((parts[drawn[at]] * self._items[at] for at in positions), np.zeros(self._count))
            if not all(is_gaussian(point.model.sources[source]) for source in parts):
                # Each trial keeps its rank, so that only the shape changes and not the luck of the draw.
                tame = np.empty(self._count)
                tame[linear.argsort()] = point.covariance.deviation(parts) * normals
            yield _Suspect(max(parts, key=lambda s: abs(parts[s])), dict.fromkeys(positions, 0.0), linear, tame)
