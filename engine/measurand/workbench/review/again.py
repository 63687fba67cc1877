"""Measuring again. The running section carries it out, and asks before it opens a real rig."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

from nicegui import ui

from measurand.diagnostics import error
from measurand.features.calibration.records import Recorded
from measurand.model.record import Run
from measurand.report.columns import counted
from measurand.workbench.forms import action, typed
from measurand.workbench.frame import heading
from measurand.workbench.pieces import choice, field
from measurand.workbench.review.store import Store
from measurand.workbench.working import Panel


def _start(store: Store, run: int, point: int | None, reason: str, by: str) -> str:
    from measurand.workbench.running.desk import measure_again

    if not by:
        raise error("the record needs the name of whoever measures again", None, "fill in “Operator”")
    return measure_again(store.lab, store.path, run, point, reason, by)


def _can_go_on(run: Run) -> bool:
    return "calibration" in run.notes and "data" not in run.notes


def offer_for_run(store: Store, run: Run) -> None:
    if run.is_usable or run.status == "running":
        return
    with ui.element("div").classes("box stack"):
        heading("Measure again")
        if _can_go_on(run):
            ui.label("Its job can make up for each run that is missing or rejected.").classes("muted")
            ui.link("Go to its calibration", store.address("/calibration", run=run.id or 0))
        else:
            ui.link("Start a new run", "/run")


def offer_for_calibration(store: Store, recorded: Recorded) -> None:
    last = recorded.runs[-1]
    if not _can_go_on(last) or recorded.plan is None:
        return

    def prepare() -> Callable[[], str]:
        point = int(which.value) or None
        return partial(_start, store, last.id or 0, point, typed(reason) if point else "", typed(by))

    missing = recorded.total - len(recorded.complete)
    options = {"0": f"What is missing: {counted(missing, 'run')}"} if missing > 0 else {}
    options |= {str(number): f"Point {number}: {text}" for number, text in enumerate(recorded.plan.points, 1)}
    with ui.element("div").classes("box stack"):
        heading("Measure again")
        if last.status == "running":
            ui.link("It is running now", "/run")
            return
        which = choice("What to measure", options, next(iter(options)))
        with ui.element("div").classes("stack").bind_visibility_from(which, "value", lambda value: value != "0"):
            reason = field("Reason")
            in_phase = " in the phase that was begun last" * (len(recorded.plan.phases) > 1)
            ui.label(f"The point's runs{in_phase} are rejected for this reason.").classes("muted small")
        by = field("Operator")
        action("Measure again", Panel(), prepare, ui.navigate.to, "Starting")
