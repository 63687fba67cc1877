"""`measurand lsp`"""

from __future__ import annotations

import argparse
import sys

EXAMPLE = "measurand lsp"


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--stdio", action="store_true", help="changes nothing; some editors always give it")


def run(arguments: argparse.Namespace) -> int:
    from measurand.lsp.server import serve

    if sys.stdin.isatty():
        print("This is for an editor to start, and is now waiting for one. The end of input stops it.", file=sys.stderr)
    return serve()
