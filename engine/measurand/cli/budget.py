"""`measurand budget`"""

from __future__ import annotations

import argparse
from collections.abc import Iterator
from functools import partial
from typing import TYPE_CHECKING

from measurand.cli import common, console, plot_option
from measurand.cli.kept_output import Output, kept_or_made
from measurand.diagnostics import error
from measurand.model.garbage import without_collection

if TYPE_CHECKING:
    from measurand.interface import Standard
    from measurand.model.budget import BudgetSet, Sweep

EXAMPLE = """
    measurand budget pvtt-677l --case maximum-flow
    measurand budget pvtt-677l --of tank.V --depth 2
    measurand budget piston-small --sweep flow --limit "0.1 %"
"""


def configure(parser: argparse.ArgumentParser) -> None:
    common.add_standard(parser)
    common.add_of(parser)
    parser.add_argument(
        "--depth", type=common.whole_number(1), default=1, metavar="N", help="open each line to N levels; default: 1"
    )
    parser.add_argument(
        "--mc", type=common.trials, metavar="TRIALS", help="add Monte Carlo: a number of trials, or 'auto'"
    )
    parser.add_argument("--seed", type=common.whole_number(0), metavar="N", help="for Monte Carlo; default: a new one")
    parser.add_argument("--second-order", action="store_true", help="add the second-order terms of the variance")
    parser.add_argument("--sweep", metavar="SETTING", help="give the uncertainty across this setting's range")
    parser.add_argument("--points", type=common.whole_number(2), metavar="N", help="of the sweep; default: 11")
    parser.add_argument("--limit", metavar="U", help='with --sweep, find where U stays under this, as in "0.1 %%"')
    plot_option.add(parser, "with --sweep, draw U and the shares")
    common.add_format(parser, "json", "csv", "md")


def run(arguments: argparse.Namespace) -> int:
    _check_flags(arguments)
    if arguments.sweep:
        print(_sweep(common.load_standard(arguments), arguments))
        return 0
    make = partial(_at_one_point, arguments)
    output = make() if arguments.mc else kept_or_made("budget", arguments, make)
    console.show_diagnostics(output.warnings)
    if isinstance(output.text, str):
        print(output.text)
    else:
        console.print_pieces(output.text)
    return 0


@without_collection(is_last_work=True)
def _at_one_point(arguments: argparse.Namespace) -> Output:
    standard = common.load_standard(arguments)
    with console.progress("Propagating", counted="Monte Carlo") as progress:
        budgets = standard.budget(
            of=arguments.of,
            depth=arguments.depth,
            second_order=arguments.second_order,
            trials=arguments.mc,
            seed=arguments.seed,
            progress=progress,
        )
        return Output(_written(budgets.data, arguments.format), budgets.diagnostics, standard.compiled.files)


def _check_flags(arguments: argparse.Namespace) -> None:
    if not arguments.sweep and (arguments.limit or arguments.points):
        raise error("--limit and --points belong to a sweep", None, "add --sweep SETTING")
    if not arguments.sweep and arguments.plot:
        raise error("--plot draws a sweep", None, "add --sweep SETTING; 'measurand report' draws one point's budget")
    if arguments.sweep and (arguments.mc or arguments.depth > 1):
        raise error("--mc and --depth are for one point, not a sweep", None, "choose the point with --set")


def _written(budgets: BudgetSet, form: str) -> str | Iterator[str]:
    from measurand.report import budget_table

    if form == "table":
        return console.as_text(budget_table.budget_set(budgets))
    if form == "json":
        from measurand.report import json_fields

        return json_fields.budget_set_text(budgets)
    from measurand.report import csv_text, markdown

    return csv_text.budget_set(budgets) if form == "csv" else markdown.render(budget_table.budget_set_page(budgets))


def _draw(sweep: Sweep, name: str) -> None:
    from measurand.report import picture, sweep_plot

    if (drawing := sweep_plot.sweep_sheet(sweep)) is None:
        raise error(f"there is no uncertainty to draw across the range of '{sweep.setting}'", None, "leave out --plot")
    plot_option.write(name, partial(picture.write, drawing))


def _sweep(standard: Standard, arguments: argparse.Namespace) -> str:
    from measurand.report import csv_text, json_fields, markdown, sweep_table

    options = {"of": arguments.of, "second_order": arguments.second_order}
    with console.progress("Sweeping"):
        sweep = standard.sweep(arguments.sweep, points=arguments.points or 11, limit=arguments.limit or "", **options)
    for text in sweep.warnings:
        console.say(f"warning: {text}")
    if arguments.plot:
        _draw(sweep, arguments.plot)
    if arguments.format == "json":
        nominal = standard.budget(**options).to_dict()
        warnings = list(dict.fromkeys((*nominal["warnings"], *sweep.warnings)))
        return json_fields.dumps(nominal | {"sweep": json_fields.sweep(sweep), "warnings": warnings})
    if arguments.format == "table":
        return console.as_text(sweep_table.report(sweep))
    if arguments.format == "csv":
        return csv_text.sweep(sweep)
    return markdown.render(sweep_table.report(sweep, with_headings=True))
