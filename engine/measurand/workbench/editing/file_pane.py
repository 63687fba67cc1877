"""The open files: a tab and an editor for each, and the problems beneath them."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import partial
from pathlib import Path

from nicegui import events, ui

from measurand.diagnostics import Diagnostic, Location
from measurand.report.columns import counted
from measurand.workbench import pieces
from measurand.workbench.editing.bundled import WayToChange
from measurand.workbench.editing.code_editor import Assist, CodeEditor
from measurand.workbench.editing.desk import Desk, OpenFile
from measurand.workbench.editing.left_text import offer_left_text
from measurand.workbench.lab import Lab
from measurand.workbench.starting import ask_for_new_file

_MOST_PROBLEMS = 50
_KEYS = "Ctrl-Space completes · F12 goes to a declaration · Esc, Tab leaves"
_CHANGED_ELSEWHERE = "This file has been changed or removed elsewhere. Your edits can be saved as a copy."


class FilePane(ui.element):
    def __init__(
        self, lab: Lab, on_edit: Callable[[str, str, int], object], go_to: Callable[[Location], object], assist: Assist
    ) -> None:
        """`on_edit` is given a file's path, its text and its version."""
        super().__init__("section")
        self.classes("files").props('aria-label="Files"')
        self._lab, self._on_edit, self._go_to, self._assist = lab, on_edit, go_to, assist
        self.editors: dict[str, CodeEditor] = {}
        self._tabs: dict[str, ui.tab] = {}
        self._pages: dict[str, ui.element] = {}
        self._changed_elsewhere: dict[str, ui.label] = {}
        self._offered: list[str] = []
        self._listed: Sequence[Diagnostic] = ()
        with self:
            with ui.element("div").classes("bar") as self.bar:
                self._tab_bar = ui.tabs(on_change=self._show_chosen).classes("grow")
                self._tab_bar.props("dense no-caps align=left outside-arrows mobile-arrows :breakpoint=0")
                with pieces.button("Files") as self._files_button:
                    self._menu = ui.menu().props("auto-close")
            self._left_texts = ui.element("div")
            self._body = ui.element("div").classes("editors")
            with ui.element("div").classes("problems stack"):
                with ui.element("div").classes("status muted small"):
                    self._verdict = ui.label("Checking…").props("role=status")
                    ui.label(_KEYS).classes("keys")
                self._problems = ui.element("div").classes("stack")
        self._files_button.set_visibility(False)

    def add(self, file: OpenFile, way: WayToChange | None = None) -> None:
        """Only the first file comes to the front by itself."""
        path = file.saved.path
        with self._tab_bar:
            self._tabs[path] = ui.tab(path, Path(path).name)
            self._tabs[path].props["title"] = self._lab.name_of(path)
        with self._body, ui.element("div").classes("editor-page") as self._pages[path]:
            if file.fixed_because:
                with ui.element("div").classes("line fixed-note"):
                    ui.label(way.advice if way else file.fixed_because).classes("grow")
                    if way and way.base:
                        pieces.button("Extend", partial(ask_for_new_file, self._lab, way.base), "main")
            self._changed_elsewhere[path] = ui.label(_CHANGED_ELSEWHERE).classes("notice hidden")
            editor = self.editors[path] = CodeEditor(Path(path).name, file, partial(self._on_edit, path), self._assist)

        def offer(left: events.GenericEventArguments) -> None:
            text, edited_from = str(left.args["text"]), str(left.args["saved"])
            with self._left_texts:
                offer_left_text(self._lab, file, editor, text, edited_from, lambda: self._tab_bar.set_value(path))

        editor.on("left", offer)
        self._tab_bar.value = self._tab_bar.value or path
        self._show_chosen()

    def reveal(self, place: Location) -> None:
        self._tab_bar.value = place.file
        self.editors[place.file].reveal(place)

    def _show_chosen(self) -> None:
        for path, page in self._pages.items():
            page.set_visibility(path == self._tab_bar.value)

    def show_edited(self, desk: Desk) -> None:
        for path, file in desk.files.items():
            self._tabs[path].classes(**{"add" if file.is_edited else "remove": "edited"})
            self.editors[path].note_saved(file)

    def show_changed_elsewhere(self, path: str, is_changed: bool) -> None:
        self._changed_elsewhere[path].classes(**{"remove" if is_changed else "add": "hidden"})

    def offer(self, paths: Iterable[str]) -> None:
        """List the files that the standard is made of."""
        offered = list(dict.fromkeys(paths))
        if offered != self._offered:
            self._offered = offered
            self._files_button.set_visibility(len(offered) > 1)
            self._menu.clear()
            with self._menu:
                for path in offered:
                    ui.menu_item(self._lab.name_of(path), partial(self._go_to, Location(path, 1, 1))).props("dense")

    def annotate(
        self,
        desk: Desk,
        notes: Mapping[str, Mapping[int, str]] | None,
        diagnostics: Sequence[Diagnostic],
        is_final: bool,
    ) -> None:
        """Until the findings are final, the absence of problems is not claimed."""
        for path, file in desk.files.items():
            self.editors[path].annotate(file, None if notes is None else notes.get(path, {}), diagnostics)
        errors = sum(found.severity == "error" for found in diagnostics)
        counts = [counted(n, word) for n, word in ((errors, "error"), (len(diagnostics) - errors, "warning")) if n]
        self._verdict.text = ", ".join(counts + ["Checking…"] * (not is_final)) or "No problems"
        if diagnostics != self._listed:
            self._listed = diagnostics
            self._problems.clear()
            with self._problems:
                pieces.show_diagnostics(diagnostics[:_MOST_PROBLEMS], self._go_to)
