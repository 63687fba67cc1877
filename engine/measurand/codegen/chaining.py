"""The chain rule on a tape."""

from __future__ import annotations

from collections.abc import Hashable, Iterable

from measurand.codegen.shapes import Derived
from measurand.kernel.tape import Tape


def chained(tape: Tape, value: int, links: Iterable[tuple[Derived, int]]) -> Derived:
    """The chain rule, from the slope of a value in each of its operands."""
    slopes: dict[Hashable, int] = {}
    guards: dict[Hashable, int] = {}
    for operand, outer in links:
        for variable, inner in operand.slopes.items():
            term = tape.zero if inner == tape.zero else tape.emit("mul", outer, inner)
            slopes[variable] = tape.emit("add", slopes.get(variable, tape.zero), term)
            guard, other = operand.guards.get(variable, tape.one), guards.get(variable, tape.zero)
            # The value reads a variable whenever any of its operands does.
            is_always_read = tape.one in (guard, other)
            guards[variable] = tape.one if is_always_read else select(tape, guard, tape.one, other)
    return Derived(value, slopes, {variable: guard for variable, guard in guards.items() if guard != tape.one})


def select(tape: Tape, condition: int, if_true: int, if_false: int) -> int:
    """The register of a choice. Nothing is written where the outcome is known already."""
    if condition == tape.zero:
        return if_false
    if condition == tape.one or if_true == if_false:
        return if_true
    return tape.emit("select", condition, if_true, if_false)
