"""The forms that start a job. Each shows its rig before anything can be started."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Literal, NamedTuple

from nicegui import ui

from measurand.diagnostics import Diagnostic, MeasurandError
from measurand.features.calibration import calibrating, certifying
from measurand.features.calibration.job import Item
from measurand.features.calibration.loaded_job import LoadedJob
from measurand.features.calibration.loading import load_job
from measurand.features.calibration.plan import Plan
from measurand.features.calibration.templates import NewItem, Paperwork, tidied
from measurand.report.output import PathName
from measurand.workbench.frame import address, heading
from measurand.workbench.lab import Lab
from measurand.workbench.pieces import field, old, show_diagnostics
from measurand.workbench.running.messages import JobOrder, Order, Rig
from measurand.workbench.running.new_job import write_job
from measurand.workbench.running.parts import mistakes_for_the_engineer, rig_banner
from measurand.workbench.running.starter import Starter, start_on
from measurand.workflows.runs.preparing import Prepared


class ReadyJob(NamedTuple):
    loaded: LoadedJob
    prepared: Prepared | None
    """None if it cannot be run on a rig. Its runs can still come from a data file."""
    done: int
    """The runs of a calibration that was cut short, and would go on."""
    obstacles: tuple[Diagnostic, ...] = ()
    """To running it on its rig."""

    @property
    def path(self) -> str:
        return self.loaded.standard.model.files[0].path

    @property
    def is_real(self) -> bool:
        return self.prepared is not None and not self.prepared.is_virtual


@mistakes_for_the_engineer()
def ready_job(lab: Lab, name: str, may_go_on: bool) -> ReadyJob:
    loaded = load_job(lab.workspace, lab.locate(name))
    if not loaded.job.has_procedure:
        return ReadyJob(loaded, None, 0)
    try:
        prepared, done = calibrating.prepare_job(loaded, None), 0
    except MeasurandError as failure:
        return ReadyJob(loaded, None, 0, failure.diagnostics)
    if may_go_on:
        work = calibrating.resumed_or_afresh(loaded, prepared, str(lab.store), None)
        done = Plan.of(loaded).total - len(work.slots)
    return ReadyJob(loaded, prepared, done)


def new_job_form(lab: Lab, ready: ReadyJob) -> None:
    _about_rig(ready)
    about_job(ready.loaded, with_item=False)
    about = ready.loaded.job.particulars
    # A template that names a serial number is an earlier job, whose customer need not be this one's.
    is_earlier_job = bool(ready.loaded.each[0].job.particulars.item.serial)
    heading("Customer")
    with ui.element("div").classes("fields"):
        customer = field("Customer", "" if is_earlier_job else about.customer.name).props("autofocus")
        street = field("Address", "" if is_earlier_job else about.customer.address).props("type=textarea autogrow")
    items = []
    for number, job in enumerate(ready.loaded.each, 1):
        heading(f"Item {number}" if ready.loaded.items else "Item")
        items.append(_item_fields(job.job.particulars.item))

    def paperwork() -> Paperwork:
        typed = [NewItem._make(each.value or "" for each in fields) for fields in items]
        return tidied(Paperwork(customer.value or "", street.value or "", typed))

    starter = Starter(lab, paperwork)
    starter.offer_rehearsal(ready.prepared)

    def written(is_for_a_rig: bool) -> Path:
        return write_job(lab, ready.loaded, paperwork(), is_for_a_rig)

    def order(operator: str) -> Order:
        rehearsal = starter.rehearsal()
        path = str(written(is_for_a_rig=True))
        return JobOrder(path, str(lab.store), operator, "restart", expects_real=ready.is_real, rehearsal=rehearsal)

    with starter.buttons():
        if ready.prepared:
            starter.button(start_on(ready.prepared), order)
        _offer_data_file(lab, starter, ready, lambda: written(is_for_a_rig=False))


def _offer_data_file(lab: Lab, starter: Starter, ready: ReadyJob, job: Callable[[], PathName]) -> None:
    def page() -> str:
        return address("/run/data", file=lab.name_of(job()))

    starter.leading_on("Take its runs from a data file", page, "plain" if ready.prepared else "main")


def _item_fields(item: Item) -> list[ui.input]:
    """In the order of `NewItem`."""
    with ui.element("div").classes("fields"):
        known = [field("Item", item.name), field("Manufacturer", item.manufacturer), field("Model", item.model)]
        return [*known, field("Serial number"), field("Condition as received"), field("Certificate number")]


def job_form(lab: Lab, ready: ReadyJob) -> None:
    _about_rig(ready)
    about_job(ready.loaded, with_item=True)
    if ready.done:
        total = Plan.of(ready.loaded).total
        old(f"This job was cut short. It has {ready.done} of its {total} runs.")
    starter = Starter(lab)
    starter.offer_rehearsal(ready.prepared)

    def order(how: Literal["restart", "resume"], operator: str) -> Order:
        # A calibration that goes on keeps its seed. With another, it would start afresh.
        rehearsal = starter.rehearsal() if how == "restart" else starter.rehearsal()._replace(seed=None)
        return JobOrder(ready.path, str(lab.store), operator, how, expects_real=ready.is_real, rehearsal=rehearsal)

    with starter.buttons():
        if ready.done:
            starter.button("Go on from there", partial(order, "resume"))
            starter.button("Start again from the first point", partial(order, "restart"), "plain")
        elif ready.prepared:
            starter.button(start_on(ready.prepared), partial(order, "restart"))
        _offer_data_file(lab, starter, ready, lambda: ready.path)


def _about_rig(ready: ReadyJob) -> None:
    if ready.prepared:
        rig_banner(Rig(ready.prepared.profile, ready.prepared.is_virtual))
    show_diagnostics(ready.obstacles)


def about_job(loaded: LoadedJob, with_item: bool) -> None:
    plan = Plan.of(loaded)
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
