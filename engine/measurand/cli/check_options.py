"""What `compare` and `chart` have in common: where their observations come from, and their plot."""

from __future__ import annotations

import argparse
from collections.abc import Callable, Iterable, Sequence
from typing import IO

from measurand.cli import common, console, data_options, plot_option
from measurand.diagnostics import Findings, error
from measurand.features.comparison.sources import Selection, fraction_of
from measurand.interface import load
from measurand.workflows.runs.records import DEFAULT_STORE, RecordDamaged
from measurand.workflows.workspace import Workspace

SOURCE = "a store of runs, some of them as in runs.sqlite:1-6,9, or a data file"
FAILED = 1


def add(parser: argparse.ArgumentParser, standard: str) -> None:
    parser.add_argument("--of", metavar="NAME", help="any quantity or column; default: the first result")
    parser.add_argument(
        "--where", action="append", default=[], metavar='"NAME=VALUE"', help="take only these; may be repeated"
    )
    parser.add_argument(
        "--within", type=_percentage, default=0.01, metavar="PERCENT", help="values this near are alike; default: 1 %%"
    )
    parser.add_argument("--store", default=DEFAULT_STORE, metavar="FILE", help="for runs named by number alone")
    plot_option.add(parser)
    common.add_format(parser, "json")
    parser.add_argument("--standard", action="append", default=[], metavar="STANDARD", help=standard)
    common.add_variations(parser)
    data_options.add(parser)


def selections(
    arguments: argparse.Namespace, texts: Sequence[str], findings: Findings, further_cases: Sequence[str] = ()
) -> list[Selection]:
    """Standards go to the data files in order; one serves for all. `further_cases` are for the last data file."""
    request = data_options.request(arguments, Workspace(), findings)
    found = [Selection(text, arguments.store, None, request, getattr(arguments, "dates", None)) for text in texts]
    files = [number for number, selection in enumerate(found) if not selection.is_of_runs]
    if len(arguments.standard) > len(files):
        raise error("there are more standards than data files", None, "a recorded run brings its own standard")
    if not arguments.standard and (arguments.case or arguments.set or further_cases):
        raise error("cases and --set belong to the standard of a data file", None, "runs are taken as recorded")
    if arguments.date and not arguments.standard:
        raise error("--date belongs to the standard of a data file", None, "a recorded run has its own day")
    for number, name in zip(files, arguments.standard * len(files), strict=False):
        cases = [*arguments.case, *(further_cases if number == files[-1] else ())]
        standard = load(name, cases, common.assignments(arguments.set), arguments.date)
        found[number] = Selection(texts[number], arguments.store, standard, request, found[number].dates)
    return found


def where(arguments: argparse.Namespace) -> dict[str, str]:
    return common.assignments(arguments.where, "--where")


def draw(name: str, read: Iterable[Selection], plot: Callable[[IO[bytes], str], None]) -> None:
    plot_option.write(name, plot, [selection.path for selection in read])


def show_damage(failure: RecordDamaged) -> int:
    """Gives the exit status."""
    for fault in failure.args:
        console.say(f"error: {fault}")
    console.say("  'measurand runs verify' checks the whole store")
    return FAILED


def _percentage(text: str) -> float:
    try:
        return fraction_of(text)
    except ValueError as failure:
        raise argparse.ArgumentTypeError(str(failure)) from None
