"""Two versions of a standard compared: files, bundled names, or the copies that runs have stored."""

from __future__ import annotations

import datetime
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from measurand import codegen
from measurand.diagnostics import Diagnostic, Findings, warning
from measurand.features.diff.data import Diff, Version
from measurand.features.diff.effects import Effects
from measurand.features.diff.matching import NEW, OLD, SIDES, Matching
from measurand.features.diff.sections import Sections
from measurand.kernel.compiled import Kernel, compile_program
from measurand.model.file_copies import FileCopies
from measurand.model.garbage import without_collection
from measurand.model.protocols import Progress
from measurand.model.record import Run
from measurand.model.standard import Model, Role
from measurand.uncertainty.point import Point
from measurand.workflows.runs.records import DEFAULT_STORE, Records
from measurand.workflows.standard import Standard
from measurand.workflows.values import check_value
from measurand.workflows.workspace import Workspace

RUN_PREFIX = "run:"


@dataclass(frozen=True)
class Wanted:
    name: str
    """A path, a bundled name, or `run:` and a run's number."""
    cases: Sequence[str] = ()
    date: datetime.date | None = None
    """Whose certificates are in force. Without it, that is the day of a run that is compared, or today."""
    workspace: Workspace | None = None
    """Where to read it, with its own date, if not from the disk."""
    label: str = ""
    """What to call it, if not by its name."""


@dataclass(frozen=True)
class _Stored:
    run: Run
    path: str
    files: FileCopies = field(repr=False)


@without_collection()
def compare_versions(
    old: Wanted,
    new: Wanted,
    values: Mapping[str, object] | None = None,
    store: str = DEFAULT_STORE,
    progress: Progress = lambda done, total: None,
) -> Diff:
    """Find what has changed from one version to the other, and what each change does to the results.

    A run is evaluated with its own cases, settings and readings. A file that is compared with a run uses the run's.
    """
    wanted, failures = (old, new), Findings()
    stored = [_stored(each.name, store) for each in wanted]
    standards = []
    for side in SIDES:
        with failures.collecting():
            standards.append(_load(wanted[side], stored[side], stored[1 - side], values))
    failures.raise_errors()
    matching = Matching(standards[OLD].model, standards[NEW].model)
    given = [_recorded(matching, side, stored) | standards[side].given for side in SIDES]
    points = [Point(each.model, each.compiled.kernel, at) for each, at in zip(standards, given, strict=True)]
    # By their text, so that a warning that both versions raise is given once.
    warnings: dict[str, Diagnostic] = {}
    for standard, point in zip(standards, points, strict=True):
        findings = Findings(standard.warnings)
        standard.budgets_at(point, list(standard.model.results), findings, depth=0)
        warnings |= {found.summary: found for found in findings.warnings}
    for run in (each.run for each in stored if each and each.run.status != "complete"):
        message = f"run {run.id} was not completed: nominal values stand in for the readings that it lacks"
        warnings[message] = warning(message)
    workspace = standards[NEW].workspace

    def build(model: Model) -> Kernel:
        program = codegen.generate(model, workspace.memo)
        return Kernel(program, compile_program(program), workspace.fluids)

    effects, sections = Effects(matching, (points[OLD], points[NEW]), given, build), Sections(*standards)
    changes = [*effects.changes(progress), *sections.changes()]
    versions = []
    for side in SIDES:
        own, found = stored[side], stored[side] or stored[1 - side]
        origin = f"run {own.run.id}" if own else wanted[side].label or wanted[side].name
        origin += f", at the readings of run {found.run.id}" if found and not own else ""
        versions.append(Version(standards[side].subject(points[side]), origin, bool(found and found.run.simulated)))
    notes = (*effects.notes(), *sections.notes())
    return Diff(versions[OLD], versions[NEW], effects.results(changes), tuple(changes), notes, tuple(warnings.values()))


def _stored(name: str, store: str) -> _Stored | None:
    if not name.startswith(RUN_PREFIX):
        return None
    with Records(store) as records:
        found = records.stored(records.find(name.removeprefix(RUN_PREFIX)))
        return _Stored(found.run, found.entries[0].body["path"], records.files(found.entries[0]))


def _load(wanted: Wanted, own: _Stored | None, other: _Stored | None, values: Mapping[str, object] | None) -> Standard:
    run = own or other
    day = wanted.date or (run.run.day if run else None)
    workspace = wanted.workspace or Workspace(own.files if own else None, day)
    path = own.path if own else workspace.locate(wanted.name)
    return Standard(workspace, workspace.compile(path, wanted.cases or (run.run.cases if run else ())), values)


def _recorded(matching: Matching, side: int, stored: Sequence[_Stored | None]) -> dict[int, float]:
    """The settings and readings of this side's run, or else of the other's, whatever they are called here."""
    origin = side if stored[side] else 1 - side
    if (found := stored[origin]) is None:
        return {}
    numbers, values = matching.quantities.numbers, found.run.values
    named = enumerate(quantity.name for quantity in matching.models[origin].quantities)
    recorded = {numbers[origin][index]: values[name] for index, name in named if name in values}
    given = {}
    for index, quantity in enumerate(matching.models[side].quantities):
        if numbers[side][index] in recorded and quantity.role not in (Role.EQUATION, Role.PARAMETER):
            given[index] = recorded[numbers[side][index]]
            check_value(quantity, given[index])
    return given
