"""A plant's formulas, joined into functions of its values.

The values are in two parts. The *moving* ones are the time and the states that have rates. The *held* ones are the
other states and the plant's inputs, which only an event or an output can change.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence

from measurand.kernel.compiled import Kernel, Registers, Routine
from measurand.kernel.specialising import Specialiser, new_arguments, routine
from measurand.kernel.tape import Tape, upstream
from measurand.kernel.tracing import Traced, Value, register_of
from measurand.model.plant import TIME, Plant
from measurand.uncertainty.point import Point

Held = tuple[float, ...]


class StagedFunction:
    """For what is evaluated many times between two events: all that rests on the held values is worked out once."""

    def __init__(
        self, kernel: Kernel, tape: Tape, moving: Sequence[Traced], held: Sequence[Traced], outputs: Sequence[Value]
    ) -> None:
        registers, operations = [register_of(output, tape) for output in outputs], tape.operations
        varying = {argument.register for argument in moving}
        read = set(registers)
        for register in upstream(registers, lambda each: operations[each].operands):
            code, operands, _ = operations[register]
            # An implicit equation cannot be cut in two, so it goes whole into the second stage.
            if code == "unknown" or not varying.isdisjoint(operands):
                varying.add(register)
                read.update(operands)
        handed_on = [register for register in sorted(read - varying) if operations[register].code != "number"]
        self._first = Routine(operations, [each.register for each in held], handed_on, kernel.fluids)
        self._second = Routine(operations, [*handed_on, *(each.register for each in moving)], registers, kernel.fluids)
        self._held: Held | None = None

    def holding(self, held: Held) -> Callable[..., tuple[float, ...]]:
        """The function of the moving values."""
        if held is not self._held:
            self._held, self._function = held, self._second.with_first(*self._first.on_floats(*held))
        return self._function


class Equations:
    """`registers` are the standard's, with the true values of what the plant reads.

    A `Routine` here takes the moving values and then the held ones. A formula that is None gives zero.
    """

    def __init__(self, plant: Plant, point: Point, registers: Registers) -> None:
        self.plant = plant
        self._point = point
        self._registers = registers
        self.moving = [state for state in plant.definitions if state.rate is not None]
        """The states that have rates."""
        self.states = [*self.moving, *(d for d in plant.definitions if d.is_state and d.rate is None)]
        names = (TIME, *(state.name for state in self.states), *plant.inputs)
        self.position = {name: position for position, name in enumerate(names)}
        self.first_held = 1 + len(self.moving)
        """The position of the first held value."""
        self._tape = Tape()
        self._arguments = new_arguments(self._tape, len(names))
        self._values = self._defined(is_starting=False)
        starts = self._defined(is_starting=True)
        self.starts = routine(point.kernel, self._tape, self._arguments, [starts[state.name] for state in self.states])
        """The first value of each of `states`, from the inputs alone."""
        self.rates = self.staged([state.rate for state in self.moving])
        self.timed = [definition for definition in plant.definitions if definition.duration is not None]
        self.durations = self.function([definition.duration for definition in self.timed])
        self.conditions = self.staged([*(event.when for event in plant.events), *plant.comparisons])
        self.changes = [self.function([value for _, value in event.assignments]) for event in plant.events]

    def function(self, formulas: Sequence[int | None]) -> Routine:
        return routine(self._point.kernel, self._tape, self._arguments, self._outputs(formulas))

    def staged(self, formulas: Sequence[int | None]) -> StagedFunction:
        moving, held = self._arguments[: self.first_held], self._arguments[self.first_held :]
        return StagedFunction(self._point.kernel, self._tape, moving, held, self._outputs(formulas))

    def _outputs(self, formulas: Sequence[int | None]) -> list[Value]:
        return [0.0 if index is None else self._value(index, self._values) for index in formulas]

    def _defined(self, is_starting: bool) -> dict[str, Value]:
        values: dict[str, Value] = dict(zip(self.position, self._arguments, strict=True))
        for definition in self.plant.definitions:
            if is_starting or not definition.is_state:
                values[definition.name] = self._value(definition.formula, values)
        return values

    def _value(self, index: int, values: dict[str, Value]) -> Value:
        program = self._point.kernel.program
        specialiser = Specialiser(program.operations, self._registers, self._tape)
        formula = program.formulas[index]
        for register, name in zip(formula.arguments, self._point.model.formulas[index].arguments, strict=True):
            specialiser.bind(register, values[name])
        return specialiser.read(formula.value)
