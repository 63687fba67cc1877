"""CoolProp's liquids and solutions, such as INCOMP::T66 and INCOMP::MPG-30%. Pressure does not change them."""

from __future__ import annotations

import math
import re
from collections.abc import Callable, Sequence
from functools import cache, partial
from typing import TypeVar

from measurand.diagnostics import did_you_mean
from measurand.kernel.fluids import differences
from measurand.kernel.fluids.coolprop import CoolProp
from measurand.kernel.fluids.errors import FluidStateError, Region, describe, kelvins
from measurand.model.fluid import INCOMPRESSIBLE, FluidProperty, Phase

R = TypeVar("R")

_NAME = re.compile(INCOMPRESSIBLE + r"([A-Za-z0-9]+)(?:-([0-9]+(?:\.[0-9]+)?) ?%|\[([0-9]*\.?[0-9]+)\])?")
_STEP = 0.05
"""In kelvins."""


@cache
def _listed(kind: str) -> tuple[str, ...]:
    """Without CoolProp's made-up examples, and without its air, which is a gas at one fixed pressure."""
    names = CoolProp.get_global_param_string(f"incompressible_list_{kind}").split(",")
    return tuple(sorted(name for name in names if name != "Air" and not name.startswith("Example")))


def _parsed(name: str) -> tuple[str, float | None] | None:
    """The liquid, and its concentration if one is given."""
    if not (match := _NAME.fullmatch(name)):
        return None
    liquid, percent, fraction = match.groups()
    if percent:
        return liquid, float(percent) / 100
    return liquid, float(fraction) if fraction else None


def proper_name(name: str) -> str:
    liquid, concentration = _parsed(name) or (name, None)
    return INCOMPRESSIBLE + liquid + ("" if concentration is None else f"-{100 * concentration:.10g}%")


def objection_to(name: str) -> str | None:
    """CoolProp itself would ignore the concentration of a pure liquid."""
    if not (parsed := _parsed(name)):
        return "write a liquid like INCOMP::T66, and a solution like INCOMP::MPG-30%"
    liquid, concentration = parsed
    if liquid in _listed("pure"):
        return None if concentration is None else f"{liquid} is no solution: leave out the concentration"
    if liquid not in _listed("solution"):
        otherwise = "use one of CoolProp's incompressible fluids, such as INCOMP::MEG-30% or INCOMP::T66"
        return did_you_mean(liquid, (*_listed("pure"), *_listed("solution")), otherwise)
    state = CoolProp.AbstractState("INCOMP", liquid)
    low, high = (state.keyed_output(end) for end in (CoolProp.ifraction_min, CoolProp.ifraction_max))
    if concentration is None or not low <= concentration <= high:
        example = f"{INCOMPRESSIBLE}{liquid}-{50 * (low + high):.0f}%"
        return f"give {liquid} a concentration from {100 * low:g} % to {100 * high:g} %, as in {example}"
    return None


class Incompressible:
    def __init__(self, fluid: str) -> None:
        objection, parsed = objection_to(fluid), _parsed(fluid)
        if objection or not parsed:
            raise FluidStateError(f"unknown fluid {fluid!r}; {objection}", Region.EVERYWHERE)
        liquid, concentration = parsed
        self._fluid = fluid
        self._state = state = CoolProp.AbstractState("INCOMP", liquid)
        if concentration is not None:
            # Each solution's data are by mass or by volume, and a name means whichever that is.
            (state.set_volu_fractions if state.using_volu_fractions() else state.set_mass_fractions)([concentration])

    def evaluate(self, spec: FluidProperty, *arguments: float) -> float:
        value = self._value(spec.name, *arguments)
        if spec.slope_in is None:
            return value
        if spec.slope_in == 0:
            return 0.0
        return _to_either_side(partial(differences.slope, partial(self._value, spec.name), arguments, 1))

    def taylor(self, spec: FluidProperty, arguments: Sequence[float], order: int) -> differences.Series:
        P, T = arguments
        in_T = partial(self._value, spec.name, P)
        found = _to_either_side(lambda step: differences.series(in_T, [T], [step], order))
        slope = self.evaluate(spec._replace(slope_in=1), P, T)
        return differences.with_slopes({(0, *powers): term for powers, term in found.items()}, [0.0, slope])

    def phase_at(self, P: float, T: float, *fractions: float) -> Phase:
        return "liquid"

    def _value(self, name: str, P: float, T: float) -> float:
        state, subject = self._state, describe(self._fluid, P, T)
        if not P > 0:
            raise FluidStateError(f"{subject} needs an absolute pressure above 0", Region.PRESSURE_TOO_LOW)
        if not state.Tmin() <= T <= state.Tmax():
            cause = f"is outside the range of its data, {kelvins(state.Tmin())} to {kelvins(state.Tmax())}"
            raise FluidStateError(f"{subject} {cause}", Region.TOO_COLD if state.Tmin() > T else Region.TOO_HOT)
        try:
            state.update(CoolProp.PT_INPUTS, P, T)
            value = float(state.rhomass() if name == "density" else state.viscosity())
        except ValueError as failure:
            if "freezing" in str(failure):
                cause = f"is frozen: its freezing point is {kelvins(state.keyed_output(CoolProp.iT_freeze))}"
                raise FluidStateError(f"{subject} {cause}", Region.SOLID) from None
            if "liquid phase only" in str(failure):
                raise FluidStateError(f"{subject} boils", Region.WRONG_PHASE) from None
            raise FluidStateError(f"{subject} has no {name} that CoolProp can find ({failure})") from None
        if not 0 < value < math.inf:
            raise FluidStateError(f"{subject} is beyond CoolProp's model of its {name}, which gives {value:g}")
        return value


def _to_either_side(differenced: Callable[[float], R]) -> R:
    try:
        return differenced(_STEP)
    except FluidStateError:
        return differenced(-_STEP)
