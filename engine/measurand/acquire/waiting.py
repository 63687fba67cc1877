"""Waits for a time, a condition, a steady value or the operator. The interlocks are monitored throughout."""

from __future__ import annotations

import math
import threading
from collections import deque
from collections.abc import Callable
from concurrent.futures import Future

from measurand.acquire.feed import Feed
from measurand.acquire.interlocks import inputs_of
from measurand.acquire.monitor import Monitor
from measurand.acquire.pacing import REAL_INTERVAL, Pace
from measurand.acquire.state import State
from measurand.acquire.surroundings import Surroundings
from measurand.model import procedure as p
from measurand.model.record import RunStopped

_BRIEF = 0.25
"""Seconds. A shorter wait may be part of a timed sequence, which neither a slow instrument nor the disk may stretch."""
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
        monitor, is_virtual = self._monitor, self._around.is_virtual
        if is_virtual and seconds > _LONGEST_VIRTUAL_WAIT:
            raise RunStopped(f"a wait of {seconds:.6g} s is past the limit of 30 days on a simulated rig")
        end, pace = self._clock.now() + seconds, Pace(is_virtual)
        is_brief = seconds < _BRIEF
        if is_brief:
            monitor.brief_waits += seconds
        # Virtual time can pass in one jump if there is nothing to check on the way.
        can_jump = is_virtual and (is_brief or not monitor.interlocks.need_monitoring)
        while True:
            # One brief wait goes unchecked, but a chain of them does not.
            if not is_brief or monitor.brief_waits > 2 * _BRIEF:
                monitor.check_if_due(spare_time=end - self._clock.now())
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
        # The latest unbroken stretch of values whose spread is within the limit.
        times, values = deque[float](), deque[float]()

        def is_stable(value: float) -> bool:
            times.append(self._clock.now())
            values.append(value)
            while len(values) > 1 and max(values) - min(values) > within * (1 + 1e-12):
                times.popleft()
                values.popleft()
            return len(values) > 1 and _has_come(times[0] + span, times[-1])

        # Stability is judged on about ten values or more, unless the step says how often to read.
        if timed_out := self._poll(term, is_stable, timeout, every, longest_interval=max(span / 10, 0.001)):
            raise RunStopped(f"the wait for {term.text} to settle {timed_out}")

    def for_answer(self, question: str) -> str:
        """Ask the operator. The answer is awaited on another thread, so that this one can check the interlocks."""
        answer: Future[str] = Future()

        def listen() -> None:
            try:
                answer.set_result(self._around.ask(question))
            except Exception as failure:
                answer.set_exception(failure)

        if not self.is_making_safe:
            self._around.journal.commit()
        listener = threading.Thread(target=listen, daemon=True)
        listener.start()
        while not answer.done():
            if not self.is_making_safe:
                self._monitor.check_if_due()
                self._around.signals.check()
            elif self._around.signals.received:
                # The operator may have left. The output is reported as not safe, and the others are seen to.
                raise EOFError
            listener.join(REAL_INTERVAL / 2)
        return answer.result()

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
        end, pace = None, Pace(self._around.is_virtual)
        while True:
            look, asked_at = monitor.snapshot(), self._clock.now()
            arguments = state.arguments(term, look)
            has_ended = is_done(state.computed(term, arguments))
            for channel in inputs_of(term):
                monitor.interlocks.check_reading(channel, look)
            # Once the wait has ended the next step is due at once, so only an overdue check may delay it.
            monitor.check_if_due(0.0 if has_ended else math.inf, look)
            now = self._clock.now()
            if has_ended:
                monitor.note("waited", values={a.name: x for a, x in zip(term.arguments, arguments, strict=True)})
                return ""
            if end is None:
                # The time-out counts from the first value, so that one as long as the step's 'for' can be met.
                end = now + timeout
            if _has_come(end, asked_at):
                return f"timed out after {timeout:g} s{state.quote(term, arguments)}"
            left = max(0.0, end - now)
            if every and every >= _BRIEF:
                self.for_time(min(every, left))
                continue
            margins = [*(state.function(margin)(*arguments)[0] for margin in term.margins), *monitor.margins]
            interval = every or min(pace.interval(now, now - monitor.moved_at, margins), longest_interval)
            self._sleep(min(interval, left), left, is_timeout=True)

    def _sleep(self, seconds: float, left: float, is_timeout: bool) -> None:
        has_time_for_the_disk = left > _BRIEF and not self._around.is_virtual
        if has_time_for_the_disk:
            self._around.journal.commit()
        self._feed.waiting(left, is_timeout)
        self._around.signals.interruptibly(self._clock.sleep, seconds)


def _has_come(moment: float, now: float) -> bool:
    """Whether the clock has reached the moment, with room for the rounding of a sum of sleeps."""
    return moment - now <= max(1e-9, 4 * math.ulp(now))
