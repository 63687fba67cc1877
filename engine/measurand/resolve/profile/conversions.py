"""From an instrument's number to a channel's value: unit, range, scale, calibration and standard conditions."""

from __future__ import annotations

import math
from dataclasses import replace

from measurand.diagnostics import Location, error
from measurand.model import tree
from measurand.model.bindings import Conversion
from measurand.model.expression import Expression, Formula
from measurand.model.rig import ChannelDeclaration
from measurand.model.standard import Role
from measurand.model.tree import Scalar, as_scalar
from measurand.model.unit import ONE, PRESSURE, TEMPERATURE, Scale, Unit
from measurand.resolve import misreadings, temperature, values
from measurand.resolve.dimensions import Typer
from measurand.resolve.profile.commands import literal
from measurand.resolve.profile.exchanges import Offer
from measurand.resolve.scope import Scope
from measurand.resolve.typed import argument
from measurand.units import Literal, describe, located, unit_for


def read_conversion(
    scope: Scope, channel: ChannelDeclaration, node: tree.Mapping, offer: Offer
) -> tuple[Conversion, Unit]:
    """Also gives the unit to show. A channel that no standard declares has no unit, and takes what it gets."""
    units = {word: _unit(scope, written) for word, written in offer.units.items()}
    unit = _own_unit(scope, channel, node, offer, units)
    if channel.unit and channel.unit.scale is Scale.DIFFERENCE and not {"scale", "calibration"} & {*node.values}:
        unit, units = unit.for_differences(), {word: each.for_differences() for word, each in units.items()}
    conversion = Conversion(unit, units, _range(scope, node, offer, unit))
    shown, place = unit, node.values.get("unit", node).location
    if "scale" in node:
        place = node.values["scale"].location
        conversion, shown = _scaled(scope, conversion, node.mapping("scale"), channel)
    if written := node.scalar("calibration"):
        index, shown = _calibration(scope, written, shown, channel)
        conversion, place = replace(conversion, calibration=index), written.location
    if channel.unit is not None:
        if shown.dimension != channel.unit.dimension:
            given = describe(shown.dimension)
            message = f"channel '{channel.name}' is in {channel.unit.text}, but what the profile gives is {given}"
            raise error(message, place, "correct the unit, or convert with 'scale' or 'calibration'")
        with located(place):
            unit_for(channel.name, shown, channel.unit, None)
    return replace(conversion, to_standard=_to_standard(scope, channel, node, shown, place)), channel.unit or shown


def stated_conditions(scope: Scope, node: tree.Mapping) -> tuple[float, float] | None:
    if "standard_conditions" not in node:
        return None
    conditions, found = node.mapping("standard_conditions"), []
    for key, dimension in (("temperature", TEMPERATURE), ("pressure", PRESSURE)):
        written = conditions.required(key, "'standard_conditions'")
        value = literal(written, scope.model.units)
        if value.unit.dimension != dimension or value.si <= 0:
            raise error(f"this is not an absolute {key}", written.location, "write it like 25 degC or 101.325 kPa")
        found.append(value.si)
    return found[0], found[1]


def _unit(scope: Scope, written: Scalar) -> Unit:
    with located(written.location):
        return scope.model.units.parse(written.text)


def _own_unit(
    scope: Scope, channel: ChannelDeclaration, node: tree.Mapping, offer: Offer, units: dict[str, Unit]
) -> Unit:
    written = node.scalar("unit")
    stated = _unit(scope, written) if written and written.text.strip() else None
    known = _unit(scope, offer.unit) if offer.unit else next(iter(units.values()), None)
    misreadings.refuse_rotation(f"channel '{channel.name}'", known, stated, node.location)
    for word, unit in units.items():
        misreadings.refuse_rotation(f"channel '{channel.name}'", known, unit, offer.units[word].location)
        if known and (unit.dimension, unit.is_standard_volume) != (known.dimension, known.is_standard_volume):
            raise error(f"{unit.text} and {known.text} are not units of one quantity", offer.units[word].location)
    if written and stated:
        for remark, suggestion in scope.model.units.remarks(stated.text):
            scope.model.findings.warn(remark, written.location, suggestion)
        if known:
            # An instrument that names its unit in each reply needs only the same dimension. Any other has one unit.
            agrees = stated.dimension == known.dimension and (bool(units) or _is_same(stated, known))
            if not agrees:
                raise error(f"the instrument gives this in {known.text}", written.location, "leave 'unit' out")
    if found := known or stated:
        return found
    ends = node.mapping("scale").sequence("from")
    is_count = bool(ends) and not any(literal(as_scalar(end), scope.model.units).has_unit for end in ends)
    if is_count or _is_same(channel.unit or ONE, ONE):
        return ONE
    example = channel.unit.text if channel.unit and "scale" not in node else "V"
    advice = f"say which unit the instrument works in, as in 'unit: {example}'"
    raise error(f"channel '{channel.name}' has no 'unit' in the profile", node.location, advice)


def _is_same(first: Unit, second: Unit) -> bool:
    return first.dimension == second.dimension and (first.factor, first.offset) == (second.factor, second.offset)


def _pair(scope: Scope, node: tree.Mapping, key: str, unit: Unit | None) -> tuple[Literal, Literal]:
    """Two values. A bare number is in `unit`, which also gives their dimension."""
    items = node.sequence(key)
    if len(items) != 2:
        raise error(f"'{key}' must be two values", node.values.get(key, node).location, f"write '{key}: [low, high]'")
    low, high = (literal(as_scalar(item), scope.model.units) for item in items)
    for end, other, item in ((low, high, items[0]), (high, low, items[1])):
        if not end.has_unit and other.has_unit:
            raise error("this value has no unit", item.location, "give each of the two its unit")
    if unit is not None and not low.has_unit:
        low, high = replace(low, unit=unit), replace(high, unit=unit)
    for end, item in zip((low, high), items, strict=True):
        if end.unit.dimension != (unit or low.unit).dimension:
            wanted = f"the instrument's own number, in {unit.text}" if unit else f"in {low.unit.text}, as the first is"
            raise error(f"'{key}' must be {wanted}", item.location, "correct the unit")
        misreadings.refuse_rotation(f"'{key}'", end.unit, unit or low.unit, item.location)
        for remark, suggestion in scope.model.units.remarks(end.unit.text) if end.has_unit else ():
            scope.model.findings.warn(remark, item.location, suggestion)
    if unit is not None and unit.scale is Scale.DIFFERENCE:
        low, high = (replace(end, unit=end.unit.for_differences()) for end in (low, high))
    return low, high


def _range(scope: Scope, node: tree.Mapping, offer: Offer, unit: Unit) -> tuple[float, float] | None:
    """Where both the profile and the definition give one, the part that they share."""
    low, high = -math.inf, math.inf
    for owner in (offer.limits, node):
        if owner is not None and "range" in owner:
            first, second = _pair(scope, owner, "range", unit)
            low, high = max(low, first.si), min(high, second.si)
            if not low < high:
                raise error("the range is empty", owner.values["range"].location, "write [low, high]")
    return (low, high) if math.isfinite(low) else None


def _scaled(
    scope: Scope, conversion: Conversion, node: tree.Mapping, channel: ChannelDeclaration
) -> tuple[Conversion, Unit]:
    (x_0, x_1), (y_0, y_1) = _pair(scope, node, "from", conversion.unit), _pair(scope, node, "to", None)
    if x_0.si == x_1.si or y_0.si == y_1.si:
        raise error("the two points of the scale do not differ", node.location, "give both ends of the span")
    if channel.unit and channel.unit.scale is Scale.DIFFERENCE:
        y_0, y_1 = (replace(end, unit=end.unit.for_differences()) for end in (y_0, y_1))
    gain = (y_1.si - y_0.si) / (x_1.si - x_0.si)
    return replace(conversion, gain=gain, offset=y_0.si - gain * x_0.si), y_1.unit


def _calibration(scope: Scope, written: Scalar, given: Unit, channel: ChannelDeclaration) -> tuple[int, Unit]:
    x = replace(argument("x", given.dimension, temperature.kind_of(given)), written_in=given)
    typed = Typer(scope, {"x": x}).text(written)
    _refuse_run_values(scope, typed.expression, written.location)
    unit = given if typed.dimension == given.dimension else values.default_unit(scope, typed, written.location)
    if channel.unit is not None and typed.dimension == channel.unit.dimension:
        unit = values.checked_unit(scope, typed, channel.unit, f"channel '{channel.name}'", written.location)
        if unit.scale is not channel.unit.scale:
            advice = "add 0[degC] to make it a temperature"
            raise error(f"this is a difference, and '{channel.name}' is a temperature", written.location, advice)
    return scope.model.add_formula(Formula(("x",), typed.expression)), unit


def _refuse_run_values(scope: Scope, expression: Expression, place: Location) -> None:
    """A calibration is fixed when the rig opens, so a reading in it would keep its nominal value unseen."""
    pending, seen = list(scope.model.reads(expression)), set[int]()
    while pending:
        draft = scope.model.quantities[pending.pop()]
        if draft.index in seen or draft.typed is None:
            continue
        seen.add(draft.index)
        is_read_in_a_run = draft.role is Role.READING and not draft.occasion
        if draft.scope.is_live and (draft.role is Role.SETTING or is_read_in_a_run):
            advice = "make that correction in the standard's equations"
            raise error(f"a calibration cannot depend on '{draft.name}', which changes in a run", place, advice)
        pending += scope.model.reads(draft.typed.expression)


def _to_standard(scope: Scope, channel: ChannelDeclaration, node: tree.Mapping, given: Unit, place: Location) -> float:
    stated, findings = stated_conditions(scope, node), scope.model.findings
    if channel.unit is None:
        return 1.0
    if given.is_standard_volume != channel.unit.is_standard_volume and not (stated and channel.standard_conditions):
        findings.warn(
            f"channel '{channel.name}' is in {channel.unit.text}, and the instrument works in {given.text}: "
            "only one of them is at standard conditions",
            place,
            "no gas state is converted; check that both mean the same",
        )
    elif stated is None and given.is_standard_volume:
        findings.warn(
            f"'{channel.name}' does not state the instrument's standard_conditions, so the standard's are assumed",
            place,
            "add standard_conditions: {temperature: ..., pressure: ...} to the channel",
        )
    if stated is None:
        return 1.0
    if channel.standard_conditions is None or not channel.unit.is_standard_volume:
        advice = "remove them, or declare the channel in slm or sccm"
        message = f"channel '{channel.name}' is not a flow at standard conditions"
        raise error(message, node.keys["standard_conditions"], advice)
    (its_temperature, its_pressure), (our_temperature, our_pressure) = stated, channel.standard_conditions
    return (its_pressure / its_temperature) / (our_pressure / our_temperature)
