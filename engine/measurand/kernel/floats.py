"""What generated code calls when it runs on floats."""

from __future__ import annotations

import math
import operator
from collections.abc import Callable
from typing import Any

from measurand.kernel.roots import find_root

ELEMENTARY = ("sqrt", "exp", "log", "log10", "sin", "cos", "tan", "asin", "acos", "atan", "atan2", "pow")
COMPARISONS = ("lt", "le", "gt", "ge", "eq", "ne")
FAILURES = (ArithmeticError, ValueError)
"""What code in a raising dialect raises where the careful one gives NaN."""


def careful(function: Callable[..., float]) -> Callable[..., float]:
    """NaN in place of an exception, and for any operand that is not finite: `1 / inf` must not pass for zero."""

    def guarded(*operands: float) -> float:
        try:
            return float(function(*operands)) if all(map(math.isfinite, operands)) else math.nan
        except FAILURES:
            return math.nan

    return guarded


def _root_or_raise(*arguments: Any) -> float:
    root = find_root(*arguments)
    if math.isnan(root):
        raise ArithmeticError
    return root


def _select(condition: float, if_true: Any, if_false: Any) -> Any:
    if condition != condition:  # It is NaN, so neither branch can be trusted.
        return math.nan
    return if_true if condition else if_false


_CONSTANTS = {"nan": math.nan, "inf": math.inf}

RAISING: dict[str, Any] = {
    **_CONSTANTS,
    **{name: getattr(math, name) for name in ELEMENTARY},
    "abs": abs,
    "root": _root_or_raise,
}

CAREFUL: dict[str, Any] = {
    **_CONSTANTS,
    **{name: careful(getattr(math, name)) for name in ELEMENTARY},
    **{name: careful(getattr(operator, name)) for name in COMPARISONS},
    "abs": abs,
    "div": careful(operator.truediv),
    "ratio": lambda above, below: above / below if below else math.inf,
    "weigh": lambda x, weight: x * weight if weight else 0.0,
    "select": _select,
    "root": find_root,
}
