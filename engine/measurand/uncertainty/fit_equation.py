"""A fit's equation as compiled code: its residual and slopes in every row, for one set of data or many trials."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from typing import Any, NamedTuple

import numpy as np

from measurand.kernel.array_lookups import SEARCHES
from measurand.kernel.compiled import Kernel, Registers
from measurand.kernel.specialising import Specialiser, new_arguments, routine
from measurand.kernel.tape import Tape, upstream
from measurand.model.fit import Fit
from measurand.uncertainty.least_squares import Array


class Residuals(NamedTuple):
    values: Array
    in_parameters: Array
    """The slopes in each parameter, one after another along the first axis."""
    in_columns: Array
    """The same for each column that has errors."""


class FitEquation:
    """`varying` are the quantities read by the equation that are passed in. The rest stay as in `registers`."""

    def __init__(self, fit: Fit, kernel: Kernel, registers: Registers, varying: Sequence[int] = ()) -> None:
        self._fit, self._kernel, self._registers, self._varying = fit, kernel, registers, varying
        self._formula, self._count = kernel.program.formulas[fit.residual], len(fit.parameters)
        self.uncertain = [position for position, column in enumerate(fit.columns) if column.has_errors]
        """The positions of the columns that have errors."""
        self._column_slopes = [self._formula.slopes[self._count + position] for position in self.uncertain]
        self._routine = self._compiled(
            [self._formula.value, *self._formula.slopes[: self._count], *self._column_slopes]
        )
        codes = {kernel.program.operations[register].code for register in self._read_by([self._formula.value])}
        self._needs_flat_arrays = not codes.isdisjoint(("root", "system", "fluid", *SEARCHES))

    def __call__(
        self, parameters: Sequence[Any] | Array, columns: Sequence[Array], reads: Sequence[Any] = ()
    ) -> Residuals:
        """The arguments are broadcast against one another."""
        table = self._table(self._routine, [*parameters, *columns, *reads])
        return Residuals(table[0], table[1 : 1 + self._count], table[1 + self._count :])

    def in_reads(self, parameters: Array, columns: Sequence[Array]) -> Array:
        """The residuals' slopes in each quantity that the equation reads."""
        slopes = {partial.quantity: partial.slope for partial in self._formula.partials}
        return self._table(self._compiled([slopes.get(read) for read in self._fit.reads]), [*parameters, *columns])

    def in_observed(self, parameters: Array, columns: Sequence[Array]) -> Array:
        slope = self._formula.slopes[self._count + self._fit.observed]
        return np.asarray(self._table(self._compiled([slope]), [*parameters, *columns])[0])

    @property
    def is_linear_in_parameters(self) -> bool:
        return self._is_linear(self._formula.slopes[: self._count], self._formula.arguments[: self._count])

    def is_linear_in_all(self, reads: Collection[int]) -> bool:
        """Whether it is linear in the parameters, the columns that have errors and these quantities, all together."""
        partials = [partial.slope for partial in self._formula.partials if partial.quantity in reads]
        slopes = [*self._formula.slopes[: self._count], *self._column_slopes, *partials]
        return self._is_linear(slopes, self._variables(reads))

    def has_fixed_weights(self, reads: Collection[int]) -> bool:
        """Whether the columns' errors reach the residuals by slopes that depend on nothing uncertain."""
        return self._is_linear(self._column_slopes, self._variables(reads))

    def _variables(self, reads: Collection[int]) -> list[int]:
        arguments, compiled = self._formula.arguments, self._kernel.program.quantities
        columns = (arguments[self._count + position] for position in self.uncertain)
        return [*arguments[: self._count], *columns, *(compiled[read].value for read in reads)]

    def _is_linear(self, slopes: Sequence[int], variables: Sequence[int]) -> bool:
        return self._read_by(slopes).isdisjoint(variables)

    def _read_by(self, outputs: Sequence[int]) -> set[int]:
        operations = self._kernel.program.operations
        return set(upstream(outputs, lambda r: () if operations[r].code == "quantity" else operations[r].operands))

    def _compiled(self, outputs: Sequence[int | None]) -> Any:
        tape, program = Tape(), self._kernel.program
        bound = [*self._formula.arguments, *(program.quantities[read].value for read in self._varying)]
        arguments = new_arguments(tape, len(bound))
        specialiser = Specialiser(program.operations, self._registers, tape)
        for register, argument in zip(bound, arguments, strict=True):
            specialiser.bind(register, argument)
        values = [0.0 if output is None else specialiser.read(output) for output in outputs]
        return routine(self._kernel, tape, arguments, values).on_arrays

    def _table(self, function: Any, arguments: list[Any]) -> Array:
        shape = working = np.broadcast_shapes(*map(np.shape, arguments))
        if self._needs_flat_arrays and len(shape) > 1:
            arguments = [np.broadcast_to(argument, shape).reshape(-1) for argument in arguments]
            working = arguments[0].shape
        outputs = function(*arguments)
        table = np.empty((len(outputs), *working))
        for row, output in zip(table, outputs, strict=True):
            row[...] = output
        return table.reshape(len(outputs), *shape)
