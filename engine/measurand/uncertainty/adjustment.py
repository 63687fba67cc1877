"""A fit whose data have declared errors, in one column or several (ISO/TS 28037, clauses 6 to 10).

It finds the parameters, and the least corrections to the data, for which the equation holds in every row. This is the
Gauss-Helmert form: the corrections are eliminated, which leaves a weighted fit in the parameters alone. Its normal
matrix gives the same covariance of the parameters as that of the whole problem.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from measurand.uncertainty.fit_equation import FitEquation
from measurand.uncertainty.least_squares import Array, Linearised, Solution, solve_linear
from measurand.uncertainty.weighting import DataErrors, Weighting

_MOST_STEPS = 500
_SETTLED, _NEARLY_SETTLED = 1e-11, 1e-7
"""In standard uncertainties. Between the two, the iteration ends once its steps no longer shrink."""


class NotConverged(Exception):
    pass


class Adjustment(NamedTuple):
    solution: Solution
    weighting: Weighting
    columns: list[Array]
    """The data, corrected."""
    residuals: Array
    """Of the data as observed, in the equation's unit."""
    errors: DataErrors | None = None


def whitened(weighting: Weighting, residuals: Array, slopes: Array) -> tuple[Array, Array]:
    table = weighting.whiten(np.column_stack([residuals, *slopes]))
    return table[:, 0], table[:, 1:]


def adjust(
    equation: FitEquation,
    observed: Sequence[Array],
    start: Array,
    errors_at: Callable[[Array, list[Array]], DataErrors],
    solve: Callable[[Linearised, Array], Solution],
    excess: float,
) -> Adjustment:
    """`errors_at` gives the data's errors for some parameters and corrected data. `solve` is for the first step."""
    parameters, columns = start, list(observed)
    corrections = np.zeros((len(equation.uncertain), len(observed[0])))
    last_change, damping = np.inf, 1.0
    for number in range(_MOST_STEPS):
        errors, found = errors_at(parameters, columns), equation(parameters, columns)
        if not all(np.isfinite(part).all() for part in found):
            raise NotConverged
        weighting = errors.weighting(found.in_columns, excess)
        carried = np.sum(found.in_columns * corrections, axis=0)
        residuals, jacobian = whitened(weighting, found.values + carried, found.in_parameters)
        if number == 0:
            parameters = solve(_with_weights(equation, columns, weighting), parameters).parameters
            continue
        step = solve_linear(residuals, jacobian)
        multipliers = weighting.pull(step.residuals[:, None])[:, 0]
        moves = errors.corrections(found.in_columns, multipliers) - corrections
        in_residuals = np.abs(found.in_columns * moves) / np.sqrt(weighting.variances)
        change = max(float(np.linalg.norm(step.factors.basis.T @ residuals)), float(in_residuals.max()))
        rounding = 1e-13 * float(np.linalg.norm(np.abs(jacobian) @ np.abs(parameters)))
        has_stalled = change >= last_change
        if change < _SETTLED or (has_stalled and change < _NEARLY_SETTLED + rounding):
            solution = step._replace(parameters=parameters + step.parameters)
            return Adjustment(solution, weighting, columns, found.values + carried, errors)
        if has_stalled and number > 3:
            damping = max(damping / 2, 0.25)  # Points far from the curve can make whole steps swing to and fro.
        parameters, corrections = parameters + damping * step.parameters, corrections + damping * moves
        last_change = change
        for position, correction in zip(equation.uncertain, corrections, strict=True):
            columns[position] = observed[position] - correction
    raise NotConverged


def _with_weights(equation: FitEquation, columns: list[Array], weighting: Weighting) -> Linearised:
    return lambda parameters: whitened(weighting, *equation(parameters, columns)[:2])


def dersimonian_laird(found: Adjustment, dof: int) -> float:
    """The independent error in each row that brings the expected χ² up to the one found.

    DerSimonian and Laird, Controlled Clinical Trials 7, 177 (1986), give it for a mean. For a curve, χ² grows by
    the trace of V⁻¹ - V⁻¹J(JᵀV⁻¹J)⁻¹JᵀV⁻¹ for each unit of variance.
    """
    surplus = float(np.sum(found.solution.residuals**2)) - dof
    if surplus <= 0:
        return 0.0
    taken_by_curve = float(np.sum(found.weighting.pull(found.solution.factors.basis) ** 2))
    return float(np.sqrt(surplus / (found.weighting.trace_of_inverse() - taken_by_curve)))
