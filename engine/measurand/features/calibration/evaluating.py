"""A recorded calibration evaluated with one state of its files: as recorded, as issued, or as revised since."""

from __future__ import annotations

import datetime
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from measurand.diagnostics import Findings, error, listed
from measurand.features.calibration import certifying, days
from measurand.features.calibration import records as job_records
from measurand.features.calibration.data import Calibration
from measurand.features.calibration.loaded_job import LoadedJob
from measurand.features.calibration.loading import chosen_item, load_job
from measurand.features.calibration.plan import Plan
from measurand.features.calibration.records import Recorded
from measurand.features.calibration.references import reference_instruments
from measurand.features.calibration.register import Issued
from measurand.features.calibration.results import evaluate
from measurand.model.certificate import Certificate
from measurand.model.procedure import Procedure
from measurand.model.record import Run
from measurand.model.standard import Role, Sensor
from measurand.resolve.procedure.assembly import read_procedure
from measurand.workflows.runs.recalculating import replayed_values
from measurand.workflows.runs.records import Records
from measurand.workflows.standard import StandardWith
from measurand.workflows.workspace import Workspace


@dataclass(frozen=True)
class Evaluated:
    loaded: LoadedJob
    recorded: Recorded
    runs: tuple[Run, ...]
    """Those that count, with the readings that were used."""
    found: Calibration


def as_recorded(records: Records, job: str, item: str, findings: Findings) -> Evaluated:
    """`job` and `item` are as for `certifying.recorded_job`."""
    return _evaluated(records, *certifying.recorded_job(records, job, item), findings)


def _evaluated(records: Records, loaded: LoadedJob, recorded: Recorded, findings: Findings) -> Evaluated:
    found = certifying.calibration_of(records, loaded, recorded, findings)
    runs = tuple(stored.run for stored in job_records.stored_runs(records, loaded, recorded))
    return _with_references(Evaluated(loaded, recorded, runs, found))


def as_issued(records: Records, issued: Issued, findings: Findings, with_its_runs: bool = False) -> Evaluated:
    """Evaluate a certificate again, with the files that were kept at its issue.

    The runs are those that count today at its points or, `with_its_runs`, exactly those that it states.
    """
    body = issued.entry.body
    workspace = Workspace(records.files(issued.entry), datetime.date.fromisoformat(body["day"]))
    loaded = load_job(workspace.with_hindsight(_hindsight_of(workspace, body)), body["path"], body["item"])
    recorded = _runs_of(records, issued) if with_its_runs else job_records.as_far_as_made(records, issued.runs[0])
    return revised(records, _at_points_of(records, recorded, loaded), loaded, issued.issuance.is_recalculated, findings)


def with_additions(records: Records, before: Evaluated, loaded: LoadedJob) -> Evaluated:
    """With the points and the phase that the calibration has gained since its issue, if this job has them too."""
    whole, plan = job_records.as_far_as_made(records, before.runs[0].id or 0), Plan.of(loaded)
    has_gained = whole.plan is not None and _is_alike(whole.plan, plan) and not _is_alike(Plan.of(before.loaded), plan)
    return _at_points_of(records, whole, loaded) if has_gained else before


def _at_points_of(records: Records, recorded: Recorded, loaded: LoadedJob) -> Evaluated:
    """With the files of its runs, but only at this job's points and in its phases."""
    stored = chosen_item(job_records.stored_job(records, recorded), loaded.item)
    stored = days.as_recorded(stored, recorded.usable or recorded.runs)
    plan, own = Plan.of(loaded), Plan.of(stored)
    if not _is_alike(plan, own):
        stored = stored.with_points([plan.number_in(own, number) - 1 for number in range(1, len(plan.points) + 1)])
        stored, recorded = replace(stored, job=replace(stored.job, phases=loaded.job.phases)), recorded.within(plan)
    return _evaluated(records, stored, job_records.finished(recorded), Findings())


def _is_alike(one: Plan, other: Plan) -> bool:
    """Repeats may be added without changing what a certificate lists."""
    return (one.points, one.phases) == (other.points, other.phases)


def _runs_of(records: Records, issued: Issued) -> Recorded:
    """A certificate's runs as they stood at its issue, whatever has been rejected or added since."""
    return job_records.under_latest_plan([replace(records.summary(number), rejection=None) for number in issued.runs])


def basis_body(basis: Evaluated) -> dict[str, Any]:
    """What the register must keep, beside the files, for `as_issued` to evaluate the certificate again."""
    standard = basis.loaded.standard
    return {
        "path": standard.model.files[0].path,
        "item": basis.loaded.item,
        "routes": [[*route, path] for route, path in basis.loaded.whole.compiled.files.routes.items()],
        "day": day_of(basis.loaded, basis.runs).isoformat(),
        "as_found": {sensor: each.number for sensor, each in standard.workspace.hindsight.items()},
    }


def day_of(loaded: LoadedJob, runs: Sequence[Run]) -> datetime.date:
    """The day whose certificates were in force. For the rows of a data file, it is the one that the job gives."""
    performed = loaded.job.particulars.performed
    return datetime.date.fromisoformat(performed[0]) if performed and runs[0].is_from_data_file else runs[0].day


def sensors_of(workspace: Workspace, path: str, cases: Sequence[str] = ()) -> tuple[Sensor, ...]:
    """A standard's sensors with all their certificates. It is compiled for the last date, so that none lies ahead."""
    return workspace.with_hindsight({}).on(datetime.date.max).compile(path, cases).model.sensors


def _hindsight_of(workspace: Workspace, body: Mapping[str, Any]) -> dict[str, Certificate]:
    """The later certificates that a recalculation used, by the names of their sensors."""
    numbers = body["as_found"]
    sensors = sensors_of(workspace, body["path"], [body["item"]] if body["item"] else []) if numbers else ()
    return {s.name: each for s in sensors for each in s.certificates if numbers.get(s.name) == each.number}


def revised(
    records: Records, before: Evaluated, loaded: LoadedJob, is_recalculated: bool, findings: Findings
) -> Evaluated:
    """The same runs under other files. A recalculation derives the readings again from their raw samples."""
    _refuse_other_plan(before.loaded, loaded)
    runs = _replayed(records, before, loaded, findings) if is_recalculated else before.runs
    _refuse_other_readings(before, loaded, runs[0])
    origin, compiled = before.found.provenance, loaded.whole.compiled
    standard, title = certifying.standard_of(loaded)
    provenance = replace(
        origin,
        standard=standard,
        standard_title=title,
        certificates=loaded.standard.model.certificates,
        evaluated_with=origin.model if compiled.is_model(origin.model) else compiled.digest,
        simulated=origin.simulated or loaded.standard.is_simulated,
    )
    findings.add(*loaded.standard.warnings)
    found = evaluate(loaded, runs, provenance)
    found = replace(found, issuance=replace(found.issuance, is_recalculated=is_recalculated))
    return _with_references(Evaluated(loaded, before.recorded, runs, found))


def _with_references(basis: Evaluated) -> Evaluated:
    performed = certifying.days_performed(basis.found.job.particulars, basis.found.provenance)
    last_day = datetime.date.fromisoformat(performed[-1]) if performed else basis.runs[-1].day
    references = reference_instruments(basis.loaded, basis.runs[0], last_day)
    return replace(basis, found=replace(basis.found, references=references))


def _refuse_other_plan(before: LoadedJob, now: LoadedJob) -> None:
    then, since = (Plan.of(each) for each in (before, now))
    if not _is_alike(then, since):
        message = f"the job's points or phases are not those that were measured: {listed(then.points, 50)}"
        raise error(message, now.standard.model.start, "an amendment is made from the same runs")


def _refuse_other_readings(before: Evaluated, loaded: LoadedJob, run: Run) -> None:
    """A nominal value must never stand in for a reading that the runs do not have."""
    model = loaded.standard.model
    then, now = ({each.name: each for each in one.quantities} for one in (before.loaded.standard.model, model))
    for name in run.values:
        if name not in now or now[name].role is Role.EQUATION:
            raise error(f"the runs recorded '{name}', which the job no longer takes", model.start, "keep it as it was")
        if name in then and now[name].unit.dimension != then[name].unit.dimension:
            raise error(f"'{name}' was recorded in {then[name].unit.text}", now[name].location, "keep such a unit")
    for name, quantity in now.items():
        was_reading = name in then and then[name].role is Role.READING
        is_read_by_run = quantity.role is Role.READING and not quantity.occasion
        if is_read_by_run and not was_reading and name not in run.values:
            advice = "a recalculation has only what was measured; make it an input if its value is known"
            raise error(f"the runs did not record '{name}'", quantity.location, advice)


def _replayed(records: Records, before: Evaluated, loaded: LoadedJob, findings: Findings) -> tuple[Run, ...]:
    if before.recorded.is_from_data_file:
        return before.runs
    # The rig ran the whole collection, which has its own names for an item's sensors.
    workspace, model = loaded.standard.workspace, loaded.standard.model
    routes = {file.route: index for index, file in enumerate(model.files)}
    hindsight = {
        loaded.name_in_collection(name, routes[name.rpartition(".")[0]]): each
        for name, each in workspace.hindsight.items()
    }
    standard = with_procedure(workspace.with_hindsight(hindsight), model.files[0].path)
    replayed = []
    for run in before.runs:
        stored = records.stored(run.id or 0)
        values = replayed_values(records, stored, standard, standard.compiled.attached, findings)
        replayed.append(replace(run, values=loaded.own_part(replace(stored.run, values=values)).values))
    return tuple(replayed)


def with_procedure(workspace: Workspace, path: str, cases: Sequence[str] = ()) -> StandardWith[Procedure]:
    return StandardWith(workspace, workspace.compile(path, cases, attach=lambda root, _: read_procedure(root)))
