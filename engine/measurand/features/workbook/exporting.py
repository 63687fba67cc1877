"""A standard's budgets as a workbook with live formulas."""

from __future__ import annotations

import os

from measurand.diagnostics import Diagnostic, Findings
from measurand.features.workbook.sheets import workbook_bytes
from measurand.model.budget import BudgetSet
from measurand.report.column_table import by_column
from measurand.report.output import write_atomically
from measurand.uncertainty.sized_sources import LONG_TABLE, linearise
from measurand.workflows.standard import Names, Standard

_MOST_CELLS_WITH_SHEETS, _MOST_SHEETS = 8, 40
_MOST_TERMS = 10_000
"""Sources, in all the results that have no sheet of their own. With more, those results get no formulas."""


def write_workbook(standard: Standard, path: str | os.PathLike[str], of: Names = None) -> tuple[Diagnostic, ...]:
    """Returns the budget's warnings."""
    findings = Findings(standard.warnings)
    point = standard.point(findings=findings)
    results = standard.results(point, of)
    # Unless a table is long, each line of a sheet is one quantity, with its own sensitivity.
    is_long = any(len(table.rows) > LONG_TABLE for table in standard.model.tables)
    budgets = standard.budgets_at(point, results, findings, folds_columns=is_long)
    found = BudgetSet(standard.subject(point), budgets, (), findings.warnings)
    short = [budget.name for cells in by_column(found) if len(cells) <= _MOST_CELLS_WITH_SHEETS for budget in cells]
    with_sheets = set(short[:_MOST_SHEETS])
    terms = sum(len(budget.families) for name, budget in budgets.items() if name not in with_sheets)
    with_formulas = budgets if terms <= _MOST_TERMS else with_sheets
    write_atomically(path, workbook_bytes(linearise(point, results, found, with_formulas, with_sheets)))
    return findings.warnings
