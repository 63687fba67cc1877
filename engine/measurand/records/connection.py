"""Opening a store, and what SQLite's errors mean to a user."""

from __future__ import annotations

import glob
import os
import sqlite3
import time
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from pathlib import Path

from measurand.diagnostics import MeasurandError, error, shown_path
from measurand.model.record import RunStopped
from measurand.records import chain

_PATIENCE = 5.0
"""Seconds to wait for another process's write."""
_DISK_FAULTS = (sqlite3.SQLITE_FULL, sqlite3.SQLITE_IOERR)


def open_to_write(path: Path, is_durable: bool) -> sqlite3.Connection:
    """Makes the store if there is none. Unless `is_durable`, a commit outlives the process but not a power cut."""
    connection = None
    try:
        _create_atomically(path)
        _remove_drafts(path)
        connection = _connect(path, "mode=rwc")
        if not _is_blank(connection):
            _check_format(connection, path)
        _use_log(connection)
        connection.execute(f"PRAGMA synchronous = {'FULL' if is_durable else 'NORMAL'}")
        with transaction(connection):
            # Asked again within the transaction, since another process may have made the tables meanwhile.
            if _is_blank(connection):
                for statement in chain.SCHEMA:
                    connection.execute(statement)
        return connection
    except (sqlite3.Error, UnicodeDecodeError, chain.RecordDamaged, MeasurandError) as failure:
        if connection is not None:
            connection.close()
        if isinstance(failure, MeasurandError):
            raise
        if _primary_code(failure) in _DISK_FAULTS:
            raise RunStopped(cannot_write(path, failure)) from None
        raise error(cannot_write(path, failure), None, "choose another file with --store") from None


def open_to_read(path: Path) -> sqlite3.Connection:
    if not os.path.isfile(path):  # noqa: PTH113 - it never raises
        raise error(f"there is no store '{shown_path(str(path))}'", None, "name the file with --store")
    is_writable = os.access(path, os.W_OK) and os.access(path.parent, os.W_OK)
    if is_writable:
        # A reader that may write folds the write-ahead log of a killed run into the file.
        mode = "mode=rw"
    elif Path(f"{path}-wal").exists():
        mode = "mode=ro"
    else:
        # On read-only media SQLite could not make the files that it keeps beside a store.
        mode = "immutable=1"
    with explaining_read_failures(path):
        connection = _connect(path, mode)
        try:
            connection.execute("PRAGMA query_only = ON")
            _check_format(connection, path)
        except BaseException:
            connection.close()
            raise
    return connection


def cannot_write(path: Path, failure: Exception | str) -> str:
    return f"the record '{shown_path(str(path))}' cannot be written: {failure}"


@contextmanager
def explaining_read_failures(path: Path) -> Iterator[None]:
    """A store that is busy or cannot be opened is bad input. Any other failure of SQLite means that it is damaged."""
    try:
        yield
    except (sqlite3.Error, UnicodeDecodeError) as failure:
        if _primary_code(failure) in (sqlite3.SQLITE_CANTOPEN, sqlite3.SQLITE_BUSY):
            raise error(f"cannot read '{shown_path(str(path))}': {failure}") from None
        raise chain.RecordDamaged(f"the file cannot be read as a store: {failure}") from None


@contextmanager
def transaction(connection: sqlite3.Connection) -> Iterator[None]:
    connection.execute("BEGIN IMMEDIATE")
    try:
        yield
        connection.execute("COMMIT")
    except BaseException:
        with suppress(sqlite3.Error):
            connection.execute("ROLLBACK")
        raise


def _create_atomically(path: Path) -> None:
    """A new store appears all at once, since one that a kill left half made would look like one that was emptied.

    Where that cannot be done, as on a disk with no hard links, SQLite makes it in place.
    """
    # SQLite discards the log of a deleted store only if the new file is empty.
    if any(os.path.lexists(f"{path}{suffix}") for suffix in ("", "-wal", "-journal")):
        return
    draft = Path(f"{path}.{os.urandom(4).hex()}.new")
    with suppress(OSError, ValueError, sqlite3.Error):
        try:
            with closing(sqlite3.connect(draft, isolation_level=None)) as connection:
                connection.execute("PRAGMA journal_mode = MEMORY")
                with transaction(connection):
                    for statement in chain.SCHEMA:
                        connection.execute(statement)
            # Unlike a rename, this never replaces a store that another run has just made.
            os.link(draft, path)
        finally:
            draft.unlink()


def _remove_drafts(path: Path) -> None:
    """Those that a kill has left. Once the store is there, another process has no more use for its own."""
    with suppress(OSError, ValueError):
        if path.exists():
            for draft in path.parent.glob(f"{glob.escape(path.name)}.{'[0-9a-f]' * 8}.new"):
                draft.unlink()


def _connect(path: Path, mode: str) -> sqlite3.Connection:
    # SQLite takes no host in a URI; a Windows share goes in the path, after an empty one.
    address = path.as_uri() if path.as_uri().startswith("file:///") else path.as_uri().replace("//", "////", 1)
    # A real run hands its connection to the thread that writes for it, and back. The two never use it at once.
    return sqlite3.connect(
        f"{address}?{mode}", timeout=_PATIENCE, isolation_level=None, uri=True, check_same_thread=False
    )


def _use_log(connection: sqlite3.Connection) -> None:
    """With a write-ahead log, no reader holds up a run. SQLite does not wait its turn for this switch."""
    deadline = time.monotonic() + _PATIENCE
    while True:
        try:
            connection.execute("PRAGMA journal_mode = WAL")
            return
        except sqlite3.OperationalError as failure:
            if _primary_code(failure) != sqlite3.SQLITE_BUSY or time.monotonic() > deadline:
                raise
            time.sleep(0.02)


def _primary_code(failure: Exception) -> int:
    """SQLite's extended result codes hold the primary one in their lowest byte."""
    code: int = getattr(failure, "sqlite_errorcode", 0)
    return code & 0xFF


def _is_blank(connection: sqlite3.Connection) -> bool:
    return not connection.execute("SELECT count(*) FROM sqlite_master").fetchone()[0]


def _check_format(connection: sqlite3.Connection, path: Path) -> None:
    if connection.execute("PRAGMA application_id").fetchone()[0] != chain.APPLICATION_ID:
        raise chain.RecordDamaged("the file is not a store of runs, or has been emptied")
    if (found := connection.execute("PRAGMA user_version").fetchone()[0]) != chain.FORMAT:
        message = f"'{shown_path(str(path))}' is a store of format {found}, which this version does not know"
        raise error(message, None, "use the version of measurand that wrote it, or a later one")
