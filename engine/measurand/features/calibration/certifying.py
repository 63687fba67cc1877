"""A recorded calibration read back, checked and evaluated. Tables and certificates all come from here."""

from __future__ import annotations

import datetime
from dataclasses import replace

from measurand.diagnostics import Findings, error
from measurand.features.calibration import countries, outliers
from measurand.features.calibration import records as job_records
from measurand.features.calibration.data import Calibration, Provenance, RunRecord
from measurand.features.calibration.days import as_recorded
from measurand.features.calibration.job import Particulars
from measurand.features.calibration.loaded_job import LoadedJob
from measurand.features.calibration.loading import chosen_item
from measurand.features.calibration.records import Recorded
from measurand.features.calibration.results import evaluate
from measurand.features.calibration.stored_standards import BundleAsStored
from measurand.model.record import StoredRun
from measurand.workflows.overdue import sensors_out_of_date
from measurand.workflows.runs.records import RecordDamaged, Records
from measurand.workflows.runs.results import is_reproduced, point_of
from measurand.workflows.workspace import Workspace


def names_a_run(name: str) -> bool:
    return name.isdecimal() or name == "last"


def recorded_job(records: Records, name: str, item: str = "") -> tuple[LoadedJob, Recorded]:
    """As `recorded_collection`. Of a job with several `items`, one must be chosen."""
    loaded, recorded = recorded_collection(records, name)
    return chosen_item(loaded, item), recorded


def recorded_collection(records: Records, name: str) -> tuple[LoadedJob, Recorded]:
    """A job's latest calibration, with the files as they are now; or a run's, with the files as they were stored."""
    if names_a_run(name):
        recorded = job_records.holding(records, records.find(name))
        return as_recorded(job_records.stored_job(records, recorded), recorded.usable), recorded
    workspace = Workspace()
    loaded, recorded = job_records.latest_of_job(records, workspace, workspace.locate(name))
    return as_recorded(loaded, recorded.usable), recorded


def calibration_of(records: Records, loaded: LoadedJob, recorded: Recorded, findings: Findings) -> Calibration:
    """Raises `RecordDamaged` if a run fails its hash, or if its readings no longer give its recorded result."""
    loaded = as_recorded(loaded, recorded.usable)
    stored = job_records.stored_runs(records, loaded, recorded)
    for each in stored:
        _check_result(loaded, each)
        if any(entry.body["model"] != each.entries[0].body["model"] for entry in each.of_kind("recalculation")):
            message = f"run {each.run.id} has since been recalculated with other files"
            findings.warn(message, None, "these are its results as they were first recorded")
    if isinstance(loaded.standard.workspace.files, BundleAsStored):
        message = f"the bundled files that this job uses have changed since run {stored[0].run.id} was recorded"
        findings.warn(message, None, "these results rest on them as they were stored")
    provenance = _provenance(records, loaded, recorded, stored)
    findings.add(*loaded.standard.warnings, *(() if provenance.simulated else loaded.job.assumed))
    days = days_performed(loaded.job.particulars, provenance) or (datetime.date.today().isoformat(),)
    first, last = (datetime.date.fromisoformat(day) for day in (days[0], days[-1]))
    findings.add(*sensors_out_of_date(loaded.standard.model, first, last, "this calibration"))
    found = evaluate(loaded, [each.run for each in stored], provenance)
    findings.add(*outliers.warnings_of(found))
    return found


def days_performed(about: Particulars, provenance: Provenance) -> tuple[str, ...]:
    """The days of the runs, in order. For the rows of a data file, they are those that the job gives."""
    if provenance.data:
        return about.performed
    moments = (datetime.datetime.fromisoformat(run.started).astimezone() for run in provenance.runs)
    return tuple(sorted(moment.date().isoformat() for moment in moments))


def _check_result(loaded: LoadedJob, stored: StoredRun) -> None:
    result, point = loaded.result, point_of(loaded.standard, stored.run)
    was = stored.run.results[result.name]
    u = point.covariance.deviation(point.contributions(result.quantity)) / result.unit.factor
    for now, then in ((result.unit.from_si(point.value(result.quantity)), was.value), (u, was.u)):
        if not is_reproduced(now, then, was.u):
            if not loaded.whole.compiled.is_model(stored.entries[0].body["model"]):
                changed = "the sensors' certificates" if stored.run.certificates else "the job's files"
                message = f"{changed} no longer give the result that run {stored.run.id} recorded"
                raise error(message, None, f"give {stored.run.id} in place of the job, to use the files as they were")
            engine = stored.entries[0].body["engine"]
            raise RecordDamaged(
                f"run {stored.run.id}: its readings do not give the result that version {engine} recorded"
            )


def standard_of(loaded: LoadedJob) -> tuple[str, str]:
    """The name of the job's standard, with its cases, and its title."""
    files = loaded.standard.model.files
    standard = files[files[0].uses["standard"]]
    name = standard.path.replace("\\", "/").rpartition("/")[2].rpartition(".")[0]
    return name + "".join(f", case {case}" for case in standard.cases), standard.title


def _provenance(records: Records, loaded: LoadedJob, recorded: Recorded, stored: list[StoredRun]) -> Provenance:
    model, starts = loaded.standard.model, [each.entries[0].body for each in stored]
    (standard, title), data = standard_of(loaded), recorded.notes.get("data")
    runs = [each.run for each in stored]
    recorded_model, compiled = starts[-1]["model"], loaded.whole.compiled
    return Provenance(
        job=model.name,
        standard=standard,
        standard_title=title,
        model=recorded_model,
        evaluated_with=recorded_model if compiled.is_model(recorded_model) else compiled.digest,
        engines=tuple(dict.fromkeys(start["engine"] for start in starts)),
        store=records.path.name,
        runs=tuple(
            RunRecord(run.id or 0, run.notes["point"], run.started, run.seal, run.notes.get("phase", ""))
            for run in runs
        ),
        abandoned=tuple(run.id or 0 for run in recorded.runs if run.status != "complete"),
        data=(data["name"], data["sha256"]) if data else None,
        instruments=tuple(dict.fromkeys(pair for start in starts for pair in start["instruments"].items())),
        simulated=loaded.standard.is_simulated or any(run.simulated for run in runs),
        seed=runs[0].seed,
        operators=tuple(dict.fromkeys(run.operator for run in runs if run.operator)),
        rejected=tuple((run.id or 0, run.rejection) for run in recorded.runs if run.rejection),
        certificates=model.certificates,
    )


def for_certificate(calibration: Calibration, is_digital: bool, findings: Findings) -> Calibration:
    """Fill in the certificate's dates. Raises if the job lacks anything that ISO/IEC 17025, 7.8, asks for."""
    about, provenance, failures = calibration.job.particulars, calibration.provenance, Findings()
    needed = {
        "laboratory": {"name": about.laboratory.name, "address": about.laboratory.address},
        "customer": {"name": about.customer.name, "address": about.customer.address},
        "item": {"name": about.item.name},
        "certificate": {"number": about.number, "authorised_by": about.signatory, "traceability": about.traceability},
    }
    needed["laboratory"] |= {"country": about.laboratory.country} if is_digital else {}
    needed["certificate"] |= {"performed": "".join(about.performed)} if provenance.data else {}
    for section, fields in needed.items():
        if missing := [f"{key}: ..." for key, text in fields.items() if not text]:
            advice = (
                f"add '{section}: {{{', '.join(missing)}}}' to the job, and name the job again: it needs no new runs"
            )
            keys = " and ".join(f"'{each.partition(':')[0]}'" for each in missing)
            failures.error(f"a certificate needs {keys} under '{section}'", about.places[section], advice)
    failures.raise_errors()
    if about.laboratory.country and not countries.is_known(about.laboratory.country):
        message = f"'{about.laboratory.country}' is no country's code in ISO 3166-1"
        findings.warn(message, about.places["laboratory"], "a reader of the DCC may refuse it")
    if not about.item.serial:
        findings.warn("the item has no 'serial'", about.places["item"], "its name alone must then identify it")
    if not calibration.job.capability:
        findings.warn(
            "the job declares no 'capability'", None, "nothing keeps U from being less than the laboratory's CMC"
        )
    if about.performed and not provenance.data:
        findings.warn("'performed' is passed over, since the record has the dates", about.places["certificate"])
    performed = days_performed(about, provenance)
    issued = about.issued or datetime.date.today().isoformat()
    if issued < performed[-1]:
        message = f"the date of issue, {issued}, is before the calibration ended on {performed[-1]}"
        raise error(message, about.places["certificate"], "correct the dates")
    about = replace(about, performed=(performed[0], performed[-1]), issued=issued)
    return replace(calibration, job=replace(calibration.job, particulars=about))
