"""A hash of the installed engine, so that an answer is never used by other code than that which computed it."""

from __future__ import annotations

import hashlib
import os
import sys
from collections.abc import Iterator
from contextlib import suppress
from functools import cache
from pathlib import Path

from measurand.model import bundle


@cache
def of_this_engine() -> str:
    return fingerprint(Path(__file__).parents[1], bundle.SCHEMAS)


def fingerprint(package: Path, schemas: Path) -> str:
    """A hash of every module and schema, the versions of Python and every library, and CoolProp's settings."""
    digest = hashlib.sha256(ascii((sys.version, list(_distributions()), _coolprop_settings())).encode())
    for folder, ending in ((str(package), ".py"), (str(schemas), ".json")):
        for path in _files_under(folder, ending):
            # Every command starts here, and paths as plain text take half the time that pathlib's do.
            with open(path, "rb", buffering=0) as file:  # noqa: PTH123
                content = file.read()
            digest.update(ascii((path.removeprefix(folder), len(content))).encode())
            digest.update(content)
    return digest.hexdigest()[:16]


def _coolprop_settings() -> list[tuple[str, str]]:
    """CoolProp takes its configuration from the environment, and some of it changes properties."""
    return sorted((name, value) for name, value in os.environ.items() if name.startswith("COOLPROP_"))


def _files_under(folder: str, ending: str) -> Iterator[str]:
    for entry in sorted(os.scandir(folder), key=lambda entry: entry.name):
        if entry.name.endswith(ending) and entry.is_file():
            yield entry.path
        elif entry.is_dir() and entry.name != "__pycache__":
            yield from _files_under(entry.path, ending)


def _distributions() -> Iterator[str]:
    """Folder names such as `numpy-2.3.1.dist-info`. Asking importlib.metadata would take longer than all the rest."""
    for folder in sys.path:
        with suppress(OSError):
            # `python -m` puts the working folder on the path, and that may hold years of data files.
            if not Path(folder).samefile(os.curdir):
                names = os.listdir(folder)  # noqa: PTH208 - only the names are wanted
                yield from sorted(name for name in names if name.endswith((".dist-info", ".egg-info")))
