"""The lab's page."""

from __future__ import annotations

from nicegui import ui

from measurand.workbench.frame import frame
from measurand.workbench.lab import Lab
from measurand.workbench.working import Panel


def add_pages(lab: Lab) -> None:
    @ui.page("/")
    def home() -> None:
        with frame(lab, "Lab", lab.folder.name):
            Panel().load(lambda: list(lab.files(".yaml")), lambda paths: [ui.label(lab.name_of(p)) for p in paths])
