"""The names by which a file may ask for a fluid."""

from __future__ import annotations

from functools import cache

from measurand.diagnostics import did_you_mean
from measurand.kernel.fluids.coolprop import CoolProp
from measurand.model.fluid import HUMID_AIR

_LONGEST_FORMULA = 4


@cache
def _known() -> tuple[str, ...]:
    """Proper names come last, so that they win over an alias that differs only in case."""
    names = sorted(CoolProp.get_global_param_string("FluidsList").split(","))
    return (*(alias for name in names for alias in CoolProp.get_aliases(name) if alias), *names)


def proper_name(name: str) -> str:
    """Nitrogen for N2. A name that is not on the list stays as it is."""
    return str(CoolProp.get_fluid_param_string(name, "name")) if name in _known() else name


def objection_to(name: str) -> str | None:
    """None for a name on CoolProp's list. No other text reaches CoolProp, which may load a library for it."""
    if name in _known():
        return None
    if "::" in name:
        return "give the fluid's name alone, with no backend before '::' but INCOMP for a liquid or solution"
    if "&" in name or name.casefold().endswith(".mix"):
        return "mixtures are written as {mixture: {Methane: 0.9, Ethane: 0.1}}, with mole fractions"
    candidates = (*_known(), HUMID_AIR)
    if len(name) <= _LONGEST_FORMULA and not name[1:].islower():
        # A formula that is one letter off is another substance: NO is no misspelling of N2O.
        candidates = tuple(known for known in candidates if known.casefold() == name.casefold())
    return did_you_mean(name, candidates, "use the name of a CoolProp fluid, such as Nitrogen, Air or Water")
