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
_VERSIONS_OF_A_FILE = 3
"""Enough for the saved text, the unsaved one and an earlier run's."""
_PICKLE_PER_FILE_BYTE = 6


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

    def recall_for_file(self, topic: str, key: Hashable, content: bytes, compute: Callable[[], T]) -> T:
        """As `recall`, for an answer that also depends on a file's content.

        A file that changes while the process lives is being edited. Only its last few answers stay, and only in memory.
        """
        digest = hashlib.sha256(content).digest()
        versions: dict[bytes, tuple[T, int]] = self.held(topic, key) or {}
        if digest in versions:
            answer = versions[digest][0]
        elif (stored := self._folder.read(_entry_name(topic, (key, digest)))) is not None:
            answer = pickle.loads(stored)
        else:
            answer = compute()
            if not versions:
                self.keep(topic, (key, digest), answer)
        others = [version for version in versions.items() if version[0] != digest]
        latest = digest, (answer, _PICKLE_PER_FILE_BYTE * len(content))
        versions = dict([*others, latest][-_VERSIONS_OF_A_FILE:])
        self.hold(topic, key, versions, sum(size for _, size in versions.values()))
        return answer

    def held(self, topic: str, key: Hashable) -> Any:
        """The very object that `hold` was given, or None."""
        recent = self._recent.get((topic, key))
        return None if recent is None else recent[0]

    def hold(self, topic: str, key: Hashable, answer: object, size_bytes: int) -> None:
        """Keep an answer in memory only, in place of any earlier one. Its size is about that of its pickle."""
        self._recent.put((topic, key), answer, size_bytes)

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
