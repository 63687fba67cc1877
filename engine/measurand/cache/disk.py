"""The cache's folder. If it is damaged, stale or read-only, that only costs time."""

from __future__ import annotations

import hashlib
import math
import os
import time
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

_FOLDER_PREFIX = "engine-"
_TALLY = "engine-tally"
_CHECKSUM_BYTES = 32
_BLOCK_BYTES = 4096
"""A file takes up whole blocks of the disk, however small it is."""
_HEADROOM = 1 / 8
"""The part of the limit that a trim leaves free. The next trim is due when that much has been written."""
_RESTAMP_SECONDS = 3600
"""An entry's modification time says when it was last used, to within this. So most reads write nothing."""
_ABANDONED_SECONDS = 30 * 86_400


def default_root() -> Path:
    if chosen := os.environ.get("MEASURAND_CACHE"):
        return Path(chosen).absolute()
    import platformdirs

    return platformdirs.user_cache_path("measurand", appauthor=False)


class Folder:
    """One file for each entry, written by atomic rename and headed by a checksum of its name and content.

    Each version of the engine has a folder under `root`, and the limit holds for all of them together.
    Threads and processes may share it.
    """

    def __init__(self, root: Path, fingerprint: str, limit_bytes: int) -> None:
        self._root = root
        self._folder = root / f"{_FOLDER_PREFIX}{fingerprint}"
        self._limit_bytes = limit_bytes

    def read(self, name: str) -> bytes | None:
        path = self._folder / name
        try:
            with path.open("rb") as file:
                status = os.fstat(file.fileno())
                # Entries are pickles, which can run code, so one that another user put here is not read.
                if hasattr(os, "getuid") and status.st_uid != os.getuid():
                    return None
                checksum, content = file.read(_CHECKSUM_BYTES), file.read()
        except OSError:
            return None
        if time.time() - status.st_mtime > _RESTAMP_SECONDS:
            with suppress(OSError):
                os.utime(path)
        return content if checksum == self._checksum(name, content) else None

    def write(self, name: str, content: bytes) -> None:
        draft = self._folder / f"{name}.{os.urandom(6).hex()}"
        try:
            if not self._folder.is_dir():
                self._folder.mkdir(0o700, parents=True, exist_ok=True)
                self._remove_abandoned_versions()
            size = draft.write_bytes(self._checksum(name, content) + content)
            draft.replace(self._folder / name)
            if self._add_to_tally(size) > _HEADROOM * self._limit_bytes:
                self._trim()
        except OSError:
            with suppress(OSError):
                draft.unlink()

    def _checksum(self, name: str, content: bytes) -> bytes:
        digest = hashlib.sha256(f"{self._folder.name}/{name}".encode())
        digest.update(content)
        return digest.digest()

    def _add_to_tally(self, size: int) -> int:
        """The bytes that all processes have written since the last trim, found without listing the folder.

        The tally is a file that grows by one byte for each block written, since appending needs no lock.
        """
        with (self._root / _TALLY).open("ab") as tally:
            tally.write(b"." * _blocks(size))
            return tally.tell() * _BLOCK_BYTES

    def _trim(self) -> None:
        """Keep the entries that were used most recently, as many as leave the headroom free."""
        (self._root / _TALLY).write_bytes(b"")
        room = (1 - _HEADROOM) * self._limit_bytes
        for _, size, path in sorted(self._entries(), reverse=True):
            room -= _blocks(size) * _BLOCK_BYTES
            if room < 0:
                with suppress(OSError):
                    path.unlink()

    def _entries(self) -> Iterator[tuple[int, int, Path]]:
        """The time of last use, the size and the path of each."""
        for folder in self._versions():
            for path in folder.glob("*"):
                with suppress(OSError):  # Another process may be trimming too.
                    status = path.stat()
                    yield status.st_mtime_ns, status.st_size, path

    def _versions(self) -> Iterator[Path]:
        """Only folders named as this class names them, since the root may hold a user's own files too."""
        named = self._root.glob(_FOLDER_PREFIX + "[0-9a-f]" * 16)
        return (folder for folder in named if not folder.is_symlink())

    def _remove_abandoned_versions(self) -> None:
        import shutil

        for folder in self._versions():
            with suppress(OSError):
                if time.time() - folder.stat().st_mtime > _ABANDONED_SECONDS:
                    shutil.rmtree(folder)


def _blocks(size: int) -> int:
    return math.ceil(size / _BLOCK_BYTES)
