"""Solves a declared fit on its compiled residual and Jacobian."""

from __future__ import annotations

import numpy as np

from measurand.diagnostics import error
from measurand.kernel.compiled import Kernel, Registers, Routine
from measurand.kernel.specialising import formula_routine
from measurand.kernel.tape import upstream
from measurand.model.standard import CorrelatedSources, Fit
from measurand.uncertainty.least_squares import Array, Linearised, Solution, Undetermined, solve_linear, solve_nonlinear


def solve_fit(fit: Fit, kernel: Kernel, registers: Registers) -> tuple[dict[int, float], CorrelatedSources]:
    """The values for the fit's slots, and the correlations of its sources."""
    formula, count = kernel.program.formulas[fit.residual], len(fit.parameters)
    columns = [np.array(column) for column in fit.columns]
    weights = _weights(fit, kernel, registers, columns)
    residual = formula_routine(kernel, registers, formula, [formula.value, *formula.slopes])

    def weighted(routine: Routine, parameters: Array) -> Array:
        outputs = np.broadcast_arrays(*routine.on_arrays(*parameters, *columns), weights)[:-1]
        return np.asarray(np.column_stack(outputs) * weights[:, None])

    def linearised(parameters: Array) -> tuple[Array, Array]:
        table = weighted(residual, parameters)
        return table[:, 0], table[:, 1:]

    with np.errstate(all="ignore"):
        solution = _solve(fit, kernel, linearised)
    estimates, residuals, factors = solution
    # Unless the points' uncertainties are known in full, their scale is estimated from the residuals.
    scatter = 1.0 if fit.is_scale_known else float(np.linalg.norm(residuals) / np.sqrt(len(residuals) - count))
    # The rows of the root give the parameters' uncertainties by their lengths, and correlations by their angles.
    lengths = np.linalg.norm(factors.root, axis=1)
    found = {fit.scatter.size_slot: scatter / float(np.sqrt(np.mean(weights**2)))}
    for parameter, estimate, length in zip(fit.parameters, estimates.tolist(), lengths.tolist(), strict=True):
        found |= {parameter.estimate_slot: estimate, parameter.size_slot: scatter * length}
    if fit.reads:
        slopes = {partial.quantity: partial.slope for partial in formula.partials}
        in_reads = formula_routine(kernel, registers, formula, [slopes.get(read, 0) for read in fit.reads])
        for parameter, row in zip(fit.parameters, solution.slopes(weighted(in_reads, estimates)), strict=True):
            found |= dict(zip(parameter.slope_slots, row.tolist(), strict=True))
    root = tuple(map(tuple, (factors.root / lengths[:, None]).tolist()))
    return found, CorrelatedSources(tuple(parameter.source for parameter in fit.parameters), root)


def _weights(fit: Fit, kernel: Kernel, registers: Registers, columns: list[Array]) -> Array:
    """What each residual is multiplied by: 1/u, or 1 if the fit gives no `u`."""
    if fit.uncertainty is None:
        return np.ones_like(columns[0])
    formula = kernel.program.formulas[fit.uncertainty]
    (sizes,) = formula_routine(kernel, registers, formula, [formula.value]).on_arrays(*columns)
    sizes = np.broadcast_to(sizes, columns[0].shape)
    if (bad := np.flatnonzero(~(np.isfinite(sizes) & (sizes >= np.finfo(float).tiny)))).size:
        raise error(f"'u' of fit '{fit.name}' is not above zero at point {bad[0] + 1}", fit.location, "check the data")
    return np.asarray(1 / sizes)


def _is_linear(fit: Fit, kernel: Kernel) -> bool:
    formula, operations = kernel.program.formulas[fit.residual], kernel.program.operations
    read = upstream(formula.slopes, lambda r: () if operations[r].code == "quantity" else operations[r].operands)
    return set(read).isdisjoint(formula.arguments[: len(fit.parameters)])


def _solve(fit: Fit, kernel: Kernel, linearised: Linearised) -> Solution:
    is_linear = _is_linear(fit, kernel)
    if not is_linear and any(parameter.start is None for parameter in fit.parameters):
        raise error(f"fit '{fit.name}' is not linear in its parameters", fit.location, "give each a 'start'")
    start = np.array([0.0 if is_linear else parameter.start for parameter in fit.parameters])
    if (bad := np.flatnonzero(~np.isfinite(np.column_stack(linearised(start))).all(axis=1))).size:
        advice = "check that point" + ("" if is_linear else ", and each 'start'")
        raise error(f"the equation of fit '{fit.name}' cannot be computed at point {bad[0] + 1}", fit.location, advice)
    try:
        solution = solve_linear(*linearised(start)) if is_linear else solve_nonlinear(linearised, start)
    except Undetermined:
        advice = "remove a redundant parameter or add points elsewhere" + ("" if is_linear else ", or try other starts")
        raise error(f"the data of fit '{fit.name}' do not determine every parameter", fit.location, advice) from None
    if solution is None:
        raise error(f"fit '{fit.name}' does not converge", fit.location, "give each parameter a nearer 'start'")
    return solution
