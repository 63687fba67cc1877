"""The editor of one file's text."""

from __future__ import annotations

import hashlib
from collections.abc import Awaitable, Callable, Iterable, Mapping
from functools import lru_cache
from itertools import count

from nicegui import events, ui

from measurand.diagnostics import Diagnostic, Location
from measurand.workbench.editing.desk import OpenFile
from measurand.workbench.editing.outlook import underlines

# Importing NiceGUI's own editor is what makes it serve the library that this one is built on.
_LIBRARY = ui.codemirror

Assist = Callable[[str, Location], Awaitable[object]]
"""Answers one of the questions of `assistance.js` about a place."""


@lru_cache(maxsize=16)
def fingerprint(text: str) -> str:
    return hashlib.sha256(text.encode(errors="replace")).hexdigest()


class CodeEditor(ui.element, component="code_editor.js", dependencies=["assistance.js"]):
    """Its event `left` brings the `text` that the tab was last left with, and the fingerprint that was then `saved`.

    Its event `kept` brings the `paths` of all the files for which the tab has such text.
    """

    def __init__(self, name: str, file: OpenFile, on_edit: Callable[[str, int], object], assist: Assist) -> None:
        """`on_edit` is given the whole text and its version."""
        super().__init__()
        self._path, self._assist = file.saved.path, assist
        self._requests = count()
        self.props["label"] = name
        self.props["fixed"] = bool(file.fixed_because)
        self.props["path"] = self._path
        self.replace_text(file.text)
        self.on("ask", self._answer)
        self.on("edit", lambda event: on_edit(str(event.args["text"]), int(event.args["version"])))

    async def _answer(self, event: events.GenericEventArguments) -> None:
        place = Location(self._path, int(event.args["line"]), int(event.args["column"]))
        answer = await self._assist(str(event.args["question"]), place)
        if not self.is_deleted:
            self.run_method("answer", int(event.args["number"]), answer)

    def note_saved(self, file: OpenFile) -> None:
        if self.props.get("saved") != (saved := fingerprint(file.saved.text)):
            self.props["saved"] = saved

    def forget_left_text(self) -> None:
        self.run_method("forgetLeftText")

    def replace_text(self, text: str) -> None:
        """As one edit, which can be undone."""
        self.props["content"] = {"text": text, "number": next(self._requests)}

    def annotate(self, file: OpenFile, notes: Mapping[int, str] | None, diagnostics: Iterable[Diagnostic]) -> None:
        """Without `notes`, the earlier ones stay and are shown as old."""
        lines = None if notes is None else list(notes.items())
        self.props["marks"] = {"version": file.version, "notes": lines, "problems": underlines(file, diagnostics)}

    def reveal(self, place: Location) -> None:
        self.props["reveal"] = {"line": place.line, "column": place.column, "number": next(self._requests)}
