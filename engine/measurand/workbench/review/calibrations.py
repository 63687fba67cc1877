"""The store's calibrations, and each with its results and the way to its certificate."""

from __future__ import annotations

from functools import partial
from typing import NamedTuple

from nicegui import ui

from measurand.diagnostics import Diagnostic, Findings, error
from measurand.features.calibration import certifying, register, view, wording
from measurand.features.calibration import records as job_records
from measurand.features.calibration.records import Recorded
from measurand.features.calibration.register import Issued
from measurand.report import web
from measurand.workbench.forms import cell, listing, row
from measurand.workbench.frame import heading
from measurand.workbench.lab import Lab
from measurand.workbench.pieces import badge, button, empty, show_diagnostics, show_html
from measurand.workbench.review import again, certificates
from measurand.workbench.review.runs import show_rig, show_runs
from measurand.workbench.review.store import Store, review_frame
from measurand.workbench.working import Panel
from measurand.workflows.runs.records import DEFAULT_STORE, Records


class _Calibration(NamedTuple):
    recorded: Recorded
    issued: list[Issued]

    @property
    def last_run(self) -> int:
        return self.recorded.runs[-1].id or 0


def add_pages(lab: Lab) -> None:
    @ui.page("/review/calibrations")
    def every_calibration(store: str = DEFAULT_STORE) -> None:
        own = Store(lab, store)
        with review_frame(own, "Calibrations"):
            Panel().load(partial(own.every, _calibrations), partial(_show_list, own), "Reading the record")

    @ui.page("/review/calibration")
    def one_calibration(run: str = "last", store: str = DEFAULT_STORE) -> None:
        own = Store(lab, store)
        with review_frame(own, "Calibrations", "Calibration"):
            Panel().load(partial(_holding, own, run), partial(_show_one, own), "Reading the record")

    @ui.page("/review/draft")
    def draft(run: str = "last", store: str = DEFAULT_STORE) -> None:
        own = Store(lab, store)
        with review_frame(own, "Calibrations", "Certificate"):
            certificates.offer(own, run)


def _calibrations(records: Records) -> list[_Calibration]:
    issued = register.issued_certificates(records)
    return [
        _Calibration(each, [one for one in issued if one.calibration == each.notes["calibration"]])
        for each in reversed(job_records.calibrations(records))
    ]


def _holding(store: Store, written: str) -> _Calibration:
    with store.open() as records:
        number = records.find(written)
        for each in _calibrations(records):
            if any(run.id == number for run in each.recorded.runs):
                return each
    raise error(f"run {number} is no part of a calibration job")


def _progress(recorded: Recorded) -> str:
    return f"{len(recorded.complete)} of {recorded.total} runs"


def _show_issued(store: Store, issued: list[Issued]) -> None:
    for each in issued:
        text = each.number + " (replaced)" * bool(each.replaced_by)
        with ui.element("div"):
            ui.link(text, store.address("/certificate", number=each.number))


def _show_list(store: Store, found: list[_Calibration]) -> None:
    if not found:
        with empty("No calibration is recorded yet", "A job calibrates a meter, and its certificate is made here."):
            button("Start a job", lambda: ui.navigate.to("/run"), "main")
        return
    with listing(["Job", "Begun (UTC)", "Runs", "Measured", "Rig", "Certificates"]):
        for each in found:
            recorded, first = each.recorded, each.recorded.runs[0]
            with row():
                cell(first.standard, store.address("/calibration", run=each.last_run))
                cell(first.started[:10])
                cell(wording.numbered([run.id or 0 for run in recorded.runs]))
                with cell(""):
                    badge(_progress(recorded), "plain" if len(recorded.complete) >= recorded.total else "bad")
                with cell(""):
                    show_rig(first)
                with cell("" if each.issued else "none issued"):
                    _show_issued(store, each.issued)


def _results(store: Store, run: int) -> tuple[str, tuple[Diagnostic, ...]]:
    findings = Findings()
    with store.open() as records:
        loaded, recorded = certifying.recorded_collection(records, str(run))
        found = [certifying.calibration_of(records, each, recorded, findings) for each in loaded.each]
    return web.fragment([block for each in found for block in view.report(each)]), findings.warnings


def _show_results(found: tuple[str, tuple[Diagnostic, ...]]) -> None:
    show_diagnostics(found[1])
    show_html(found[0])


def _show_one(store: Store, found: _Calibration) -> None:
    recorded = found.recorded
    with ui.element("div").classes("line"):
        if recorded.runs[0].simulated:
            show_rig(recorded.runs[0])
        ui.label(f"{recorded.runs[0].standard}, {_progress(recorded)}").classes("muted")
    with ui.element("div").classes("beside"):
        with ui.element("div").classes("stack"):
            if recorded.is_finished:
                Panel().load(partial(_results, store, found.last_run), _show_results, "Working out the results")
            else:
                with empty("It is not finished", "It has results and a certificate once every point is measured."):
                    pass
        with ui.element("div").classes("stack side"):
            if recorded.is_finished:
                with ui.element("div").classes("box stack"):
                    heading("Certificate")
                    _show_issued(store, found.issued)
                    target = store.address("/draft", run=found.last_run)
                    button("Read the draft", lambda: ui.navigate.to(target), "plain" if found.issued else "main")
            again.offer_for_calibration(store, recorded)
    heading("Its runs")
    show_runs(store, list(recorded.runs))
