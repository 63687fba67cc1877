"""What generated code calls when it runs on floats."""

from __future__ import annotations

import math
import operator
from collections.abc import Callable
from typing import Any

from measurand.kernel import lookups
from measurand.kernel.roots import find_root

ELEMENTARY = (
    *("sqrt", "exp", "log", "log10", "pow", "erf"),
    *("sin", "cos", "tan", "asin", "acos", "atan", "atan2", "sinh", "cosh", "tanh"),
)
COMPARISONS = ("lt", "le", "gt", "ge", "eq", "ne")
STEPS = ("floor", "round")
FAILURES = (ArithmeticError, ValueError)
"""What code in a raising dialect raises where the careful one gives NaN."""
FLOOR_SLACK, LARGEST_FLOOR_SLACK = 1e-15, 1e-6
"""In SI, 43 mm over 1 mm is 42.99999999999999. What misses a whole number by rounding alone counts as that number."""


def careful(function: Callable[..., float]) -> Callable[..., float]:
    """NaN in place of an exception, and for any operand that is not finite: `1 / inf` must not pass for zero."""

    def guarded(*operands: float) -> float:
        try:
            return float(function(*operands)) if all(map(math.isfinite, operands)) else math.nan
        except FAILURES:
            return math.nan

    return guarded


def _divide(above: float, below: float) -> float:
    """What `careful` would make of a division, written out since models and their slopes are full of them."""
    return above / below if below and math.isfinite(above) and math.isfinite(below) else math.nan


def _root_or_raise(*arguments: Any) -> float:
    root = find_root(*arguments)
    if math.isnan(root):
        raise ArithmeticError
    return root


def _system(*arguments: Any) -> tuple[float, ...]:
    from measurand.kernel.systems import solve_floats

    return solve_floats(*arguments)


def _system_or_raise(*arguments: Any) -> tuple[float, ...]:
    solved = _system(*arguments)
    if math.isnan(solved[0]):
        raise ArithmeticError
    return solved


def _floor(x: float) -> float:
    return float(math.floor(x + min(abs(x) * FLOOR_SLACK, LARGEST_FLOOR_SLACK)))


def _round(x: float) -> float:
    """Halves go away from zero, as in a spreadsheet. Adding zero turns -0 into 0."""
    return math.copysign(_floor(abs(x) + 0.5), x) + 0.0


def _select(condition: float, if_true: Any, if_false: Any) -> Any:
    if condition != condition:  # It is NaN, so neither branch can be trusted.
        return math.nan
    return if_true if condition else if_false


_CONSTANTS = {"nan": math.nan, "inf": math.inf}

RAISING: dict[str, Any] = {
    **_CONSTANTS,
    **lookups.RAISING,
    **{name: getattr(math, name) for name in ELEMENTARY},
    "abs": abs,
    "floor": _floor,
    "round": _round,
    "root": _root_or_raise,
    "system": _system_or_raise,
}

CAREFUL: dict[str, Any] = {
    **_CONSTANTS,
    **lookups.CAREFUL,
    **{name: careful(getattr(math, name)) for name in ELEMENTARY},
    **{name: careful(getattr(operator, name)) for name in COMPARISONS},
    "abs": abs,
    "div": _divide,
    "ratio": lambda above, below: above / below if below else math.inf,
    "weigh": lambda x, weight: x * weight if weight else 0.0,
    "select": _select,
    "floor": careful(_floor),
    "round": careful(_round),
    "root": find_root,
    "system": _system,
}
