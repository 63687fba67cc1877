"""Data files: drop one in, see how it is read, match its columns, and get the rows, the mean and a workbook."""

from __future__ import annotations

from nicegui import ui

from measurand.diagnostics import printable
from measurand.workbench.forms import STYLE
from measurand.workbench.frame import frame
from measurand.workbench.lab import Lab
from measurand.workbench.reducing import files, form


def add_pages(lab: Lab) -> None:
    @ui.page("/data")
    def data(file: str = "", standard: str = "") -> None:
        with frame(lab, "Data", printable(file) or "Data files", STYLE):
            if file:
                form.show(lab, file, standard)
            else:
                files.show(lab)
