"""The list of runs, and each run with its readings and waveforms."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

from nicegui import ui

from measurand.diagnostics import Diagnostic
from measurand.features.calibration import register
from measurand.features.calibration.records import slot_of
from measurand.model.record import Recalculation, Run
from measurand.report import web
from measurand.report.blocks import Figure
from measurand.report.columns import counted
from measurand.report.runs import table as run_table
from measurand.workbench.forms import action, cell, hinted, listing, row, typed, verdict
from measurand.workbench.lab import Lab
from measurand.workbench.pieces import badge, button, dialog, empty, field, show_diagnostics, show_html
from measurand.workbench.review import again, replaying
from measurand.workbench.review.finding import Found, search_field
from measurand.workbench.review.store import Store, faults_of, review_frame
from measurand.workbench.running import wording
from measurand.workbench.working import Panel
from measurand.workflows.runs import people
from measurand.workflows.runs.records import DEFAULT_STORE, RecordDamaged, Records, checked_seal


class _Shown(NamedTuple):
    run: Run
    html: str
    has_captures: bool
    certificates: list[str]
    """The valid ones that rest on it."""
    path: str
    """Of its standard or its job."""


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
    with ui.element("div").classes("line") as tools:
        search = search_field("a standard, a day, a name, rejected").classes("grow")
        seal = hinted("Seal to find", "optional, from the logbook").style("width: 14rem")
    outcome = Panel()
    with tools:
        press = action("Verify the record", outcome, lambda: partial(_verify, store, typed(seal)), _intact, "Verifying")
        seal.on("keydown.enter", press)
    Found(search, "run", [each for each in found if isinstance(each, Run)], _words, partial(show_runs, store))


def _words(run: Run) -> list[str]:
    states = [run_table.status_of(run), run_table.rig_of(run)]
    return [str(run.id), run_table.moment(run.started), run.standard, run.operator, _settings(run), *states]


def _settings(run: Run) -> str:
    """Of a job's run, its place in the job."""
    if "calibration" in run.notes and "plan" in run.notes:
        phase, point, repeat = slot_of(run)
        return ", ".join(
            filter(None, (phase, f"point {point}", run.notes["plan"]["points"][point - 1], f"repeat {repeat}"))
        )
    return ", ".join([*run.cases, *run_table.settings_of(run)])


def show_runs(store: Store, runs: Sequence[Run]) -> None:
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
        badge("SIMULATED FIT" if run.has_real_rig else "SIMULATED", "simulated")
    else:
        ui.label("data file" if run.is_from_data_file else "real")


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
    html, path = web.fragment(run_table.stored(stored)), stored.entries[0].body["path"]
    return _Shown(stored.run, html, bool(stored.of_kind("capture")), resting, path)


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


def _show_run(store: Store, page: Panel, shown: _Shown, replayed: Recalculation | None = None) -> None:
    run, number = shown.run, shown.run.id or 0
    by = f" by {run.operator}" if run.operator else ""
    with ui.element("div").classes("line"):
        ui.label(f"{run.standard}, started {run_table.moment(run.started)} UTC{by}").classes("muted grow")
        if "calibration" in run.notes:
            ui.link("Its calibration and certificate", store.address("/calibration", run=number))
    _show_standing(run)
    with ui.element("div").classes("stack results" + " struck" * run.rejected):
        for name, estimate in run.results.items():
            ui.label(run_table.stated(name, estimate))
    for certificate in shown.certificates:
        advice = "needs an amendment" if run.rejected else "would need an amendment if it were rejected"
        target = store.address("/certificate", number=certificate)
        ui.link(f"Certificate {certificate} rests on this run, and {advice}.", target)
    _offer_actions(store, page, shown)
    if replayed:
        replaying.show(replayed)
    if shown.has_captures:
        with ui.element("details").classes("more").props("open"):
            ui.label("Waveforms").tag = "summary"
            Panel().load(partial(_waveforms, store, number), show_html, "Drawing its waveforms")
    show_html(shown.html).classes("record")


def _show_standing(run: Run) -> None:
    if run.simulated:
        verdict(run_table.simulation_alert(run), "warn")
    if run.unsafe:
        verdict(f"NOT MADE SAFE when it ended: {', '.join(run.unsafe)}", "bad")
    if run.rejection:
        verdict(f"It was rejected by {run.rejection.by}, and stays in the store: {run.rejection.reason}", "bad")
    elif not run.is_usable:
        text = f"It is {run.status}, and has no result" + f": {wording.reason(run.reason)}" * bool(run.reason)
        verdict(f"{text.rstrip('.')}.", "warn" if run.status == "running" else "bad")


def _offer_actions(store: Store, page: Panel, shown: _Shown) -> None:
    run, number = shown.run, shown.run.id or 0

    def show_again(replayed: Recalculation | None = None) -> None:
        show = partial(_show_run, store, page, replayed=replayed)
        page.load(partial(_read_run, store, str(number)), show, "Reading the run")

    buttons, outcome = ui.element("div").classes("line"), Panel()
    with buttons:
        if run.status == "running":
            button("Watch it run", lambda: ui.navigate.to("/run"), "main")
        else:
            if not run.is_usable:
                again.offer_for_run(store, run, shown.path)
            if not run.rejected:
                button("Reject…", partial(_ask_to_reject, store, shown, show_again))
            if not run.is_from_data_file:
                button("Replay…", partial(replaying.open_dialog, store, number, show_again))
        save = partial(ui.download.content, filename=f"run-{number}.json")
        action("Download all its data", outcome, lambda: partial(_export, store, number), save, "Gathering")


def _ask_to_reject(store: Store, shown: _Shown, on_rejected: Callable[[], object]) -> None:
    def reject(reason: str, by: str) -> None:
        with store.open() as records:
            people.reject(records, shown.run.id or 0, reason, by)

    def prepare() -> Callable[[], None]:
        return partial(reject, typed(reason), typed(by))

    def done(_: None) -> None:
        box.close()
        on_rejected()

    with dialog(f"Reject run {shown.run.id}") as box:
        ui.label("It is then left out of every mean, chart and certificate. This cannot be undone.").classes("muted")
        for certificate in shown.certificates:
            verdict(f"Certificate {certificate} will then need an amendment.", "warn")
        reason, by, outcome = field("Reason").props("autofocus"), field("Your name"), Panel()
        with ui.element("div").classes("line"):
            action("Reject this run", outcome, prepare, done, "Rejecting", "danger")
            button("Cancel", box.close)
