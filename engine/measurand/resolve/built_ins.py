"""The dimension and kind of what each built-in function gives. Those of whole columns are in `column_functions`."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from typing import Protocol

from measurand.model.unit import DIMENSIONLESS, TEMPERATURE
from measurand.resolve import rotation, temperature
from measurand.resolve.scope import Scope
from measurand.resolve.syntax import Syntax
from measurand.resolve.typed import Kind, Typed, applied, constant_of, expect


class Operands(Protocol):
    """Types the operands of a call, as `dimensions.Typer` does."""

    scope: Scope

    def value(self, written: Syntax) -> Typed: ...

    def condition(self, written: Syntax) -> Typed: ...

    def magnitude(self, written: Syntax) -> Typed: ...

    def alike(self, whole: Syntax, parts: Sequence[Syntax], what: str) -> tuple[list[Typed], Typed]: ...


def typed_call(typer: Operands, call: Syntax) -> Typed:
    """The call has as many operands as its function takes."""
    name = call.word
    if name in ("kelvin", "celsius"):
        return _on_a_scale(typer, call)
    if name == "if":
        condition = typer.condition(call.operands[0])
        branches, joint = typer.alike(call, call.operands[1:], "the two branches")
        return replace(joint, expression=applied(name, [condition, *branches]))
    if name in ("min", "max", "mean", "atan2", "hypot"):
        return _of_one_dimension(typer, call)
    return _of_one_magnitude(typer, call)


def _on_a_scale(typer: Operands, call: Syntax) -> Typed:
    """Every temperature is held in kelvin, so `kelvin` and `celsius` change its kind and not its value."""
    typed = typer.value(call.operands[0])
    expect(typed, TEMPERATURE, f"the argument of {call.word}", call.operands[0].location)
    if call.word == "celsius":
        temperature.question_celsius(typer.scope.model, typed, call)
        return Typed(typed.expression, TEMPERATURE, Kind.CELSIUS)
    kind = Kind.DIFFERENCE if typed.kind is Kind.DIFFERENCE else Kind.ABSOLUTE
    return Typed(typed.expression, TEMPERATURE, kind)


def _of_one_dimension(typer: Operands, call: Syntax) -> Typed:
    name = call.word
    operands, joint = typer.alike(call, call.operands, f"the arguments of {name}")
    if name in ("min", "max", "mean"):
        return replace(joint, expression=applied(name, operands))
    sides = [typer.magnitude(part) for part in call.operands]
    if name == "atan2":
        return Typed(applied(name, sides))
    kind = Kind.DIFFERENCE if joint.kind is Kind.DIFFERENCE else Kind.PLAIN
    return Typed(applied(name, sides), joint.dimension, kind, constant_of(math.hypot, *sides))


def _of_one_magnitude(typer: Operands, call: Syntax) -> Typed:
    name, operand, model = call.word, call.operands[0], typer.scope.model
    typed = typer.magnitude(operand)
    expression = applied(name, [typed])
    if name == "sign":
        return Typed(expression)
    if name == "abs":
        return replace(typed, expression=expression, constant=constant_of(abs, typed))
    if name == "sqrt":
        return Typed(expression, typed.dimension ** Fraction(1, 2), constant=constant_of(math.sqrt, typed))
    if name in ("floor", "round"):
        advice = f"say what the step is, as in {name}(x / 1[mm]) * 1[mm]"
        expect(typed, DIMENSIONLESS, f"the argument of {name}", operand.location, advice)
        if (unit := typed.written_in) and unit.factor != 1:
            message = f"'{call}' gives a whole number, and not a whole {unit.text}"
            step = f"1[{unit.text}]"
            model.findings.warn(message, call.location, f"write {name}({operand} / {step}) * {step}")
        return Typed(expression)
    if name in ("sin", "cos", "tan"):
        rotation.question_angle(model, call, typed)
    advice = "divide it by a reference value, as in log(P / 1[Pa])"
    expect(typed, DIMENSIONLESS, f"the argument of {name}", operand.location, advice)
    return Typed(expression, constant=constant_of(getattr(math, name), typed))
