"""Carries a real run's news to its watcher on another thread, so that a slow watcher holds up no interlock."""

from __future__ import annotations

import threading
from collections import deque
from collections.abc import Callable
from functools import partial

from measurand.model.watcher import ChannelValue, StepStart, Watcher, Waveform

_BACKLOG = 100_000
"""A watcher that is further behind loses the oldest news."""
_PATIENCE = 2.0
"""Seconds that a watcher is given to catch up, once the rig is safe."""


class Relay:
    """A `Watcher` within `with`. What the real one raises is raised by the next call."""

    def __init__(self, watcher: Watcher) -> None:
        self._watcher = watcher
        self._calls: deque[Callable[[], None]] = deque(maxlen=_BACKLOG)
        self._changed = threading.Condition()
        self._is_closed = False
        self._failure: Exception | None = None
        self._thread = threading.Thread(target=self._deliver, daemon=True)

    def __enter__(self) -> Relay:
        self._thread.start()
        return self

    def __exit__(self, *_: object) -> None:
        with self._changed:
            self._is_closed = True
            self._changed.notify()
        self._thread.join(_PATIENCE)
        with self._changed:
            self._calls.clear()

    def begin_run(self) -> None:
        self._post(self._watcher.begin_run)

    def step(self, start: StepStart) -> None:
        self._post(partial(self._watcher.step, start))

    def channel(self, latest: ChannelValue) -> None:
        self._post(partial(self._watcher.channel, latest))

    def waveform(self, waveform: Waveform) -> None:
        self._post(partial(self._watcher.waveform, waveform))

    def waiting(self, left: float | None, is_timeout: bool) -> None:
        self._post(partial(self._watcher.waiting, left, is_timeout))

    def _post(self, call: Callable[[], None]) -> None:
        if self._failure is not None:
            raise self._failure
        with self._changed:
            self._calls.append(call)
            self._changed.notify()

    def _deliver(self) -> None:
        while self._failure is None:
            with self._changed:
                self._changed.wait_for(lambda: self._calls or self._is_closed)
                if not self._calls:
                    return
                call = self._calls.popleft()
            try:
                call()
            except Exception as failure:
                self._failure = failure
