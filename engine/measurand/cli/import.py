"""`measurand import`"""

from __future__ import annotations

import argparse

from measurand.cli import console
from measurand.diagnostics import Findings
from measurand.features.importing import view
from measurand.features.importing.importing import import_file

EXAMPLE = """
    measurand import budget.xlsx -o gauge-block.yaml
    measurand import suncal-project.yaml -o leak.yaml
"""
_DIFFERS = 1


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help="a budget as .xlsx, .xls, .ods or CSV, or a Suncal project")
    parser.add_argument(
        "-o", "--output", required=True, metavar="NAME.yaml", help="one that exists is never overwritten"
    )
    parser.add_argument("--sheet", metavar="NAME", help="a workbook's sheet, or a project's part; default: the first")


def run(arguments: argparse.Namespace) -> int:
    findings = Findings()
    imported = import_file(arguments.file, arguments.output, arguments.sheet, findings)
    console.show_diagnostics(findings.warnings)
    print(console.as_text(view.report(imported)))
    return 0 if imported.is_faithful else _DIFFERS
