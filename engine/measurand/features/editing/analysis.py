"""What an editor shows after each keystroke: a standard's budget, or the errors that stand in its way."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from measurand import declare
from measurand.declare.kinds import Kind, outline_of
from measurand.declare.profiles import is_profile
from measurand.diagnostics import Diagnostic, Findings
from measurand.model import tree
from measurand.model.budget import BudgetSet
from measurand.uncertainty.point import Point
from measurand.workflows.standard import Standard
from measurand.workflows.workspace import Workspace


@dataclass(frozen=True)
class Analysis:
    """Each part is None if an error kept the analysis from reaching it."""

    diagnostics: tuple[Diagnostic, ...]
    """Errors, then warnings."""
    standard: Standard | None = None
    point: Point | None = None
    budgets: BudgetSet | None = None
    """Also None for a file that declares no results, such as a part of a standard."""

    @property
    def errors(self) -> tuple[Diagnostic, ...]:
        return tuple(found for found in self.diagnostics if found.severity == "error")


def analyse(
    workspace: Workspace, path: str, cases: Iterable[str] = (), values: Mapping[str, object] | None = None
) -> Analysis:
    """Do what `measurand budget` does, without raising. `Workspace.with_unsaved` gives it an editor's text.

    It is quick because it leaves out the procedure, the hardware and the other cases, which `check_file` takes in.
    """
    findings = Findings()
    standard = point = budgets = None
    with findings.collecting():
        compiled = workspace.compile(path, cases)
        # Kept even if a value is refused, since the model says which values can be given.
        standard = Standard(workspace, compiled)
        standard = Standard(workspace, compiled, values)
        findings.add(*standard.warnings)
        point = standard.point()
        if standard.model.results:
            budgets = standard.budget().data
            findings.add(*budgets.diagnostics)
    return Analysis((*findings.errors, *findings.warnings), standard, point, budgets)


def kind_of(workspace: Workspace, path: str) -> Kind:
    """What a file is to be read as. One that nothing marks is a standard, as it is for the commands."""
    if kind := outline_of(path, workspace.files, workspace.memo).kind:
        return kind
    with Findings().collecting():
        if is_profile(path, workspace.files, workspace.memo):
            return Kind.PROFILE
    return Kind.STANDARD


def declared_cases(workspace: Workspace, path: str) -> list[str]:
    """The cases that can be chosen; none if the file cannot be read."""
    with Findings().collecting():
        flat, _ = declare.Composer(workspace.files, workspace.memo, Findings()).flatten(path)
        return [name for name, node in flat.mapping("cases").entries() if isinstance(node, tree.Mapping)]
    return []
