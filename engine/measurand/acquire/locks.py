"""Locks that the operating system holds for a process, and so gives up when that process dies."""

from __future__ import annotations

import hashlib
import os
import tempfile
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

import filelock

from measurand.diagnostics import error
from measurand.model.record import RunStopped

_PATIENCE = 0.1
"""Seconds: longer than another process holds a lock just to see whether it is free."""


@contextmanager
def holding_rig(resources: Iterable[str]) -> Iterator[None]:
    """Raises `RunStopped` if any process on this computer holds one of these instruments."""
    with ExitStack() as held:
        for resource in sorted(set(resources)):
            lock = _lock(f"rig {resource.casefold()}")
            if not _acquire(lock):
                raise RunStopped(f"the rig is in use: another run holds {resource}; nothing was sent to it")
            held.callback(lock.release)
        yield


@contextmanager
def alive(token: str) -> Iterator[None]:
    """Within the block, `is_alive(token)` is true in every process."""
    lock = _lock(f"run {token}")
    _acquire(lock)
    try:
        yield
    finally:
        lock.release()
        with suppress(OSError):
            Path(lock.lock_file).unlink()


def is_alive(token: str) -> bool:
    lock = _lock(f"run {token}")
    if not Path(lock.lock_file).exists():
        return False
    is_free = _acquire(lock)
    lock.release()
    return not is_free


def _acquire(lock: filelock.BaseFileLock) -> bool:
    try:
        lock.acquire(_PATIENCE, poll_interval=0.02)
    except filelock.Timeout:
        return False
    except OSError as failure:
        raise error(f"cannot make the lock '{lock.lock_file}': {failure.strerror}") from None
    return True


def _lock(name: str) -> filelock.BaseFileLock:
    digest = hashlib.sha256(name.encode("utf-8", "replace")).hexdigest()[:32]
    return filelock.FileLock(_folder() / f"{digest}.lock", mode=0o666, thread_local=False)


def _folder() -> Path:
    """The folder of the locks. It is the same for every user, whatever their own temporary folder is."""
    common = Path(os.environ.get("PROGRAMDATA", "") if os.name == "nt" else "/tmp")
    is_usable = common.is_absolute() and os.access(common, os.W_OK)
    folder = (common if is_usable else Path(tempfile.gettempdir())) / "measurand-locks"
    with suppress(OSError):
        folder.mkdir()
        folder.chmod(0o777)
    return folder
