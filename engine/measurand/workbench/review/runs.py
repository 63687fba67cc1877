"""The list of runs, and each run with its readings and waveforms."""

from __future__ import annotations

import math
from functools import partial
from typing import NamedTuple

from nicegui import ui

from measurand.diagnostics import Diagnostic
from measurand.features.calibration import register
from measurand.model.record import Run
from measurand.report import web
from measurand.report.blocks import Figure
from measurand.report.columns import counted
from measurand.report.runs import table as run_table
from measurand.workbench.forms import action, cell, hinted, listing, row, typed, verdict
from measurand.workbench.frame import heading
from measurand.workbench.lab import Lab
from measurand.workbench.pieces import badge, button, empty, field, show_diagnostics, show_html
from measurand.workbench.review import again
from measurand.workbench.review.store import Store, faults_of, review_frame
from measurand.workbench.working import Panel
from measurand.workflows.runs import people
from measurand.workflows.runs.records import DEFAULT_STORE, RecordDamaged, Records, checked_seal

_ON_A_PAGE = 50


class _Shown(NamedTuple):
    run: Run
    html: str
    has_captures: bool
    certificates: list[str]
    """The valid ones that rest on it."""


def add_pages(lab: Lab) -> None:
    @ui.page("/review")
    def every_run(store: str = DEFAULT_STORE) -> None:
        own = Store(lab, store)
        with review_frame(own, "Runs"):
            Panel().load(partial(own.every, _summaries), partial(_show_list, own), "Reading the record")

    @ui.page("/review/run")
    def one_run(id: str = "last", store: str = DEFAULT_STORE) -> None:
        own = Store(lab, store)
        with review_frame(own, "Runs", f"Run {id}" if id != "last" else "The last run"):
            page = Panel()
            page.load(partial(_read_run, own, id), partial(_show_run, own, page), "Reading the run")


def _summaries(records: Records) -> list[Run | list[Diagnostic]]:
    """The latest first. A run that is damaged gives its faults, and does not hide the others."""
    found: list[Run | list[Diagnostic]] = []
    for number in reversed(records.numbers()):
        try:
            found.append(records.summary(number))
        except RecordDamaged as damage:
            found.append(faults_of(damage))
    return found


def _show_list(store: Store, found: list[Run | list[Diagnostic]]) -> None:
    if not found:
        with empty("No runs are recorded yet", "Every run of a standard or a job is kept here, with its raw data."):
            button("Start a run", lambda: ui.navigate.to("/run"), "main")
        return
    show_diagnostics(fault for each in found if isinstance(each, list) for fault in each)
    runs = {each.id: each for each in found if isinstance(each, Run)}
    words = {number: " ".join(_words(run)).casefold() for number, run in runs.items()}

    def show(page: int = 1) -> None:
        wanted = typed(search).casefold().split()
        kept = [run for number, run in runs.items() if all(word in words[number] for word in wanted)]
        with table.reset():
            if not kept:
                ui.label("No run has all of those words.").classes("muted")
                return
            show_runs(store, kept[(page - 1) * _ON_A_PAGE : page * _ON_A_PAGE])
            with ui.element("div").classes("line"):
                pages = math.ceil(len(kept) / _ON_A_PAGE)
                ui.label(counted(len(kept), "run") + f", page {page} of {pages}" * (pages > 1)).classes("muted grow")
                if pages > 1:
                    button("Later", partial(show, page - 1)).set_enabled(page > 1)
                    button("Earlier", partial(show, page + 1)).set_enabled(page < pages)

    with ui.element("div").classes("line") as tools:
        search = hinted("Find", "a standard, a day, a name, rejected").props("debounce=200").classes("grow")
        search.on_value_change(lambda: show())
        seal = hinted("Seal to find", "optional, from the logbook").style("width: 14rem")
    outcome, table = Panel(), Panel()
    with tools:
        press = action("Verify the record", outcome, lambda: partial(_verify, store, typed(seal)), _intact, "Verifying")
        seal.on("keydown.enter", press)
    show()


def _words(run: Run) -> list[str]:
    states = [run_table.status_of(run), run_table.rig_of(run)]
    return [str(run.id), run_table.moment(run.started), run.standard, run.operator, _settings(run), *states]


def _settings(run: Run) -> str:
    return ", ".join([*run.cases, *run_table.settings_of(run)])


def show_runs(store: Store, runs: list[Run]) -> None:
    with listing(["Run", "Started (UTC)", "Standard", "Result", "Status", "Rig"]):
        for run in runs:
            with row():
                cell(str(run.id), store.address("/run", id=run.id or 0))
                cell(run_table.moment(run.started)).classes("moment")
                with cell(run.standard).classes("elastic"):
                    if settings := _settings(run):
                        ui.label(settings).classes("muted small").props["title"] = settings
                with cell("").classes("unbroken").classes("struck" * run.rejected):
                    for name, estimate in list(run.results.items())[:2]:
                        ui.label(run_table.stated(name, estimate))
                with cell(""):
                    badge(run_table.status_of(run), "plain" if run.is_usable or run.status == "running" else "bad")
                    if run.unsafe:
                        badge("NOT MADE SAFE", "bad")
                with cell(""):
                    show_rig(run)


def show_rig(run: Run) -> None:
    if run.simulated:
        badge("SIMULATED FIT" if run.has_real_rig else "SIMULATED", "warn")
    else:
        ui.label("data file" if "data" in run.notes else "real")


def _verify(store: Store, seal: str) -> tuple[str, str]:
    with store.open() as records:
        entries, last = records.verify(seal and checked_seal(seal))
        counts = f"{counted(len(records.numbers()), 'run')} in {counted(entries, 'entry', 'entries')}"
    return f"The record is intact: {counts}." + " It holds that seal." * bool(seal), last


def _intact(found: tuple[str, str]) -> None:
    verdict(found[0], "good")
    ui.label(f"Seal: {found[1]}").classes("mono muted")


def _read_run(store: Store, written: str) -> _Shown:
    with store.open() as records:
        stored = records.stored(records.find(written))
        issued = register.issued_certificates(records)
    resting = [each.number for each in issued if each.status == "valid" and stored.run.id in each.runs]
    return _Shown(stored.run, web.fragment(run_table.stored(stored)), bool(stored.of_kind("capture")), resting)


def _waveforms(store: Store, number: int) -> str:
    from measurand.features.runs.traces import traced_captures
    from measurand.report.runs.plot import run_sheet

    with store.open() as records:
        stored = records.stored(number)
        sheet = run_sheet(stored.run, traced_captures(records, stored))
    return web.fragment([Figure(sheet, sheet, "Each capture, with the crossings and the values that were taken.")])


def _export(store: Store, number: int) -> bytes:
    from measurand.features.runs import exporting

    with store.open() as records:
        return f"{exporting.as_json(records, [number])}\n".encode()


def _show_run(store: Store, page: Panel, shown: _Shown) -> None:
    run, number = shown.run, shown.run.id or 0
    with ui.element("div").classes("line"):
        ui.label(f"{run.standard}, started {run_table.moment(run.started)} UTC").classes("muted grow")
        if "calibration" in run.notes:
            ui.link("Its calibration and certificate", store.address("/calibration", run=number))
    if run.simulated:
        verdict(run_table.simulation_alert(run), "warn")
    if run.unsafe:
        verdict(f"NOT MADE SAFE when it ended: {', '.join(run.unsafe)}", "bad")
    if run.rejection:
        verdict(f"It was rejected by {run.rejection.by}, and stays in the store: {run.rejection.reason}", "bad")
    elif not run.is_usable:
        verdict(f"It is {run.status}, and has no result. {run.reason}", "warn" if run.status == "running" else "bad")
    with ui.element("div").classes("beside"):
        with ui.element("div").classes("stack"):
            with ui.element("div").classes("stack results" + " struck" * run.rejected):
                for name, estimate in run.results.items():
                    ui.label(run_table.stated(name, estimate))
            if shown.has_captures:
                Panel().load(partial(_waveforms, store, number), show_html, "Drawing its waveforms")
            show_html(shown.html).classes("record")
        with ui.element("div").classes("stack side"):
            if run.status == "running":
                ui.link("Watch it run", "/run")
            elif not run.rejected:
                _offer_rejection(store, page, number)
            for certificate in shown.certificates:
                advice = "needs an amendment" if run.rejected else "would need an amendment if it were rejected"
                target = store.address("/certificate", number=certificate)
                ui.link(f"Certificate {certificate} rests on this run, and {advice}.", target)
            again.offer_for_run(store, run)
            save = partial(ui.download.content, filename=f"run-{number}.json")
            action("Download all its data", Panel(), lambda: partial(_export, store, number), save, "Gathering")


def _offer_rejection(store: Store, page: Panel, number: int) -> None:
    def reject(reason: str, by: str) -> _Shown:
        with store.open() as records:
            people.reject(records, number, reason, by)
        return _read_run(store, str(number))

    def show(shown: _Shown) -> None:
        with page.reset():
            _show_run(store, page, shown)

    with ui.element("div").classes("box stack"):
        heading("Reject")
        ui.label("It is then left out of every mean, chart and certificate. This cannot be undone.").classes("muted")
        reason, by, outcome = field("Reason"), field("Your name"), Panel()
        action(
            "Reject this run", outcome, lambda: partial(reject, typed(reason), typed(by)), show, "Rejecting", "danger"
        )
