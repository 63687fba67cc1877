"""Reading a store. Whatever is handed out has been checked against its hash."""

from __future__ import annotations

import json
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from measurand.model.record import Entry
from measurand.records import chain
from measurand.records.chain import RecordDamaged, Row
from measurand.records.connection import explaining_read_failures, open_to_read

_MOST_FAULTS = 50
_WITH_PREVIOUS = """SELECT e.id, e.run, e.kind, e.at, e.body, e.hash, p.hash
    FROM entries e LEFT JOIN entries p ON p.id = e.id - 1 WHERE {} ORDER BY e.id"""


class Reader:
    def __init__(self, path: Path) -> None:
        self._path = path
        self._connection = open_to_read(path)

    def close(self) -> None:
        self._connection.close()

    def run_numbers(self) -> list[int]:
        with explaining_read_failures(self._path):
            query = "SELECT DISTINCT run FROM entries WHERE typeof(run) = 'integer' AND run != ? ORDER BY run"
            return [number for (number,) in self._connection.execute(query, (chain.NO_RUN,))]

    def entries(self, run: int, ends_only: bool = False) -> list[Entry]:
        """A run's entries. With `ends_only`, just those that say how it began and ended, and if it was rejected."""
        if ends_only:
            rows = self._sound_rows("e.run = ? AND e.kind IN ('start', 'end', ?)", run, chain.REJECTION)
        else:
            rows = self._sound_rows("e.run = ?", run)
        if not rows or rows[0].kind != "start":
            raise RecordDamaged(f"run {run}: its first entry has been changed or removed")
        if not ends_only:
            self._refuse_moved(run, rows[0].id, next((row for row in rows if row.kind == "end"), rows[-1]).id)
        return list(map(_as_entry, rows))

    def entries_of_no_run(self) -> list[Entry]:
        return list(map(_as_entry, self._sound_rows("e.run = ?", chain.NO_RUN)))

    def _sound_rows(self, condition: str, *values: int | str) -> list[Row]:
        rows = self._rows(condition, *values)
        for row, previous in rows:
            if not chain.follows(row, chain.GENESIS if row.id == 1 else previous):
                raise RecordDamaged(f"{_owner(row)}: entry {row.id}, or the one before it, has been changed or removed")
        return [row for row, _ in rows]

    def _refuse_moved(self, run: int, first: int, last: int) -> None:
        """Raises if one of this run's entries has been given another run's number.

        Runs may be interleaved, so another run's entry among this one's is no fault in itself. It was moved if its
        hash fits this run's number.
        """
        for row, previous in self._rows("e.id BETWEEN ? AND ? AND e.run IS NOT ?", first, last + 1, run):
            if chain.follows(row._replace(run=run), previous):
                raise RecordDamaged(f"run {run}: entry {row.id} has been moved to another run")

    def _rows(self, condition: str, *values: int | str) -> list[tuple[Row, str]]:
        """The rows that meet the condition, each with the hash of the entry before it."""
        with explaining_read_failures(self._path):
            found = self._connection.execute(_WITH_PREVIOUS.format(condition), values)
            return [(Row(*fields), previous) for *fields, previous in found]

    def contents(self, entry: Entry) -> dict[str, bytes]:
        found = {}
        for name, digest in chain.contents_of(entry.body).items():
            with explaining_read_failures(self._path):
                row = self._connection.execute("SELECT content FROM contents WHERE digest = ?", (digest,)).fetchone()
            if row is None or not _matches(digest, row[0]):
                raise RecordDamaged(f"the stored copy of '{name}' has been changed or removed")
            found[name] = row[0]
        return found

    def verify(self, seal: str = "") -> tuple[int, str]:
        """Check every hash in the store, and return the number of entries and the last hash.

        `seal` is the start of a hash that was noted earlier, and which must still be in the chain.
        """
        with explaining_read_failures(self._path):
            # One snapshot, so that a run that is writing meanwhile does not look like a fault.
            self._connection.execute("BEGIN")
            try:
                faults = list(self._faults(seal))
                heads = self._connection.execute("SELECT entries, hash FROM head").fetchall()
            finally:
                self._connection.rollback()
        if faults:
            more = [f"and {len(faults) - _MOST_FAULTS} more"] if len(faults) > _MOST_FAULTS else []
            raise RecordDamaged(*faults[:_MOST_FAULTS], *more)
        return heads[0][0], heads[0][1]

    def _faults(self, seal: str) -> Iterator[str]:
        execute = self._connection.execute
        yield from (f"the file is damaged: {text}" for (text,) in execute("PRAGMA integrity_check") if text != "ok")
        number, last = 0, chain.GENESIS
        is_sealed = not seal
        # The files and waveforms that sound entries name, by digest, each with the words for it in a message.
        vouched: dict[str, str] = {}
        for row in map(Row._make, execute("SELECT id, run, kind, at, body, hash FROM entries ORDER BY id")):
            if row.id != number + 1:
                yield f"{_span(number + 1, row.id - 1)} been removed, before an entry of {_owner(row)}"
            elif not chain.follows(row, last):
                yield f"{_owner(row)}: entry {row.id} ({row.kind}) has been changed"
            elif '"contents"' in row.body:
                named = chain.contents_of(json.loads(row.body))
                vouched |= {digest: f"{_owner(row)}: the stored copy of '{name}'" for name, digest in named.items()}
            number, last = row.id, row.hash
            is_sealed = is_sealed or str(row.hash).startswith(seal)
        yield from _head_faults(execute("SELECT entries, hash FROM head").fetchall(), number, last)
        for digest, content in execute("SELECT digest, content FROM contents"):
            if (owner := vouched.pop(digest, None)) is None:
                yield f"no sound entry vouches for the stored content {str(digest)[:12]}"
            elif not _matches(digest, content):
                yield f"{owner} has been changed"
        yield from (f"{owner} has been removed" for owner in vouched.values())
        if not is_sealed:
            yield f"no entry has the seal {seal}: the store has been cut short, rewritten or replaced"


def _as_entry(row: Row) -> Entry:
    return Entry(row.kind, row.at, json.loads(row.body), row.hash)


def _owner(row: Row) -> str:
    return "the store" if row.run == chain.NO_RUN else f"run {row.run}"


def _head_faults(heads: list[Any], number: int, last: str) -> Iterator[str]:
    if len(heads) != 1 or not isinstance(heads[0][0], int):
        yield "the mark of the chain's end has been changed or removed"
    elif heads[0][0] > number:
        yield f"at the end, {_span(number + 1, heads[0][0])} been removed"
    elif heads[0] != (number, last):
        yield "the chain does not end where it was last marked to"


def _span(first: int, last: int) -> str:
    return f"entry {first} has" if first >= last else f"entries {first} to {last} have"


def _matches(digest: str, content: object) -> bool:
    return isinstance(content, bytes) and chain.digest(content) == digest
