"""What to do with an edit when its file has been changed elsewhere."""

from __future__ import annotations

from collections.abc import Callable
from itertools import count
from pathlib import Path

from nicegui import ui

from measurand.features.editing.text_file import ChangedElsewhere
from measurand.workbench import pieces
from measurand.workbench.editing.desk import OpenFile
from measurand.workbench.lab import Lab
from measurand.workbench.working import Panel


def ask_about_conflict(lab: Lab, file: OpenFile, failure: ChangedElsewhere, reload: Callable[[], object]) -> None:
    """Neither choice overwrites the other change."""
    with pieces.dialog("Not saved") as dialog:
        pieces.show_diagnostics(failure.diagnostics)
        ui.label("Your text is still in the editor. If you load the file as it now is, Ctrl-Z brings yours back.")
        outcome = Panel()

        def keep_copy() -> None:
            outcome.load(lambda: _save_copy(lab, file), lambda path: ui.label(f"Yours is in {lab.name_of(path)}."))

        with ui.element("div").classes("line"):
            pieces.button("Save mine as a copy", keep_copy, "main")
            if Path(file.saved.path).is_file():
                pieces.button("Load the file", reload).on_click(dialog.close)
            pieces.button("Close", dialog.close)


def _save_copy(lab: Lab, file: OpenFile) -> Path:
    """Beside the file, so that the paths in it still hold."""
    path = Path(file.saved.path)
    names = (path.with_stem(f"{path.stem}-copy" + f"-{number}" * (number > 1)) for number in count(1))
    return lab.create(next(name for name in names if not name.exists()), file.saved.encoded(file.text))
