"""A run's progress on standard error. It is drawn by a thread of its own, so a stalled terminal holds up nothing."""

from __future__ import annotations

import os
import sys
import threading
import time
from collections import deque
from concurrent.futures import Future
from contextlib import suppress
from typing import Any

from measurand.cli.console import read_line as _read_line
from measurand.diagnostics import printable
from measurand.model.watcher import ChannelValue, StepStart, Waveform
from measurand.report.runs.table import duration

_REFRESH = 0.2
_STALE = 2.0
"""Seconds after which a channel's value is shown with its age."""


class Display:
    """A terminal gets a panel that is redrawn. Anything else gets a line for each step, unless `is_quiet`."""

    def __init__(self, title: str, is_quiet: bool) -> None:
        self._title = title
        self._is_terminal = sys.stderr.isatty() and os.environ.get("TERM") != "dumb"
        self._lines: deque[str] = deque(maxlen=0 if is_quiet or self._is_terminal else 1000)
        self._step = "opening the instruments"
        self._ahead = 0.0
        self._left: tuple[float, bool] | None = None
        self._channels: dict[str, tuple[ChannelValue, float]] = {}
        """The latest value of each, and when it came by this computer's clock."""
        self._screen = threading.Lock()
        self._is_asking = False
        self._line: Future[str | None] | None = None
        self._live: Any = None
        self._done = threading.Event()
        self._thread = threading.Thread(target=self._keep_drawing, daemon=True)

    def __enter__(self) -> Display:
        self._thread.start()
        return self

    def __exit__(self, *_: object) -> None:
        self._done.set()
        self._thread.join(2.0)

    @property
    def watcher(self) -> Display | None:
        """Itself, or None if it would show nothing, so that a run need not report each value."""
        return self if self._is_terminal or self._lines.maxlen else None

    def announce(self, title: str) -> None:
        """For the next run of a series."""
        self._title = title
        self._lines.append(title)

    def begin_run(self) -> None:
        self._left = None

    def step(self, start: StepStart) -> None:
        self._step = f"step {start.number} of {start.total}: {start.label}"
        self._ahead, self._left = start.least_time_after, None
        self._lines.append(self._step)

    def channel(self, latest: ChannelValue) -> None:
        self._channels[latest.channel] = latest, time.monotonic()

    def waveform(self, waveform: Waveform) -> None:
        """A terminal draws no plots."""

    def waiting(self, left: float | None, is_timeout: bool) -> None:
        self._left = None if left is None else (left, is_timeout)

    def ask(self, question: str) -> str:
        """A line from the operator. Raises `EOFError` if there is none."""
        with self._screen:
            self._is_asking = True
            self._clear()
            _discard_typing()
            print("\n".join(map(printable, question.rstrip().split("\n"))), end=" ", file=sys.stderr, flush=True)
            # A question that a stop cut short still waits for its line, and must not take this one's.
            is_awaited = self._line is not None and not self._line.done()
            line = self._line = self._line if self._line and is_awaited else Future()
        try:
            if not is_awaited:
                line.set_result(_read_line())
            if (typed := line.result()) is None:
                raise EOFError
            return typed
        finally:
            if not sys.stdin or not sys.stdin.isatty():
                print(file=sys.stderr)
            self._is_asking = False

    def _keep_drawing(self) -> None:
        with suppress(OSError, ValueError):
            while not self._done.wait(_REFRESH):
                with self._screen:
                    if not self._is_asking:
                        self._draw()
            with self._screen:
                self._clear()
                if self._is_asking:
                    print(file=sys.stderr)

    def _draw(self) -> None:
        if not self._is_terminal:
            self._clear()
            return
        from rich import console, live, text

        if self._live is None:
            screen = console.Console(stderr=True)
            self._live = live.Live(console=screen, auto_refresh=False, transient=True, redirect_stdout=False)
            self._live.start()
        self._live.update(text.Text("\n".join(map(printable, self.panel()))), refresh=True)

    def _clear(self) -> None:
        """Take the panel down, and write the lines that are due."""
        if self._live is not None:
            self._live.stop()
            self._live = None
        while self._lines:
            print(printable(self._lines.popleft()), file=sys.stderr, flush=True)

    def panel(self) -> list[str]:
        left, is_timeout = self._left or (0.0, False)
        times = (
            [f"times out in {duration(left)}" if is_timeout else f"{duration(left)} left in this step"] if left else []
        )
        if least := self._ahead + (0.0 if is_timeout else left):
            times.append(f"at least {duration(least)} left in the run")
        channels, now = self._channels.copy(), time.monotonic()
        widest = max(map(len, channels), default=0)
        rows = [f"  {name:{widest}}  {_value_text(latest, now - seen)}" for name, (latest, seen) in channels.items()]
        return [self._title, self._step, "; ".join(times), *rows, "Ctrl-C stops the run and makes the rig safe."]


def _value_text(latest: ChannelValue, age: float) -> str:
    text = latest.state or f"{latest.value:.10g} {latest.unit}".rstrip()
    if age > _STALE and not latest.is_held:
        text += f"  ({duration(age)} ago)"
    return text


def _discard_typing() -> None:
    """A key that was pressed before the question was put does not answer it."""
    if not sys.stdin or not sys.stdin.isatty():
        return
    if sys.platform == "win32":
        import msvcrt

        while msvcrt.kbhit():
            msvcrt.getwch()
    else:
        import termios

        with suppress(termios.error):
            termios.tcflush(0, termios.TCIFLUSH)
