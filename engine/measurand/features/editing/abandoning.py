"""Gives up work on a text that has been edited again."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

from measurand.model.protocols import Files


class Abandoned(Exception):
    """Ends work whose answer is no longer wanted."""


@dataclass(frozen=True)
class FilesWhileWanted:
    """Raises `Abandoned` in place of reading a file. Every stage of a check starts by reading one."""

    files: Files
    is_wanted: Callable[[], bool]

    def locate(self, name: str, relative_to: str | None) -> str:
        return self.files.locate(name, relative_to)

    def read(self, path: str) -> bytes:
        if not self.is_wanted():
            raise Abandoned
        return self.files.read(path)
