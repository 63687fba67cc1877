"""Gives each expression its dimension and kind, and refuses one whose parts do not agree.

An expression is taken as it is written, before any simplification.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction

from measurand.diagnostics import already_reported, error
from measurand.model.expression import Apply, Call, Expression, Number
from measurand.model.fluid import SIGNATURES, FluidProperty
from measurand.model.tree import Scalar
from measurand.model.unit import DIMENSIONLESS, ONE, TEMPERATURE
from measurand.resolve import built_ins, misreadings, names, rotation, temperature
from measurand.resolve.column_functions import ColumnCall
from measurand.resolve.scope import ColumnDraft, QuantityDraft, Scope
from measurand.resolve.syntax import COMPARISONS, Syntax, parse
from measurand.resolve.typed import Kind, Typed, applied, argument, constant_of, expect
from measurand.units import describe, located, parse_number

_LARGEST_EXPONENT = 1000
_LARGEST_POWER_OF_TEN = 308
"""That a float can hold."""


@dataclass
class Typer:
    """Turns syntax into a `Typed`. The method `_sum` is the rule for syntax of the kind `sum`, and so on."""

    scope: Scope
    local_names: Mapping[str, Typed] = field(default_factory=dict)
    special_calls: Mapping[str, Callable[[Syntax], Typed]] = field(default_factory=dict)
    is_size: bool = False
    """In an uncertainty, `0.1[degC]` alone or as a factor is a difference."""

    def text(self, scalar: Scalar) -> Typed:
        return self.value(parse(scalar))

    def value(self, written: Syntax) -> Typed:
        typed = self._any(written)
        if typed.kind is Kind.CONDITION:
            raise error(f"'{written}' is a condition, not a value", written.location, "write if(condition, a, b)")
        return typed

    def condition(self, written: Syntax) -> Typed:
        typed = self._any(written)
        if typed.kind is not Kind.CONDITION:
            raise error(f"'{written}' is not a condition", written.location, "compare it, as in x > 0")
        return typed

    def magnitude(self, written: Syntax) -> Typed:
        """A value that counts from a true zero, and so can be multiplied."""
        is_difference = self.is_size and written.kind == "number"
        typed = self._number(written, is_difference=True) if is_difference else self.value(written)
        temperature.as_magnitude(self.scope.model, typed, written)
        if typed.kind is Kind.CELSIUS:
            # It was not refused, so a value in kelvin was subtracted from it, which is now taken for a temperature.
            return replace(typed, kind=Kind.DIFFERENCE, doubts=())
        return typed

    def residual(self, equation: Syntax) -> Typed:
        """The left side of an equation minus its right."""
        (left, right), joint = self.alike(equation, equation.operands, "the two sides")
        return Typed(Apply("sum", (left.expression, Apply("neg", (right.expression,)))), joint.dimension)

    def _any(self, written: Syntax) -> Typed:
        if written.kind in COMPARISONS.values():
            sides, _ = self.alike(written, written.operands, "the two sides")
            return Typed(applied(written.kind, sides), kind=Kind.CONDITION)
        if written.kind in ("and", "or", "not"):
            return Typed(applied(written.kind, map(self.condition, written.operands)), kind=Kind.CONDITION)
        if written.kind == "group":
            return self._any(written.operands[0])
        rule: Callable[[Syntax], Typed] = getattr(self, f"_{written.kind}")
        return rule(written)

    def _number(self, written: Syntax, sign: int = 1, is_difference: bool = False) -> Typed:
        with located(written.location):
            number = sign * parse_number(written.word)
        unit = ONE if written.unit is None else self.scope.unit(written.unit, written.location)
        value = (unit.for_differences() if is_difference else unit).to_si(number)
        if not math.isfinite(value):
            raise error(f"'{written}' is too large to compute with", written.location)
        kind = temperature.kind_of(unit.for_differences() if is_difference else unit, value)
        text = f"{'-' * (sign < 0)}{written.word} {unit.text if unit is not ONE else ''}".strip()
        return Typed(Number(value, text), unit.dimension, kind, value, written_in=None if unit is ONE else unit)

    def _name(self, written: Syntax) -> Typed:
        if written.word in self.local_names:
            return self.local_names[written.word]
        meaning = names.meaning(self.scope, written)
        if meaning is None:
            return Typed(Number(math.pi, "π"), constant=math.pi)
        if isinstance(meaning, ColumnDraft):
            return self.scope.each_cell(meaning, written.location)
        return meaning.reference() if isinstance(meaning, QuantityDraft) else self._fluid(meaning, written)

    def _neg(self, written: Syntax) -> Typed:
        (operand,) = written.operands
        if operand.kind == "number":
            return self._number(operand, sign=-1)
        typed = self.magnitude(operand)
        # The negative of an absolute temperature is no temperature.
        kind = Kind.PLAIN if typed.kind is Kind.ABSOLUTE else typed.kind
        constant = constant_of(lambda x: -x, typed)
        return Typed(applied("neg", [typed]), typed.dimension, kind, constant, written_in=typed.written_in)

    def _sum(self, written: Syntax) -> Typed:
        parts = [(-1, part.operands[0]) if part.kind == "minus" else (1, part) for part in written.operands]
        terms = [(sign, self.value(part)) for sign, part in parts]
        first = terms[0][1]
        for (sign, part), (_, term) in zip(parts, terms, strict=True):
            if term.dimension != first.dimension:
                verb = "added to" if sign > 0 else "subtracted from"
                raise error(
                    f"'{part}' is {describe(term.dimension)}, and cannot be {verb} '{parts[0][1]}', "
                    f"which is {describe(first.dimension)}",
                    part.location,
                    "check the units; a number with a unit is written 3[kPa]",
                )
        operands = tuple(term.expression if sign > 0 else applied("neg", [term]) for sign, term in terms)
        signs = [sign for sign, _ in terms]
        constant = constant_of(lambda *xs: sum(map(math.prod, zip(signs, xs, strict=True))), *(t for _, t in terms))
        unit = misreadings.common_unit((term for _, term in terms), written)
        units = (term.written_in for _, term in terms)
        misreadings.question_gas_state(self.scope.model.findings, units, f"'{written}'", written.location)
        total = Typed(Apply("sum", operands), first.dimension, constant=constant, written_in=unit)
        return temperature.sum_of(self.scope.model, total, terms, written) if first.dimension == TEMPERATURE else total

    def _inv(self, written: Syntax) -> Typed:
        typed = self.magnitude(written.operands[0])
        return Typed(applied("inv", [typed]), typed.dimension**-1, constant=constant_of(lambda x: 1 / x, typed))

    def _product(self, written: Syntax) -> Typed:
        factors = [self.magnitude(part) for part in written.operands]
        dimensioned = [factor for factor in factors if factor.dimension != DIMENSIONLESS]
        dimension = DIMENSIONLESS
        for factor in dimensioned:
            dimension *= factor.dimension
        # A multiple of a difference of temperatures is still one.
        is_scaled = len(dimensioned) == 1 and dimensioned[0].kind is Kind.DIFFERENCE
        kind = Kind.DIFFERENCE if is_scaled else Kind.PLAIN
        if not self.is_size:
            misreadings.question_conversion_to_si(self.scope.model.findings, written, factors)
        misreadings.question_brackets(self.scope.model.findings, written, factors)
        rotation.question_power(self.scope.model, written, factors, applied("product", factors))
        constant, bare = constant_of(lambda *xs: math.prod(xs), *factors), misreadings.bare_factors(written, factors)
        return Typed(applied("product", factors), dimension, kind, constant, bare_factors=bare)

    def _pow(self, written: Syntax) -> Typed:
        base, exponent = map(self.magnitude, written.operands)
        expect(exponent, DIMENSIONLESS, f"the exponent '{written.operands[1]}'", written.operands[1].location)
        power = exponent.constant
        too_large = error(f"the power '{written}' is past the limit of what can be computed", written.location)
        if base.constant and power is not None and power * math.log10(abs(base.constant)) > _LARGEST_POWER_OF_TEN:
            raise too_large
        dimension = DIMENSIONLESS
        if base.dimension != DIMENSIONLESS:
            ratio = Fraction(power or 0).limit_denominator(_LARGEST_EXPONENT)
            if power is None or not math.isclose(ratio, power, rel_tol=1e-12):
                raise error(
                    f"'{written.operands[0]}' is {describe(base.dimension)}, so its exponent must be a plain ratio",
                    written.location,
                    "write the exponent as a number, or divide the base by a reference value first",
                )
            dimension = base.dimension**ratio
            if any(max(e, -e, e.denominator) > _LARGEST_EXPONENT for e in dimension.exponents):
                raise too_large
        raised = exponent.expression if power is None else Number(power, str(written.operands[1]).strip("()"))
        return Typed(Apply("pow", (base.expression, raised)), dimension, constant=constant_of(math.pow, base, exponent))

    def _call(self, written: Syntax) -> Typed:
        if written.word in self.special_calls:
            return self.special_calls[written.word](written)
        if names.takes_columns(self.scope, written):
            _expect_arguments(written, names.OF_COLUMNS.get(written.word, 1))
            return ColumnCall(self.scope, written, self._in_view).typed()
        if names.is_built_in(self.scope, written.word):
            arity = (names.BUILT_IN | names.YIELDING)[written.word]
            _expect_arguments(written, arity)
            if arity is None:
                misreadings.question_decimal_comma(self.scope.model.findings, written)
            return built_ins.typed_call(self, written)
        callee = names.callee(self.scope, written)
        if isinstance(callee, FluidProperty):
            return self._fluid(callee, written)
        if callee.returns is None:
            raise already_reported()
        operands = self._passed(written, callee.arguments)
        returns = callee.returns
        return Typed(Call(callee.index, operands), returns.dimension, returns.kind, written_in=returns.written_in)

    def _in_view(self, view: Scope, written: Syntax) -> Typed:
        outer, self.scope = self.scope, view
        try:
            return self._any(written)
        finally:
            self.scope = outer

    def _fluid(self, callee: FluidProperty, written: Syntax) -> Typed:
        if "RH" in callee.state and len(written.operands) == len(SIGNATURES[callee.name][0]):
            advice = (
                f"write {written.word}(P, T, RH), or fix its water content where it is declared, "
                "as in {name: HumidAir, humidity: 45 %, at: [101.325 kPa, 20 degC]}"
            )
            raise error(f"'{written.word}' needs the relative humidity", written.location, advice)
        dimension = SIGNATURES[callee.name][1]
        arguments = {name: argument("", of, Kind.ABSOLUTE) for name, of in callee.state.items()}
        return Typed(Call(callee, self._passed(written, arguments)), dimension)

    def _passed(self, call: Syntax, arguments: Mapping[str, Typed]) -> tuple[Expression, ...]:
        """The operands of a call, each of which must have the dimension and kind of its argument."""
        signature = f"{call.word}({', '.join(arguments)})"
        _expect_arguments(call, len(arguments), f"write {signature}")
        operands = []
        for part, (name, wanted) in zip(call.operands, arguments.items(), strict=True):
            typed = self.value(part)
            expect(typed, wanted.dimension, f"argument '{name}' of {call.word}", part.location, f"see {signature}")
            misreadings.refuse_rotation(f"'{part}'", typed.written_in, wanted.written_in, part.location)
            if call.word.endswith(".at"):  # The units of a declared function's arguments give only dimensions.
                units = typed.written_in, wanted.written_in
                misreadings.question_gas_state(self.scope.model.findings, units, f"'{call}'", part.location)
            is_temperature = wanted.kind in (Kind.CELSIUS, Kind.ABSOLUTE) and wanted.dimension == TEMPERATURE
            if is_temperature and typed.kind is Kind.DIFFERENCE:
                raise error(f"argument '{name}' of {call.word} is a temperature, not a difference", part.location)
            if wanted.kind is Kind.CELSIUS:
                temperature.question_beside_celsius(self.scope.model, (wanted, typed), call)
            if wanted.kind is Kind.DIFFERENCE:
                temperature.as_magnitude(self.scope.model, typed, part)
            operands.append(typed.expression)
        return tuple(operands)

    def alike(self, whole: Syntax, parts: Sequence[Syntax], what: str) -> tuple[list[Typed], Typed]:
        """Type values that must have one dimension. The second result has the dimension and kind that they share."""
        operands = [self.value(part) for part in parts]
        first = next((typed for typed in operands if not typed.is_bare_zero), operands[0])
        for part, typed in zip(parts, operands, strict=True):
            if typed.dimension != first.dimension and not typed.is_bare_zero:
                raise error(
                    f"{what} differ in dimension: '{parts[operands.index(first)]}' is "
                    f"{describe(first.dimension)}, and '{part}' is {describe(typed.dimension)}",
                    part.location,
                    "check the units; a number with a unit is written 3[kPa]",
                )
        temperature.question_beside_celsius(self.scope.model, operands, whole)
        doubts = tuple(doubt for typed in operands for doubt in typed.doubts)
        kind, unit = temperature.common_kind(operands, whole), misreadings.common_unit(operands, whole)
        return operands, Typed(first.expression, first.dimension, kind, None, doubts, unit)


def _expect_arguments(call: Syntax, wanted: int | None, suggestion: str = "") -> None:
    given = len(call.operands)
    is_right = given >= 1 if wanted is None else given == wanted
    if not is_right:
        count = "at least one argument" if wanted is None else f"{wanted} argument{'s' * (wanted != 1)}"
        raise error(f"{call.word} takes {count}, not {given}", call.location, suggestion)
