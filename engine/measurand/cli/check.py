"""`measurand check`"""

from __future__ import annotations

import argparse

from measurand.cli import common, console
from measurand.declare import standards_meant
from measurand.declare.profiles import is_profile
from measurand.diagnostics import Findings, printable
from measurand.features.check.checking import check_standard, is_mapping
from measurand.report.columns import counted
from measurand.workflows.workspace import Workspace

EXAMPLE = "measurand check pvtt-677l"


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("standards", nargs="+", metavar="FILE", help="a standard, job, profile or column mapping")
    common.add_variations(parser)
    parser.add_argument("--profile", metavar="P", help="check the channels against this; default: the standard's own")


def run(arguments: argparse.Namespace) -> int:
    workspace, values, status = Workspace(), common.assignments(arguments.set), 0
    for name in arguments.standards:
        findings = Findings()
        with findings.collecting():
            if is_profile(name, workspace.files):
                from measurand.workflows.rigs.probing import load_profile

                findings.add(*load_profile(name, cases=arguments.case).warnings)
            elif is_mapping(path := workspace.locate(name), workspace):
                from measurand.features.reduction.request import make_request

                make_request(workspace, findings, mapping=path)
            else:
                for standard in standards_meant(path, workspace.files, workspace.memo, findings):
                    check_standard(workspace, standard, tuple(arguments.case), values, findings, arguments.profile)
        errors, warnings = findings.errors, findings.warnings
        console.show_diagnostics((*errors, *warnings))
        outcome = counted(len(errors), "error") if errors else "ok"
        print(f"{printable(name)}: {outcome}" + (f", {counted(len(warnings), 'warning')}" if warnings else ""))
        status = 2 if errors else status
    return status
