"""`measurand report`: the budgets as a workbook with live formulas."""
