"""Expressions whose dimensions agree, but which are unlikely to say what their author meant."""

from __future__ import annotations

import math
import re
from collections.abc import Iterable, Sequence
from itertools import pairwise

from measurand.diagnostics import Findings, Location
from measurand.model.unit import DIMENSIONLESS, Rotation, Unit
from measurand.resolve.syntax import Syntax
from measurand.resolve.typed import Typed
from measurand.units import check_rotation, located

_LEAST_PERCENTAGE = 68
_WHOLE_NUMBER_AT_END = re.compile(r"(?<![\w.])\d+$")
_DECIMALS = re.compile(r",\d+(?![\d.])")


def common_unit(operands: Iterable[Typed], whole: Syntax) -> Unit | None:
    """The unit that values of one dimension were written in. Turns and radians do not mix."""
    units = [typed.written_in for typed in operands if typed.written_in is not None]
    rotating = [unit for unit in units if unit.rotation is not Rotation.UNSTATED]
    with located(whole.location):
        for first, second in pairwise(rotating):
            check_rotation(f"a part of '{whole}'", first, second)
    return next(iter(rotating or units), None)


def refuse_rotation(what: str, written_in: Unit | None, wanted: Unit | None, place: Location) -> None:
    if written_in is not None and wanted is not None:
        with located(place):
            check_rotation(what, written_in, wanted)


def if_turning(unit: Unit | None) -> Unit | None:
    """What a function or a root passes on of a unit: only whether it counts turns or measures an angle."""
    return unit if unit is not None and unit.rotation is not Rotation.UNSTATED else None


def question_decimal_comma(findings: Findings, call: Syntax) -> None:
    """A function that takes any number of arguments cannot tell 0,5 from two of them."""
    text = call.origin.text
    for operand in call.operands[:-1]:
        whole = _WHOLE_NUMBER_AT_END.search(text, operand.start, operand.end)
        if whole and (decimals := _DECIMALS.match(text, operand.end)):
            written = whole[0] + decimals[0]
            findings.warn(
                f"'{written}' is read as two arguments of {call.word}",
                call.origin.at(whole.start(), len(written)),
                f"write {written.replace(',', '.')} for one number, or put a blank after the comma",
            )


def question_gas_state(findings: Findings, units: Iterable[Unit | None], what: str, place: Location) -> None:
    """A volume of gas at standard conditions has the dimension of an actual volume, and another size."""
    texts = {unit.is_standard_volume: unit.text for unit in units if unit is not None}
    if len(texts) > 1:
        message = f"{what} takes {texts[True]} and {texts[False]} as alike, but no gas state is converted"
        findings.warn(message, place, "use one unit, or multiply an actual flow by (P / P_std) * (T_std / T)")


def question_coverage_factor(findings: Findings, k: float | None, place: Location) -> None:
    """No usual coverage needs a k below 1, and only one degree of freedom gives one as large as a percentage."""
    if k is not None and (k < 1 or _LEAST_PERCENTAGE <= k < 100):
        message = f"a coverage factor of {k:g} looks like a probability"
        findings.warn(message, place, "give k itself, which is about 2 for 95 %")


def question_brackets(findings: Findings, product: Syntax, factors: Sequence[Typed]) -> None:
    """Warn of x^1/2, which is half of x, and of w/2*pi, which is multiplied by π."""
    parts = product.operands
    for position, (left, right) in enumerate(pairwise(parts)):
        if right.kind != "inv" or right.operands[0].kind != "number":
            continue
        divisor, following = right.operands[0], parts[position + 2 : position + 3]
        unit = factors[position].written_in
        if left.kind == "pow" and str(left.operands[1]) == "1":
            message = f"in '{product}' the exponent is 1, and the power is then divided by {divisor}"
            findings.warn(message, product.location, f"write ^(1/{divisor})")
        elif unit and unit.rotation is Rotation.ANGLE and str(divisor) == "2" and list(map(str, following)) == ["pi"]:
            message = f"'{product}' is divided by 2, and then multiplied by pi"
            findings.warn(message, product.location, "write / (2 * pi), or put pi first")


def bare_factors(product: Syntax, factors: Sequence[Typed]) -> tuple[float, ...]:
    """The factors that could convert a unit: each constant that is written with no unit, and all those together."""
    bare = [
        typed.constant
        for part, typed in zip(product.operands, factors, strict=True)
        if typed.constant and typed.dimension == DIMENSIONLESS and all(each.unit is None for each in part.walk())
    ]
    return (*bare, math.prod(bare)) if bare else ()


def question_conversion_to_si(findings: Findings, product: Syntax, factors: Sequence[Typed]) -> None:
    """Every value is in SI already, so the n / 60 or d / 1000 of a spreadsheet converts it a second time."""
    bare = bare_factors(product, factors)
    divides = any(part.kind == "inv" for part in product.operands)
    for part, typed in zip(product.operands, factors, strict=True):
        unit = typed.written_in
        # A small multiplier, as in 0.001 * d, is usually a fraction of the value.
        if unit is None or typed.constant is not None or (unit.factor < 1 and not divides):
            continue
        is_converted = _converts(bare, unit.factor)
        if unit.rotation is Rotation.TURNS and unit.factor != 1:
            is_converted |= _converts(bare, 2 * math.pi * unit.factor)
        if is_converted:
            findings.warn(
                f"'{product}' seems to convert '{part}' from {unit.text}, which has been done already",
                product.location,
                "remove the factor; if it is no conversion, give it the unit 1, as in 1000[1]",
            )


def question_conversion_from_si(findings: Findings, typed: Typed, unit: Unit, what: str, place: Location) -> None:
    """A ratio that is multiplied by 100 and then shown in % comes out a hundred times too large."""
    if _converts(typed.bare_factors, 1 / unit.factor):
        findings.warn(
            f"{what} is multiplied by {1 / unit.factor:g}, and is converted again to be shown in {unit.text}",
            place,
            "remove the factor; if it is no conversion, give it the unit 1, as in 100[1]",
        )


def _converts(factors: Iterable[float], conversion: float) -> bool:
    """Conversion factors are often typed to four digits."""
    return conversion != 1 and any(math.isclose(factor, conversion, rel_tol=5e-4) for factor in factors)
