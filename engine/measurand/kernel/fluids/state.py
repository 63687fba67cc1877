"""One fluid's equation of state, held to its range and to a phase."""

from __future__ import annotations

import math
from abc import ABC, abstractmethod

from measurand.kernel.fluids.coolprop import CoolProp, helmholtz_state
from measurand.kernel.fluids.errors import FluidStateError, Region, describe, kelvins, kilopascals
from measurand.kernel.fluids.names import objection_to
from measurand.model.fluid import Phase

ROUNDING = 1e-12
"""Leeway at the ends of a range: in floating point, 0.01 °C is just under water's triple point."""
_LIQUID = (CoolProp.iphase_liquid, CoolProp.iphase_supercritical_liquid)
_SATURATION_BAND = 1e-6
"""CoolProp cannot tell the phase within this fraction of the saturation pressure."""
_PATH_POINTS = 16


class HelmholtzState(ABC):
    """What the properties need of a pure fluid or a mixture.

    It is mutable, so each thread has its own. No answer depends on the states that came before.
    """

    fluid: str
    eos: CoolProp.AbstractState
    """At the state of the last `move_to`."""
    probe: CoolProp.AbstractState
    """For other states, given by density and temperature. It never splits into two phases."""
    T_min: float
    T_max: float
    P_max: float
    P_critical: float
    rho_critical: float
    P: float
    T: float
    is_liquid: bool
    derived: dict[str, tuple[float, ...]]
    """Costly results at the present state, shared by a value and its slopes."""

    def move_to(self, P: float, T: float, phase: Phase) -> None:
        if P != self.P or T != self.T:
            self._flash(P, T)
        if phase != "any" and self.is_liquid != (phase == "liquid"):
            raise self.refusal(self._wrong_phase(), Region.WRONG_PHASE)

    def phase_at(self, P: float, T: float) -> Phase:
        """It is "any" from the critical pressure up, where no line parts the two."""
        self.move_to(P, T, "any")
        if self.P_critical <= P:
            return "any"
        return "liquid" if self.is_liquid else "gas"

    def refusal(self, cause: str, region: Region | None = None) -> FluidStateError:
        """An error about the present state."""
        return FluidStateError(f"{describe(self.fluid, self.P, self.T)} {cause}", region)

    @abstractmethod
    def condenses_on_way_to(self, P: float, T: float) -> bool:
        """Whether an isentropic expansion from the present state to this one meets two phases."""

    @abstractmethod
    def _flash(self, P: float, T: float) -> None: ...

    def _wrong_phase(self) -> str:
        return "is liquid, not gas" if self.is_liquid else "is gas, not liquid"

    def _out_of_range(self, P: float, T: float) -> tuple[str, Region | None] | None:
        """CoolProp itself extrapolates past most of these limits without a word."""
        outside = "is outside the range of its equation of state"
        if math.isnan(P) or math.isnan(T):
            return "is not a state", None
        if not self.T_min <= T <= self.T_max:
            region = Region.TOO_COLD if self.T_min > T else Region.TOO_HOT
            return f"{outside}, {kelvins(self.T_min)} to {kelvins(self.T_max)}", region
        if not 0 < P <= self.P_max:
            region = Region.PRESSURE_TOO_HIGH if P > 0 else Region.PRESSURE_TOO_LOW
            return f"{outside}, absolute pressures above 0 and up to {kilopascals(self.P_max)}", region
        return None


class FluidState(HelmholtzState):
    """A pure or pseudo-pure fluid."""

    def __init__(self, fluid: str) -> None:
        if objection := objection_to(fluid):
            raise FluidStateError(f"unknown fluid {fluid!r}; {objection}", Region.EVERYWHERE)
        self.fluid = fluid
        self.eos = eos = helmholtz_state(fluid)
        self.probe = helmholtz_state(fluid)
        self.probe.specify_phase(CoolProp.iphase_gas)
        self._saturated = helmholtz_state(fluid)
        self.is_pure: bool = eos.fluid_param_string("pure") == "true"
        self.T_min: float = max(eos.Tmin(), eos.Ttriple()) * (1 - ROUNDING)
        self.T_max: float = eos.Tmax() * (1 + ROUNDING)
        self.P_max: float = eos.pmax() * (1 + ROUNDING)
        self.T_critical: float = eos.T_critical()
        self.P_critical: float = eos.p_critical()
        self.rho_critical: float = eos.rhomass_critical()
        self._melting_pressures = (math.inf, math.inf)
        if eos.has_melting_line():
            low, high = (eos.melting_line(end, -1, -1) for end in (CoolProp.iP_min, CoolProp.iP_max))
            self._melting_pressures = (low, high)
        self.P = self.T = math.nan
        self.is_liquid = False
        self.derived: dict[str, tuple[float, ...]] = {}

    def condenses_on_way_to(self, P: float, T: float) -> bool:
        if self.T_critical <= T or self.saturated(T, 1).p() > self.P:
            return False
        # The whole path is tried, since a heavy vapour can condense and dry again on its way.
        s0, warmest = self.eos.smass(), min(self.T, self.T_critical)
        path = (T + (warmest - T) * i / _PATH_POINTS for i in range(_PATH_POINTS))
        return any(self.saturated(on_path, 1).smass() >= s0 for on_path in path)

    def saturated(self, T: float, vapour_fraction: int) -> CoolProp.AbstractState:
        """The bubble point (0) or the dew point (1), valid until the next call."""
        self._saturated.update(CoolProp.QT_INPUTS, vapour_fraction, T)
        return self._saturated

    def _flash(self, P: float, T: float) -> None:
        self.P = self.T = math.nan
        self.derived.clear()
        if fault := self._out_of_range(P, T):
            raise FluidStateError(f"{describe(self.fluid, P, T)} {fault[0]}", fault[1])
        try:
            self.eos.update(CoolProp.PT_INPUTS, P, T)
        except ValueError as failure:
            # A failed solver may leave behind a phase that it imposed.
            self.eos.unspecify_phase()
            cause = self._two_phase(P, T) or f"is a state that CoolProp cannot solve ({failure})"
            raise FluidStateError(f"{describe(self.fluid, P, T)} {cause}") from None
        self.P, self.T = P, T
        self.is_liquid = self.eos.phase() in _LIQUID

    def _out_of_range(self, P: float, T: float) -> tuple[str, Region | None] | None:
        if fault := super()._out_of_range(P, T):
            return fault
        if (melting := self._melting_temperature(P)) > T:
            return f"is solid: at this pressure it melts at {kelvins(melting)}", Region.SOLID
        return None

    def _melting_temperature(self, P: float) -> float:
        """Zero where CoolProp has no melting line."""
        low, high = self._melting_pressures
        if low >= P:
            return 0.0
        try:
            return float(self.eos.melting_line(CoolProp.iT, CoolProp.iP, min(P, high)))
        except ValueError:
            return 0.0

    def _two_phase(self, P: float, T: float) -> str | None:
        if self.T_critical <= T:
            return None
        bubble, dew = self.saturated(T, 0).p(), self.saturated(T, 1).p()
        if not dew * (1 - 2 * _SATURATION_BAND) <= P <= bubble * (1 + 2 * _SATURATION_BAND):
            return None
        if self.is_pure:
            return "is on the saturation line, where pressure and temperature do not fix the phase"
        return f"is part liquid: it condenses from {kilopascals(dew)} to {kilopascals(bubble)}"

    def _wrong_phase(self) -> str:
        found = super()._wrong_phase()
        if self.T_critical <= self.T:
            return f"{found}: its critical temperature is {kelvins(self.T_critical)}"
        saturation = self.saturated(self.T, int(self.is_liquid)).p()
        return f"{found}: its saturation pressure at this temperature is {kilopascals(saturation)}"
