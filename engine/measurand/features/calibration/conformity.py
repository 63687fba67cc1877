"""Decision rules (ILAC G8:2019, 4.2) and the probability of conformance (JCGM 106:2012, 7)."""

from __future__ import annotations

from collections.abc import Iterable
from typing import get_args

from measurand.features.calibration.data import Decision, Outcome, StatedResult
from measurand.features.calibration.job import Rule
from measurand.uncertainty.combination import probability_between


def decide(result: StatedResult, lower: float, upper: float, rule: Rule) -> Decision:
    """Judge a result against its limits. U is the stated one, so a laboratory's capability widens the guard band."""
    value, expanded = result.estimate.value, result.U
    margin = min(value - lower, upper - value)
    u, dof = expanded / result.estimate.k, result.estimate.dof
    inside = probability_between((lower - value) / u, (upper - value) / u, dof) if u else float(margin >= 0)
    return Decision(lower, upper, _outcome(margin, expanded, rule), inside)


def _outcome(margin: float, expanded: float, rule: Rule) -> Outcome:
    """`margin` is how far the value lies inside the nearer limit. It is negative outside."""
    guard_band = 0.0 if rule == "simple" else expanded
    if margin >= guard_band:
        return "pass"
    if rule == "four-outcomes" and margin >= -guard_band:
        return "conditional pass" if margin >= 0 else "conditional fail"
    return "fail"


def worst(outcomes: Iterable[Outcome]) -> Outcome:
    return max(outcomes, key=get_args(Outcome).index)
