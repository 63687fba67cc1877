"""Everything that can be found wrong with a file without running it."""

from __future__ import annotations

from collections.abc import Mapping

from measurand import declare, resolve
from measurand.declare.kinds import Kind, outline_of
from measurand.declare.profiles import is_profile
from measurand.diagnostics import Findings
from measurand.features.calibration.loading import load_job
from measurand.model import tree
from measurand.model.standard import Role
from measurand.workflows.runs.preparing import Hardware, check_run, with_hardware
from measurand.workflows.standard import Standard, StandardWith
from measurand.workflows.validation import check_roots
from measurand.workflows.workspace import Workspace


def check_file(
    workspace: Workspace,
    name: str,
    cases: tuple[str, ...],
    values: Mapping[str, object],
    findings: Findings,
    profile: str | None = None,
) -> None:
    """Check a file of any kind, given by its path or its bundled name. All that is wrong goes to `findings`."""
    with findings.collecting():
        if is_profile(name, workspace.files, workspace.memo):
            from measurand.features.rigs.probing import load_profile

            findings.add(*load_profile(name, cases=cases, workspace=workspace).warnings)
            return
        path = workspace.locate(name)
        if outline_of(path, workspace.files, workspace.memo).kind is Kind.COLUMN_MAPPING:
            from measurand.features.reduction.request import make_request

            make_request(workspace, findings, mapping=path)
            return
        for standard in declare.standards_meant(path, workspace.files, workspace.memo, findings):
            check_standard(workspace, standard, cases, values, findings, profile)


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
        check_roots(workspace, path, flat, findings)
        own = [(name,) for name, node in flat.mapping("cases").entries() if isinstance(node, tree.Mapping)]
        variants = [cases] if cases else dict.fromkeys([(), *own, *resolve.figure_cases(flat, findings)])
        for variant in variants:
            with findings.collecting():
                standard = with_hardware(workspace, path, variant, values, profile, figures=variant)
                meter = flat.keys.get("meter") or flat.keys.get("calibration")
                if meter and _has_unread_meter(standard):
                    message = "no procedure reads this meter, so its runs can come only from a data file"
                    advice = "use 'calibrate --data', or give it 'hardware' and the routine 'read_meter'"
                    findings.warn(message, meter, advice)
                else:
                    check_run(standard, findings)
                findings.add(*standard.warnings)
                if variant == cases:  # Any other variant may well leave out what the file needs elsewhere.
                    findings.add(*standard.model.unused)
                _evaluate(standard, findings)
                if standard.model.cases != variant:  # Runs take further cases, which a budget does not.
                    budgeted = Standard(workspace, workspace.compile(path, variant, figures=variant), values)
                    findings.add(*budgeted.warnings)
                    _evaluate(budgeted, findings)
        if "meter" in flat and "points" in flat:
            findings.add(*load_job(workspace, path).standard.warnings)


def _has_unread_meter(standard: StandardWith[Hardware]) -> bool:
    """Whether the procedure is only what the meter inherits. One that takes some of its readings must take all."""
    procedure, quantities = standard.compiled.attached.procedure, standard.model.quantities
    takes_any = any(quantities[index].file == 0 for index in procedure.taken)
    lacks_any = any(quantities[index].file == 0 for index, _ in procedure.untaken)
    return bool(procedure.steps) and lacks_any and not takes_any


def _evaluate(standard: Standard, findings: Findings) -> None:
    point = standard.point()
    readings = (quantity for quantity in standard.model.quantities if quantity.role is Role.READING)
    all_have_nominal_values = all(reading.text for reading in readings)
    if all_have_nominal_values:
        standard.budgets_at(point, list(standard.model.results), findings)
