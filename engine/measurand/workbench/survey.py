"""What the lab's page lists: its files, the instruments that are due, and what its store holds."""

from __future__ import annotations

import datetime
from contextlib import suppress
from typing import NamedTuple

from measurand import declare
from measurand.declare.kinds import Kind, is_job, outline_of
from measurand.diagnostics import Findings, MeasurandError, error
from measurand.features.calibration.register import Issued, issued_certificates
from measurand.features.editing.analysis import kind_of
from measurand.model import tree
from measurand.model.record import Run
from measurand.model.standard import Sensor
from measurand.workbench.lab import Lab
from measurand.workflows.runs.records import RecordDamaged, Records

DUE_SOON_DAYS = 60
_RECENT = 5


class LabFile(NamedTuple):
    path: str
    kind: Kind
    title: str = ""


class Due(NamedTuple):
    sensor: Sensor
    days_left: int
    """Negative once it is overdue."""


class Dues(NamedTuple):
    soon: list[Due]
    later: list[Due]
    unread: list[str]
    """Standards with errors, whose sensors are not known."""


def lab_files(lab: Lab) -> list[LabFile]:
    """The YAML files that are measurand's, with or without errors."""
    workspace, found = lab.workspace, []
    for path in (str(lab.inside(each)) for each in lab.files(".yaml", ".yml")):
        outline = outline_of(path, workspace.files, workspace.memo)
        if outline.kind is None and outline.keys and not outline.keys & {"format", "extends"}:
            continue
        file = LabFile(path, kind_of(workspace, path))
        if file.kind in (Kind.STANDARD, Kind.JOB):
            with suppress(MeasurandError):
                flat, _ = declare.Composer(workspace.files, workspace.memo, Findings()).flatten(path)
                file = LabFile(path, Kind.JOB if is_job(flat.values) else Kind.STANDARD, _title(flat))
        found.append(file)
    return list(dict.fromkeys(found))


def _title(file: tree.Mapping) -> str:
    """A job is known by its customer and its item."""
    item = ", ".join(filter(None, (file.mapping("item").text(key) for key in ("name", "serial"))))
    return "; ".join(filter(None, (file.mapping("customer").text("name"), item))) or file.text("title")


def instruments_due(lab: Lab, files: list[LabFile]) -> Dues:
    """Each sensor of the lab's standards that has a due date, once however many of them use it, soonest first."""
    today, unread = datetime.date.today(), []
    found: dict[object, Due] = {}
    for file in (each for each in files if each.kind is Kind.STANDARD):
        try:
            sensors = lab.workspace.compile(file.path).model.sensors
        except MeasurandError:
            unread.append(file.path)
            continue
        for sensor in (each for each in sensors if each.due):
            days_left = (datetime.date.fromisoformat(sensor.due) - today).days
            found.setdefault((sensor.location, sensor.serial, sensor.due), Due(sensor, days_left))
    in_order = sorted(found.values(), key=lambda due: due.days_left)
    soon = [due for due in in_order if due.days_left <= DUE_SOON_DAYS]
    return Dues(soon, in_order[len(soon) :], unread)


def latest_records(lab: Lab) -> tuple[list[Run], list[Issued]]:
    """The latest runs and certificates, newest first."""
    if not lab.store.exists():
        return [], []
    try:
        with Records(lab.store) as records:
            runs = [records.summary(number) for number in records.numbers()[::-1][:_RECENT]]
            return runs, issued_certificates(records)[::-1][:_RECENT]
    except RecordDamaged as failure:
        raise error(f"the record of runs is damaged: {failure.args[0]}", None, "verify it under Review") from None
