"""The store's calibrations, and each with its results and the way to its certificate."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from functools import partial
from typing import NamedTuple

from nicegui import ui

from measurand.declare import Composer
from measurand.diagnostics import Diagnostic, Findings, MeasurandError, printable
from measurand.features.calibration import certifying, register, view, wording
from measurand.features.calibration import records as job_records
from measurand.features.calibration.certificate_plot import plot_points
from measurand.features.calibration.data import Calibration
from measurand.features.calibration.records import Recorded
from measurand.features.calibration.register import Issued
from measurand.report import web
from measurand.workbench.forms import cell, listing, row
from measurand.workbench.frame import heading
from measurand.workbench.lab import Lab
from measurand.workbench.pieces import badge, button, empty, show_diagnostics, show_html
from measurand.workbench.review import again, certificates
from measurand.workbench.review.finding import Found, search_field
from measurand.workbench.review.runs import show_rig, show_runs
from measurand.workbench.review.store import Store, review_frame
from measurand.workbench.running.choices import item_and_customer
from measurand.workbench.working import Panel
from measurand.workflows.runs.records import DEFAULT_STORE, Records

_PLOT_WIDTH = 440


class _Calibration(NamedTuple):
    recorded: Recorded
    issued: list[Issued]
    item: str
    customer: str
    """As the job that was stored with its runs has them."""

    @property
    def last_run(self) -> int:
        return self.recorded.runs[-1].id or 0


def add_pages(lab: Lab) -> None:
    @ui.page("/review/calibrations")
    def every_calibration(store: str = DEFAULT_STORE) -> None:
        own = Store(lab, store)
        with review_frame(own, "Calibrations"):
            Panel().load(
                partial(own.every, partial(_calibrations, lab)), partial(_show_list, own), "Reading the record"
            )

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


def _calibrations(lab: Lab, records: Records) -> list[_Calibration]:
    issued = register.issued_certificates(records)
    return [_described(lab, records, each, issued) for each in reversed(job_records.calibrations(records))]


def _holding(store: Store, written: str) -> _Calibration:
    with store.open() as records:
        recorded = job_records.as_far_as_made(records, records.find(written))
        return _described(store.lab, records, recorded, register.issued_certificates(records))


def _described(lab: Lab, records: Records, recorded: Recorded, issued: list[Issued]) -> _Calibration:
    own = [each for each in issued if each.calibration == recorded.notes["calibration"]]
    start, item, customer = records.start(recorded.runs[-1].id or 0), "", ""
    # The names are only for finding it. Its own page says what is wrong with its files.
    with suppress(MeasurandError):
        job, _ = Composer(records.files(start), lab.workspace.memo, Findings()).flatten(start.body["path"])
        item, customer = item_and_customer(job)
    return _Calibration(recorded, own, item or recorded.runs[0].standard, customer)


def _progress(recorded: Recorded) -> str:
    return f"{len(recorded.usable)} of {recorded.total} runs"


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
    search = search_field("an item, a serial number, a customer, a day")
    Found(search, "calibration", found, _words, partial(_show_rows, store))


def _words(found: _Calibration) -> list[str]:
    first = found.recorded.runs[0]
    return [found.item, found.customer, first.standard, first.started[:10], *(each.number for each in found.issued)]


def _show_rows(store: Store, found: Sequence[_Calibration]) -> None:
    with listing(["Item", "Begun (UTC)", "Measured", "Rig", "Certificates"]):
        for each in found:
            recorded, first = each.recorded, each.recorded.runs[0]
            with row():
                with cell(each.item, store.address("/calibration", run=each.last_run)):
                    about = " · ".join(filter(None, (each.customer, first.standard)))
                    ui.label(printable(about)).classes("muted small")
                with cell(first.started[:10]).classes("unbroken"):
                    runs = wording.numbered([run.id or 0 for run in recorded.runs])
                    ui.label(f"runs {runs}" if len(recorded.runs) > 1 else f"run {runs}").classes("muted small")
                with cell(""):
                    badge(_progress(recorded), "bad" if recorded.lacks_runs else "plain")
                with cell(""):
                    show_rig(first)
                with cell("" if each.issued else "none issued"):
                    _show_issued(store, each.issued)


def _results(store: Store, run: int) -> tuple[list[tuple[str, str]], tuple[Diagnostic, ...]]:
    """For each item, its tables and its plot."""
    findings = Findings()
    with store.open() as records:
        loaded, recorded = certifying.recorded_collection(records, str(run))
        found = [certifying.calibration_of(records, each, recorded, findings) for each in loaded.each]
    return [(web.fragment(view.report(each)), _plot(each)) for each in found], findings.warnings


def _plot(found: Calibration) -> str:
    drawing = plot_points(found.points, found.result, found.against.label, found.curve, _PLOT_WIDTH)
    return web.svg(drawing) if drawing else ""


def _show_results(found: tuple[list[tuple[str, str]], tuple[Diagnostic, ...]]) -> None:
    show_diagnostics(found[1])
    for tables, plot in found[0]:
        with ui.element("div").classes("tables-and-plot"):
            show_html(tables).classes("record")
            show_html(plot).classes("beside-tables")


def _show_one(store: Store, found: _Calibration) -> None:
    recorded = found.recorded
    about = " · ".join(filter(None, (found.item, found.customer, _progress(recorded))))
    with ui.element("div").classes("line"):
        if recorded.runs[0].simulated:
            show_rig(recorded.runs[0])
        ui.label(printable(about)).classes("muted")
    with ui.element("div").classes("line"):
        if recorded.is_finished:
            target = store.address("/draft", run=found.last_run)
            is_next = not found.issued and not recorded.lacks_runs
            button("Read the draft", lambda: ui.navigate.to(target), "main" if is_next else "plain")
        again.offer_for_calibration(store, recorded)
        if found.issued:
            ui.space()
            ui.label("Issued as").classes("muted")
            _show_issued(store, found.issued)
    if recorded.is_finished:
        Panel().load(partial(_results, store, found.last_run), _show_results, "Working out the results")
    else:
        with empty("It is not finished", "It has results and a certificate once every point is measured."):
            pass
    heading("Its runs")
    show_runs(store, list(recorded.runs))
