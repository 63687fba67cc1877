"""Appending to a store."""

from __future__ import annotations

import datetime
import json
import sqlite3
from collections.abc import Mapping, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any, NamedTuple

from measurand.model.record import Entry, RunStopped
from measurand.model.rig import Waveforms
from measurand.records import chain
from measurand.records.connection import cannot_write, open_to_write, transaction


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

    def close(self) -> None:
        with suppress(sqlite3.Error):
            self._connection.close()

    def append(self, run: int | None, entries: Sequence[Pending]) -> tuple[int, str]:
        """Write all of the entries or none, and return the run's number and the last hash.

        With no `run`, the entries start a new one.
        """
        execute = self._connection.execute
        try:
            with transaction(self._connection):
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

    def note(self, kind: str, body: Mapping[str, Any], contents: Mapping[str, bytes] | None = None) -> None:
        at = timestamp()
        if kind in ("start", "reading", "variable", "end"):
            self.outline.append(Entry(kind, at, dict(body), ""))
        if self._store is not None:
            self._pending.append(Pending(kind, at, body, contents or {}))

    def note_waveforms(self, name: str, waveforms: Waveforms, units: Mapping[str, str]) -> None:
        contents = {channel: waveforms.samples[channel].astype("<f8").tobytes() for channel in units}
        self.note("capture", {"name": name, "rate": waveforms.rate, "units": dict(units)}, contents)

    def commit(self) -> None:
        """Write the entries noted so far. If that fails, they are kept for the next attempt."""
        if self._store is not None and self._pending:
            self.run, self.seal = self._store.append(self.run, self._pending)
            self._pending.clear()
