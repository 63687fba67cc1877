"""The form that runs a standard. It shows its rig before anything can be started."""

from __future__ import annotations

from contextlib import suppress
from functools import partial
from typing import NamedTuple

from nicegui import ui

from measurand.diagnostics import MeasurandError, error
from measurand.features.listing.catalogue import case_names
from measurand.model.standard import Role
from measurand.model.unit import quoted_range
from measurand.workbench.forms import typed
from measurand.workbench.frame import heading
from measurand.workbench.lab import Lab
from measurand.workbench.pieces import choice, field
from measurand.workbench.running.choices import profiles_in
from measurand.workbench.running.messages import Order, Rig, StandardOrder
from measurand.workbench.running.parts import mistakes_for_the_engineer, rig_banner
from measurand.workbench.running.starter import Starter, kind_of_rig, start_on
from measurand.workbench.working import Panel
from measurand.workflows.run_cases import run_cases
from measurand.workflows.runs.preparing import Prepared, prepare

_MOST_REPEATS = 1000


class _Ready(NamedTuple):
    path: str
    cases: tuple[str, ...]
    rigs: list[tuple[str | None, Prepared]]
    """Each with the path of its profile; None for the standard's own."""


def show(lab: Lab, name: str) -> None:
    @mistakes_for_the_engineer()
    def optional_cases() -> list[str]:
        path = lab.locate(name)
        always = run_cases(lab.workspace, path)
        return [case for case in case_names(lab.workspace, path) if case not in always]

    Panel().load(optional_cases, partial(_show_with_cases, lab, name), "Reading the standard")


def _show_with_cases(lab: Lab, name: str, cases: list[str]) -> None:
    """A case may change the settings and the rig, so the rest of the form is built anew for each choice."""

    def load() -> None:
        work = partial(_ready, lab, name, tuple(chosen.value or ()))
        form.load(work, partial(_show_form, lab, banner), "Reading the standard")
        banner.clear()
        chosen.props["display-value"] = ", ".join(chosen.value or ()) or "None"

    banner = ui.element("div").classes("stack")
    with ui.element("div").classes("fields") as place:
        chosen = ui.select(cases, label="Cases", multiple=True, value=[], on_change=load)
        chosen.props("outlined dense stack-label")
    place.set_visibility(bool(cases))
    form = Panel()
    load()


@mistakes_for_the_engineer()
def _ready(lab: Lab, name: str, cases: tuple[str, ...]) -> _Ready:
    """With the standard's own rig, and each of the lab's that fits it."""
    path, rigs = lab.locate(name), dict[frozenset[str], tuple[str | None, Prepared]]()
    for profile in (None, *map(str, profiles_in(lab))):
        with suppress(MeasurandError):
            prepared = prepare(lab.workspace, path, cases, profile=profile)
            # The standard's own profile may be one of the lab's. The model's hash would not tell two profiles apart.
            rigs.setdefault(frozenset(prepared.standard.compiled.files.contents), (profile, prepared))
    # If none fits, this raises what is wrong with its own.
    return _Ready(path, cases, list(rigs.values()) or [(None, prepare(lab.workspace, path, cases))])


def _show_form(lab: Lab, banner: ui.element, ready: _Ready) -> None:
    standard = ready.rigs[0][1].standard
    names = {
        str(number): f"{lab.name_of(path) if path else each.profile} ({kind_of_rig(each)})"
        for number, (path, each) in enumerate(ready.rigs)
    }
    declared = {quantity.name: quantity for quantity in standard.model.quantities if quantity.role is Role.SETTING}
    usual = {name: text for name, text in standard.subject(standard.point()).values if name in declared}
    with ui.element("div").classes("fields"):
        rig = choice("Rig", names, "0")
        repeat = field("Number of runs", "1").props("inputmode=numeric")
    if usual:
        heading("Settings")
    with ui.element("div").classes("fields"):
        settings = {name: field(name, text) for name, text in usual.items()}
    for name, box in settings.items():
        setting = declared[name]
        limits = quoted_range(setting.range, setting.unit) if setting.range else ""
        if hint := "; ".join(filter(None, (setting.description, limits))):
            box.props["hint"] = hint
    starter = Starter(lab)

    def order(operator: str) -> Order:
        profile, shown = ready.rigs[int(rig.value or 0)]
        # A setting that was left alone keeps its every digit, and follows any other that it depends on.
        values = {name: each.value or "" for name, each in settings.items() if each.value != usual[name]}
        count = typed(repeat)
        if not (count.isdecimal() and len(count) < 5 and 1 <= int(count) <= _MOST_REPEATS):
            raise error(f"the number of runs must be a whole number from 1 to {_MOST_REPEATS}")
        prepare(lab.workspace, ready.path, ready.cases, values, profile)
        return StandardOrder(
            ready.path,
            str(lab.store),
            operator,
            profile,
            values,
            int(count),
            expects_real=not shown.is_virtual,
            cases=ready.cases,
            rehearsal=starter.rehearsal(),
        )

    with starter.buttons():
        start = starter.button("", order)

    def show_rig() -> None:
        _, prepared = ready.rigs[int(rig.value or 0)]
        start.text = start_on(prepared)
        starter.offer_rehearsal(prepared)
        with banner.clear():
            rig_banner(Rig(prepared.profile, prepared.is_virtual))
            heading(standard.model.title or standard.name)

    rig.on_value_change(show_rig)
    show_rig()
