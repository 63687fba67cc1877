"""What a user says about a data file, in arguments or in a mapping file."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field, fields

from measurand.datafiles import Options
from measurand.datafiles.options import with_option, written_options
from measurand.diagnostics import Findings, Location
from measurand.workflows.workspace import Workspace

OPTIONS = tuple(option.name for option in fields(Options))


@dataclass(frozen=True)
class Request:
    """What the user says about a data file."""

    columns: Mapping[str, str] = field(default_factory=dict)
    options: Options = field(default_factory=Options)
    allow_nominal: bool = False
    places: Mapping[str, Location] = field(default_factory=dict)
    """Where a mapping file names each quantity."""
    formulas: tuple[int, ...] = ()
    """Of the model, such as a job's limits. Their readings are needed as the results' are."""
    checks: tuple[int, ...] = ()
    """Formulas whose readings are taken from the file if it has them."""
    takes_settings: bool = False
    """Whether a setting's column is read even if no result needs it, as when rows are grouped by it."""


def make_request(
    workspace: Workspace,
    findings: Findings,
    columns: Mapping[str, str] | None = None,
    mapping: str | None = None,
    allow_nominal: bool = False,
    **stated: str | int | None,
) -> Request:
    """What is given here goes before what the mapping file says. `stated` holds any of `OPTIONS`."""
    saved = _read_mapping(mapping, workspace, findings) if mapping else Request()
    options = saved.options
    for key, value in stated.items():
        if value is not None:
            options = with_option(options, key, str(value))
    places = {name: place for name, place in saved.places.items() if name not in (columns or {})}
    return Request({**saved.columns, **(columns or {})}, options, allow_nominal, places)


def _read_mapping(name: str, workspace: Workspace, warnings: Findings) -> Request:
    from measurand.declare.reading import read_tree

    findings = Findings()
    tree = read_tree(workspace.files.locate(name, None), "mapping", workspace.files, workspace.memo, findings)
    options, columns = Options(), tree.mapping("columns")
    with findings.collecting():
        options = written_options({key: value for key in OPTIONS if (value := tree.scalar(key))})
    findings.raise_errors()
    warnings.add(*findings.warnings)
    return Request({name: columns.text(name) for name, _ in columns.entries()}, options, places=columns.keys)
