"""Where files come from: the disk, or an editor's unsaved text."""

from __future__ import annotations

import errno
import os
import stat
from collections.abc import Mapping
from pathlib import Path

from measurand.diagnostics import did_you_mean, error
from measurand.model import bundle, limits
from measurand.model.protocols import Files


class DiskFiles:
    def locate(self, name: str, relative_to: str | None) -> str:
        if relative_to is not None:
            name = name.replace("\\", "/")  # A file written on Windows must work elsewhere too.
        if name.startswith(bundle.PREFIX):
            path = _bundled(name.removeprefix(bundle.PREFIX))
        else:
            path = Path(name) if relative_to is None else Path(relative_to).parent / name
        try:
            return os.path.realpath(path)
        except (OSError, ValueError):
            return str(path)

    def read(self, path: str) -> bytes:
        """Read a file, but stop one byte past the limit on its size: that is enough for its reader to refuse it."""
        try:
            if not stat.S_ISREG(Path(path).stat().st_mode):
                raise OSError(errno.EINVAL, "it is a folder or a device, not a file")
            with Path(path).open("rb") as file:
                return file.read(limits.FILE_BYTES + 1)
        except ValueError:
            raise OSError(errno.EINVAL, "this is not a valid name for a file") from None


def _bundled(name: str) -> Path:
    """`gases/nitrogen.yaml`, or just the name of a standard or a job."""
    if "/" in name:
        return bundle.STANDARDS / name
    return (bundle.standards() | bundle.jobs()).get(name, bundle.STANDARDS / name)


class UnsavedFiles:
    """Files as an editor has them: some contents by their paths, and for all else the files beneath."""

    def __init__(self, beneath: Files, contents: Mapping[str, bytes]) -> None:
        self._beneath = beneath
        self._contents = dict(contents)

    def locate(self, name: str, relative_to: str | None) -> str:
        return self._beneath.locate(name, relative_to)

    def read(self, path: str) -> bytes:
        return self._contents[path] if path in self._contents else self._beneath.read(path)


def locate_named(files: Files, name: str | os.PathLike[str]) -> str:
    """Find the file that a name means: a path, a bundled name, or a path without its `.yaml`, in that order."""
    name = os.fspath(name)
    if name.startswith(bundle.PREFIX) or os.path.isfile(name) or _is_unsaved(files, name):  # noqa: PTH113
        return files.locate(name, None)
    bundled = bundle.standards() | bundle.jobs()
    if name in bundled:
        return files.locate(bundle.PREFIX + name, None)
    if os.path.isfile(f"{name}.yaml"):  # noqa: PTH113
        return files.locate(f"{name}.yaml", None)
    nearby = (*bundled, *(path.name for path in Path().glob("*.y*ml")))
    advice = did_you_mean(name, nearby, "give the path of a YAML file, or a name from 'measurand list'")
    raise error(f"'{name}' is neither a file nor a bundled standard", None, advice)


def _is_unsaved(files: Files, name: str) -> bool:
    """Whether this is the path of a file that an editor holds, and has not yet written to the disk."""
    if not Path(name).is_absolute():
        return False
    try:
        files.read(name)
    except OSError:
        return False
    return True
