"""Each row's results, and the running sums from which their mean follows, in one pass and in constant memory."""

from __future__ import annotations

import math
from collections.abc import Collection, Mapping, Sequence

import numpy as np
from numpy.typing import NDArray

from measurand.kernel.tracing import Traced, Value
from measurand.model.budget import Estimate
from measurand.model.mean import Mean
from measurand.model.standard import Result
from measurand.model.unit import Unit
from measurand.uncertainty.averaging import Moments, mean_from
from measurand.uncertainty.combination import coverage_factors
from measurand.uncertainty.evaluation import Trace
from measurand.uncertainty.point import Point
from measurand.uncertainty.renewal import Split

Numbers = NDArray[np.float64]


class RowMeans:
    """Most contributions are constant multiples of a few varying terms, so only those terms are summed."""

    def __init__(
        self, point: Point, bound: Mapping[int, Unit], results: Sequence[Result], taken_once: Collection[int] = ()
    ) -> None:
        """The errors of readings that are `taken_once` are common to the rows."""
        trace = Trace(point, bound)
        self._results = results
        self._split = Split(point, [index for index in bound if index not in taken_once])
        self._terms: dict[Value, int] = {1.0: 0}
        self._contributions = [{s: self._factored(c) for s, c in trace.contributions(r).items()} for r in results]
        self._evaluate = trace.compile_estimates(results, list(self._terms)).on_arrays
        self._sums = np.zeros(len(self._terms))
        self._products = {
            (each[first][0], each[second][0]): 0.0
            for each in self._contributions
            for first, second in self._split.fresh_covariances(each)
        }
        self.count = 0
        self._means, self._squares = np.zeros(len(results)), np.zeros(len(results))

    def add(self, columns: Sequence[Numbers], usable: NDArray[np.bool_]) -> dict[str, Estimate]:
        """The rows' estimates. One that is not usable, or cannot be computed, is NaN throughout and not averaged."""
        rows = np.flatnonzero(usable)
        table = np.full((len(self._results), 5, len(usable)), math.nan)
        if rows.size:
            outputs = [np.broadcast_to(x, rows.shape) for x in self._evaluate(*(column[rows] for column in columns))]
            figures = np.array([self._figures(r, *outputs[1 + 3 * n : 4 + 3 * n]) for n, r in enumerate(self._results)])
            is_good = (outputs[0] != 0) & np.isfinite(figures[:, (0, 4)]).all(axis=(0, 1))
            table[:, :, rows[is_good]] = figures[:, :, is_good]
            if is_good.any():
                self._accumulate(figures[:, 0, is_good], [term[is_good] for term in outputs[-len(self._terms) :]])
        return {r.name: Estimate(row[0], r.unit.text, *row[1:]) for r, row in zip(self._results, table, strict=True)}

    def means(self) -> dict[str, Mean]:
        return {result.name: mean_from(self._split, result, self._moments(n)) for n, result in enumerate(self._results)}

    def _factored(self, contribution: Value) -> tuple[int, float]:
        """The number of a term, and what it is multiplied by."""
        if not isinstance(contribution, Traced):
            return 0, contribution
        term = Traced(contribution.tape, contribution.register)
        return self._terms.setdefault(term, len(self._terms)), contribution.factor

    @staticmethod
    def _figures(result: Result, value: Numbers, u: Numbers, dof: Numbers) -> tuple[Numbers, ...]:
        k = np.full(len(u), result.k) if result.coverage is None else coverage_factors(result.coverage, dof)
        with np.errstate(all="ignore"):
            return value, u, dof, k, k * u

    def _accumulate(self, values: Numbers, terms: Sequence[Numbers]) -> None:
        self._sums += [term.sum() for term in terms]
        for first, second in self._products:
            self._products[first, second] += float((terms[first] * terms[second]).sum())
        # Chan, Golub and LeVeque's update: a sum of squares would lose a scatter of parts in 10^8.
        before, added = self.count, values.shape[1]
        self.count += added
        own = values[:, 0] + (values - values[:, :1]).mean(axis=1)
        step = own - self._means
        self._means += step * (added / self.count)
        self._squares += ((values - own[:, None]) ** 2).sum(axis=1) + step * (step * (before * added / self.count))

    def _moments(self, number: int) -> Moments:
        each = self._contributions[number]

        def product(first: int, second: int) -> float:
            (left, a), (right, b) = each[first], each[second]
            return a * b * self._products[left, right] / self.count

        return Moments(
            self.count,
            float(self._means[number]),
            math.sqrt(self._squares[number] / (self.count - 1)) if self.count > 1 else math.nan,
            {source: factor * float(self._sums[term]) / self.count for source, (term, factor) in each.items()},
            product,
        )
