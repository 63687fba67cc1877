"""What one tab has open: a standard, the text of its files, and the cases and settings that are being tried."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path

from measurand.diagnostics import MeasurandError
from measurand.features.editing.abandoning import FilesWhileWanted
from measurand.features.editing.text_file import TextFile
from measurand.workbench.lab import Lab, is_bundled
from measurand.workflows.standard import Standard
from measurand.workflows.workspace import Workspace

_EDITABLE = (".yaml", ".yml", ".csv", ".tsv", ".txt")
_MOST_BYTES = 400_000
"""The whole text travels with each keystroke, and a websocket's message has a limit."""


@dataclass(frozen=True)
class OpenFile:
    saved: TextFile
    text: str
    fixed_because: str = ""
    """Why it cannot be edited; empty if it can."""
    version: int = 0
    """The browser's count of its edits, so that a mark is never put on other text than it was made for."""

    @classmethod
    def read(cls, lab: Lab, path: str) -> OpenFile:
        saved = TextFile.read(path)
        return cls(saved, saved.text, _why_fixed(lab, saved))

    @property
    def is_edited(self) -> bool:
        return self.text != self.saved.text

    def save(self, lab: Lab) -> TextFile:
        """The path is judged anew, since a link may have taken the file's place since it was opened."""
        lab.writable(self.saved.path)
        return self.saved.save(self.text)


def _why_fixed(lab: Lab, file: TextFile) -> str:
    if is_bundled(file.path):
        return "This file is bundled. To change it, extend it in a file of your own."
    if not lab.holds(file.path):
        return "This file lies outside the lab's folder, so it cannot be changed here."
    if len(file.content) > _MOST_BYTES or Path(file.path).suffix.lower() not in _EDITABLE:
        return "This file is too large to change here, or of another kind. The budget follows it as it is saved."
    try:
        lab.writable(file.path)
    except MeasurandError:
        return "This file is hidden, so it cannot be changed here."
    return ""


@dataclass(frozen=True)
class Desk:
    """It never changes, so that a thread can work on one while the page moves on to the next."""

    lab: Lab
    path: str
    """The file whose budget is shown, whichever is being looked at."""
    files: Mapping[str, OpenFile]
    cases: tuple[str, ...] = ()
    values: Mapping[str, str] = field(default_factory=dict)

    @property
    def edited(self) -> list[OpenFile]:
        return [file for file in self.files.values() if file.is_edited]

    def with_file(self, file: OpenFile) -> Desk:
        return replace(self, files={**self.files, file.saved.path: file})

    def workspace(self, is_wanted: Callable[[], bool] = lambda: True) -> Workspace:
        """It reads the unsaved text. Once the work is not wanted, it raises `Abandoned` in place of reading a file."""
        unsaved = self.lab.workspace.with_unsaved({f.saved.path: f.saved.encoded(f.text) for f in self.edited})
        return unsaved.with_files(FilesWhileWanted(unsaved.files, is_wanted))

    def standard(self) -> Standard:
        workspace = self.workspace()
        return Standard(workspace, workspace.compile(self.path, self.cases), self.values)
