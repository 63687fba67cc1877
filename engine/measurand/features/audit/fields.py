"""An audit as the fields of its JSON."""

from __future__ import annotations

from dataclasses import asdict

from measurand.diagnostics import shown_path
from measurand.features.audit.data import Audit, CountedTwice, Finding, ResultAudit
from measurand.features.audit.wording import QUESTIONS, Question
from measurand.report import json_fields


def fields(audit: Audit) -> json_fields.Fields:
    findings = [
        _finding(question, found, of)
        for question in QUESTIONS
        for of in audit.results.values()
        for found in question.findings(of)
    ]
    return {
        **json_fields.subject(audit.budgets.subject),
        "simulated": audit.budgets.subject.is_simulated,
        "date": audit.date.isoformat(),
        "results": {name: _result(of) | _other_choice(audit, name) for name, of in audit.results.items()},
        "findings": findings,
        "undated_sensors": audit.undated,
        "warnings": [*audit.budgets.warnings, *filter(None, [audit.no_monte_carlo, audit.fewer_trials])],
    }


def _other_choice(audit: Audit, name: str) -> json_fields.Fields:
    other = audit.U_other_between_points
    return {"U_other_between_points": other[name]} if name in other else {}


def _result(of: ResultAudit) -> json_fields.Fields:
    return {
        **json_fields.estimate(of.budget),
        "u_if_shared": of.u_if_shared,
        "U_if_shared": of.U_if_shared,
        "share_without_evidence": of.share_without_evidence,
        "monte_carlo": of.budget.monte_carlo and json_fields.monte_carlo(of.budget.monte_carlo),
    }


def _finding(question: Question, found: Finding, of: ResultAudit) -> json_fields.Fields:
    return {
        "question": question.key,
        "result": of.budget.name,
        "text": question.worded(found, of.budget),
        **asdict(found),
        "location": f"{shown_path(found.location.file)}:{found.location.line}",
        "supposing": question.supposing,
        **({"doubtful": found.is_doubtful} if isinstance(found, CountedTwice) else {}),
    }
