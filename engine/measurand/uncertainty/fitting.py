"""Solves a declared fit on its compiled residual and Jacobian."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Protocol

import numpy as np

from measurand.diagnostics import error
from measurand.kernel.compiled import Kernel, Registers
from measurand.kernel.specialising import formula_routine
from measurand.model.fit import Fit
from measurand.model.standard import CorrelatedSources
from measurand.uncertainty.adjustment import Adjustment, NotConverged, adjust, dersimonian_laird, whitened
from measurand.uncertainty.combination import Variable
from measurand.uncertainty.fit_equation import FitEquation
from measurand.uncertainty.least_squares import Array, Linearised, Solution, Undetermined, solve_linear, solve_nonlinear
from measurand.uncertainty.weighting import DataErrors, Independent, Singular, Weighting

CellErrors = Callable[[int], Mapping[Variable, float]]


class Surroundings(Protocol):
    """The model around a fit, with the fits before it solved."""

    kernel: Kernel
    registers: Registers

    def is_equation(self, quantity: int) -> bool: ...

    def errors_with(self, slots: Mapping[int, float]) -> CellErrors:
        """Each quantity's error over independent variables, once these slots are filled."""


@dataclass(frozen=True)
class FitSolution:
    fit: Fit
    equation: FitEquation
    data: list[Array]
    adjustment: Adjustment
    chi_squared: float
    """Before any excess is added. Where the fit has no uncertainties at all, they are taken as s."""
    s: float
    excess: float
    noise: Array
    """The standard uncertainty, in each row, of the error that the fit itself brings."""
    slots: dict[int, float]
    block: CorrelatedSources
    """The correlations of the parameters' own sources."""

    @property
    def estimates(self) -> Array:
        return self.adjustment.solution.parameters


def solve_fit(fit: Fit, model: Surroundings) -> FitSolution:
    solver = _Solver(fit, model)
    with np.errstate(all="ignore"):
        first = found = solver.solve(0.0)
        if excess := dersimonian_laird(first, fit.dof) if fit.has_excess else 0.0:
            found = solver.solve(excess)
        slots, influence = solver.slots, found.weighting.pull(found.solution.factors.pseudoinverse().T).T
        for parameter, slopes in zip(fit.parameters, _slopes(fit, solver.equation, found, influence), strict=True):
            slots |= zip(parameter.slope_slots, slopes, strict=True)
    length = float(np.linalg.norm(first.solution.residuals))
    ratio = length / math.sqrt(fit.dof) if fit.dof else math.nan
    # Unless the points' uncertainties are known in full, their scale is estimated from the residuals.
    scale = 1.0 if fit.is_scale_known else ratio
    if fit.is_weighted_by_errors:
        # The data's own sources reach the parameters by their slopes, so only the excess is the fit's to bring.
        noise, root, own_scale = np.full(fit.points, excess), np.linalg.qr(influence.T).R.T, excess
    else:
        noise, root, own_scale = scale * np.sqrt(found.weighting.variances), found.solution.factors.root, scale
    # The rows of the root give the parameters' uncertainties by their lengths, and correlations by their angles.
    lengths = np.linalg.norm(root, axis=1)
    slots[fit.scatter.size_slot] = scale * _typical(found.weighting)
    for parameter, estimate, size in zip(fit.parameters, found.solution.parameters, lengths, strict=True):
        slots |= {parameter.estimate_slot: float(estimate), parameter.size_slot: own_scale * float(size)}
    has_uncertainties = fit.is_scale_known or fit.uncertainty is not None
    chi_squared, s = length**2 if has_uncertainties else float(fit.dof), ratio * _typical(first.weighting)
    statistics = {"chi_squared": chi_squared, "dof": float(fit.dof), "s": s, "excess": excess}
    slots |= {each.slot: statistics[each.name] for each in fit.statistics}
    sources = tuple(parameter.source for parameter in fit.parameters)
    block = CorrelatedSources(sources, tuple(map(tuple, (root / lengths[:, None]).tolist())))
    return FitSolution(fit, solver.equation, solver.data, found, chi_squared, s, excess, noise, slots, block)


def _typical(weighting: Weighting) -> float:
    """The standard uncertainty of a point of average weight."""
    return 1 / float(np.sqrt(np.mean(1 / weighting.own_variances)))


def _slopes(fit: Fit, equation: FitEquation, found: Adjustment, influence: Array) -> list[list[float]]:
    """Each parameter's slopes in the fit's `origins`. `influence` is what a residual takes from each parameter."""
    estimates, parts = found.solution.parameters, [np.empty((len(influence), 0))]
    if fit.reads:
        parts.append(found.solution.slopes(found.weighting.whiten(equation.in_reads(estimates, found.columns).T)))
    parts += [-influence * slopes for slopes in equation(estimates, found.columns).in_columns]
    return list(np.hstack(parts).tolist())


class _Solver:
    def __init__(self, fit: Fit, model: Surroundings) -> None:
        self._fit, self._model = fit, model
        self.equation = FitEquation(fit, model.kernel, model.registers)
        compiled = model.kernel.program.quantities
        self.data = [
            np.array(column.values or [model.registers[compiled[cell].value] for cell in column.cells], float)
            for column in fit.columns
        ]
        self.slots: dict[int, float] = {}
        self._cell_errors: list[list[Mapping[Variable, float]]] = []
        self._errors: DataErrors | None = None

    def solve(self, excess: float) -> Adjustment:
        fit = self._fit
        try:
            if not fit.is_weighted_by_errors:
                return self._with_fixed_weights(self._given_weights(excess))
            # The covariance of the residuals may depend on the parameters, so a rough fit comes first.
            start = self._with_fixed_weights(self._rough_weights()).solution.parameters
            return adjust(self.equation, self.data, start, self._errors_at, self._minimum, excess)
        except Undetermined:
            advice = "remove a redundant parameter or add points elsewhere"
            advice += "" if self.equation.is_linear_in_parameters else ", or try other starts"
            raise error(
                f"the data of fit '{fit.name}' do not determine every parameter", fit.location, advice
            ) from None
        except NotConverged:
            advice = "give each parameter a nearer 'start'"
            if self.equation.is_linear_in_parameters:
                advice = "the errors of the abscissae are too large for this curve: check them, and the data"
            raise error(f"fit '{fit.name}' does not converge", fit.location, advice) from None
        except Singular as singular:
            message = f"point {singular.row + 1} of fit '{fit.name}' has no error of its own, so it cannot be weighted"
            raise error(message, fit.location, "give every row an 'uncorrelated' error above zero") from None

    def _given_weights(self, excess: float) -> Weighting:
        """From the fit's `u`, or all alike if it has none."""
        fit, kernel = self._fit, self._model.kernel
        if fit.uncertainty is None:
            return Independent(np.ones(fit.points))
        formula = kernel.program.formulas[fit.uncertainty]
        (sizes,) = formula_routine(kernel, self._model.registers, formula, [formula.value]).on_arrays(*self.data)
        sizes = np.broadcast_to(sizes, fit.points)
        if (bad := np.flatnonzero(~(np.isfinite(sizes) & (sizes >= np.finfo(float).tiny)))).size:
            message = f"'u' of fit '{fit.name}' is not above zero at point {bad[0] + 1}"
            raise error(message, fit.location, "check the data")
        return Independent(1 / np.hypot(sizes, excess))

    def _rough_weights(self) -> Weighting:
        """By the observed column's uncertainties, if every row has one."""
        fit, sizes = self._fit, np.zeros(1)
        self._read_errors(self.data[fit.observed])
        if fit.observed in self.equation.uncertain:
            cells = self._cell_errors[self.equation.uncertain.index(fit.observed)]
            sizes = np.array([math.hypot(*parts.values()) for parts in cells])
        return Independent(1 / sizes if np.all(sizes > 0) else np.ones(fit.points))

    def _with_fixed_weights(self, weighting: Weighting) -> Adjustment:
        fit, is_linear = self._fit, self.equation.is_linear_in_parameters
        if not is_linear and any(parameter.start is None for parameter in fit.parameters):
            raise error(f"fit '{fit.name}' is not linear in its parameters", fit.location, "give each a 'start'")

        def linearised(parameters: Array) -> tuple[Array, Array]:
            return whitened(weighting, *self.equation(parameters, self.data)[:2])

        start = np.array([0.0 if is_linear else parameter.start for parameter in fit.parameters])
        if (bad := np.flatnonzero(~np.isfinite(np.column_stack(linearised(start))).all(axis=1))).size:
            message = f"the equation of fit '{fit.name}' cannot be computed at point {bad[0] + 1}"
            raise error(message, fit.location, "check that point" + ("" if is_linear else ", and each 'start'"))
        solution = self._minimum(linearised, start)
        return Adjustment(solution, weighting, self.data, solution.residuals * np.sqrt(weighting.variances))

    def _minimum(self, linearised: Linearised, start: Array) -> Solution:
        if self.equation.is_linear_in_parameters:
            return solve_linear(*linearised(np.zeros_like(start)))
        if (solution := solve_nonlinear(linearised, start)) is None:
            raise NotConverged
        return solution

    def _read_errors(self, fitted: Array) -> None:
        fit = self._fit
        self.slots |= zip(fit.fitted_slots, fitted.tolist(), strict=False)
        errors_of = self._model.errors_with(self.slots)
        self._cell_errors = [list(map(errors_of, column.cells)) for column in fit.columns if column.has_errors]
        for position, cells in zip(self.equation.uncertain, self._cell_errors, strict=True):
            for row, parts in enumerate(cells, 1):
                if not math.isfinite(sum(parts.values())):
                    name = fit.columns[position].name
                    message = f"the uncertainty of '{name}' cannot be computed at point {row} of fit '{fit.name}'"
                    raise error(message, fit.location, "check its sizes; if they read another fit, declare that first")

    def _errors_at(self, parameters: Array, corrected: list[Array]) -> DataErrors:
        fit, fitted = self._fit, list(corrected)
        # A column that is computed, or is not the observed one, has no sizes that are taken at the fitted values.
        to_move = [
            (number, position)
            for number, position in enumerate(self.equation.uncertain)
            if position != fit.observed or self._model.is_equation(fit.columns[position].cells[0])
        ]
        if self._errors is not None and not fit.fitted_slots and not (to_move and self._errors.are_shared):
            return self._errors
        left_over = self.equation(parameters, corrected).values / self.equation.in_observed(parameters, corrected)
        fitted[fit.observed] = corrected[fit.observed] - np.where(np.isfinite(left_over), left_over, 0)
        if fit.fitted_slots:
            self._read_errors(fitted[fit.observed])
        self._errors = DataErrors(self._cell_errors)
        for number, position in to_move:
            self._errors.move(number, self.data[position], fitted[position])
        return self._errors
