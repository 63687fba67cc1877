"""Everything that can be found wrong with a standard without running it."""

from __future__ import annotations

import re
from collections.abc import Mapping

from measurand import declare, resolve
from measurand.diagnostics import Findings
from measurand.features.calibration.loading import load_job
from measurand.model import tree
from measurand.workflows.runs.preparing import check_run, with_hardware
from measurand.workflows.standard import Standard
from measurand.workflows.workspace import Workspace


def is_mapping(path: str, workspace: Workspace) -> bool:
    """Whether a file is plainly a mapping of a data file's columns."""
    try:
        content = workspace.files.read(path).replace(b"\0", b"").replace(b"\r", b"\n")
    except OSError:
        return False
    return bool(re.search(rb"(?m)^(columns|sheet|header_row|decimal):", content))


def check_standard(
    workspace: Workspace,
    path: str,
    cases: tuple[str, ...],
    values: Mapping[str, object],
    findings: Findings,
    profile: str | None = None,
) -> None:
    """Compile and evaluate the file under the cases given; with none, as it stands and under each of its own."""
    with findings.collecting():
        flat, _ = declare.Composer(workspace.files, workspace.memo, findings).flatten(path)
        flat = declare.with_figures(flat, workspace.files, workspace.memo, findings)
        own = [(name,) for name, node in flat.mapping("cases").entries() if isinstance(node, tree.Mapping)]
        for variant in [cases] if cases else dict.fromkeys([(), *own, *resolve.figure_cases(flat, findings)]):
            with findings.collecting():
                standard = with_hardware(workspace, path, variant, values, profile, figures=variant)
                check_run(standard, findings)
                findings.add(*standard.warnings, *(standard.model.unused if variant == cases else ()))
                _evaluate(standard, findings)
        if "meter" in flat and "points" in flat:
            findings.add(*load_job(workspace, path).standard.warnings)


def _evaluate(standard: Standard, findings: Findings) -> None:
    point = standard.point()
    quantities = standard.model.quantities
    if all(quantity.text or quantity.role != "reading" for quantity in quantities):
        standard.budgets_at(point, list(standard.model.results), findings)
