"""An amendment: an issued certificate's runs, with the job's paperwork as it is now."""

from __future__ import annotations

import datetime
from collections.abc import Collection
from dataclasses import replace

from measurand.diagnostics import Findings, error, listed, one_of
from measurand.features.calibration import certifying, days, evaluating, register
from measurand.features.calibration import records as job_records
from measurand.features.calibration.data import Calibration
from measurand.features.calibration.evaluating import Evaluated
from measurand.features.calibration.exports_in_use import exports_in_use
from measurand.features.calibration.issuance import Issuance
from measurand.features.calibration.job import Item
from measurand.features.calibration.loaded_job import LoadedJob
from measurand.features.calibration.loading import chosen_item, load_job
from measurand.features.calibration.register import Issued
from measurand.features.calibration.stored_standards import JobOverStored
from measurand.model.certificate import Certificate
from measurand.model.hindsight import telling_of
from measurand.workflows.runs.records import Records
from measurand.workflows.runs.results import is_reproduced
from measurand.workflows.workspace import Workspace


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
        _question_recalculation(replaced, before, basis, findings)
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


def _question_recalculation(replaced: Issued, before: Evaluated, basis: Evaluated, findings: Findings) -> None:
    """Warn if a recalculation changes nothing, since whoever asked for it has then likely left out a step."""
    if _has_same_measurements(before.found, basis.found):
        exports = [each.certificate for each in exports_in_use(basis.loaded.standard)]
        advice = f"if a sensor behind {listed(exports)} was recalibrated, amend that first, with -o its standard file"
        findings.warn(f"the recalculation moves no result of {replaced.number}", None, advice if exports else "")


def _with_standard_now(
    records: Records, before: Evaluated, path: str, as_found: Collection[str] | None, findings: Findings
) -> Evaluated:
    workspace = Workspace()
    latest = load_job(workspace.on(datetime.date.max), path, before.loaded.item)
    day = evaluating.day_of(latest, before.runs)
    later = _later_certificates(latest, day, as_found)
    loaded = _on_its_days(load_job(workspace.on(day).with_hindsight(later), path, before.loaded.item), before)
    return evaluating.revised(records, evaluating.with_additions(records, before, loaded), loaded, True, findings)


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
    return days.as_performed(loaded) if before.recorded.is_from_data_file else loaded


def _with_standard_of(records: Records, issued: Issued, before: Evaluated, path: str, findings: Findings) -> Evaluated:
    then = before.loaded.standard.workspace
    workspace = Workspace(JobOverStored(path, records.files(issued.entry)), then.date).with_hindsight(then.hindsight)
    loaded = _on_its_days(load_job(workspace, path, before.loaded.item), before)
    measured = evaluating.with_additions(records, before, loaded)
    basis = evaluating.revised(records, measured, loaded, issued.issuance.is_recalculated, findings)
    if not _has_same_measurements(before.found, basis.found):
        message = f"the job has changed in a way that moves the results of {issued.number}"
        raise error(message, loaded.standard.model.start, "undo that, or amend it with --recalculate")
    return basis


def _has_same_measurements(before: Calibration, now: Calibration) -> bool:
    """Points that have been added since have nothing to be compared with."""
    by_runs = {tuple(point.runs): point for phase in now.phases for point in phase.points}
    pairs = ((point, by_runs[tuple(point.runs)]) for phase in before.phases for point in phase.points)
    return all(
        is_reproduced(new, old, one.result.estimate.u)
        for one, other in pairs
        for old, new in zip((*one.values, one.result.estimate.u), (*other.values, other.result.estimate.u), strict=True)
    )
