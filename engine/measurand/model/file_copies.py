"""A copy of the files that were read for a model, and their hash."""

from __future__ import annotations

import codecs
import errno
import hashlib
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass, field

from measurand.model.protocols import Files


@dataclass
class FileCopies:
    """The files that were read, and how each was found. It serves as `Files` itself, with no disk."""

    contents: dict[str, bytes] = field(default_factory=dict)
    routes: dict[tuple[str, str | None], str] = field(default_factory=dict)
    """The path for each name, and the file in which that name stood."""
    missing: set[str] = field(default_factory=set)
    """Paths that were tried in vain, as a lab's own profile is before the bundled one of that name."""

    def locate(self, name: str, relative_to: str | None) -> str:
        return self.routes.get((name, relative_to), name)

    def read(self, path: str) -> bytes:
        if path not in self.contents:
            raise OSError(errno.ENOENT, "it is not among the files that were stored")
        return self.contents[path]

    @property
    def size(self) -> int:
        return sum(map(len, self.contents.values()))

    def are_current_in(self, files: Files) -> bool:
        """Whether each name still leads to the same file, with the same contents."""
        for path in self.missing:  # One that has appeared since would now be taken in place of another.
            with suppress(OSError):
                files.read(path)
                return False
        try:
            is_in_place = all(files.locate(*route) == path for route, path in self.routes.items())
            return is_in_place and all(files.read(path) == content for path, content in self.contents.items())
        except OSError:
            return False

    def digest(self, cases: Iterable[str]) -> str:
        """SHA-256 of the contents and the cases. It depends neither on where the files are nor on their line ends."""
        return _digest(cases, map(_with_line_feeds, self.contents.values()))

    def bytewise_digest(self, cases: Iterable[str]) -> str:
        """The hash that version 0.1.0 recorded, in which line ends count."""
        return _digest(cases, self.contents.values())


def _digest(cases: Iterable[str], contents: Iterable[bytes]) -> str:
    digest = hashlib.sha256(ascii(list(cases)).encode())
    for content in contents:
        digest.update(hashlib.sha256(content).digest())
    return digest.hexdigest()


def _with_line_feeds(content: bytes) -> bytes:
    """Text with every line ended by LF. A binary file, known by its NUL bytes as Git knows one, stays as it is."""
    for mark, encoding in ((codecs.BOM_UTF16_LE, "utf-16-le"), (codecs.BOM_UTF16_BE, "utf-16-be")):
        if content.startswith(mark):
            with suppress(UnicodeError):
                return content.decode(encoding).replace("\r\n", "\n").replace("\r", "\n").encode(encoding)
    if b"\0" in content:
        return content
    return content.replace(b"\r\n", b"\n").replace(b"\r", b"\n")


class CopyingFiles:
    """Keeps a copy of all that is read through it. A file that is read twice is the same both times."""

    def __init__(self, files: Files) -> None:
        self._files = files
        self.copies = FileCopies()

    def locate(self, name: str, relative_to: str | None) -> str:
        if (name, relative_to) not in self.copies.routes:
            self.copies.routes[name, relative_to] = self._files.locate(name, relative_to)
        return self.copies.routes[name, relative_to]

    def read(self, path: str) -> bytes:
        if path not in self.copies.contents:
            try:
                self.copies.contents[path] = self._files.read(path)
            except OSError:
                self.copies.missing.add(path)
                raise
        return self.copies.contents[path]
