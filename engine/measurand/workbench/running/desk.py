"""The server's side of a run: it starts the process, and keeps its latest progress for every tab."""

from __future__ import annotations

import pickle
import subprocess
import sys
import threading
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from functools import cache
from pathlib import Path

from measurand.diagnostics import error
from measurand.workbench.lab import Lab
from measurand.workbench.running.messages import STOP_PRESSED, Answer, Ending, JobOrder, Order, Progress, Stop
from measurand.workflows.runs.records import Records

PAGE = "/run"

# It takes the server's search path, since Python would otherwise import modules from the lab's folder.
_START = "import sys; sys.path[:] = sys.argv[1:]; from measurand.workbench.running.worker import main; main()"
_PATIENCE = 30.0
"""Seconds for which a server that is closing waits to hear how the rig was left."""


class RunProcess:
    def __init__(self, order: Order, folder: Path, origins: tuple[str, ...] = ()) -> None:
        self.order = order
        self._progress = Progress(Path(order.path).stem)
        self._is_stopping = False
        self._writing = threading.Lock()
        # In a group of its own, it outlasts whatever ends the server's group, and can make the rig safe.
        self.process = subprocess.Popen(
            [sys.executable, "-c", _START, *filter(None, sys.path)],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            cwd=folder,
            start_new_session=True,
            creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
        )
        self._tell((order, origins))
        self._listener = threading.Thread(target=self._listen, daemon=True)
        self._listener.start()

    @property
    def progress(self) -> Progress:
        progress = self._progress
        return replace(progress, is_stopping=True, question=None) if self._is_stopping else progress

    def stop(self) -> None:
        if not self._is_stopping:
            self._is_stopping = True
            self._tell(Stop(STOP_PRESSED))

    def answer(self, question: int, text: str = "") -> None:
        self._tell(Answer(question, text))

    def close(self) -> None:
        """Stop the run as the server's death would, and wait for it."""
        self._hang_up()
        self._listener.join(_PATIENCE)

    def _hang_up(self) -> None:
        assert self.process.stdin
        with self._writing, suppress(OSError):
            self.process.stdin.close()

    def _tell(self, message: tuple[Order, tuple[str, ...]] | Stop | Answer) -> None:
        """A process that has ended needs no telling."""
        assert self.process.stdin
        with self._writing, suppress(OSError, ValueError):
            self.process.stdin.write(pickle.dumps(message))
            self.process.stdin.flush()

    def _listen(self) -> None:
        assert self.process.stdout
        # Whatever keeps the run from being shown must also stop it.
        with self.process.stdout as news, suppress(Exception):
            while self._progress.ending is None:
                self._progress = pickle.load(news)
        self._hang_up()
        status = self.process.wait()
        if self._progress.ending is None:
            ending = Ending("lost", "unknown", f"its process ended without a word, with status {status}")
            self._progress = replace(self._progress, ending=ending, question=None, step=None)


class Desk:
    """One run or job at a time, so that there is never a doubt about what Stop stops."""

    def __init__(self, lab: Lab) -> None:
        self._lab = lab
        self._starting = threading.Lock()
        self.current: RunProcess | None = None
        """It stays after its end, until somebody has seen how it ended."""
        self.operator = ""
        """Whoever started the last run, for the next form to offer."""
        self.origins: tuple[str, ...] = ()
        """Of the pages that may tell a run's process to stop."""

    def start(self, make_order: Callable[[], Order]) -> RunProcess:
        """`make_order` is called only if the desk is free, so a second click writes no second job file."""
        with self._starting:
            if self.current is not None:
                progress = self.current.progress
                if progress.ending is None:
                    raise error(f"'{progress.title}' is still running", None, "wait for it to end, or stop it")
                if progress.ending.needs_a_person:
                    raise error("the last run may have left the rig unsafe", None, "see to it, and say so under Run")
            self.current = RunProcess(make_order(), self._lab.folder, self.origins)
            return self.current

    def dismiss(self, run: RunProcess) -> None:
        if self.current is run and run.progress.ending is not None:
            self.current = None

    def close(self) -> None:
        if self.current is not None:
            self.current.close()


@cache
def desk_of(lab: Lab) -> Desk:
    return Desk(lab)


def measure_again(
    lab: Lab, store: Path, run: int, point: int | None = None, reason: str = "", operator: str | None = None
) -> str:
    """Go on with the calibration that a run belongs to, and return the address of the page that shows it.

    With a `point`, counted from 1, it is `calibrate --redo`, and without one `--continue`. It reads the store, so call
    it through `in_thread`. A real rig is not opened, and no run rejected, until the operator confirms on that page.
    """
    if point is not None and not reason.strip():
        raise error("a point is measured again only with a reason")
    with Records(store) as records:
        path = lab.locate(lab.name_of(records.stored(run).entries[0].body["path"]))
    desk_of(lab).start(lambda: JobOrder(path, str(store), operator, "continue", point, reason, with_run=run))
    return PAGE
