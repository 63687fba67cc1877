"""A real run's record, written by another thread, so that a slow or locked store holds up no interlock."""

from __future__ import annotations

import threading

from measurand.model.record import RunStopped
from measurand.records.writing import RunJournal, Store


class BackgroundJournal(RunJournal):
    """Within `with`, `commit` returns at once, and raises if an earlier one failed. Outside, it waits for the disk."""

    def __init__(self, store: Store) -> None:
        super().__init__(store)
        self._writer: threading.Thread | None = None
        self._is_wanted = threading.Event()
        self._is_ending = False
        self._failure = ""

    def __enter__(self) -> BackgroundJournal:
        self._writer = threading.Thread(target=self._keep_writing, daemon=True)
        self._writer.start()
        return self

    def __exit__(self, *_: object) -> None:
        assert self._writer is not None
        self._is_ending = True
        self._is_wanted.set()
        self._writer.join()
        self._writer = None

    def commit(self) -> None:
        if self._writer is None:
            super().commit()
        elif self._failure:
            raise RunStopped(self._failure)
        else:
            self._is_wanted.set()

    def _keep_writing(self) -> None:
        while not self._failure and not self._is_ending:
            self._is_wanted.wait()
            self._is_wanted.clear()
            try:
                if not self._is_ending:
                    super().commit()
            except Exception as failure:
                self._failure = str(failure) or type(failure).__name__
