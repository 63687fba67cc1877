"""Whether a result's stated U holds against Monte Carlo."""

from __future__ import annotations

import math
from typing import Literal

from measurand.model.budget import Budget

ALLOWANCE = 0.05
"""U holds if it falls short by no more than this fraction, by which EA-4/02 lets rounding lower it."""

Verdict = Literal["holds", "too small", "undecided", "not judged"]


def verdict(budget: Budget) -> Verdict:
    """A k of 1 or less claims no coverage, so it is not judged."""
    stated = budget.monte_carlo.stated if budget.monte_carlo else None
    if stated is None or math.isnan(budget.U) or (budget.coverage is None and budget.k <= 1):
        return "not judged"
    least, most = stated.needed_between
    enough = (1 + ALLOWANCE) * budget.U
    if most <= enough:
        return "holds"
    return "too small" if least > enough else "undecided"
