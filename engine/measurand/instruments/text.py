"""The driver of every instrument that talks in lines of text: `scpi`, and each definition."""

from __future__ import annotations

import math
import re
import time
from collections.abc import Callable, Iterable
from contextlib import suppress
from functools import partial

from measurand.diagnostics import listed
from measurand.instruments.conversation import Conversation
from measurand.instruments.device import excerpt, in_si, refuse_overload
from measurand.instruments.line import Line
from measurand.model.bindings import Command, Commands, Exchange, Instrument, Mode, Tap
from measurand.model.forms import NUMBER, numeral, shows
from measurand.model.rig import InstrumentFault

_POLL = 0.02
_PATIENCE = 0.5
"""Seconds for a doubtful instrument to confirm a safe state, during which the other outputs wait for theirs."""


class TextDevice:
    def __init__(self, instrument: Instrument, line: Line, is_paced: bool, taps: Iterable[Tap]) -> None:
        plain = (each.query for each in map(_exchange, taps) if each.query and not each.arm)
        self._talk = Conversation(instrument, line, is_paced, next(plain, None))
        self._line = line
        self._has_switched = False
        self._modes: dict[Command, str | None] = {}

    def identify(self) -> str:
        with self._talk.turn():
            return self._talk.identity

    def read(self, tap: Tap) -> float | str:
        exchange = _exchange(tap)
        self._check_mode(exchange.mode)
        with self._talk.turn():
            self._talk.carry_out(exchange.before)
            if exchange.ready is not None:
                self._await(exchange, exchange.ready)
            fields = self._ask(exchange.unit_query) if exchange.unit_query else {}
            assert exchange.query is not None
            fields |= self._ask(exchange.query, exchange.timeout)
            if exchange.arm:
                self._talk.check_error_queue(f"after '{exchange.query.send}'")
        return self._state(tap, fields["state"]) if tap.conversion is None else self._number(tap, fields)

    def write(self, tap: Tap, setting: float | str, is_safe: bool) -> None:
        exchange = _exchange(tap)
        commands, number = (exchange.writes[setting], 0.0) if isinstance(setting, str) else (exchange.write, setting)
        if is_safe:
            self._insist(commands, number, partial(self._set, tap, setting, commands, number))
            return
        self._check_mode(exchange.mode)
        with self._talk.turn():
            self._set(tap, setting, commands, number)

    def arm(self, tap: Tap) -> None:
        with self._talk.turn():
            self._talk.carry_out(_exchange(tap).arm)

    def switch(self, commands: Commands) -> None:
        with self._talk.turn():
            self._has_switched = True
            self._talk.carry_out(commands)

    def close(self) -> None:
        dialect = self._talk.instrument.dialect
        if self._has_switched and dialect and dialect.finish:
            self._has_switched = False
            self._insist(dialect.finish, 0.0, partial(self._talk.carry_out, dialect.finish))

    def _insist(self, commands: Commands, number: float, carry_out: Callable[[], None]) -> None:
        """Where the link is in doubt, the commands go first, and only then is the instrument asked to confirm."""
        with self._line.lock:
            is_doubtful = self._talk.is_doubtful
            if is_doubtful:
                self._talk.blurt(commands, number)
            try:
                with self._talk.turn(_PATIENCE if is_doubtful else math.inf):
                    carry_out()
            except InstrumentFault:
                # It stays a fault even if this gets through: a valve that shut late has spoilt the collection.
                if not is_doubtful:
                    self._talk.blurt(commands, number)
                raise

    def _ask(self, query: Command, timeout: float | None = None) -> dict[str, str]:
        reply = self._talk.ask(query, timeout)
        self._talk.refuse_errors(query, reply)
        return self._talk.fields(query, reply)

    def _check_mode(self, mode: Mode | None) -> None:
        """Refuses a channel whose number the instrument would take for another quantity."""
        if mode is None:
            return
        if mode.query not in self._modes:
            self._modes[mode.query] = self._ask_mode(mode.query)
        word = self._modes[mode.query]
        if word is not None and word not in mode.fitting:
            found = mode.meanings.get(word, f"the mode {excerpt(word)}")
            wanted = " or ".join(mode.meanings[each] for each in mode.fitting)
            advice = "change it on the instrument, or correct the channel's 'unit'"
            raise self._talk.fault(f"is set to {found}, but the channel needs {wanted}; {advice}")

    def _ask_mode(self, query: Command) -> str | None:
        """None if the instrument does not say, as one with older firmware may not."""
        with self._talk.turn(), suppress(InstrumentFault):
            return self._ask(query)["state"].strip()
        return None

    def _await(self, exchange: Exchange, ready: Command) -> None:
        """A fetch would block the instrument until the stop edge, so it is asked whether it has finished."""
        limit = exchange.timeout or self._talk.instrument.timeout
        deadline = time.monotonic() + limit
        while reply := self._talk.ask(ready):
            if all(form.match(reply) is None for form in exchange.busy):
                self._talk.fields(ready, reply)
                return
            if time.monotonic() >= deadline:
                raise self._talk.fault(f"is still measuring after {limit:g} s: has its stop edge come?")
            time.sleep(_POLL)

    def _set(self, tap: Tap, setting: float | str, commands: Commands, number: float) -> None:
        exchange = _exchange(tap)
        self._talk.carry_out(commands, number)
        if isinstance(setting, str) and exchange.excuses:
            # Setting one state ends what any other state of this output excused.
            self._talk.excused.difference_update(*exchange.excuses.values())
            self._talk.excused.update(exchange.excuses[setting])
        if not exchange.is_confirmed or exchange.query is None:
            return
        self._talk.carry_out(exchange.before)
        fields = self._talk.fields(exchange.query, self._talk.ask(exchange.query, exchange.timeout))
        if isinstance(setting, str):
            if (state := self._state(tap, fields["state"])) != setting:
                raise self._talk.fault(f"was set to {setting}, but is {state}")
        elif not shows(fields["value"], number, 1.0) and not self._is_shown_elsewhere(exchange, number):
            raise self._talk.fault(f"was set to {numeral(number)}, but shows {fields['value']}")

    def _is_shown_elsewhere(self, exchange: Exchange, number: float) -> bool:
        with suppress(InstrumentFault):
            return any(shows(self._ask(query)["value"], number, 1.0) for query in exchange.other_confirmations)
        return False

    def _state(self, tap: Tap, answer: str) -> str:
        answer = answer.strip().strip("\"'")
        for state, word in tap.states.items():
            is_number = re.fullmatch(NUMBER, answer) and re.fullmatch(NUMBER, word)
            if float(answer) == float(word) if is_number else answer.casefold() == word.casefold():
                return state
        known = listed(tap.states.values())
        raise self._talk.fault(f"answered {excerpt(answer)}, which is none of {known}; 'states' says what each means")

    def _number(self, tap: Tap, fields: dict[str, str]) -> float:
        assert tap.conversion is not None
        number, units = float(fields["value"]), tap.conversion.units
        refuse_overload(self._talk.instrument, number)
        if "unit" not in fields:
            return in_si(tap, number)
        with suppress(KeyError):
            return units[fields["unit"]].to_si(number)
        raise self._talk.fault(f"is set to the unit {excerpt(fields['unit'])}, and not to one of {listed(units, 12)}")


def _exchange(tap: Tap) -> Exchange:
    assert isinstance(tap.access, Exchange)
    return tap.access
