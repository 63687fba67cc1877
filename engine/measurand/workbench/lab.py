"""The lab's folder. Every path that the workbench opens or writes is taken through here."""

from __future__ import annotations

import os
import re
from collections.abc import Iterator
from pathlib import Path

from measurand.diagnostics import error
from measurand.model import bundle
from measurand.report.output import PathName, write_atomically
from measurand.workflows.runs.records import DEFAULT_STORE
from measurand.workflows.workspace import Workspace

_BUNDLED = (bundle.STANDARDS, bundle.JOBS, bundle.PROFILES)
_NOT_THE_LABS = ("node_modules", "site-packages", "__pycache__")
_UNDECODED = re.compile("[\ud800-\udfff]")
"""How Python keeps the bytes of a name that it cannot decode."""
_MOST_FOLDERS = 2000
"""A workbench that is opened on a whole disk must still show its first page."""


class Lab:
    """One for the whole server. Its folder is also the working folder, so messages name files as the command does."""

    def __init__(self, folder: PathName) -> None:
        self.folder = Path(os.path.realpath(folder))
        if not self.folder.is_dir():
            raise error(f"'{os.fspath(folder)}' is not a folder", None, "give the folder that holds the lab's files")
        if not _is_text(self.folder):
            raise error(f"the name of '{self.folder}' is in an old encoding", None, "rename the folder")
        self.workspace = Workspace()

    @property
    def store(self) -> Path:
        """The record of runs that the commands use in this folder. It may not exist yet."""
        return self.inside(DEFAULT_STORE)

    def holds(self, name: PathName) -> bool:
        """Whether a path, once its links and `..` are followed, lies in the folder."""
        try:
            return Path(os.path.realpath(self.folder / name)).is_relative_to(self.folder)
        except (OSError, ValueError):
            return False

    def inside(self, name: PathName) -> Path:
        """The real path of a file in the folder, which need not exist. Any other is refused."""
        if not self.holds(name):
            raise error(f"'{os.fspath(name)}' is outside the lab's folder", None, "copy it into the folder")
        return Path(os.path.realpath(self.folder / name))

    def locate(self, name: str) -> str:
        """The path of a standard, job or profile: a file in the folder, or a bundled one as `name_of` gives it."""
        if name.startswith(bundle.PREFIX):
            path = self.workspace.files.locate(name, None)
            if not is_bundled(path):
                raise error(f"'{name}' is not a bundled file")
        else:
            path = str(self.inside(name))
        if not os.path.isfile(path):  # noqa: PTH113 - it never raises
            raise error(f"there is no file '{name}'", None, "it may have been moved or renamed")
        return path

    def name_of(self, path: PathName) -> str:
        """What to call a file on a page and in an address."""
        path = Path(path)
        if path.is_relative_to(bundled := bundle.STANDARDS.resolve()):
            return bundle.PREFIX + path.relative_to(bundled).as_posix()
        if path.parent == bundle.JOBS.resolve():
            return bundle.PREFIX + path.stem
        if not path.is_relative_to(self.folder):
            return str(path)
        name = path.relative_to(self.folder).as_posix()
        return f"./{name}" if name.startswith(bundle.PREFIX) else name

    def writable(self, name: PathName) -> Path:
        """The real path of a file that may be written: in the folder, and neither bundled nor hidden."""
        path = self.inside(name)
        if is_bundled(path):
            raise error(f"'{self.name_of(path)}' is bundled, and cannot be changed", None, "extend it instead")
        # Hidden files, such as Git's hooks, belong to other programs, which may run what is in them.
        if path == self.folder or any(part.startswith(".") for part in path.relative_to(self.folder).parts):
            raise error(f"'{os.fspath(name)}' cannot be the name of a file", None, "give one that starts with a letter")
        return path

    def create(self, name: PathName, content: bytes) -> Path:
        """Write a new file, with the folders that it needs. One that exists is never overwritten."""
        path = self.writable(name)
        path.parent.mkdir(parents=True, exist_ok=True)
        try:
            path.touch(exist_ok=False)
        except FileExistsError:
            message = f"'{self.name_of(path)}' exists already, and is left as it is"
            raise error(message, None, "choose another name") from None
        try:
            write_atomically(path, content)
        except BaseException:
            path.unlink(missing_ok=True)
            raise
        return path

    def files(self, *endings: str) -> Iterator[Path]:
        """The files with these endings, in lower case, in the folder and below it. Hidden ones are left out."""
        named = (path for path in self._walk() if path.name.lower().endswith(endings) and _is_text(path))
        return (path for path in named if self.holds(path) and os.path.isfile(path))  # noqa: PTH113 - it never raises

    def misnamed(self) -> list[Path]:
        """The files that `files` leaves out because their names are not UTF-8, so that no page could lead to them."""
        return [path for path in self._walk() if not _is_text(path)]

    def _walk(self) -> Iterator[Path]:
        for _, (parent, folders, names) in zip(range(_MOST_FOLDERS), os.walk(self.folder), strict=False):
            folders[:] = sorted(name for name in folders if not name.startswith(".") and name not in _NOT_THE_LABS)
            yield from (Path(parent, name) for name in sorted(names) if not name.startswith("."))


def _is_text(path: Path) -> bool:
    return not _UNDECODED.search(str(path))


def is_bundled(path: PathName) -> bool:
    return any(Path(path).is_relative_to(folder.resolve()) for folder in _BUNDLED)
