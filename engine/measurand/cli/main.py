"""The `measurand` command. Each subcommand is the module of its name, imported only when it is called."""

from __future__ import annotations

import argparse
import gc
import os
import sys
import textwrap
from collections.abc import Sequence
from typing import NoReturn

from measurand.cli import console
from measurand.diagnostics import MeasurandError, one_of, printable
from measurand.kernel import fluid_loading
from measurand.model.garbage import import_for_good
from measurand.version import __version__

COMMANDS = {
    "list": "Show the bundled standards, their cases, and profiles",
    "new": "Write a commented standard file to edit",
    "import": "Make a standard file of a spreadsheet or a Suncal project",
    "check": "Find every error in standard files",
    "budget": "Print the uncertainty budget of each result",
    "validate": "Check the engine against published figures",
    "reduce": "Give a result and uncertainty for each row of a data file",
    "run": "Carry out a standard's procedure",
    "runs": "List, show, verify, replay or export recorded runs",
    "probe": "Identify a profile's instruments and read each channel",
    "simulate": "Serve a profile's simulated instruments on loopback",
    "calibrate": "Carry out a meter's calibration job",
    "compare": "Compare two standards, or two ways of using one",
    "chart": "Draw the control chart of a check standard",
    "report": "Write the auditor's dossier or workbook",
    "certificate": "Write the certificate of a calibration job",
    "register": "List the issued certificates, or give one back",
    "impact": "Show what a sensor's recalibration would change",
    "audit": "Ask what an assessor would",
    "diff": "Show what an edit did to the budget",
    "serve": "Open the workbench in a browser",
    "lsp": "Serve an editor with errors, values and completion",
    "completion": "Print the script that completes commands in a shell",
}
_DATA_FORMATS = ("csv", "json", "md")
_BAD_INPUT, _STOPPED, _INTERNAL_FAULT, _CLOSED_PIPE = 2, 3, 70, 141


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        self.exit(_BAD_INPUT, f"error: {printable(message)}\n  '{self.prog} --help' shows how to call it\n")


def main(argv: Sequence[str] | None = None) -> int:
    """Carry out a command. Without `argv` it is the process's own, and the process is taken to do nothing else."""
    if argv is not None:
        return _with_errors_reported(list(argv))
    fluid_loading.allow_lean_loading()
    try:
        return _with_errors_reported(sys.argv[1:])
    finally:
        # Python would search every object for garbage as it exits, which takes up to a tenth of a command's time.
        gc.freeze()


def _with_errors_reported(words: list[str]) -> int:
    console.prepare()
    try:
        try:
            return _dispatch(words)
        finally:
            sys.stdout.flush()
    except MeasurandError as failure:
        console.show_diagnostics(failure.diagnostics)
        return _BAD_INPUT
    except KeyboardInterrupt:
        print("stopped", file=sys.stderr)
        return _STOPPED
    except OSError as failure:
        if console.is_closed_pipe(failure):
            console.discard_output()
            return _CLOSED_PIPE
        place = f"{failure.filename}: " if failure.filename else ""
        print(f"{printable(place)}error: {failure.strerror or failure}", file=sys.stderr)
        console.discard_output()
        return _BAD_INPUT
    except Exception as failure:
        if os.environ.get("MEASURAND_DEBUG"):
            raise
        print(f"error: measurand itself has failed, with {failure!r:.300}", file=sys.stderr)
        print("  MEASURAND_DEBUG=1 shows where, for a bug report", file=sys.stderr)
        return _INTERNAL_FAULT


def _dispatch(words: list[str]) -> int:
    if "_ARGCOMPLETE" in os.environ:
        from measurand.cli.completion import complete

        complete(build_parser(os.environ.get("COMP_LINE", "").split()[1:2]))
    names_a_command = bool(words) and words[0] in COMMANDS
    parser = build_parser(words[:1], with_others=not names_a_command)
    if not words:
        parser.print_help()
        return 0
    if not names_a_command and not words[0].startswith("-"):
        parser.error(f"there is no command '{words[0]}'; {one_of(words[0], COMMANDS)}")
    arguments = parser.parse_args(words)
    if getattr(arguments, "format", None) in _DATA_FORMATS:
        console.prepare_for_data()
    status: int = arguments.run_command(arguments)
    return status


def build_parser(wanted: Sequence[str], with_others: bool = True) -> argparse.ArgumentParser:
    """Only the commands that are wanted get their arguments. The others are there only to be listed or completed."""
    parser = _Parser(
        prog="measurand",
        description="A primary standard as one YAML file: its budget, its runs and its evidence.",
        epilog="example:\n  measurand budget pvtt-677l",
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("--version", action="version", version=f"measurand {__version__}")
    commands = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)
    for name in COMMANDS if with_others else wanted:
        summary = COMMANDS[name]
        command = commands.add_parser(
            name, help=summary, description=f"{summary}.", formatter_class=parser.formatter_class, allow_abbrev=False
        )
        if name in wanted:
            module = import_for_good(f"measurand.cli.{name}")
            module.configure(command)
            command.epilog = "example:\n" + textwrap.indent(textwrap.dedent(module.EXAMPLE).strip(), "  ")
            command.set_defaults(run_command=module.run)
    return parser
