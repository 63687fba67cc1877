"""The cases that a standard's `hardware` section asks of every run."""

from __future__ import annotations

from collections.abc import Iterable

from measurand.declare import Composer
from measurand.diagnostics import Findings, MeasurandError
from measurand.workflows.workspace import Workspace


def run_cases(workspace: Workspace, path: str, chosen: Iterable[str] = ()) -> tuple[str, ...]:
    """The cases that every run of this standard takes, followed by those that were chosen."""
    chosen = tuple(chosen)
    try:
        return Composer(workspace.files, workspace.memo, Findings()).run_cases(path, chosen)
    except MeasurandError:
        workspace.compile(path, chosen)  # If this meets the same fault, it reports the file's others with it.
        raise
