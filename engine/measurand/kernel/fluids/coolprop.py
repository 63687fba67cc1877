"""The one place that imports CoolProp, and makes its states of real fluids."""

from __future__ import annotations

from measurand.kernel import fluid_loading

with fluid_loading.lean_if_allowed():
    from CoolProp import CoolProp
    from CoolProp.CoolProp import DmassT_INPUTS, iDmass, iHmass, iP, iSmass, ispeed_sound, iT

__all__ = ["CoolProp", "DmassT_INPUTS", "helmholtz_state", "iDmass", "iHmass", "iP", "iSmass", "iT", "ispeed_sound"]


def helmholtz_state(fluid: str) -> CoolProp.AbstractState:
    """A new state of a pure fluid, or of a mixture whose components are joined by '&'."""
    for component in fluid.split("&"):
        fluid_loading.complete(CoolProp, component)
    return CoolProp.AbstractState("HEOS", fluid)
