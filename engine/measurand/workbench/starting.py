"""The ways to a first file: the starter, an extension of another file, or an import."""

from __future__ import annotations

import tempfile
from pathlib import Path, PurePosixPath

from nicegui import events, ui

from measurand.diagnostics import Diagnostic, Findings, MeasurandError, error
from measurand.features.editing.starting import write_new
from measurand.features.importing import view
from measurand.features.importing.data import Imported
from measurand.features.importing.importing import import_file
from measurand.workbench import pieces
from measurand.workbench.frame import address
from measurand.workbench.lab import Lab
from measurand.workbench.working import Panel, in_thread

_IMPORT_BYTES = 20 * 2**20


def editing_address(lab: Lab, path: str | Path, line: int = 0) -> str:
    name = lab.name_of(path)
    return address("/edit", file=name, line=line) if line else address("/edit", file=name)


def _new_path(lab: Lab, name: str) -> Path:
    name = name.strip()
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
        faults = Panel()

        async def create() -> None:
            typed = name.value or ""
            try:
                path = await in_thread(lambda: write_new(str(_new_path(lab, typed)), base and lab.locate(base)))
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
    with pieces.dialog("Import a budget") as dialog:
        ui.label("A spreadsheet (.xlsx, .xls, .ods or CSV) or a Suncal project becomes a standard in this folder.")
        with ui.element("div").classes("line"):
            name, sheet = pieces.field("Name").props("suffix=.yaml"), pieces.field("Sheet")
        name.props["placeholder"], sheet.props["placeholder"] = "that of the file", "the first"
        upload = ui.upload(
            label="Drop the file here, or choose it with +", auto_upload=True, max_file_size=_IMPORT_BYTES
        )
        upload.props("flat bordered").classes("full-width")
        outcome = Panel()
        too_large = Diagnostic(f"the file is larger than the limit of {_IMPORT_BYTES // 2**20} MB")

        def show(answer: tuple[Imported, tuple[Diagnostic, ...]]) -> None:
            imported, warnings = answer
            pieces.show_blocks(view.report(imported), 3)
            pieces.show_diagnostics(warnings)
            pieces.button("Open it", lambda: ui.navigate.to(editing_address(lab, imported.path)), "main")

        async def receive(event: events.UploadEventArguments) -> None:
            upload.reset()
            if event.file.size() > _IMPORT_BYTES:
                outcome.fail(too_large)
                return
            content, wanted, part = await event.file.read(), name.value or "", sheet.value or ""
            outcome.load(lambda: _import(lab, event.file.name, content, wanted, part), show, "Importing")

        upload.on_upload(receive).on_rejected(lambda: outcome.fail(too_large))
        pieces.button("Close", dialog.close)


def _import(lab: Lab, sent_as: str, content: bytes, name: str, part: str) -> tuple[Imported, tuple[Diagnostic, ...]]:
    own_name = PurePosixPath(sent_as.replace("\\", "/").rpartition(":")[2]).name.lstrip(". ") or "budget"
    output, findings = _new_path(lab, name.strip() or Path(own_name).stem), Findings()
    with tempfile.TemporaryDirectory() as folder:
        (source := Path(folder, own_name)).write_bytes(content)
        return import_file(str(source), str(output), part.strip() or None, findings), findings.warnings
