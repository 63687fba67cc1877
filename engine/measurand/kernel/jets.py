"""Numbers that carry their derivatives, so that generated code gives the second-order terms of a whole chain."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cache
from typing import Any

import numpy as np

from measurand.kernel import floats, lookups
from measurand.kernel.compiled import Routine
from measurand.kernel.fluids import Fluids, FluidStateError
from measurand.kernel.newton import Residual
from measurand.kernel.roots import find_root
from measurand.kernel.source import Dialect
from measurand.model.fluid import FluidProperty
from measurand.model.program import Template

Coefficients = Mapping[tuple[int, ...], float]
"""Of a Taylor series, by the power of each argument's step."""


@dataclass(frozen=True, slots=True)
class Jet:
    """A value with the derivatives that JCGM 100:2008, 5.1.2 needs: the gradient f_i, the Hessian f_ij, and Σ_j f_ijj.

    Each is an array, or the float 0.0 where it is all zeros.
    """

    value: float
    first: Any
    second: Any = 0.0
    third: Any = 0.0

    def __add__(self, other: Jet | float) -> Jet:
        if not isinstance(other, Jet):
            return Jet(self.value + other, self.first, self.second, self.third)
        return Jet(
            self.value + other.value, self.first + other.first, self.second + other.second, self.third + other.third
        )

    def __mul__(self, other: Jet | float) -> Jet:
        if not isinstance(other, Jet):
            return Jet(self.value * other, self.first * other, self.second * other, self.third * other)
        mixed = np.outer(self.first, other.first)
        second, third = mixed + mixed.T, np.zeros_like(self.first)
        for f, g in ((self, other), (other, self)):
            third += f.third * g.value
            if isinstance(f.second, np.ndarray):
                second += f.second * g.value
                third += 2 * f.second @ g.first + np.trace(f.second) * g.first
        return Jet(self.value * other.value, self.first * other.value + other.first * self.value, second, third)

    def __neg__(self) -> Jet:
        return self * -1.0

    def __sub__(self, other: Jet | float) -> Jet:
        return self + -other

    def __rsub__(self, other: float) -> Jet:
        return -self + other

    __radd__ = __add__
    __rmul__ = __mul__


def on_jets(
    routine: Routine, fluids: Fluids, templates: Callable[[str], Mapping[tuple[int, ...], Template]]
) -> Callable[..., tuple[Jet | float, ...]]:
    """`templates` gives the Taylor coefficients of an elementary function."""

    @cache
    def compiled(code: str) -> dict[tuple[int, ...], Callable[..., tuple[float, ...]]]:
        return {
            powers: Routine(template.operations, range(2, 2 + len(powers)), template.outputs, fluids).remembering
            for powers, template in templates(code).items()
        }

    def elementary(code: str) -> Callable[..., Any]:
        return _lifted(floats.CAREFUL[code], lambda *at: {p: f(*at)[0] for p, f in compiled(code).items()})

    def fluid(spec: FluidProperty) -> Callable[..., Any]:
        value = floats.careful(fluids.remembered(spec))

        def coefficients(*state: float) -> Coefficients:
            try:
                return fluids.taylor(spec, *state)
            except FluidStateError:
                return {(1,) * len(state): math.nan}

        # A slope is read only by the iteration for a root, which needs just its value.
        return _lifted(value, coefficients) if spec.slope_in is None else _on_values(value)

    divide = elementary("div")
    functions = {
        **floats.CAREFUL,
        **{code: elementary(code) for code in floats.ELEMENTARY},
        **{code: _on_values(floats.CAREFUL[code]) for code in (*floats.COMPARISONS, *floats.STEPS)},
        **{code: _on_values(find) for code, find in lookups.SEARCHES.items()},
        "div": lambda above, below: above * divide(1.0, below),
        "abs": lambda x: -x if _value(x) < 0 else x,
        "root": _root,
        "system": _system,
    }
    function: Callable[..., tuple[Jet | float, ...]] = routine.load(Dialect.CAREFUL, functions, fluid)
    return function


def _value(x: Jet | float) -> float:
    return x.value if isinstance(x, Jet) else x


def _on_values(function: Callable[..., float]) -> Callable[..., float]:
    return lambda *operands: function(*map(_value, operands))


def _lifted(function: Callable[..., float], coefficients: Callable[..., Coefficients]) -> Callable[..., Any]:
    """Compose a function's Taylor series with the steps of its arguments."""

    def on_operands(*operands: Jet | float) -> Jet | float:
        at = [_value(operand) for operand in operands]
        result: Any = function(*at)
        if not any(isinstance(operand, Jet) for operand in operands):
            return float(result)
        for powers, coefficient in coefficients(*at).items():
            steps = [x - x0 for x, x0, power in zip(operands, at, powers, strict=True) for _ in range(power)]
            if steps and coefficient and all(isinstance(step, Jet) for step in steps):
                result = result + math.prod(steps[1:], start=steps[0] * coefficient)
        return result  # type: ignore[no-any-return]

    return on_operands


def _root(residual: Residual, start: Jet | float, *others: Jet | float) -> Jet | float:
    """Each step of the chord method, from the root, makes one more order exact."""
    x: Any = find_root(residual, _value(start), *map(_value, others))
    inverse = floats.CAREFUL["div"](1.0, residual(x, *map(_value, others))[1])
    for _ in range(3):
        x = x - residual(x, *others)[0] * inverse
    return x  # type: ignore[no-any-return]


def _system(residuals: Callable[..., tuple[Any, ...]], count: int, *operands: Jet | float) -> tuple[Any, ...]:
    """As `_root`, in several unknowns. The inverse Jacobian is read only by iterations, which need just its value."""
    solved = floats.CAREFUL["system"](residuals, count, *map(_value, operands))
    x, rows = solved[:count], [solved[count * row : count * (row + 1)] for row in range(1, count + 1)]
    for _ in range(3):
        misses = residuals(*x, *operands[count:])[:count]
        x = [
            each - sum(miss * weight for miss, weight in zip(misses, row, strict=True))
            for each, row in zip(x, rows, strict=True)
        ]
    return (*x, *solved[count:])
