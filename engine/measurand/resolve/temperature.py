"""What may be done with a Celsius temperature, and when a result gets its offset."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from measurand.diagnostics import Diagnostic, Location, MeasurandError, error
from measurand.model.expression import Apply, Expression, Local, Number, Reference, walk
from measurand.model.unit import TEMPERATURE, Scale, Unit
from measurand.resolve.scope import ModelDraft
from measurand.resolve.syntax import Syntax
from measurand.resolve.typed import Kind, Typed
from measurand.units import LARGEST_CORRECTION, LOWEST_TEMPERATURE, is_named_as_correction, is_named_as_difference

_ICE_POINT = (273.0, 273.15, 273.16)


def kind_of(unit: Unit, value: float | None = None) -> Kind:
    """The kind of a quantity declared in this unit, with this value in SI if it is known."""
    if unit.scale is not Scale.RATIO:
        return Kind.CELSIUS if unit.scale is Scale.CELSIUS else Kind.DIFFERENCE
    if unit.dimension != TEMPERATURE or value is None:
        return Kind.PLAIN
    if value < LARGEST_CORRECTION:
        return Kind.SMALL
    return Kind.ABSOLUTE if value >= LOWEST_TEMPERATURE else Kind.PLAIN


def as_magnitude(model: ModelDraft, typed: Typed, written: Syntax) -> None:
    """Refuse a Celsius temperature where its zero would matter, as in a product."""
    if typed.kind is not Kind.CELSIUS:
        return
    written = written.operands[0] if written.kind == "group" else written
    refusal = Diagnostic(
        f"'{written}' is a Celsius temperature, so this could count from 0 K or from 0 °C",
        written.location,
        f"write kelvin({written}) for the first, or ({written} - 0[degC]) for the second",
    )
    if not typed.doubts:
        raise MeasurandError(refusal)
    if not _reads_locals(typed.doubts):
        model.require(Apply("not", (_are_corrections(typed.doubts),)), refusal)


def sum_of(model: ModelDraft, total: Typed, terms: Sequence[tuple[int, Typed]], written: Syntax) -> Typed:
    """Give a sum of signed temperatures its kind.

    The temperatures in it are counted with their signs, and the differences are not. A count of one makes a
    temperature, as in `t + dt`. A count of none makes a difference, as in `t2 - t1`. Any other has no meaning.
    """
    kinds = {term.kind for _, term in terms}
    celsius, absolute = (
        sum(sign for sign, term in terms if term.kind is kind) for kind in (Kind.CELSIUS, Kind.ABSOLUTE)
    )
    if Kind.CELSIUS not in kinds:
        _question_second_ice_point(model, terms, written)
        return replace(total, kind=_sum_in_kelvin(kinds, absolute, sum(sign for sign, _ in terms)))
    if celsius == 1 and absolute > 0:
        _question_added_kelvins(model, terms, written)
        absolute = 0
    count = celsius + absolute
    # In `x - t`, with x in K and t in degC, x can only be a temperature, whatever its value.
    adds_kelvins = any(sign > 0 and term.kind in (Kind.PLAIN, Kind.SMALL) for sign, term in terms)
    if count == -1 and adds_kelvins:
        count = 0
    if count == 0:
        return replace(total, kind=Kind.DIFFERENCE)
    if count != 1:
        raise error(
            f"'{written}' {'adds Celsius temperatures' if celsius > 0 else 'negates a Celsius temperature'}",
            written.location,
            "write a difference in K or delta_degC, an average as mean(a, b), or use kelvin(t)",
        )
    if not celsius:
        return replace(total, kind=Kind.ABSOLUTE)
    doubts = [term.expression for sign, term in terms if sign < 0 and term.kind is Kind.PLAIN]
    doubts += [doubt for _, term in terms for doubt in term.doubts]
    return replace(total, kind=Kind.CELSIUS, doubts=tuple(doubts))


def _sum_in_kelvin(kinds: set[Kind], absolute: int, signs: int) -> Kind:
    """For a sum with no Celsius term. `absolute` counts its temperatures with their signs, `signs` all terms."""
    if Kind.PLAIN in kinds or absolute not in (0, 1):
        return Kind.PLAIN
    if absolute:
        return Kind.ABSOLUTE
    if kinds == {Kind.SMALL} and signs != 0:
        return Kind.SMALL  # It could still be a cryogenic temperature, which `a - b` could not.
    return Kind.DIFFERENCE


def _question_added_kelvins(model: ModelDraft, terms: Sequence[tuple[int, Typed]], written: Syntax) -> None:
    advice = "write kelvin(t) to convert it; write a true difference in delta_degC"
    if any(term.kind is Kind.ABSOLUTE and term.constant in _ICE_POINT for _, term in terms):
        raise error(f"'{written}' would add the ice point twice", written.location, advice)
    message = f"'{written}' adds {LOWEST_TEMPERATURE:g} K or more to a Celsius temperature, as a difference"
    model.findings.warn(message, written.location, advice)


def _question_second_ice_point(model: ModelDraft, terms: Sequence[tuple[int, Typed]], written: Syntax) -> None:
    added = [term for sign, term in terms if sign > 0 and term.kind is Kind.ABSOLUTE]
    if len(added) == len(terms) == 2 and sum(term.constant in _ICE_POINT for term in added) == 1:
        message = f"'{written}' adds the ice point to a temperature that is in kelvin already"
        model.findings.warn(message, written.location, "remove it, or write an average as mean(a, b)")


def question_celsius(model: ModelDraft, typed: Typed, call: Syntax) -> None:
    """`celsius` takes a temperature in kelvin, so `celsius(T - 273.15[K])` takes the ice point off twice."""
    if typed.kind is Kind.DIFFERENCE or _subtracts_ice_point(model, typed.expression):
        model.findings.warn(
            f"'{call}' reads a difference as a temperature in kelvin, and so takes 273.15 K off it",
            call.location,
            "write celsius(T) with T in kelvin, or add 0[degC] to degrees that count from the ice point",
        )


def _subtracts_ice_point(model: ModelDraft, expression: Expression) -> bool:
    if isinstance(expression, Reference) and (named := model.quantities[expression.quantity].typed):
        expression = named.expression
    terms = expression.operands if isinstance(expression, Apply) and expression.operator == "sum" else ()
    negated = (term.operands[0] for term in terms if isinstance(term, Apply) and term.operator == "neg")
    return len(terms) == 2 and any(isinstance(term, Number) and term.value in _ICE_POINT for term in negated)


def question_name(model: ModelDraft, name: str, given: Unit, place: Location) -> None:
    """Warn of `dT: 5 degC`, which is 278.15 K."""
    if given.scale is Scale.CELSIUS and (is_named_as_difference(name) or is_named_as_correction(name)):
        message = f"'{name}' is named as a difference, but in {given.text} it is read as a temperature"
        model.findings.warn(message, place, "write a difference in K, delta_degC or delta_degF; or rename it")


def question_beside_celsius(model: ModelDraft, alternatives: Sequence[Typed], written: Syntax) -> None:
    """Warn of `t > 25[K]` and of `abs(a - b) > 0.5[degC]`, which always come out the same way."""

    def is_likely_a_difference(typed: Typed) -> bool:
        is_magnitude = isinstance(typed.expression, Apply) and typed.expression.operator == "abs"
        return typed.kind is Kind.SMALL or is_magnitude

    is_celsius = any(typed.kind is Kind.CELSIUS and not typed.doubts for typed in alternatives)
    if is_celsius and any(map(is_likely_a_difference, alternatives)):
        message = f"'{written}' sets a Celsius temperature beside what looks like a difference"
        model.findings.warn(message, written.location, "write a temperature as 20[degC], and a difference as 2[K]")


def common_kind(alternatives: Sequence[Typed], written: Syntax) -> Kind:
    """The kind of a mean of temperatures, or of a choice among them. The two sides of a comparison pass here too."""
    kinds = {typed.kind for typed in alternatives if not typed.is_bare_zero}
    if Kind.CELSIUS not in kinds:
        if kinds == {Kind.DIFFERENCE, Kind.SMALL}:
            return Kind.DIFFERENCE
        return kinds.pop() if len(kinds) == 1 else Kind.PLAIN
    is_sure = any(typed.kind is Kind.CELSIUS and not typed.doubts for typed in alternatives)
    if is_sure and any(typed.is_bare_zero or typed.kind is Kind.DIFFERENCE for typed in alternatives):
        raise error(
            f"'{written}' sets a Celsius temperature beside a difference or a bare number",
            written.location,
            "write a temperature as 20[degC], and a difference as 2[K]",
        )
    return Kind.CELSIUS


def shown_in(model: ModelDraft, typed: Typed, unit: Unit, name: str, place: Location) -> Unit:
    """The unit to show a quantity in: degC keeps its offset for a temperature, and loses it for a difference."""
    is_temperature = typed.kind is Kind.CELSIUS
    if unit.scale is Scale.DIFFERENCE and is_temperature and not typed.doubts:
        advice = "use degC, or subtract a temperature from it"
        raise error(f"{name} is a temperature, and {unit.text} is a difference", place, advice)
    if unit.scale is not Scale.CELSIUS:
        return unit
    if typed.kind is Kind.DIFFERENCE:
        if unit.factor != 1 and _subtracts_ice_point(model, typed.expression):
            message = f"{name} counts from the ice point, so in {unit.text} it is a difference and not a temperature"
            model.findings.warn(message, place, "write celsius(T) for the temperature, or use delta_degF")
        return unit.for_differences()
    refusal = Diagnostic(
        f"{name} in {unit.text} is ambiguous: it could be a temperature or a difference",
        place,
        "wrap the expression in celsius(...) for a temperature, or use delta_degC or K for a difference",
    )
    if not is_temperature or _reads_locals(typed.doubts):
        raise MeasurandError(refusal)
    if typed.doubts:
        model.require(_are_corrections(typed.doubts), refusal)
    return unit


def _reads_locals(expressions: Sequence[Expression]) -> bool:
    return any(isinstance(part, Local) for expression in expressions for part in walk(expression))


def _are_corrections(doubts: Sequence[Expression]) -> Expression:
    largest = Apply("max", tuple(Apply("abs", (doubt,)) for doubt in doubts))
    return Apply("lt", (largest, Number(LARGEST_CORRECTION)))
