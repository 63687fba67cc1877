"""`measurand new`"""

from __future__ import annotations

import argparse

from measurand.diagnostics import printable
from measurand.features.editing.starting import write_new

EXAMPLE = """
    measurand new mine
    measurand new our-pvtt --from pvtt-677l
"""


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("name", metavar="NAME", help="the file is NAME.yaml; one that exists is never overwritten")
    parser.add_argument("--from", dest="standard", metavar="STANDARD", help="extend this file or bundled standard")


def run(arguments: argparse.Namespace) -> int:
    path = printable(str(write_new(arguments.name, arguments.standard)))
    quote = '"' * (" " in path)
    print(f"Wrote {path}. Edit it, then run:\n  measurand budget {quote}{path}{quote}")
    return 0
