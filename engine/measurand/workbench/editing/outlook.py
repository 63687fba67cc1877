"""All that the page shows of one state of the desk. It is worked out in a thread, so nothing here touches the page."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from contextlib import suppress
from dataclasses import dataclass, field

from measurand.declare.kinds import Kind
from measurand.diagnostics import Diagnostic, Findings, MeasurandError
from measurand.features.check.checking import check_file
from measurand.features.editing.abandoning import Abandoned
from measurand.features.editing.analysis import Analysis, analyse, declared_cases, kind_of
from measurand.features.editing.estimates import QuantityEstimate, estimates_by_line
from measurand.features.editing.links import SketchedFile
from measurand.model.file_copies import CopyingFiles, FileCopies
from measurand.uncertainty.point import Point
from measurand.workbench.advice import reworded
from measurand.workbench.editing.desk import Desk, OpenFile
from measurand.workflows.workspace import Workspace

_MOST_ON_A_LINE = 3
_MOST_MARKS = 200


@dataclass(frozen=True)
class Outlook:
    desk: Desk
    analysis: Analysis
    has_model: bool = True
    """False for a file of another kind, such as a profile, which is only checked."""
    cases: list[str] = field(default_factory=list)
    """Those that can be chosen."""
    notes: dict[str, dict[int, str]] | None = None
    """What stands beside each line of each open file. None if an error keeps it from being known."""
    read: FileCopies = field(default_factory=FileCopies)

    def has_changed_on_disk(self) -> bool:
        with suppress(MeasurandError):
            return not self.read.are_current_in(self.desk.workspace().files)
        return False


def look_at(desk: Desk) -> Outlook:
    unsaved = desk.workspace()
    copying = CopyingFiles(unsaved.files)
    workspace = unsaved.with_files(copying)
    if kind_of(workspace, desk.path) not in (Kind.STANDARD, Kind.JOB):
        return Outlook(desk, Analysis(()), has_model=False, notes={}, read=copying.copies)
    analysis, notes = analyse(workspace, desk.path, desk.cases, desk.values), None
    if analysis.point is not None:
        notes = {path: notes_of(workspace, analysis.point, path) for path in desk.files}
    return Outlook(desk, analysis, True, declared_cases(workspace, desk.path), notes, copying.copies)


def notes_of(workspace: Workspace, point: Point, path: str, near: int = 1) -> dict[int, str]:
    return {line: _note(each) for line, each in estimates_by_line(workspace, point, path, near).items()}


def _note(estimates: list[QuantityEstimate]) -> str:
    if len({str(each) for each in estimates}) == 1:
        return str(estimates[0])
    named = [f"{each.name} = {each}" for each in estimates[:_MOST_ON_A_LINE]]
    return "; ".join(named + ["…"] * (len(estimates) > _MOST_ON_A_LINE))


def check_thoroughly(desk: Desk, is_wanted: Callable[[], bool]) -> tuple[Diagnostic, ...]:
    """What `measurand check` finds, in the procedure and under every case too. It gives way to the next keystroke."""
    findings = Findings()
    with suppress(Abandoned):
        workspace = desk.workspace(is_wanted)
        check_file(
            workspace, SketchedFile(workspace.files, desk.path).checked_through, desk.cases, desk.values, findings
        )
    return (*findings.errors, *findings.warnings)


def underlines(file: OpenFile, diagnostics: Iterable[Diagnostic]) -> list[dict[str, str | int]]:
    """The diagnostics that lie in one file, as the code editor takes them."""
    return [
        {
            "line": place.line,
            "column": place.column,
            "length": place.length,
            "severity": found.severity,
            "message": found.message,
            "advice": reworded(found.suggestion),
        }
        for found in diagnostics
        if (place := found.location) and place.file == file.saved.path
    ][:_MOST_MARKS]
