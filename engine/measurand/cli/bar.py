"""A progress bar on standard error, which appears once a command has been at work for a while."""

from __future__ import annotations

import sys
import threading
from typing import Any

_BRISK_SWITCHING = 1e-5


class Bar:
    """It is started by a timer, so it also shows during work that reports nothing, such as a compile.

    It sweeps to and fro under `description`, and fills under `counted` while it is told how much is done.
    """

    def __init__(self, description: str, counted: str, delay: float) -> None:
        self._description, self._counted = description, counted or description
        self._state: tuple[str, int, int | None] = description, 0, None
        self._display: Any = None
        self._lock = threading.Lock()
        self._timer = threading.Timer(delay, self._appear)
        self._timer.daemon = True
        self._timer.start()

    def update(self, done: int, total: int | None) -> None:
        with self._lock:
            self._state = (self._description, 0, None) if done == total else (self._counted, done, total)
            if self._display is not None:
                self._draw()

    def close(self) -> None:
        self._timer.cancel()
        self._timer.join()
        if self._display is not None:
            self._display.stop()

    def _appear(self) -> None:
        # An import gives way to the working thread at each file that it opens, and would wait 5 ms every time.
        usual = sys.getswitchinterval()
        sys.setswitchinterval(_BRISK_SWITCHING)
        try:
            from rich import console, progress
        finally:
            sys.setswitchinterval(usual)
        with self._lock:
            self._display = progress.Progress(
                console=console.Console(stderr=True), transient=True, redirect_stdout=False
            )
            self._draw()
            self._display.start()

    def _draw(self) -> None:
        description, done, total = self._state
        for task in self._display.tasks:
            if (task.description, task.total) == (description, total):
                self._display.update(task.id, completed=done)
                return
            # Rich cannot take a task's total away again, so other work gets a new task.
            self._display.remove_task(task.id)
        self._display.add_task(description, total=total, completed=done)
