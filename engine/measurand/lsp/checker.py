"""Checks the open files on a thread of its own, so that no reply waits for a model to be compiled."""

from __future__ import annotations

import datetime
import logging
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, replace

from measurand import declare
from measurand.declare.kinds import Kind
from measurand.diagnostics import Diagnostic, Findings
from measurand.features.check.checking import check_file
from measurand.features.editing.abandoning import Abandoned, FilesWhileWanted
from measurand.features.editing.analysis import analyse
from measurand.lsp.documents import Documents
from measurand.model.file_copies import CopyingFiles, FileCopies
from measurand.uncertainty.point import Point
from measurand.workflows.workspace import Workspace

_PAUSE_IN_TYPING = 0.05
_LOOK_AT_DISK_EVERY = 2.0
"""In seconds. Another program may change a used file or a data file, and not every editor would tell."""


@dataclass(frozen=True)
class Outcome:
    """What is known of one open file."""

    documents: Documents
    """Those for which it holds."""
    diagnostics: tuple[Diagnostic, ...] = ()
    point: Point | None = None
    is_point_old: bool = False
    """The text now has an error, and the point is from before that."""
    are_diagnostics_old: bool = False
    """They are those of an earlier text, and the editor is left with what it has."""
    read: FileCopies | None = None
    """The files that went into it, once the whole check is done."""
    day: datetime.date | None = None


class Checker:
    """`on_news` is called on the checker's thread whenever `outcomes` has changed."""

    def __init__(self, on_news: Callable[[], object]) -> None:
        self.documents = Documents()
        self.outcomes: dict[str, Outcome] = {}
        """By path. It is replaced and never changed, as `documents` is."""
        self._on_news = on_news
        self._changed = threading.Event()
        self._workspace = Workspace()
        threading.Thread(target=self._keep_checking, name="checker", daemon=True).start()

    def take(self, documents: Documents) -> None:
        self.documents = documents
        self._changed.set()

    def _keep_checking(self) -> None:
        while True:
            self._changed.wait(_LOOK_AT_DISK_EVERY)
            while self._changed.is_set():
                self._changed.clear()
                time.sleep(_PAUSE_IN_TYPING)
            documents = self.documents
            self.outcomes = {path: each for path, each in self.outcomes.items() if path in documents.by_path}
            with suppress(Abandoned):
                for path in documents.by_path:
                    self._bring_up_to_date(documents, path)

    def _bring_up_to_date(self, documents: Documents, path: str) -> None:
        unsaved = {other: each.content for other, each in documents.by_path.items() if not each.is_saved}
        workspace, today = self._workspace.with_unsaved(unsaved), datetime.date.today()
        last = self.outcomes.get(path, Outcome(documents))
        if last.read and last.day == today and last.read.are_current_in(workspace.files):
            if last.documents is not documents:
                self._tell(path, replace(last, documents=documents))
            return
        copying = CopyingFiles(workspace.files)
        with suppress(OSError):
            copying.read(path)
        files = FilesWhileWanted(copying, lambda: self.documents is documents)
        try:
            outcome = self._check(workspace.with_files(files), documents, path, last)
        except Abandoned:
            raise
        except Exception as failure:
            # The next keystroke may well mend it, so the server goes on; but the file must not look sound.
            logging.getLogger(__name__).exception("could not check %s", path)
            outcome = Outcome(documents, (Diagnostic(f"measurand itself has failed, with {failure!r:.300}"),))
        self._tell(path, replace(outcome, read=copying.copies, day=today))

    def _check(self, workspace: Workspace, documents: Documents, path: str, last: Outcome) -> Outcome:
        file, outcome = documents.sketched(path), Outcome(documents)
        if not file.is_ours:
            return outcome
        if file.kind in (Kind.STANDARD, Kind.JOB):
            # The budget comes first, as in the workbench. The procedure and the cases take several times as long.
            analysis = analyse(workspace, path)
            if analysis.point is None:
                outcome = Outcome(documents, analysis.diagnostics, last.point, is_point_old=True)
                self._tell(path, outcome)
            else:
                # Only the whole check can say that a file is sound, or that it need not have a budget.
                outcome = Outcome(documents, point=analysis.point)
                self._tell(path, replace(outcome, diagnostics=last.diagnostics, are_diagnostics_old=True))
        findings = Findings()
        if file.kind is Kind.INSTRUMENT_DEFINITION:
            with findings.collecting():
                declare.read_tree(path, "instrument", workspace.files, workspace.memo, findings)
        else:
            check_file(workspace, file.checked_through, (), {}, findings)
        if outcome.is_point_old and not findings.errors:  # It is sound, and yet has no values of its own.
            outcome = Outcome(documents)
        return replace(outcome, diagnostics=(*findings.errors, *findings.warnings))

    def _tell(self, path: str, outcome: Outcome) -> None:
        self.outcomes = {**self.outcomes, path: outcome}
        self._on_news()
