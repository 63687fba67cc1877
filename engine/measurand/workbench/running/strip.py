"""What every page shows of a run, with Stop."""

from __future__ import annotations

from pathlib import Path

from nicegui import ui

from measurand.workbench.lab import Lab
from measurand.workbench.running import wording
from measurand.workbench.running.desk import PAGE, desk_of
from measurand.workbench.running.stop_button import StopButton

REFRESH = 0.2
_STYLE = Path(__file__).with_name("strip.css")


def run_strip(lab: Lab) -> None:
    """It takes no room while there is nothing to say."""
    desk = desk_of(lab)
    ui.add_css(_STYLE)

    def stop_run() -> None:
        if desk.current is not None:
            desk.current.stop()

    with ui.element("div").classes("run-strip") as strip:
        rig = ui.label()
        status = ui.link("", PAGE).props("aria-live=polite")
        stop = StopButton(stop_run)

    def refresh() -> None:
        run = desk.current
        strip.set_visibility(run is not None)
        if run is None:
            return
        progress = run.progress
        if progress.rig is None:
            rig.classes(replace="hidden")
        else:
            rig.text = "Simulated" if progress.rig.is_simulated else "Real rig"
            rig.classes(replace="rig-tag simulated" if progress.rig.is_simulated else "rig-tag real")
        status.text = wording.status(progress)
        calls = progress.question is not None if progress.ending is None else progress.ending.needs_a_person
        status.classes(replace="calls" if calls else "")
        stop.follow(progress)

    refresh()
    ui.timer(REFRESH, refresh)
