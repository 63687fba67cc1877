"""`measurand calibrate`"""

from __future__ import annotations

import argparse
import sys

from measurand.cli import common, console, data_options
from measurand.cli.run import STOPPED, show_troubles
from measurand.cli.run_display import Display
from measurand.cli.stores import add_store, show_damage
from measurand.diagnostics import Findings, error, printable
from measurand.features.calibration import calibrating, certifying, days, view
from measurand.features.calibration import fields as calibration_fields
from measurand.features.calibration import records as job_records
from measurand.features.calibration.loading import LoadedJob, load_job
from measurand.model.plant import Plant
from measurand.model.record import Run, RunStopped
from measurand.report import json_fields
from measurand.workflows.runs.records import RecordDamaged, Records
from measurand.workflows.runs.running import Session
from measurand.workflows.workspace import Workspace

EXAMPLE = """
    measurand calibrate example-venturi
    measurand calibrate job.yaml --data runs.csv
"""
_FOR_A_RIG = ("profile", "seed", "fault", "restart")
_FOR_DATA = ("column", "mapping", "sheet", "header_row", "last_row", "decimal", "encoding", "allow_nominal")


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("job", metavar="JOB", help="a YAML file, or a name from 'measurand list'")
    origin = parser.add_mutually_exclusive_group()
    origin.add_argument("--data", metavar="FILE", help="take the runs from the rows of this file, not from a rig")
    origin.add_argument(
        "--recorded",
        action="store_true",
        help="measure nothing: show the job's latest calibration, or a run's by number",
    )
    add_store(parser)
    common.add_format(parser, "json")
    rig = parser.add_argument_group("on a rig")
    rig.add_argument("--profile", metavar="P", help="the meter's: a YAML file or a bundled name; default: the job's")
    rig.add_argument("--restart", action="store_true", help="start at the first point, though the job was cut short")
    rig.add_argument("--seed", type=common.whole_number(0), metavar="N", help="of a simulated rig; default: new")
    rig.add_argument("--fault", action="append", default=[], metavar="NAME", help="inject a simulated rig's fault")
    data_options.add(parser)


def run(arguments: argparse.Namespace) -> int:
    _check_flags(arguments)
    findings = Findings()
    try:
        if arguments.recorded:
            with Records(arguments.store) as records:
                found = certifying.calibration_of(records, *certifying.recorded_job(records, arguments.job), findings)
        else:
            workspace = Workspace()
            loaded = load_job(workspace, workspace.locate(arguments.job))
            loaded = days.as_performed(loaded) if arguments.data else loaded
            last = _from_data(loaded, arguments, findings) if arguments.data else _on_rig(loaded, arguments)
            if last is None:
                return STOPPED
            with Records(arguments.store) as records:
                found = certifying.calibration_of(records, loaded, job_records.holding(records, last), findings)
    except RecordDamaged as failure:
        return show_damage(arguments.store, failure)
    console.show_diagnostics(findings.warnings)
    if arguments.format == "json":
        print(json_fields.dumps(calibration_fields.fields(found, [each.summary for each in findings.warnings])))
    else:
        print(console.as_text(view.report(found)))
    return 0


def _check_flags(arguments: argparse.Namespace) -> None:
    idle = {} if arguments.data else dict.fromkeys(_FOR_DATA, "--data")
    idle |= dict.fromkeys(_FOR_A_RIG, "a job on a rig") if arguments.data or arguments.recorded else {}
    for name, owner in idle.items():
        if (value := getattr(arguments, name)) or (value is not False and value == 0):
            raise error(f"--{name.replace('_', '-')} goes only with {owner}", None, "remove it")


def _from_data(loaded: LoadedJob, arguments: argparse.Namespace, findings: Findings) -> int:
    from measurand.features.calibration.from_data import record_data

    request = data_options.request(arguments, loaded.standard.workspace, findings)
    return record_data(loaded, arguments.data, request, arguments.store, findings)


def _on_rig(loaded: LoadedJob, arguments: argparse.Namespace) -> int | None:
    """The number of the last run, or None if the job was stopped."""
    job, prepared, seed = loaded.job, calibrating.prepare_job(loaded, arguments.profile), arguments.seed
    total = len(job.points) * job.repeats
    console.show_diagnostics(found for found in prepared.standard.warnings if found not in loaded.standard.warnings)
    earlier = None if arguments.restart else calibrating.unfinished(loaded, prepared, arguments.store, seed)
    if earlier:
        days.require_same_certificates(loaded, earlier.complete)
        first, seed = earlier.runs[0], earlier.runs[0].seed
        began = f"began on {first.started[:10]} with run {first.id}, and has {len(earlier.complete)} of {total} runs"
        _say(f"Resuming the calibration that {began}. --restart starts a new one.")
    title = f"{loaded.standard.name} on {prepared.profile}" + " (SIMULATED)" * prepared.is_virtual
    display, runs = Display(title, is_quiet=isinstance(prepared.rig, Plant)), list[Run]()
    session = Session(prepared, arguments.store, seed, arguments.fault, display, display.ask)

    def announce(point: int, repeat: int) -> None:
        place = f"point {point} of {len(job.points)}, {loaded.label(point - 1)}, run {repeat} of {job.repeats}"
        display.announce(f"{title}: {place}")

    # Held to the end, so that a second Ctrl-C cannot cost the operator the report of what is and is not safe.
    with session.signals:
        try:
            with session, display:
                runs += calibrating.carry_out(loaded, session, earlier, announce)
        except RunStopped as failure:
            _say(f"error: {failure}")
        show_troubles(runs, [found.summary for found in prepared.standard.warnings])
        done = sum(each.status == "complete" for each in (*(earlier.runs if earlier else ()), *runs))
        if done == total:
            return runs[-1].id
        _say(f"The job has {done} of its {total} runs. The same command goes on from there.")
        if arguments.format == "json":
            is_simulated = prepared.is_virtual or any(each.simulated for each in runs)
            fields = {"job": loaded.standard.name, "status": "stopped", "simulated": is_simulated}
            print(json_fields.dumps(fields | {"reason": runs[-1].reason if runs else "", "done": done, "total": total}))
    return None


def _say(text: str) -> None:
    print(printable(text), file=sys.stderr, flush=True)
