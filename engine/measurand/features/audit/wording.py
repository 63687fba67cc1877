"""An audit's findings in words, the same in the table and in JSON."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from measurand.diagnostics import listed
from measurand.features.audit import data
from measurand.model.budget import Budget
from measurand.report import budget_cells, rounding
from measurand.report.columns import counted
from measurand.report.rounding import with_unit

_WHY = {
    "copies": "declared once, and copied",
    "serial": "declared more than once",
    "instrument": "entered under other labels or dates",
    "declaration": "one entry, under several cases or files",
    "evidence": "same label, size and evidence",
    "constant": "same name, value and size",
}


class Question(NamedTuple):
    key: str
    """Its name in JSON."""
    asked: str
    supposing: str
    """What `U_if` supposes."""
    findings: Callable[[data.ResultAudit], Sequence[data.Finding]]
    worded: Callable[[Any, Budget], str]


def size(budget: Budget, amount: float) -> str:
    """Relative to the value where that has a meaning. A third digit shows what a small change does."""
    return budget_cells.relative(budget, amount) or with_unit(rounding.significant(amount, 3), budget.unit)


def change(before: float, after: float) -> str:
    if not before or math.isnan(after - before):
        return ""
    text = rounding.share(after / before - 1)
    return f"{'+' * (float(text) > 0)}{text} %"


def some(names: Sequence[str]) -> str:
    return " and ".join(names) if len(names) == 2 else listed(names, 2 if len(names) > 3 else 3)


def _counted_twice(found: data.CountedTwice, _: Budget) -> str:
    if found.reason == "points":
        return (
            f"{found.thing} takes the errors of its points as independent, and averages them down. Those of one "
            "certificate or one instrument are mostly shared: declare that part as 'correlated' in a table."
        )
    most = max(map(len, found.groups))
    times = "twice" if most == 2 else f"{most} times"
    others = f"; likewise {counted(len(found.groups) - 1, 'more source')}" if len(found.groups) > 1 else ""
    counts = "may be one error, counted" if found.is_doubtful else "is counted"
    return f"{found.thing} {counts} {times} ({_WHY[found.reason]}): {some(found.groups[0])}{others}."


def _no_evidence(found: data.NoEvidence, budget: Budget) -> str:
    return f"No evidence is cited for {some(found.names)}, with {_share(found.share, budget)}."


def _overdue(found: data.Overdue, budget: Budget) -> str:
    serial = f" (serial number {found.serial})" if found.serial else ""
    name = found.names[0]
    named = f"Certificate {found.certificate}, of the input {name}," if found.certificate else f"Sensor {name}{serial}"
    earlier = "" if found.is_read_now else " It was read only on earlier occasions: ask for their dates."
    weight = f"It carries {_share(found.share, budget)}."
    if found.share == 0:
        weight = f"The errors declared under it add nothing to {budget.name}, but its readings may have others."
    return f"{named} was due on {found.due}, {counted(found.days, 'day')} before the audit. {weight}{earlier}"


def _unsupported_k(found: data.UnsupportedK, budget: Budget) -> str:
    stated = f"the k = {rounding.coverage_factor(budget.k)} of {budget.name}"
    if found.reason == "undefined":
        return (
            f"The degrees of freedom behind {stated} are not defined: {some(found.names)} have a declared "
            "correlation and finite degrees of freedom. Monte Carlo gives an interval."
        )
    needs = f"{rounding.exact(100 * found.probability, 4)} % coverage takes k = {rounding.coverage_factor(found.k)}"
    if found.reason == "dof":
        blame = f", mostly from {some(found.names)}" if found.names else ""
        dof = rounding.degrees_of_freedom(budget.dof)
        return f"With {dof} degrees of freedom{blame}, {needs}, not {stated} (JCGM 100, G.4)."
    if found.reason == "rectangular":
        return f"The rectangular {found.names[0]} dominates, so {needs}, not {stated} (EA-4/02, S9)."
    return f"The rectangular {some(found.names)} dominate, so {needs}, not {stated} (EA-4/02, S10)."


def intervals(budget: Budget) -> str:
    found = budget.monte_carlo
    assert found is not None
    simulated, first_order = (
        size(budget, (high - low) / 2) for low, high in (found.interval, found.first_order_interval)
    )
    return (
        f"The {rounding.percent(found.coverage)} interval of {budget.name} is ±{simulated} by Monte Carlo, and "
        f"±{first_order} by first order."
    )


def _contradicted(found: data.Contradicted, budget: Budget) -> str:
    simulated = budget.monte_carlo
    assert simulated is not None
    failed = f" {simulated.failed} trials give no finite result." if simulated.failed else ""
    shift, tolerance = (size(budget, amount) for amount in (found.shift, simulated.tolerance))
    return f"{intervals(budget)} An end moves by {shift}, where JCGM 101, clause 8, allows {tolerance}.{failed}"


def _share(fraction: float, budget: Budget) -> str:
    return f"{rounding.share(fraction)} % of the variance of {budget.name}"


def _taken_as_exact(found: data.TakenAsExact, budget: Budget) -> str:
    amount = with_unit(rounding.significant(found.u_to_matter), found.unit)
    if found.relative_u_to_matter:
        amount += f" ({rounding.relative(found.relative_u_to_matter, digits=2)})"
    value = with_unit(rounding.exact(found.value), found.unit)
    matters = f"a u of {amount} would matter" if found.u_to_matter else "any u would matter"
    if found.in_cell:
        where = f"on {found.in_cell} = {value}, and in proportion on the other rows"
        return f"The column {found.names[0]} is exact; {matters} to {budget.name} ({where})."
    return f"{found.names[0]} = {value} is exact; {matters} to {budget.name}."


def _improvement(found: data.Improvement, budget: Budget) -> str:
    return f"{some(found.names)}, with {_share(found.share, budget)}."


QUESTIONS = (
    Question(
        "shared_sources", "Is one thing counted as two?", "if shared", lambda of: of.counted_twice, _counted_twice
    ),
    Question(
        "no_evidence", "Does a large contribution lack evidence?", "if doubled", lambda of: of.no_evidence, _no_evidence
    ),
    Question("overdue", "Is a sensor past its calibration date?", "if doubled", lambda of: of.overdue, _overdue),
    Question("coverage_factor", "Is k unsupported?", "with that k", lambda of: of.unsupported_k, _unsupported_k),
    Question(
        "monte_carlo",
        "Does Monte Carlo contradict first order?",
        "by Monte Carlo",
        lambda of: of.contradicted,
        _contradicted,
    ),
    Question(
        "no_uncertainty",
        "Does a quantity with no uncertainty matter?",
        "with that u",
        lambda of: of.taken_as_exact,
        _taken_as_exact,
    ),
    Question("improve", "What is most worth improving?", "if halved", lambda of: of.improvements, _improvement),
)
