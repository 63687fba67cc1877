"""What the commands that use a store of runs have in common."""

from __future__ import annotations

import argparse

from measurand.cli import console
from measurand.diagnostics import shown_path
from measurand.workflows.runs.records import DEFAULT_STORE, RecordDamaged


def add_store(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--store", default=DEFAULT_STORE, metavar="FILE", help=f"the record; default: {DEFAULT_STORE}")


def show_damage(store: str, failure: RecordDamaged) -> int:
    """Gives the exit status."""
    for fault in failure.args:
        console.say(f"{shown_path(store)}: error: {fault}")
    return 1
