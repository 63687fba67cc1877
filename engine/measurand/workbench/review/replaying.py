"""A run's results worked out again from its raw data, as `measurand runs replay` does it."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

from nicegui import ui

from measurand.declare.kinds import Kind
from measurand.model.record import Recalculation
from measurand.report.runs import table as run_table
from measurand.workbench import offered
from measurand.workbench.forms import action, assignments, day_of, failing_in_page_words, hinted, typed, verdict
from measurand.workbench.pieces import button, choice, dialog, show_blocks, show_diagnostics
from measurand.workbench.review.store import Store
from measurand.workbench.working import Panel
from measurand.workflows.runs.recalculating import recalculate

_FLAGS = {"--standard": "With", "--case": "Cases", "--set": "Other values", "--date": "Certificates in force on"}
_ABOUT = "Its results are worked out again from its raw samples. That is added to its record, and replaces nothing."


def open_dialog(store: Store, number: int, on_done: Callable[[Recalculation], object]) -> None:
    lab = store.lab

    def corrected() -> dict[str, str]:
        return offered.standards(lab) | {name: name for name in offered.of_kind(lab, Kind.JOB)}

    def replay(name: str, cases: list[str], values: str, reason: str, day: str) -> Recalculation:
        path = lab.locate(name) if name else None
        with failing_in_page_words(_FLAGS), store.open() as records:
            return recalculate(records, number, path, cases, assignments(values), reason, day_of(day))

    def done(found: Recalculation) -> None:
        box.close()
        on_done(found)

    def show_form(standards: dict[str, str]) -> None:
        def prepare() -> Callable[[], Recalculation]:
            names = typed(cases).replace(",", " ").split()
            return partial(replay, standard.value, names, typed(values), typed(reason), typed(day))

        standard = choice(_FLAGS["--standard"], {"": "The files as they were stored"} | standards, "")
        values = hinted(_FLAGS["--set"], "such as V = 34.1 L, with ; between two")
        with ui.element("div").classes("fields"):
            cases, day = hinted(_FLAGS["--case"], "the run's"), hinted(_FLAGS["--date"], "the run's day")
        reason, outcome = hinted("Reason", "for the record"), Panel()
        with ui.element("div").classes("line"):
            action("Replay this run", outcome, prepare, done, "Replaying", "main")
            button("Cancel", box.close)

    with dialog(f"Replay run {number}") as box:
        ui.label(_ABOUT).classes("muted")
        Panel().load(corrected, show_form, "Looking for standards")


def show(found: Recalculation) -> None:
    with ui.element("div").classes("box stack replayed"):
        if found.agrees is False:
            verdict("The same standard and the same data no longer give the recorded result.", "bad")
        show_diagnostics(found.run.diagnostics)
        _, *results = run_table.recalculation(found)
        show_blocks(results)
