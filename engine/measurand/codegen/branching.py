"""Operators that are not smooth. Each is a choice between branches, and has the slopes of the one taken."""

from __future__ import annotations

from dataclasses import replace

from measurand.codegen.chaining import chained, select
from measurand.codegen.shapes import Derived
from measurand.kernel.floats import COMPARISONS, FLOOR_SLACK
from measurand.kernel.tape import Tape

OPERATORS = (*COMPARISONS, "and", "or", "not", "if", "abs", "min", "max")


class Branches:
    def __init__(self, tape: Tape) -> None:
        self.tape = tape
        self.margins: list[Derived] = []
        """Left minus right of each comparison that has been written."""

    def apply(self, operator: str, operands: list[Derived]) -> Derived:
        """Write one of `OPERATORS`."""
        one, zero = Derived(self.tape.one), Derived(self.tape.zero)
        first = operands[0]
        if operator in COMPARISONS:
            compared = self.compare(operator, *operands)
            return replace(compared, value=_beyond_rounding(self.tape, operator, first.value, operands[1].value))
        if operator == "if":
            return self._choose(*operands)
        if operator == "not":
            return self._choose(first, zero, one)
        if operator == "abs":
            value = self.tape.emit("abs", first.value)
            # At zero, where abs has no derivative, the slope is taken as +1.
            sign = select(self.tape, self.compare("ge", first, zero).value, one.value, self.tape.number(-1))
            return chained(self.tape, value, [(first, sign)])
        for other in operands[1:]:
            if operator == "and":
                first = self._choose(first, other, zero)
            elif operator == "or":
                first = self._choose(first, one, other)
            else:
                # Where the operands of min or max are equal, the earlier one gives the slopes.
                keeps_first = self.compare("le" if operator == "min" else "ge", first, other)
                first = self._choose(keeps_first, first, other)
        return first

    def compare(self, code: str, left: Derived, right: Derived) -> Derived:
        """A condition has no slope, but what it reads is still listed among an equation's inputs."""
        tape = self.tape
        margin = chained(
            self.tape, tape.emit("sub", left.value, right.value), [(left, tape.one), (right, tape.number(-1))]
        )
        self.margins.append(margin)
        nothing = dict.fromkeys(margin.slopes, tape.zero)
        return Derived(tape.emit(code, left.value, right.value), nothing, nothing)

    def step(self, code: str, operand: Derived) -> Derived:
        """`floor` and `round` are flat, and switch as a comparison with their nearest step would."""
        tape, x = self.tape, operand.value
        nearest = (
            tape.emit("round", x) if code == "floor" else tape.emit("add", tape.emit("floor", x), tape.number(0.5))
        )
        return replace(self.compare("ge", operand, Derived(nearest)), value=tape.emit(code, x))

    def _choose(self, condition: Derived, if_true: Derived, if_false: Derived) -> Derived:
        tape, slopes, guards = self.tape, {}, {}
        for variable in condition.slopes | if_true.slopes | if_false.slopes:
            branches = (if_true, if_false)
            slopes[variable] = select(
                self.tape, condition.value, *(b.slopes.get(variable, tape.zero) for b in branches)
            )
            reads = (b.guards.get(variable, tape.one if variable in b.slopes else tape.zero) for b in branches)
            if (guard := select(tape, condition.value, *reads)) != tape.one:
                guards[variable] = guard
        return Derived(tape.emit("select", condition.value, if_true.value, if_false.value), slopes, guards)


def _beyond_rounding(tape: Tape, code: str, left: int, right: int) -> int:
    """The register of a comparison in which values that differ only by rounding are equal.

    In SI, 700 mm is 0.7000000000000001 m, and must still equal 0.7 m.
    """
    slack = tape.emit("mul", tape.emit("abs", right), tape.number(FLOOR_SLACK))
    if code in ("eq", "ne"):
        distance = tape.emit("abs", tape.emit("sub", left, right))
        return tape.emit("le" if code == "eq" else "gt", distance, slack)
    return tape.emit(code, left, tape.emit("add" if code in ("le", "gt") else "sub", right, slack))
