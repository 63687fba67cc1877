"""Runs as a store holds them."""

from __future__ import annotations

import os
import re
from collections.abc import Callable, Iterator, Mapping
from contextlib import closing
from dataclasses import replace
from pathlib import Path
from typing import Any

from measurand.acquire import locks
from measurand.diagnostics import error, listed, shown_path
from measurand.model.file_copies import FileCopies
from measurand.model.record import Entry, Run, RunStopped, StoredCapture, StoredRun, Take
from measurand.model.rig import Waveforms, time_column
from measurand.records.chain import NO_RUN, RecordDamaged
from measurand.records.reading import Reader
from measurand.records.writing import Pending, Store, timestamp
from measurand.workflows.runs.entries import run_of

__all__ = ["DEFAULT_STORE", "RecordDamaged", "Records", "checked_seal"]

DEFAULT_STORE = "measurand-runs.sqlite"


class Records:
    """Open for reading within `with`. Any method raises `RecordDamaged` rather than give what fails its hash."""

    def __init__(self, store: str | os.PathLike[str] = DEFAULT_STORE) -> None:
        self.path = Path(store).absolute()

    def __enter__(self) -> Records:
        self._reader = Reader(self.path)
        return self

    def __exit__(self, *_: object) -> None:
        self._reader.close()

    def numbers(self) -> list[int]:
        return self._reader.run_numbers()

    def find(self, written: str | int) -> int:
        """The number of the run that a user named, by its number or as `last`."""
        numbers, text = self.numbers(), str(written).strip()
        if text == "last" and numbers:
            return numbers[-1]
        if text in map(str, numbers):
            return int(text)
        advice = f"its latest runs are {listed(map(str, reversed(numbers)), 5)}" if numbers else "it holds none"
        raise error(f"'{shown_path(str(self.path))}' has no run '{text}'", None, advice)

    def summary(self, number: int) -> Run:
        """A run without its readings, which is quick to read."""
        return self._read(number, ends_only=True).run

    def start(self, number: int) -> Entry:
        """A run's first entry, which names its files. It is quick to read."""
        return self._read(number, ends_only=True).entries[0]

    def stored(self, number: int) -> StoredRun:
        return self._read(number, ends_only=False)

    def _read(self, number: int, ends_only: bool) -> StoredRun:
        entries = self._reader.entries(number, ends_only)
        run = run_of(number, entries, "interrupted")
        # A run with no last entry is still running if its process still holds its lock.
        if run.status == "interrupted" and locks.is_alive(entries[0].body["token"]):
            run = replace(run, status="running")
        elif run.status == "interrupted":
            # It may have ended, and given up its lock, since it was read.
            entries = self._reader.entries(number, ends_only)
            run = run_of(number, entries, "interrupted")
        return StoredRun(run, tuple(entries))

    def add(
        self,
        kind: str,
        body: Mapping[str, Any],
        contents: Mapping[str, bytes] | None = None,
        *,
        run: int = NO_RUN,
        guard: Callable[[], None] | None = None,
    ) -> str:
        """Add one entry, with its files, to a run that has ended or to the store as a whole. Returns its seal.

        It is written whole or not at all. `guard` is called when no other process can write any more, so what it
        reads from these records is still true when the entry is added. It raises to refuse the entry.
        """
        try:
            with closing(Store(self.path)) as store:
                return store.append(run, [Pending(kind, timestamp(), body, contents or {})], guard)[1]
        except RunStopped as failure:
            raise error(str(failure)) from None

    def of_no_run(self, *kinds: str) -> list[Entry]:
        """The entries of these kinds that belong to the store as a whole, oldest first."""
        return [entry for entry in self._reader.entries_of_no_run() if entry.kind in kinds]

    def contents(self, entry: Entry) -> dict[str, bytes]:
        """The files that were added with an entry, by name."""
        return self._reader.contents(entry)

    def files(self, entry: Entry) -> FileCopies:
        """The files kept with a run's first entry or with a recalculation.

        To compile the standard as it was, give them to a `Workspace` and compile the entry's `body["path"]`.
        """
        routes = {(name, relative_to): path for name, relative_to, path in entry.body["routes"]}
        return FileCopies(self._reader.contents(entry), routes)

    def captures(self, stored: StoredRun) -> Iterator[StoredCapture]:
        for entry in stored.of_kind("capture"):
            import numpy as np

            arrays = {name: np.frombuffer(content, "<f8") for name, content in self._reader.contents(entry).items()}
            units = entry.body["units"]
            samples = {channel: arrays[channel] for channel in units}
            times = {channel: arrays[time_column(channel)] for channel in units if time_column(channel) in arrays}
            yield StoredCapture(entry.body["name"], Waveforms(entry.body["rate"], samples, times), units)

    def verify(self, seal: str = "") -> tuple[int, str]:
        """Check every hash in the store, and return the number of entries and the seal of the last."""
        return self._reader.verify(seal.strip().casefold())


def checked_seal(text: str) -> str:
    """A shorter one would be found by chance in a store that had been rewritten."""
    if not re.fullmatch(r"[0-9a-fA-F]{12,64}", text.strip()):
        raise error(f"'{text}' is not a seal, which is 12 to 64 hexadecimal digits")
    return text


def takes_of(stored: StoredRun) -> list[Take]:
    """A run's raw samples, grouped by the step that read them."""
    takes: dict[int, tuple[Entry, list[float]]] = {}
    for entry in stored.of_kind("sample"):
        takes.setdefault(entry.body["take"], (entry, []))[1].append(entry.body["value"])
    return [Take(e.body["name"], e.body["channel"], e.body["unit"], tuple(values)) for e, values in takes.values()]
