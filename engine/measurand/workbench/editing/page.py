"""The editing page: it takes each edit, works out what follows from it, and hands that to the panes."""

from __future__ import annotations

import asyncio
from contextlib import suppress
from dataclasses import replace
from functools import partial
from pathlib import Path

from nicegui import background_tasks, events, ui

from measurand.diagnostics import Findings, Location, MeasurandError, error
from measurand.features.editing.analysis import Analysis
from measurand.features.editing.text_file import ChangedElsewhere
from measurand.model.standard import UsedFile
from measurand.workbench import pieces
from measurand.workbench.editing import assistance
from measurand.workbench.editing.bundled import way_to_change
from measurand.workbench.editing.conflict import ask_about_conflict
from measurand.workbench.editing.desk import Desk, OpenFile
from measurand.workbench.editing.figure_pane import FigurePane
from measurand.workbench.editing.file_pane import FilePane
from measurand.workbench.editing.outlook import Outlook, check_thoroughly, look_at
from measurand.workbench.frame import frame
from measurand.workbench.lab import Lab
from measurand.workbench.working import in_thread

_PAUSE_SECONDS = 0.8
"""How long typing must rest before slower work begins."""
_WATCH_SECONDS = 1.5
_KEYS_AND_LEAVING = """<script>
addEventListener("keydown", (event) => {
    if ((event.ctrlKey || event.metaKey) && event.key.toLowerCase() === "s") {
        event.preventDefault();
        emitEvent("save");
    }
});
addEventListener("beforeunload", (event) => {
    if (document.querySelector(".q-tab.edited, [data-behind=true]")) event.preventDefault();
});
</script>"""


def add_pages(lab: Lab) -> None:
    @ui.page("/edit", response_timeout=60)
    async def edit(file: str = "", line: int = 0) -> None:
        try:
            opened = await in_thread(lambda: _read_named(lab, file))
        except MeasurandError as failure:
            with frame(lab, "Lab", "This file cannot be opened"):
                pieces.show_diagnostics(failure.diagnostics)
            return
        with frame(lab, "Lab", Path(opened.saved.path).name, Path(__file__).with_name("editing.css"), fills=True):
            _Page(lab, opened, line)


def _read_named(lab: Lab, name: str) -> OpenFile:
    path = lab.locate(name)
    if Path(path).suffix.lower() not in (".yaml", ".yml"):
        raise error(f"'{name}' is not a YAML file")
    return OpenFile.read(lab, path)


class _Page:
    def __init__(self, lab: Lab, file: OpenFile, line: int) -> None:
        path = file.saved.path
        self._lab = lab
        self._desk = Desk(lab, path, {path: file})
        self._outlook: Outlook | None = None
        self._is_following = False
        self._parts: tuple[UsedFile, ...] = ()
        """The files of the last standard that had no errors."""
        self._left: set[str] = set()
        """Files for which the browser has kept text, and which have not been opened for it yet."""
        # A file that is being saved must not be taken for one that has been changed elsewhere.
        self._disk = asyncio.Lock()
        with ui.element("div").classes("desk") as self._root:
            self._files = FilePane(lab, self._edited, self._go_to, self._assist)
            self._figures = FigurePane(lambda: self._desk, self._varied, self._go_to)
        with self._files.bar:
            self._save_button = pieces.button("Save", self._save, "main").props('title="Ctrl-S"')
        self._files.add(file, way_to_change(lab, path, path, ()))
        self._files.editors[path].on("kept", self._note_left)
        if line:
            self._files.reveal(Location(path, line, 1))
        ui.add_head_html(_KEYS_AND_LEAVING)
        ui.on("save", self._save)
        ui.timer(_WATCH_SECONDS, self._watch_disk, immediate=False)
        self._move_to(self._desk)

    def _edited(self, path: str, text: str, version: int) -> None:
        file = self._desk.files[path]
        text = file.saved.text if file.fixed_because else text
        self._move_to(self._desk.with_file(replace(file, text=text, version=version)))

    async def _assist(self, question: str, place: Location) -> object:
        return await assistance.answer(self._desk, self._outlook, self._go_to, question, place)

    def _varied(self, cases: tuple[str, ...], values: dict[str, str]) -> None:
        self._move_to(replace(self._desk, cases=cases, values=values))

    def _move_to(self, desk: Desk, changes_figures: bool = True) -> None:
        self._desk = desk
        self._files.show_edited(desk)
        self._save_button.set_enabled(bool(desk.edited))
        self._save_button.set_visibility(any(not file.fixed_because for file in desk.files.values()))
        if changes_figures:
            self._figures.mark_old()
        if not self._is_following:
            self._is_following = True
            background_tasks.create(self._follow())

    def _is_current(self, desk: Desk) -> bool:
        return desk is self._desk and not self._root.is_deleted

    async def _follow(self) -> None:
        """Work on one state at a time. Of the keystrokes that come meanwhile, only the last is ever worked on."""
        try:
            while not self._root.is_deleted and (self._outlook is None or self._outlook.desk is not self._desk):
                desk = self._desk
                try:
                    self._outlook = await in_thread(partial(look_at, desk))
                except MeasurandError as failure:
                    self._outlook = Outlook(desk, Analysis(failure.diagnostics))
                if not self._root.is_deleted:
                    await self._show(self._outlook)
        finally:
            self._is_following = False
        if self._outlook:
            await self._after_a_pause(self._outlook)

    async def _show(self, outlook: Outlook) -> None:
        # The budget is waited for first, so that the browser gets all in one message, and draws once.
        await self._figures.show(outlook)
        if self._root.is_deleted:
            return
        analysis = outlook.analysis
        self._files.annotate(outlook.desk, outlook.notes, analysis.diagnostics, is_final=bool(analysis.errors))
        if analysis.standard:
            self._parts = analysis.standard.model.files
            self._files.offer(self._paths())
            await self._open_left()

    def _paths(self) -> list[str]:
        return [path for file in self._parts for path in (file.path, *file.extended)]

    async def _note_left(self, kept: events.GenericEventArguments) -> None:
        self._left = set(map(str, kept.args["paths"]))
        await self._open_left()

    async def _open_left(self) -> None:
        """Each editor offers its own left text. Of the files that the browser lists, only the standard's are opened."""
        wanted = self._left.intersection(self._paths())
        self._left -= wanted
        for path in sorted(wanted):
            with suppress(MeasurandError):  # The analysis says what is wrong with a file that cannot be read.
                await self._add(path)

    async def _after_a_pause(self, outlook: Outlook) -> None:
        desk = outlook.desk
        await asyncio.sleep(_PAUSE_SECONDS)
        if not self._is_current(desk) or outlook.analysis.errors:
            return
        self._figures.catch_up()
        findings = Findings(outlook.analysis.diagnostics)
        with findings.collecting():
            findings.add(*await in_thread(lambda: check_thoroughly(desk, lambda: self._is_current(desk))))
        if self._is_current(desk):
            self._files.annotate(desk, outlook.notes, (*findings.errors, *findings.warnings), is_final=True)

    def _go_to(self, place: Location) -> None:
        background_tasks.create(self._open(place))

    async def _open(self, place: Location) -> None:
        """Places come from the engine and never from the browser, so the file is one that an open file names."""
        try:
            await self._add(place.file)
        except MeasurandError as failure:
            self._refuse("This file cannot be opened", failure)
        else:
            self._files.reveal(place)

    async def _add(self, path: str) -> None:
        if path in self._desk.files:
            return
        file = await in_thread(lambda: OpenFile.read(self._lab, path))
        if path not in self._desk.files:
            self._files.add(file, way_to_change(self._lab, path, self._desk.path, self._parts))
            self._move_to(self._desk.with_file(file), changes_figures=False)

    async def _save(self) -> None:
        async with self._disk:
            for file in self._desk.edited:
                path = file.saved.path
                try:
                    saved = await in_thread(partial(file.save, self._lab))
                except ChangedElsewhere as failure:
                    with self._root:
                        ask_about_conflict(self._lab, file, failure, partial(self._reload, path))
                except MeasurandError as failure:
                    self._refuse("Not saved", failure)
                else:
                    self._move_to(
                        self._desk.with_file(replace(self._desk.files[path], saved=saved)), changes_figures=False
                    )
                    self._figures.mark_saved()

    async def _reload(self, path: str, keeps_edits: bool = False) -> None:
        with suppress(MeasurandError):  # The analysis says what is wrong with a file that cannot be read.
            fresh = await in_thread(lambda: OpenFile.read(self._lab, path))
            file = self._desk.files[path]
            if not (keeps_edits and file.is_edited):
                self._files.editors[path].replace_text(fresh.text)
                self._move_to(self._desk.with_file(replace(file, saved=fresh.saved, text=fresh.text)))

    async def _watch_disk(self) -> None:
        """The files stay the truth: what another program saves is shown, unless it has unsaved edits here."""
        async with self._disk:
            for path, file in self._desk.files.items():
                is_changed = not await in_thread(file.saved.is_current)
                self._files.show_changed_elsewhere(path, is_changed and file.is_edited)
                if is_changed and not file.is_edited:
                    await self._reload(path, keeps_edits=True)
            outlook = self._outlook
            if outlook and self._is_current(outlook.desk) and await in_thread(outlook.has_changed_on_disk):
                self._move_to(replace(self._desk))

    def _refuse(self, title: str, failure: MeasurandError) -> None:
        with self._root, pieces.dialog(title, str(failure)) as dialog:
            pieces.show_diagnostics(failure.diagnostics)
            pieces.button("Close", dialog.close)
