"""An amendment: an issued certificate's runs, with the job's paperwork as it is now."""

from __future__ import annotations

import datetime
import math
from collections.abc import Collection
from dataclasses import replace

from measurand.cache import DiskMemo
from measurand.declare import kinds
from measurand.diagnostics import Findings, error, one_of
from measurand.features.calibration import certifying, days, evaluating, register
from measurand.features.calibration import records as job_records
from measurand.features.calibration.data import Calibration
from measurand.features.calibration.evaluating import Evaluated
from measurand.features.calibration.issuance import Issuance
from measurand.features.calibration.job import Item
from measurand.features.calibration.loading import LoadedJob, chosen_item, load_job
from measurand.features.calibration.register import Issued
from measurand.model.certificate import Certificate
from measurand.model.hindsight import telling_of
from measurand.model.protocols import Files
from measurand.workflows.files import DiskFiles, FileCopies
from measurand.workflows.runs.records import Records
from measurand.workflows.workspace import Workspace

_ROUNDING = 1e-6
"""Of u: by this much another computer's arithmetic may move a result."""


def evaluated_for(
    records: Records, job: str, item: str, asked: Issuance, findings: Findings, as_found: Collection[str] | None
) -> Evaluated:
    """The results that a job's certificate states. A number that was issued as an amendment stays one."""
    if certifying.names_a_run(job):
        if asked.amends:
            raise error(
                "an amendment needs a job, which gives its new number", None, "name the job in place of the run"
            )
        return evaluating.as_recorded(records, job, item, findings)
    if asked.amends:
        return amended(records, Workspace().locate(job), item, asked, findings, as_found)
    if any(each.issuance.amends for each in register.issued_certificates(records)):
        workspace = Workspace()
        loaded = chosen_item(load_job(workspace, path := workspace.locate(job)), item)
        earlier = register.look_up(records, loaded.job.particulars.number)
        if earlier and earlier.issuance.amends and not _has_later_calibration(records, loaded, earlier):
            basis = _with_standard_of(
                records, earlier, evaluating.as_issued(records, earlier, Findings()), path, findings
            )
            return _replacing(basis, earlier.issuance.amends)
    return evaluating.as_recorded(records, job, item, findings)


def amended(
    records: Records, path: str, item: str, asked: Issuance, findings: Findings, as_found: Collection[str] | None
) -> Evaluated:
    """The standard is as the replaced certificate had it, or for a recalculation as it is now.

    A recalculation takes each sensor that has been calibrated since as it was then found. `as_found` holds the serial
    numbers of the only ones to take so.
    """
    replaced = register.find(records, asked.amends)
    before = evaluating.as_issued(records, replaced, Findings())
    if item and chosen_item(load_job(Workspace(), path), item).item != before.loaded.item:
        raise error(f"certificate {replaced.number} is not of item '{item}', but of {replaced.item}")
    if asked.is_recalculated:
        basis = _with_standard_now(records, before, path, as_found, findings)
    else:
        basis = _with_standard_of(records, replaced, before, path, findings)
    about = basis.found.job.particulars
    if register.is_same_number(about.number, replaced.number):
        message = f"an amendment needs a number of its own, and the job still has {about.number}"
        raise error(message, about.places["certificate"], "give the job a new 'number'")
    if not register.is_same_number(replaced.replaced_by, about.number):
        refuse_if_replaced(replaced)
    _question_item(records, replaced, basis, findings)
    if [run.id for run in basis.runs] != replaced.runs:
        findings.warn(f"runs have been rejected or added since {replaced.number} was issued, and this follows them")
    return _replacing(basis, replaced.number)


def refuse_if_replaced(issued: Issued) -> None:
    if issued.replaced_by:
        message = f"certificate {issued.number} has been replaced already, by {issued.replaced_by}"
        raise error(message, None, "amend that one")


def _replacing(basis: Evaluated, number: str) -> Evaluated:
    found = basis.found
    job = replace(found.job, particulars=replace(found.job.particulars, replaces=number))
    return replace(basis, found=replace(found, job=job, issuance=replace(found.issuance, amends=number)))


def _has_later_calibration(records: Records, loaded: LoadedJob, issued: Issued) -> bool:
    own = job_records.of_job(records, loaded)
    return (
        bool(own) and own[-1].notes["calibration"] != issued.calibration and (own[-1].runs[0].id or 0) > issued.runs[0]
    )


def _question_item(records: Records, replaced: Issued, basis: Evaluated, findings: Findings) -> None:
    """A mistyped serial number may be corrected, but one item's results must not go to another."""
    item, was = basis.found.job.particulars.item, replaced.content["item"]
    if item.identity == Item(**was).identity:
        return
    message = f"certificate {replaced.number} is of another item than the job: {replaced.item}"
    has_own_runs = any(
        each.notes["calibration"] != replaced.calibration for each in job_records.of_job(records, basis.loaded)
    )
    other_items = (each.job.particulars.item.identity for each in job_records.stored_job(records, basis.recorded).items)
    if has_own_runs or item.identity in other_items:
        raise error(message, basis.found.job.particulars.places["item"], "check the number after --amends")
    findings.warn(message, basis.found.job.particulars.places["item"], "its results now go to this one")


def _with_standard_now(
    records: Records, before: Evaluated, path: str, as_found: Collection[str] | None, findings: Findings
) -> Evaluated:
    workspace = Workspace()
    latest = load_job(workspace.on(datetime.date.max), path, before.loaded.item)
    day = evaluating.day_of(latest, before.runs)
    later = _later_certificates(latest, day, as_found)
    loaded = _on_its_days(load_job(workspace.on(day).with_hindsight(later), path, before.loaded.item), before)
    return evaluating.revised(records, before, loaded, True, findings)


def _later_certificates(
    latest: LoadedJob, day: datetime.date, serials: Collection[str] | None
) -> dict[str, Certificate]:
    sensors = [each for each in latest.standard.model.sensors if each.certificates and each.certificates[-1].date > day]
    known = [each.serial for each in sensors if each.serial]
    for serial in serials or ():
        if serial not in known:
            advice = one_of(serial, known) if known else "add its new certificate to the sensor"
            raise error(f"no sensor '{serial}' of the job has a certificate from after {day}", None, advice)
    return {s.name: telling_of(s.certificates, day) for s in sensors if serials is None or s.serial in serials}


def _on_its_days(loaded: LoadedJob, before: Evaluated) -> LoadedJob:
    return days.as_performed(loaded) if "data" in before.recorded.notes else loaded


def _with_standard_of(records: Records, issued: Issued, before: Evaluated, path: str, findings: Findings) -> Evaluated:
    then = before.loaded.standard.workspace
    workspace = Workspace(_JobOverStored(path, records.files(issued.entry)), then.date).with_hindsight(then.hindsight)
    loaded = _on_its_days(load_job(workspace, path, before.loaded.item), before)
    basis = evaluating.revised(records, before, loaded, issued.issuance.is_recalculated, findings)
    if not _has_same_measurements(before.found, basis.found):
        message = f"the job has changed in a way that moves the results of {issued.number}"
        raise error(message, loaded.standard.model.start, "undo that, or amend it with --recalculate")
    return basis


def _has_same_measurements(before: Calibration, now: Calibration) -> bool:
    pairs = (
        pair for a, b in zip(before.phases, now.phases, strict=True) for pair in zip(a.points, b.points, strict=True)
    )
    return all(
        math.isclose(old, new, rel_tol=1e-12, abs_tol=_ROUNDING * one.result.estimate.u)
        for one, other in pairs
        for old, new in zip((*one.values, one.result.estimate.u), (*other.values, other.result.estimate.u), strict=True)
    )


class _JobOverStored:
    """A job and the jobs that it extends from the disk, and its standard, its meter and their data from a store."""

    def __init__(self, job: str, stored: FileCopies) -> None:
        self._job, self._stored, self._disk, self._memo = job, stored, DiskFiles(), DiskMemo()

    def _is_job(self, path: str, files: Files) -> bool:
        return path == self._job or kinds.is_job(kinds.outline_of(path, files, self._memo).keys)

    def locate(self, name: str, relative_to: str | None) -> str:
        on_disk, routes = self._disk.locate(name, relative_to), self._stored.routes
        if relative_to is None or self._is_job(on_disk, self._disk):
            return on_disk
        if (name, relative_to) in routes or not self._is_job(relative_to, self._disk):
            return routes.get((name, relative_to), on_disk)
        # The job may have been copied, or its folder moved, since it named this file.
        same_name = (
            path
            for (written, owner), path in routes.items()
            if written == name and owner and self._is_job(owner, self._stored)
        )
        return next(same_name, on_disk)

    def read(self, path: str) -> bytes:
        is_stored = path in self._stored.contents and not self._is_job(path, self._disk)
        return self._stored.read(path) if is_stored else self._disk.read(path)
