"""Arithmetic that gives a number on numbers, and writes code on what is not known yet.

Propagation is written once, on `Value`. A budget runs it on floats; an evaluator runs it on traced
arguments and compiles the trace. Constant factors ride along outside the code, so hundreds of sources behind
one varying sensitivity cost one multiplication.
"""

from __future__ import annotations

import math
import sys
from collections.abc import Iterable
from dataclasses import dataclass

from measurand.kernel import floats
from measurand.kernel.tape import Tape

_CANCELLED = 8 * sys.float_info.epsilon


@dataclass(frozen=True, slots=True)
class Traced:
    """`factor` times a register."""

    tape: Tape
    register: int
    factor: float = 1.0

    def __mul__(self, other: Value) -> Value:
        if isinstance(other, Traced):
            return Traced(self.tape, self.tape.emit("mul", self.register, other.register), self.factor * other.factor)
        if other == 0 or not math.isfinite(other):
            return Traced(self.tape, self.tape.emit("mul", self.register, self.tape.number(other)))
        return Traced(self.tape, self.register, self.factor * other)

    __rmul__ = __mul__


Value = float | Traced


def register_of(value: Value, tape: Tape) -> int:
    if isinstance(value, Traced):
        return tape.emit("mul", value.register, tape.number(value.factor))
    return tape.number(value)


def as_float(value: Value) -> float:
    """For arithmetic that was given only numbers."""
    assert not isinstance(value, Traced)
    return value


def is_zero(value: Value) -> bool:
    return not isinstance(value, Traced) and value == 0


def apply(code: str, *operands: Value) -> Value:
    """Any operation that the careful dialect calls by name."""
    tape = next((operand.tape for operand in operands if isinstance(operand, Traced)), None)
    if tape is None:
        return float(floats.CAREFUL[code](*operands))
    return Traced(tape, tape.emit(code, *(register_of(operand, tape) for operand in operands)))


def weigh(value: Value, weight: Value) -> Value:
    """The product, which is zero where the weight is, even if the value is not finite."""
    if not isinstance(weight, Traced):
        return value * weight if weight else 0.0
    if not isinstance(value, Traced):
        if value == 0:
            return 0.0
        return weight * value if math.isfinite(value) else apply("weigh", value, weight)
    tape = weight.tape
    return Traced(tape, tape.emit("weigh", value.register, weight.register), value.factor * weight.factor)


def total(terms: Iterable[Value]) -> Value:
    """The sum. What is left of constants that cancel to rounding error is zero."""
    constants: list[float] = []
    factors: dict[int, list[float]] = {}
    tape = None
    for term in terms:
        if isinstance(term, Traced):
            tape = term.tape
            factors.setdefault(term.register, []).append(term.factor)
        else:
            constants.append(term)
    constant = _sum(constants)
    if tape is None:
        return constant
    if constant:
        factors.setdefault(tape.one, []).append(constant)
    summed = {register: _sum(parts) for register, parts in factors.items()}
    lead = max(summed, key=lambda register: abs(summed[register]))
    common, register = summed.pop(lead), lead
    if common == 0:
        return 0.0
    for other, factor in summed.items():
        if factor == -common:
            register = tape.emit("sub", register, other)
        elif factor:
            register = tape.emit("add", register, tape.emit("mul", other, tape.number(factor / common)))
    return Traced(tape, register, common)


def _sum(terms: list[float]) -> float:
    if len(terms) < 2:
        return terms[0] if terms else 0.0
    try:
        result = math.fsum(terms)
    except floats.FAILURES:
        return math.nan
    return 0.0 if abs(result) < _CANCELLED * max(map(abs, terms)) else result
