"""`measurand impact`"""

from __future__ import annotations

import argparse

from measurand.cli import common, console
from measurand.cli.stores import add_store, show_damage
from measurand.diagnostics import Findings
from measurand.features.calibration import impact_view
from measurand.features.calibration.impact import impact
from measurand.report import json_fields
from measurand.workflows.days import as_day
from measurand.workflows.runs.records import RecordDamaged, Records

EXAMPLE = """
    measurand impact bench.yaml --sensor B-118 --since 2025-03-01
"""


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "standard", metavar="STANDARD", help="a standard or a job that has the sensor's new certificate"
    )
    parser.add_argument("--sensor", required=True, metavar="SERIAL", help="the sensor's serial number")
    parser.add_argument("--since", metavar="DATE", help="leave out what was measured before this day, YYYY-MM-DD")
    common.add_case(parser)
    parser.add_argument("--date", type=common.day, metavar="YYYY-MM-DD", help="pass over any later certificate")
    add_store(parser)
    common.add_format(parser, "json")


def run(arguments: argparse.Namespace) -> int:
    since, findings = None if arguments.since is None else as_day(arguments.since), Findings()
    try:
        with Records(arguments.store) as records:
            found = impact(
                records, arguments.standard, arguments.sensor, since, findings, arguments.case, arguments.date
            )
    except RecordDamaged as failure:
        return show_damage(arguments.store, failure)
    console.show_diagnostics(findings.warnings)
    if arguments.format == "json":
        print(json_fields.dumps(impact_view.fields(found, [each.summary for each in findings.warnings])))
    else:
        print(console.as_text(impact_view.report(found)))
    return 0
