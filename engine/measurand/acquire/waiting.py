"""Waits for a time, a condition, a steady value or the operator. The interlocks are monitored throughout."""

from __future__ import annotations

import math
import threading
from collections.abc import Callable
from concurrent.futures import Future
from typing import TypeVar

from measurand.acquire.feed import Feed
from measurand.acquire.interlocks import inputs_of
from measurand.acquire.monitor import Monitor
from measurand.acquire.pacing import REAL_INTERVAL, Pace
from measurand.acquire.state import State
from measurand.acquire.steadiness import SteadyStretch
from measurand.acquire.surroundings import Surroundings
from measurand.model import procedure as p
from measurand.model.record import RunStopped

T = TypeVar("T")

_BRIEF = 0.25
"""Seconds. A shorter wait may be part of a timed sequence, which a slow instrument must not stretch."""
LONGEST_SEQUENCE = REAL_INTERVAL + _BRIEF
"""Seconds for which a sequence of settings and brief waits may put off the interlocks of a real rig."""
_LONGEST_VIRTUAL_WAIT = 30 * 86400.0


class Waits:
    def __init__(self, state: State, monitor: Monitor, around: Surroundings, feed: Feed) -> None:
        self._state = state
        self._monitor = monitor
        self._around = around
        self._feed = feed
        self._clock = around.rig.clock
        self.is_making_safe = False
        """The outputs are being made safe, which neither an interlock nor a request to stop may cut short."""

    def for_time(self, seconds: float) -> None:
        self._for_time(seconds, is_brief=seconds < _BRIEF)

    def between_looks(self, seconds: float) -> None:
        """A wait whose end moves nothing, so that on a real rig the interlocks come first however brief it is."""
        self._for_time(seconds, is_brief=self._around.is_virtual and seconds < _BRIEF)

    def _for_time(self, seconds: float, is_brief: bool) -> None:
        monitor, is_virtual = self._monitor, self._around.is_virtual
        if is_virtual and seconds > _LONGEST_VIRTUAL_WAIT:
            raise RunStopped(f"a wait of {seconds:.6g} s is past the limit of 30 days on a simulated rig")
        end, pace = self._clock.now() + seconds, Pace(is_virtual)
        if is_brief:
            monitor.brief_waits += seconds
        # Virtual time can pass in one jump if there is nothing to check on the way.
        can_jump = is_virtual and (is_brief or not monitor.interlocks.need_monitoring)
        while True:
            # One brief wait goes unchecked, but a chain of them does not.
            if not is_brief or (is_virtual and monitor.brief_waits > 2 * _BRIEF):
                monitor.check_if_due(spare_time=end - self._clock.now())
            elif not is_virtual and (left := end - self._clock.now()) > 0:
                monitor.check_if_due(spare_time=0.0, patience=LONGEST_SEQUENCE - left)
            monitor.poll_if_due()
            now = self._clock.now()
            if _has_come(end, now):
                return
            interval = math.inf if can_jump else pace.interval(now, now - monitor.moved_at, monitor.margins)
            self._sleep(min(interval, end - now), left=end - now, is_timeout=False)

    def until(self, condition: p.Term, timeout: float, every: float | None) -> None:
        if timed_out := self._poll(condition, bool, timeout, every, longest_interval=math.inf):
            raise RunStopped(f"the wait until {condition.text} {timed_out}")

    def until_stable(self, term: p.Term, within: float, span: float, timeout: float, every: float | None) -> None:
        """Until the term's values have kept a spread of at most `within` for `span` seconds."""
        stretch = SteadyStretch(within)

        def is_stable(value: float) -> bool:
            now = self._clock.now()
            began = stretch.add(now, value)
            return began is not None and _has_come(began + span, now)

        # Stability is judged on about ten values or more, unless the step says how often to read.
        if timed_out := self._poll(term, is_stable, timeout, every, longest_interval=max(span / 10, 0.001)):
            raise RunStopped(f"the wait for {term.text} to settle {timed_out}")

    def for_answer(self, question: str) -> str:
        """Ask the operator."""
        if not self.is_making_safe:
            self._around.journal.commit()
        return self._on_another_thread(lambda: self._around.ask(question))

    def for_work(self, work: Callable[[], T]) -> T:
        """Do something that may take long, such as fetching a waveform or fitting a line to it."""
        if self._around.is_virtual or not (self._monitor.interlocks.need_monitoring or self._monitor.polls):
            return self._around.signals.interruptibly(work)
        return self._on_another_thread(work)

    def _on_another_thread(self, work: Callable[[], T]) -> T:
        """This thread checks the interlocks meanwhile."""
        outcome: Future[T] = Future()

        def carry_out() -> None:
            try:
                outcome.set_result(work())
            except BaseException as failure:
                outcome.set_exception(failure)

        worker = threading.Thread(target=carry_out, daemon=True)
        worker.start()
        # Work that ends at once is not held up by a look.
        worker.join(REAL_INTERVAL / 10)
        while not outcome.done():
            if not self.is_making_safe:
                self._monitor.check_if_due()
                self._monitor.poll_if_due()
                self._around.journal.commit()
                self._around.signals.check()
            elif self._around.signals.received:
                # The operator may have left. The output is reported as not safe, and the others are seen to.
                raise EOFError
            until_poll = self._monitor.next_poll - self._clock.now()
            worker.join(min(REAL_INTERVAL / 2, max(until_poll, 0.001)))
        return outcome.result()

    def _poll(
        self,
        term: p.Term,
        is_done: Callable[[float], bool],
        timeout: float,
        every: float | None,
        longest_interval: float,
    ) -> str:
        """Evaluate the term until its value `is_done`. Returns an empty text then, or else words for the time-out."""
        monitor, state = self._monitor, self._state
        if self._around.is_virtual:
            timeout = min(timeout, _LONGEST_VIRTUAL_WAIT)
        end, pace, inputs = None, Pace(self._around.is_virtual), inputs_of(term)
        while True:
            look, asked_at = monitor.snapshot(), self._clock.now()
            arguments = state.arguments(term, look)
            has_ended = is_done(state.computed(term, arguments))
            for channel in inputs:
                monitor.interlocks.check_reading(channel, look)
            # Once the wait has ended the next step is due at once, so only an overdue check may delay it.
            monitor.check_if_due(0.0 if has_ended else math.inf, look, LONGEST_SEQUENCE)
            if not has_ended:
                monitor.poll_if_due()
            now = self._clock.now()
            if has_ended:
                for supplied, sample in zip(term.arguments, arguments, strict=True):
                    if supplied.kind == "input":
                        state.sensors.hold(supplied.name, sample)
                monitor.note("waited", values={a.name: x for a, x in zip(term.arguments, arguments, strict=True)})
                return ""
            if end is None:
                # The time-out counts from the first value, so that one as long as the step's 'for' can be met.
                end = now + timeout
            if _has_come(end, asked_at):
                return f"timed out after {timeout:g} s{state.quote(term, arguments)}"
            left = max(0.0, end - now)
            if every and every >= (_BRIEF if self._around.is_virtual else REAL_INTERVAL):
                self.between_looks(min(every, left))
                continue
            margins = state.margins(term, arguments) + monitor.margins
            interval = every or min(pace.interval(now, now - monitor.moved_at, margins), longest_interval)
            self._sleep(min(interval, left), left, is_timeout=True)

    def _sleep(self, seconds: float, left: float, is_timeout: bool) -> None:
        if self._monitor.polls:
            seconds = min(seconds, max(0.0, self._monitor.next_poll - self._clock.now()))
        if not self._around.is_virtual:
            self._around.journal.commit()
        self._feed.waiting(left, is_timeout)
        self._around.signals.interruptibly(self._clock.sleep, seconds)


def _has_come(moment: float, now: float) -> bool:
    """Whether the clock has reached the moment, with room for the rounding of a sum of sleeps."""
    return moment - now <= max(1e-9, 4 * math.ulp(now))
