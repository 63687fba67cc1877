"""The terms of a job's curve: their values, their slopes, and whether the points can tell them apart."""

from __future__ import annotations

import math
from collections.abc import Callable

from measurand.diagnostics import MeasurandError, error, listed
from measurand.features.calibration.loaded_job import LoadedJob
from measurand.kernel.specialising import formula_routine
from measurand.uncertainty.point import Point


def check_design(loaded: LoadedJob, point: Point, xs: list[float]) -> None:
    """Raise unless points at these values of x, in SI, fix every coefficient of the curve."""
    from measurand.features.calibration.curve import is_determined

    terms_at = term_function(loaded, point)
    if not is_determined([terms_at(x) for x in xs]):
        raise undetermined_curve(loaded)


def undetermined_curve(loaded: LoadedJob) -> MeasurandError:
    terms = loaded.job.method.terms
    message = f"the points cannot tell the curve's terms apart: {listed(term.text for term in terms)}"
    return error(message, terms[0].location, "remove a term, or spread the points wider")


def term_function(loaded: LoadedJob, point: Point) -> Callable[[float], list[float]]:
    """The curve's terms as a function of x, in SI."""
    compiled = [(term, point.formula(term.formula).on_floats) for term in loaded.job.method.terms]

    def terms_at(x: float) -> list[float]:
        values = [float(function(x)[0]) for _, function in compiled]
        for (term, _), value in zip(compiled, values, strict=True):
            if not math.isfinite(value):
                raise error(f"the curve's term '{term.text}' has no value within the points' range", term.location)
        return values

    return terms_at


def term_slopes(loaded: LoadedJob, point: Point, xs: list[float]) -> list[list[float]]:
    """The exact slope of each of the curve's terms, in a row for each x in SI."""
    rows: list[list[float]] = [[] for _ in xs]
    for term in loaded.job.method.terms:
        formula = point.kernel.program.formulas[term.formula]
        slope_at = formula_routine(point.kernel, point.registers, formula, formula.slopes).on_floats
        for number, (row, x) in enumerate(zip(rows, xs, strict=True), 1):
            (slope,) = slope_at(x)
            if not math.isfinite(slope):
                raise error(f"the curve's term '{term.text}' has no finite slope at point {number}", term.location)
            row.append(float(slope))
    return rows
