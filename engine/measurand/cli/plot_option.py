"""`--plot FILE`, for every command that draws."""

from __future__ import annotations

import argparse
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import IO

from measurand.report.output import PathName, replacing

_FORMS = ("png", "svg", "pdf")


def add(parser: argparse.ArgumentParser, what: str = "draw it") -> None:
    parser.add_argument("--plot", type=_file_name, metavar="FILE", help=f"{what}, as .png, .svg or .pdf")


def write(name: str, plot: Callable[[IO[bytes], str], None], inputs: Iterable[PathName] = ()) -> None:
    with replacing(name, inputs) as stream:
        plot(stream, _form(name))


def _form(name: str) -> str:
    return Path(name).suffix[1:].lower()


def _file_name(name: str) -> str:
    if _form(name) not in _FORMS:
        raise argparse.ArgumentTypeError(f"'{name}' must end in .png, .svg or .pdf")
    return name
