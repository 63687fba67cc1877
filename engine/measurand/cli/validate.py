"""`measurand validate`"""

from __future__ import annotations

import argparse

from measurand.cli import common, console
from measurand.diagnostics import Findings, error
from measurand.report import json_fields, validation_table
from measurand.workflows.validation import check_published
from measurand.workflows.workspace import Workspace

EXAMPLE = """
    measurand validate
    measurand validate pvtt-677l --errata
"""


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("standards", nargs="*", metavar="STANDARD", help="default: all that are bundled")
    common.add_variations(parser)
    parser.add_argument("--errata", action="store_true", help="explain each erratum")
    parser.add_argument("--detail", "--verbose", "-v", action="store_true", help="show every figure")
    common.add_format(parser, "json")


def run(arguments: argparse.Namespace) -> int:
    if not arguments.standards and (arguments.case or arguments.set):
        raise error("--case and --set need a standard to apply to", None, "name one")
    workspace, findings = Workspace(date=arguments.date), Findings()
    paths = [workspace.locate(name) for name in arguments.standards]
    values = common.assignments(arguments.set)
    with console.progress("Validating") as progress:
        checks = check_published(workspace, paths, findings, tuple(arguments.case), values, progress)
    console.show_diagnostics(findings.warnings)
    if arguments.format == "json":
        print(json_fields.dumps(json_fields.checks(checks)))
    else:
        print(console.as_text(validation_table.report(checks, arguments.detail, arguments.errata)))
    return int(any(check.status == "fails" for check in checks))
