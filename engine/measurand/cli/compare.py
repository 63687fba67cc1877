"""`measurand compare`"""

from __future__ import annotations

import argparse
from functools import partial

from measurand.cli import check_options, console
from measurand.diagnostics import Findings
from measurand.features.comparison import fields as check_fields
from measurand.features.comparison import view
from measurand.features.comparison.comparing import Question, compare
from measurand.features.comparison.sources import open_selection
from measurand.report import json_fields
from measurand.workflows.runs.records import RecordDamaged

EXAMPLE = """
    measurand compare small.sqlite large.sqlite --against 1/t --plot tanks.png
    measurand compare 11-20 1-10 --same-occasion
    measurand compare a.csv b.csv --standard on-a.yaml --standard on-b.yaml --at Re
"""


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("first", metavar="FIRST", help=check_options.SOURCE)
    parser.add_argument("second", metavar="SECOND", help="likewise; it is the reference")
    parser.add_argument("--at", metavar="NAME", help="what pairs them into points; default: the setting that varies")
    parser.add_argument("--against", metavar="X", help="fit the difference against FIRST's NAME, 1/NAME or NAME^POWER")
    parser.add_argument("--absolute", action="store_true", help="give the difference in the quantity's own unit")
    parser.add_argument("--same-occasion", action="store_true", help="no per_occasion error changed between any runs")
    parser.add_argument("--as-stated", action="store_true", help="take each U as stated, as a proficiency test does")
    check_options.add(parser, "for a data file of readings; repeat it if the two files have different standards")
    parser.add_argument("--second-case", action="append", default=[], metavar="NAME", help="for the last data file")


def run(arguments: argparse.Namespace) -> int:
    findings = Findings()
    chosen = check_options.selections(arguments, (arguments.first, arguments.second), findings, arguments.second_case)
    certified = None
    if arguments.as_stated:
        from measurand.features.calibration.stated import stated_uncertainties

        certified = partial(stated_uncertainties, [each.path for each in chosen], findings)
    question = Question(
        arguments.of,
        arguments.at,
        arguments.within,
        arguments.against,
        check_options.where(arguments),
        arguments.absolute,
        arguments.same_occasion,
        certified,
    )
    try:
        first, second = (
            open_selection(each, findings, question.of, question.others(n)) for n, each in enumerate(chosen)
        )
        found = compare(first, second, question, findings)
    except RecordDamaged as failure:
        return check_options.show_damage(failure)
    if arguments.plot:
        from measurand.features.comparison import plots

        check_options.draw(arguments.plot, chosen, partial(plots.comparison, found))
    console.show_diagnostics(findings.warnings)
    is_json = arguments.format == "json"
    print(json_fields.dumps(check_fields.comparison(found)) if is_json else console.as_text(view.comparison(found)))
    return 0 if found.agrees else check_options.FAILED
