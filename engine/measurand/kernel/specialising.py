"""Prunes a program to what varies: whatever does not depend on the bound registers becomes a number."""

from __future__ import annotations

from collections.abc import Callable, Collection, Sequence

from measurand.kernel.compiled import Kernel, Registers, Routine
from measurand.kernel.tape import Tape, upstream
from measurand.kernel.tracing import Traced, Value, register_of
from measurand.model.fluid import FluidProperty
from measurand.model.program import CompiledFormula, Operation


class Specialiser:
    """Copies a program onto a new tape, with some of its registers bound to new values.

    A quantity in `held` keeps its value at the point even if its own expression reads a bound register.
    With `held=None` every quantity does, unless it is bound itself.
    """

    def __init__(
        self, operations: Sequence[Operation], point: Registers, tape: Tape, held: Collection[int] | None = None
    ) -> None:
        self._operations = operations
        self._point = point
        self._held = held
        self._varies: dict[int, bool] = {}
        self._copies: dict[int, int] = {}
        self.tape = tape
        self.adjust_fluid: Callable[[FluidProperty, list[float | None]], FluidProperty] = lambda spec, _: spec
        """May narrow a fluid property, given its state at the point."""

    def bind(self, register: int, value: Value) -> None:
        self._varies[register], self._copies[register] = True, register_of(value, self.tape)

    def varies(self, register: int) -> bool:
        if register not in self._varies:
            for inner in upstream([register], self._operands, self._varies.__contains__):
                self._varies[inner] = any(self._varies[operand] for operand in self._operands(inner))
        return self._varies[register]

    def read(self, register: int) -> Value:
        if self._is_known(register):
            return float(self._point[register])
        for inner in upstream([register], self._needed, self._copies.__contains__):
            self._copies[inner] = self._copy(inner)
        constant = self.tape.constant(self._copies[register])
        return Traced(self.tape, self._copies[register]) if constant is None else constant

    def _is_known(self, register: int) -> bool:
        is_one_number = self._operations[register].code != "system"
        return is_one_number and not self.varies(register) and self._point[register] is not None

    def _operands(self, register: int) -> Sequence[int]:
        code, operands, detail = self._operations[register]
        is_held = code == "quantity" and (self._held is None or detail in self._held)
        return () if is_held else operands

    def _needed(self, register: int) -> Sequence[int]:
        if self._is_known(register):
            return ()
        code, operands, _ = self._operations[register]
        if code == "select":
            # A condition that does not vary has chosen its branch for good. One that is NaN has chosen none.
            condition, if_true, if_false = operands
            if self._is_known(condition) and self._point[condition] in (0, 1):
                return (if_true if self._point[condition] else if_false,)
        return operands

    def _copy(self, register: int) -> int:
        if self._is_known(register):
            return self.tape.number(self._point[register])
        code, originals, detail = self._operations[register]
        operands = [self._copies[operand] for operand in self._needed(register)]
        if code in ("quantity", "select") and len(operands) == 1:
            return operands[0]
        if isinstance(detail, FluidProperty):
            detail = self.adjust_fluid(detail, [self._point[original] for original in originals])
        return self.tape.emit(code, *operands, detail=detail)


def new_arguments(tape: Tape, count: int) -> list[Traced]:
    return [Traced(tape, tape.leaf("argument", index)) for index in range(count)]


def routine(kernel: Kernel, tape: Tape, arguments: Sequence[Traced], outputs: Sequence[Value]) -> Routine:
    registers = [register_of(output, tape) for output in outputs]
    return Routine(tape.operations, [argument.register for argument in arguments], registers, kernel.fluids)


def formula_routine(kernel: Kernel, point: Registers, formula: CompiledFormula, outputs: Sequence[int]) -> Routine:
    """Some of a formula's registers as a function of its arguments."""
    tape = Tape()
    arguments = new_arguments(tape, len(formula.arguments))
    specialiser = Specialiser(kernel.program.operations, point, tape)
    for register, argument in zip(formula.arguments, arguments, strict=True):
        specialiser.bind(register, argument)
    return routine(kernel, tape, arguments, [specialiser.read(output) for output in outputs])
