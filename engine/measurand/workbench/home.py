"""The lab's page: its standards and jobs, the instruments that are due, and the latest runs and certificates."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from itertools import groupby
from pathlib import Path

from nicegui import ui

from measurand.declare.kinds import Kind
from measurand.diagnostics import listed, warning
from measurand.features.calibration.register import Issued
from measurand.features.listing.catalogue import bundled_standards
from measurand.model import bundle
from measurand.model.catalogue import Listing
from measurand.model.record import Run
from measurand.report.columns import counted
from measurand.report.runs import table as run_table
from measurand.workbench import pieces, survey
from measurand.workbench.frame import address, frame, heading
from measurand.workbench.lab import Lab
from measurand.workbench.running.desk import desk_of
from measurand.workbench.running.strip import REFRESH
from measurand.workbench.starting import ask_for_import, ask_for_new_file, editing_address
from measurand.workbench.working import Panel

_OTHER_KINDS = {
    Kind.PROFILE: "Profile of a rig",
    Kind.INSTRUMENT_DEFINITION: "Instrument definition",
    Kind.COLUMN_MAPPING: "Columns of a data file",
    Kind.COMPANION: "Published figures",
}


def add_pages(lab: Lab) -> None:
    @ui.page("/")
    def home() -> None:
        with frame(lab, "Lab", lab.folder.name or str(lab.folder), Path(__file__).with_name("home.css")):
            Panel().load(lambda: survey.lab_files(lab), partial(_show_lab, lab), "Reading the folder")
            Panel().load(lab.misnamed, partial(_show_misnamed, lab), "Looking")


def _show_misnamed(lab: Lab, paths: list[Path]) -> None:
    if paths:
        names = listed(ascii(lab.name_of(path)).replace("\\udc", "\\x") for path in paths)
        pieces.show_diagnostics([warning(f"names in an old encoding cannot be shown: {names}", None, "rename them")])


def _show_lab(lab: Lab, files: list[survey.LabFile]) -> None:
    if not files and not lab.store.exists():
        with pieces.empty("This folder has no standard yet", "Start one, bring in a budget, or open an example below."):
            _offer_new(lab)
        heading("Bundled examples")
        _offer_bundled(lab)
        return
    with ui.element("div").classes("columns"):
        with ui.element("div").classes("stack"):
            _show_files(lab, files)
        with ui.element("div").classes("stack"):
            heading("Instruments due")
            Panel().load(lambda: survey.instruments_due(lab, files), partial(_show_dues, lab), "Reading the standards")
            _follow_records(lab)
    with ui.expansion("Bundled examples").props("dense").classes("examples"):
        _offer_bundled(lab)


def _offer_bundled(lab: Lab) -> None:
    ui.label("Open one to see its budget, and extend it there to make it your own.").classes("muted")
    Panel().load(lambda: bundled_standards(lab.workspace), _show_bundled, "Reading")


def _offer_new(lab: Lab) -> None:
    pieces.button("New standard", lambda: ask_for_new_file(lab), "main")
    pieces.button("Import a budget", lambda: ask_for_import(lab))


@contextmanager
def _entry(name: str, target: str, about: str = "") -> Iterator[None]:
    """One line of a list. The block adds what stands at its end."""
    with ui.element("div").classes("entry"):
        with ui.link(target=target).classes("grow"):
            ui.label(name)
            ui.label(about).classes("muted small")
        yield


def _show_files(lab: Lab, files: list[survey.LabFile]) -> None:
    def entries(wanted: Callable[[Kind], bool], otherwise: str = "") -> None:
        with ui.element("div"):
            for file in (each for each in files if wanted(each.kind)):
                with _entry(lab.name_of(file.path), editing_address(lab, file.path), file.title):
                    if file.kind in _OTHER_KINDS:
                        pieces.badge(_OTHER_KINDS[file.kind])
            if not any(wanted(file.kind) for file in files):
                ui.label(otherwise).classes("muted")

    heading("Standards")
    entries(lambda kind: kind is Kind.STANDARD, "There are none in this folder.")
    with ui.element("div").classes("line"):
        _offer_new(lab)
    heading("Jobs")
    entries(lambda kind: kind is Kind.JOB, "There are none in this folder.")
    pieces.button("Start a job", lambda: ui.navigate.to("/run"))
    if any(file.kind in _OTHER_KINDS for file in files):
        heading("Other files")
        entries(lambda kind: kind in _OTHER_KINDS)


def _show_bundled(listings: list[Listing]) -> None:
    with ui.element("div").classes("bundled"):
        for family, members in groupby(listings, lambda each: each.family):
            with ui.element("section"):
                heading(family, 3)
                for each in members:
                    with _entry(each.name, address("/edit", file=bundle.PREFIX + each.name), each.title):
                        pass


def _show_dues(lab: Lab, dues: survey.Dues) -> None:
    with ui.element("div").classes("entries"):
        for sensor, days_left in dues.soon:
            place = sensor.location
            about = "; ".join(filter(None, (sensor.serial and f"serial {sensor.serial}", f"due on {sensor.due}")))
            with _entry(sensor.name, editing_address(lab, place.file, place.line), about):
                if days_left < 0:
                    pieces.badge(f"{counted(-days_left, 'day')} overdue", "bad")
                else:
                    pieces.badge(f"in {counted(days_left, 'day')}" if days_left else "today", "warn")
    if dues.later:
        sensor = dues.later[0].sensor
        which = "No other" if dues.soon else "None"
        text = f"{which} is due within {survey.DUE_SOON_DAYS} days. The next is {sensor.name}, on {sensor.due}."
        ui.label(text).classes("muted")
    elif not dues.soon:
        ui.label("No sensor has a due date. Give each its 'due' or its certificate to see it here.").classes("muted")
    for path in dues.unread:
        ui.link(f"{lab.name_of(path)} has errors, so its sensors are not known.", editing_address(lab, path))


def _heading_with_link(title: str, link: str, target: str) -> None:
    with ui.element("div").classes("headed"):
        heading(title)
        if link:
            ui.link(link, target).classes("small")


def _follow_records(lab: Lab) -> None:
    """They are read again when a run ends, or the page would still call it running."""
    panel, desk = Panel(), desk_of(lab)

    def load() -> None:
        panel.load(lambda: survey.latest_records(lab), lambda found: _show_records(*found), "Reading the runs")

    def is_running() -> bool:
        return desk.current is not None and desk.current.progress.ending is None

    was_running = is_running()

    def look() -> None:
        nonlocal was_running
        if was_running != is_running():
            was_running = not was_running
            load()

    load()
    ui.timer(REFRESH, look)


def _show_records(runs: list[Run], certificates: list[Issued]) -> None:
    _heading_with_link("Recent runs", "All runs" if runs else "", "/review")
    with ui.element("div"):
        for run in runs:
            results = [run_table.stated(*each) for each in run.results.items()]
            about = "; ".join([str(run.day), *results[:1]])
            with _entry(f"Run {run.id}: {run.standard}", address("/review/run", id=run.id or 0), about):
                if run.simulated:
                    pieces.badge("SIMULATED", "simulated")
                if not run.is_usable:
                    pieces.badge(run_table.status_of(run), "plain" if run.status == "running" else "bad")
                if run.unsafe:
                    pieces.badge("NOT MADE SAFE", "bad")
        if not runs:
            ui.label("None is recorded yet.").classes("muted")
    _heading_with_link("Certificates", "The register" if certificates else "", "/review/register")
    with ui.element("div"):
        for each in certificates:
            about = f"{each.date}; {each.customer}; {each.item}"
            with _entry(each.number, address("/review/certificate", number=each.number), about):
                if each.is_simulated:
                    pieces.badge("SIMULATED", "simulated")
                pieces.badge(each.status, "plain" if each.replaced_by else "good")
        if not certificates:
            ui.label("None has been issued yet.").classes("muted")
