"""A command's output from the cache, when all that shaped it is the same. That spares importing the engine."""

from __future__ import annotations

import argparse
import datetime
from collections.abc import Callable, Hashable, Iterator
from pathlib import Path
from typing import NamedTuple

from measurand.cache import DiskMemo
from measurand.cli import console
from measurand.diagnostics import Diagnostic
from measurand.model.file_copies import FileCopies
from measurand.workflows.files import DiskFiles, locate_named


class Output(NamedTuple):
    """What a command that succeeded has to print. It is text, so each stream still applies its own encoding."""

    text: str | Iterator[str]
    """A text that comes in pieces is too long to keep."""
    warnings: tuple[Diagnostic, ...]
    files: FileCopies
    """Every file that was read for it."""


def kept_or_made(command: str, arguments: argparse.Namespace, make: Callable[[], Output]) -> Output:
    """Only for work that draws no random numbers, writes no file, and reads none but its standard's."""
    memo, key = DiskMemo(), _key(command, arguments)
    kept: Output | None = memo.fetch("outputs", key)
    if kept and kept.files.are_current_in(DiskFiles()):
        return kept
    output = make()
    # Midnight may have passed meanwhile, or the terminal have been resized.
    if isinstance(output.text, str) and key == _key(command, arguments):
        memo.keep("outputs", key, output)
    return output


def _key(command: str, arguments: argparse.Namespace) -> Hashable:
    """All that shapes an output, but for the contents of files and the versions, which name the cache's folder."""
    options = sorted((name, repr(value)) for name, value in vars(arguments).items() if name != "run_command")
    path = locate_named(DiskFiles(), arguments.standard)
    return command, tuple(options), path, _working_folder(), datetime.date.today().isoformat(), console.width()


def _working_folder() -> str:
    """A warning names its file from there."""
    try:
        return str(Path.cwd())
    except OSError:
        return ""
