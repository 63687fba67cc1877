"""The pages under Run."""

from __future__ import annotations

import asyncio
from collections.abc import Sequence
from functools import partial

from nicegui import app, ui

from measurand.diagnostics import Diagnostic, listed
from measurand.model.record import Run
from measurand.workbench import forms
from measurand.workbench.frame import address, frame, heading
from measurand.workbench.lab import Lab
from measurand.workbench.pieces import empty, show_diagnostics
from measurand.workbench.running import from_data, job_forms, standard_form
from measurand.workbench.running.choices import Choice, Choices, choices_in, last_real_run
from measurand.workbench.running.desk import PAGE, RunProcess, desk_of
from measurand.workbench.running.live import LiveView
from measurand.workbench.running.parts import STYLE
from measurand.workbench.running.strip import REFRESH
from measurand.workbench.working import Panel

_MOST_JOBS = 6


def add_pages(lab: Lab) -> None:
    app.on_shutdown(lambda: asyncio.to_thread(desk_of(lab).close))

    @ui.page(PAGE)
    def run() -> None:
        with frame(lab, "Run", "Run", STYLE, fills=True):
            _RunPage(lab)

    @ui.page("/run/new")
    def new_job(template: str = "") -> None:
        with frame(lab, "Run", "New job", STYLE):
            ready = partial(job_forms.ready_job, lab, template, may_go_on=False)
            Panel().load(ready, partial(job_forms.new_job_form, lab), "Reading the template")

    @ui.page("/run/job")
    def job(file: str = "") -> None:
        with frame(lab, "Run", "Run a job", STYLE):
            ready = partial(job_forms.ready_job, lab, file, may_go_on=True)
            Panel().load(ready, partial(job_forms.job_form, lab), "Reading the job")

    @ui.page("/run/standard")
    def standard(file: str = "") -> None:
        with frame(lab, "Run", "Run a standard", STYLE):
            standard_form.show(lab, file)

    @ui.page("/run/data")
    def data(file: str = "") -> None:
        with frame(lab, "Run", "A job from a data file", forms.STYLE):
            ui.add_css(STYLE)
            page = Panel()
            page.load(partial(from_data.ready, lab, file), partial(from_data.DataForm, lab, page), "Reading the job")


class _RunPage:
    """The run that the desk has, or else what can be started. It follows whatever another tab does."""

    def __init__(self, lab: Lab) -> None:
        self._lab, self._desk = lab, desk_of(lab)
        self._page = ui.element("div").classes("page run-page")
        self._show(self._desk.current)
        ui.timer(REFRESH, self._refresh)

    def _refresh(self) -> None:
        if (current := self._desk.current) is not self._run:
            self._show(current)
        elif self._view is not None:
            self._view.refresh()

    def _show(self, run: RunProcess | None) -> None:
        lab = self._lab
        self._run = run
        self._page.clear()
        with self._page:
            self._view = None if run is None else LiveView(lab, run)
            if run is None:
                ui.page_title("Run · measurand")
                heading("Run", 1)
                Panel().load(partial(last_real_run, lab), _warn_if_left_unsafe, "Reading the record")
                Panel().load(partial(choices_in, lab), _show_choices, "Looking for jobs and standards")


def _warn_if_left_unsafe(run: Run | None) -> None:
    """The workbench that saw it end may be gone."""
    if run is not None and (run.unsafe or run.status == "interrupted"):
        what = f"could not make {listed(run.unsafe, 50)} safe" if run.unsafe else "was cut off, with its outputs as set"
        message = f"Run {run.id}, the last on a real rig, {what}."
        show_diagnostics([Diagnostic(message, None, f"Check {run.profile} by hand, if nobody has.", "warning")])


def _show_choices(found: Choices) -> None:
    heading("Start a job from a template")
    advice = "A template is a job file in the lab's folder. Until there is one, try an example."
    _show_group(found.templates, "/run/new", "template", "This lab has no templates yet", advice)
    if found.jobs:
        heading("Go on with a job, or run it again")
        _show_jobs(found.jobs)
    heading("Run a standard")
    advice = "A standard can be run once it has a procedure."
    _show_group(found.standards, "/run/standard", "file", "This lab has no standard to run yet", advice)
    if found.unreadable:
        message = f"These files have errors, and are left out: {listed(found.unreadable, 20)}."
        show_diagnostics([Diagnostic(message, severity="warning")])


def _show_group(choices: Sequence[Choice], page: str, key: str, if_none: str, advice: str) -> None:
    own = [each for each in choices if not each.is_bundled]
    if own:
        _show_cards(own, page, key)
    else:
        with empty(if_none, advice):
            pass
    with ui.element("details").props("open" if not own and key == "template" else ""):
        ui.label("Examples").tag = "summary"
        _show_cards([each for each in choices if each.is_bundled], page, key)


def _show_jobs(jobs: Sequence[Choice]) -> None:
    search = (
        forms.hinted("Find a job", "a customer, a serial number, a certificate") if len(jobs) > _MOST_JOBS else None
    )
    cards = ui.element("div").classes("stack")

    def show(words: str) -> None:
        found = [
            job for job in jobs if all(w in f"{job.title} {job.detail}".casefold() for w in words.casefold().split())
        ]
        cards.clear()
        with cards:
            _show_cards(found[:_MOST_JOBS], "/run/job", "file")
            if not 0 < len(found) <= _MOST_JOBS:
                ui.label(f"The newest {_MOST_JOBS} of {len(found)}." if found else "No job matches.").classes("muted")

    if search is not None:
        search.on_value_change(lambda event: show(event.value or ""))
    show("")


def _show_cards(choices: Sequence[Choice], page: str, key: str) -> None:
    with ui.element("div").classes("choices"):
        for each in choices:
            with ui.link(target=address(page, **{key: each.file})).classes("card"):
                ui.label(each.title).classes("title")
                ui.label(each.detail).classes("muted small")
