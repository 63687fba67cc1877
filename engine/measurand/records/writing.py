"""Appending to a store."""

from __future__ import annotations

import datetime
import json
import sqlite3
from collections.abc import Callable, Mapping, Sequence
from contextlib import closing, suppress
from pathlib import Path
from typing import Any, NamedTuple

from measurand.diagnostics import MeasurandError
from measurand.model.record import Entry, RunStopped
from measurand.model.rig import Waveforms, time_column
from measurand.records import chain
from measurand.records.connection import cannot_write, open_to_write, transaction
from measurand.records.reading import Reader


class Pending(NamedTuple):
    """An entry that is not yet written, with the files or waveforms that belong to it."""

    kind: str
    at: str
    body: Mapping[str, Any]
    contents: Mapping[str, bytes]


def timestamp() -> str:
    return datetime.datetime.now(datetime.UTC).isoformat(timespec="milliseconds")


class Store:
    """Several processes may append to one store at once."""

    def __init__(self, path: Path, is_durable: bool = True) -> None:
        self._path = path
        self._connection = open_to_write(path, is_durable)
        self._file = self._identity()
        self.loss = ""
        """Says how the file was lost, with the runs that it held; empty unless it was."""

    def _identity(self) -> tuple[int, int] | None:
        try:
            found = self._path.stat()
        except OSError:
            return None
        return found.st_dev, found.st_ino

    def _refuse_if_lost(self) -> None:
        """SQLite would go on writing to a file that no name leads to."""
        if not self.loss and self._identity() != self._file:
            self.loss = cannot_write(self._path, "it was moved, deleted or replaced during the run")
            # The log stays under the old name. Folded in and emptied, it leaves a moved store whole, and cannot be
            # taken for the log of a file that has come in its place.
            self._fold_log("TRUNCATE")
        if self.loss:
            raise RunStopped(self.loss)

    def _fold_log(self, mode: str) -> None:
        with suppress(sqlite3.Error):
            self._connection.execute(f"PRAGMA wal_checkpoint({mode})").fetchall()

    def confirm(self, run: int, seal: str) -> None:
        """Raises `RunStopped` unless one who now opens the store by its name finds the run whole."""
        self._fold_log("PASSIVE")
        self._refuse_if_lost()
        try:
            with closing(Reader(self._path)) as reader:
                is_there = any(entry.hash == seal for entry in reader.entries(run))
        except (chain.RecordDamaged, MeasurandError):
            is_there = False
        if not is_there:
            self.loss = cannot_write(self._path, "it was overwritten or damaged during the run")
            raise RunStopped(self.loss)

    def close(self) -> None:
        with suppress(sqlite3.Error):
            self._connection.close()

    def append(
        self, run: int | None, entries: Sequence[Pending], guard: Callable[[], None] | None = None
    ) -> tuple[int, str]:
        """Write all of the entries or none, and return the run's number and the last hash.

        With no `run`, the entries start a new one. `guard` is called once no other process can write, and may raise.
        """
        execute = self._connection.execute
        self._refuse_if_lost()
        try:
            with transaction(self._connection):
                if guard is not None:
                    guard()
                heads = execute("SELECT entries, hash FROM head").fetchall()
                if len(heads) != 1 or not isinstance(heads[0][0], int):
                    raise sqlite3.DatabaseError("it is damaged, as 'measurand runs verify' shows")
                number, last = heads[0]
                if run is None:
                    run = int(execute("SELECT coalesce(max(run), 0) + 1 FROM entries").fetchone()[0])
                for entry in entries:
                    number += 1
                    fields = number, run, entry.kind, entry.at, self._body(entry)
                    last = chain.entry_hash(last, *fields)
                    execute("INSERT INTO entries VALUES (?, ?, ?, ?, ?, ?)", (*fields, last))
                execute("UPDATE head SET entries = ?, hash = ?", (number, last))
        except sqlite3.Error as failure:
            self._refuse_if_lost()
            raise RunStopped(cannot_write(self._path, failure)) from None
        return run, last

    def _body(self, entry: Pending) -> str:
        digests = {name: chain.digest(content) for name, content in entry.contents.items()}
        for name, content in entry.contents.items():
            self._connection.execute("INSERT OR IGNORE INTO contents VALUES (?, ?)", (digests[name], content))
        return json.dumps({**entry.body, "contents": digests} if digests else entry.body, allow_nan=False)


class RunJournal:
    """Gathers one run's entries, and writes them at each `commit`. With no store, only the `outline` is kept."""

    def __init__(self, store: Store | None, run: int | None = None) -> None:
        self._store = store
        self._pending: list[Pending] = []
        self.run = run
        self.seal = ""
        self.outline: list[Entry] = []
        """The entries that make up a `Run`, written or not."""

    @property
    def is_lost(self) -> bool:
        """Whether the store's file was moved, replaced or damaged, and the runs in it lost."""
        return self._store is not None and bool(self._store.loss)

    def note(self, kind: str, body: Mapping[str, Any], contents: Mapping[str, bytes] | None = None) -> None:
        at = timestamp()
        if kind in ("start", "reading", "variable", "end"):
            self.outline.append(Entry(kind, at, dict(body), ""))
        if self._store is not None:
            self._pending.append(Pending(kind, at, body, contents or {}))

    def note_waveforms(self, name: str, waveforms: Waveforms, units: Mapping[str, str]) -> None:
        contents = {channel: waveforms.samples[channel].astype("<f8").tobytes() for channel in units}
        contents |= {time_column(channel): times.astype("<f8").tobytes() for channel, times in waveforms.times.items()}
        self.note("capture", {"name": name, "rate": waveforms.rate, "units": dict(units)}, contents)

    def commit(self) -> None:
        """Write the entries noted so far. If that fails, they are kept for the next attempt."""
        if self._store is not None and self._pending:
            # Another thread may note more meanwhile.
            batch = self._pending.copy()
            self.run, self.seal = self._store.append(self.run, batch)
            del self._pending[: len(batch)]

    def conclude(self) -> None:
        """Commit, and make sure that the run can be read back."""
        self.commit()
        if self._store is not None and self.run is not None:
            self._store.confirm(self.run, self.seal)
