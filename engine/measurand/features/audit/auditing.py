"""An audit of a loaded standard."""

from __future__ import annotations

import datetime
from dataclasses import replace

from measurand.diagnostics import Diagnostic, Findings, MeasurandError
from measurand.features.audit.data import Audit
from measurand.features.audit.questions import audit
from measurand.model.budget import BudgetSet
from measurand.model.protocols import Progress
from measurand.uncertainty.columns import probed
from measurand.uncertainty.usual_trials import affordable_trials, cautiously, why_fewer
from measurand.workflows.standard import Names, Standard, Trials, run_trials


def audit_standard(
    standard: Standard,
    date: datetime.date,
    trials: Trials | None,
    seed: int,
    of: Names = None,
    progress: Progress | None = None,
) -> tuple[Audit, tuple[Diagnostic, ...]]:
    """Audit a standard, and return the audit with the budget's warnings.

    If Monte Carlo cannot be run, the other questions are still answered. Of a long column that is a result, some
    cells that are evenly spread stand for the rest. Without `trials`, there are as many as the model affords.
    """
    findings, failure = Findings(standard.warnings), ""
    point = standard.point(findings=findings)
    results = standard.results(point, of)
    budgets, spread = standard.budgets_at(point, results, findings), probed(results)
    audited = [result for result in results if result.name in spread]
    affordable = affordable_trials(standard.model, audited)
    try:
        simulated = run_trials(point, audited, trials or affordable, seed, findings, progress)
        for name, each in simulated.items():
            budgets[name] = replace(budgets[name], monte_carlo=each if trials else cautiously(each))
    except MeasurandError as refusal:
        if any(found.location is None for found in refusal.diagnostics):
            raise  # The fault is in what was asked for, not in the standard.
        failure = "; ".join(found.message for found in refusal.diagnostics)
    found = audit(point, audited, BudgetSet(standard.subject(point), budgets, (), findings.warnings), date, failure)
    fewer = "" if trials or failure else why_fewer(affordable)
    others = {name: size for name, size in _under_other_between_points(standard, of).items() if name in found.results}
    return replace(found, U_other_between_points=others, fewer_trials=fewer), findings.warnings


def _under_other_between_points(standard: Standard, of: Names) -> dict[str, float]:
    """A certificate seldom says how far its points share their errors, so the choice is the author's guess."""
    model = standard.model
    used = filter(None, (model.certificate_of(quantity) for quantity in model.quantities if quantity.certificate))
    if not any(certificate.points.span for certificate in used):
        return {}
    workspace = standard.workspace.on(model.day).with_other_between_points()
    try:
        other = Standard(workspace, workspace.compile(model.files[0].path, model.cases))
        other.given = standard.given  # The choice changes only sources, so the quantities keep their indices.
        return {name: budget.U for name, budget in other.budget(of=of).data.results.items()}
    except MeasurandError:
        return {}  # A declared correlation may name a source that only one of the choices has.
