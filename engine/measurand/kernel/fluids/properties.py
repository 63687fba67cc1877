"""Each property and its slopes, straight from CoolProp.

Slopes are CoolProp's own or follow from them in closed form. Viscosity alone has none, and is differenced.
"""

from __future__ import annotations

import math
from collections.abc import Callable

from measurand.kernel.fluids.coolprop import DmassT_INPUTS, iDmass, iP, ispeed_sound, iT
from measurand.kernel.fluids.errors import FluidStateError, Region, describe, kelvins
from measurand.kernel.fluids.nozzle import critical_flow
from measurand.kernel.fluids.state import ROUNDING, FluidState, HelmholtzState
from measurand.model.fluid import FluidProperty

_VARIED_AND_HELD = ((iP, iT), (iT, iP))
_STEP = 2e-3
_DILUTE_STEP = 0.05


def evaluate(state: HelmholtzState, spec: FluidProperty, *arguments: float) -> float:
    """A finite number, or `FluidStateError`."""
    try:
        if spec.name == "molar_mass":
            value = state.eos.molar_mass()
        elif spec.name == "gas_constant":
            value = state.eos.gas_constant()
        elif spec.name == "saturation_pressure" and isinstance(state, FluidState):
            value = _saturation_pressure(state, arguments[0], spec.slope_in)
        else:
            state.move_to(arguments[0], arguments[1], spec.phase)
            value = _AT_STATE[spec.name](state, spec.slope_in)
    except FluidStateError:
        raise
    except (ValueError, ArithmeticError, RuntimeError) as failure:
        cause = f"has no {spec.name} that CoolProp can find ({failure})"
        raise FluidStateError(f"{describe(state.fluid, *arguments)} {cause}") from None
    if not math.isfinite(value) or (value <= 0 and spec.slope_in is None):
        cause = f"is beyond CoolProp's model of its {spec.name}, which gives {value:g}"
        raise FluidStateError(f"{describe(state.fluid, *arguments)} {cause}")
    return float(value)


def _saturation_pressure(state: FluidState, T: float, slope_in: int | None) -> float:
    if not state.is_pure:
        cause = "is a mixture, whose dew and bubble pressures differ: it has no one saturation pressure"
        raise FluidStateError(f"{describe(state.fluid, T)} {cause}", Region.EVERYWHERE)
    if not state.T_min <= T <= state.T_critical * (1 + ROUNDING):
        line = f"{kelvins(state.T_min)} to {kelvins(state.T_critical)}"
        region = Region.TOO_COLD if state.T_min > T else Region.TOO_HOT
        cause = f"is outside the range of its saturation line, {line}"
        raise FluidStateError(f"{describe(state.fluid, T)} {cause}", region)
    saturated = state.saturated(min(T, state.T_critical), 1)
    return float(saturated.p() if slope_in is None else saturated.first_saturation_deriv(iP, iT))


def _density(state: HelmholtzState, slope_in: int | None) -> float:
    if slope_in is None:
        return float(state.eos.rhomass())
    return float(state.eos.first_partial_deriv(iDmass, *_VARIED_AND_HELD[slope_in]))


def _sound_speed(state: HelmholtzState, slope_in: int | None) -> float:
    if slope_in is None:
        return float(state.eos.speed_sound())
    return float(state.eos.first_partial_deriv(ispeed_sound, *_VARIED_AND_HELD[slope_in]))


def _compressibility_factor(state: HelmholtzState, slope_in: int | None) -> float:
    """With the equation's own gas constant, so that Z tends to 1 at low pressure."""
    eos = state.eos
    Z: float = state.P / (eos.rhomolar() * eos.gas_constant() * state.T)
    if slope_in is None:
        return Z
    rho = eos.rhomass()
    if state.is_liquid:
        return Z * ((1 / state.P, -1 / state.T)[slope_in] - _density(state, slope_in) / rho)
    # In a gas those two terms all but cancel. Z = 1 + delta * d(alphar)/d(delta) leaves out the ideal part.
    delta = eos.delta()
    by_density = delta * (eos.dalphar_dDelta() + delta * eos.d2alphar_dDelta2()) / rho
    at_fixed_density = -delta * eos.d2alphar_dDelta_dTau() * eos.tau() / state.T if slope_in else 0.0
    return float(by_density * _density(state, slope_in) + at_fixed_density)


def _isentropic_exponent(state: HelmholtzState, slope_in: int | None) -> float:
    """rho c² / P, differentiated as M c² / (Z R T)."""
    c = _sound_speed(state, None)
    exponent = _density(state, None) * c * c / state.P
    if slope_in is None:
        return exponent
    of_Z = _compressibility_factor(state, slope_in) / _compressibility_factor(state, None)
    return exponent * (2 * _sound_speed(state, slope_in) / c - of_Z - (1 / state.T if slope_in else 0.0))


def _critical_flow_factor(state: HelmholtzState, slope_in: int | None) -> float:
    if "critical_flow" not in state.derived:
        state.derived["critical_flow"] = critical_flow(state)
    return state.derived["critical_flow"][0 if slope_in is None else 1 + slope_in]


def _viscosity(state: HelmholtzState, slope_in: int | None) -> float:
    """Slopes are Richardson-extrapolated central differences.

    They are taken in density and temperature, in which the correlation is smooth, so that no step lands
    in the other phase however near the saturation line is.
    """
    try:
        value = float(state.eos.viscosity())
    except ValueError as failure:
        if "not available" in str(failure):
            raise state.refusal("has no viscosity model in CoolProp", Region.EVERYWHERE) from None
        raise
    if slope_in is None:
        return value
    rho, T = state.eos.rhomass(), state.T

    def at(density: float, temperature: float) -> float:
        state.probe.update(DmassT_INPUTS, density, temperature)
        return float(state.probe.viscosity())

    if "viscosity" not in state.derived:
        step = min(_DILUTE_STEP * rho, _STEP * max(rho, state.rho_critical))
        state.derived["viscosity"] = (_richardson(lambda h: at(rho + h, T), step),)
    at_fixed_density = _richardson(lambda h: at(rho, T + h), _STEP * T) if slope_in else 0.0
    return state.derived["viscosity"][0] * _density(state, slope_in) + at_fixed_density


def _richardson(f: Callable[[float], float], step: float) -> float:
    """The slope of f at 0, with an error of the sixth order in the step."""
    wide, middle, narrow = ((f(h) - f(-h)) / (2 * h) for h in (step, step / 2, step / 4))
    return (64 * narrow - 20 * middle + wide) / 45


_AT_STATE: dict[str, Callable[[HelmholtzState, int | None], float]] = {
    "density": _density,
    "viscosity": _viscosity,
    "Z": _compressibility_factor,
    "sound_speed": _sound_speed,
    "isentropic_exponent": _isentropic_exponent,
    "critical_flow_factor": _critical_flow_factor,
}
