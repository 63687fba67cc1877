"""The errors of a curve's coefficients, source by source, each under an id that holds in any file."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import PurePath
from typing import NamedTuple

import numpy as np

from measurand.features.calibration.curve import FittedCurve
from measurand.features.calibration.point_errors import PointErrors
from measurand.model.identity import estimate_id, hashed, identities
from measurand.model.standard import Source
from measurand.uncertainty.least_squares import Array
from measurand.uncertainty.linear_errors import Term, weighted_sum
from measurand.uncertainty.propagation import Route
from measurand.uncertainty.renewal import Split, renewed_sources
from measurand.uncertainty.variance import EXACTLY_KNOWN

_NEGLIGIBLE = 1e-12
"""Of a correlation coefficient: what rounding leaves of a zero."""


@dataclass(frozen=True, eq=False)
class CurveBasis:
    """What a curve was fitted from."""

    split: Split
    fitted: FittedCurve
    points: Sequence[PointErrors]
    has_dof: bool


class CurveSource(NamedTuple):
    source: Source
    """Its `group` names its estimate of variance in any file."""
    sizes: tuple[float, ...]
    """Its signed part in each coefficient, in the result's unit."""
    shape: tuple[float, float] | None = None
    """Where its distribution takes its shape from a quantity: that quantity's value, and its size there, in SI."""


class Correlation(NamedTuple):
    """A declared coefficient, or the root of a series or a fit."""

    names: tuple[str, ...]
    r: float | None = None
    root: tuple[tuple[float, ...], ...] = ()


@dataclass(frozen=True)
class CurveErrors:
    sources: tuple[CurveSource, ...]
    """The largest first."""
    correlations: tuple[Correlation, ...]
    lack_of_fit: CurveSource | None
    """The meter's departure from the curve wherever it is used. It has one size."""


def curve_errors(basis: CurveBasis, occasion: str, meter: str) -> CurveErrors:
    """`occasion` tells this calibration's runs from all others, and `meter` the meters that were in them."""
    return _Gathering(basis, occasion, meter).errors()


class _Gathering:
    def __init__(self, basis: CurveBasis, occasion: str, meter: str) -> None:
        self._basis, self._occasion, self._meter = basis, occasion, meter
        self._point = basis.split.point
        self._model, self._slopes = self._point.model, basis.fitted.fit.slopes
        self._identities = identities(self._model, lambda path: PurePath(path).name)
        self._groups = {source.group for source in self._model.sources}
        read_now = [index for index, quantity in enumerate(self._model.quantities) if not quantity.occasion]
        self._of_readings = renewed_sources(self._point, read_now)

    def errors(self) -> CurveErrors:
        sizes, renewed = self._common_sizes(), self._basis.split.renewed
        design = self._basis.fitted.fit.design
        rank = {index: (-float(np.linalg.norm(design @ each)), index) for index, each in sizes.items() if each.any()}
        correlations: list[Correlation] = []
        for block in self._point.covariance.blocks:
            # A source that does not act here may act in another calibration, so a block is carried whole.
            members = [index for index in block.sources if index not in renewed]
            if ranks := [rank[index] for index in members if index in rank]:
                rank |= {index: (min(ranks)[0], index) for index in members}
                rows = {index: row for index, row in zip(block.sources, block.root, strict=True) if index in members}
                pairs = {(c.first, c.second): c.r for c in block.declared if c.first in rows and c.second in rows}
                correlations += self._correlations(rows, pairs)
        common = [self._common(index, sizes[index]) for index in sorted(rank, key=rank.__getitem__)]
        own = list(self._own())
        acting = {index: 1.0 for index in rank if sizes[index].any()}
        if own and not self._basis.has_dof and not self._point.covariance.obstacle(acting):
            own[:1] = halves = _without_dof(own[0])
            correlations.append(Correlation(tuple(half.source.name for half in halves), 1.0))
        return CurveErrors((*common, *own), tuple(correlations), self._lack_of_fit())

    def _common_sizes(self) -> dict[int, Array]:
        """Each coefficient's part from each source that all runs have."""
        sizes: dict[int, Array] = defaultdict(lambda: np.zeros(len(self._slopes)))
        for slopes, point in zip(self._slopes.T, self._basis.points, strict=True):
            for index, contribution in point.runs.contributions.items():
                for common, weight in self._as_common(index).items():
                    sizes[common] += slopes * contribution * weight
        return sizes

    def _as_common(self, index: int) -> dict[int, float]:
        """The part of a source that all runs have. Of a renewed one, that is what the common ones explain."""
        split = self._basis.split
        if index not in split.renewed:
            return {index: 1.0}
        if not self._point.covariance.is_correlated(index):
            return {}
        block = next(block for block in self._point.covariance.blocks if index in block.sources)
        rows = dict(zip(block.sources, block.root, strict=True))
        common = [source for source in rows if source not in split.renewed]
        if not common:
            return {}
        weights = np.linalg.lstsq(np.transpose([rows[source] for source in common]), rows[index], rcond=1e-7)[0]
        return dict(zip(common, weights.tolist(), strict=True))

    def _correlations(
        self, rows: Mapping[int, tuple[float, ...]], declared: Mapping[tuple[int, int], float]
    ) -> Iterator[Correlation]:
        def names(indices: Sequence[int]) -> tuple[str, ...]:
            return tuple(self._model.sources[index].name for index in indices)

        def observed_with(one: int) -> Iterator[int]:
            for other in rows:
                is_declared = (one, other) in declared or (other, one) in declared
                if not is_declared and abs(np.dot(rows[one], rows[other])) > _NEGLIGIBLE:
                    yield other

        yield from (Correlation(names(pair), r) for pair, r in declared.items())
        left = list(rows)
        while left:
            members = left
            if declared:
                # Imported late: it brings all of `resolve`, which a job from the cache does not need.
                from measurand.resolve.ordering import reachable

                members = sorted(reachable(left[:1], observed_with))
            left = [index for index in left if index not in members]
            if len(members) > 1:
                yield Correlation(names(members), root=tuple(rows[index] for index in members))

    def _common(self, index: int, sizes: Array) -> CurveSource:
        source, identity = self._model.sources[index], self._identities[index]
        source = replace(source, group=source.group and estimate_id(self._model, source.group))
        if self._is_of_these_runs(index):
            source = replace(source, id=hashed(self._occasion, source.id), origin=())
        elif not source.has_written_id:
            source = replace(source, origin=(*identity.thing, identity.name))
        return CurveSource(source, tuple(sizes.tolist()), self._shape(index))

    def _is_of_these_runs(self, index: int) -> bool:
        """An error of their occasion, or of a reading that was taken once for all of them."""
        return index in self._of_readings or self._identities[index].is_of_this_occasion

    def _shape(self, index: int) -> tuple[float, float] | None:
        source = self._model.sources[index]
        if not source.limits and source.distribution not in ("lognormal", "gamma"):
            return None
        for quantity in range(len(self._model.quantities)):
            if size := dict(self._point.jacobian.sizes(Route(quantity))).get(index):
                return self._point.value(quantity), size
        return None

    def _own(self) -> Iterator[CurveSource]:
        """What belongs to one point alone: its repeatability and resolution, and its departure from the curve."""
        fitted = self._basis.fitted
        coefficients = [weighted_sum(row, fitted.errors).terms for row in self._slopes.tolist()]
        for number, (point, error) in enumerate(zip(self._basis.points, fitted.errors, strict=True), 1):
            for term in error.terms:
                sizes = tuple(each.get(term, 0.0) for each in coefficients)
                if term in point.shared.terms or not any(sizes):
                    continue
                if term in point.own.terms:
                    yield CurveSource(self._of_point(number, term), sizes)
                else:
                    yield CurveSource(self._departure(f"point_{number}.lack_of_fit", term), sizes)

    def _of_point(self, number: int, term: Term) -> Source:
        name, dof = term.estimate
        if isinstance(name, int):
            declared = self._model.sources[name]
            label, kind, group = declared.name, declared.type, declared.id
        elif isinstance(name, str) and name in self._groups:
            label, kind, group = name.replace(" ", "_"), "A", estimate_id(self._model, name)
        elif term.estimate == EXACTLY_KNOWN or math.isnan(dof):
            label, kind, group, dof = "declared", "B", "", math.inf
        else:
            label, kind, group = "scatter", "A", ""
        about = "Observed scatter" if label == "scatter" else "Resolution, and declared errors that each run has anew,"
        description = f"{about} at point {number}"
        source = Source(f"point_{number}.{label}", self._model.start, kind, dof=dof, description=description)
        if math.isnan(term.estimate.dof):
            source = replace(source, name=f"point_{number}.correlated")
        return replace(source, id=hashed(self._occasion, self._meter, source.name), group=group)

    def _departure(self, name: str, term: Term) -> Source:
        # Another form of curve through the same points leaves other departures.
        design = " ".join(f"{each:.9g}" for each in self._basis.fitted.fit.design.flat)
        estimate = hashed(self._occasion, self._meter, design)
        description = "The meter's departure from the curve"
        source = Source(name, self._model.start, "A", dof=term.estimate.dof, description=description)
        return replace(source, id=hashed(estimate, name), group=estimate)

    def _lack_of_fit(self) -> CurveSource | None:
        _, error = self._basis.fitted.at([0.0] * len(self._slopes))
        departures = (
            CurveSource(self._departure("lack_of_fit", t), (size,)) for t, size in error.terms.items() if size
        )
        return next(departures, None)


def _without_dof(whole: CurveSource) -> list[CurveSource]:
    """An error in two halves, for a correlation of 1 between them.

    The runs had correlated errors with finite degrees of freedom, so the Welch-Satterthwaite formula does not hold for
    the curve. A declared correlation is how a file says that.
    """
    source, sizes = whole.source, tuple(size / 2 for size in whole.sizes)
    source = replace(source, dof=min(source.dof, 1e6), group="")
    halves = (replace(source, name=f"{source.name}_{n}", id=hashed(source.id, n)) for n in "ab")
    return [CurveSource(half, sizes) for half in halves]
