"""The interlocks of a procedure, and the order in which they let outputs be made safe."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Mapping, Sequence
from itertools import islice, product

from measurand.acquire.state import Look, State
from measurand.model.procedure import Interlock, Term
from measurand.model.record import RunStopped

_MOST_COMBINATIONS = 256


def inputs_of(term: Term) -> set[str]:
    return {supplied.name for supplied in term.arguments if supplied.kind == "input"}


def _rests_on_outputs(term: Term) -> bool:
    return not term.follows and all(supplied.kind == "output" for supplied in term.arguments)


class Interlocks:
    def __init__(self, interlocks: Sequence[Interlock], state: State) -> None:
        self._all = interlocks
        self._state = state
        self.need_monitoring = any(a.kind in ("input", "clock") for each in interlocks for a in each.when.arguments)
        """Whether one can trip while no output is being set."""
        self.has_tripped = False
        self._cleared_outputs: dict[str, float | str] = {}
        self._cleared: dict[int, list[float]] = {}
        """The margins, by position, of those that rest on outputs alone and did not trip at `_cleared_outputs`."""
        self._on_outputs = {position for position, each in enumerate(interlocks) if _rests_on_outputs(each.when)}
        self._on_one_input = {
            name: [each for each in interlocks if inputs_of(each.when) == {name}] for name in state.channels
        }
        # Compiled now, so that no step pays for it and the clean-up cannot fail for it.
        self._functions = {each: state.function(each.when) for each in interlocks}

    def check(self, look: Look) -> list[float]:
        """Raises `RunStopped` if one trips. Returns how far each of their comparisons is from its threshold."""
        if self._state.outputs != self._cleared_outputs:
            self._cleared_outputs, self._cleared = self._state.outputs.copy(), {}
        margins = []
        for position, interlock in enumerate(self._all):
            if position in self._cleared:
                margins += self._cleared[position]
                continue
            own = self._state.margins(interlock.when, self._test(interlock, look, "interlock"))
            if position in self._on_outputs:
                self._cleared[position] = own
            margins += own
        return margins

    def check_reading(self, channel: str, look: Look) -> None:
        """Check the interlocks whose only input is this channel, which costs no further read."""
        for interlock in self._on_one_input[channel]:
            self._test(interlock, look, "interlock")

    def check_ahead(self, channel: str, value: float | str, look: Look) -> None:
        """Raises `RunStopped` if setting this output would trip an interlock."""
        outputs = self._state.outputs
        if self._state.channels[channel].safe is None:
            # With no safe state it is an input to the interlocks, which learn of the setting from its instrument.
            return
        former, outputs[channel] = outputs[channel], value
        try:
            for interlock in self._all:
                if any(a.kind == "output" and a.name == channel for a in interlock.when.arguments):
                    self._test(interlock, look, f"'{channel}' was not set, since that would trip an interlock")
        finally:
            outputs[channel] = former

    def _test(self, interlock: Interlock, look: Look, heading: str) -> list[float]:
        arguments = self._state.arguments(interlock.when, look)
        if self._state.computed(interlock.when, arguments):
            self.has_tripped = True
            cause = f"{interlock.when.text}{self._state.quote(interlock.when, arguments)}"
            raise RunStopped(": ".join(filter(None, (heading, interlock.reason, cause))))
        return arguments

    def could_trip(self, channel: str, known: Mapping[str, float | str]) -> bool:
        """Whether making this output safe now could trip an interlock that reads only outputs.

        An output that is not `known` may be in any of its states, or at either end of its range.
        """
        for interlock, function in self._functions.items():
            names = [supplied.name for supplied in interlock.when.arguments if supplied.kind == "output"]
            reads_only_outputs = len(names) == len(interlock.when.arguments)
            if channel in names and reads_only_outputs:
                choices = product(*(self._choices(name, name == channel, known) for name in names))
                if any(function(*arguments)[0] for arguments in islice(choices, _MOST_COMBINATIONS)):
                    return True
        return False

    def _choices(self, name: str, is_safe: bool, known: Mapping[str, float | str]) -> Collection[float]:
        declared = self._state.channels[name]
        values: Iterable[float | str | None]
        if is_safe:
            values = (declared.safe,)
        elif name in known:
            values = (known[name],)
        else:
            values = declared.states or declared.range or (-1e30, 1e30)
        return [self._state.number(name, value) for value in values if value is not None]
