"""`measurand chart`"""

from __future__ import annotations

import argparse
from functools import partial

from measurand.cli import check_options, common, console
from measurand.diagnostics import Findings
from measurand.features.comparison import fields as check_fields
from measurand.features.comparison import view
from measurand.features.comparison.charting import Question, chart
from measurand.features.comparison.sources import open_selection
from measurand.report import json_fields
from measurand.workflows.runs.records import RecordDamaged

EXAMPLE = """
    measurand chart --of Cd --where "flow=50 slm" --plot check.png
    measurand chart check-weight.csv --of mass --dates Date --baseline 12
"""


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("source", nargs="?", metavar="SOURCE", help=f"{check_options.SOURCE}; default: the store")
    parser.add_argument(
        "--baseline", type=common.whole_number(2), metavar="N", help="limits from the first N; default: half, 5 to 20"
    )
    parser.add_argument("--centre", "--center", metavar="VALUE", help="the accepted value, with its unit")
    parser.add_argument("--sigma", metavar="VALUE", help='the accepted standard deviation: with a unit, or as "25 ppm"')
    parser.add_argument(
        "--dates", nargs="?", const="", metavar="COLUMN", help="chart against time: runs' starts, or a file's column"
    )
    parser.add_argument("--date-order", metavar="dmy|mdy|ymd", help="of a file's dates, if they do not show it")
    parser.add_argument("--per-occasion", action="store_true", help="chart the mean of each command's runs")
    check_options.add(parser, "for a data file of readings")


def run(arguments: argparse.Namespace) -> int:
    findings = Findings()
    chosen = check_options.selections(arguments, [arguments.source or arguments.store], findings)
    question = Question(
        arguments.of,
        check_options.where(arguments),
        arguments.within,
        arguments.baseline,
        arguments.centre,
        arguments.sigma,
        arguments.dates is not None,
        arguments.per_occasion,
    )
    try:
        source = open_selection(chosen[0], findings, question.of, question.where, may_mix=True)
    except RecordDamaged as failure:
        return check_options.show_damage(failure)
    found = chart(source, question, findings)
    if arguments.plot:
        from measurand.features.comparison import plots

        check_options.draw(arguments.plot, chosen, partial(plots.chart, found))
    console.show_diagnostics(findings.warnings)
    is_json = arguments.format == "json"
    print(json_fields.dumps(check_fields.chart(found)) if is_json else console.as_text(view.chart(found)))
    return 0 if found.is_in_control else check_options.FAILED
