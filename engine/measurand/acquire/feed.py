"""Tells a run's watcher, if it has one, of each step, value and waveform."""

from __future__ import annotations

import math
from collections.abc import Sequence

from measurand.acquire.state import State
from measurand.model import procedure as p
from measurand.model.rig import Waveforms
from measurand.model.unit import ONE, Unit
from measurand.model.watcher import ChannelValue, StepStart, Watcher, Waveform


class Feed:
    """Takes values in SI, and passes them on in each channel's unit. `steps` are the procedure's outermost."""

    def __init__(self, watcher: Watcher | None, state: State, steps: Sequence[p.Step]) -> None:
        self._watcher = watcher
        self.is_watched = watcher is not None
        self._state = state
        self._positions = {id(step): position for position, step in enumerate(steps)}
        self._least_times = [_least_time(step.action) for step in steps]
        self._position = 0

    def begin_run(self) -> None:
        if self._watcher is not None:
            self._watcher.begin_run()

    def step(self, time: float, step: p.Step, label: str) -> None:
        if self._watcher is None:
            return
        # An inner step has no position of its own, and keeps that of the step that holds it.
        self._position = self._positions.get(id(step), self._position)
        number = self._position + 1
        least_time_after = math.fsum(self._least_times[number:])
        plain = _check_in_words(step.action, label) if isinstance(step.action, p.Require) else ""
        self._watcher.step(StepStart(time, label, number, len(self._least_times), least_time_after, plain))

    def channel(self, time: float, name: str, value: float | str) -> None:
        if self._watcher is None:
            return
        declared, number = self._state.channels[name], self._state.number(name, value)
        unit = declared.unit or ONE
        state = declared.states[int(number)] if declared.states else ""
        is_held = name in self._state.outputs
        self._watcher.channel(ChannelValue(time, name, unit.from_si(number), _unit_text(unit), state, is_held))

    def capture(self, time: float, name: str, waveforms: Waveforms) -> None:
        if self._watcher is None:
            return
        for channel, in_si in waveforms.samples.items():
            unit = self._state.channels[channel].unit or ONE
            # A new array, so that no watcher can alter the samples from which the readings are taken.
            samples = (in_si - unit.offset) / unit.factor
            times = waveforms.times[channel].copy() if channel in waveforms.times else None
            self._watcher.waveform(Waveform(time, name, channel, waveforms.rate, samples, _unit_text(unit), times))

    def waiting(self, left: float, is_timeout: bool) -> None:
        if self._watcher is not None:
            self._watcher.waiting(left if math.isfinite(left) else None, is_timeout)


def _unit_text(unit: Unit) -> str:
    return "" if unit.text == ONE.text else unit.text


def _least_time(action: p.Action) -> float:
    """The seconds that a step is sure to take. A duration or count that is not a constant is taken at its least."""
    if isinstance(action, p.Wait | p.WaitStable | p.CaptureWaveforms):
        return action.duration.constant or 0.0
    if isinstance(action, p.Read) and action.samples and action.every:
        pauses = (action.samples.constant or 1) - 1
        return pauses * (action.every.constant or 0.0)
    if isinstance(action, p.Repeat):
        one_pass = sum(_least_time(step.action) for step in action.steps)
        if action.until:  # The first pass may meet the condition.
            return one_pass
        return (action.times.constant or 1) * one_pass
    return 0.0


def _check_in_words(check: p.Require, label: str) -> str:
    """A reason says what is wrong if the check fails, so it must not read as a finding."""
    heading, _, passes = label.rpartition(f"require {check.condition.text}")
    if reason := " ".join(check.reason.split()).rstrip("."):
        return f"{heading}rule out “{reason}”{passes}"
    return (heading.removesuffix(": ") or f"check that {check.condition.text}") + passes
