"""For a page that takes its runs from a data file: how the file is read, and which column is which reading."""

from __future__ import annotations

from dataclasses import replace
from functools import partial
from typing import NamedTuple

from nicegui import ui

from measurand.declare.kinds import Kind
from measurand.features.reduction.request import Request
from measurand.workbench import offered
from measurand.workbench.forms import several
from measurand.workbench.lab import Lab
from measurand.workbench.pieces import choice, show_diagnostics, show_html
from measurand.workbench.reducing import files, reduction
from measurand.workbench.reducing.columns import Matches
from measurand.workbench.reducing.options import OptionFields
from measurand.workbench.reducing.reduction import FLAGS, Choices, Matchable, Opened
from measurand.workbench.working import Panel


class OnOffer(NamedTuple):
    files: list[str]
    """The latest first."""
    mappings: list[str]


def on_offer(lab: Lab) -> OnOffer:
    return OnOffer([name for _, name, _ in files.latest(lab)], offered.of_kind(lab, Kind.COLUMN_MAPPING))


class FileFields(ui.element):
    """It shows nothing until it has a file to `follow`. A job has no cases, and takes no value in a column's place."""

    def __init__(self, lab: Lab, mappings: list[str], is_for_job: bool = False) -> None:
        super().__init__("div")
        self.classes("stack").set_visibility(False)
        self._lab, self._is_for_job = lab, is_for_job
        self._file = self._standard = ""
        self._matches = Matches(lambda: None, takes_values=not is_for_job)
        with self:
            self._rows = Panel()
            with ui.element("details").classes("more"):
                ui.label("How it is read").tag = "summary"
                self._options = OptionFields(self._read)
            with ui.element("div").classes("fields") as further:
                self._cases = several("Cases", "none")
                self._cases.on_value_change(self._read).set_visibility(False)
                if mappings:
                    saved = choice("Start from saved choices", mappings)
                    saved.on_value_change(lambda: self._load_mapping(saved.value))
            further.bind_visibility_from(self._cases, "visible", lambda has_cases: has_cases or bool(mappings))
            self._matching = Panel()
            self._nominal = ui.checkbox(FLAGS["--allow-nominal"])

    def follow(self, file: str, standard: str) -> None:
        """Without a standard, the file holds results, and has no columns to match."""
        if standard != self._standard:
            self._matches.start_from({})
            self._cases.set_options([], value=[])
            self._cases.set_visibility(False)
        self._file, self._standard = file, standard
        self.set_visibility(bool(file))
        self._nominal.set_visibility(bool(standard))
        self._read()

    def choices(self) -> Choices:
        return Choices(
            self._file,
            self._options.stated(),
            self._standard,
            tuple(self._cases.value or ()),
            columns=self._matches.columns(),
            values=self._matches.values(),
            allow_nominal=bool(self._standard and self._nominal.value),
        )

    def _read(self) -> None:
        choices = replace(self.choices(), values={})
        self._matching.reset()
        if self._file:
            self._rows.load(partial(reduction.opened, self._lab, choices), show_first_rows, "Reading")
            if self._standard:
                self._matching.load(partial(reduction.matchable, self._lab, choices), self._show_matches, "Compiling")

    def _show_matches(self, found: Matchable) -> None:
        if found.cases and not self._is_for_job:
            self._cases.set_options(found.cases)
            self._cases.set_visibility(True)
        self._matches.show(found)

    def _load_mapping(self, name: str) -> None:
        def adopt(saved: Request) -> None:
            self._matches.start_from(saved.columns)
            self._options.adopt(saved.options)
            self._read()

        self._matching.load(partial(reduction.saved_request, self._lab, name), adopt, "Reading the choices")


def show_first_rows(found: Opened) -> None:
    ui.label(found.about).classes("muted")
    show_diagnostics(found.warnings)
    show_html(found.html).classes("rows first-rows")
