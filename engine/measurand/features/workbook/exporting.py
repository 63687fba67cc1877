"""A standard's budgets as a workbook with live formulas."""

from __future__ import annotations

import os
from dataclasses import replace

from measurand.diagnostics import Diagnostic, Findings
from measurand.features.workbook.sheets import workbook_bytes
from measurand.report.output import write_atomically
from measurand.uncertainty.sized_sources import linearise
from measurand.workflows.standard import Names, Standard


def write_workbook(standard: Standard, path: str | os.PathLike[str], of: Names = None) -> tuple[Diagnostic, ...]:
    """Returns the budget's warnings."""
    point, budgets = standard.point(), standard.budget(of=of)
    results = standard.results(point, of)
    # Each line of a sheet is one quantity, with its own sensitivity.
    by_cells = replace(budgets.data, results=standard.budgets_at(point, results, Findings(), folds_columns=False))
    write_atomically(path, workbook_bytes(linearise(point, results, by_cells)))
    return budgets.diagnostics
