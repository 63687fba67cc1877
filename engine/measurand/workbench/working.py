"""Slow work, done off the event loop so that no page waits for it."""

from __future__ import annotations

import asyncio
import logging
import threading
from collections.abc import Callable
from concurrent.futures import Future
from typing import TypeVar

from nicegui import background_tasks, ui

from measurand.diagnostics import Diagnostic, MeasurandError, error
from measurand.workbench.pieces import show_diagnostics, waiting

T = TypeVar("T")


async def in_thread(work: Callable[[], T]) -> T:
    """Do work that does not touch the page. However it fails, the failure is a `MeasurandError`, ready to show."""
    outcome: Future[T] = Future()
    outcome.set_running_or_notify_cancel()

    def run() -> None:
        try:
            outcome.set_result(work())
        except Exception as failure:
            outcome.set_exception(_explained(failure))

    # A pool's threads would hold up Ctrl-C until the longest calculation had ended.
    threading.Thread(target=run, daemon=True).start()
    return await asyncio.wrap_future(outcome)


def _explained(failure: Exception) -> MeasurandError:
    if isinstance(failure, MeasurandError):
        return failure
    if isinstance(failure, OSError):
        return error(f"{failure.filename}: {failure.strerror}" if failure.filename else str(failure))
    logging.getLogger(__name__).error("measurand itself has failed", exc_info=failure)
    return error(f"measurand itself has failed, with {failure!r:.300}", None, "the terminal shows where")


class Panel(ui.element):
    """A part of a page that shows that it is waiting, and then what some work gave, or why it failed.

    `Panel().load(lambda: read(path), show_it, "Reading")` returns at once. Only the latest load is ever shown.
    """

    def __init__(self) -> None:
        super().__init__("div")
        self.classes("stack")
        self._loads = 0

    def load(self, work: Callable[[], T], show: Callable[[T], object], doing: str = "Working") -> Panel:
        """`work` runs in a thread. `show` then builds elements from its answer, inside this panel."""
        with self.reset():
            waiting(f"{doing}…")
        background_tasks.create(self._fill(self._loads, work, show))
        return self

    def reset(self) -> Panel:
        """Empty it, and disregard any work that is under way."""
        self._loads += 1
        self.clear()
        return self

    def fail(self, *diagnostics: Diagnostic) -> None:
        with self.reset():
            show_diagnostics(diagnostics)

    async def _fill(self, load: int, work: Callable[[], T], show: Callable[[T], object]) -> None:
        try:
            answer = await in_thread(work)
            if self._awaits(load):
                with self.reset():
                    load = self._loads
                    show(answer)
        except Exception as failure:
            if self._awaits(load):
                self.fail(*_explained(failure).diagnostics)

    def _awaits(self, load: int) -> bool:
        return load == self._loads and not self.is_deleted
