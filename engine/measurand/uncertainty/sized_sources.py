"""Gives each source one size, and each line of a budget its sensitivity to that size."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from itertools import combinations

from measurand.model.budget import BudgetSet, InputRow
from measurand.model.expression import Apply, Expression, Reference
from measurand.model.sized_sources import Form, LinearBudgets, Mixture, Pair, SizedSource
from measurand.model.standard import Component, CorrelatedSources, Result
from measurand.uncertainty.point import Point
from measurand.uncertainty.propagation import Route

_Action = tuple[int, Component, float]
"""A quantity, a component of it, and that component's size in SI."""


def linearise(point: Point, results: Sequence[Result], budgets: BudgetSet) -> LinearBudgets:
    sizes = _Sizes(point, results)
    forms = {r.name: sizes.form(point.gradient(Route(r.quantity)).sensitivities, r.unit.factor) for r in results}
    inputs = {r.name: tuple(sizes.input_forms(r, budgets.results[r.name].inputs)) for r in results}
    shares: dict[str, float] = defaultdict(float)
    for budget in budgets.results.values():
        for row in budget.sources:
            shares[row.name] = max(shares[row.name], row.share)
    ordered = dict(sorted(sizes.sources.items(), key=lambda item: (-shares[item[1].source.name], item[1].source.name)))
    blocks = [block for block in point.covariance.blocks if not ordered.keys().isdisjoint(block.sources)]
    pairs = (pair for block in blocks if block.declared for pair in pairs_of(block))
    return LinearBudgets(
        budgets,
        ordered,
        tuple(pair for pair in pairs if pair.first in ordered and pair.second in ordered),
        tuple(Mixture(block.sources, block.root) for block in blocks if not block.declared),
        forms,
        inputs,
    )


def pairs_of(block: CorrelatedSources) -> Iterator[Pair]:
    """A block's correlation coefficients: those that were declared, and those that a series gives."""
    declared = {frozenset((each.first, each.second)): each.r for each in block.declared}
    for (first, left), (second, right) in combinations(zip(block.sources, block.root, strict=True), 2):
        if (key := frozenset((first, second))) in declared:
            yield Pair(first, second, declared[key], True)
        elif abs(r := math.fsum(a * b for a, b in zip(left, right, strict=True))) > 1e-12:
            yield Pair(first, second, r, False)


class _Sizes:
    def __init__(self, point: Point, results: Sequence[Result]) -> None:
        self._point, model = point, point.model
        self._index = {quantity.name: index for index, quantity in enumerate(model.quantities)}
        reached = {source for result in results for source in point.contributions(result.quantity)}
        actions: dict[int, list[_Action]] = defaultdict(list)
        for index in sorted(point.upstream(result.quantity for result in results)):
            sized = zip(model.quantities[index].components, point.jacobian.sizes(Route(index)), strict=True)
            for component, (source, size) in sized:
                if source in reached:
                    actions[source].append((index, component, size if math.isfinite(size) else 0.0))
        self._weights: dict[tuple[int, int], float] = {}
        """The error of a quantity in SI, for each unit of a source's size."""
        self.sources = {source: self._sized(source, found) for source, found in actions.items()}

    def _sized(self, source: int, actions: list[_Action]) -> SizedSource:
        point, quantities = self._point, self._point.model.quantities
        actions.sort(key=lambda action: -abs(action[2]))
        first, component, largest = actions[0]
        # A source that is in proportion to each quantity that it acts on gets a relative size.
        if point.value(first) and all(_has_factor(c.size, Reference(index)) for index, c, _ in actions):
            fraction = abs(largest / point.value(first))
            unit, factor = ("ppm of value", 1e-6) if fraction < 1e-3 else ("% of value", 1e-2)
            size, if_zero = fraction / factor, [factor * point.value(index) for index, _, _ in actions]
        else:
            own, written = quantities[first].unit, component.unit
            shown = written if written and written.dimension == own.dimension else own
            unit, size, if_zero = shown.text, abs(largest) / shown.factor, [shown.factor] * len(actions)
        for (index, _, part), weight in zip(actions, if_zero, strict=True):
            self._weights[index, source] = part / size if size else weight
        names = tuple(quantities[index].name for index, _, _ in actions)
        return SizedSource(point.model.sources[source], size, unit, names)

    def form(self, sensitivities: Mapping[Route, float], factor: float) -> Form:
        terms: dict[int, list[float]] = defaultdict(list)
        for route, sensitivity in sensitivities.items():
            for source, _ in self._point.jacobian.sizes(route):
                if source in self.sources:
                    terms[source].append(sensitivity * self._weights[route.quantity, source] / factor)
        return {s: math.fsum(parts) if all(map(math.isfinite, parts)) else math.nan for s, parts in terms.items()}

    def input_forms(self, result: Result, rows: Sequence[InputRow]) -> Iterator[Form]:
        point, model = self._point, self._point.model
        owner = model.quantities[result.quantity]
        own = {model.sources[component.source].name: component.source for component in owner.components}
        inherited = {
            owner.inherited[n].name: link for n, link in point.jacobian.inherited_links(Route(result.quantity))
        }
        for row in rows:
            if row.kind == "source":
                yield {own[row.name]: self._weights[result.quantity, own[row.name]] / result.unit.factor}
            elif row.kind == "inherited":
                yield self.form(point.jacobian.sweep([inherited[row.name]]).sensitivities, result.unit.factor)
            else:
                index = self._index[row.name]
                yield self.form(point.gradient(Route(index)).sensitivities, model.quantities[index].unit.factor)


def _has_factor(size: Expression, factor: Expression) -> bool:
    if isinstance(size, Apply) and size.operator == "product":
        return any(_has_factor(operand, factor) for operand in size.operands)
    return size == factor
