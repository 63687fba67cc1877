"""The names that a procedure adds to a standard's: channels, run variables and captures."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

from measurand.diagnostics import Location, already_reported, did_you_mean, error
from measurand.model.procedure import Target
from measurand.model.rig import ChannelDeclaration
from measurand.model.standard import Role
from measurand.model.tree import Scalar
from measurand.model.unit import ONE, Unit
from measurand.resolve import temperature
from measurand.resolve.misreadings import refuse_rotation
from measurand.resolve.ordering import reachable
from measurand.resolve.procedure.channels import read_channels
from measurand.resolve.scope import Draft, QuantityDraft, Scope
from measurand.resolve.syntax import KEYWORDS, NAME
from measurand.resolve.typed import Kind, Typed, argument, expect


@dataclass
class Variable:
    name: str
    location: Location
    typed: Typed | None = None
    """None if the step that gives it a value is at fault."""
    is_used: bool = False


class RunNames:
    """Grows as the steps are read, in the order in which they will be carried out."""

    def __init__(self, root: Scope) -> None:
        self.scopes = live_scopes(root)
        self.channels: dict[Scope, dict[str, ChannelDeclaration | None]] = defaultdict(dict)
        self.channels.update((scope, read_channels(scope)) for scope in self.scopes)
        self.variables: dict[Scope, dict[str, Variable]] = defaultdict(dict)
        self.captures: dict[Scope, dict[str, tuple[str, tuple[ChannelDeclaration, ...]]]] = defaultdict(dict)
        self.taken: set[int] = set()
        self.from_nominals: dict[int, tuple[Location, list[QuantityDraft]]] = {}
        """For a reading that a `let` gives, the readings that it reads while they still have their nominals."""
        self._uses: dict[str, dict[str, Any]] = defaultdict(dict)
        self._follows: dict[int, bool] = {}

    def declarations(self) -> tuple[ChannelDeclaration, ...]:
        declared = (channel for scope in self.scopes for channel in self.channels[scope].values() if channel)
        return tuple(replace(channel, **self._uses[channel.name]) for channel in declared)

    def mark(self, channel: ChannelDeclaration, use: str) -> None:
        self._uses[channel.name][use] = True

    def has_setting(self, channel: ChannelDeclaration) -> bool:
        """Whether the run will have written to it, by the step that is being read."""
        return channel.safe is not None or "is_set" in self._uses[channel.name]

    def find_channel(self, scope: Scope, name: str) -> ChannelDeclaration | None:
        if scope.find(name, lambda s: dict.fromkeys(self.channels[s], True)) is None:
            return None
        channel = scope.find(name, self.channels.__getitem__)
        if channel is None:
            raise already_reported()
        return channel

    def channel(self, scope: Scope, name: str, place: Location) -> ChannelDeclaration:
        if channel := self.find_channel(scope, name.strip()):
            refuse_optional(channel, place)
            return channel
        hardware = scope.tree.mapping("hardware")
        if scope.tree.damaged or hardware.damaged or hardware.mapping("channels").damaged:
            raise already_reported()
        advice = scope.suggest(name, self.channels.__getitem__, "declare it under hardware: channels")
        raise error(f"unknown channel '{name}'", place, advice)

    def captured(self, scope: Scope, capture: Scalar, channel: Scalar) -> tuple[str, ChannelDeclaration]:
        """The full name of an earlier capture, and one of its channels."""
        found = scope.find(capture.text.strip(), self.captures.__getitem__)
        if found is None:
            advice = scope.suggest(capture.text, self.captures.__getitem__, "put a 'capture' step before this one")
            raise error(f"no capture '{capture.text}' has been made by this step", capture.location, advice)
        name, held = found
        declared = self.channel(scope, channel.text, channel.location)
        if not held:
            raise already_reported()
        if declared not in held:
            message = f"capture '{capture.text}' does not hold channel '{channel.text}'"
            raise error(message, channel.location, "add it to that capture's channels")
        return name, declared

    def follows_readings(self, draft: QuantityDraft) -> bool:
        if draft.index not in self._follows:
            first: list[Draft] = [draft]
            self._follows[draft.index] = any(map(is_of_this_run, reachable(first, lambda d: d.needs)))
        return self._follows[draft.index]

    def claim(self, scope: Scope, name: str, place: Location) -> QuantityDraft | Variable:
        """What a step is about to give a value to. It counts as given even if the step is at fault."""
        draft = scope.find(name, lambda s: s.quantities)
        if draft is not None:
            if draft.role is not Role.READING:
                advice = "move it under readings, or choose another name for a run variable"
                raise error(f"'{name}' is not a reading, so a step cannot give it a value", place, advice)
            if draft.occasion:
                advice = "remove its 'occasion', or use its file with 'live: true'"
                raise error(f"reading '{name}' belongs to a past occasion", place, advice)
            self.taken.add(draft.index)
            self.from_nominals.pop(draft.index, None)
            return draft
        if not NAME.fullmatch(name) or name in KEYWORDS:
            advice = scope.suggest(name, lambda s: s.quantities, "a run variable's name is letters, digits and _")
            raise error(f"unknown reading '{name}'", place, advice)
        if name in self.channels[scope]:
            raise error(f"'{name}' is a channel, and no reading", place, "write 'reading: channel', with a new name")
        return self.variables[scope].setdefault(name, Variable(scope.qualified(name), place))

    def note_nominals(self, reading: QuantityDraft, given: Typed, place: Location) -> None:
        model = reading.scope.model
        read: list[Draft] = [model.quantities[index] for index in model.reads(given.expression)]
        behind = reachable(read, lambda draft: () if is_of_this_run(draft) else draft.needs)
        readings = (draft for draft in behind if isinstance(draft, QuantityDraft) and is_of_this_run(draft))
        self.from_nominals[reading.index] = place, [draft for draft in readings if draft.index not in self.taken]

    def near_miss(self, scope: Scope, name: str) -> str:
        return did_you_mean(name, [other for other, draft in scope.quantities.items() if is_of_this_run(draft)])


def target(claimed: QuantityDraft | Variable, given: Typed, unit: Unit, what: str, place: Location) -> Target:
    """Check that a value, shown in `unit`, suits what it is given to."""
    if isinstance(claimed, QuantityDraft):
        wanted, shown = claimed.reference(), claimed.defined()[1]
        suit(given, wanted, f"{what}, for reading '{claimed.name}',", place)
        if given.kind is Kind.CELSIUS and not given.doubts and wanted.kind is Kind.SMALL:
            message = f"{what} is a Celsius temperature, but reading '{claimed.name}' is declared as a few kelvins"
            raise error(message, place, "declare a difference in delta_degC, and a temperature with its nominal")
        return Target(claimed.name, shown, claimed.index)
    if claimed.typed is None:
        kind = Kind.PLAIN if given.doubts else given.kind
        claimed.typed = replace(argument("", given.dimension, kind), written_in=given.written_in)
    suit(given, claimed.typed, f"{what}, for '{claimed.name}',", place)
    return Target(claimed.name, unit)


def suit(given: Typed, wanted: Typed, what: str, place: Location) -> None:
    if not given.is_bare_zero or wanted.kind is Kind.CELSIUS:
        expect(
            given, wanted.dimension, what, place, "check the units; write a value like 3 kPa, or 3[kPa] in a formula"
        )
    refuse_rotation(what, given.written_in, wanted.written_in, place)
    kinds = {given.kind, wanted.kind}
    if Kind.DIFFERENCE in kinds and kinds & {Kind.CELSIUS, Kind.ABSOLUTE} and not given.doubts:
        message = f"{what} mixes a temperature with a difference of temperatures"
        raise error(message, place, "write a temperature in degC or K, and a difference in delta_degC or K")


def refuse_optional(channel: ChannelDeclaration, place: Location) -> None:
    """For every use but a `require`, which is the one step that a run can do without."""
    if channel.is_optional:
        message = f"channel '{channel.name}' is optional, so only a 'require' may read it"
        raise error(message, place, "remove its 'optional'")


def typed_channel(channel: ChannelDeclaration) -> Typed:
    unit = channel.unit or ONE
    return replace(argument("", unit.dimension, temperature.kind_of(unit)), written_in=unit)


def is_of_this_run(draft: Draft) -> bool:
    return isinstance(draft, QuantityDraft) and draft.role is Role.READING and not draft.occasion


def live_scopes(root: Scope) -> list[Scope]:
    """The files that take part in the run."""
    return sorted(reachable([root], _live_uses), key=lambda scope: scope.index)


def _live_uses(scope: Scope) -> Iterator[Scope]:
    return (used for alias in scope.document.live if (used := scope.uses[alias]))
