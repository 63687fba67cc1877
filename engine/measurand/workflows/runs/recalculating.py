"""A recorded run's results worked out again from its raw samples and waveforms."""

from __future__ import annotations

import datetime
import math
from collections.abc import Iterable, Mapping
from contextlib import closing
from dataclasses import replace

from measurand.acquire.interpreter import Yield
from measurand.acquire.replaying import replay
from measurand.acquire.runner import cause_of
from measurand.acquire.state import State
from measurand.diagnostics import Findings, MeasurandError, error
from measurand.model.budget import Estimate
from measurand.model.procedure import Procedure, Target
from measurand.model.record import Reading, Recalculation, Run, RunStopped, StoredRun
from measurand.model.standard import Role
from measurand.records.writing import RunJournal, Store
from measurand.resolve.procedure.assembly import read_procedure
from measurand.uncertainty.point import Point
from measurand.units import si_unit
from measurand.workflows.rigs.optional_channels import fitted_to
from measurand.workflows.run_cases import run_cases
from measurand.workflows.runs import entries
from measurand.workflows.runs.preparing import check_readings
from measurand.workflows.runs.records import Records, takes_of
from measurand.workflows.runs.results import estimates_at, is_reproduced
from measurand.workflows.standard import Standard
from measurand.workflows.values import check_value
from measurand.workflows.workspace import Workspace


def recalculate(
    records: Records,
    number: int,
    corrected: str | None = None,
    cases: Iterable[str] = (),
    values: Mapping[str, object] | None = None,
    reason: str = "",
    date: datetime.date | None = None,
) -> Recalculation:
    """With the stored files, or with the standard `corrected`. `cases` replace the run's. It adds one entry.

    The certificates are those of the run's own day, unless `date` names another.
    """
    stored = records.stored(number)
    start, was = stored.entries[0], stored.run
    if was.is_from_data_file:
        advice = f"'measurand calibrate {number} --recorded' works its calibration out again"
        raise error(f"run {number} is a row of a data file, and has no raw samples to replay", None, advice)
    workspace = Workspace(None if corrected else records.files(start), date or was.day)
    path = workspace.locate(corrected) if corrected else start.body["path"]
    cases = run_cases(workspace, path, tuple(cases) or was.cases)
    compiled = workspace.compile(path, cases, attach=lambda root, _: read_procedure(root))
    standard, procedure = Standard(workspace, compiled, values), compiled.attached
    findings = Findings(standard.warnings)
    given, point, state = _replayed(records, stored, standard, procedure, findings)
    if was.status != "complete":
        findings.warn(f"run {number} was not completed: {was.reason or was.status}")
    results = estimates_at(standard, state.point, findings)
    body = entries.standard_body(standard, given, point)
    targets = list(state.targets.values())
    readings = {t: state.readings[t.quantity] for t in targets if t.quantity is not None}
    run = replace(
        was,
        standard=standard.name,
        cases=standard.model.cases,
        results=results,
        certificates=standard.model.certificates,
        simulated=was.simulated or standard.is_simulated,
        readings=_shown(readings),
        variables=_shown({t: state.variables[t.name] for t in targets if t.quantity is None}),
        settings={name: Reading(each["value"], each["unit"]) for name, each in body["settings"].items()},
        values={name: each["si"] for name, each in body["settings"].items()} | {t.name: x for t, x in readings.items()},
        truth=_truth_for(results, was),
    )
    has_same_model = compiled.is_model(start.body["model"])
    if has_same_model:
        body["model"] = start.body["model"]  # One run's entries name one model by one hash.
    has_same_certificates = standard.model.certificates == was.certificates
    is_same = has_same_model and has_same_certificates and not standard.given and was.status == "complete"
    agrees = _agree(results, was.results) if is_same else None
    body |= {"results": entries.results_body(results), "readings": run.readings, "reason": reason, "agrees": agrees}
    try:
        with closing(Store(records.path)) as store:
            journal = RunJournal(store, number)
            journal.note("recalculation", body, compiled.files.contents)
            journal.commit()
    except (RunStopped, MeasurandError) as failure:
        findings.warn(f"this recalculation is not on record: {cause_of(failure)}")
    return Recalculation(replace(run, diagnostics=findings.warnings), was.results, agrees)


def replayed_values(
    records: Records, stored: StoredRun, standard: Standard, procedure: Procedure, findings: Findings
) -> dict[str, float]:
    """A run's `values` as this standard derives them from the raw samples. Nothing is recorded."""
    given, _, state = _replayed(records, stored, standard, procedure, findings)
    readings = {t.name: state.readings[t.quantity] for t in state.targets.values() if t.quantity is not None}
    return {standard.model.quantities[index].name: value for index, value in given.items()} | readings


def _replayed(
    records: Records, stored: StoredRun, standard: Standard, procedure: Procedure, findings: Findings
) -> tuple[dict[int, float], Point, State]:
    """The settings, the model at those settings, and the state in which the procedure ends."""
    given = _recorded_settings(standard, stored, findings) | standard.given
    _check_conditions(procedure, stored.entries[0].body["standard_conditions"], findings)
    _check(standard, procedure, given, findings)
    point = Point(standard.model, standard.compiled.kernel, given)
    earlier = _replay_once(records, stored, standard, procedure, findings)
    procedure = _as_run(procedure, stored)
    return given, point, replay(procedure, point, takes_of(stored), records.captures(stored), findings, earlier)[0]


def _as_run(procedure: Procedure, stored: StoredRun) -> Procedure:
    """Without the checks on optional channels of which the record has no sample."""
    return fitted_to(procedure, {take.channel for take in takes_of(stored)})


def _replay_once(
    records: Records, stored: StoredRun, standard: Standard, procedure: Procedure, findings: Findings
) -> list[Yield] | None:
    """What the `once` steps gave, from the samples of the run that carried them out. None if this run did."""
    once = stored.run.once
    if once is None or once.from_run is None:
        return None
    first = records.stored(once.from_run)
    point = Point(
        standard.model, standard.compiled.kernel, _recorded_settings(standard, first, findings) | standard.given
    )
    return replay(_as_run(procedure, first), point, takes_of(first), records.captures(first), findings)[1]


def _check(standard: Standard, procedure: Procedure, given: Mapping[int, float], findings: Findings) -> None:
    if not procedure.steps:
        advice = "a replay follows the procedure; let the corrected file extend the one that was run"
        raise error(f"'{standard.name}' has no procedure", standard.model.start, advice)
    for index in standard.given.keys() & procedure.taken:
        quantity = standard.model.quantities[index]
        message = f"'{quantity.name}' was measured, and a recorded reading cannot be replaced"
        findings.error(message, quantity.location, "correct it in an equation of a corrected standard")
    check_readings(procedure, standard.model, given, findings)
    findings.raise_errors()


def _check_conditions(procedure: Procedure, recorded: Mapping[str, list[float]], findings: Findings) -> None:
    now = entries.conditions_body(procedure)
    for channel in procedure.channels:
        then, new = recorded.get(channel.name), now.get(channel.name)
        if then and new and not all(map(math.isclose, then, new)):
            message = (
                f"channel '{channel.name}' was recorded at standard conditions of {then[0]:g} K and {then[1]:g} Pa"
            )
            findings.error(message, channel.location, "keep those conditions, and convert by P/T in an equation")


def _recorded_settings(standard: Standard, stored: StoredRun, findings: Findings) -> dict[int, float]:
    """What the operator chose then holds, whatever the corrected file's defaults are."""
    quantities, given = standard.model.quantities, {}
    indices = {quantity.name: index for index, quantity in enumerate(quantities) if quantity.role is not Role.EQUATION}
    for name, recorded in stored.entries[0].body["settings"].items():
        if name not in indices:
            findings.warn(f"the run had a value for '{name}', which this standard does not take")
            continue
        quantity = quantities[indices[name]]
        if si_unit(quantity.unit.dimension).text != recorded["si_unit"]:
            findings.error(f"'{name}' is in {quantity.unit.text}, and was {recorded['unit']}", quantity.location)
        elif recorded["given"] or quantity.role is Role.SETTING:
            with findings.collecting():
                check_value(quantity, recorded["si"])
            given[indices[name]] = recorded["si"]
    return given


def _truth_for(results: Mapping[str, Estimate], was: Run) -> dict[str, float] | None:
    """A simulated run's true values, for those results that still have the same name and unit."""
    return was.truth and {n: x for n, x in was.truth.items() if n in results and results[n].unit == was.results[n].unit}


def _shown(values: Mapping[Target, float]) -> dict[str, Reading]:
    return {target.name: Reading(target.unit.from_si(value), target.unit.text) for target, value in values.items()}


def _agree(new: Mapping[str, Estimate], old: Mapping[str, Estimate]) -> bool:
    return new.keys() == old.keys() and all(
        is_reproduced(a, b, old[name].u)
        for name in new
        for a, b in ((new[name].value, old[name].value), (new[name].U, old[name].U))
    )
