"""`measurand register`"""

from __future__ import annotations

import argparse
from pathlib import Path

from measurand.cli import common, console
from measurand.cli.stores import add_store, show_damage
from measurand.diagnostics import Findings, error
from measurand.features.calibration import register, register_view
from measurand.report import json_fields
from measurand.report.output import replacing
from measurand.workflows.runs.records import RecordDamaged, Records

EXAMPLE = """
    measurand register
    measurand register C-0042 -o C-0042.pdf
"""


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("number", nargs="?", metavar="NUMBER", help="of one certificate; default: list all")
    parser.add_argument(
        "-o",
        "--output",
        action="append",
        default=[],
        metavar="FILE",
        help="give back its file of this ending, byte for byte; may be repeated",
    )
    add_store(parser)
    common.add_format(parser, "json")


def run(arguments: argparse.Namespace) -> int:
    if arguments.output and arguments.number is None:
        raise error("-o needs the number of a certificate", None, "'measurand register' lists them")
    findings = Findings()
    try:
        with Records(arguments.store) as records:
            # Entries that are sound one by one would not show that an amendment has been cut off the end.
            records.verify()
            is_all = arguments.number is None
            found = register.issued_certificates(records) if is_all else [register.find(records, arguments.number)]
            register.question_rejected_runs(records, found, findings)
            files = {
                name: register.document(records, found[0], Path(name).suffix.casefold()) for name in arguments.output
            }
    except RecordDamaged as failure:
        return show_damage(arguments.store, failure)
    if files and found[0].replaced_by:
        findings.warn(f"certificate {found[0].number} has been replaced by {found[0].replaced_by}")
    console.show_diagnostics(findings.warnings)
    for name, content in files.items():
        with replacing(name, [records.path]) as stream:
            stream.write(content)
        console.say(f"Wrote {name}")
    if arguments.format == "json":
        print(json_fields.dumps(register_view.fields(found)))
    elif not files:
        print(console.as_text(register_view.listing(found) if is_all else register_view.details(found[0])))
    return 0
