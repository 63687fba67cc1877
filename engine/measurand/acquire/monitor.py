"""Reads a rig's channels, and checks its interlocks whenever there is time to spare."""

from __future__ import annotations

import math

from measurand.acquire.feed import Feed
from measurand.acquire.interlocks import Interlocks
from measurand.acquire.pacing import REAL_INTERVAL
from measurand.acquire.state import Look, State
from measurand.acquire.surroundings import Surroundings
from measurand.model import procedure as p
from measurand.model.limits import OVERLOAD
from measurand.model.record import RunStopped
from measurand.model.rig import ChannelDeclaration, InstrumentFault

_OVERDUE = 2.0
"""Seconds after which the interlocks are checked even if that makes a wait late."""


class Monitor:
    def __init__(self, state: State, interlocks: Interlocks, around: Surroundings, feed: Feed) -> None:
        self._state = state
        self._around = around
        self._feed = feed
        self._clock = around.rig.clock
        self._started_at = self._checked_at = 0.0
        self._check_duration = 0.0
        self._is_checking = False
        self.interlocks = interlocks
        self.moved_at = 0.0
        """When an output was last set, by the rig's clock."""
        self.margins: list[float] = []
        """How far each comparison in the interlocks was from its threshold, at the last check."""
        self.brief_waits = 0.0
        """The seconds spent in brief waits since the last check."""

    def start_clock(self) -> None:
        self._started_at = self.moved_at = self._checked_at = self._clock.now()

    @property
    def elapsed(self) -> float:
        return self._clock.now() - self._started_at

    def note(self, kind: str, **body: object) -> None:
        """Add an entry to the run's record, with the time."""
        self._around.journal.note(kind, {"t": self.elapsed, **body})

    def read(self, channel: str) -> float:
        """One value in SI, or the position of a state. An overload or a value out of range stops the run."""
        reply = self._around.signals.interruptibly(self._around.rig.channel(channel).read)
        if not _is_valid(reply, self._state.channels[channel]):
            raise InstrumentFault(f"channel '{channel}' gave {reply!r}, which is no reading")
        number = self._state.number(channel, reply)
        if refusal := self._state.outside_range(channel, number):
            raise RunStopped(refusal)
        self._feed.channel(self.elapsed, channel, number)
        return number

    def snapshot(self) -> Look:
        """Reads each channel when it is first asked for, and gives the same value from then on."""
        values: dict[str, float] = {}

        def look(supplied: p.Argument) -> float:
            if supplied.kind == "clock":
                return self.elapsed
            if supplied.name not in values:
                values[supplied.name] = self.read(supplied.name)
            return values[supplied.name]

        return look

    def check_interlocks(self, look: Look | None = None) -> None:
        began, self._is_checking = self._clock.now(), True
        try:
            self.margins = self.interlocks.check(look or self.snapshot())
        finally:
            self._is_checking = False
        self._checked_at = self._clock.now()
        self._check_duration = self._checked_at - began
        self.brief_waits = 0.0

    def check_if_due(self, spare_time: float = math.inf, look: Look | None = None) -> None:
        """Check the interlocks if they are due and that fits in the `spare_time`, or else if they are overdue."""
        # A check may itself wait for the operator to type a reading, and must not start another meanwhile.
        if not self.interlocks.need_monitoring or self._is_checking:
            return
        age = self._clock.now() - self._checked_at
        is_due = self._around.is_virtual or age >= REAL_INTERVAL / 2
        has_time = spare_time > self._check_duration
        if (is_due and has_time) or age > _OVERDUE:
            self.check_interlocks(look)


def _is_valid(reply: float | str, channel: ChannelDeclaration) -> bool:
    if channel.states:
        return reply in channel.states
    # NaN fails the comparison too.
    return not isinstance(reply, str) and abs(reply) < OVERLOAD
