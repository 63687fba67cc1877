"""The ways to a first file: the starter, an extension of another file, or an import."""

from __future__ import annotations

import tempfile
from functools import partial
from pathlib import Path, PurePosixPath

from nicegui import ui

from measurand.diagnostics import Diagnostic, Findings, MeasurandError, error
from measurand.features.editing.starting import write_new
from measurand.features.importing import view
from measurand.features.importing.data import Imported
from measurand.features.importing.importing import import_file
from measurand.workbench import pieces
from measurand.workbench.advice import blocks_in_page_words
from measurand.workbench.dropping import drop_zone
from measurand.workbench.forms import hinted, typed
from measurand.workbench.frame import address
from measurand.workbench.lab import Lab
from measurand.workbench.working import Panel, in_thread

_IMPORT_BYTES = 20 * 2**20


def editing_address(lab: Lab, path: str | Path, line: int = 0) -> str:
    name = lab.name_of(path)
    return address("/edit", file=name, line=line) if line else address("/edit", file=name)


def _new_path(lab: Lab, name: str) -> Path:
    if not PurePosixPath(name).name.strip(". ") or name.endswith("/"):
        raise error("the file needs a name", None, "give one such as my-standard")
    path = lab.writable(name if name.endswith((".yaml", ".yml")) else f"{name}.yaml")
    path.parent.mkdir(parents=True, exist_ok=True)
    # The working folder is the lab's, and messages then name the file as its user did.
    return path.relative_to(lab.folder)


def ask_for_new_file(lab: Lab, base: str | None = None) -> None:
    """A dialog that does what `measurand new` does, and then opens the file. `base` is as `Lab.name_of` gives it."""
    stem = PurePosixPath(base.rpartition(":")[2]).stem if base else ""
    with pieces.dialog(f"Extend {stem}" if base else "New standard") as dialog:
        about = "It starts as a small commented example that works as it stands."
        ui.label("The new file holds only what you change, and takes all else from this one." if base else about)
        name = pieces.field("Name", f"our-{stem}" if base else "my-standard").props("autofocus suffix=.yaml")
        # What is typed takes the place of the suggestion.
        name.on("focus", js_handler="(event) => event.target.select?.()")
        faults = Panel()

        async def create() -> None:
            wanted = typed(name)
            try:
                path = await in_thread(lambda: write_new(str(_new_path(lab, wanted)), base and lab.locate(base)))
            except MeasurandError as failure:
                faults.fail(*failure.diagnostics)
            else:
                ui.navigate.to(editing_address(lab, path))

        name.on("keydown.enter", create)
        with ui.element("div").classes("line"):
            pieces.button("Create", create, "main")
            pieces.button("Cancel", dialog.close)


def ask_for_import(lab: Lab) -> None:
    """A dialog that does what `measurand import` does."""

    def take(sent_as: str, content: bytes, outcome: Panel) -> None:
        outcome.load(partial(_import, lab, sent_as, content, typed(name), typed(sheet)), show, "Importing")

    def show(answer: tuple[Imported, tuple[Diagnostic, ...]]) -> None:
        imported, warnings = answer
        pieces.show_blocks(blocks_in_page_words(view.report(imported)), 3)
        pieces.show_diagnostics(warnings)
        with buttons.clear():
            pieces.button("Open it", lambda: ui.navigate.to(editing_address(lab, imported.path)), "main")
            pieces.button("Close", dialog.close)
        # The page behind does not list the new file yet.
        dialog.on_value_change(ui.navigate.reload)

    with pieces.dialog("Import a budget") as dialog:
        ui.label("It becomes a standard in this folder.")
        with ui.element("div").classes("line"):
            name = hinted("Name", "that of the file").props("suffix=.yaml").classes("grow")
            sheet = hinted("Sheet", "the first").classes("grow")
        about = "A spreadsheet (.xlsx, .xls, .ods or CSV) or a Suncal project."
        drop_zone(about, _IMPORT_BYTES, "save the budget's sheet in a file of its own", take)
        with ui.element("div").classes("line") as buttons:
            pieces.button("Close", dialog.close)


def _import(lab: Lab, sent_as: str, content: bytes, name: str, part: str) -> tuple[Imported, tuple[Diagnostic, ...]]:
    own_name = PurePosixPath(sent_as.replace("\\", "/").rpartition(":")[2]).name.lstrip(". ") or "budget"
    output, findings = _new_path(lab, name or Path(own_name).stem), Findings()
    with tempfile.TemporaryDirectory() as folder:
        (source := Path(folder, own_name)).write_bytes(content)
        return import_file(str(source), str(output), part or None, findings), findings.warnings
