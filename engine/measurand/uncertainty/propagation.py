"""The reverse sweep: from each equation's own slopes to the contribution of every source.

It runs on floats for a budget, and on traced values to write an evaluator.
"""

from __future__ import annotations

import heapq
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from typing import Generic, NamedTuple, TypeVar, cast

from measurand.kernel.tracing import Traced, Value, total, weigh
from measurand.model.program import Partial, Program
from measurand.model.standard import EvaluationType, Model

V = TypeVar("V", float, Value)


class Route(NamedTuple):
    """A quantity as errors pass through it. Behind a `from` with `only`, sources of one type alone do."""

    quantity: int
    only: EvaluationType | None = None


class Link(NamedTuple):
    origin: Route
    slope: Value
    guard: Value = 1.0
    """Zero where the link lies in a branch that is not taken."""


@dataclass(frozen=True)
class Gradient(Generic[V]):
    contributions: dict[int, V]
    """Sensitivity times standard uncertainty, signed, for each source that is reached."""
    sensitivities: dict[Route, V]
    """The change in the output for an error added to each quantity on the way."""


class Jacobian(Generic[V]):
    """`read` gives a register's value. `read_size` does so for sizes, if they are taken at another point."""

    def __init__(
        self, model: Model, program: Program, read: Callable[[int], V], read_size: Callable[[int], V] | None = None
    ) -> None:
        self._model = model
        self._compiled = program.quantities
        self._read: Callable[[int], V] = read
        self._read_size: Callable[[int], V] = read_size or read
        self._rank = {quantity: rank for rank, quantity in enumerate(model.error_order)}
        self._passed: dict[Route, tuple[tuple[tuple[int, V], ...], list[Link]]] = {}
        """The sizes and the links of each route that a sweep has passed. A budget makes many sweeps."""

    def links(self, partials: Iterable[Partial], only: EvaluationType | None = None) -> Iterator[Link]:
        for quantity, slope, guard in partials:
            yield Link(Route(quantity, only), self._read(slope), 1.0 if guard is None else self._read(guard))

    def inherited_links(self, route: Route) -> Iterator[tuple[int, Link]]:
        """Each `from` component that errors on this route can come through, by its position."""
        scales = self._compiled[route.quantity].scales
        for position, inherited in enumerate(self._model.quantities[route.quantity].inherited):
            if route.only is None or inherited.only in (None, route.only):
                origin = Route(inherited.quantity, route.only or inherited.only)
                yield position, Link(origin, self._read_size(scales[position]))

    def all_links(self, route: Route) -> list[Link]:
        compiled = self._compiled[route.quantity]
        links: list[Link] = []
        if compiled.partials:
            links += self.links(compiled.partials, route.only)
        if compiled.scales:
            links += (link for _, link in self.inherited_links(route))
        return links

    def sizes(self, route: Route) -> Iterator[tuple[int, V]]:
        """Each source that acts on a quantity directly, and its size there."""
        components = self._model.quantities[route.quantity].components
        for component, size in zip(components, self._compiled[route.quantity].sizes, strict=True):
            if route.only in (None, self._model.sources[component.source].type):
                yield component.source, self._read_size(size)

    def sweep(self, seeds: Iterable[Link]) -> Gradient[V]:
        """The gradient of the sum of the seeds. Only what they reach is visited, each route once."""
        arriving: dict[Route, tuple[list[Value], list[Value]]] = {}
        queue: list[tuple[int, str, Route]] = []

        def send(route: Route, flow: Value, activity: Value) -> None:
            if route not in arriving:
                arriving[route] = [], []
                heapq.heappush(queue, (-self._rank[route.quantity], route.only or "", route))
            arriving[route][0].append(weigh(flow, activity))
            arriving[route][1].append(activity)

        for seed in seeds:
            send(*seed)
        terms: dict[int, list[Value]] = defaultdict(list)
        sensitivities: dict[Route, Value] = {}
        while queue:
            route = heapq.heappop(queue)[2]
            flows, activities = arriving.pop(route)
            sensitivity = sensitivities[route] = _total(flows)
            activity = _any(activities)
            if route not in self._passed:
                self._passed[route] = tuple(self.sizes(route)), self.all_links(route)
            sizes, links = self._passed[route]
            for source, size in sizes:
                terms[source].append(weigh(weigh(sensitivity, size), activity))
            for origin, slope, guard in links:
                send(origin, sensitivity * slope, weigh(guard, activity))
        contributions = {source: _total(parts) for source, parts in terms.items()}
        return cast("Gradient[V]", Gradient(contributions, sensitivities))


def _total(terms: list[Value]) -> Value:
    """Most quantities and sources are reached once, and one number needs no adding."""
    return terms[0] if len(terms) == 1 and not isinstance(terms[0], Traced) else total(terms)


def _any(activities: list[Value]) -> Value:
    """The logical or of values that are each zero or one. For traced ones it is written as a + b - ab."""
    for activity in activities:
        if not isinstance(activity, Traced) and activity:
            return 1.0
    result: Value = 0.0
    for activity in activities:
        result = total([result, activity, result * activity * -1.0]) if isinstance(result, Traced) else activity
    return result
