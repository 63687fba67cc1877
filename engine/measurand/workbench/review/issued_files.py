"""The buttons that give back an issued certificate's files, byte for byte."""

from __future__ import annotations

from functools import partial

from nicegui import ui

from measurand.features.calibration import documents, register
from measurand.features.calibration.register import Issued
from measurand.workbench.forms import action, safe_name
from measurand.workbench.review.store import Store
from measurand.workbench.working import Panel

_KINDS = {documents.PDF: "PDF", documents.DCC: "DCC", documents.STANDARD: "working standard"}


def offer_files(store: Store, issued: Issued) -> None:
    def read(ending: str) -> bytes:
        with store.open() as records:
            return register.document(records, issued, ending)

    def offer(ending: str) -> None:
        save = partial(ui.download.content, filename=safe_name(issued.number) + ending)
        action(f"Download the {_KINDS[ending]}", outcome, lambda: partial(read, ending), save, "Reading")

    buttons, outcome = ui.element("div").classes("line"), Panel()
    with buttons:
        for ending in issued.endings:
            offer(ending)
