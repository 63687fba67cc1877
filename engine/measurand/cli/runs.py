"""`measurand runs`"""

from __future__ import annotations

import argparse
import sys
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path

from measurand.cli import common, console, plot_option
from measurand.cli.stores import add_store, show_damage
from measurand.diagnostics import MeasurandError, error, printable
from measurand.model.record import StoredRun
from measurand.report import json_fields
from measurand.report.columns import counted
from measurand.report.output import write_atomically
from measurand.report.runs import fields as run_fields
from measurand.report.runs import table as run_table
from measurand.workflows.runs import people
from measurand.workflows.runs.records import DEFAULT_STORE, RecordDamaged, Records, checked_seal

EXAMPLE = """
    measurand runs list
    measurand runs show 12 --plot run-12.png
    measurand runs replay 12 --standard corrected.yaml --reason "Tank volume recalibrated"
    measurand runs reject 12 --reason "The door was opened" --by "A. Operator"
    measurand runs export 12 -o run-12
"""
_FAILED = 1
_Action = Callable[[Records, argparse.Namespace], int]


def configure(parser: argparse.ArgumentParser) -> None:
    add_store(parser)
    common.add_format(parser, "json")
    actions = parser.add_subparsers(title="actions", metavar="ACTION", required=True)

    def add(action: _Action, summary: str, *formats: str) -> argparse.ArgumentParser:
        each = actions.add_parser(action.__name__.strip("_"), help=summary, description=summary, allow_abbrev=False)
        each.add_argument("--store", default=argparse.SUPPRESS, metavar="FILE", help=f"default: {DEFAULT_STORE}")
        each.add_argument("--format", default=argparse.SUPPRESS, choices=("table", "json", *formats))
        each.set_defaults(action=action)
        return each

    number = "a run's number, or 'last'"
    add(_list, "List the recorded runs")
    show = add(_show, "Show one run with its raw data")
    show.add_argument("id", metavar="ID", help=number)
    plot_option.add(show, "draw its captures")
    verify = add(_verify, "Check that nothing in the store has been changed or removed")
    verify.add_argument("--seal", type=_seal, metavar="HASH", help="a seal noted earlier, to find there")
    replay = add(_replay, "Work a run's results out again from its raw data")
    replay.add_argument("id", metavar="ID", help=number)
    replay.add_argument("--standard", metavar="STANDARD", help="a corrected standard; default: the stored one")
    replay.add_argument("--reason", default="", metavar="TEXT", help="why, for the record")
    common.add_variations(replay)
    reject = add(_reject, "Keep a run out of every mean, chart and certificate; it stays in the store")
    reject.add_argument("id", metavar="ID", help=number)
    reject.add_argument("--reason", required=True, metavar="TEXT", help="why, for the record and the certificate")
    reject.add_argument("--by", required=True, metavar="NAME", help="who decided it")
    export = add(_export, "Write runs out: a CSV row for each, or all of their data as JSON or to a folder", "csv")
    export.add_argument("id", nargs="?", metavar="ID", help=f"{number}; default: all")
    export.add_argument("-o", "--output", metavar="PATH", help="a new .csv or .json file, or else a new folder")


def run(arguments: argparse.Namespace) -> int:
    try:
        with Records(arguments.store) as records:
            status: int = arguments.action(records, arguments)
            return status
    except RecordDamaged as failure:
        show_damage(arguments.store, failure)
        if arguments.action is _verify and arguments.format == "json":
            print(json_fields.dumps({"intact": False, "faults": failure.args}))
        elif arguments.action is _verify:
            print(f"{printable(arguments.store)}: NOT intact")
        return _FAILED


def _seal(text: str) -> str:
    try:
        return checked_seal(text)
    except MeasurandError as failure:
        raise argparse.ArgumentTypeError(failure.diagnostics[0].message) from None


def _list(records: Records, arguments: argparse.Namespace) -> int:
    runs, status = [], 0
    for number in records.numbers():
        try:
            runs.append(records.summary(number))
        except RecordDamaged as failure:
            status = show_damage(arguments.store, failure)
    is_json = arguments.format == "json"
    fields = {"runs": [run_fields.listed(each) for each in runs]}
    print(json_fields.dumps(fields) if is_json else console.as_text(run_table.listing(runs)))
    return status


def _show(records: Records, arguments: argparse.Namespace) -> int:
    stored = records.stored(records.find(arguments.id))
    if arguments.plot:
        _draw(records, stored, arguments.plot)
    is_json = arguments.format == "json"
    print(json_fields.dumps(run_fields.stored(stored)) if is_json else console.as_text(run_table.stored(stored)))
    return 0


def _draw(records: Records, stored: StoredRun, name: str) -> None:
    from measurand.features.runs.traces import traced_captures
    from measurand.report import picture
    from measurand.report.runs.plot import run_sheet

    if not (captures := traced_captures(records, stored)):
        raise error(
            f"run {stored.run.id} has no capture to draw", None, "'measurand chart --plot' draws a series of results"
        )
    plot_option.write(name, partial(picture.write, run_sheet(stored.run, captures)), [records.path])


def _verify(records: Records, arguments: argparse.Namespace) -> int:
    (entries, seal), runs = records.verify(arguments.seal or ""), len(records.numbers())
    if arguments.format == "json":
        print(json_fields.dumps({"intact": True, "faults": [], "runs": runs, "entries": entries, "seal": seal}))
    else:
        counts = f"{counted(runs, 'run')} in {counted(entries, 'entry', 'entries')}"
        print(f"{printable(arguments.store)}: intact, {counts}\nSeal: {seal}")
    return 0


def _replay(records: Records, arguments: argparse.Namespace) -> int:
    from measurand.cli.run import show_troubles
    from measurand.workflows.runs.recalculating import recalculate

    number, values = records.find(arguments.id), common.assignments(arguments.set)
    found = recalculate(records, number, arguments.standard, arguments.case, values, arguments.reason, arguments.date)
    show_troubles([replace(found.run, reason="", unsafe={})])
    if arguments.format == "json":
        print(json_fields.dumps(run_fields.recalculation(found)))
    else:
        print(console.as_text(run_table.recalculation(found)))
    if found.agrees is False:
        print("error: the same standard and the same data no longer give the recorded result", file=sys.stderr)
        return _FAILED
    return 0


def _reject(records: Records, arguments: argparse.Namespace) -> int:
    rejected = people.reject(records, records.find(arguments.id), arguments.reason, arguments.by)
    if arguments.format == "json":
        print(json_fields.dumps(run_fields.listed(rejected)))
        return 0
    print(f"Run {rejected.id} is rejected. It stays in the store.")
    if "calibration" in rejected.notes and not rejected.is_from_data_file:
        print("'measurand calibrate JOB --continue' makes up for it.")
    return 0


def _export(records: Records, arguments: argparse.Namespace) -> int:
    from measurand.features.runs import exporting

    numbers = records.numbers() if arguments.id is None else [records.find(arguments.id)]
    path = None if arguments.output is None else Path(arguments.output)
    if path is not None and path.exists() and (not path.is_dir() or any(path.iterdir())):
        raise error(f"'{path}' is there already", None, "choose a new name, or remove it")
    form = arguments.format if path is None else path.suffix.casefold().removeprefix(".")
    if path is not None and form not in ("csv", "json"):
        exporting.write_folder(records, numbers, path)
    else:
        text = exporting.as_json(records, numbers) if form == "json" else exporting.as_csv(records, numbers)
        if path is None:
            console.prepare_for_data()
            print(text)
            return 0
        write_atomically(path, f"{text}\n".encode())
    print(f"wrote {counted(len(numbers), 'run')} to {printable(str(path))}", file=sys.stderr)
    return 0
