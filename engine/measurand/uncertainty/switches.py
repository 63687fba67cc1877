"""Finds the equations that change branch within the uncertainty of what they read."""

from __future__ import annotations

from collections.abc import Iterable
from functools import cached_property

from measurand.diagnostics import Findings
from measurand.kernel.tracing import as_float, weigh
from measurand.model.program import Switch
from measurand.model.standard import Result
from measurand.uncertainty.point import Point
from measurand.uncertainty.propagation import Link, Route

_FEW = 20
"""With more equations than this that can change branch, a bound on u first rules out those that are far from it."""


class Switches:
    def __init__(self, point: Point) -> None:
        self._point, self._compiled = point, point.kernel.program.quantities
        self._unjudged = {index for index, compiled in enumerate(self._compiled) if compiled.switches}
        self._are_many = len(self._unjudged) > _FEW

    def flag(self, result: Result, findings: Findings) -> None:
        """Warn where `if`, or a function with a corner or a step, changes branch within two standard uncertainties."""
        if not self._unjudged:
            return
        for route, sensitivity in self._point.gradient(Route(result.quantity)).sensitivities.items():
            if not sensitivity or route.quantity not in self._unjudged:
                continue
            self._unjudged.remove(route.quantity)
            if any(map(self._is_near, self._compiled[route.quantity].switches)):
                quantity = self._point.model.quantities[route.quantity]
                message = f"equation '{quantity.name}' changes branch within the uncertainty of what it reads"
                findings.warn(message, quantity.location, "first order sees one branch only: use Monte Carlo (--mc)")

    def _is_near(self, switch: Switch) -> bool:
        point = self._point
        links, distance = list(point.jacobian.links(switch.partials)), abs(point.registers[switch.margin])
        if self._are_many and distance >= 2 * _at_most(links, self._bounds):
            return False
        return bool(distance < 2 * point.covariance.deviation(point.jacobian.sweep(links).contributions))

    @cached_property
    def _bounds(self) -> dict[int, float]:
        """For each quantity, what its u would be if all its errors added up. No correlation can make it more."""
        jacobian, bounds = self._point.jacobian, dict[int, float]()
        for route in map(Route, self._point.model.error_order):
            own = sum(abs(size) for _, size in jacobian.sizes(route))
            bounds[route.quantity] = own + _at_most(jacobian.all_links(route), bounds)
        return bounds


def _at_most(links: Iterable[Link], bounds: dict[int, float]) -> float:
    return sum(abs(as_float(weigh(weigh(link.slope, bounds[link.origin.quantity]), link.guard))) for link in links)
