"""The channels that a file declares under `hardware`."""

from __future__ import annotations

from dataclasses import replace

from measurand.diagnostics import Location, already_reported, error, one_of
from measurand.model import tree
from measurand.model.rig import ChannelDeclaration
from measurand.model.unit import is_within, quoted_range
from measurand.resolve import values
from measurand.resolve.scope import Scope


def read_channels(scope: Scope) -> dict[str, ChannelDeclaration | None]:
    """By their names in this file; None for one whose fault has been reported."""
    channels: dict[str, ChannelDeclaration | None] = {}
    for name, place, node in scope.named(scope.tree.mapping("hardware").mapping("channels")):
        channels[name] = None
        with scope.model.findings.collecting():
            channels[name] = _channel(scope, name, place, node)
    return channels


def _channel(scope: Scope, name: str, place: Location, node: tree.Mapping) -> ChannelDeclaration:
    channel = ChannelDeclaration(
        scope.qualified(name), place, description=node.text("description"), standard_conditions=_conditions(scope)
    )
    unit, safe = scope.optional_unit(node), node.scalar("safe")
    if node.flag("optional"):
        if safe is not None:
            raise error(f"channel '{name}' is an output, and cannot be optional", node.keys["optional"], "remove it")
        channel = replace(channel, is_optional=True)
    if "states" in node:
        for key in ("unit", "range"):
            if key in node:
                raise error(f"channel '{name}' has both 'states' and '{key}'", node.keys[key], "keep one")
        channel = replace(channel, states=_states(name, node))
        return channel if safe is None else replace(channel, safe=state_of(channel, safe))
    if unit is None:
        if node.damaged:
            raise already_reported()
        advice = "add 'unit: kPa' (or '1' for a count), or 'states: [open, closed]'"
        raise error(f"channel '{name}' has neither a unit nor states", place, advice)
    channel = replace(channel, unit=unit)
    if bounds := values.read_range(scope, node):
        channel = replace(channel, range=values.range_in_si(bounds, unit, f"channel '{name}'", node.keys["range"]))
    if safe is None:
        return channel
    typed, _ = values.typed_literal(scope.literal(safe), unit, f"the safe state of '{name}'", safe)
    level = typed.constant or 0.0
    if channel.range and not is_within(level, channel.range):
        message = f"the safe state of '{name}' is outside its range of {quoted_range(channel.range, unit)}"
        raise error(message, safe.location, "widen the range to take it in")
    return replace(channel, safe=level)


def _states(name: str, node: tree.Mapping) -> tuple[str, ...]:
    states = tuple(tree.as_scalar(item).text.strip() for item in node.sequence("states"))
    if len(states) < 2 or len(set(states)) < len(states):
        place = node.values["states"].location
        raise error(f"channel '{name}' needs two or more different states", place, "write 'states: [open, closed]'")
    return states


def state_of(channel: ChannelDeclaration, written: tree.Scalar) -> str:
    state = written.text.strip()
    if state not in channel.states:
        raise error(f"channel '{channel.name}' has no state '{state}'", written.location, one_of(state, channel.states))
    return state


def _conditions(scope: Scope) -> tuple[float, float] | None:
    if "standard_conditions" not in scope.tree:
        return None
    temperature, pressure = (scope.quantities[name].defined()[0].constant for name in ("T_std", "P_std"))
    return temperature or 0.0, pressure or 0.0
