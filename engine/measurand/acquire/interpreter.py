"""What each step means. A run and its replay share this, and differ only in their `Bench`."""

from __future__ import annotations

import math
from collections import defaultdict, deque
from collections.abc import Callable, Sequence
from typing import NamedTuple, Protocol

from measurand.acquire.state import State
from measurand.model import procedure as p
from measurand.model.record import RunStopped
from measurand.model.rig import Waveforms
from measurand.model.unit import quoted

_MOST_SAMPLES = 50_000_000
_FASTEST = 0.001
"""The fewest seconds between the looks of a wait. With fewer, a virtual clock would all but stand still."""


class Bench(Protocol):
    """Where values come from and commands go."""

    def begin(self, step: p.Step, passes: str) -> None:
        """A step starts. `passes` says which pass of each enclosing `repeat` this is."""

    def look(self, supplied: p.Argument) -> float:
        """The present value of a channel, or the elapsed time, for an expression."""

    def take(self, name: str, channel: str, count: int, every: float) -> Sequence[float]:
        """`count` samples of a channel, `every` seconds apart, for the reading or variable `name`."""

    def set(self, channel: str, value: float | str) -> None: ...

    def arm(self, channel: str) -> None: ...

    def wait(self, seconds: float) -> None: ...

    def wait_until(self, condition: p.Term, timeout: float, every: float | None) -> None: ...

    def wait_stable(self, term: p.Term, within: float, span: float, timeout: float, every: float | None) -> None: ...

    def capture(
        self, action: p.CaptureWaveforms, rate: float, duration: float, during: Callable[[], None]
    ) -> Waveforms: ...

    def prompt(self, text: str) -> None: ...

    def next_pass(self) -> None:
        """A pass of a `repeat` starts."""

    def given(self, target: p.Target, value: float) -> None:
        """A reading or a variable has been given its value."""


class Yield(NamedTuple):
    """All that one `once` step gave."""

    values: dict[p.Target, float]
    captures: dict[str, Waveforms]
    outputs: dict[str, float | str]
    """Those that it set and that have no safe state, so that they stay as they are from run to run."""


class Interpreter:
    """Carries out steps. Given what an `earlier` run's `once` steps gave, it takes that over and skips them."""

    def __init__(self, state: State, bench: Bench, earlier: Sequence[Yield] | None = None) -> None:
        self.yields: list[Yield] = []
        """What each `once` step gave that this run has carried out."""
        self._earlier = None if earlier is None else deque(earlier)
        self._is_within_once = False
        self._state = state
        self._bench = bench
        self._passes: list[tuple[str, dict[p.Target, float]]] = []
        self.step: p.Step | None = None
        """The step in hand, which is the one that failed if any did."""

    def carry_out(self, steps: Sequence[p.Step]) -> None:
        for step in steps:
            self.step = step
            self._bench.begin(step, ", ".join(label for label, _ in self._passes))
            self._act(step)

    def _act(self, step: p.Step) -> None:
        bench = self._bench
        match step.action:
            case p.Set(channel, written):
                value = written if isinstance(written, str) else self._value(written)
                if not isinstance(value, str) and (refusal := self._state.outside_range(channel, value)):
                    raise RunStopped(refusal)
                bench.set(channel, value)
                self._state.outputs[channel] = value
            case p.Read(target, channel, samples, every):
                count, pause = self._count(samples) if samples else 1, self._time(every) if every else 0.0
                self._give(target, _mean(bench.take(target.name, channel, count, pause)))
            case p.Let(target, term):
                self._give(target, self._value(term))
            case p.Wait(duration):
                bench.wait(self._time(duration))
            case p.WaitUntil(condition, timeout, every):
                bench.wait_until(condition, *self._limits(timeout, every))
            case p.WaitStable(term, within, span, timeout, every):
                bench.wait_stable(term, self._value(within), self._time(span), *self._limits(timeout, every))
            case p.Require(condition, reason) as required:
                if refusal := self._unmet(condition):
                    self._state.fail(required, f"{reason}: {refusal}" if reason else refusal)
            case p.Repeat() as repeat:
                self._repeat(step, repeat)
            case p.Once() as once:
                self._once(once)
            case p.Trigger(channel):
                bench.arm(channel)
            case p.CaptureWaveforms() as capture:
                self._capture(step, capture)
            case p.Crossing() | p.Sample() as action:
                self._give(action.target, on_capture(action, self._state, self._value))
            case p.Prompt(parts):
                shown = (part if isinstance(part, str) else quoted(self._value(part[0]), part[1]) for part in parts)
                bench.prompt("".join(shown))

    def _value(self, term: p.Term) -> float:
        return self._state.value(term, self._bench.look)

    def _time(self, term: p.Term) -> float:
        if (seconds := self._value(term)) < 0:
            raise RunStopped(f"'{term.text}' gives a negative time, {seconds:.6g} s")
        return seconds

    def _limits(self, timeout: p.Term | None, every: p.Term | None) -> tuple[float, float | None]:
        return self._time(timeout) if timeout else math.inf, max(self._time(every), _FASTEST) if every else None

    def _count(self, term: p.Term) -> int:
        count = self._value(term)
        if not 1 <= round(count) <= p.MOST_TIMES or not math.isclose(count, round(count), rel_tol=1e-12):
            raise RunStopped(f"'{term.text}' is {count:.10g}, and must be a whole number from 1 to {p.MOST_TIMES}")
        return round(count)

    def _unmet(self, condition: p.Term) -> str:
        """Says that the condition does not hold, and with what values; empty if it holds."""
        arguments = self._state.arguments(condition, self._bench.look)
        if self._state.computed(condition, arguments):
            return ""
        return f"'{condition.text}' does not hold{self._state.quote(condition, arguments)}"

    def _give(self, target: p.Target, value: float) -> None:
        self._state.give(target, value)
        self._bench.given(target, value)
        self._state.require_certified(target, value)
        if self._passes and target.quantity is not None:
            self._passes[-1][1][target] = value

    def _repeat(self, step: p.Step, repeat: p.Repeat) -> None:
        times, taken, refusal = self._count(repeat.times), defaultdict[p.Target, list[float]](list), ""
        for index in range(times):
            self._bench.next_pass()
            self._passes.append((f"pass {index + 1}" + ("" if repeat.until else f" of {times}"), {}))
            for target, terms in repeat.each:
                self._give(target, self._value(terms[index]))
            self.carry_out(repeat.steps)
            self.step = step
            for target, value in self._passes.pop()[1].items():
                taken[target].append(value)
            if repeat.until and not (refusal := self._unmet(repeat.until)):
                break
        if refusal:
            raise RunStopped(f"after {times} passes, {refusal}")
        for target, values in taken.items():
            self._give(target, values[-1] if repeat.keeps_last else _mean(values))

    def _once(self, once: p.Once) -> None:
        if self._is_within_once:
            self.carry_out(once.steps)
        elif self._earlier is None:
            self._is_within_once = True
            self.carry_out(once.steps)
            self._is_within_once = False
            self.yields.append(_yield_of(once, self._state))
        elif self._earlier:
            values, captures, outputs = self._earlier.popleft()
            self._state.captures |= captures
            for channel, setting in outputs.items():
                self._state.outputs.setdefault(channel, setting)
            for target, value in values.items():
                self._give(target, value)
        else:
            raise RunStopped("this run comes to 'once' more often than the first run did")

    def _capture(self, step: p.Step, capture: p.CaptureWaveforms) -> None:
        rate, duration = self._value(capture.rate), self._time(capture.duration)
        if not 2 <= rate * duration <= _MOST_SAMPLES:
            raise RunStopped(f"a capture holds 2 to {_MOST_SAMPLES} samples, and this would have {rate * duration:.6g}")

        def during() -> None:
            self.carry_out(capture.steps)
            self.step = step

        self._state.keep(capture, self._bench.capture(capture, rate, duration, during))


def _yield_of(once: p.Once, state: State) -> Yield:
    actions = [step.action for step in p.every_step(once.steps)]
    targets = (target for action in actions for target in p.targets_of(action))
    return Yield(
        {t: state.variables[t.name] if t.quantity is None else state.readings[t.quantity] for t in targets},
        {a.name: state.captures[a.name] for a in actions if isinstance(a, p.CaptureWaveforms)},
        {name: value for name, value in state.outputs.items() if state.channels[name].safe is None},
    )


def on_capture(action: p.Crossing | p.Sample, state: State, value: Callable[[p.Term], float]) -> float:
    """The time of a crossing, or the value at a time, in a waveform that has been captured."""
    from measurand.acquire import waveforms

    capture = state.captures[action.capture]
    samples, rate, shown = capture.samples[action.channel], capture.rate, f"'{action.channel}' in '{action.capture}'"
    own_times = capture.times.get(action.channel)

    def hold_neighbours(time: float) -> None:
        for sample in waveforms.neighbours(samples, capture.times_of(action.channel), time):
            state.sensors.hold(action.channel, sample, action.target.name if isinstance(action, p.Sample) else "")

    if isinstance(action, p.Sample):
        at = value(action.at)
        found = state.at_length(lambda: waveforms.value_at(samples, rate, at, own_times))
        if found is None:
            end = capture.times_of(action.channel)[-1]
            raise RunStopped(f"{shown} lasts {end:.6g} s, and has no value at {at:.6g} s")
        if action.line:
            return _on_line(action, state, at, *map(value, action.line))
        hold_neighbours(at)
        return found
    level, after = value(action.level), value(action.after) if action.after else 0.0
    found = state.at_length(lambda: waveforms.crossing(samples, rate, level, action.direction, after, own_times))
    if found is None:
        verb = {"rising": "rise through", "falling": "fall through", "either": "cross"}[action.direction]
        has_states = bool(state.channels[action.channel].states)
        low, high, wanted = (
            f"{x:g}" if has_states else state.shown(action.channel, x) for x in (samples.min(), samples.max(), level)
        )
        when = f" after {after:.6g} s" if after else ""
        raise RunStopped(f"{shown} does not {verb} {wanted}{when}; it spans {low} to {high}")
    hold_neighbours(found)
    return found


def _on_line(action: p.Sample, state: State, at: float, first: float, last: float) -> float:
    """The value at a time of the straight line that is fitted to the samples from `first` to `last`."""
    from measurand.acquire import waveforms

    capture = state.captures[action.capture]
    times = capture.times_of(action.channel)
    shown = f"the line through '{action.channel}' in '{action.capture}' from {first:.6g} s to {last:.6g} s"
    if first < times[0] - 1e-9 or last > times[-1] + 1e-9:
        raise RunStopped(f"{shown} leaves the capture, which lasts from {times[0]:.6g} s to {times[-1]:.6g} s")
    chosen = waveforms.between(times, first, last)
    samples = capture.samples[action.channel][chosen]
    if len(samples) < 2:
        raise RunStopped(f"{shown} needs two samples, and has {len(samples)}")
    for extreme in (samples.min(), samples.max()):
        state.sensors.hold(action.channel, float(extreme), action.target.name)
    return state.at_length(lambda: waveforms.line_at(samples, times[chosen], at))


def _mean(values: Sequence[float]) -> float:
    return math.fsum(values) / len(values)
