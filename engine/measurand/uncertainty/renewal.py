"""Which errors are new in each row of readings, and which are common to all rows. A run counts as a row."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping, Sequence

from measurand.model.standard import Role, Sharing
from measurand.uncertainty.combination import NO_BLOCK, Variable
from measurand.uncertainty.point import Point

_NEGLIGIBLE = 1e-7
"""Beside a row of a correlation matrix's root, whose length is one, this is the square root of rounding error."""


def renewed_sources(point: Point, supplied: Collection[int]) -> frozenset[int]:
    """The sources that are new in each row, where the rows supply these quantities.

    They are the own and `uncorrelated` sources of the supplied readings, and the Type A components of the equations
    that depend on those readings. A source with a written id is never among them.
    """
    model, compiled = point.model, point.kernel.program.quantities
    dependent = {index for index in supplied if model.quantities[index].role is Role.READING}
    renewed = {
        component.source
        for index in dependent
        for component in model.quantities[index].components
        if model.sources[component.source].sharing in (Sharing.OWN, Sharing.UNCORRELATED)
    }
    for index in model.value_order:
        quantity, read = model.quantities[index], compiled[index].all_partials
        if quantity.role is Role.EQUATION and any(partial.quantity in dependent for partial in read):
            dependent.add(index)
            renewed.update(c.source for c in quantity.components if model.sources[c.source].type == "A")
    return frozenset(source for source in renewed if not model.sources[source].is_lasting)


class Split:
    """Each source as a sum of independent variables: those common to all rows, and those that each row has anew.

    Where a renewed source is declared to be correlated with a common one, the part of it that the common one
    explains is common too. Nothing else keeps the declared coefficient in every row, for any number of rows.
    """

    def __init__(self, point: Point, supplied: Collection[int]) -> None:
        self.point = point
        self.renewed = renewed_sources(point, supplied)
        self._blocks = {source: block.sources for block in point.covariance.blocks for source in block.sources}
        self._common_weights: dict[int, dict[Variable, float]] = {}
        self._fresh_weights: dict[int, dict[Variable, float]] = {}
        for number, block in enumerate(point.covariance.blocks):
            rows = dict(zip(block.sources, block.root, strict=True))
            common_rows = [row for source, row in rows.items() if source not in self.renewed]
            basis = _orthonormal_basis(common_rows) if len(common_rows) < len(rows) else []
            for source, row in rows.items():
                fresh = _orthogonal_part(row, basis) if source in self.renewed else [0.0] * len(row)
                common = [whole - part for whole, part in zip(row, fresh, strict=True)]
                self._common_weights[source] = _variables(number, common)
                self._fresh_weights[source] = _variables(number, fresh)

    def common(self, contributions: Mapping[int, float]) -> dict[Variable, float]:
        """The part of these contributions that all rows have, as a coefficient for each variable."""
        return self._coefficients(contributions, is_fresh=False)

    def fresh(self, contributions: Mapping[int, float]) -> dict[Variable, float]:
        """The part of these contributions that is new in each row, as a coefficient for each variable."""
        return self._coefficients(contributions, is_fresh=True)

    def fresh_covariances(self, sources: Collection[int]) -> dict[tuple[int, int], float]:
        """The covariance, within one row, of what is new in each two of these sources. Zeros are left out."""
        found = {}
        for first in self.renewed.intersection(sources):
            left = self.fresh({first: 1.0})
            for second in self._blocks.get(first, (first,)):
                right = self.fresh({second: 1.0}) if second in sources else {}
                if covariance := math.fsum(weight * right.get(key, 0.0) for key, weight in left.items()):
                    found[first, second] = covariance
        return found

    def _coefficients(self, contributions: Mapping[int, float], is_fresh: bool) -> dict[Variable, float]:
        weights = self._fresh_weights if is_fresh else self._common_weights
        coefficients: dict[Variable, float] = defaultdict(float)
        for source, contribution in contributions.items():
            if source in weights:
                for variable, weight in weights[source].items():
                    coefficients[variable] += contribution * weight
            elif (source in self.renewed) == is_fresh:
                # A source that is correlated with no other is wholly fresh or wholly common.
                coefficients[NO_BLOCK, source] = contribution
        return dict(coefficients)


def _variables(block: int, row: Sequence[float]) -> dict[Variable, float]:
    return {(block, column): weight for column, weight in enumerate(row) if weight}


def _orthogonal_part(row: Sequence[float], basis: Iterable[Sequence[float]]) -> list[float]:
    rest = list(row)
    for direction in basis:
        along = math.fsum(a * b for a, b in zip(rest, direction, strict=True))
        rest = [a - along * b for a, b in zip(rest, direction, strict=True)]
    return rest


def _orthonormal_basis(rows: Iterable[Sequence[float]]) -> list[list[float]]:
    """By Gram-Schmidt."""
    basis: list[list[float]] = []
    for row in rows:
        rest = _orthogonal_part(row, basis)
        if (length := math.hypot(*rest)) > _NEGLIGIBLE:
            basis.append([part / length for part in rest])
    return basis
