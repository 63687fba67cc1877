"""Text that a tab was left with, unsaved. The browser keeps it through a reload or a restart of the workbench."""

from __future__ import annotations

from collections.abc import Callable
from pathlib import Path

from nicegui import ui

from measurand.workbench import pieces
from measurand.workbench.editing.code_editor import CodeEditor, fingerprint
from measurand.workbench.editing.conflict import offer_copy
from measurand.workbench.editing.desk import OpenFile
from measurand.workbench.lab import Lab
from measurand.workbench.working import Panel


def offer_left_text(
    lab: Lab, file: OpenFile, editor: CodeEditor, text: str, edited_from: str, show_file: Callable[[], object]
) -> None:
    """`edited_from` is the fingerprint of the file as it was saved when the text was typed."""
    if text == file.text or fingerprint(text) == edited_from or file.fixed_because:
        editor.forget_left_text()
        return

    def dismiss() -> None:
        editor.forget_left_text()
        notice.delete()

    def bring_back() -> None:
        editor.replace_text(text)
        show_file()
        dismiss()

    left = f"This tab was left with unsaved edits to {Path(file.saved.path).name}"
    with ui.element("div").classes("line notice").props("role=status") as notice:
        if edited_from == fingerprint(file.saved.text):
            ui.label(f"{left}.").classes("grow")
            pieces.button("Bring them back", bring_back, "main")
            pieces.button("Discard them", dismiss)
        else:
            # Put back in the editor and saved, the text would undo the other change.
            ui.label(f"{left}, which has changed since.").classes("grow")
            offer_copy(lab, file, text, outcome := Panel())
            pieces.button("Dismiss", dismiss)
            outcome.classes("full-width").move(notice)
