"""A mixture of pure fluids by CoolProp's multi-fluid model, which for natural gases takes GERG-2008's pairs."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence

from measurand.kernel.fluids import differences, properties
from measurand.kernel.fluids.coolprop import CoolProp, helmholtz_state
from measurand.kernel.fluids.errors import FluidStateError, Region, describe
from measurand.kernel.fluids.names import objection_to
from measurand.kernel.fluids.state import HelmholtzState
from measurand.model.fluid import FRACTIONS_TOLERANCE, FluidProperty, Phase

_SLOPE_STEP = 2.5e-4
_SERIES_STEP = 1e-3
"""In a mole fraction, or as a part of the pressure or temperature."""
_MOST_ITERATIONS = 30
_CONVERGED = 1e-10
"""Newton's method squares the error, so the step after one this small would be lost in rounding."""


def can_mix(first: str, second: str) -> bool:
    if objection_to(first) or objection_to(second):
        return False
    try:
        helmholtz_state(f"{first}&{second}")
    except ValueError:
        return False
    return True


class Mixture:
    """The arguments of a property are its state, and then a mole fraction for each component.

    The fractions are normalised here, so that a slope in one of them includes what that does to the others.
    """

    def __init__(self, fluid: str) -> None:
        self._components = fluid.split("&")
        for component in self._components:
            if objection := objection_to(component):
                raise FluidStateError(f"unknown fluid {component!r}; {objection}", Region.EVERYWHERE)
        self._state = _TestedState(fluid)
        self._neighbour = _NeighbouringState(fluid, self._state)

    def evaluate(self, spec: FluidProperty, *arguments: float) -> float:
        state, fractions = self._split(arguments)
        self._check(fractions)
        self._state.compose(fractions)
        if spec.slope_in is None or spec.slope_in < len(state):
            return properties.evaluate(self._state, spec, *state)
        return differences.slope(self._near(spec, arguments), arguments, spec.slope_in, _SLOPE_STEP)

    def taylor(self, spec: FluidProperty, arguments: Sequence[float], order: int) -> differences.Series:
        state, fractions = self._split(arguments)
        steps = [*(_SERIES_STEP * x for x in state), *[_SERIES_STEP] * len(fractions)]
        found = differences.series(self._near(spec, arguments), arguments, steps, order)
        slopes = [self.evaluate(spec._replace(slope_in=axis), *arguments) for axis in range(len(arguments))]
        return differences.with_slopes(found, slopes)

    def phase_at(self, P: float, T: float, *fractions: float) -> Phase:
        self._check(fractions)
        self._state.compose(fractions)
        return self._state.phase_at(P, T)

    def _split(self, arguments: Sequence[float]) -> tuple[Sequence[float], Sequence[float]]:
        return arguments[: -len(self._components)], arguments[-len(self._components) :]

    def _check(self, fractions: Sequence[float]) -> None:
        for component, fraction in zip(self._components, fractions, strict=True):
            if not fraction >= 0:
                raise FluidStateError(f"the mole fraction of {component} is {fraction:.6g}", Region.EVERYWHERE)
        total = sum(fractions)
        if round(abs(total - 1), 12) > FRACTIONS_TOLERANCE:
            cause = f"the mole fractions add up to {total:.6g}, which is over {FRACTIONS_TOLERANCE:.0%} from 1"
            raise FluidStateError(cause, Region.EVERYWHERE)

    def _near(self, spec: FluidProperty, arguments: Sequence[float]) -> Callable[..., float]:
        """The property a small step from these arguments, in their phase even if the step crosses the dew line."""
        value = spec._replace(slope_in=None)
        self.evaluate(value, *arguments)

        def at(*moved: float) -> float:
            state, fractions = self._split(moved)
            self._neighbour.compose(fractions)
            return properties.evaluate(self._neighbour, value, *state)

        return at


class _MixtureState(HelmholtzState):
    def __init__(self, fluid: str) -> None:
        self.fluid = fluid
        try:
            self.eos, self.probe = (helmholtz_state(fluid) for _ in range(2))
        except ValueError as failure:
            raise FluidStateError(f"CoolProp has no model of {fluid} ({failure})", Region.EVERYWHERE) from None
        for single_phase in (self.eos, self.probe):
            single_phase.specify_phase(CoolProp.iphase_gas)
        count = len(fluid.split("&"))
        self._critical_pressures = [self.eos.get_fluid_constant(i, CoolProp.iP_critical) for i in range(count)]
        self._fractions: list[float] = []
        self.derived = {}
        self.is_liquid = False

    def compose(self, fractions: Sequence[float]) -> None:
        total = math.fsum(fractions)
        normalised = [fraction / total for fraction in fractions]
        if normalised == self._fractions:
            return
        self._fractions = normalised
        self.P = self.T = math.nan
        eos = self.eos
        eos.set_mole_fractions(normalised)
        self.probe.set_mole_fractions(normalised)
        self.T_min, self.T_max, self.P_max = eos.Tmin(), eos.Tmax(), eos.pmax()
        # The true critical point takes seconds to find. These stand in for it, and decide no value.
        self.P_critical = sum(x * P for x, P in zip(normalised, self._critical_pressures, strict=True))
        self.rho_critical = eos.rhomolar_reducing() * eos.molar_mass()

    def _settle(self, P: float, T: float, molar_density: float) -> None:
        """Newton's method from a density that is close, to the last digit."""
        self.P = self.T = math.nan
        self.derived.clear()
        eos = self.eos
        for _ in range(_MOST_ITERATIONS):
            eos.update(CoolProp.DmolarT_INPUTS, molar_density, T)
            stiffness = eos.first_partial_deriv(CoolProp.iP, CoolProp.iDmolar, CoolProp.iT)
            if not stiffness > 0:
                break
            step = (P - eos.p()) / stiffness
            molar_density += step
            if abs(step) < _CONVERGED * molar_density:
                eos.update(CoolProp.DmolarT_INPUTS, molar_density, T)
                self.P, self.T = P, T
                return
        raise FluidStateError(f"{describe(self.fluid, P, T)} has no stable density that CoolProp can find")


class _TestedState(_MixtureState):
    """Each state is tested for a second phase, which takes ten times as long as its properties."""

    def __init__(self, fluid: str) -> None:
        super().__init__(fluid)
        self._equilibrium = helmholtz_state(fluid)

    def condenses_on_way_to(self, P: float, T: float) -> bool:
        return self._single_phase_density(P, T) is None

    def _flash(self, P: float, T: float) -> None:
        if fault := self._out_of_range(P, T):
            raise FluidStateError(f"{describe(self.fluid, P, T)} {fault[0]}", fault[1])
        molar_density = self._single_phase_density(P, T)
        if molar_density is None:
            raise FluidStateError(f"{describe(self.fluid, P, T)} is in two phases, gas and liquid", Region.CONDENSES)
        self._settle(P, T, molar_density)
        # As for a pure fluid, all that is warmer than the critical point is gas, however dense.
        self.is_liquid = molar_density > self.eos.rhomolar_reducing() and self.eos.T_reducing() > T

    def _single_phase_density(self, P: float, T: float) -> float | None:
        """In mol/m³; None if the mixture splits."""
        equilibrium = self._equilibrium
        equilibrium.set_mole_fractions(self._fractions)
        try:
            equilibrium.update(CoolProp.PT_INPUTS, P, T)
        except ValueError as failure:
            equilibrium.unspecify_phase()
            cause = f"is a state that CoolProp cannot solve ({failure})"
            raise FluidStateError(f"{describe(self.fluid, P, T)} {cause}") from None
        return None if equilibrium.phase() == CoolProp.iphase_twophase else float(equilibrium.rhomolar())


class _NeighbouringState(_MixtureState):
    """A small step from a tested state, and on the same branch of the equation."""

    def __init__(self, fluid: str, tested: _TestedState) -> None:
        super().__init__(fluid)
        self._tested = tested

    def condenses_on_way_to(self, P: float, T: float) -> bool:
        return False

    def move_to(self, P: float, T: float, phase: Phase) -> None:
        self._flash(P, T)

    def _flash(self, P: float, T: float) -> None:
        self._settle(P, T, self._tested.eos.rhomolar())
        self.is_liquid = self._tested.is_liquid
