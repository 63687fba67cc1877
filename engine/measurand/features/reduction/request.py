"""What a user says about a data file, in arguments or in a mapping file."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field

from measurand.datafiles import Options
from measurand.datafiles.sheet import Mark
from measurand.diagnostics import Findings, Location, error
from measurand.workflows.workspace import Workspace

DECIMAL_MARKS: dict[str, Mark] = {"point": ".", "comma": ",", ".": ".", ",": ","}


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
    sheet: str | None = None,
    header_row: int | None = None,
    decimal: str | None = None,
    allow_nominal: bool = False,
) -> Request:
    """What is given here goes before what the mapping file says."""
    saved = _read_mapping(mapping, workspace, findings) if mapping else Request()
    if decimal is not None and decimal not in DECIMAL_MARKS:
        raise error(f"'{decimal}' is not a decimal mark", None, "write point or comma")
    options = Options(
        saved.options.sheet if sheet is None else sheet,
        header_row or saved.options.header_row,
        DECIMAL_MARKS[decimal] if decimal else saved.options.decimal,
    )
    places = {name: place for name, place in saved.places.items() if name not in (columns or {})}
    return Request({**saved.columns, **(columns or {})}, options, allow_nominal, places)


def _read_mapping(name: str, workspace: Workspace, warnings: Findings) -> Request:
    from measurand.declare.reading import read_tree

    findings = Findings()
    tree = read_tree(workspace.files.locate(name, None), "mapping", workspace.files, workspace.memo, findings)
    row, mark, columns = tree.text("header_row"), None, tree.mapping("columns")
    if row and not (row.isdecimal() and len(row) < 10 and int(row) > 0):
        findings.error(f"'{row}' is not the number of a row", tree.values["header_row"].location, "rows count from 1")
    with findings.collecting():
        if written := tree.scalar("decimal"):
            mark = DECIMAL_MARKS[written.keyword(*DECIMAL_MARKS)]
    findings.raise_errors()
    warnings.add(*findings.warnings)
    options = Options(tree.text("sheet") or None, int(row) if row else None, mark)
    return Request({name: columns.text(name) for name, _ in columns.entries()}, options, places=columns.keys)
