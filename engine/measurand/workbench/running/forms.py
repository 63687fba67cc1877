"""The forms that start a job or a standard. Each shows its rig before anything can be started."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from functools import partial
from typing import Literal, NamedTuple

from nicegui import ui

from measurand.diagnostics import MeasurandError, error
from measurand.features.calibration import calibrating, certifying
from measurand.features.calibration.job import Item
from measurand.features.calibration.loading import LoadedJob, load_job
from measurand.features.calibration.plan import Plan
from measurand.features.calibration.templates import NewItem, Paperwork
from measurand.model.standard import Role
from measurand.workbench.frame import heading
from measurand.workbench.lab import Lab
from measurand.workbench.pieces import choice, field, waiting
from measurand.workbench.running.choices import profiles_in
from measurand.workbench.running.desk import PAGE, desk_of
from measurand.workbench.running.messages import JobOrder, Order, Rig, StandardOrder
from measurand.workbench.running.new_job import write_job
from measurand.workbench.running.parts import large_button, rig_banner
from measurand.workbench.working import Panel, in_thread
from measurand.workflows.runs.people import operator_named
from measurand.workflows.runs.preparing import Prepared, prepare

_MOST_REPEATS = 1000


class ReadyJob(NamedTuple):
    loaded: LoadedJob
    prepared: Prepared
    done: int
    """The runs of a calibration that was cut short, and would go on."""

    @property
    def path(self) -> str:
        return self.loaded.standard.model.files[0].path


class ReadyStandard(NamedTuple):
    path: str
    rigs: list[tuple[str | None, Prepared]]
    """Each with the path of its profile; None for the standard's own."""


def ready_job(lab: Lab, name: str, may_go_on: bool) -> ReadyJob:
    loaded = load_job(lab.workspace, lab.locate(name))
    prepared, done = calibrating.prepare_job(loaded, None), 0
    if may_go_on:
        work = calibrating.resumed_or_afresh(loaded, prepared, str(lab.store), None)
        done = Plan.of(loaded).total - len(work.slots)
    return ReadyJob(loaded, prepared, done)


def ready_standard(lab: Lab, name: str) -> ReadyStandard:
    """With the standard's own rig, and each of the lab's that fits it."""
    path, rigs = lab.locate(name), dict[str, tuple[str | None, Prepared]]()
    for profile in (None, *map(str, profiles_in(lab))):
        with suppress(MeasurandError):
            prepared = prepare(lab.workspace, path, profile=profile)
            rigs.setdefault(prepared.standard.compiled.digest, (profile, prepared))
    # If none fits, this raises what is wrong with its own.
    return ReadyStandard(path, list(rigs.values()) or [(None, prepare(lab.workspace, path))])


def new_job_form(lab: Lab, ready: ReadyJob) -> None:
    _about_job(ready, with_item=False)
    about = ready.loaded.job.particulars
    # A template that names a serial number is an earlier job, whose customer need not be this one's.
    is_earlier_job = bool(ready.loaded.each[0].job.particulars.item.serial)
    heading("Customer")
    with ui.element("div").classes("fields"):
        customer = field("Customer", "" if is_earlier_job else about.customer.name).props("autofocus")
        address = field("Address", "" if is_earlier_job else about.customer.address).props("type=textarea autogrow")
    items = []
    for number, job in enumerate(ready.loaded.each, 1):
        heading(f"Item {number}" if ready.loaded.items else "Item")
        items.append(_item_fields(job.job.particulars.item))
    starter = _Starter(lab)

    def order(operator: str) -> Order:
        typed = [NewItem._make(each.value or "" for each in fields) for fields in items]
        path = write_job(lab, ready.loaded, Paperwork(customer.value or "", address.value or "", typed))
        return JobOrder(str(path), str(lab.store), operator, "restart", expects_real=not ready.prepared.is_virtual)

    with starter.buttons():
        starter.button(_start_on(ready.prepared), order)


def _item_fields(item: Item) -> list[ui.input]:
    """In the order of `NewItem`."""
    with ui.element("div").classes("fields"):
        known = [field("Item", item.name), field("Manufacturer", item.manufacturer), field("Model", item.model)]
        return [*known, field("Serial number"), field("Condition as received"), field("Certificate number")]


def job_form(lab: Lab, ready: ReadyJob) -> None:
    _about_job(ready, with_item=True)
    starter = _Starter(lab)

    def order(how: Literal["restart", "resume"], operator: str) -> Order:
        return JobOrder(ready.path, str(lab.store), operator, how, expects_real=not ready.prepared.is_virtual)

    if ready.done:
        ui.label(f"This job was cut short. It has {ready.done} of its {Plan.of(ready.loaded).total} runs.")
    with starter.buttons():
        if ready.done:
            starter.button("Go on from there", partial(order, "resume"))
            starter.button("Start again from the first point", partial(order, "restart"), "plain")
        else:
            starter.button(_start_on(ready.prepared), partial(order, "restart"))


def _about_job(ready: ReadyJob, with_item: bool) -> None:
    loaded, plan = ready.loaded, Plan.of(ready.loaded)
    rig_banner(_rig(ready.prepared))
    facts = [] if with_item else [("Template", loaded.standard.model.title or loaded.standard.name)]
    for about in (job.job.particulars for job in loaded.each if with_item):
        item = ", ".join(filter(None, (about.item.name, about.item.serial and f"serial {about.item.serial}")))
        facts += [("Item", item), ("Customer", about.customer.name), ("Certificate", about.number)]
    name, title = certifying.standard_of(loaded.each[0])
    facts += [("Standard", title or name), *dict.fromkeys(pair for job in loaded.each for pair in job.job.stated)]
    facts += [("Points", "; ".join(plan.points)), ("Runs", f"{plan.repeats} at each point, {plan.total} in all")]
    facts += [("Limits", loaded.job.specification.text)] if loaded.job.specification else []
    if (adjustment := loaded.job.particulars.adjustment) in ("before", "after"):
        facts += [("Adjustment", f"The certificate will say that these results are from {adjustment} an adjustment")]
    with ui.element("div").classes("facts"):
        for about_what, text in facts:
            if text:
                ui.label(about_what).classes("muted")
                ui.label(text)


def standard_form(lab: Lab, ready: ReadyStandard) -> None:
    standard = ready.rigs[0][1].standard
    banner = ui.element("div")
    heading(standard.model.title or standard.name)
    names = {number: f"{each.profile} ({_kind(each)})" for number, (_, each) in enumerate(ready.rigs)}
    is_setting = {quantity.name for quantity in standard.model.quantities if quantity.role is Role.SETTING}
    usual = {name: text for name, text in standard.subject(standard.point()).values if name in is_setting}
    about = {quantity.name: quantity.description for quantity in standard.model.quantities}
    with ui.element("div").classes("fields"):
        rig = choice("Rig", {str(number): name for number, name in names.items()}, "0")
        settings = {name: field(name, text) for name, text in usual.items()}
        repeat = field("Number of runs", "1").props("inputmode=numeric")
    for name, each in settings.items():
        if about[name]:
            each.props["hint"] = about[name]
    starter = _Starter(lab)

    def order(operator: str) -> Order:
        profile, shown = ready.rigs[int(rig.value or 0)]
        # A setting that was left alone keeps its every digit, and follows any other that it depends on.
        values = {name: each.value or "" for name, each in settings.items() if each.value != usual[name]}
        count = (repeat.value or "").strip()
        if not (count.isdecimal() and len(count) < 5 and 1 <= int(count) <= _MOST_REPEATS):
            raise error(f"the number of runs must be a whole number from 1 to {_MOST_REPEATS}")
        prepare(lab.workspace, ready.path, (), values, profile)
        return StandardOrder(ready.path, str(lab.store), operator, profile, values, int(count), not shown.is_virtual)

    with starter.buttons():
        start = starter.button("", order)

    def show_rig() -> None:
        _, prepared = ready.rigs[int(rig.value or 0)]
        start.text = _start_on(prepared)
        banner.clear()
        with banner:
            rig_banner(_rig(prepared))

    rig.on_value_change(show_rig)
    show_rig()


class _Starter:
    """The end of every form: the operator's name, the buttons that start, and why a start was refused."""

    def __init__(self, lab: Lab) -> None:
        self._desk = desk_of(lab)
        self._is_starting = False
        heading("Operator")
        with ui.element("div").classes("fields"):
            self._operator = field("Your name", self._desk.operator)
        self._trouble = Panel()

    def buttons(self) -> ui.element:
        return ui.element("div").classes("line actions")

    def button(self, text: str, order: Callable[[str], Order], kind: Literal["plain", "main"] = "main") -> ui.button:
        return large_button(text, partial(self._start, order), kind)

    async def _start(self, order: Callable[[str], Order]) -> None:
        if self._is_starting:
            return
        self._is_starting = True
        with self._trouble.reset():
            waiting("Starting…")
        name = self._operator.value or ""
        try:
            await in_thread(lambda: self._desk.start(lambda: order(operator_named(name))))
        except MeasurandError as failure:
            self._is_starting = False
            self._trouble.fail(*failure.diagnostics)
        else:
            ui.navigate.to(PAGE)


def _rig(prepared: Prepared) -> Rig:
    return Rig(prepared.profile, prepared.is_virtual)


def _kind(prepared: Prepared) -> str:
    return "simulated" if prepared.is_virtual else "real"


def _start_on(prepared: Prepared) -> str:
    return f"Start on the {_kind(prepared)} rig"
