"""Binds each channel of a standard to a profile's instruments, and finds what is wrong before anything moves."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace

from measurand.diagnostics import Diagnostic, Location, MeasurandError, already_reported, error, nearest, one_of
from measurand.model import tree
from measurand.model.bindings import Address, Binding, Bindings, Question, Tap
from measurand.model.rig import ChannelDeclaration
from measurand.model.tree import Document, Scalar, as_mapping
from measurand.model.unit import Unit, is_within, quoted, quoted_range
from measurand.resolve.profile.commands import literal
from measurand.resolve.profile.instruments import Declared, LoadDefinition, read_address, read_instrument
from measurand.resolve.profile.taps import read_tap
from measurand.resolve.scope import Scope


@dataclass
class _Profile:
    """One profile file, and the file of the standard whose names its expressions see."""

    document: Document
    prefix: str
    scope: Scope
    load: LoadDefinition
    declared: dict[str, Declared | None] = field(default_factory=dict)
    """The instruments asked for so far; None for one whose fault is on record."""
    uses: dict[str, _Profile] = field(default_factory=dict)

    def instrument(self, written: Scalar) -> Declared:
        name, section = written.text.strip(), self.document.tree.mapping("instruments")
        alias, _, rest = name.partition(".")
        if name not in section and alias in self.uses:
            return self.uses[alias].instrument(replace(written, text=rest))
        if name not in self.declared:
            if name in section:
                node, place = section.values[name], section.keys[name]
            elif name == "operator":
                node, place = tree.Mapping(written.location, {"driver": written}), written.location
            else:
                known = [other for other, _ in section.entries()]
                raise error(f"there is no instrument '{name}'", written.location, one_of(name, [*known, "operator"]))
            self.declared[name] = None
            body = _body(node, f"instrument '{name}'")
            self.declared[name] = read_instrument(self.prefix + name, place, body, self.scope.model.units, self.load)
        if (found := self.declared[name]) is None:
            raise already_reported()
        return found

    def family(self) -> Iterator[_Profile]:
        """The used profiles first, so that this one's entry for a channel replaces theirs."""
        for used in self.uses.values():
            yield from used.family()
        yield self


def read_bindings(
    root: Scope, profile: Document, channels: Sequence[ChannelDeclaration] | None, load_definition: LoadDefinition
) -> Bindings:
    """Errors go to the model's findings. With `channels=None`, every channel of the profile is taken as it stands."""
    findings = root.model.findings
    profiles = list(_with_uses(profile, "", root, load_definition).family())
    entries = {
        each.prefix + name: (each, section.keys[name], node)
        for each in profiles
        for section in [each.document.tree.mapping("channels")]
        for name, node in section.entries()
    }
    is_declared = channels is not None
    if channels is None:
        channels = [_as_it_stands(name, place, node) for name, (_, place, node) in entries.items()]
    spare = {name: entries[name][1] for name in sorted(entries.keys() - {channel.name for channel in channels})}
    is_whole = all(not each.document.tree.damaged and all(each.document.uses.values()) for each in profiles)
    bound = {}
    for channel in channels:
        with findings.collecting():
            if channel.name not in entries:
                raise _unbound(channel, profile, spare) if is_whole else already_reported()
            owner, _, node = entries[channel.name]
            bound[channel.name] = _bind(owner, channel, _body(node, f"channel '{channel.name}'"), is_declared)
    instruments = {d.instrument.name: d.instrument for each in profiles for d in each.declared.values() if d}
    simulator = None
    with findings.collecting():
        simulator = _simulator(profile.tree.scalar("simulator"))
    bindings = Bindings(instruments, bound, simulator)
    with findings.collecting():
        _check_shared_links(bindings)
    return bindings


def _with_uses(document: Document, prefix: str, scope: Scope, load: LoadDefinition) -> _Profile:
    uses = {
        alias: _with_uses(used, f"{prefix}{alias}.", scope.uses.get(alias) or scope, load)
        for alias, used in document.uses.items()
        if used is not None
    }
    return _Profile(document, prefix, scope, load, uses=uses)


def _body(node: tree.Node, owner: str) -> tree.Mapping:
    if isinstance(node, Scalar):
        raise error(f"{owner} is empty", node.location, "fill it in, or remove it")
    if as_mapping(node).damaged:
        raise already_reported()
    return as_mapping(node)


def _as_it_stands(name: str, place: Location, node: tree.Node) -> ChannelDeclaration:
    body = node if isinstance(node, tree.Mapping) else tree.Mapping(place)
    states = tuple(state for state, _ in body.mapping("states" if "states" in body else "write").entries())
    return ChannelDeclaration(name, place, states=states)


def _unbound(channel: ChannelDeclaration, profile: Document, spare: dict[str, Location]) -> MeasurandError:
    near = nearest(channel.name, spare)
    channels = profile.tree.keys.get("channels", profile.tree.location)
    related = (f"is '{near}' meant to be it?", spare[near]) if near else ("the profile is here", channels)
    advice = f"add '{channel.name}' under the profile's channels"
    message = f"channel '{channel.name}' is not bound by the profile"
    return MeasurandError(Diagnostic(message, channel.location, advice, related=(related,)))


def _bind(owner: _Profile, channel: ChannelDeclaration, node: tree.Mapping, is_declared: bool) -> Binding:
    shared = {key: value for key, value in node.values.items() if key not in ("average", "agree_within")}
    sensors = [_body(item, "the sensor") for item in node.sequence("average")]
    if "average" in node and (not sensors or channel.states or channel.is_output):
        raise error("only a measured number can be the mean of a list of sensors", node.keys["average"])
    taps, units = [], []
    for sensor in sensors or [tree.Mapping(node.location)]:
        values = shared | sensor.values
        if "with" in shared and "with" in sensor:
            below, above = node.mapping("with"), sensor.mapping("with")
            values["with"] = tree.Mapping(above.location, below.values | above.values, below.keys | above.keys)
        merged = tree.Mapping(sensor.location, values, node.keys | sensor.keys)
        tap, unit = read_tap(owner.scope, channel, merged, owner.instrument)
        if is_declared:
            _check_abilities(channel, tap, merged.location)
        if tap in taps and not isinstance(tap.access, Question):
            raise error("the same sensor is averaged twice", sensor.location, "correct its query or its channel")
        taps.append(tap)
        units.append(unit)
    spread = _spread(owner.scope, node, units[0]) if "agree_within" in node else None
    return Binding(channel.name, tuple(taps), units[0], channel.safe, spread)


def _spread(scope: Scope, node: tree.Mapping, unit: Unit | None) -> float:
    written = node.required("agree_within", "the channel")
    size = literal(written, scope.model.units)
    if "average" not in node or unit is None or size.unit.dimension != unit.dimension or size.number <= 0:
        advice = "give 'average', and a difference above zero in the channel's unit"
        raise error("this is not a spread of averaged sensors", written.location, advice)
    return size.unit.for_differences().to_si(size.number)


def _check_abilities(channel: ChannelDeclaration, tap: Tap, place: Location) -> None:
    name, conversion = channel.name, tap.conversion
    if channel.is_output and not tap.is_output:
        advice = "give it 'write' or 'output', or a coil, register or terminal that can be set"
        raise error(f"channel '{name}' is an output, but the profile cannot set it", place, advice)
    if channel.safe is None and (channel.is_read or channel.is_captured) and not tap.is_readable:
        advice = "give it 'query' or 'measure'; or, if it is an output, a safe state in the standard"
        raise error(f"channel '{name}' is read, but the profile cannot read it", place, advice)
    if channel.is_armed and not (tap.needs_arming or isinstance(tap.access, Question)):
        advice = "give it 'arm', or bind it to a timer or a counter"
        raise error(f"the procedure triggers '{name}', but the profile does not say how", place, advice)
    if tap.needs_arming and channel.is_read and not channel.is_armed:
        advice = f"put '- trigger: {name}' before the step that reads it"
        raise error(f"'{name}' must be armed, but the procedure never triggers it", place, advice)
    if channel.is_captured and tap.needs_arming:
        advice = "use 'trigger' and 'read'"
        raise error(f"the procedure captures '{name}', but a timer or counter gives no waveform", place, advice)
    if isinstance(channel.safe, float) and conversion and conversion.range:
        setting = (channel.safe / conversion.to_standard - conversion.offset) / conversion.gain
        if not is_within(setting, conversion.range):
            allowed = quoted_range(conversion.range, conversion.unit)
            message = f"the safe value of '{name}' is {quoted(setting, conversion.unit)}, outside the range {allowed}"
            raise error(message, place, "correct the range or the safe value")


def _simulator(written: Scalar | None) -> Address | None:
    address = read_address(written) if written else None
    if written and address and not address.is_loopback:
        raise error("a simulator listens on 127.0.0.1 only", written.location, "run 'measurand simulate --write'")
    return address


def _check_shared_links(bindings: Bindings) -> None:
    """Instruments may share a line, as on RS-485, if they agree on how it works."""
    first: dict[Address, str] = {}
    for name, instrument in bindings.instruments.items():
        if instrument.address is None:
            continue
        other = bindings.instruments[first.setdefault(instrument.address, name)]
        is_serial = instrument.address.kind == "serial" and instrument.gpib is None
        kinds = [(each.dialect is None, each.gpib is None, is_serial and each.serial) for each in (instrument, other)]
        if kinds[0] != kinds[1]:
            message = f"'{name}' and '{other.name}' share {instrument.address}, but use it in different ways"
            raise error(message, instrument.location, "give both the same kind of driver and the same serial settings")
