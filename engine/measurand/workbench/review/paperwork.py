"""The dialog in which a certificate's number, customer and item are corrected. They are saved in the job."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

from nicegui import ui

from measurand.features.calibration import paperwork
from measurand.workbench.forms import action
from measurand.workbench.lab import Lab
from measurand.workbench.pieces import button, dialog, field
from measurand.workbench.review.drafting import Subject
from measurand.workbench.running.correcting import Correctable, correct, correctable
from measurand.workbench.working import Panel

TITLE = "Correct the paperwork"
_LABELS = {
    "number": "Certificate number",
    "performed": "Measured on",
    "customer": "Customer",
    "address": "Address",
    "name": "Item",
    "manufacturer": "Manufacturer",
    "model": "Model",
    "serial": "Serial number",
    "condition": "Condition as received",
    "remarks": "Remarks",
}
_OF_SEVERAL_LINES = ("address", "remarks")


def open_dialog(lab: Lab, subject: Subject, job: str, item: str, on_saved: Callable[[str], object]) -> None:
    """`on_saved` is given the name of the job that has the corrections."""

    def saved(name: str) -> None:
        box.close()
        on_saved(name)

    def show(found: Correctable) -> None:
        boxes, outcome = _fields(subject, found), Panel()
        where = "a new job that extends" if found.stays else "the job"
        ui.label(f"This is saved in {where} {job}. It needs no new runs.").classes("muted small")

        def prepare() -> Callable[[], str]:
            return partial(correct, lab, found, {part: each.value or "" for part, each in boxes.items()})

        with ui.element("div").classes("line"):
            action("Save", outcome, prepare, saved, "Saving", "main")
            button("Cancel", box.close)

    with dialog(TITLE) as box:
        Panel().load(partial(correctable, lab, job, item, subject.is_superseded), show, "Reading the job")


def _fields(subject: Subject, found: Correctable) -> dict[str, ui.input]:
    stated = paperwork.stated(found.about)
    # The record of a rig has its own dates.
    parts = [part for part in _LABELS if part != "performed" or subject.is_from_data]
    with ui.element("div").classes("fields"):
        boxes = {part: field(_LABELS[part], stated[part]) for part in parts}
    for part in _OF_SEVERAL_LINES:
        boxes[part].props("type=textarea autogrow").classes("whole")
    for part in ("customer", "condition", *(() if subject.is_from_data else ("number",))):
        boxes[part].classes("whole")
    boxes["number"].props("autofocus")
    if subject.amends:
        boxes["number"].props["hint"] = f"A new one, in place of {subject.amends}"
    else:
        # A job finds its runs by what identifies the item. Only an amendment names them itself.
        for part in ("serial",) if stated["serial"] else ("serial", "name"):
            boxes[part].props("readonly").props["hint"] = "As recorded with the runs"
    if subject.is_from_data:
        boxes["performed"].props["placeholder"] = "YYYY-MM-DD"
    return boxes
