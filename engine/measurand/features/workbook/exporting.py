"""A standard's budgets as a workbook with live formulas."""

from __future__ import annotations

import os

from measurand.diagnostics import Diagnostic
from measurand.features.workbook.sheets import workbook_bytes
from measurand.uncertainty.sized_sources import linearise
from measurand.workflows.output import write_atomically
from measurand.workflows.standard import Names, Standard


def write_workbook(standard: Standard, path: str | os.PathLike[str], of: Names = None) -> tuple[Diagnostic, ...]:
    """Returns the budget's warnings."""
    point, budgets = standard.point(), standard.budget(of=of)
    write_atomically(path, workbook_bytes(linearise(point, standard.results(point, of), budgets.data)))
    return budgets.diagnostics
