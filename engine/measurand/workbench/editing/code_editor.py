"""The editor of one file's text."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from itertools import count

from nicegui import ui

from measurand.diagnostics import Diagnostic, Location
from measurand.workbench.editing.desk import OpenFile
from measurand.workbench.editing.outlook import underlines

# Importing NiceGUI's own editor is what makes it serve the library that this one is built on.
_LIBRARY = ui.codemirror


class CodeEditor(ui.element, component="code_editor.js"):
    def __init__(self, name: str, file: OpenFile, on_edit: Callable[[str, int], object]) -> None:
        """`on_edit` is given the whole text and its version."""
        super().__init__()
        self._requests = count()
        self.props["label"] = name
        self.props["fixed"] = bool(file.fixed_because)
        self.replace_text(file.text)
        self.on("edit", lambda event: on_edit(str(event.args["text"]), int(event.args["version"])))

    def replace_text(self, text: str) -> None:
        """As one edit, which can be undone."""
        self.props["content"] = {"text": text, "number": next(self._requests)}

    def annotate(self, file: OpenFile, notes: Mapping[int, str] | None, diagnostics: Iterable[Diagnostic]) -> None:
        """Without `notes`, the earlier ones stay and are shown as old."""
        lines = None if notes is None else list(notes.items())
        self.props["marks"] = {"version": file.version, "notes": lines, "problems": underlines(file, diagnostics)}

    def reveal(self, place: Location) -> None:
        self.props["reveal"] = {"line": place.line, "column": place.column, "number": next(self._requests)}
