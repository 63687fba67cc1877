"""`measurand diff`"""

from __future__ import annotations

import argparse
import datetime

from measurand.cli import common, console
from measurand.features.diff import fields as diff_fields
from measurand.features.diff import view
from measurand.features.diff.diffing import RUN_PREFIX, Wanted, compare_versions
from measurand.report import json_fields
from measurand.workflows.runs.records import DEFAULT_STORE, RecordDamaged

EXAMPLE = """
    measurand diff before.yaml after.yaml
    measurand diff pvtt-677l pvtt-677l --new-case argon
    measurand diff run:12 pvtt-677l
"""
_FAILED = 1


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("old", metavar="OLD", help="a YAML file, a bundled name, or run:ID for a run's stored copy")
    parser.add_argument("new", metavar="NEW", help="likewise; a file is compared with a run at that run's readings")
    common.add_variations(parser)
    for side in ("old", "new"):
        about = f"apply a case to {side.upper()} alone"
        parser.add_argument(f"--{side}-case", action="append", default=[], metavar="NAME", help=about)
        about = f"the day of {side.upper()} alone"
        parser.add_argument(f"--{side}-date", type=common.day, metavar="YYYY-MM-DD", help=about)
    parser.add_argument("--store", default=DEFAULT_STORE, metavar="FILE", help=f"of runs; default: {DEFAULT_STORE}")
    parser.add_argument("--all", action="store_true", help="list every change in full")
    common.add_format(parser, "json")


def run(arguments: argparse.Namespace) -> int:
    old = Wanted(
        arguments.old, [*arguments.case, *arguments.old_case], arguments.old_date or _date_of(arguments.old, arguments)
    )
    new = Wanted(
        arguments.new, [*arguments.case, *arguments.new_case], arguments.new_date or _date_of(arguments.new, arguments)
    )
    try:
        with console.progress("Comparing") as progress:
            diff = compare_versions(old, new, common.assignments(arguments.set), arguments.store, progress)
            if arguments.format == "json":
                written = json_fields.dumps(diff_fields.fields(diff))
            else:
                written = console.as_text(view.report(diff, arguments.all))
    except RecordDamaged as failure:
        for fault in failure.args:
            console.say(f"error: {fault}")
        return _FAILED
    for warning in diff.warnings:
        console.say(f"warning: {warning}")
    print(written)
    return 0


def _date_of(name: str, arguments: argparse.Namespace) -> datetime.date | None:
    """`--date` is for the files. A run has its own day."""
    return None if name.startswith(RUN_PREFIX) else arguments.date
