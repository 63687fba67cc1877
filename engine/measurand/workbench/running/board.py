"""A run's progress as its own process keeps it: the run writes here, and another thread takes copies to send."""

from __future__ import annotations

import threading
import time
from collections.abc import Iterable
from dataclasses import replace
from typing import Any

from measurand.acquire.signals import Signals
from measurand.model.asking import ReadingWanted
from measurand.model.watcher import ChannelValue, StepStart, Waveform
from measurand.workbench.running.messages import Answer, Progress, Question
from measurand.workbench.running.tracing import Tracing

_LOOK = 0.1
"""Seconds between looks for a stop that a signal has asked for, while the operator is awaited."""


class Board:
    """A `Watcher`. Nothing here waits for the server, but a question for its answer."""

    def __init__(self, title: str) -> None:
        self.states: dict[str, tuple[str, ...]] = {}
        """Of each channel that has any."""
        self.stop_reason = ""
        self._progress = Progress(title)
        self._changed = threading.Condition()
        self._tracings: dict[str, Tracing] = {}
        self._time = 0.0
        self._real_start: float | None = None
        """When a run that goes on in real time began, by this computer's clock."""
        self._is_real_time = False
        self._signals: Signals | None = None
        self._questions = 0
        self._answer: Answer | None = None

    def show(self, **changes: Any) -> None:
        """Change fields of the `Progress`."""
        with self._changed:
            self._progress = replace(self._progress, **changes)

    def warn(self, warnings: Iterable[str]) -> None:
        with self._changed:
            self.show(warnings=tuple(dict.fromkeys((*self._progress.warnings, *warnings))))

    def copy(self) -> Progress:
        with self._changed:
            if self._real_start is not None:
                self._time = max(self._time, time.monotonic() - self._real_start)
            channels = filter(None, (tracing.channel(self._time) for tracing in self._tracings.values()))
            return replace(self._progress, time=self._time, channels=tuple(channels), is_stopping=self.is_stopped)

    def attach(self, signals: Signals, is_real_time: bool) -> None:
        """From now on a stop reaches this session, even one that was asked for before it existed."""
        with self._changed:
            self._signals, self._is_real_time = signals, is_real_time
            if self.stop_reason:
                signals.request_stop(self.stop_reason)

    def stop(self, reason: str) -> None:
        with self._changed:
            self.stop_reason = self.stop_reason or reason
            if self._signals is not None:
                self._signals.request_stop(self.stop_reason)
            self._changed.notify_all()

    @property
    def is_stopped(self) -> bool:
        return bool(self.stop_reason or (self._signals and self._signals.received))

    def begin_run(self) -> None:
        with self._changed:
            self._tracings, self._time = {}, 0.0
            self._real_start = time.monotonic() if self._is_real_time else None

    def end_run(self) -> None:
        """A question that the run left unanswered goes with it."""
        with self._changed:
            self._real_start = None
            self.show(step=None, wait=None, question=None)
            self._changed.notify_all()

    def step(self, start: StepStart) -> None:
        with self._changed:
            self._time = max(self._time, start.time)
            self.show(step=start, wait=None)

    def waiting(self, left: float | None, is_timeout: bool) -> None:
        self.show(wait=None if left is None else (left, is_timeout))

    def channel(self, latest: ChannelValue) -> None:
        with self._changed:
            self._time = max(self._time, latest.time)
            self._tracing(latest).add(latest)

    def waveform(self, waveform: Waveform) -> None:
        first = ChannelValue(waveform.time, waveform.channel, 0.0, waveform.unit, "", is_held=False)
        with self._changed:
            self._tracing(first).add_waveform(waveform)

    def _tracing(self, value: ChannelValue) -> Tracing:
        if value.channel not in self._tracings:
            self._tracings[value.channel] = Tracing(value, self.states.get(value.channel, ()))
        return self._tracings[value.channel]

    def ask(self, line: str, go_on: str = "Go on") -> str:
        """The operator's answer. Raises `EOFError` if the run is stopped, or has gone on to another question."""
        with self._changed:
            self._questions += 1
            question = _question(self._questions, line, go_on)
            self.show(question=question)
            try:
                while self._progress.question is question and not self.is_stopped:
                    if self._answer is not None and self._answer.question == question.number:
                        return self._answer.text
                    self._changed.wait(_LOOK)
            finally:
                if self._progress.question is question:
                    self.show(question=None)
        if self._signals is not None:
            self._signals.interrupt_if_stopped()
        raise EOFError

    def answer(self, answer: Answer) -> None:
        """The first answer to the open question counts, and no other."""
        with self._changed:
            is_first = self._answer is None or self._answer.question != answer.question
            if answer.question == self._questions and is_first:
                self._answer = answer
                self._changed.notify_all()


def _question(number: int, line: str, go_on: str) -> Question:
    if isinstance(line, ReadingWanted):
        complaint = line.complaint.replace("'the reading'", "the reading")
        return Question(number, line.prompt, True, line.unit, line.choices, complaint)
    # A screen has a button where a terminal has the key.
    text = line.strip().removesuffix(" [Enter]").removesuffix(", then press Enter")
    return Question(number, text, go_on=go_on)
