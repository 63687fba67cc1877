"""A job as it is on the disk, over files as a store holds them."""

from __future__ import annotations

from measurand.cache import DiskMemo
from measurand.declare import kinds
from measurand.model import bundle
from measurand.model.file_copies import FileCopies
from measurand.model.protocols import Files
from measurand.workflows.files import DiskFiles


class BundleAsStored:
    """The laboratory's files from the disk, and the bundled ones as the release that made a record had them."""

    def __init__(self, stored: FileCopies) -> None:
        self._stored, self._disk = stored, DiskFiles()
        self._named = {name: path for (name, _), path in stored.routes.items() if name.startswith(bundle.PREFIX)}
        self._paths = set(self._named.values())
        # That release may have been installed anywhere, so its files are known only by how they were reached.
        while reached := {path for (_, owner), path in stored.routes.items() if owner in self._paths} - self._paths:
            self._paths |= reached

    @property
    def contents(self) -> frozenset[tuple[str, bytes]]:
        """Of the bundled files, each with its path."""
        return frozenset((path, content) for path, content in self._stored.contents.items() if path in self._paths)

    def locate(self, name: str, relative_to: str | None) -> str:
        if relative_to in self._paths and (name, relative_to) in self._stored.routes:
            return self._stored.routes[name, relative_to]
        return self._named.get(name) or self._disk.locate(name, relative_to)

    def read(self, path: str) -> bytes:
        return self._stored.read(path) if path in self._paths else self._disk.read(path)


class JobOverStored:
    """A job and the jobs that it extends from the disk, and its standard, its meter and their data from a store."""

    def __init__(self, job: str, stored: FileCopies) -> None:
        self._job, self._stored, self._disk, self._memo = job, stored, DiskFiles(), DiskMemo()

    def _is_job(self, path: str, files: Files) -> bool:
        return path == self._job or kinds.is_job(kinds.outline_of(path, files, self._memo).keys)

    def locate(self, name: str, relative_to: str | None) -> str:
        on_disk, routes = self._disk.locate(name, relative_to), self._stored.routes
        if relative_to is None or self._is_job(on_disk, self._disk):
            return on_disk
        if (name, relative_to) in routes or not self._is_job(relative_to, self._disk):
            return routes.get((name, relative_to), on_disk)
        # The job may have been copied, or its folder moved, since it named this file.
        same_name = (
            path
            for (written, owner), path in routes.items()
            if written == name and owner and self._is_job(owner, self._stored)
        )
        return next(same_name, on_disk)

    def read(self, path: str) -> bytes:
        is_stored = path in self._stored.contents and not self._is_job(path, self._disk)
        return self._stored.read(path) if is_stored else self._disk.read(path)
