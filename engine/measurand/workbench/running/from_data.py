"""A job whose runs are the rows of a data file, as `measurand calibrate --data` takes them."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import NamedTuple

from nicegui import ui

from measurand.diagnostics import Diagnostic, Findings
from measurand.features.calibration import days, paperwork
from measurand.features.calibration.from_data import record_data
from measurand.features.calibration.loading import load_job
from measurand.workbench.advice import in_page_words
from measurand.workbench.forms import action, check_all, failing_in_page_words, hinted, required, typed, verdict
from measurand.workbench.frame import address, heading
from measurand.workbench.lab import Lab
from measurand.workbench.pieces import button, choice, field, show_diagnostics
from measurand.workbench.reducing import files, reduction
from measurand.workbench.reducing.file_fields import FileFields, OnOffer, on_offer
from measurand.workbench.reducing.reduction import Choices
from measurand.workbench.running.correcting import Correctable, correct, correctable
from measurand.workbench.running.desk import desk_of
from measurand.workbench.running.job_forms import about_job
from measurand.workbench.running.starter import required_name
from measurand.workbench.working import Panel

_FLAGS = reduction.FLAGS | {"--date": "Measured on"}


class Ready(NamedTuple):
    job: Correctable
    offer: OnOffer


class _Recorded(NamedTuple):
    last_run: int
    warnings: list[Diagnostic]


def ready(lab: Lab, name: str) -> Ready:
    return Ready(correctable(lab, name), on_offer(lab))


class DataForm:
    def __init__(self, lab: Lab, page: Panel, found: Ready) -> None:
        self._lab, self._page, self._job = lab, page, lab.name_of(found.job.file.path)
        about_job(found.job.loaded, with_item=True)
        heading("Its runs, one in each row")
        files.offer_to_drop(lab, self._take)
        with ui.element("div").classes("fields"):
            self._file = choice("Data file", found.offer.files)
        self._fields = FileFields(lab, found.offer.mappings, is_for_job=True)
        self._file.on_value_change(lambda: self._fields.follow(self._file.value or "", self._job))
        heading("Record")
        with ui.element("div").classes("fields"):
            self._days = hinted(_FLAGS["--date"], "YYYY-MM-DD", paperwork.stated(found.job.about)["performed"])
            self._days.props["hint"] = "Or the first day 'to' the last. It is saved in the job."
            self._operator = field("Your name", desk_of(lab).operator)
        outcome = Panel()
        with ui.element("div").classes("line actions"):
            action("Record these runs", outcome, self._prepare, self._show, "Recording", "main")

    def _take(self, path: Path) -> None:
        name = self._lab.name_of(path)
        self._file.set_options(list(dict.fromkeys([name, *self._file.options])), value=name)

    def _prepare(self) -> Callable[[], _Recorded]:
        why = "it decides which certificates are in force"
        check_all(
            partial(required, self._file.value, "no data file is chosen", "drop one here, or choose one of the lab's"),
            partial(required, typed(self._days), "the day of the measurements is missing", why),
            partial(required_name, self._operator),
        )
        return partial(self._record, self._fields.choices(), typed(self._days), required_name(self._operator))

    def _record(self, choices: Choices, performed: str, operator: str) -> _Recorded:
        lab, findings = self._lab, Findings()
        with failing_in_page_words(_FLAGS):
            self._job = correct(lab, correctable(lab, self._job), {"performed": performed})
            loaded = days.as_performed(load_job(lab.workspace, lab.locate(self._job)))
            path, request = str(lab.inside(choices.file)), reduction.request_of(lab, choices)
            last = record_data(loaded, path, request, str(lab.store), findings, operator)
        return _Recorded(last, in_page_words(findings.warnings, _FLAGS))

    def _show(self, recorded: _Recorded) -> None:
        with self._page.reset():
            verdict(f"The rows of {self._file.value} are recorded, with a copy of the file.", "good")
            show_diagnostics(recorded.warnings)
            review = address("/review/calibration", run=recorded.last_run)
            button("Review", lambda: ui.navigate.to(review), "main").props("autofocus")
