"""Gives each source one size, and each line of a budget its sensitivity to that size."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Container, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import combinations

from measurand.kernel.tracing import Value, as_float, weigh
from measurand.model.budget import BudgetSet, InputRow
from measurand.model.columns import split_cell_name
from measurand.model.expression import Reference, factors
from measurand.model.sized_sources import Form, LinearBudgets, Mixture, Pair, SizedSource
from measurand.model.standard import Component, CorrelatedSources, Result
from measurand.uncertainty.columns import gathered
from measurand.uncertainty.point import Point
from measurand.uncertainty.propagation import Route
from measurand.uncertainty.variance import by_estimate

LONG_TABLE = 100
"""Rows, past which a column is one line, and the errors of its single rows are one source."""
_Action = tuple[int, Component, float]
"""A quantity, a component of it, and that component's size in SI."""


def linearise(
    point: Point, results: Sequence[Result], budgets: BudgetSet, with_forms: Container[str], with_inputs: Container[str]
) -> LinearBudgets:
    """Only the results in `with_forms` get a form, and only those in `with_inputs` get one for each line."""
    sizes = _Sizes(point, results)
    forms = {
        r.name: sizes.form(point.gradient(Route(r.quantity)).sensitivities, r.unit.factor)
        for r in results
        if r.name in with_forms
    }
    lined = (result for result in results if result.name in with_inputs)
    inputs = {r.name: tuple(sizes.input_forms(r, budgets.results[r.name].inputs)) for r in lined}
    shares: dict[str, float] = defaultdict(float)
    for budget in budgets.results.values():
        for row in budget.sources if budget.families is budget.sources else (*budget.sources, *budget.families):
            shares[row.name] = max(shares[row.name], row.share)
    listed = sizes.listed()
    ordered = dict(sorted(listed.items(), key=lambda item: (-shares[item[1].source.name], item[1].source.name)))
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
        self._families = {max(members, key=self._size): members for members in self._long_families()}
        self._leaders = {member: leader for leader, members in self._families.items() for member in members}

    def _size(self, source: int) -> float:
        return self.sources[source].size

    def _long_families(self) -> Iterator[list[int]]:
        """Those whose members' variances simply add, and are at most one term of the Welch-Satterthwaite sum."""
        declared = self._point.model.sources
        for _, members in gathered(self.sources, lambda source: declared[source].family):
            is_one_term = len(members) > LONG_TABLE and len(by_estimate(declared, members)) == 1
            if is_one_term and not any(map(self._point.covariance.is_correlated, members)):
                yield members

    def listed(self) -> dict[int, SizedSource]:
        """The sources, with the largest member of a long family standing for all of it."""
        found = {source: sized for source, sized in self.sources.items() if source not in self._leaders}
        for leader, members in self._families.items():
            sized = self.sources[leader]
            about = f"Stands for {len(members)} independent errors. This is the largest, and the others follow it."
            description = " ".join(filter(None, (about, sized.source.description)))
            source = replace(sized.source, name=sized.source.family, description=description)
            columns = dict.fromkeys(split_cell_name(name)[0] for name in sized.acts_on)
            found[leader] = replace(sized, source=source, acts_on=tuple(columns))
        return found

    def _folded(self, form: Form) -> Form:
        """The members of a long family are added in quadrature, for each unit of their leader's size."""
        found: Form = {}
        parts: dict[int, list[Value]] = defaultdict(list)
        for source, slope in form.items():
            if (leader := self._leaders.get(source)) is None:
                found[source] = slope
            elif not self._size(leader):
                parts[leader].append(slope)
            else:
                parts[leader].append(weigh(slope, self._size(source) / self._size(leader)))
        return found | {leader: math.hypot(*map(as_float, slopes)) for leader, slopes in parts.items()}

    def _sized(self, source: int, actions: list[_Action]) -> SizedSource:
        point, quantities = self._point, self._point.model.quantities
        actions.sort(key=lambda action: -abs(action[2]))
        first, component, largest = actions[0]
        # A source that is in proportion to each quantity that it acts on gets a relative size.
        if point.value(first) and all(Reference(index) in factors(c.size) for index, c, _ in actions):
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
        form = {s: math.fsum(parts) if all(map(math.isfinite, parts)) else math.nan for s, parts in terms.items()}
        return self._folded(form)

    def input_forms(self, result: Result, rows: Sequence[InputRow]) -> Iterator[Form]:
        point, model = self._point, self._point.model
        owner = model.quantities[result.quantity]
        own = {model.sources[component.source].name: component.source for component in owner.components}
        inherited = {
            owner.inherited[n].name: link for n, link in point.jacobian.inherited_links(Route(result.quantity))
        }
        for row in rows:
            if row.kind == "source":
                yield self._of_own_sources(result, [own[row.name]])
            elif row.kind == "column":
                yield self._of_column(result, row.name)
            elif row.kind == "inherited":
                yield self.form(point.jacobian.sweep([inherited[row.name]]).sensitivities, result.unit.factor)
            else:
                index = self._index[row.name]
                yield self.form(point.gradient(Route(index)).sensitivities, model.quantities[index].unit.factor)

    def _of_own_sources(self, result: Result, sources: Iterable[int]) -> Form:
        return self._folded({each: self._weights[result.quantity, each] / result.unit.factor for each in sources})

    def _of_column(self, result: Result, name: str) -> Form:
        """What a column, or a family of the result's own sources, brings to the result, in the result's unit."""
        jacobian, model, route = self._point.jacobian, self._point.model, Route(result.quantity)
        if links := [
            each for each in jacobian.all_links(route) if model.quantities[each.origin.quantity].column == name
        ]:
            return self.form(jacobian.sweep(links).sensitivities, result.unit.factor)
        return self._of_own_sources(result, (s for s, _ in jacobian.sizes(route) if model.sources[s].family == name))
