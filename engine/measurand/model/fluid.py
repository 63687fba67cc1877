"""The properties that a declared fluid offers."""

from __future__ import annotations

from typing import Literal, NamedTuple

from measurand.model.unit import DIMENSIONLESS, PRESSURE, TEMPERATURE, Dimension, dimension

Phase = Literal["gas", "liquid", "any"]
Family = Literal["pure", "mixture", "humid air", "incompressible"]

HUMID_AIR = "HumidAir"
INCOMPRESSIBLE = "INCOMP::"
FRACTIONS_TOLERANCE = 0.02
"""How far from 1 the mole fractions of a mixture may add up."""


class FluidProperty(NamedTuple):
    """A property in SI units as a function of its state, or one of its partial derivatives."""

    fluid: str
    """CoolProp's name. That of a mixture is its components', joined by &."""
    name: str
    phase: Phase = "any"
    slope_in: int | None = None
    """Index of the argument by which the property is differentiated."""
    composition: tuple[str, ...] = ()
    """The substances whose mole fractions follow the state as further arguments."""
    stated: tuple[float, ...] = ()
    """In a Monte Carlo trial of a mixture, the mole fractions that the drawn ones scatter about."""

    @property
    def family(self) -> Family:
        if self.fluid == HUMID_AIR:
            return "humid air"
        if self.fluid.startswith(INCOMPRESSIBLE):
            return "incompressible"
        return "mixture" if self.composition else "pure"

    @property
    def offered(self) -> tuple[str, ...]:
        """The properties that this fluid has."""
        return _OFFERED[self.family]

    @property
    def state(self) -> dict[str, Dimension]:
        """The arguments that a file writes, by name."""
        if self.family == "humid air" and not self.composition and self.name != "gas_constant":
            return {"P": PRESSURE, "T": TEMPERATURE, "RH": DIMENSIONLESS}
        return {"T" if of == TEMPERATURE else "P": of for of in SIGNATURES[self.name][0]}

    @property
    def arguments(self) -> tuple[str, ...]:
        return (*self.state, *(f"x_{substance}" for substance in self.composition))


class FluidModel(NamedTuple):
    """Where some of a fluid's properties come from."""

    fluid: str
    gives: str
    publication: str
    library: str
    """With its version."""


_STATE = (PRESSURE, TEMPERATURE)

SIGNATURES: dict[str, tuple[tuple[Dimension, ...], Dimension]] = {
    "density": (_STATE, dimension(kg=1, m=-3)),
    "viscosity": (_STATE, dimension(kg=1, m=-1, s=-1)),
    "Z": (_STATE, DIMENSIONLESS),
    "sound_speed": (_STATE, dimension(m=1, s=-1)),
    "isentropic_exponent": (_STATE, DIMENSIONLESS),
    "critical_flow_factor": (_STATE, DIMENSIONLESS),
    "saturation_pressure": ((TEMPERATURE,), PRESSURE),
    "molar_mass": ((), dimension(kg=1, mol=-1)),
    "gas_constant": ((), dimension(kg=1, m=2, s=-2, K=-1, mol=-1)),
    "water_fraction": ((), DIMENSIONLESS),
}
"""Dimensions of each property's arguments and of its value. Those of humid air take its relative humidity too."""

_OF_ANY_GAS = tuple(name for name in SIGNATURES if name not in ("saturation_pressure", "water_fraction"))
_OFFERED: dict[Family, tuple[str, ...]] = {
    "pure": (*_OF_ANY_GAS, "saturation_pressure"),
    "mixture": _OF_ANY_GAS,
    "humid air": (*_OF_ANY_GAS, "water_fraction"),
    "incompressible": ("density", "viscosity"),
}
