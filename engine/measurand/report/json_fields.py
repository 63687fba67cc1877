"""Figures as strict JSON, at full precision. What is not finite is null."""

from __future__ import annotations

import json
import math
from collections.abc import Iterable, Iterator
from itertools import islice
from typing import Any

from measurand.model.budget import Budget, BudgetSet, Correlation, Estimate, InputRow, MonteCarlo, Subject, Sweep
from measurand.model.certificate import CertificateUse
from measurand.model.published import Check
from measurand.report import fit_cells, rounding
from measurand.version import __version__

Fields = dict[str, Any]
_MOST_INDENTED, _PAIRS_IN_A_LINE = 40, 100


def dumps(fields: object) -> str:
    return json.dumps(strict(fields), indent=2, allow_nan=False)


def strict(value: Any) -> Any:
    if isinstance(value, float):
        return float(value) + 0.0 if math.isfinite(value) else None
    if isinstance(value, str):
        return value
    if isinstance(value, dict):
        return {key: strict(item) for key, item in value.items()}
    return [strict(item) for item in value] if isinstance(value, list | tuple) else value


def estimate(found: Estimate | Budget) -> Fields:
    return {name: getattr(found, name) for name in Estimate._fields}


def subject(of: Subject) -> Fields:
    return {
        "standard": of.name,
        "cases": of.cases,
        "values": dict(of.values),
        "model": of.digest,
        "engine": __version__,
        **_in_force(of),
    }


def _in_force(of: Subject) -> Fields:
    return {"date": of.day, "certificates": certificates(of.certificates)} if of.certificates else {}


def certificates(used: Iterable[CertificateUse]) -> list[Fields]:
    return [each._asdict() for each in used]


def budget_set(budgets: BudgetSet) -> Fields:
    results = {name: budget(each) for name, each in budgets.results.items()}
    fields: Fields = strict(_around(budgets, results, list(map(_correlation, budgets.correlations))))
    return fields


def budget_set_text(budgets: BudgetSet) -> str | Iterator[str]:
    """The text of `budget_set`. That of many results comes in pieces, and is never whole in memory."""
    return dumps(budget_set(budgets)) if len(budgets.results) <= _MOST_INDENTED else _a_line_for_each(budgets)


def _a_line_for_each(budgets: BudgetSet) -> Iterator[str]:
    pairs = iter(budgets.correlations)
    results = (json.dumps({name: strict(budget(each))})[1:-1] for name, each in budgets.results.items())
    batches = iter(lambda: list(map(_correlation, islice(pairs, _PAIRS_IN_A_LINE))), [])
    correlations = (json.dumps(batch, allow_nan=False)[1:-1] for batch in batches)
    for number, (key, value) in enumerate(_around(budgets, results, correlations).items()):
        yield f'{"," if number else "{"}\n  "{key}": '
        if isinstance(value, Iterator):
            opening, closing = "{}" if value is results else "[]"
            yield opening
            yield from (f"{',' if position else ''}\n    {line}" for position, line in enumerate(value))
            yield f"\n  {closing}"
        else:
            yield json.dumps(strict(value))
    yield "\n}"


def _around(budgets: BudgetSet, results: object, correlations: object) -> Fields:
    return {
        **subject(budgets.subject),
        "simulated": budgets.subject.is_simulated,
        "results": results,
        "correlations": correlations,
        "fits": [fit_cells.fields(fit) for fit in budgets.fits],
        "warnings": budgets.warnings,
    }


def _correlation(found: Correlation) -> Fields:
    return {"between": found.between, "r": found.r + 0.0}


def budget(found: Budget) -> Fields:
    fields = {
        **estimate(found),
        "u_a": found.u_a,
        "u_b": found.u_b,
        "u_rel": found.u_rel,
        "coverage": found.coverage,
        "stated": rounding.stated(found.value, found.U, found.unit),
        "inputs": [_input(row) for row in found.inputs],
        "correlation_share": found.correlation_share,
        "sources": [dict(vars(source)) for source in found.sources],
    }
    if found.u_first_order is not None:
        fields["u_first_order"] = found.u_first_order
    if found.monte_carlo:
        fields["monte_carlo"] = monte_carlo(found.monte_carlo)
    return fields


def _input(row: InputRow) -> Fields:
    names = ("name", "value", "unit", "u", "sensitivity", "contribution", "share", "type", "distribution", "dof")
    fields = {name: getattr(row, name) for name in names}
    if row.rows:
        fields["rows"] = row.rows
    if row.inputs:
        fields |= {"inputs": [_input(inner) for inner in row.inputs], "correlation_share": row.correlation_share}
    return fields


def monte_carlo(found: MonteCarlo) -> Fields:
    names = ("trials", "seed", "mean", "u", "coverage", "interval", "shortest", "agrees", "failed", "tolerance")
    fields = {name: getattr(found, name) for name in names}
    return fields | {"conclusive": found.is_conclusive, "correlations": dict(found.correlations)}


def sweep(found: Sweep) -> Fields:
    points = [
        {"value": point.setting, "results": {name: budget(each) for name, each in point.budgets.items()}}
        for point in found.points
    ]
    fields: Fields = {"setting": found.setting, "unit": found.unit.text, "points": points} | _in_force(found.subject)
    return fields | ({"limit": found.limit, "within_limit": found.within_limit} if found.limit else {})


def checks(found: Iterable[Check]) -> Fields:
    names = ("id", "standard", "source", "printed", "computed", "unit", "status", "reason", "expected", "kind")
    of_errata = ("cause", "root", "material")
    return {"checks": [{name: getattr(check, name) for name in (*names, *of_errata)} for check in found]}
