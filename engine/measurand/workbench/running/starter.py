"""The end of every form that starts something on a rig."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import Literal

from nicegui import ui

from measurand.diagnostics import MeasurandError, error
from measurand.model.plant import Plant
from measurand.workbench.forms import check_all, hinted, typed
from measurand.workbench.frame import heading
from measurand.workbench.lab import Lab
from measurand.workbench.pieces import field, waiting
from measurand.workbench.running.desk import PAGE, desk_of
from measurand.workbench.running.messages import Order, Rehearsal
from measurand.workbench.running.parts import large_button
from measurand.workbench.working import Panel, in_thread
from measurand.workflows.runs.people import operator_named
from measurand.workflows.runs.preparing import Prepared

_LONGEST_SEED = 18


class Starter:
    """The operator's name, what a simulated rig can be asked for, the buttons that start, and why one was refused."""

    def __init__(self, lab: Lab, *checks: Callable[[], object]) -> None:
        """`checks` raise what is wrong in the rest of the form, which is then said along with what is wrong here."""
        self._checks = checks
        self._desk = desk_of(lab)
        self._is_starting = False
        self._seed: ui.input | None = None
        self._faults: dict[str, ui.checkbox] = {}
        self._simulation = ui.element("div").classes("stack")
        heading("Operator")
        with ui.element("div").classes("fields"):
            self._operator = field("Your name", self._desk.operator)
        self._trouble = Panel()

    def offer_rehearsal(self, prepared: Prepared | None) -> None:
        """Only a rig that is simulated in the run's own process takes a seed and faults."""
        self._simulation.clear()
        self._seed, self._faults = None, {}
        if prepared is None or not isinstance(plant := prepared.rig, Plant):
            return
        with self._simulation, ui.element("details").classes("rehearsal"):
            ui.label("Seed and faults of the simulation" if plant.faults else "Seed of the simulation").tag = "summary"
            with ui.element("div").classes("fields"):
                self._seed = hinted("Seed", "a new one").props("inputmode=numeric")
                self._seed.props["hint"] = "The same seed gives the same readings again"
            with ui.element("div").classes("fields faults"):
                for name, fault in plant.faults.items():
                    with ui.checkbox() as self._faults[name]:
                        ui.label(name)
                        ui.label(fault.description).classes("muted small")

    def rehearsal(self) -> Rehearsal:
        seed = "" if self._seed is None else typed(self._seed)
        if seed and not (seed.isdecimal() and len(seed) <= _LONGEST_SEED):
            raise error(f"the seed must be a whole number of up to {_LONGEST_SEED} digits")
        return Rehearsal(int(seed) if seed else None, tuple(name for name, box in self._faults.items() if box.value))

    def buttons(self) -> ui.element:
        return ui.element("div").classes("line actions")

    def button(self, text: str, order: Callable[[str], Order], kind: Literal["plain", "main"] = "main") -> ui.button:
        """`order` is given the operator's name."""

        def checked_order() -> Order:
            check_all(*self._checks, self.rehearsal, partial(required_name, self._operator))
            return order(required_name(self._operator))

        def start() -> str:
            self._desk.start(checked_order)
            return PAGE

        return self.leading_on(text, start, kind)

    def leading_on(self, text: str, work: Callable[[], str], kind: Literal["plain", "main"]) -> ui.button:
        """A button that does its work once, and goes to the page that the work names."""
        return large_button(text, partial(self._start, work), kind)

    async def _start(self, work: Callable[[], str]) -> None:
        if self._is_starting:
            return
        self._is_starting = True
        with self._trouble.reset():
            waiting("Starting…")
        try:
            page = await in_thread(work)
        except MeasurandError as failure:
            self._is_starting = False
            self._trouble.fail(*failure.diagnostics)
        else:
            self._desk.operator = typed(self._operator) or self._desk.operator
            ui.navigate.to(page)


def required_name(box: ui.input) -> str:
    """A computer at a rig is shared, so its login name does not say who measured."""
    if not typed(box):
        raise error("your name is missing", None, "each run is recorded with the name of its operator")
    return operator_named(typed(box))


def kind_of_rig(prepared: Prepared) -> str:
    return "simulated" if prepared.is_virtual else "real"


def start_on(prepared: Prepared) -> str:
    return f"Start on the {kind_of_rig(prepared)} rig"
