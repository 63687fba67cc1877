"""Instruments that talk in lines of text, played from the same forms that their drivers use."""

from __future__ import annotations

import itertools
import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial

from measurand.diagnostics import error
from measurand.model.bindings import Bindings, Command, Commands, Exchange, Instrument, Tap
from measurand.model.forms import Field, Form, numeral
from measurand.model.rig import SIMULATED, InstrumentFault
from measurand.simulate.serving import scpi
from measurand.simulate.serving.link_faults import Answer, Hangup
from measurand.simulate.serving.shared_rig import SharedRig

_OVERLOAD = "+9.90000000E+37"
_COMMON = {"*RST": None, "*CLS": None, "*OPC?": "1"}
_Heard = tuple[str, Form]
"""A command, with the name of its instrument."""


@dataclass(frozen=True)
class _Effect:
    """What a command does for one channel."""

    command: Command
    context: tuple[_Heard, ...] = ()
    """The commands that lead up to it. Among channels that share a query, they tell which is meant."""
    act: Callable[[dict[str, str]], None] | None = None
    shows: tuple[str, Tap] | None = None
    """The channel whose value or unit stands in the reply."""


class History:
    """The order in which commands came, to all instruments, since a scanner decides what a meter reads."""

    def __init__(self) -> None:
        self._latest: dict[_Heard, int] = {}
        self._count = itertools.count()

    def note(self, heard: _Heard) -> None:
        self._latest[heard] = next(self._count)

    def freshness(self, context: Sequence[_Heard]) -> list[float]:
        """A key for sorting contexts: the more lately a context's commands came, the greater it is.

        Of two that differ only by older commands, the shorter is the greater. An empty context (-1) comes above one
        whose commands have never been heard (-2).
        """
        moments = sorted((self._latest.get(heard, -2) for heard in context), reverse=True)
        return [*moments, math.inf] if moments else [-1]


class TextInstrument:
    def __init__(self, instrument: Instrument, bindings: Bindings, shared: SharedRig, history: History) -> None:
        assert instrument.dialect is not None
        self.instrument = instrument
        self.dialect = dialect = instrument.dialect
        self._shared = shared
        self._history = history
        self._is_scpi = str(dialect.identify.send) == "*IDN?"
        self._errors: list[str] = []
        self._settings: dict[str, str] = {}
        self._identity = self._marked(dialect.identify.replies[0])
        self._effects = [_Effect(command) for command in (*dialect.wake, *dialect.setup, *dialect.finish)]
        for name, binding in bindings.channels.items():
            for tap in binding.taps if bindings.is_wired(binding) else ():
                self._effects += self._effects_of(name, tap)

    def knows(self, line: str) -> bool:
        commands = (self.dialect.identify, *self.dialect.also_served, *(effect.command for effect in self._effects))
        return any(command.send.match(line, self._is_scpi) is not None for command in commands)

    def answer(self, line: str) -> Answer | None:
        commands = scpi.as_known(line.strip(), self.knows) if self._is_scpi else [line.strip()]
        answers = [answer for answer in map(self._answer, commands) if answer is not None]
        if len(answers) < 2:
            return answers[0] if answers else None
        return self._said(";".join(answer.data.decode("latin-1").strip() for answer in answers))

    def _answer(self, line: str) -> Answer | None:
        word = line.upper().lstrip(":") if self._is_scpi else line
        if self.dialect.identify.send.match(line, self._is_scpi) is not None:
            return self._said(self._identity)
        if self._is_error_query(word):
            return self._said(self._errors.pop(0) if self._errors else '+0,"No error"')
        if word == "*CLS":
            self._errors.clear()
        matches = [(effect, found) for effect in self._effects if (found := self._match(effect, line)) is not None]
        if not matches:
            if self._is_scpi and word in _COMMON:
                return self._said(_COMMON[word])
            for command in self.dialect.also_served:
                if command.send.match(line, self._is_scpi) is not None:
                    return self._said(_sample(command.replies[0]) if command.replies else None)
            self._errors = [*self._errors[:19], '-113,"Undefined header"']
            return self._said(self.dialect.refusal)
        freshest = max(self._history.freshness(effect.context) for effect, _ in matches)
        meant = [(effect, found) for effect, found in matches if self._history.freshness(effect.context) == freshest]
        for effect, _ in matches:
            self._history.note((self.instrument.name, effect.command.send))
        try:
            for effect, found in meant:
                if effect.act:
                    effect.act(found)
        except InstrumentFault:
            raise Hangup from None
        return self._reply([effect for effect, _ in meant if effect.command.replies])

    def _match(self, effect: _Effect, line: str) -> dict[str, str] | None:
        return effect.command.send.match(line, self._is_scpi)

    def _is_error_query(self, word: str) -> bool:
        queue = self.dialect.error_queue
        return (self._is_scpi and word in ("SYST:ERR?", queue.upper().lstrip(":"))) or bool(queue and word == queue)

    def _reply(self, effects: list[_Effect]) -> Answer | None:
        if not effects:
            return None
        effects.sort(key=lambda effect: effect.shows is None)
        first, form = effects[0], effects[0].command.replies[0]
        exchange = first.shows[1].access if first.shows else None
        if first.shows and isinstance(exchange, Exchange) and first.command is exchange.ready:
            return self._said(_sample(form if self._has_result(*first.shows) else (*exchange.busy, form)[0]))
        if first.shows and not any(form.has(kind) for kind in ("value", "unit", "state")):
            # A setting that is answered with the instrument's whole frame.
            assert isinstance(exchange, Exchange) and exchange.query is not None
            effects = [
                effect for effect in self._effects if effect.shows and effect.command.send == exchange.query.send
            ]
            form = exchange.query.replies[0]
        try:
            texts, is_reading = (
                self._texts(form, effects),
                first.act is None and (form.has("value") or form.has("state")),
            )
        except InstrumentFault as failure:
            return self._said(_filled(form, {}, _OVERLOAD)) if "overload" in str(failure) else None
        said, overloaded = self._ended(_filled(form, texts)), self._ended(_filled(form, texts, _OVERLOAD))
        return Answer(self.instrument, said, overloaded if is_reading else None)

    def _texts(self, form: Form, effects: list[_Effect]) -> dict[int, str]:
        """By the place of each field, so that one frame carries every channel that is read from it."""
        texts: dict[int, str] = {}
        for effect in effects:
            fields = effect.command.replies[0].fields
            for place, field in enumerate(fields) if effect.shows and len(fields) == len(form.fields) else ():
                assert effect.shows is not None
                channel, tap = effect.shows
                if field.kind == "unit" and tap.conversion:
                    texts[place] = next(iter(tap.conversion.units))
                elif field.kind in ("value", "state") and place not in texts:
                    texts[place] = self._settings.get(channel) or self._worded(self._shared.shown(channel, tap))
        return texts

    def _worded(self, shown: float | str) -> str:
        if isinstance(shown, str):
            return shown
        return f"{shown:+.11E}" if self._is_scpi else numeral(float(f"{shown:.12g}"))

    def _has_result(self, channel: str, tap: Tap) -> bool:
        try:
            self._shared.shown(channel, tap)
        except InstrumentFault:
            return False
        return True

    def _effects_of(self, channel: str, tap: Tap) -> Iterator[_Effect]:
        me, exchange, rig = self.instrument.name, tap.access, self._shared.rig
        route: tuple[_Heard, ...] = ()
        for switch, commands in tap.through:
            yield from self._sequence(commands) if switch == me else ()
            route += tuple((switch, command.send) for command in commands)
        if tap.instrument != me or not isinstance(exchange, Exchange):
            return
        yield from self._sequence(exchange.before)
        yield from self._sequence(exchange.arm, lambda _: rig.channel(channel).arm())
        framed = (channel, tap) if exchange.is_confirmed else None
        yield from self._sequence(exchange.write, partial(self._set_number, channel, tap), framed)
        for state, commands in exchange.writes.items():
            yield from self._sequence(commands, partial(self._set_state, channel, state))
        route += tuple((me, command.send) for command in exchange.before)
        for query in (exchange.ready, exchange.unit_query, exchange.query):
            if query is not None:
                yield _Effect(query, route, shows=(channel, tap))

    def _sequence(
        self,
        commands: Commands,
        act: Callable[[dict[str, str]], None] | None = None,
        framed: tuple[str, Tap] | None = None,
    ) -> Iterator[_Effect]:
        """It acts at the command that holds the number, or else at the last that is not a query."""
        acting = max(commands[::-1], key=lambda each: (each.send.has("value"), not each.replies), default=None)
        for place, command in enumerate(commands):
            is_acting = command is acting and act is not None
            context = tuple((self.instrument.name, earlier.send) for earlier in commands[:place])
            is_framed = is_acting and any(form.has("any") for form in command.replies[:1])
            yield _Effect(command, context, act if is_acting else None, framed if is_framed else None)

    def _set_number(self, channel: str, tap: Tap, fields: dict[str, str]) -> None:
        self._shared.set_number(channel, tap, float(fields["value"]))
        self._settings[channel] = fields["value"]

    def _set_state(self, channel: str, state: str, _: dict[str, str]) -> None:
        self._shared.rig.channel(channel).write(state)

    def _marked(self, form: Form) -> str:
        """An identity that says what it is, so that no run against it can pass for a real one."""
        places = [place for place, field in enumerate(form.fields) if field.kind in ("any", "field", "changing")]
        if not places:
            advice = "put {any} in the reply of its definition's 'identify'"
            message = f"instrument '{self.instrument.name}' could not say that it is simulated"
            raise error(message, self.instrument.location, advice)
        sample = "measurand,SCPI instrument,0," if self.instrument.driver == "scpi" else form.fields[places[-1]].sample
        return _filled(form, {places[-1]: f"{sample} {SIMULATED} {self.instrument.identity}".strip()})

    def _said(self, text: str | None) -> Answer | None:
        return Answer(self.instrument, self._ended(text)) if text else None

    def _ended(self, text: str) -> bytes:
        return (text + self.dialect.receive_end).encode("latin-1", "replace")


def _filled(form: Form, texts: dict[int, str], value: str = "") -> str:
    places = itertools.count()

    def text_of(field: Field) -> str:
        text = texts.get(next(places), field.sample or {"number": "0", "word": "OK"}.get(field.kind, ""))
        return value if value and field.kind in ("value", "state") else text

    return form.fill(text_of)


def _sample(form: Form) -> str:
    return _filled(form, {})
