"""Whether a value from outside, in its own unit, can stand for a declared quantity."""

from __future__ import annotations

import math
import re

from measurand.model.unit import DIMENSIONLESS, Rotation, Scale, Unit
from measurand.units.literal import Literal
from measurand.units.parser import UnitError

LARGEST_CORRECTION = 50.0
"""Below this many kelvins, a quantity declared in K is likelier a difference than a temperature."""
LOWEST_TEMPERATURE = 200.0
"""From this many kelvins it is taken for a temperature. Between the two limits, nothing is assumed."""

_DIFFERENCE_NAME = re.compile(r"^(d_?T(?![a-z])|[Δδ∆])|(?i:delta|(^|_|(?<=^T))(diff|difference|rise)(_|\d|$))")
_TEMPERATURE_NAME = re.compile(r"[Ttθϑ](_|\d|$)|T[a-z]|(?i:.*(temp|theta))")
_DOUBTFUL_NAME = re.compile(r"(?i)corr|offset|err|drop|drift|grad|dev|change|span|step|bias|increase|lift")


def unit_for(name: str, given: Unit, declared: Unit, nominal: float | None) -> Unit:
    """The unit that turns numbers given for this quantity into SI. `nominal` is in SI."""
    if given.dimension != declared.dimension:
        if given.dimension == DIMENSIONLESS and given.text == "1":
            raise UnitError(f"'{name}' needs a unit", f"give it one, such as {declared.text}")
        raise UnitError(f"'{name}' is in {declared.text}, and cannot be given in {given.text}", "check the unit")
    check_rotation(f"'{name}'", declared, given)
    if declared.scale is Scale.DIFFERENCE:
        return given.for_differences()
    if declared.scale is Scale.CELSIUS and given.scale is Scale.DIFFERENCE:
        raise UnitError(f"'{name}' is a temperature, and {given.text} is a difference", "give it in degC or K")
    if given.scale is Scale.CELSIUS and declared.scale is Scale.RATIO:
        advice = "give it in K; or declare it in delta_degC if it is a difference, and in degC if it is not"
        ambiguous = f"'{name}' in {given.text} is ambiguous"
        if nominal is not None and nominal < LARGEST_CORRECTION:
            raise UnitError(f"{ambiguous}: it is declared as a few kelvins, so it may be a difference", advice)
        if is_named_as_difference(name) and not _is_temperature(nominal):
            raise UnitError(f"{ambiguous}: it is declared in {declared.text} and named as a difference", advice)
    return given


def doubt_about_offset(name: str, given: Unit, declared: Unit, nominal: float | None) -> tuple[str, str] | None:
    """A warning and its advice, where degrees get their offset and nothing shows that they are a temperature."""
    if given.scale is not Scale.CELSIUS or declared.scale is not Scale.RATIO:
        return None
    if _is_temperature(nominal) and not is_named_as_difference(name):
        return None
    is_unknown = nominal is None or math.isnan(nominal)
    if is_unknown and _is_named_as_temperature(name):
        return None
    return (
        f"'{name}' is declared in {declared.text} and given in {given.text}, which is read as a temperature: "
        f"0 {given.text} is {given.offset:.5g} K",
        "declare it in delta_degC if it is a difference; otherwise in degC, or with a nominal such as 293 K",
    )


def check_rotation(what: str, first: Unit, second: Unit) -> None:
    """Refuse to convert between turns and radians: their units have one dimension, but differ by 2π."""
    if are_turns_and_radians(first, second):
        raise UnitError(
            f"{what} would be converted between {first.text} and {second.text}, "
            "but one counts turns and the other measures an angle",
            "2π is never put in for you: keep to one unit, or convert in an equation, as in w: 2 * pi * n",
        )


def are_turns_and_radians(first: Unit, second: Unit) -> bool:
    return {first.rotation, second.rotation} == {Rotation.TURNS, Rotation.ANGLE}


def is_named_as_difference(name: str) -> bool:
    """As dT, ΔT, delta_t and T_rise are. A name only ever raises a doubt, and never changes a number."""
    return bool(_DIFFERENCE_NAME.search(name.rpartition(".")[2]))


def is_named_as_correction(name: str) -> bool:
    return bool(re.search(r"(?i)(^|_)(correction|offset|error|drift|bias)$", name.rpartition(".")[2]))


def _is_named_as_temperature(name: str) -> bool:
    own = name.rpartition(".")[2]
    return bool(_TEMPERATURE_NAME.match(own)) and not _DOUBTFUL_NAME.search(own)


def _is_temperature(nominal: float | None) -> bool:
    return nominal is not None and nominal >= LOWEST_TEMPERATURE


def value_for(name: str, literal: Literal, declared: Unit, nominal: float | None) -> float:
    """A literal given for this quantity, in SI."""
    if literal.standard_uncertainty is not None:
        raise UnitError(f"only the value of '{name}' can be set", "change its uncertainty in a case")
    unit = unit_for(name, literal.unit, declared, nominal)
    value = unit.to_si(literal.number)
    if value < 0 and Scale.CELSIUS in (unit.scale, declared.scale):
        raise UnitError(f"'{name}' would be below absolute zero", "check the unit")
    return value
