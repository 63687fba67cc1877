"""Solves a fit again in each Monte Carlo trial: Gauss-Newton on a block of trials at once, from the estimate.

Arrays have a row for each point and a column for each trial.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from measurand.uncertainty.fit_equation import FitEquation
from measurand.uncertainty.fitting import FitSolution
from measurand.uncertainty.least_squares import Array

_VALUES_AT_A_TIME = 2**14
"""Points times trials, few enough for the arrays to stay in the processor's cache."""
_SETTLED = 1e-3
"""A step of fewer standard uncertainties than this is a trial's last."""
_ATTEMPTS = ((1.0, 30), (0.25, 200))
"""The part of each step that is taken, and the most steps. Short steps are for trials that whole ones lead astray."""


class _Trials(NamedTuple):
    """An array with one column holds for every trial."""

    columns: list[Array]
    reads: list[Array]
    offsets: Array
    """What is added to the residuals."""

    def only(self, chosen: Any) -> _Trials:
        def some(array: Array) -> Array:
            return array if array.shape[-1] == 1 else array[..., chosen]

        return _Trials(list(map(some, self.columns)), list(map(some, self.reads)), some(self.offsets))


class Refit:
    """`equation` takes the quantities that vary among those that the fit reads."""

    def __init__(self, solved: FitSolution, equation: FitEquation, reads: Sequence[int]) -> None:
        self._solved, self._equation = solved, equation
        self._weighting, self._errors = solved.adjustment.weighting, solved.adjustment.errors
        self._root = solved.adjustment.solution.factors.root
        if equation.has_fixed_weights(reads):
            self._errors = None
        self._within_rows = None if self._errors is None else self._errors.within_rows()[..., None]
        slopes = solved.equation(solved.estimates, solved.adjustment.columns).in_parameters
        terms = np.abs(solved.estimates) @ np.abs(slopes) / np.sqrt(self._weighting.own_variances)
        # Whitened residuals are in standard uncertainties only if the scale is known; otherwise the fit estimates it.
        scale = 1.0 if solved.fit.is_scale_known else float(np.max(solved.noise / np.sqrt(self._weighting.variances)))
        self._tolerance = _SETTLED * scale + 1e-13 * float(np.linalg.norm(terms))

    def __call__(self, origins: Sequence[Any], errors: Array | None, count: int) -> Array:
        """The parameters in each trial; NaN in one that does not converge.

        `origins` are the trials' values of the varying quantities, and then of the cells that have errors.
        `errors` has one of unit variance for each point, unless the fit brings none of its own.
        """
        solved, points = self._solved, self._solved.fit.points
        first_cell = len(origins) - points * len(self._equation.uncertain)
        columns = [column[:, None] for column in solved.data]
        for number, position in enumerate(self._equation.uncertain):
            cells = origins[first_cell + number * points :][:points]
            columns[position] = np.array([np.broadcast_to(cell, count) for cell in cells])
        offsets = np.zeros((points, 1)) if errors is None else errors * solved.noise[:, None]
        if not solved.fit.is_weighted_by_errors:
            # A trial's observations are the fitted values, and not the observed ones, plus what is drawn.
            offsets = offsets - solved.adjustment.residuals[:, None]
        trials = _Trials(columns, [np.broadcast_to(read, count) for read in origins[:first_cell]], offsets)
        found, size = np.full((len(self._root), count), np.nan), max(1, _VALUES_AT_A_TIME // points)
        with np.errstate(all="ignore"):
            for part, most_steps in _ATTEMPTS:
                open_trials = np.flatnonzero(np.isnan(found[0]))
                for start in range(0, len(open_trials), size):
                    chosen = open_trials[start : start + size]
                    which = slice(start, start + size) if len(open_trials) == count else chosen
                    found[:, which] = self._iterate(trials.only(which), len(chosen), part, most_steps)
        return found

    def _iterate(self, trials: _Trials, count: int, part: float, most_steps: int) -> Array:
        found, active = np.full((len(self._root), count), np.nan), np.arange(count)
        parameters = np.repeat(self._solved.estimates[:, None], count, axis=1)
        # The corrections to each column that has errors, and then the multipliers that give them.
        state = np.zeros((0 if self._errors is None else len(self._equation.uncertain) + 1, len(trials.offsets), count))
        for _ in range(most_steps):
            if self._errors is None:
                residuals, slopes, _ = self._equation(parameters, trials.columns, trials.reads)
                step, change, _ = self._step(residuals + trials.offsets, slopes)
            else:
                step, change, new_state = self._step_with_corrections(trials, parameters, state)
                state += part * (new_state - state)
            is_settled, is_open = change <= self._tolerance, change > self._tolerance
            if is_open.all():
                parameters += part * step
                continue
            found[:, active[is_settled]] = (parameters + step)[:, is_settled]
            if not is_open.any():
                break
            active, parameters = active[is_open], (parameters + part * step)[:, is_open]
            trials, state = trials.only(is_open), state[..., is_open]
        return found

    def _step(self, residuals: Array, slopes: Array, wants_rest: bool = False) -> tuple[Array, Array, Array]:
        """The Gauss-Newton step, its length in standard uncertainties, and the whitened residuals."""
        # In the estimate's own basis the normal matrix is near the identity, so forming it loses no digits.
        mixed = (self._root.T @ slopes.reshape(len(slopes), -1)).reshape(slopes.shape)
        basis, residuals = [self._weighting.whiten(each) for each in mixed], self._weighting.whiten(residuals)
        size = len(basis)
        system = np.empty((size, size + 1, residuals.shape[1]))
        for row, left in enumerate(basis):
            for column in range(row + 1):
                system[row, column] = system[column, row] = np.einsum("nt,nt->t", left, basis[column])
            system[row, size] = -np.einsum("nt,nt->t", left, residuals)
        gradient = system[:, size].copy()
        for row in range(size):  # Gauss-Jordan. The matrix is positive definite, so it needs no pivoting.
            pivot = system[row] / system[row, row]
            system -= system[:, row, None] * pivot
            system[row] = pivot
        step = system[:, size]
        if wants_rest:
            residuals = residuals + sum(each * part for each, part in zip(basis, step, strict=True))
        return self._root @ step, np.sqrt(np.abs(np.sum(step * gradient, axis=0))), residuals

    def _step_with_corrections(self, trials: _Trials, parameters: Array, state: Array) -> tuple[Array, Array, Array]:
        """A step of `adjustment.adjust`, for which each trial's residuals have a covariance matrix V of their own.

        It is solved with the estimate's matrix, scaled to the trial's variances. Where rows share errors the two
        differ, and the difference times the last multipliers is carried along, so that the limit is exact.
        """
        errors, weighting, excess = self._errors, self._weighting, self._solved.excess
        assert errors is not None and self._within_rows is not None
        columns, corrections, multipliers = list(trials.columns), state[:-1], state[-1]
        for position, correction in zip(self._equation.uncertain, corrections, strict=True):
            columns[position] = columns[position] - correction
        residuals, slopes, in_columns = self._equation(parameters, columns, trials.reads)
        residuals = residuals + trials.offsets + np.sum(in_columns * corrections, axis=0)
        variances = np.sum(in_columns[:, None] * self._within_rows * in_columns, axis=(0, 1)) + excess**2
        scales = np.sqrt(weighting.variances[:, None] / variances)
        if errors.are_shared:
            exact = np.sum(in_columns * errors.corrections(in_columns, multipliers), axis=0) + excess**2 * multipliers
            residuals += weighting.times(multipliers / scales) / scales - exact
        step, change, rest = self._step(residuals * scales, slopes * scales, wants_rest=True)
        multipliers = scales * weighting.pull(rest)
        new = errors.corrections(in_columns, multipliers)
        moved = np.max(np.abs(in_columns * (new - corrections)) / np.sqrt(variances), axis=(0, 1))
        return step, np.maximum(change, moved), np.concatenate([new, multipliers[None]])
