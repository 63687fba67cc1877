"""Decision rules (ILAC G8:2019, 4.2) and the probability of conformance (JCGM 106:2012, 7)."""

from __future__ import annotations

from collections.abc import Iterable
from typing import get_args

from measurand.features.calibration.data import Decision, Outcome, Statement
from measurand.features.calibration.job import Rule
from measurand.uncertainty.combination import probability_between


def decide(result: Statement, lower: float, upper: float, rule: Rule) -> Decision:
    """With U as it is stated, so a laboratory's capability widens the guard band too."""
    value, expanded = result.estimate.value, result.U
    margin = min(value - lower, upper - value)
    outcome: Outcome = "pass" if margin >= (0.0 if rule == "simple" else expanded) else "fail"
    if rule == "four-outcomes" and -expanded <= margin < expanded:
        outcome = "conditional pass" if margin >= 0 else "conditional fail"
    u, dof = expanded / result.estimate.k, result.estimate.dof
    inside = probability_between((lower - value) / u, (upper - value) / u, dof) if u else float(margin >= 0)
    return Decision(lower, upper, outcome, inside)


def worst(outcomes: Iterable[Outcome]) -> Outcome:
    return max(outcomes, key=get_args(Outcome).index)
