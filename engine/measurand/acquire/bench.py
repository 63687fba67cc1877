"""Steps carried out on a rig. Each value that is read or set goes into the run's record."""

from __future__ import annotations

import math
from collections.abc import Callable
from contextlib import ExitStack, suppress

from measurand.acquire.feed import Feed
from measurand.acquire.monitor import Monitor
from measurand.acquire.pacing import REAL_INTERVAL
from measurand.acquire.polling import Poll
from measurand.acquire.state import State
from measurand.acquire.surroundings import Surroundings
from measurand.acquire.waiting import LONGEST_SEQUENCE, Waits
from measurand.diagnostics import Diagnostic, warning
from measurand.model import procedure as p
from measurand.model.record import RunStopped
from measurand.model.rig import ChannelDeclaration, Waveforms
from measurand.units import si_unit


def si_text(channel: ChannelDeclaration) -> str:
    """The unit in which the record holds a channel's values."""
    return "state" if channel.unit is None else si_unit(channel.unit.dimension).text


class LiveBench:
    """The `Bench` of a run, on a real or a simulated rig."""

    def __init__(self, state: State, monitor: Monitor, waits: Waits, around: Surroundings, feed: Feed) -> None:
        self._state = state
        self._monitor = monitor
        self._waits = waits
        self._around = around
        self._feed = feed
        self._clock = around.rig.clock
        self._takes = 0
        self.warnings: list[Diagnostic] = []
        self.in_doubt: set[str] = set()
        """Outputs whose last write failed, so that their state is not known."""

    def begin(self, step: p.Step, passes: str) -> None:
        self._around.signals.check()
        if not self._around.is_virtual:
            self._look_between_steps(step.action)
        label = f"{step.label} ({passes})" if passes else step.label
        self._monitor.note("step", label=label)
        self._feed.step(self._monitor.elapsed, step, label)

    def _look_between_steps(self, next_action: p.Action) -> None:
        may_be_timed = isinstance(next_action, p.Set | p.Trigger | p.Wait)
        if may_be_timed:
            self._monitor.check_if_due(spare_time=0.0, patience=LONGEST_SEQUENCE)
        else:
            self._monitor.check_if_due(spare_time=0.0)
            self._monitor.poll_if_due()

    def look(self, supplied: p.Argument) -> float:
        if supplied.kind != "clock":
            return self.take("", supplied.name, 1, 0.0)[0]
        self._takes += 1
        elapsed = self._monitor.elapsed
        self._monitor.note("sample", take=self._takes, name="", channel="", value=elapsed, unit="s")
        return elapsed

    def take(self, name: str, channel: str, count: int, every: float) -> list[float]:
        self._takes += 1
        samples: list[float] = []
        began, unit = self._clock.now(), si_text(self._state.channels[channel])
        for index in range(count):
            if index:
                self._monitor.check_if_due(spare_time=0.0)
                # Each sample is timed from the first, so that slow replies do not add up.
                self._waits.between_looks(max(0.0, began + index * every - self._clock.now()))
            samples.append(self._monitor.read(channel))
            self._monitor.note("sample", take=self._takes, name=name, channel=channel, value=samples[-1], unit=unit)
            self._around.journal.commit()
            self._monitor.check_sample(channel, samples[-1])
            self._state.sensors.hold(channel, samples[-1], name)
        return samples

    def given(self, target: p.Target, value: float) -> None:
        kind = "variable" if target.quantity is None else "reading"
        self._monitor.note(kind, name=target.name, value=target.unit.from_si(value), unit=target.unit.text, si=value)
        if kind == "reading":
            self._around.journal.commit()

    def set(self, channel: str, value: float | str) -> None:
        self._monitor.interlocks.check_ahead(channel, value, self._monitor.snapshot())
        self._around.signals.check()
        self.in_doubt.add(channel)
        self._around.rig.channel(channel).write(value)
        self.in_doubt.remove(channel)
        self._monitor.moved_at = self._clock.now()
        self._monitor.note("set", channel=channel, value=value, unit=si_text(self._state.channels[channel]))
        self._feed.channel(self._monitor.elapsed, channel, value)

    def arm(self, channel: str) -> None:
        self._around.rig.channel(channel).arm()

    def next_pass(self) -> None:
        self._monitor.check_if_due(spare_time=0.0)

    def wait(self, seconds: float) -> None:
        self._waits.for_time(seconds)

    def wait_until(self, condition: p.Term, timeout: float, every: float | None) -> None:
        self._waits.until(condition, timeout, every)

    def wait_stable(self, term: p.Term, within: float, span: float, timeout: float, every: float | None) -> None:
        self._waits.until_stable(term, within, span, timeout, every)

    def capture(
        self, action: p.CaptureWaveforms, rate: float, duration: float, during: Callable[[], None]
    ) -> Waveforms:
        polled = [name for name in action.channels if name in self._around.polled]
        poll = Poll(polled, rate, round(rate * duration), self._clock.now()) if polled else None
        clocked = [name for name in action.channels if name not in polled]
        with ExitStack() as stack:
            if poll is not None:
                self._monitor.polls.append(poll)
                stack.callback(self._monitor.polls.remove, poll)
                self._monitor.poll_if_due()
                poll.origin = poll.rounds[0][-1][0]
            faster, asked = self._oversampling(rate), self._clock.now()
            capture = self._around.rig.capture(clocked, faster * rate, duration) if clocked else None
            began, now = self._monitor.elapsed, self._clock.now()
            if poll is not None and capture is not None:
                poll.origin = now
                self._flag_skew(action, now - asked, rate)
            try:
                during()
                self._waits.between_looks(max(0.0, now + duration - self._clock.now()))
                sampled = self._waits.for_work(capture.finish) if capture else None
            except BaseException:
                if capture is not None:
                    with suppress(Exception):
                        capture.abandon()
                raise
        if sampled is not None and faster > 1:
            kept = {name: each[::faster][: round(rate * duration)] for name, each in sampled.samples.items()}
            sampled = Waveforms(sampled.rate / faster, kept)
        waveforms = sampled if poll is None else self._with_polled(action, poll, sampled)
        assert waveforms is not None
        units = {name: si_text(self._state.channels[name]) for name in action.channels}
        self._around.journal.note_waveforms(action.name, waveforms, units)
        self._around.journal.commit()
        self._feed.capture(began, action.name, waveforms)
        return waveforms

    def _flag_skew(self, action: p.CaptureWaveforms, starting: float, rate: float) -> None:
        """Warn if the sample clock took so long `starting` that polled and clocked times may not line up."""
        if starting > 1 / rate and not self._around.is_virtual:
            message = (
                f"in capture '{action.name}' the times of the polled channels may be {1000 * starting:.0f} ms off "
                "those of the clocked ones, which is more than a sample"
            )
            self.warnings.append(warning(message, action.rate.location, "take a time and its value from one kind"))

    def _oversampling(self, rate: float) -> int:
        """How many times faster than asked a sample clock must run.

        An interlock that reads a channel of the capture gets the next sample, and must not wait long for it.
        """
        if self._around.is_virtual or not self._monitor.interlocks.need_monitoring:
            return 1
        return math.ceil(1 / (rate * REAL_INTERVAL))

    def _with_polled(self, action: p.CaptureWaveforms, poll: Poll, clocked: Waveforms | None) -> Waveforms:
        shortfall = poll.shortfall(action.name)
        if len(poll.rounds) < 2:
            raise RunStopped(f"{shortfall}, and needs two or more")
        if shortfall:
            advice = "its instruments cannot keep up; each sample has its own time, so only detail is lost"
            self.warnings.append(warning(shortfall, action.rate.location, advice))
        return self._waits.for_work(lambda: poll.waveforms(clocked))

    def prompt(self, text: str) -> None:
        if not self._around.is_virtual:
            try:
                self._waits.for_answer(f"{text} [Enter] ")
            except EOFError:
                raise RunStopped("the step needs an operator, and there is no input") from None
        self._monitor.note("prompt", text=text)
