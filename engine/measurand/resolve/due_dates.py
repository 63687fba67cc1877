"""The due date of an input whose value is taken from a Digital Calibration Certificate."""

from __future__ import annotations

from dataclasses import replace

from measurand.resolve.scope import QuantityDraft


def note_due_date(draft: QuantityDraft, name: str) -> None:
    """Give the input's source the certificate's due date, if it states one, and warn if that is past."""
    model, source = draft.scope.model, draft.scope.errors[f"{name}.certificate"].index
    due = model.tables.certificate(draft.node.required("certificate", f"'{name}'")).due
    model.sources[source] = replace(model.sources[source], due=due)
    if overdue := model.sources[source].overdue_on(model.day):
        model.findings.add(overdue)
