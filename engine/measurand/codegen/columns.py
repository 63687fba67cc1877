"""Operators on whole columns. Each writes its value and its slope in every operand, at a cost linear in the rows."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import NamedTuple

from measurand.kernel.tape import Tape

_ADDED_IN_TURN = 12
"""A longer sum is added in halves, which keeps its rounding small."""


class Written(NamedTuple):
    value: int
    slopes: Callable[[], list[int]]
    """Writes the slope in each operand, if that is wanted."""


def _added(tape: Tape, terms: Sequence[int]) -> int:
    if len(terms) > _ADDED_IN_TURN:
        return tape.emit("add", _added(tape, terms[: len(terms) // 2]), _added(tape, terms[len(terms) // 2 :]))
    value = terms[0]
    for term in terms[1:]:
        value = tape.emit("add", value, term)
    return value


def total(tape: Tape, terms: Sequence[int]) -> Written:
    return Written(_added(tape, terms), lambda: [tape.one] * len(terms))


def _stdev(tape: Tape, values: Sequence[int]) -> Written:
    """JCGM 100:2008, 4.2.2. Counting from the first value keeps the digits, and gives equal values no scatter."""
    shifted = [tape.emit("sub", value, values[0]) for value in values]
    mean = tape.emit("div", _added(tape, shifted), tape.number(len(values)))
    deviations = [tape.emit("sub", value, mean) for value in shifted]
    dof = tape.number(len(values) - 1)
    s = tape.emit("sqrt", tape.emit("div", _added(tape, [tape.emit("mul", d, d) for d in deviations]), dof))
    return Written(s, lambda: [tape.emit("div", deviation, tape.emit("mul", dof, s)) for deviation in deviations])


def _integral(tape: Tape, operands: Sequence[int]) -> Written:
    """The trapezoid rule, on the abscissae and then the ordinates."""
    xs, ys = _halves(operands)

    def half_spans(values: list[int]) -> list[int]:
        spans = zip([values[0], *values[:-1]], [*values[1:], values[-1]], strict=True)
        return [tape.emit("mul", tape.number(0.5), tape.emit("sub", after, before)) for before, after in spans]

    def slopes() -> list[int]:
        in_x = [tape.emit("neg", span) for span in half_spans(ys)]
        # The ends also move the limits of the integral.
        in_x[0], in_x[-1] = tape.emit("sub", in_x[0], ys[0]), tape.emit("add", in_x[-1], ys[-1])
        return in_x + weights

    weights = half_spans(xs)
    return Written(_added(tape, [tape.emit("mul", weight, y) for weight, y in zip(weights, ys, strict=True)]), slopes)


def _interpolation(tape: Tape, operands: Sequence[int]) -> Written:
    x, (xs, ys) = operands[0], _halves(operands[1:])
    place = tape.emit("segment", x, tape.emit("direction", *xs), *xs)
    x0, x1, y0, y1 = (tape.emit("pick", place, *part) for part in (xs[:-1], xs[1:], ys[:-1], ys[1:]))
    width, rise = tape.emit("sub", x1, x0), tape.emit("sub", y1, y0)
    fraction = tape.emit("div", tape.emit("sub", x, x0), width)

    def slopes() -> list[int]:
        gradient = tape.emit("div", rise, width)
        weights = [tape.emit("hat", place, tape.number(row), fraction) for row in range(len(xs))]
        return [gradient, *(tape.emit("mul", tape.emit("neg", gradient), weight) for weight in weights), *weights]

    return Written(tape.emit("add", y0, tape.emit("mul", fraction, rise)), slopes)


def extreme(tape: Tape, operator: str, values: Sequence[int], rank: int = 0) -> Written:
    """The `min` or `max`; or with a rank of one, the value that comes next."""
    place = tape.emit("ranked", tape.number(1 if operator == "min" else -1), tape.number(rank), *values)
    rows = range(len(values))
    return Written(tape.emit("pick", place, *values), lambda: [tape.emit("eq", place, tape.number(r)) for r in rows])


def _halves(operands: Sequence[int]) -> tuple[list[int], list[int]]:
    return list(operands[: len(operands) // 2]), list(operands[len(operands) // 2 :])


OPERATORS: dict[str, Callable[[Tape, Sequence[int]], Written]] = {
    "stdev": _stdev,
    "integrate": _integral,
    "interpolate": _interpolation,
}
