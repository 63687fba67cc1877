"""`measurand audit`"""

from __future__ import annotations

import argparse
import datetime

from measurand.cli import common, console
from measurand.features.audit import fields as audit_fields
from measurand.features.audit import view
from measurand.features.audit.auditing import audit_standard
from measurand.model.garbage import without_collection
from measurand.report import json_fields

EXAMPLE = """
    measurand audit pvtt-677l --case maximum-flow
    measurand audit nitrogen-facility --on 2030-01-31 --all
"""


def configure(parser: argparse.ArgumentParser) -> None:
    common.add_standard(parser)
    common.add_of(parser)
    parser.add_argument(
        "--on", type=common.day, metavar="YYYY-MM-DD", help="judge due dates on this day; default: --date, or today"
    )
    parser.add_argument("--all", action="store_true", help="list every finding for every result, however small")
    parser.add_argument(
        "--mc", type=common.trials, metavar="TRIALS", help="or 'auto'; default: 1000000, or fewer if the model is large"
    )
    parser.add_argument("--seed", type=common.whole_number(0), default=1, metavar="N", help="default: 1")
    common.add_format(parser, "json")


@without_collection(is_last_work=True)
def run(arguments: argparse.Namespace) -> int:
    standard, date = common.load_standard(arguments), arguments.on or arguments.date or datetime.date.today()
    with console.progress("Auditing", counted="Monte Carlo") as progress:
        audit, warnings = audit_standard(standard, date, arguments.mc, arguments.seed, arguments.of, progress)
        if arguments.format == "json":
            written = json_fields.dumps(audit_fields.fields(audit))
        else:
            written = console.as_text(view.report(audit, arguments.all))
    console.show_diagnostics(warnings)
    print(written)
    return 0
