"""Turns against radians. Their units share a dimension and differ by 2π, which is never put in for an author."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator, Mapping, Sequence

from measurand.diagnostics import Location
from measurand.model.expression import Call, Expression, Number, walk
from measurand.model.standard import Role
from measurand.model.unit import DIMENSIONLESS, TIME, Rotation, Unit, dimension
from measurand.resolve.scope import ModelDraft, QuantityDraft
from measurand.resolve.syntax import Syntax
from measurand.resolve.typed import Typed

_TORQUE = dimension(kg=1, m=2, s=-2)
_FORCE = re.compile(r"N|newton|lbf|kgf|ozf|ft_lb")
"""A torque is written with a force and a length, and an energy is not."""
_MOST_FOLLOWED = 40
_TWO_PI = (math.pi, 2 * math.pi, 1 / math.pi, 1 / (2 * math.pi))


def question_unit(model: ModelDraft, typed: Typed, unit: Unit, what: str, place: Location) -> None:
    """Warn of a rate that is computed from turns and shown as an angle, or the reverse, with no 2π between them."""
    if unit.rotation is Rotation.UNSTATED or typed.written_in is not None:
        return
    if unit.dimension == DIMENSIONLESS and unit.rotation is Rotation.ANGLE:
        _question_turns_as_angle(model, typed, unit, what, place)
    if unit.dimension != TIME**-1:
        return
    given = _rates_behind(model, typed.expression)
    is_in_turns = unit.rotation is Rotation.TURNS
    has_two_pi = any(math.isclose(factor, 2 * math.pi, rel_tol=1e-3) for factor in typed.bare_factors)
    if is_in_turns and has_two_pi and given and all(rate.rotation is Rotation.TURNS for rate in given):
        message = f"{what} is 2π times a rate in {given[0].text}, so it is no count of turns, as {unit.text} is"
        model.findings.warn(message, place, "show it in rad/s")
    if _rests_on_times_alone(model, typed.expression):
        if is_in_turns and has_two_pi:
            message = f"{what} is 2π over a time, so it is no count of turns, as {unit.text} is"
            model.findings.warn(message, place, "show it in rad/s, or leave out the 2π")
        elif not is_in_turns and _lacks_two_pi(model, typed.expression):
            message = f"{what} is a number over a time, and is shown in {unit.text} with no 2π"
            model.findings.warn(message, place, "multiply turns by 2 * pi; if nothing is missing, multiply by 1[rad]")
    if is_in_turns and not given:
        units = (draft.unit for draft in _given_behind(model, typed.expression) if draft.unit)
        given = [angle for angle in units if angle.rotation is Rotation.ANGLE and angle.dimension == DIMENSIONLESS]
    if given and all(rate.rotation is not unit.rotation for rate in given) and _lacks_two_pi(model, typed.expression):
        model.findings.warn(
            f"{what} is computed from {given[0].text} and shown in {unit.text}, with no 2π between them",
            place,
            "an angular speed is 2 * pi times a rate of turns; if nothing is missing, use the unit 1/s",
        )


def _rests_on_times_alone(model: ModelDraft, expression: Expression) -> bool:
    """As a count over a period does. A speed over a radius is in rad/s with no 2π, and so is an angle over a time."""
    units = [draft.unit for draft in _given_behind(model, expression) if draft.unit]
    are_plain = all(unit.dimension in (TIME, DIMENSIONLESS) and unit.rotation is Rotation.UNSTATED for unit in units)
    has_time = any(unit.dimension == TIME for unit in units)
    return are_plain and has_time and not _has_written_unit(model, expression)


def _has_written_unit(model: ModelDraft, expression: Expression) -> bool:
    """Whether a number in the equations has a unit of its own, as 360[deg] has."""
    equations = [d.typed.expression for d in _behind(model, expression) if d.typed and d.role is Role.EQUATION]
    return any(
        isinstance(part, Number) and " " in part.text for each in (expression, *equations) for part in walk(each)
    )


def _question_turns_as_angle(model: ModelDraft, typed: Typed, unit: Unit, what: str, place: Location) -> None:
    rates = _rates_behind(model, typed.expression)
    is_from_turns = bool(rates) and all(rate.rotation is Rotation.TURNS for rate in rates)
    if is_from_turns and _lacks_two_pi(model, typed.expression) and not _has_written_unit(model, typed.expression):
        message = f"{what} counts turns, from a rate in {rates[0].text}, and is shown in {unit.text} with no 2π"
        model.findings.warn(message, place, "multiply the turns by 360[deg]")


def question_fitted_rate(
    model: ModelDraft, residual: Expression, observed: Unit, parameters: Mapping[str, Unit], place: Location
) -> None:
    """The slope of an angle in time is an angular speed, whatever unit its parameter is given."""
    if observed.rotation is not Rotation.ANGLE or observed.dimension != DIMENSIONLESS:
        return
    for name, unit in parameters.items():
        is_rate_of_turns = unit.rotation is Rotation.TURNS and unit.dimension == TIME**-1
        if is_rate_of_turns and _lacks_two_pi(model, residual) and not _has_written_unit(model, residual):
            message = f"'{name}' is in {unit.text} and is fitted to {observed.text}, with no 2π between them"
            model.findings.warn(message, place, f"write 2 * pi * {name}, or give it in rad/s")


def question_power(model: ModelDraft, product: Syntax, factors: Sequence[Typed], whole: Expression) -> None:
    """A torque times a rate of turns is the power over 2π."""
    units = [typed.written_in for typed in factors if typed.written_in is not None]
    has_torque = any(unit.dimension == _TORQUE and _FORCE.search(unit.text) for unit in units)
    turns = [unit for unit in units if unit.rotation is Rotation.TURNS and unit.dimension == TIME**-1]
    if has_torque and turns and _lacks_two_pi(model, whole):
        message = f"'{product}' multiplies a torque by a rate in {turns[0].text}, with no 2π"
        model.findings.warn(message, product.location, "the power is 2 * pi times that; write an energy in J")


def question_angle(model: ModelDraft, call: Syntax, angle: Typed) -> None:
    """Warn where sin, cos or tan is given what looks like degrees or turns, since it takes radians."""
    drafts = list(_given_behind(model, angle.expression))
    if any(draft.unit and draft.unit.rotation is Rotation.ANGLE for draft in drafts):
        return
    rates, number = _rates_behind(model, angle.expression), angle.constant
    if call.operands[0].kind == "name" and len(drafts) == 1 and angle.written_in == drafts[0].unit:
        number = drafts[0].typed.constant if drafts[0].typed else None
    is_bare = angle.written_in is None or angle.written_in.text == "1"
    if rates and _lacks_two_pi(model, angle.expression):
        model.findings.warn(f"'{call}' is given turns, and takes radians", call.location, "multiply them by 2 * pi")
    elif is_bare and number is not None and abs(number) > 2 * math.pi and call.operands[0].kind in ("name", "number"):
        model.findings.warn(f"'{call}' takes {number:g} as radians", call.location, "give it the unit deg or rad")


def _behind(model: ModelDraft, expression: Expression) -> list[QuantityDraft]:
    """The quantities that an expression depends on; none if they are too many to follow for each expression."""
    read = list(dict.fromkeys(model.reads(expression)))
    for index in read:
        if len(read) > _MOST_FOLLOWED:
            return []
        read += set(model.error_parents(model.quantities[index])) - set(read)
    return [model.quantities[index] for index in sorted(read)]


def _given_behind(model: ModelDraft, expression: Expression) -> Iterator[QuantityDraft]:
    return (draft for draft in _behind(model, expression) if draft.role is not Role.EQUATION)


def _rates_behind(model: ModelDraft, expression: Expression) -> list[Unit]:
    units = (draft.unit for draft in _given_behind(model, expression) if draft.unit)
    return [unit for unit in units if unit.rotation is not Rotation.UNSTATED and unit.dimension == TIME**-1]


def _lacks_two_pi(model: ModelDraft, expression: Expression) -> bool:
    """False if anything on the way could hold it: π or a number near it, a function, or an angle for each turn."""
    drafts = _behind(model, expression)
    units = (draft.unit for draft in drafts if draft.unit and draft.unit.rotation is not Rotation.UNSTATED)
    if len({unit.rotation for unit in units}) > 1:
        return False
    expressions = [expression, *(draft.typed.expression for draft in drafts if draft.typed)]
    return not any(_may_hold_two_pi(part) for each in expressions for part in walk(each))


def _may_hold_two_pi(part: Expression) -> bool:
    if isinstance(part, Number):
        return any(math.isclose(abs(part.value), near, rel_tol=2e-3) for near in _TWO_PI)
    return isinstance(part, Call)
