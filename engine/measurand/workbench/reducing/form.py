"""One data file: how it is read, which column is which reading, and the results. Each part follows those above it."""

from __future__ import annotations

from dataclasses import replace
from functools import partial
from pathlib import Path, PurePath

from nicegui import ui

from measurand.declare.kinds import Kind
from measurand.diagnostics import Diagnostic, error
from measurand.features.reduction import matching
from measurand.features.reduction.request import Request
from measurand.workbench import offered
from measurand.workbench.forms import action, hinted, safe_name, several, typed, verdict
from measurand.workbench.frame import heading
from measurand.workbench.lab import Lab
from measurand.workbench.pieces import choice, empty, show_diagnostics, show_html
from measurand.workbench.reducing import reduction
from measurand.workbench.reducing.columns import Matches
from measurand.workbench.reducing.file_fields import show_first_rows
from measurand.workbench.reducing.files import keep_as
from measurand.workbench.reducing.options import OptionFields
from measurand.workbench.reducing.reduction import FLAGS, Choices, Matchable, Opened, Reduced
from measurand.workbench.working import Panel

_WARNINGS_SHOWN = 5


def show(lab: Lab, file: str, standard: str) -> None:
    def look() -> tuple[dict[str, str], list[str]]:
        if not lab.inside(file).is_file():
            raise error(f"there is no file '{file}'", None, "it may have been moved or renamed")
        return offered.standards(lab), offered.of_kind(lab, Kind.COLUMN_MAPPING)

    Panel().load(look, lambda found: _Form(lab, file, standard, *found), "Opening")


class _Form:
    def __init__(self, lab: Lab, file: str, standard: str, standards: dict[str, str], mappings: list[str]) -> None:
        self._lab, self._file = lab, file
        self._matches = Matches(self._reduce)
        self._latest: Choices | None = None
        self._said_of_file: list[Diagnostic] = []
        heading("How it is read")
        self._options = OptionFields(self._read)
        self._reading = Panel()
        heading("Its columns as a standard's readings")
        with ui.element("div").classes("fields"):
            self._standard = choice("Standard", standards, standard if standard in standards else None)
            self._cases = several("Cases", "none")
            self._of = several(FLAGS["--of"], "the standard's")
            self._day = hinted(FLAGS["--date"], "YYYY-MM-DD; today").props("debounce=500")
            if mappings:
                saved = choice("Start from saved choices", mappings)
                saved.on_value_change(lambda: self._load_mapping(saved.value))
        self._matching = Panel()
        self._nominal = ui.checkbox(FLAGS["--allow-nominal"]).bind_visibility_from(self._standard, "value", bool)
        heading("Results")
        self._results = Panel()
        self._standard.on_value_change(self._change_standard)
        self._cases.on_value_change(self._match)
        self._of.on_value_change(self._match)
        self._day.on_value_change(self._match)
        self._nominal.on_value_change(self._reduce)
        self._read()

    def _choices(self) -> Choices:
        return Choices(
            self._file,
            self._options.stated(),
            self._standard.value or "",
            tuple(self._cases.value or ()),
            typed(self._day),
            self._matches.columns(),
            self._matches.values(),
            bool(self._nominal.value),
            tuple(self._of.value or ()),
        )

    def _read(self) -> None:
        self._said_of_file = []
        self._reading.load(partial(reduction.opened, self._lab, self._choices()), self._show_opened, "Reading")
        self._match()

    def _show_opened(self, found: Opened) -> None:
        self._said_of_file = found.warnings
        show_first_rows(found)

    def _change_standard(self) -> None:
        self._cases.set_options([], value=[])
        self._of.set_options([], value=[])
        self._match()

    def _forget_results(self) -> None:
        self._latest = None
        with self._results.reset():
            ui.label("They appear once the file is read and a standard is chosen.").classes("muted")

    def _match(self) -> None:
        self._forget_results()
        choices = replace(self._choices(), values={})
        self._hide_empty_choices()
        if choices.standard:
            self._matching.load(partial(reduction.matchable, self._lab, choices), self._show_matches, "Compiling")
        else:
            with self._matching.reset(), empty("Choose a standard", "Its readings are then looked for by their names."):
                pass

    def _hide_empty_choices(self) -> None:
        for each in (self._cases, self._of):
            each.set_visibility(bool(each.options))

    def _show_matches(self, found: Matchable) -> None:
        self._cases.set_options(found.cases)
        self._of.set_options(list(dict.fromkeys([*found.results, *self._of.value])))
        self._hide_empty_choices()
        self._matches.show(found)
        self._reduce()

    def _load_mapping(self, name: str) -> None:
        def adopt(saved: Request) -> None:
            self._matches.start_from(saved.columns)
            self._options.adopt(saved.options)
            self._read()

        self._forget_results()
        self._matching.load(partial(reduction.saved_request, self._lab, name), adopt, "Reading the choices")

    def _reduce(self) -> None:
        choices = self._latest = self._choices()

        def progress(done: int, total: int | None) -> None:
            if self._latest is not choices or self._results.is_deleted:
                raise error("the choices have changed")
            reached["text"] = f"{100 * done / total:.0f} %" if total else ""

        def show(found: Reduced) -> None:
            unsaid = [each for each in found.diagnostics if each not in self._said_of_file]
            _show_results(self._lab, choices, found._replace(diagnostics=unsaid))

        reached = {"text": ""}
        self._results.load(partial(reduction.reduced, self._lab, choices, progress), show, "Working out every row")
        with self._results:
            ui.label().classes("muted").bind_text_from(reached)


def _show_results(lab: Lab, choices: Choices, found: Reduced) -> None:
    if found.summary and found.summary.is_simulated:
        verdict("SIMULATED: these figures do not come from a measurement.", "warn")
    show_diagnostics(found.diagnostics[:_WARNINGS_SHOWN])
    if rest := found.diagnostics[_WARNINGS_SHOWN:]:
        with ui.element("details").classes("more"):
            ui.label(f"{len(rest)} more").tag = "summary"
            with ui.element("div").classes("stack"):
                show_diagnostics(rest)
    if found.summary is None:
        return
    show_html(found.means).classes("means")
    ui.label(found.about).classes("muted")
    buttons, outcome = ui.element("div").classes("line"), Panel()
    stem = safe_name(PurePath(choices.file).stem)

    def offer(text: str, ending: str) -> None:
        save = partial(ui.download.content, filename=f"{stem}-results{ending}")
        work = partial(reduction.written, lab, choices, ending)
        action(text, outcome, lambda: work, save, "Writing", "main" if ending == ".xlsx" else "plain")

    def save_mapping() -> Path:
        content = matching.mapping_file(choices.columns, reduction.request_of(lab, choices).options)
        return keep_as(lab, f"{stem}-columns", ".yaml", content)

    def say_saved(path: Path) -> None:
        ui.label(f"Saved as {lab.name_of(path)}, for the next file of this kind.").props("role=status")

    with buttons:
        offer("Download the workbook", ".xlsx")
        offer("Download the rows as CSV", ".csv")
        if choices.columns or choices.options:
            action("Save the columns and options", outcome, lambda: save_mapping, say_saved, "Saving")
    heading("Rows")
    show_html(found.rows).classes("rows")
