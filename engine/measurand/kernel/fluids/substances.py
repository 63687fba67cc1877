"""What every family of fluids can do, and which one answers to a name."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from typing import Protocol

from measurand.kernel.fluids import properties, taylor
from measurand.kernel.fluids.differences import Series
from measurand.kernel.fluids.humid_air import HumidAir
from measurand.kernel.fluids.incompressible import Incompressible
from measurand.kernel.fluids.mixture import Mixture
from measurand.kernel.fluids.state import FluidState
from measurand.model.fluid import Family, FluidProperty, Phase


class Substance(Protocol):
    """Each method raises `FluidStateError` for a state that has no such property."""

    def evaluate(self, spec: FluidProperty, *arguments: float) -> float: ...

    def taylor(self, spec: FluidProperty, arguments: Sequence[float], order: int) -> Series:
        """At least up to this order."""

    def phase_at(self, P: float, T: float, *fractions: float) -> Phase: ...


class PureFluid:
    def __init__(self, fluid: str) -> None:
        self._state = FluidState(fluid)

    def evaluate(self, spec: FluidProperty, *arguments: float) -> float:
        return properties.evaluate(self._state, spec, *arguments)

    def taylor(self, spec: FluidProperty, arguments: Sequence[float], order: int) -> Series:
        return taylor.coefficients(lambda each: partial(self.evaluate, each), spec, arguments)

    def phase_at(self, P: float, T: float, *fractions: float) -> Phase:
        return self._state.phase_at(P, T)


def substance(fluid: str, family: Family) -> Substance:
    if family == "humid air":
        return HumidAir()
    if family == "incompressible":
        return Incompressible(fluid)
    return Mixture(fluid) if family == "mixture" else PureFluid(fluid)
