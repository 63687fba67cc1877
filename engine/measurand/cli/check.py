"""`measurand check`"""

from __future__ import annotations

import argparse

from measurand.cli import common, console
from measurand.diagnostics import Findings, printable
from measurand.features.check.checking import check_file
from measurand.model.garbage import without_collection
from measurand.report.columns import counted
from measurand.workflows.workspace import Workspace

EXAMPLE = "measurand check pvtt-677l"


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("standards", nargs="+", metavar="FILE", help="a standard, job, profile or column mapping")
    common.add_variations(parser)
    parser.add_argument("--profile", metavar="P", help="check the channels against this; default: the standard's own")


def run(arguments: argparse.Namespace) -> int:
    workspace, values, status = Workspace(date=arguments.date), common.assignments(arguments.set), 0
    for name in arguments.standards:
        findings = Findings()
        with console.progress("Checking"), without_collection(is_last_work=name == arguments.standards[-1]):
            check_file(workspace, name, tuple(arguments.case), values, findings, arguments.profile)
        errors, warnings = findings.errors, findings.warnings
        console.show_diagnostics((*errors, *warnings))
        outcome = counted(len(errors), "error") if errors else "ok"
        print(f"{printable(name)}: {outcome}" + (f", {counted(len(warnings), 'warning')}" if warnings else ""))
        status = 2 if errors else status
    return status
