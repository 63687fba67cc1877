"""Whether a fit's column in degC or degF holds temperatures or differences, where its equation does not say."""

from __future__ import annotations

from collections.abc import Collection, Mapping, Sequence

from measurand.diagnostics import error
from measurand.resolve.dimensions import Typer
from measurand.resolve.syntax import Syntax
from measurand.resolve.typed import Kind

_ICE_POINT = 273.15
_LARGEST_CORRECTION = 5.0
"""A column that lies all within so many kelvins of its scale's zero is likelier to hold corrections than not."""


def check_sides(
    typer: Typer, equation: Syntax, parameters: Collection[str], columns: Mapping[str, tuple[Sequence[float], float]]
) -> None:
    """Refuse, or warn of, a Celsius temperature that is set equal to something in kelvin.

    The parameters would take up the 273.15 K between the scales, which is right only if the one side is a temperature
    and the other counts from 0 K. `columns` has each one's values in SI, as far as they are known, and its zero.
    """
    kinds = [typer.value(side).kind for side in equation.operands]
    if kinds.count(Kind.CELSIUS) != 1:
        return
    celsius, other = equation.operands if kinds[0] is Kind.CELSIUS else reversed(equation.operands)
    if other.kind == "name" and other.word in columns:
        if Kind.SMALL in kinds:
            message = f"'{other}' holds a few kelvins, and '{celsius}' is a Celsius temperature"
            advice = (
                "give a parameter that is a difference the unit K or delta_degC, or write celsius(...) on this side"
            )
            raise error(message, other.location, advice)
        return
    if Kind.ABSOLUTE in kinds or _divides_by_parameter(other, parameters):
        return
    message = f"'{celsius}' could be a temperature or a difference: '{other}' is in kelvin, and does not say which"
    advice = (
        "for differences, give the column the unit delta_degC or delta_degF; for temperatures, give the constant "
        f"parameter the unit degC, or write kelvin({celsius}) to count from 0 K"
    )
    values, zero = columns.get(celsius.word, ((), _ICE_POINT))
    if values and all(abs(value - zero) < _LARGEST_CORRECTION for value in values):
        raise error(message, celsius.location, advice)
    typer.scope.model.findings.warn(f"{message}; it is taken as a temperature, from 0 K", celsius.location, advice)


def _divides_by_parameter(side: Syntax, parameters: Collection[str]) -> bool:
    """As a thermistor's `1 / (A + B * log(R))` does, which can only count from 0 K."""
    while side.kind == "group":
        side = side.operands[0]
    factors = side.operands if side.kind == "product" else ()
    holding = [factor for factor in factors if any(part.word in parameters for part in factor.walk())]
    return any(factor.kind == "inv" for factor in holding)
