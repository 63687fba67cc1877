"""Answers what a published figure asks of a budget: `u(q)`, `contribution(q, x)` and the rest, in SI."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping
from dataclasses import replace

from measurand.diagnostics import Findings
from measurand.kernel.tracing import as_float, total
from measurand.model.budget import MonteCarlo
from measurand.model.program import Template
from measurand.model.published import Query, Referent
from measurand.model.standard import Result
from measurand.model.unit import Unit
from measurand.uncertainty.budget import effective_dof, make_budget
from measurand.uncertainty.point import Point
from measurand.uncertainty.propagation import Link, Route

_TRIALS = 1_000_000
_SEED = 1


def result_for(point: Point, quantity: int) -> Result:
    """How a quantity is reported: as its entry under `results` says, or else in its own unit with k = 2."""
    declared = point.model.quantities[quantity]
    default = Result(declared.name, quantity, declared.unit, declared.location)
    return next((result for result in point.model.results if result.quantity == quantity), default)


class Answers:
    def __init__(self, point: Point, templates: Callable[[str], Mapping[tuple[int, ...], Template]]) -> None:
        self._point = point
        self._templates = templates
        self._simulated: dict[int, MonteCarlo] = {}

    def to(self, query: Query) -> float:
        point, function, (first, *others) = self._point, query.function, query.referents
        covariance = point.covariance
        if function.startswith("mc_"):
            return self._by_monte_carlo(first.index, function.removeprefix("mc_"))
        errors = self._errors(first)
        if function in ("u", "u_a", "u_b"):
            return covariance.deviation(errors, {"u_a": "A", "u_b": "B"}.get(function))
        if function == "r":
            return covariance.correlation(errors, self._errors(others[0]))
        if function == "dof":
            return effective_dof(point, errors)
        if function == "sensitivity":
            return self._sensitivity(first.index, others[0])
        if function in ("contribution", "share"):
            contribution, u = self._contribution(first.index, others), covariance.deviation(errors)
            if function == "contribution":
                return contribution
            return (contribution / u) ** 2 if u else 0.0
        budget = make_budget(point, self._in_si(first.index), Findings())
        if function == "u_second_order":
            from measurand.uncertainty.second_order import second_order_variances, with_second_order

            result = self._in_si(first.index)
            return with_second_order(budget, result, *second_order_variances(point, [result], self._templates)).u
        return budget.U if function == "U" else budget.k

    def sources_behind(self, query: Query) -> set[int]:
        """The sources from which the answer to a query for an uncertainty comes."""
        referents = query.referents[1:] if query.function == "contribution" else query.referents
        only = {"u_a": "A", "u_b": "B"}.get(query.function)
        return {
            source
            for referent in referents
            for source, size in self._errors(referent).items()
            if size and only in (None, self._point.model.sources[source].type)
        }

    def _in_si(self, quantity: int) -> Result:
        result = result_for(self._point, quantity)
        return replace(result, unit=Unit("", result.unit.dimension))

    def _by_monte_carlo(self, quantity: int, figure: str) -> float:
        if quantity not in self._simulated:
            from measurand.uncertainty.monte_carlo import run_trials

            (self._simulated[quantity],) = run_trials(
                self._point, [self._in_si(quantity)], _TRIALS, _SEED, Findings()
            ).values()
        found = self._simulated[quantity]
        ends = ("low", "high", "shortest_low", "shortest_high")
        figures = {"mean": found.mean, "u": found.u, **dict(zip(ends, (*found.interval, *found.shortest), strict=True))}
        return math.nan if found.failed else figures[figure]

    def _sizes(self, referent: Referent) -> dict[int, float]:
        """The size of a source, or the scale of a `from` component, on each quantity that it acts on."""
        point, sizes = self._point, {}
        for index, quantity in enumerate(point.model.quantities):
            own = point.kernel.program.quantities[index]
            if referent.kind == "source":
                found = [r for c, r in zip(quantity.components, own.sizes, strict=True) if c.source == referent.index]
            else:
                found = [r for i, r in zip(quantity.inherited, own.scales, strict=True) if i.name == referent.name]
            if found:
                sizes[index] = point.registers[found[0]]
        return sizes

    def _reference_size(self, referent: Referent) -> float:
        """The size that stands for a source. If it acts on several quantities, that on the first by name."""
        sizes = self._sizes(referent)
        return sizes[min(sizes, key=lambda index: self._point.model.quantities[index].name)]

    def _origin(self, referent: Referent) -> Route:
        owner = self._point.model.quantities[referent.index]
        return next(Route(each.quantity, each.only) for each in owner.inherited if each.name == referent.name)

    def _errors(self, referent: Referent) -> dict[int, float]:
        if referent.kind == "quantity":
            return self._point.contributions(referent.index)
        if referent.kind == "source":
            return {referent.index: self._reference_size(referent)}
        return self._point.jacobian.sweep([Link(self._origin(referent), self._reference_size(referent))]).contributions

    def _routes(self, output: int, referent: Referent) -> list[tuple[Route, float, float]]:
        """Each route by which an error reaches the output: where it enters, the sensitivity there, and its size."""
        sensitivities = self._point.gradient(Route(output)).sensitivities
        sizes = {referent.index: 1.0} if referent.kind == "quantity" else self._sizes(referent)
        kind = self._origin(referent).only if referent.kind == "inherited" else None
        if referent.kind == "source":
            kind = self._point.model.sources[referent.index].type
        return [
            (route, sensitivities[route], size)
            for quantity, size in sizes.items()
            for only in (None, "A", "B")
            if (route := Route(quantity, only)) in sensitivities and (only is None or kind in (None, only))
        ]

    def _sensitivity(self, output: int, referent: Referent) -> float:
        reference = 1.0 if referent.kind == "quantity" else self._reference_size(referent)
        return as_float(
            total(slope * (size / reference if reference else 1.0) for _, slope, size in self._routes(output, referent))
        )

    def _contribution(self, output: int, referents: list[Referent]) -> float:
        """The uncertainty of the output from the referents together. A single referent's has a sign."""
        point = self._point
        terms: dict[int, list[float]] = {}
        for referent in referents:
            for route, slope, size in self._routes(output, referent):
                errors = {referent.index: slope * size if size else 0.0}
                if referent.kind != "source":
                    origin = route if referent.kind == "quantity" else self._origin(referent)
                    origin = origin._replace(only=origin.only or route.only)
                    errors = point.jacobian.sweep([Link(origin, slope * size)]).contributions
                for source, part in errors.items():
                    terms.setdefault(source, []).append(part)
        summed = {source: as_float(total(parts)) for source, parts in terms.items()}
        deviation = point.covariance.deviation(summed)
        if len(referents) > 1 or not deviation:
            return deviation
        (only,) = referents
        signed = summed[only.index] if only.kind == "source" else self._sensitivity(output, only)
        return math.copysign(deviation, signed)
