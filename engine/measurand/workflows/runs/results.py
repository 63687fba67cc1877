"""Results of runs, from the code that makes the standard's budget."""

from __future__ import annotations

import math
from collections.abc import Iterable

from measurand.diagnostics import Findings, warning
from measurand.model.budget import Estimate
from measurand.model.record import Run, Series
from measurand.uncertainty.averaging import mean_of_points
from measurand.uncertainty.point import Point
from measurand.uncertainty.scatter import warn_only
from measurand.workflows.runs.once import taken_anew
from measurand.workflows.standard import Standard


def estimates_at(standard: Standard, point: Point, findings: Findings) -> dict[str, Estimate]:
    budgets = standard.budgets_at(point, list(standard.model.results), findings, depth=0)
    return {name: Estimate(b.value, b.unit, b.u, b.dof, b.k, b.U) for name, b in budgets.items()}


def point_of(standard: Standard, run: Run) -> Point:
    """The model at the readings and settings of one of its runs."""
    indices = {quantity.name: index for index, quantity in enumerate(standard.model.quantities)}
    return Point(standard.model, standard.compiled.kernel, {indices[name]: value for name, value in run.values.items()})


def is_reproduced(now: float, then: float, u: float) -> bool:
    """Whether a figure of a result with this u differs from its record only as another computer's arithmetic may."""
    return math.isclose(now, then, rel_tol=1e-12, abs_tol=1e-6 * u)


def series_of(standard: Standard, runs: Iterable[Run]) -> Series:
    every = tuple(runs)
    complete = [run for run in every if run.results]
    if len(complete) < 2:
        return Series(every, complete[0].results if complete else {})
    taken = taken_anew(standard, complete)
    means = mean_of_points([point_of(standard, run) for run in complete], standard.model.results, taken)
    messages = (warn_only(name, mean) for name, mean in means.items())
    warnings = tuple(warning(message) for message in messages if message)
    estimates = {name: mean.estimate for name, mean in means.items()}
    return Series(every, estimates, {name: mean.scatter for name, mean in means.items()}, warnings)
