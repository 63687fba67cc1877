"""Budgets that print as tables, in a terminal and in a notebook."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import fields
from typing import Any

from measurand.model.budget import Budget, BudgetSet
from measurand.report import budget_table, text


class PrintableBudget(Budget):
    def __repr__(self) -> str:
        return text.render(budget_table.one_budget(self))

    def _repr_html_(self) -> str:
        from measurand.report import notebook

        return notebook.render(budget_table.one_budget_page(self))


class Budgets(Mapping[str, Budget]):
    """Each result's budget by its name, with the `correlations` between results and the `warnings`."""

    def __init__(self, data: BudgetSet) -> None:
        self.data = data
        self.diagnostics = data.diagnostics
        self.standard = data.subject.name
        self.correlations = data.correlations
        self.warnings = data.warnings
        self.results: dict[str, Budget] = {
            name: PrintableBudget(*(getattr(budget, field.name) for field in fields(Budget)))
            for name, budget in data.results.items()
        }

    def __getitem__(self, name: str) -> Budget:
        return self.results[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self.results)

    def __len__(self) -> int:
        return len(self.results)

    def __repr__(self) -> str:
        budgets = text.render(budget_table.budget_set(self.data))
        return "\n".join([budgets, *(f"warning: {warning}" for warning in self.warnings)])

    def _repr_html_(self) -> str:
        from measurand.report import notebook

        return notebook.render(budget_table.budget_set_page(self.data))

    def to_dict(self) -> dict[str, Any]:
        """What `measurand budget --format json` prints."""
        from measurand.report import json_fields

        return json_fields.budget_set(self.data)
