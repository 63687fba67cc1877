"""Text that a tab was left with, unsaved. The browser keeps it through a reload or a restart of the workbench."""

from __future__ import annotations

from nicegui import ui

from measurand.workbench import pieces
from measurand.workbench.editing.code_editor import CodeEditor, fingerprint
from measurand.workbench.editing.conflict import offer_copy
from measurand.workbench.editing.desk import OpenFile
from measurand.workbench.lab import Lab
from measurand.workbench.working import Panel


def offer_left_text(lab: Lab, file: OpenFile, editor: CodeEditor, text: str, edited_from: str) -> None:
    """`edited_from` is the fingerprint of the file as it was saved when the text was typed."""
    if text == file.text or fingerprint(text) == edited_from or file.fixed_because:
        editor.forget_left_text()
        return

    def dismiss() -> None:
        editor.forget_left_text()
        notice.delete()

    with ui.element("div").classes("line notice").props("role=status") as notice:
        if edited_from == fingerprint(file.saved.text):
            ui.label("This tab was left with unsaved edits.").classes("grow")
            pieces.button("Bring them back", lambda: editor.replace_text(text), "main").on_click(dismiss)
            pieces.button("Discard them", dismiss)
        else:
            # Put back in the editor and saved, the text would undo the other change.
            ui.label("This tab was left with unsaved edits, and the file has changed since.").classes("grow")
            offer_copy(lab, file, text, outcome := Panel())
            pieces.button("Dismiss", dismiss)
            outcome.classes("full-width").move(notice)
