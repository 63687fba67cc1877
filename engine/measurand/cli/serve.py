"""`measurand serve`"""

from __future__ import annotations

import argparse
import sys
from contextlib import suppress

from measurand.cli.common import whole_number

EXAMPLE = """
    measurand serve
    measurand serve flow-lab --port 0 --no-browser
"""


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("folder", nargs="?", default=".", metavar="FOLDER", help="the lab's files; default: here")
    parser.add_argument("--port", type=whole_number(0), metavar="N", help="0 takes a free one; default: 8765, if free")
    parser.add_argument("--no-browser", action="store_true", help="only print the address")


def run(arguments: argparse.Namespace) -> int:
    from measurand.workbench.lab import Lab
    from measurand.workbench.server import serve

    with suppress(KeyboardInterrupt):
        serve(Lab(arguments.folder), arguments.port, _announce, opens_browser=not arguments.no_browser)
    return 0


def _announce(address: str) -> None:
    print(address, flush=True)
    print("The workbench is at this address, for this computer only. Ctrl-C stops it.", file=sys.stderr)
