"""Answers kept on disk between processes. A damaged, stale or read-only cache only costs time."""

from __future__ import annotations

import hashlib
import os
import pickle
import sys
import time
from collections.abc import Callable, Hashable, Iterator
from contextlib import suppress
from functools import cache
from importlib.util import find_spec
from pathlib import Path
from typing import Any, TypeVar

from measurand.model import bundle

T = TypeVar("T")

_LIBRARIES = ("CoolProp", "jsonschema", "numpy", "pint", "sympy", "yaml")
_DISTRIBUTIONS = ("coolprop-", "jsonschema-", "numpy-", "pint-", "sympy-", "pyyaml-")
_FOLDER_PREFIX = "engine-"
_KEPT_SECONDS = 30 * 86_400
_DIGEST_BYTES = 32


class DiskMemo:
    """One file for each answer, written by atomic rename and headed by a checksum of its key and content."""

    def __init__(self) -> None:
        self._folder = _cache_root() / f"{_FOLDER_PREFIX}{_engine_digest()}"
        self._in_memory: dict[tuple[str, Hashable], Any] = {}

    def recall(self, topic: str, key: Hashable, compute: Callable[[], T]) -> T:
        if (topic, key) not in self._in_memory:
            found = self.fetch(topic, key)
            if found is None:
                found = (compute(),)
                self.keep(topic, key, found)
            self._in_memory[topic, key] = found[0]
        answer: T = self._in_memory[topic, key]
        return answer

    def fetch(self, topic: str, key: Hashable) -> Any:
        """What was kept, or None."""
        path = self._path(topic, key)
        try:
            with path.open("rb") as file:
                # A pickle can run code, so one that another user put here is not opened.
                if hasattr(os, "getuid") and os.fstat(file.fileno()).st_uid != os.getuid():
                    return None
                checksum, content = file.read(_DIGEST_BYTES), file.read()
        except OSError:
            return None
        return pickle.loads(content) if checksum == _checksum(path, content) else None

    def keep(self, topic: str, key: Hashable, answer: object) -> None:
        path = self._path(topic, key)
        draft = path.with_name(f"{path.name}.{os.urandom(6).hex()}")
        try:
            content = pickle.dumps(answer, pickle.HIGHEST_PROTOCOL)
            if not self._folder.is_dir():
                self._folder.mkdir(0o700, parents=True, exist_ok=True)
                _remove_abandoned(self._folder.parent)
            draft.write_bytes(_checksum(path, content) + content)
            draft.replace(path)
        except (OSError, RecursionError):
            with suppress(OSError):
                draft.unlink()

    def _path(self, topic: str, key: Hashable) -> Path:
        return self._folder / f"{topic}-{hashlib.sha256(ascii(key).encode()).hexdigest()[:40]}"


def _checksum(path: Path, content: bytes) -> bytes:
    digest = hashlib.sha256(f"{path.parent.name}/{path.name}".encode())
    digest.update(content)
    return digest.digest()


def _cache_root() -> Path:
    if chosen := os.environ.get("MEASURAND_CACHE"):
        return Path(chosen).absolute()
    import platformdirs

    return platformdirs.user_cache_path("measurand", appauthor=False)


@cache
def _engine_digest() -> str:
    """Of all that shapes an answer, apart from its key: the engine's code, its schemas, Python and the libraries."""
    digest = hashlib.sha256(sys.version.encode())
    for path in (*_sources(Path(__file__).parents[1]), *sorted(bundle.SCHEMAS.glob("*.json"))):
        digest.update(path.read_bytes())
    # Versions are read from the names of folders: importlib.metadata alone would take longer than all the rest.
    specs = (find_spec(library) for library in _LIBRARIES)
    for site in sorted({Path(spec.origin).parents[1] for spec in specs if spec and spec.origin}):
        with suppress(OSError), os.scandir(site) as entries:
            digest.update(ascii(sorted(e.name for e in entries if e.name.lower().startswith(_DISTRIBUTIONS))).encode())
    return digest.hexdigest()[:16]


def _sources(package: Path) -> Iterator[Path]:
    """The code of every layer whose answers are kept."""
    yield package / "diagnostics.py"
    for layer in ("model", "units", "kernel", "declare", "resolve", "codegen", "datafiles", "workflows", "features"):
        yield from sorted((package / layer).rglob("*.py"))


def _remove_abandoned(root: Path) -> None:
    """Folders of other versions of the engine, once nothing has been written to them for a month."""
    import shutil

    for folder in root.glob(_FOLDER_PREFIX + "[0-9a-f]" * 16):
        with suppress(OSError):
            if time.time() - folder.stat().st_mtime > _KEPT_SECONDS:
                shutil.rmtree(folder)
