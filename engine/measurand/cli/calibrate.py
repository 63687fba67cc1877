"""`measurand calibrate`"""

from __future__ import annotations

import argparse
from dataclasses import replace

from measurand.cli import common, console, data_options
from measurand.cli.run import STOPPED, add_operator, new_session, show_troubles
from measurand.cli.run_display import Display
from measurand.cli.stores import add_store, show_damage
from measurand.diagnostics import Findings, error
from measurand.features.calibration import calibrating, certifying, days, view
from measurand.features.calibration import fields as calibration_fields
from measurand.features.calibration import records as job_records
from measurand.features.calibration.calibrating import Turn, Work
from measurand.features.calibration.loaded_job import LoadedJob
from measurand.features.calibration.loading import load_job
from measurand.features.calibration.plan import Plan
from measurand.model.plant import Plant
from measurand.model.record import Run, RunStopped
from measurand.report import json_fields
from measurand.report.columns import counted
from measurand.workflows.runs.preparing import Prepared
from measurand.workflows.runs.records import RecordDamaged, Records
from measurand.workflows.workspace import Workspace

EXAMPLE = """
    measurand calibrate example-venturi
    measurand calibrate job.yaml --redo 2 --reason "A fitting leaked"
    measurand calibrate job.yaml --data runs.csv
"""
_FOR_A_RIG = ("profile", "seed", "fault", "restart", "continue", "redo")
_FOR_DATA = ("column", "mapping", "sheet", "header_row", "last_row", "decimal", "encoding", "allow_nominal", "date")


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("job", metavar="JOB", help="a YAML file, or a name from 'measurand list'")
    origin = parser.add_mutually_exclusive_group()
    origin.add_argument("--data", metavar="FILE", help="take the runs from the rows of this file, not from a rig")
    origin.add_argument(
        "--recorded",
        action="store_true",
        help="measure nothing: show the job's latest calibration, or a run's by number",
    )
    add_operator(parser)
    add_store(parser)
    common.add_format(parser, "json")
    rig = parser.add_argument_group("on a rig")
    rig.add_argument("--profile", metavar="P", help="the meter's: a YAML file or a bundled name; default: the job's")
    start = rig.add_mutually_exclusive_group()
    start.add_argument("--restart", action="store_true", help="start at the first point, though the job was cut short")
    start.add_argument("--continue", action="store_true", help="make up for rejected runs, and measure added points")
    start.add_argument(
        "--redo", type=common.whole_number(1), metavar="POINT", help="reject this point's runs, and measure it again"
    )
    rig.add_argument("--reason", metavar="TEXT", help="why, for --redo")
    rig.add_argument("--seed", type=common.whole_number(0), metavar="N", help="of a simulated rig; default: new")
    rig.add_argument("--fault", action="append", default=[], metavar="NAME", help="inject a simulated rig's fault")
    data_options.add(parser)
    about = "with --data, the day whose certificates are in force; default: the job's 'performed', or today"
    parser.add_argument("--date", type=common.day, metavar="YYYY-MM-DD", help=about)


def run(arguments: argparse.Namespace) -> int:
    _check_flags(arguments)
    findings = Findings()
    try:
        if arguments.recorded:
            with Records(arguments.store) as records:
                loaded, recorded = certifying.recorded_collection(records, arguments.job)
                found = [certifying.calibration_of(records, each, recorded, findings) for each in loaded.each]
        else:
            workspace = Workspace(date=arguments.date)
            loaded = load_job(workspace, workspace.locate(arguments.job))
            loaded = days.as_performed(loaded, arguments.date) if arguments.data else loaded
            loaded = calibrating.as_begun(loaded, arguments.store) if _goes_on(arguments) else loaded
            last = _from_data(loaded, arguments, findings) if arguments.data else _on_rig(loaded, arguments)
            if last is None:
                return STOPPED
            with Records(arguments.store) as records:
                recorded = job_records.holding(records, last, Plan.of(loaded))
                found = [certifying.calibration_of(records, each, recorded, findings) for each in loaded.each]
    except RecordDamaged as failure:
        return show_damage(arguments.store, failure)
    console.show_diagnostics(findings.warnings)
    warnings = [each.summary for each in findings.warnings]
    if arguments.format != "json":
        print("\n\n".join(console.as_text(view.report(each)) for each in found))
    elif loaded.items:
        print(json_fields.dumps(calibration_fields.of_items(found, warnings)))
    else:
        print(json_fields.dumps(calibration_fields.fields(found[0], warnings)))
    return 0


def _check_flags(arguments: argparse.Namespace) -> None:
    idle: dict[str, str] = {}  # The flags that would do nothing here, each with what it goes with.
    if not arguments.data:
        idle |= dict.fromkeys(_FOR_DATA, "--data")
    if arguments.data or arguments.recorded:
        idle |= dict.fromkeys(_FOR_A_RIG, "a job on a rig")
    if not arguments.redo:
        idle["reason"] = "--redo"
    if arguments.recorded:
        idle["operator"] = "a job that records runs"
    for name, owner in idle.items():
        value = getattr(arguments, name)
        is_given = value is not False and value not in (None, "", [])  # A seed or a header row may be zero.
        if is_given:
            raise error(f"--{name.replace('_', '-')} goes only with {owner}", None, "remove it")


def _from_data(loaded: LoadedJob, arguments: argparse.Namespace, findings: Findings) -> int:
    from measurand.features.calibration.from_data import record_data

    request = data_options.request(arguments, loaded.standard.workspace, findings)
    return record_data(loaded, arguments.data, request, arguments.store, findings, arguments.operator)


def _on_rig(loaded: LoadedJob, arguments: argparse.Namespace) -> int | None:
    """The number of the calibration's last run, or None if the job was stopped."""
    prepared = calibrating.prepare_job(loaded, arguments.profile)
    console.show_diagnostics(found for found in prepared.standard.warnings if found not in loaded.standard.warnings)
    work = _work(loaded, prepared, arguments)
    if not work.slots:
        return work.runs_before[-1].id
    title = f"{loaded.standard.name} on {prepared.profile}" + " (SIMULATED)" * prepared.is_virtual
    display, runs = Display(title, is_quiet=isinstance(prepared.rig, Plant)), list[Run]()
    session = new_session(prepared, arguments, work.seed, display)
    reason = ""
    # Held to the end, so that a second Ctrl-C cannot cost the operator the report of what is and is not safe.
    with session.signals:
        try:
            with session, display:
                runs.extend(
                    calibrating.carry_out(work, session, lambda turn: display.announce(_about(title, work, turn)))
                )
        except RunStopped as failure:
            reason = str(failure)
            console.say(f"error: {failure}")
        missing = len(work.slots) - sum(each.status == "complete" for each in runs)
        _show_failures(runs, prepared)
        if not missing:
            return runs[-1].id
        total = Plan.of(loaded).total
        how = "--continue" if _goes_on(arguments) else "The same command"
        console.say(f"The job has {total - missing} of its {total} runs. {how} goes on from there.")
        if arguments.format == "json":
            is_simulated = prepared.is_virtual or any(each.simulated for each in runs)
            reason = reason or next((each.reason for each in reversed(runs) if each.reason), "")
            fields = {"job": loaded.standard.name, "status": "stopped", "simulated": is_simulated}
            print(json_fields.dumps(fields | {"reason": reason, "done": total - missing, "total": total}))
    return None


def _goes_on(arguments: argparse.Namespace) -> bool:
    return bool(getattr(arguments, "continue") or arguments.redo)


def _work(loaded: LoadedJob, prepared: Prepared, arguments: argparse.Namespace) -> Work:
    if arguments.restart:
        return calibrating.afresh(loaded, arguments.store, arguments.seed)
    choose = calibrating.continued if _goes_on(arguments) else calibrating.resumed_or_afresh
    work = choose(loaded, prepared, arguments.store, arguments.seed)
    if arguments.redo:
        work = calibrating.with_point_redone(work, arguments.redo, arguments.reason or "")
    if work.earlier:
        first = work.earlier.runs[0]
        began = f"the calibration that began on {first.started[:10]} with run {first.id}"
        if _goes_on(arguments):
            console.say(f"Going on with {began}: {counted(len(work.slots), 'run')} to make.")
        else:
            has = f"{len(work.earlier.usable)} of {work.earlier.total} runs"
            console.say(f"Resuming {began}, and has {has}. --restart starts a new one.")
    return work


def _about(title: str, work: Work, turn: Turn) -> str:
    return f"{title}: {calibrating.in_words(work, turn)}"


def _show_failures(runs: list[Run], prepared: Prepared) -> None:
    """A failed try that the job went on from is a warning. One that ended it is an error."""
    tries = [f"run {each.id} failed, and the job went on: {each.reason}" for each in runs[:-1] if each.reason]
    shown = [*(replace(each, reason="") for each in runs[:-1]), *runs[-1:]]
    show_troubles(shown, [found.summary for found in prepared.standard.warnings], tries)
