"""Finds where a model reads a fitted curve, whether by `at`, or with the parameters written out, or by `solve`.

However an equation is arranged, one that reads the curve at x has slopes in the parameters that are in proportion to
the curve's own slopes there. So each number that occurs in it is tried as x.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from measurand.diagnostics import Findings
from measurand.kernel.tape import within_equation
from measurand.model.expression import Call, Number, Reference, walk
from measurand.model.standard import Result
from measurand.model.unit import DIMENSIONLESS, quoted, quoted_range
from measurand.uncertainty.fitting import FitSolution
from measurand.uncertainty.least_squares import Array
from measurand.uncertainty.point import Point
from measurand.uncertainty.propagation import Route

_SAME = 1e-9


class CurveReading(NamedTuple):
    reader: int
    """The quantity whose equation reads the curve."""
    column: int
    value: float


def near_data(solved: FitSolution, column: int) -> tuple[float, float]:
    """A curve is read far outside its data if that is by more than the width of the data themselves."""
    low, high = float(solved.data[column].min()), float(solved.data[column].max())
    return low - (high - low), high + (high - low)


def far_outside(solved: FitSolution, column: int, value: float) -> str:
    about, data = solved.fit.columns[column], solved.data[column]
    return (
        f"the curve of fit '{solved.fit.name}' is read at {about.name} = {quoted(value, about.unit)}, far outside its "
        f"data ({quoted_range((float(data.min()), float(data.max())), about.unit)})"
    )


def flag_extrapolation(point: Point, solved: FitSolution, results: Sequence[Result], findings: Findings) -> None:
    for reader, column, value in curve_readings(point, solved, results):
        low, high = near_data(solved, column)
        if not low <= value <= high:
            advice = "nothing shows that the equation holds there, and the uncertainty assumes that it does"
            findings.warn(far_outside(solved, column, value), point.model.quantities[reader].location, advice)
            return


def curve_readings(point: Point, solved: FitSolution, results: Sequence[Result]) -> Iterator[CurveReading]:
    fit, compiled = solved.fit, point.kernel.program.quantities
    parameters = [parameter.quantity for parameter in fit.parameters]
    can_search = fit.is_explicit and len(fit.abscissae) == 1
    gradients = [(result.quantity, point.gradient(Route(result.quantity)).sensitivities) for result in results]
    reached = dict.fromkeys(route.quantity for _, sensitivities in gradients for route in sensitivities)
    for index in reached:
        # What is read only in a branch that is not taken is not read.
        taken = (each for each in compiled[index].partials if each.guard is None or point.registers[each.guard])
        slopes = {each.quantity: point.registers[each.slope] for each in taken}
        if slopes.keys() >= set(parameters):
            yield from _by_name(point, solved, index)
            if can_search:
                found = _in_equation(point, solved, index, [slopes[parameter] for parameter in parameters])
                yield from (CurveReading(index, fit.abscissae[0], value) for value in found)
    if can_search:
        # The terms of the curve may stand in several equations.
        values = np.array([point.value(index) for index in reached if _is_like_abscissa(point, solved, index)])
        for index, sensitivities in gradients:
            whole = [sensitivities.get(Route(parameter), 0.0) for parameter in parameters]
            if all(whole):
                yield from (CurveReading(index, fit.abscissae[0], x) for x in _with_slopes(solved, values, whole))


def _by_name(point: Point, solved: FitSolution, index: int) -> Iterator[CurveReading]:
    for part in walk(point.model.quantities[index].expression):
        if isinstance(part, Call) and part.function == solved.fit.curve:
            for column, operand in zip(solved.fit.abscissae, part.operands, strict=True):
                if isinstance(operand, Number | Reference):
                    value = operand.value if isinstance(operand, Number) else point.value(operand.quantity)
                    yield CurveReading(index, column, value)


def _in_equation(point: Point, solved: FitSolution, index: int, slopes: list[float]) -> list[float]:
    operations, compiled = point.kernel.program.operations, point.kernel.program.quantities[index]
    registers = within_equation(operations, compiled.value)
    numbers = np.array([point.registers[r] for r in registers if isinstance(point.registers[r], float)])
    if found := _with_slopes(solved, numbers, slopes):
        return found
    # Slopes say nothing where there is one parameter, or where the curve is read twice, as in a difference. There
    # a quantity like the abscissa counts if the curve's value at it occurs in the equation too.
    if len(slopes) == 1 and solved.fit.columns[solved.fit.abscissae[0]].unit.dimension == DIMENSIONLESS:
        return []
    parameters = {parameter.quantity for parameter in solved.fit.parameters}
    read = (index, *(each.quantity for each in compiled.partials if each.quantity not in parameters))
    values = np.array([point.value(each) for each in read if _is_like_abscissa(point, solved, each)])
    heights = np.abs(_curve(solved, values)[0])
    occurs = np.any(np.abs(heights[:, None] - np.abs(numbers)) < 1e-12 * heights[:, None], axis=1)
    return list(values[occurs].tolist())


def _is_like_abscissa(point: Point, solved: FitSolution, index: int) -> bool:
    return point.model.quantities[index].unit.dimension == solved.fit.columns[solved.fit.abscissae[0]].unit.dimension


def _curve(solved: FitSolution, values: Array) -> tuple[Array, Array]:
    """The curve and its slopes in the parameters at these abscissae, but for their common sign."""
    columns = [values if n in solved.fit.abscissae else np.zeros_like(values) for n in range(len(solved.data))]
    return solved.equation(solved.estimates, columns)[:2]


def _with_slopes(solved: FitSolution, values: Array, slopes: list[float]) -> list[float]:
    """Those values at which the curve's slopes are in proportion to these; only the nearest, if several are."""
    if len(slopes) < 2 or not values.size:
        return []
    with np.errstate(all="ignore"):
        ratios = _curve(solved, values)[1] / np.array(slopes)[:, None]
        agree = np.all(np.abs(ratios - ratios[0]) < _SAME * np.abs(ratios[0]), axis=0)
    middle = float(np.median(solved.data[solved.fit.abscissae[0]]))
    return sorted(values[agree].tolist(), key=lambda value: abs(value - middle))[:1]
