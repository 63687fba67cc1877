"""One sensor or actuator as a profile's channel names it, for each kind of driver."""

from __future__ import annotations

import re
from collections.abc import Callable

from measurand.diagnostics import error, listed
from measurand.model import registers, tree
from measurand.model.bindings import Exchange, Instrument, Question, Register, Tap, Terminal
from measurand.model.rig import ChannelDeclaration
from measurand.model.tree import Scalar, as_mapping
from measurand.model.unit import Unit
from measurand.resolve.profile.commands import whole_number
from measurand.resolve.profile.conversions import read_conversion, stated_conditions
from measurand.resolve.profile.exchanges import Offer, read_exchange, read_switch, state_words
from measurand.resolve.profile.instruments import Declared, refuse_other_keys
from measurand.resolve.scope import Scope

_NUMBER_KEYS = ("unit", "range", "scale", "calibration", "standard_conditions")
_TEXT_KEYS = ("measure", "output", "with", "query", "reply", "write", "arm", "timeout")
_TABLES = tuple(registers.READ)
_TERMINALS = {"analog_input": "ai0", "analog_output": "ao0", "line": "port0/line0", "counter": "ctr0"}
_KEYS = {"modbus": (*_TABLES, "type"), "nidaqmx": (*_TERMINALS, "terminals", "gate"), "operator": ("prompt",)}


def read_tap(
    scope: Scope, channel: ChannelDeclaration, node: tree.Mapping, find: Callable[[Scalar], Declared]
) -> tuple[Tap, Unit | None]:
    """Also gives the unit to show. `find` gives an instrument by its name."""
    declared = find(node.required("instrument", f"channel '{channel.name}'"))
    instrument, name, states = declared.instrument, channel.name, channel.states
    keys = ("instrument", "through", *_KEYS.get(instrument.driver, _TEXT_KEYS))
    refuse_other_keys(node, (*keys, "states", *_NUMBER_KEYS), f"the driver {instrument.driver}")
    kind = "has states" if states else "is a number"
    refuse_other_keys(node, (*keys, *(("states",) if states else _NUMBER_KEYS)), f"'{name}', which {kind}")
    access: Exchange | Register | Terminal | Question
    is_output, place = channel.is_output, node.location
    if instrument.driver == "modbus":
        access = _register(name, node, instrument)
        offer = Offer(Exchange(), _codes(name, node, states, is_bit=not access.type))
        is_output &= access.table in ("coil", "holding_register")
    elif instrument.driver == "nidaqmx":
        access = _terminal(name, node, states)
        unit = Scalar("V" if access.kind.startswith("analog") else "1", place)
        offer = Offer(Exchange(), _codes(name, node, states, is_bit=True), unit)
        is_output = access.kind == "analog_output" or (is_output and access.kind == "line")
    elif instrument.driver == "operator":
        access = Question(" ".join((node.text("prompt") or channel.description or name).split()))
        shown = Scalar(channel.unit.text, place) if channel.unit and "unit" not in node else None
        offer = Offer(Exchange(), state_words(name, node, states), shown)
    else:
        conditions = stated_conditions(scope, node) or channel.standard_conditions
        offer = read_exchange(name, node, declared, states, conditions[0] if conditions else None)
        access, is_output = offer.exchange, bool(offer.exchange.write or offer.exchange.writes)
    for key in ("calibration", "through"):
        if is_output and key in node:
            raise error(f"an output cannot have '{key}'", node.keys[key], "remove it; an output can have 'scale'")
    if isinstance(access, Question) and "through" in node:
        raise error("a typed reading cannot have 'through'", node.keys["through"], "remove it")
    through = []
    for switch in map(as_mapping, node.sequence("through")):
        owner = find(switch.required("instrument", "the switch"))
        through.append((owner.instrument.name, read_switch(switch, owner)))
    conversion, shown_in = (None, None) if states else read_conversion(scope, channel, node, offer)
    return Tap(instrument.name, access, conversion, offer.answers, tuple(through), is_output), shown_in


def _only(name: str, node: tree.Mapping, keys: tuple[str, ...]) -> str:
    present = [key for key in keys if key in node]
    if len(present) != 1:
        raise error(f"channel '{name}' needs exactly one of {listed(keys)}", node.location)
    return present[0]


def _codes(name: str, node: tree.Mapping, states: tuple[str, ...], is_bit: bool) -> dict[str, str]:
    """Nothing says which state is 1, and a guess could open a valve."""
    words = state_words(name, node, states, ("1", "0") if is_bit else None)
    if states and "states" not in node and not is_bit:
        raise error(f"channel '{name}' needs the number of each state", node.location, "add 'states'")
    for state in () if is_bit else states:
        words[state] = str(whole_number(node.mapping("states").required(state, name), 0, 2**31 - 1))
    return words


def _register(name: str, node: tree.Mapping, instrument: Instrument) -> Register:
    table = _only(name, node, _TABLES)
    address = whole_number(node.required(table, name), 0, 65535)
    if not table.endswith("register"):
        refuse_other_keys(node, tuple({*node.values} - {"type"}), "a single bit")
        return Register(table, address)
    written = node.required("type", f"channel '{name}'", f"say how the number is held: {listed(registers.TYPES)}")
    kind = written.keyword(*registers.TYPES)
    if not kind.endswith("16") and not instrument.word_order:
        raise error(
            f"instrument '{instrument.name}' does not state its word_order, and a wrong one can pass for zero",
            instrument.location,
            "add 'word_order: big' if the first register holds the high word, or else 'word_order: little'",
        )
    return Register(table, address, kind)


def _terminal(name: str, node: tree.Mapping, states: tuple[str, ...]) -> Terminal:
    kind = _only(name, node, tuple(_TERMINALS))
    written, wiring, gate = node.required(kind, name), node.scalar("terminals"), node.scalar("gate")
    # NI-DAQmx would take ai0:3 or a comma for several channels.
    if not re.fullmatch(_TERMINALS[kind].replace("0", r"\d+"), written.text.strip(), re.IGNORECASE | re.ASCII):
        raise error(f"'{written.text}' is not one {kind}", written.location, f"write it like {_TERMINALS[kind]}")
    if gate and not re.fullmatch(r"PFI\d+", gate.text.strip(), re.IGNORECASE | re.ASCII):
        raise error(f"'{gate.text}' is not a terminal", gate.location, "write it like PFI1")
    only_for = {"terminals": "analog_input", "gate": "counter"}
    unwanted = {key for key, its_kind in only_for.items() if its_kind != kind}
    refuse_other_keys(node, tuple({*node.values} - unwanted), f"a channel with '{kind}'")
    if states and kind != "line":
        raise error(f"channel '{name}' has states, so it needs a digital 'line'", node.keys[kind])
    if kind.startswith("analog") and "range" not in node:
        advice = "add 'range: [-10 V, 10 V]', as the device has it: the driver's default is not the device's range"
        raise error(f"channel '{name}' has no 'range'", node.location, advice)
    wired = wiring.keyword("differential", "rse", "nrse") if wiring else ""
    return Terminal(kind, written.text.strip().casefold(), wired, node.text("gate").upper())
