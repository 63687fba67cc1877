"""`measurand completion`, and the answers that the shell then asks for."""

from __future__ import annotations

import argparse
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import Any

import argcomplete

from measurand.diagnostics import MeasurandError
from measurand.model import bundle

EXAMPLE = 'eval "$(measurand completion bash)"'


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("shell", choices=("bash", "zsh", "fish", "powershell"))


def run(arguments: argparse.Namespace) -> int:
    print(argcomplete.shellcode(["measurand"], shell=arguments.shell))
    return 0


def complete(parser: argparse.ArgumentParser) -> None:
    """Writes the choices for the shell, and ends the process."""
    argcomplete.autocomplete(parser, always_complete_options=False, default_completer=_choices)  # type: ignore[arg-type]


def _choices(prefix: str, action: argparse.Action, parsed_args: argparse.Namespace, **_: Any) -> list[str]:
    from measurand.features.listing import catalogue
    from measurand.workflows.workspace import Workspace

    if action.dest == "case":
        with suppress(MeasurandError):
            named = getattr(parsed_args, "standard", None) or next(iter(getattr(parsed_args, "standards", ())), "")
            return catalogue.case_names(Workspace(), named)
        return []
    names = []
    if action.dest in ("standard", "standards", "old", "new"):
        names = list(bundle.standards())
    elif action.dest == "profile":
        names = list(bundle.profiles())
    return [*names, *_paths(prefix)]


def _paths(prefix: str) -> Iterator[str]:
    folder = prefix[: prefix.rfind("/") + 1]
    with suppress(OSError):
        for path in Path(folder).iterdir():
            yield folder + path.name + "/" * path.is_dir()
