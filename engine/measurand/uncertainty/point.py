"""A model at one set of values."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Mapping
from typing import TYPE_CHECKING

from measurand.diagnostics import MeasurandError
from measurand.kernel.compiled import Kernel, Routine
from measurand.kernel.specialising import formula_routine
from measurand.kernel.tracing import as_float
from measurand.model.standard import Model
from measurand.uncertainty import faults
from measurand.uncertainty.chain_rule import combined
from measurand.uncertainty.combination import Covariance
from measurand.uncertainty.propagation import Gradient, Jacobian, Link, Route
from measurand.uncertainty.series import blocks_at

if TYPE_CHECKING:
    from measurand.uncertainty.fitting import FitSolution

_LONG_SWEEP = 100
"""A gradient whose sweep visited more quantities than this is worth building on."""
_MOST_BUILT_ON = 8
"""Each gradient that is built on is read whole, so with more of them a new sweep is quicker."""


class Point:
    """`given` replaces estimates, in SI, by the index of their quantity. Fits are solved on the way.

    What is given for a reading is its indication, to which its sensor's certificate adds a correction.
    """

    def __init__(self, model: Model, kernel: Kernel, given: Mapping[int, float]) -> None:
        self.model = model
        self.kernel = kernel
        self.given = {model.given_to(index) if index >= 0 else index: value for index, value in given.items()}
        self.registers = kernel.evaluate(self.given)
        self.fits: list[FitSolution] = []
        if model.fits:
            from measurand.uncertainty.fitted_model import FittedModel

            fitted = FittedModel(model, kernel, self.given, self.registers)
            self.fits, self.given, self.registers = fitted.fits, fitted.given, fitted.registers
        self.correlated = tuple(blocks_at(model, kernel, self.registers))
        self.covariance = Covariance(model.sources, [*self.correlated, *(solved.block for solved in self.fits)])
        self.jacobian: Jacobian[float] = Jacobian(model, kernel.program, self.registers.__getitem__)
        self._gradients: dict[Route, Gradient[float]] = {}
        self._functions: dict[int, Callable[..., tuple[float, ...]]] = {}
        if unmet := [each.otherwise for each in model.requirements if self._is_false(each.formula)]:
            raise MeasurandError(*unmet)

    def _is_false(self, condition: int) -> bool:
        """One that cannot be computed is not false: the value that is at fault gets an error of its own."""
        (holds,) = self.formula(condition).remembering()
        return holds == 0

    def value(self, quantity: int) -> float:
        """In SI; NaN if it cannot be computed."""
        return float(self.registers[self.kernel.program.quantities[quantity].value])

    def indication(self, quantity: int) -> float:
        """In SI, the value as it is given and recorded: before any certificate's correction."""
        return self.value(self.model.given_to(quantity))

    def gradient(self, route: Route) -> Gradient[float]:
        if route not in self._gradients:
            self._gradients[route] = self._built_on_known(route) or self.jacobian.sweep([Link(route, 1.0)])
        return self._gradients[route]

    def _built_on_known(self, route: Route) -> Gradient[float] | None:
        """The gradient from those of what the quantity reads, if one of them is known and took a long sweep.

        Where each link of a chain is a result, this spares a sweep back through the chain for each.
        """
        known, others = [], []
        for link in self.jacobian.all_links(route) if self._gradients else ():
            found = self._gradients.get(link.origin)
            if found and len(found.sensitivities) > _LONG_SWEEP and link.guard == 1:
                known.append((as_float(link.slope), found))
            else:
                others.append(link)
        if not 0 < len(known) <= _MOST_BUILT_ON or not all(math.isfinite(slope) for slope, _ in known):
            return None
        own = Gradient(dict(self.jacobian.sizes(route)), {route: 1.0})
        found = combined([(1.0, own), (1.0, self.jacobian.sweep(others)), *known])
        # The sweep knows where a slope that is not finite does no harm.
        return found if math.isfinite(sum(found.contributions.values())) else None

    def finite_value(self, quantity: int) -> float:
        """Raises an error that names the equation at fault and its values."""
        if not math.isfinite(value := self.value(quantity)):
            raise faults.value_fault(self.model, self.kernel, self.registers, quantity)
        return value

    def contributions(self, quantity: int) -> dict[int, float]:
        """Each source's signed contribution, in SI. Raises an error if a value, a slope or a size is not finite."""
        self.finite_value(quantity)
        gradient = self.gradient(Route(quantity))
        u = self.covariance.deviation(gradient.contributions)
        if not math.isfinite(u * u):
            raise faults.slope_fault(self.model, self.kernel, self.registers, self.jacobian, quantity)
        return gradient.contributions

    def upstream(self, quantities: Iterable[int]) -> set[int]:
        """These quantities, and all whose errors can reach them."""
        routes = [Route(quantity) for quantity in quantities]
        if len(routes) == 1 and routes[0] in self._gradients:
            gradient = self._gradients[routes[0]]
        else:
            gradient = self.jacobian.sweep(Link(route, 1.0) for route in routes)
        return {route.quantity for route in gradient.sensitivities}

    def formula(self, index: int) -> Routine:
        """A formula as a function of its arguments, with the model's quantities as they are here."""
        formula = self.kernel.program.formulas[index]
        return formula_routine(self.kernel, self.registers, formula, [formula.value])

    def function(self, formula: int) -> Callable[..., tuple[float, ...]]:
        """As `formula`, compiled for floats and kept for the next caller."""
        if formula not in self._functions:
            self._functions[formula] = self.formula(formula).on_floats
        return self._functions[formula]
