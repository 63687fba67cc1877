"""Measuring again. The running section carries it out, and asks before it opens a real rig."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

from nicegui import ui

from measurand.diagnostics import error
from measurand.features.calibration.plan import Plan
from measurand.features.calibration.records import Recorded
from measurand.model.record import Run
from measurand.report.columns import counted
from measurand.workbench.forms import action, typed
from measurand.workbench.frame import address
from measurand.workbench.lab import is_bundled
from measurand.workbench.pieces import button, choice, dialog, field
from measurand.workbench.review.store import Store
from measurand.workbench.running.desk import desk_of, measure_again
from measurand.workbench.working import Panel


def _start(store: Store, run: int, point: int | None, reason: str, by: str) -> str:
    if not by:
        raise error("the record needs the name of whoever measures again", None, "fill in “Operator”")
    return measure_again(store.lab, store.path, run, point, reason, by)


def _can_go_on(run: Run) -> bool:
    return "calibration" in run.notes and not run.is_from_data_file


def offer_for_run(store: Store, run: Run, path: str) -> None:
    """A job makes up for all its missing runs together, from its calibration's page."""
    if not run.is_from_data_file:
        page = "/run"
        if _can_go_on(run):
            page = store.address("/calibration", run=run.id or 0)
        elif is_bundled(path) or store.lab.holds(path):
            page = address("/run/standard", file=store.lab.name_of(path))
        button("Measure again", lambda: ui.navigate.to(page), "main")


def offer_for_calibration(store: Store, recorded: Recorded) -> None:
    last = recorded.runs[-1]
    if last.status == "running":
        button("Watch it run", lambda: ui.navigate.to("/run"), "main")
    elif _can_go_on(last) and recorded.plan is not None:
        ask = partial(_ask, store, recorded, recorded.plan)
        button("Measure again…", ask, "main" if recorded.lacks_runs else "plain")


def _ask(store: Store, recorded: Recorded, plan: Plan) -> None:
    def prepare() -> Callable[[], str]:
        point = int(which.value) or None
        return partial(_start, store, recorded.runs[-1].id or 0, point, typed(reason) if point else "", typed(by))

    missing = recorded.total - len(recorded.usable)
    options = {"0": f"What is missing: {counted(missing, 'run')}"} if missing > 0 else {}
    options |= {str(number): f"Point {number}: {text}" for number, text in enumerate(plan.points, 1)}
    with dialog("Measure again") as box:
        which = choice("What to measure", options, next(iter(options))).props("autofocus")
        with ui.element("div").classes("stack").bind_visibility_from(which, "value", lambda value: value != "0"):
            reason = field("Reason")
            in_phase = " in the phase that was begun last" * (len(plan.phases) > 1)
            reason.props["hint"] = f"The point's runs{in_phase} are rejected for this reason."
        by, outcome = field("Operator", desk_of(store.lab).operator), Panel()
        with ui.element("div").classes("line"):
            action("Measure again", outcome, prepare, ui.navigate.to, "Starting", "main")
            button("Cancel", box.close)
