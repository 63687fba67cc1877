"""What the stages ask of the world around them."""

from __future__ import annotations

from collections.abc import Callable, Hashable
from typing import Protocol, TypeVar

T = TypeVar("T")


class Files(Protocol):
    """Where standards, profiles and data tables come from: the disk, or a record's copy of them."""

    def locate(self, name: str, relative_to: str | None) -> str:
        """The one path by which a file is known, however it was named."""

    def read(self, path: str) -> bytes:
        """Raises `OSError`, whose `strerror` is the cause."""


class Memo(Protocol):
    """Remembers answers that cost the import of a large library."""

    def recall(self, topic: str, key: Hashable, compute: Callable[[], T]) -> T: ...

    def recall_for_file(self, topic: str, key: Hashable, content: bytes, compute: Callable[[], T]) -> T:
        """For an answer that also depends on a file's content, which may change with every keystroke."""


Progress = Callable[[int, int | None], None]
"""Told how much is done, and of what total if that is known."""
