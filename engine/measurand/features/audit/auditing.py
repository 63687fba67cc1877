"""An audit of a loaded standard."""

from __future__ import annotations

import datetime

from measurand.diagnostics import Diagnostic, MeasurandError
from measurand.features.audit.data import Audit
from measurand.features.audit.questions import audit
from measurand.model.protocols import Progress
from measurand.uncertainty.columns import probed
from measurand.workflows.standard import Names, Standard, Trials


def audit_standard(
    standard: Standard,
    date: datetime.date,
    trials: Trials,
    seed: int,
    of: Names = None,
    progress: Progress | None = None,
) -> tuple[Audit, tuple[Diagnostic, ...]]:
    """Audit a standard, and return the audit with the budget's warnings.

    If Monte Carlo cannot be run, the other questions are still answered. Of a long column that is a result, some
    cells that are evenly spread stand for the rest.
    """
    budgets, failure = standard.budget(of=of), ""
    try:
        budgets = standard.budget(of=of, trials=trials, seed=seed, progress=progress)
    except MeasurandError as refusal:
        if any(found.location is None for found in refusal.diagnostics):
            raise  # The fault is in what was asked for, not in the standard.
        failure = "; ".join(found.message for found in refusal.diagnostics)
    point = standard.point()
    results = standard.results(point, of)
    spread = probed(results)
    return audit(
        point, [result for result in results if result.name in spread], budgets.data, date, failure
    ), budgets.diagnostics
