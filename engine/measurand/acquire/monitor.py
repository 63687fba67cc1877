"""Reads a rig's channels, checks its interlocks, and takes the samples of polled captures as they fall due."""

from __future__ import annotations

import math

from measurand.acquire.feed import Feed
from measurand.acquire.interlocks import Interlocks
from measurand.acquire.pacing import REAL_INTERVAL
from measurand.acquire.polling import Poll, Timed
from measurand.acquire.state import Look, State
from measurand.acquire.surroundings import Surroundings
from measurand.model import procedure as p
from measurand.model.limits import OVERLOAD
from measurand.model.record import RunStopped
from measurand.model.rig import InstrumentFault

_VIRTUAL_PATIENCE = 2.0
"""Seconds after which a simulated rig's interlocks are checked even if that makes a wait late."""


class _Abandoned(BaseException):
    """Carries an interlock's trip out through a driver, which would take an `Exception` for its own fault."""

    def __init__(self, cause: Exception) -> None:
        self.cause = cause


class Monitor:
    def __init__(self, state: State, interlocks: Interlocks, around: Surroundings, feed: Feed) -> None:
        self._state = state
        self._around = around
        self._feed = feed
        self._clock = around.rig.clock
        self._started_at = self._checked_at = 0.0
        self._check_duration = 0.0
        self._is_checking = False
        self._is_polling = False
        self._is_awaiting_apart = False
        """Whether a reply is awaited on a link that no interlock needs, so that they can be checked meanwhile."""
        self.polls: list[Poll] = []
        """The polled parts of the captures that are under way."""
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
        """One value in SI, or the position of a state. One overloaded or out of the channel's range stops the run."""
        number = self._number(channel, self._reply(channel))
        if refusal := self._state.outside_range(channel, number):
            raise RunStopped(refusal)
        if self._feed.is_watched:
            self._feed.channel(self.elapsed, channel, number)
        return number

    def _number(self, channel: str, reply: float | str) -> float:
        if states := self._state.channels[channel].states:
            if reply in states:
                return float(states.index(reply))
        elif not isinstance(reply, str) and abs(reply) < OVERLOAD:  # NaN fails the comparison too.
            return reply
        raise InstrumentFault(f"channel '{channel}' gave {reply!r}, which is no reading")

    def _reply(self, channel: str) -> float | str:
        former, self._is_awaiting_apart = self._is_awaiting_apart, channel in self._around.apart
        try:
            return self._around.signals.interruptibly(self._around.rig.channel(channel).read)
        except _Abandoned as abandoned:
            raise abandoned.cause from None
        finally:
            self._is_awaiting_apart = former

    def while_awaiting_reply(self) -> None:
        """A driver calls this again and again, so that a balance that takes long to settle holds up no interlock."""
        if self._is_awaiting_apart:
            try:
                self.check_if_due(spare_time=0.0)
            except Exception as failure:
                raise _Abandoned(failure) from None

    def snapshot(self) -> Look:
        """Reads each channel when it is first asked for, and gives the same value from then on."""
        values: dict[str, float] = {}

        def look(supplied: p.Argument) -> float:
            if supplied.kind == "clock":
                return self.elapsed
            if supplied.name not in values:
                value = values[supplied.name] = self.read(supplied.name)
                self._state.sensors.note(supplied.name, value)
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

    def check_sample(self, channel: str, value: float) -> None:
        """Check the interlocks whose only input is this channel, on a value that has just been read."""
        self.interlocks.check_reading(channel, lambda supplied: self.elapsed if supplied.kind == "clock" else value)

    def check_if_due(
        self, spare_time: float = math.inf, look: Look | None = None, patience: float = REAL_INTERVAL
    ) -> None:
        """Check the interlocks if they are due and that fits in the `spare_time`, or else if they are overdue.

        On a real rig they are overdue once they have waited for `patience` seconds.
        """
        # A check may itself wait for the operator to type a reading, and must not start another meanwhile.
        if not self.interlocks.need_monitoring or self._is_checking:
            return
        age = self._clock.now() - self._checked_at
        is_due = self._around.is_virtual or age >= REAL_INTERVAL / 2
        has_time = spare_time > self._check_duration
        is_overdue = age > (_VIRTUAL_PATIENCE if self._around.is_virtual else patience)
        if (is_due and has_time) or is_overdue:
            self.check_interlocks(look)

    @property
    def next_poll(self) -> float:
        """When the next sample of a polled capture is due, by the rig's clock."""
        return min(poll.due for poll in self.polls) if self.polls else math.inf

    def poll_if_due(self) -> None:
        # A sample may itself be typed by the operator, and must not ask for another meanwhile.
        if not self.polls or self._is_polling or self._is_checking:
            return
        self._is_polling = True
        try:
            for poll in self.polls:
                if poll.due <= (now := self._clock.now()) + 1e-9:
                    poll.take(self._timed_sample, now)
        finally:
            self._is_polling = False

    def _timed_sample(self, channel: str) -> Timed:
        self.check_if_due(spare_time=0.0)
        asked_at, value = self._clock.now(), self.read(channel)
        answered_at = self._clock.now()
        self.check_sample(channel, value)
        # An instrument measures at some moment between the query and the reply; an operator, just before typing.
        return answered_at if channel in self._around.by_hand else (asked_at + answered_at) / 2, value
