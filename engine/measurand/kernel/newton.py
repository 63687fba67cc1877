"""When Newton's method is trusted, and when it has converged. Floats and arrays follow the same rules."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

Residual = Callable[..., tuple[Any, Any]]
"""Gives the residual and its slope, from the unknown and whatever else the equation reads."""

ITERATIONS = 30
STEADY = 3.0
"""A slope that changes by more than this factor in one step may have leapt past the nearest root."""
ROUNDING = 2e-16
SMALL_CHANGE = 1e-9
"""The error left by a step is below the step times the slope's relative change, taken as at least this."""
