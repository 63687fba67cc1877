"""Values and uncertainties as one compiled function of the quantities that vary."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence

from measurand.diagnostics import error
from measurand.kernel.compiled import Routine
from measurand.kernel.specialising import Specialiser, new_arguments, routine
from measurand.kernel.tape import Tape
from measurand.kernel.tracing import Value, apply, total
from measurand.model.fit import Fit
from measurand.model.standard import Result
from measurand.model.unit import Unit
from measurand.uncertainty.point import Point
from measurand.uncertainty.propagation import Jacobian, Link, Route


class Trace:
    """A point at which some quantities are left open, as arguments in the units given.

    Whatever does not depend on them is a number already. `compile` makes a function of anything built here.
    """

    def __init__(self, point: Point, bound: Mapping[int, Unit]) -> None:
        self._point = point
        self._tape = Tape()
        self._arguments = new_arguments(self._tape, len(bound))
        program = point.kernel.program
        self._specialiser = Specialiser(program.operations, point.registers, self._tape, held=point.given)
        for (quantity, unit), argument in zip(bound.items(), self._arguments, strict=True):
            register = program.quantities[point.model.given_to(quantity)].value
            self._specialiser.bind(register, total([argument * unit.factor, unit.offset]))
        self._jacobian: Jacobian[Value] = Jacobian(point.model, program, self._specialiser.read)
        for fit in point.model.fits:
            if any(map(self._specialiser.varies, self._solved_from(fit))):
                message = f"fit '{fit.name}' reads a quantity that is to vary, and a fit is solved only once"
                raise error(message, fit.location, "give the fit a constant of its own, or set the value instead")

    def _solved_from(self, fit: Fit) -> Iterator[int]:
        """The registers that a fit's solution rests on: its formulas, its cells, and what gives them their weights."""
        program, cells = self._point.kernel.program, [cell for column in fit.columns for cell in column.cells]
        yield from (program.formulas[index].value for index in (fit.residual, fit.uncertainty) if index is not None)
        yield from (program.quantities[cell].value for cell in cells)
        for quantity in self._point.upstream(cells) if fit.is_weighted_by_errors else ():
            compiled = program.quantities[quantity]
            yield from (*compiled.sizes, *compiled.scales, *(partial.slope for partial in compiled.partials))

    def varies(self, quantity: int) -> bool:
        return self._specialiser.varies(self._point.kernel.program.quantities[quantity].value)

    def value(self, quantity: int) -> Value:
        """In SI."""
        return self._specialiser.read(self._point.kernel.program.quantities[quantity].value)

    def contributions(self, result: Result) -> dict[int, Value]:
        """Of each source, in the result's unit."""
        return self._jacobian.sweep([Link(Route(result.quantity), 1 / result.unit.factor)]).contributions

    def estimate(self, result: Result) -> tuple[Value, Value, Value]:
        """The value, u and degrees of freedom, in the result's unit."""
        contributions, covariance = self.contributions(result), self._point.covariance
        variance = covariance.variance(contributions)
        value = total([self.value(result.quantity), -result.unit.offset]) * (1 / result.unit.factor)
        return value, apply("sqrt", variance), covariance.degrees_of_freedom(contributions, variance)

    def compile_estimates(self, results: Sequence[Result], more: Sequence[Value] = ()) -> Routine:
        """The first output is zero where the model does not apply. Each result's `estimate` follows, then `more`."""
        return self.compile([self._meets_requirements(), *(part for r in results for part in self.estimate(r)), *more])

    def _meets_requirements(self) -> Value:
        met: Value = 1.0
        for requirement in self._point.model.requirements:
            met = met * self._specialiser.read(self._point.kernel.program.formulas[requirement.formula].value)
        return met

    def compile(self, outputs: Sequence[Value]) -> Routine:
        return routine(self._point.kernel, self._tape, self._arguments, outputs)
