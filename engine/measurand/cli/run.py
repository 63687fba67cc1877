"""`measurand run`"""

from __future__ import annotations

import argparse
from collections.abc import Iterable

from measurand.cli import common, console
from measurand.cli.run_display import Display
from measurand.cli.stores import add_store
from measurand.diagnostics import error
from measurand.model.garbage import import_for_good
from measurand.model.plant import Plant
from measurand.model.record import Run, RunStopped, Series
from measurand.report import json_fields
from measurand.report.runs import fields as run_fields
from measurand.report.runs import table as run_table
from measurand.workflows.runs.preparing import Prepared, prepare
from measurand.workflows.runs.running import Session
from measurand.workflows.workspace import Workspace

EXAMPLE = """
    measurand run pvtt-677l --set "flow=500 slm" --repeat 3
    measurand run pvtt-677l --profile our-rig.yaml
"""
STOPPED = 3


def configure(parser: argparse.ArgumentParser) -> None:
    common.add_standard(parser, takes_date=False)
    parser.add_argument("--profile", metavar="P", help="a YAML file or a bundled name; default: the standard's own")
    parser.add_argument("--repeat", type=common.whole_number(1), default=1, metavar="N", help="runs; default: 1")
    parser.add_argument("--seed", type=common.whole_number(0), metavar="N", help="of a simulated rig; default: new")
    parser.add_argument(
        "--fault", action="append", default=[], metavar="NAME", help="inject a fault that a simulated rig declares"
    )
    add_operator(parser)
    add_store(parser)
    common.add_format(parser, "json")


def add_operator(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--operator", metavar="NAME", help="recorded with each run; default: the login name")


def run(arguments: argparse.Namespace) -> int:
    if arguments.date:
        raise error("a run takes the certificates of the day on which it starts, not of --date", None, "remove it")
    workspace, values = Workspace(), common.assignments(arguments.set)
    prepared = prepare(workspace, workspace.locate(arguments.standard), arguments.case, values, arguments.profile)
    console.show_diagnostics(prepared.standard.warnings)
    title = f"{prepared.standard.name} on {prepared.profile}" + " (SIMULATED)" * prepared.is_virtual
    display = Display(title, is_quiet=isinstance(prepared.rig, Plant))
    session = new_session(prepared, arguments, arguments.seed, display)
    # Held to the end, so that a second Ctrl-C cannot cost the operator the report of what is and is not safe.
    with session.signals:
        try:
            with session, display:
                series = session.repeat(arguments.repeat)
        except RunStopped as failure:
            console.say(f"error: {failure}")
            series = Series((), {})
        show_troubles(series.runs, [found.summary for found in prepared.standard.warnings], series.warnings)
        if arguments.format == "json":
            print(json_fields.dumps(run_fields.series(series)), flush=True)
        elif series.runs:
            print(console.as_text(run_table.series(series)), flush=True)
    return 0 if series.runs and series.runs[-1].status == "complete" else STOPPED


def new_session(prepared: Prepared, arguments: argparse.Namespace, seed: int | None, display: Display) -> Session:
    if isinstance(prepared.rig, Plant):
        import_for_good("measurand.simulate.rig")  # It brings much of SciPy.
    return Session(prepared, arguments.store, seed, arguments.fault, display.watcher, display.ask, arguments.operator)


def show_troubles(runs: Iterable[Run], known: Iterable[str] = (), further: Iterable[str] = ()) -> None:
    """On standard error: each warning once, unless it is `known`; why a run stopped; what is not safe."""
    runs, known = list(runs), set(known)
    warnings = dict.fromkeys((*(text for each in runs for text in each.warnings), *further))
    lines = [f"warning: {text}" for text in warnings if text not in known]
    for each in runs:
        lines += [f"error: the run was stopped: {each.reason}"] if each.reason else []
        for name, cause in each.unsafe.items():
            lines += [f"error: '{name}' could NOT be put in its safe state: see to it by hand", f"  {cause}"]
    for line in lines:
        console.say(line)
