"""Values and uncertainties for new readings, from compiled code."""

from __future__ import annotations

import math
import sys
import warnings
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from typing import Any, NoReturn

from measurand.diagnostics import Findings, MeasurandError, MeasurandWarning, error, listed
from measurand.model import limits
from measurand.model.budget import Estimate
from measurand.model.standard import Quantity, Result, Role
from measurand.model.unit import Scale, Unit, quoted, quoted_range, widened
from measurand.uncertainty import cautions
from measurand.uncertainty.budget import make_budget
from measurand.uncertainty.combination import coverage_factor
from measurand.uncertainty.evaluation import Trace
from measurand.uncertainty.fit_cautions import flag_fits
from measurand.uncertainty.point import Point
from measurand.workflows.curve_watch import CurveWatch
from measurand.workflows.values import check_overload, check_value

_new_tuple = tuple.__new__


class Evaluator:
    """Call it with one number, or one array, for each bound quantity. It gives each result's `Estimate` by name.

    A row that cannot be computed is an error. A reading outside its sensor's range gets a `MeasurandWarning`,
    and so does the first that reads a fitted curve far outside its data.
    """

    def __init__(self, point: Point, bound: Mapping[int, Unit], results: Sequence[Result]) -> None:
        self._point = point
        self._bound = dict(bound)
        self._quantities = [point.model.quantities[index] for index in bound]
        self._results = results
        self._routine = Trace(point, bound).compile_estimates(results)
        self._on_floats = self._routine.on_floats
        self._usual = [usual_numbers(*pair) for pair in zip(self._quantities, bound.values(), strict=True)]
        self._curves = CurveWatch(point, bound, results) if point.fits else None
        self._unremarkable = self._curves.within(self._usual) if self._curves else self._usual
        # The compiled code gives one flag, and then the value, u and degrees of freedom of each result.
        self._layout = [(1 + 3 * n, r.name, r.unit.text, r.k, r.coverage) for n, r in enumerate(results)]

    def __repr__(self) -> str:
        arguments = (f"{q.name} [{unit.text}]" for q, unit in zip(self._quantities, self._bound.values(), strict=True))
        return f"<Evaluator ({', '.join(arguments)}) -> {listed(result.name for result in self._results)}>"

    def __call__(self, *numbers: Any, **named: Any) -> dict[str, Estimate]:
        if named or len(numbers) != len(self._usual):
            numbers = self._in_order(numbers, named)
        for number, (low, high) in zip(numbers, self._unremarkable):  # noqa: B905 - the hot path; lengths match
            if type(number) is not float or not low <= number <= high:
                return self._checked(numbers)
        return self._at(numbers)

    def _at(self, numbers: Sequence[float]) -> dict[str, Estimate]:
        outputs, estimates = self._on_floats(*numbers), {}
        for start, name, unit, k, coverage in self._layout:
            value, u, dof = outputs[start : start + 3]
            if coverage is not None:
                k = coverage_factor(coverage, dof)
            # x - x is zero only if x is finite, and costs less than a call. The first output says whether the
            # standard's requirements are met.
            if value - value + (k * u - k * u) != 0 or not outputs[0]:
                self._explain(numbers)
            estimates[name] = _new_tuple(Estimate, (value, unit, u, dof, k, k * u))
        return estimates

    def _in_order(self, numbers: tuple[Any, ...], named: dict[str, Any]) -> tuple[Any, ...]:
        names = [quantity.name for quantity in self._quantities]
        if len(numbers) > len(names) or named.keys() != set(names[len(numbers) :]):
            raise error(f"this evaluator takes {len(names)} arguments: {', '.join(names)}")
        return (*numbers, *(named[name] for name in names[len(numbers) :]))

    def _checked(self, arguments: Sequence[Any]) -> dict[str, Estimate]:
        """The slow way, for arguments that are not all floats within their usual ranges."""
        if not all(isinstance(argument, int | float) for argument in arguments):
            return self._on_arrays(arguments)
        numbers = [float(argument) for argument in arguments]
        for position, (number, (low, high)) in enumerate(zip(numbers, self._usual, strict=True)):
            if not low <= number <= high:
                self._refuse_or_warn(position, number, "")
        estimates = self._at(numbers)
        self._watch_curves([numbers])
        return estimates

    def _watch_curves(self, rows: Iterable[Sequence[float]]) -> None:
        if self._curves:
            for message in filter(None, map(self._curves.warning_at, rows)):
                warnings.warn(message, MeasurandWarning, stacklevel=4)
            self._unremarkable = self._curves.within(self._usual)

    def _on_arrays(self, arguments: Sequence[Any]) -> dict[str, Estimate]:
        import numpy as np

        from measurand.uncertainty.rows import estimate_rows

        arrays = [_as_array(*pair) for pair in zip(self._quantities, arguments, strict=True)]
        try:
            shape = np.broadcast_shapes(*(array.shape for array in arrays))
        except ValueError:
            raise error(f"the arrays differ in length: {listed(str(array.shape) for array in arrays)}") from None
        if not shape:
            return self._checked([float(array) for array in arrays])
        columns = [np.broadcast_to(array, shape).reshape(-1) if array.ndim else array for array in arrays]
        for position, (column, (low, high)) in enumerate(zip(columns, self._usual, strict=True)):
            if column.size and not (low <= column.min() and column.max() <= high):
                rows = np.flatnonzero(~((low <= column) & (column <= high)))
                worst = rows[np.argmax(np.abs(column.flat[rows]))]
                self._refuse_or_warn(position, float(column.flat[worst]), _in_rows(worst, len(rows)))
                least = rows[np.argmin(column.flat[rows])]
                self._refuse(position, float(column.flat[least]), _in_rows(least, len(rows)))
        estimates, failed = estimate_rows(self._routine, self._results, columns, math.prod(shape))
        if (rows := np.flatnonzero(failed)).size:
            self._explain([float(c[rows[0]] if c.ndim else c) for c in columns], _in_rows(rows[0], len(rows)))
        if self._curves and math.prod(shape):
            extremes = {int(row) for column in columns for row in (column.argmin(), column.argmax())}
            self._watch_curves([float(c[row] if c.ndim else c) for c in columns] for row in sorted(extremes))
        return {
            name: Estimate(value.reshape(shape), unit, *(part.reshape(shape) for part in rest))
            for name, (value, unit, *rest) in estimates.items()
        }

    def _refuse(self, position: int, number: float, place: str) -> None:
        """Raise if the argument at this position cannot have this number. `place` names the row, if there is one."""
        quantity, unit = self._quantities[position], list(self._bound.values())[position]
        try:
            check_overload(quantity, number)
            check_value(quantity, unit.to_si(number))
            if unit.to_si(number) < 0 and Scale.CELSIUS in (unit.scale, quantity.unit.scale):
                raise error(f"'{quantity.name}' would be below absolute zero", quantity.location, "check the unit")
        except MeasurandError as failure:
            raise _placed(failure, place) from None

    def _refuse_or_warn(self, position: int, number: float, place: str) -> None:
        self._refuse(position, number, place)
        quantity, unit = self._quantities[position], list(self._bound.values())[position]
        if quantity.range:
            message = (
                f"{place}reading '{quantity.name}' is {quoted(unit.to_si(number), unit)}, outside the range of sensor "
                f"'{quantity.sensor}' ({quoted_range(quantity.range, unit)})"
            )
            warnings.warn(message, MeasurandWarning, stacklevel=4)

    def _explain(self, numbers: Sequence[float], place: str = "") -> NoReturn:
        """A budget at the same values says which equation is at fault."""
        values = {index: unit.to_si(number) for (index, unit), number in zip(self._bound.items(), numbers, strict=True)}
        try:
            point = Point(self._point.model, self._point.kernel, self._point.given | values)
            for result in self._results:
                make_budget(point, result, Findings())
        except MeasurandError as failure:
            raise _placed(failure, place) from None
        raise error(f"{place}a result or its uncertainty is too large to compute with", self._results[0].location)


def cautions_for(point: Point, results: Sequence[Result], findings: Findings) -> None:
    """Add the warnings of a budget at the nominal values, since they are likely to hold for new readings too."""
    flag_fits(point, results, findings)
    meanings = cautions.Meanings(point)
    for result in results:
        try:
            make_budget(point, result, findings, depth=0, needs_k=False)
        except MeasurandError:
            continue
        meanings.flag(result, findings)
        cautions.flag_limits(point, result, findings)
        cautions.flag_curvature(point, result, findings)


def usual_numbers(quantity: Quantity, unit: Unit) -> tuple[float, float]:
    """The numbers, in this unit, that call for neither a refusal nor a warning."""
    largest = math.nextafter(limits.OVERLOAD, 0) if quantity.role is Role.READING else sys.float_info.max
    low, high = map(unit.from_si, widened(quantity.range)) if quantity.range else (-largest, largest)
    if Scale.CELSIUS in (unit.scale, quantity.unit.scale):
        low = max(low, unit.from_si(0.0))
    return low, high


def _as_array(quantity: Quantity, argument: Any) -> Any:
    import numpy as np

    items = argument if isinstance(argument, list | tuple) else ()
    if hasattr(argument, "units") or any(hasattr(item, "units") for item in items):
        raise error(f"the unit of '{quantity.name}' is bound already", None, "pass plain numbers, in that unit")
    if np.ma.is_masked(argument):
        raise error(f"the array for '{quantity.name}' has masked values", None, "take those rows out")
    array = np.asarray(argument)
    if array.dtype.kind not in "fiu":
        raise error(f"'{quantity.name}' must be a number or an array of numbers", None, "its unit is bound already")
    return array.astype(float, copy=False)


def _in_rows(index: Any, count: int) -> str:
    return f"at index {index}{f' (one of {count} such rows)' if count > 1 else ''}, "


def _placed(failure: MeasurandError, place: str) -> MeasurandError:
    return MeasurandError(*(replace(found, message=place + found.message) for found in failure.diagnostics))
