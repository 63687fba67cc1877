"""Humid air by CoolProp's model, which is that of ASHRAE RP-1485 (Herrmann, Kretzschmar and Gatley, 2009)."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from functools import lru_cache, partial

from measurand.kernel.fluids import differences, properties
from measurand.kernel.fluids.coolprop import CoolProp, helmholtz_state
from measurand.kernel.fluids.errors import FluidStateError, Region, describe, kelvins, kilopascals
from measurand.kernel.fluids.state import ROUNDING, FluidState
from measurand.model.fluid import HUMID_AIR, FluidProperty, Phase

_GAS_CONSTANT = 8.314472
_MOLAR_MASS_OF_AIR = 0.028966
_MOLAR_MASS_OF_WATER = 0.018015268
"""These three are the model's own, so that density = P M / (Z R T)."""
_MASS_RATIO = 0.621945
"""Of those molar masses, as the model rounds it."""
_TEMPERATURES = (130.0, 623.15)
_PRESSURES = (10.0, 10e6)
_MOST_WATER = 0.94
_TRIPLE_POINT = 273.16
"""Up to here a relative humidity is that over ice, so its slope in T has a step."""
_KEYS = {"viscosity": "mu", "Z": "Z"}
_STEPS = {"P": 2e-3, "T": 1e-3, "RH": 0.02, "x_Water": 1e-3}
"""Those in P and T are relative."""


class HumidAir:
    """A property takes P, T and the relative humidity; or, with a `composition`, the mole fraction of water last."""

    def __init__(self) -> None:
        # CoolProp's model takes its air and water from the same library, so these two come before any call of it.
        self._dry = FluidState("Air")
        self._steam = helmholtz_state("Water")
        self._steam.specify_phase(CoolProp.iphase_gas)

    def evaluate(self, spec: FluidProperty, *arguments: float) -> float:
        _check(spec, arguments)
        function = partial(self._unchecked, spec)
        if (axis := spec.slope_in) is None:
            return function(*arguments)
        return differences.slope(function, arguments, axis, _steps(spec, arguments)[axis])

    def taylor(self, spec: FluidProperty, arguments: Sequence[float], order: int) -> differences.Series:
        slopes = [self.evaluate(spec._replace(slope_in=axis), *arguments) for axis in range(len(arguments))]
        found = differences.series(partial(self._unchecked, spec), arguments, _steps(spec, arguments), order)
        return differences.with_slopes(found, slopes)

    def phase_at(self, P: float, T: float, *fractions: float) -> Phase:
        return "gas"

    def _unchecked(self, spec: FluidProperty, *arguments: float) -> float:
        """It goes on past saturation, as the steps of a difference may."""
        if spec.name == "gas_constant":
            return _GAS_CONSTANT
        water = arguments[-1] if spec.composition else _water_fraction(*arguments)
        if spec.name == "water_fraction":
            return water
        if spec.name == "molar_mass":
            return _molar_mass(water)
        P, T = arguments[:2]
        if spec.name == "density":
            return 1 / _ask("Vha", P, T, water)
        if spec.name in _KEYS:
            return _ask(_KEYS[spec.name], P, T, water)
        return self._in_expansion(spec.name, P, T, water)

    def _in_expansion(self, name: str, P: float, T: float, water: float) -> float:
        """The property of real dry air, times what the water does to an ideal gas's. It has no time to condense.

        CoolProp's humid air has no critical flow factor, and its speed of sound is too rough to differentiate.
        """
        dry = properties.evaluate(self._dry, FluidProperty("Air", name), P, T)
        self._steam.update(CoolProp.DmolarT_INPUTS, 1e-3, T)
        of_air, of_water = (gas.cp0molar() / gas.gas_constant() for gas in (self._dry.eos, self._steam))
        humid = _of_ideal_gas(name, of_air + water * (of_water - of_air), _molar_mass(water))
        return dry * humid / _of_ideal_gas(name, of_air, _MOLAR_MASS_OF_AIR)


def _of_ideal_gas(name: str, heat_capacity: float, molar_mass: float) -> float:
    """Up to a factor that is the same for every gas. The molar heat capacity is in multiples of R."""
    gamma = heat_capacity / (heat_capacity - 1)
    if name == "critical_flow_factor":
        return math.sqrt(gamma * (2 / (gamma + 1)) ** ((gamma + 1) / (gamma - 1)))
    return math.sqrt(gamma / molar_mass) if name == "sound_speed" else gamma


def _molar_mass(water: float) -> float:
    return _MOLAR_MASS_OF_AIR + water * (_MOLAR_MASS_OF_WATER - _MOLAR_MASS_OF_AIR)


def _ask(output: str, P: float, T: float, water: float) -> float:
    # Given the mole fraction itself, CoolProp iterates to this ratio, and for dry air ends just under zero.
    humidity_ratio = _MASS_RATIO * water / (1 - water)
    try:
        return float(CoolProp.HAPropsSI(output, "P", P, "T", T, "W", humidity_ratio))
    except ValueError as failure:
        raise FluidStateError(f"{describe(HUMID_AIR, P, T)} is beyond CoolProp's model ({failure})") from None


@lru_cache(maxsize=64)
def _saturated_fraction(P: float, T: float) -> float:
    """The mole fraction of water at saturation. Above the boiling point it is over 1, which CoolProp would refuse."""
    vapour_pressure, enhancement = (CoolProp.HAProps_Aux(key, T, P, 0.0)[0] for key in ("p_ws", "f"))
    return float(enhancement * vapour_pressure / P)


def _water_fraction(P: float, T: float, relative_humidity: float) -> float:
    return relative_humidity * _saturated_fraction(P, T)


def _check(spec: FluidProperty, arguments: Sequence[float]) -> None:
    if "P" not in spec.state:
        return
    P, T, humidity = arguments

    def refuse(cause: str, region: Region) -> FluidStateError:
        return FluidStateError(f"{describe(HUMID_AIR, P, T)} {cause}", region)

    ranges: tuple[tuple[float, tuple[float, float], Callable[[float], str], Region, Region], ...] = (
        (T, _TEMPERATURES, kelvins, Region.TOO_COLD, Region.TOO_HOT),
        (P, _PRESSURES, kilopascals, Region.PRESSURE_TOO_LOW, Region.PRESSURE_TOO_HIGH),
    )
    for value, (low, high), written, below, above in ranges:
        if not low <= value <= high:
            cause = f"is outside the range of its model, {written(low)} to {written(high)}"
            raise refuse(cause, below if value < low else above)
    if not spec.composition and not 0 <= humidity <= 1:
        cause = f"cannot have a relative humidity of {100 * humidity:.6g} %: it lies between 0 and 1, as 0.45 or 45 %"
        raise refuse(cause, Region.CONDENSES)
    water = humidity if spec.composition else _water_fraction(P, T, humidity)
    if water > _saturated_fraction(P, T) * (1 + ROUNDING):
        cause = f"is in two phases: its relative humidity would be {100 * water / _saturated_fraction(P, T):.4g} %"
        raise refuse(cause, Region.CONDENSES)
    if not 0 <= water <= _MOST_WATER:
        raise refuse(f"would be {100 * water:.4g} % water, and its model ends at {_MOST_WATER:.0%}", Region.WRONG_PHASE)


def _steps(spec: FluidProperty, arguments: Sequence[float]) -> list[float]:
    """Each leads away from the nearest end of the range, and from the triple point."""
    steps = []
    for name, value in zip(spec.arguments, arguments, strict=True):
        if name == "P":
            steps.append(_STEPS[name] * value * (-1 if value > 0.99 * _PRESSURES[1] else 1))
        elif name == "T":
            is_downwards = value > 0.99 * _TEMPERATURES[1] or 0.99 * _TRIPLE_POINT < value <= _TRIPLE_POINT
            steps.append(_STEPS[name] * value * (-1 if is_downwards else 1))
        else:
            steps.append(_STEPS[name] * (-1 if value > 0.5 else 1))
    return steps
