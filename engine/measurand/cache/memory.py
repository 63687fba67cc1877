"""The answers that this process has used most recently."""

from __future__ import annotations

import threading
from collections import OrderedDict
from collections.abc import Hashable

_OVERHEAD_BYTES = 256
"""What an entry is taken to cost beside its content, so that the number of tiny ones is bounded too."""


class RecentAnswers:
    """Past its limit, it drops the answers that were used least recently. Threads may share it."""

    def __init__(self, limit_bytes: int) -> None:
        self._limit_bytes = limit_bytes
        self._held_bytes = 0
        self._entries: OrderedDict[Hashable, tuple[object, int]] = OrderedDict()
        self._lock = threading.Lock()

    def get(self, key: Hashable) -> tuple[object] | None:
        """The answer, in a tuple since it may itself be None."""
        with self._lock:
            if (entry := self._entries.get(key)) is None:
                return None
            self._entries.move_to_end(key)
            return (entry[0],)

    def put(self, key: Hashable, answer: object, size_bytes: int) -> None:
        """In place of any earlier answer. One that would leave room for little else is not kept."""
        with self._lock:
            if (replaced := self._entries.pop(key, None)) is not None:
                self._held_bytes -= replaced[1]
            cost = size_bytes + _OVERHEAD_BYTES
            if cost > self._limit_bytes / 2:
                return
            self._entries[key] = (answer, cost)
            self._held_bytes += cost
            while self._held_bytes > self._limit_bytes:
                _, (_, freed) = self._entries.popitem(last=False)
                self._held_bytes -= freed
