"""Answers by topic and key: from memory, or else from the disk, or else computed."""

from __future__ import annotations

import copy
import hashlib
import pickle
from collections.abc import Callable, Hashable
from typing import Any, TypeVar, cast

from measurand.cache import disk, fingerprint
from measurand.cache.memory import RecentAnswers

T = TypeVar("T")

_MEMORY_BYTES = 8 * 2**20
"""Answers are counted by the size of their pickles. As objects they take several times that."""
_DISK_BYTES = 256 * 2**20


class DiskMemo:
    """Threads may share it. Two that miss the same key at once both compute the answer, which only costs time."""

    def __init__(self, memory_bytes: int = _MEMORY_BYTES, disk_bytes: int = _DISK_BYTES) -> None:
        self._recent = RecentAnswers(memory_bytes)
        self._folder = disk.Folder(disk.default_root(), fingerprint.of_this_engine(), disk_bytes)
        self._not_for_disk: tuple[str, ...] = ()

    def in_memory_for(self, *topics: str) -> DiskMemo:
        """One that shares all with this, but writes no answer on these topics to the disk."""
        other = copy.copy(self)
        other._not_for_disk = topics
        return other

    def recall(self, topic: str, key: Hashable, compute: Callable[[], T]) -> T:
        """The answer that was kept under this key. If there is none, it is computed and kept."""
        if (recent := self._recent.get((topic, key))) is not None:
            return cast("T", recent[0])
        answer: T
        if (content := self._folder.read(_entry_name(topic, key))) is not None:
            answer = pickle.loads(content)
        else:
            answer = compute()
            content = self._write(topic, key, answer)
        if content is not None:
            self._recent.put((topic, key), answer, len(content))
        return answer

    def fetch(self, topic: str, key: Hashable) -> Any:
        """A fresh copy of what `keep` was given, or None."""
        if topic in self._not_for_disk:
            return None
        content = self._folder.read(_entry_name(topic, key))
        return None if content is None else pickle.loads(content)

    def keep(self, topic: str, key: Hashable, answer: object) -> None:
        """Keep an answer on disk only, in place of any earlier one."""
        if topic not in self._not_for_disk:
            self._write(topic, key, answer)

    def _write(self, topic: str, key: Hashable, answer: object) -> bytes | None:
        """Gives the answer's pickle, or None for one that is nested too deeply to be kept."""
        try:
            content = pickle.dumps(answer, pickle.HIGHEST_PROTOCOL)
        except RecursionError:
            return None
        if topic not in self._not_for_disk:
            self._folder.write(_entry_name(topic, key), content)
        return content


def _entry_name(topic: str, key: Hashable) -> str:
    return f"{topic}-{hashlib.sha256(ascii(key).encode()).hexdigest()[:40]}"
