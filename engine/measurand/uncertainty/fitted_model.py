"""Solves a model's fits in order, each with the results of those before it."""

from __future__ import annotations

import math
from collections.abc import Mapping

from measurand.kernel.compiled import Kernel, Registers
from measurand.kernel.tracing import as_float
from measurand.model.fit import Fit
from measurand.model.standard import Model, Role
from measurand.uncertainty import faults
from measurand.uncertainty.combination import Covariance, Variable
from measurand.uncertainty.fitting import CellErrors, FitSolution, solve_fit
from measurand.uncertainty.propagation import Jacobian, Link, Route
from measurand.uncertainty.series import blocks_at


class FittedModel:
    """`given` gains what each fit finds, and `registers` follows it."""

    def __init__(self, model: Model, kernel: Kernel, given: Mapping[int, float], registers: Registers) -> None:
        self._model, self.kernel, self.given, self.registers = model, kernel, dict(given), registers
        self.fits: list[FitSolution] = []
        for fit in model.fits:
            self._require_cells(fit)
            self.fits.append(solve_fit(fit, self))
            self.given |= self.fits[-1].slots
            self.registers = kernel.evaluate(self.given)

    def _require_cells(self, fit: Fit) -> None:
        """A cell that has no value is explained by its own equation, and not by the fit's."""
        for cell in (cell for column in fit.columns for cell in column.cells):
            if not math.isfinite(self.registers[self.kernel.program.quantities[cell].value]):
                raise faults.value_fault(self._model, self.kernel, self.registers, cell)

    def is_equation(self, quantity: int) -> bool:
        return self._model.quantities[quantity].role is Role.EQUATION

    def errors_with(self, slots: Mapping[int, float]) -> CellErrors:
        model = self._model
        registers = self.kernel.evaluate({**self.given, **slots}) if slots else self.registers
        jacobian: Jacobian[float] = Jacobian(model, self.kernel.program, registers.__getitem__)
        declared = blocks_at(model, self.kernel, registers)
        covariance = Covariance(model.sources, [*declared, *(solved.block for solved in self.fits)])

        def errors(quantity: int) -> dict[Variable, float]:
            if self.is_equation(quantity) or model.quantities[quantity].inherited:
                contributions = jacobian.sweep([Link(Route(quantity), 1.0)]).contributions
            else:
                contributions = dict(jacobian.sizes(Route(quantity)))
            return {key: as_float(part) for key, part in covariance.independent_parts(contributions).items()}

        return errors
