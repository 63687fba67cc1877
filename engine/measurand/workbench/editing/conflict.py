"""What to do with an edit when its file has been changed elsewhere."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from itertools import count
from pathlib import Path

from nicegui import ui

from measurand.features.editing.text_file import ChangedElsewhere
from measurand.workbench import pieces
from measurand.workbench.editing.desk import OpenFile
from measurand.workbench.forms import action
from measurand.workbench.lab import Lab
from measurand.workbench.starting import editing_address
from measurand.workbench.working import Panel


def ask_about_conflict(lab: Lab, file: OpenFile, failure: ChangedElsewhere, reload: Callable[[], object]) -> None:
    """Neither choice overwrites the other change."""
    with pieces.dialog("Not saved", file.saved.path) as dialog:
        pieces.show_diagnostics(failure.diagnostics)
        ui.label("Your text is still in the editor. If you load the file as it now is, Ctrl-Z brings yours back.")
        outcome = Panel()
        with ui.element("div").classes("line"):
            offer_copy(lab, file, file.text, outcome)
            if Path(file.saved.path).is_file():
                pieces.button("Load the file", reload).on_click(dialog.close)
            pieces.button("Close", dialog.close)


def offer_copy(lab: Lab, file: OpenFile, text: str, outcome: Panel) -> None:
    def say_where(path: Path) -> None:
        ui.link(f"Yours is in {lab.name_of(path)}.", editing_address(lab, path))

    action("Save mine as a copy", outcome, lambda: partial(_save_copy, lab, file, text), say_where, "Saving", "main")


def _save_copy(lab: Lab, file: OpenFile, text: str) -> Path:
    """Beside the file, so that the paths in it still hold."""
    path = Path(file.saved.path)
    names = (path.with_stem(f"{path.stem}-copy" + f"-{number}" * (number > 1)) for number in count(1))
    return lab.create(next(name for name in names if not name.exists()), file.saved.encoded(text))
