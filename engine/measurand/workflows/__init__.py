"""What every feature builds on: a compiled standard, its budgets and its runs."""
