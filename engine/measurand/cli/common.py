"""Arguments that several commands share."""

from __future__ import annotations

import argparse
import datetime
from collections.abc import Callable
from typing import TYPE_CHECKING

from measurand.cli import console
from measurand.diagnostics import error

if TYPE_CHECKING:
    from measurand.interface import Standard
    from measurand.workflows.standard import Trials


def add_standard(parser: argparse.ArgumentParser, takes_date: bool = True) -> None:
    parser.add_argument("standard", metavar="STANDARD", help="a YAML file, or a name from 'measurand list'")
    add_variations(parser, takes_date)


def add_variations(parser: argparse.ArgumentParser, takes_date: bool = True) -> None:
    add_case(parser)
    parser.add_argument(
        "--set",
        action="append",
        default=[],
        metavar='"NAME=VALUE"',
        help="give a setting, input or reading a value, with its unit; may be repeated",
    )
    about = "the day whose certificates are in force; default: today, or a recorded run's own"
    # A command that refuses it still parses it, so that it can say why.
    parser.add_argument("--date", type=day, metavar="YYYY-MM-DD", help=about if takes_date else argparse.SUPPRESS)


def add_case(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--case", action="append", default=[], metavar="NAME", help="apply a case; may be repeated")


def add_of(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--of", action="append", metavar="NAME", help="any quantity, in place of the results")


def day(text: str) -> datetime.date:
    """An argument type."""
    try:
        return datetime.date.fromisoformat(text)
    except ValueError:
        raise argparse.ArgumentTypeError(f"'{text}' is not a date; write YYYY-MM-DD") from None


def add_format(parser: argparse.ArgumentParser, *formats: str) -> None:
    parser.add_argument("--format", choices=("table", *formats), default="table", help="default: table")


def load_standard(arguments: argparse.Namespace) -> Standard:
    from measurand.interface import load

    with console.progress("Compiling"):
        return load(arguments.standard, arguments.case, assignments(arguments.set), arguments.date)


def assignments(texts: list[str], flag: str = "--set", example: str = "flow=500 slm") -> dict[str, str]:
    """A later one replaces an earlier one of the same name."""
    found = {}
    for text in texts:
        name, _, value = (part.strip() for part in text.partition("="))
        if not name or not value:
            raise error(f"{flag} '{text}' is not a name and a value", None, f'write {flag} "{example}"')
        found[name] = value
    return found


def whole_number(least: int) -> Callable[[str], int]:
    """An argument type. It takes 1e6 and 1_000_000 too."""

    def parse(text: str) -> int:
        try:
            number = int(text) if text.isdecimal() else float(text)
            if number == int(number) >= least:
                return int(number)
        except (ValueError, OverflowError):
            pass
        raise argparse.ArgumentTypeError(f"'{text}' is not a whole number of {least} or more")

    return parse


def trials(text: str) -> Trials:
    return "auto" if text in ("auto", "adaptive") else whole_number(1)(text)
