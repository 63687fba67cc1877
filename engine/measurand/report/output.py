"""Output files. One appears whole or not at all, so a failure leaves the earlier one as it was."""

from __future__ import annotations

import os
import shutil
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import IO

from measurand.diagnostics import MeasurandError, error

PathName = str | os.PathLike[str]


def write_atomically(path: PathName, content: bytes) -> None:
    with replacing(path) as stream:
        stream.write(content)


def refuse_inputs(path: PathName, inputs: Iterable[PathName]) -> None:
    for other in inputs:
        with suppress(OSError, ValueError):
            if Path(path).samefile(other):
                raise _refusal(path, "this command reads that file", "choose another name")


@contextmanager
def replacing(path: PathName, inputs: Iterable[PathName] = ()) -> Iterator[IO[bytes]]:
    """What is written takes the file's place only if the block ends without an error. It is none of the `inputs`."""
    refuse_inputs(path, inputs)
    target = Path(os.path.realpath(path))
    draft = target.parent / f".{os.urandom(6).hex()}.part"
    try:
        if target.exists() and not target.is_file():
            raise _refusal(path, "it is a folder or a device", "name a file")
        if target.exists() and not os.access(target, os.W_OK):
            raise _refusal(path, "it is read-only", "choose another name")
        nameless = _nameless_file(target.parent)
        with nameless or draft.open("xb") as stream:
            yield stream
            _make_durable(stream)
            if nameless:
                _give_name(nameless, draft)
        with suppress(OSError):
            shutil.copymode(target, draft)
        draft.replace(target)
    except OSError as failure:
        advice = "check that its folder exists and can be written to, and that no program has the file open"
        raise _refusal(path, failure.strerror or str(failure), advice) from None
    finally:
        with suppress(OSError):
            draft.unlink()


def _nameless_file(folder: Path) -> IO[bytes] | None:
    """Linux can make a file that has no name yet. Nothing is left of it if the process is killed."""
    if flag := getattr(os, "O_TMPFILE", 0):
        with suppress(OSError):
            return os.fdopen(os.open(folder, flag | os.O_RDWR, 0o666), "r+b")
    return None


def _give_name(stream: IO[bytes], path: Path) -> None:
    try:
        # Python follows the link under /proc only if it is given a descriptor, which an absolute path overrides.
        os.link(f"/proc/self/fd/{stream.fileno()}", path, src_dir_fd=stream.fileno())
    except OSError:  # There is no /proc, or the disk has no hard links.
        stream.seek(0)
        with path.open("xb") as copy:
            shutil.copyfileobj(stream, copy)
            _make_durable(copy)


def _make_durable(stream: IO[bytes]) -> None:
    stream.flush()
    os.fsync(stream.fileno())


def _refusal(path: PathName, cause: str, advice: str) -> MeasurandError:
    return error(f"'{os.fspath(path)}' cannot be written: {cause}", None, advice)
