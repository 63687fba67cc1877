"""Units as PTB's D-SI writes them."""

from __future__ import annotations

import math
import re
from typing import NamedTuple

from measurand.model.unit import BASE_UNITS, Unit

_BASE = dict(zip(BASE_UNITS, ("kilogram", "metre", "mole", "ampere", "candela", "second", "kelvin"), strict=True))
_PREFIXES = {"": ("", 1.0), "M": ("mega", 1e6), "k": ("kilo", 1e3), "h": ("hecto", 1e2), "c": ("centi", 1e-2)}
_PREFIXES |= {"m": ("milli", 1e-3), **dict.fromkeys("uµμ", ("micro", 1e-6)), "n": ("nano", 1e-9)}
_PREFIXED = {"m": "metre", "s": "second", "K": "kelvin", "A": "ampere", "mol": "mole", "Pa": "pascal", "Hz": "hertz"}
_PREFIXED |= {"N": "newton", "J": "joule", "W": "watt", "V": "volt", "ohm": "ohm", "g": "gram", "L": "litre"}
_SYMBOLS = {
    prefix + symbol: ((f"\\{spelt}" if spelt else "") + f"\\{name}", size * (1e-3 if symbol in ("g", "L") else 1))
    for prefix, (spelt, size) in _PREFIXES.items()
    for symbol, name in _PREFIXED.items()
} | {"kg": ("\\kilogram", 1.0), "min": ("\\minute", 60.0), "h": ("\\hour", 3600.0)}
_WHOLE = {"1": "\\one", "%": "\\percent", "ppm": "\\ppm"}
_ALIASES = {"slm": "L/min", "slpm": "L/min", "lpm": "L/min", "sccm": "cm^3/min", "ccm": "cm^3/min"}
_FACTOR = re.compile(r"([*/]?)([A-Za-zµμ]+)(?:\^?(-?[0-9]))?")


class DigitalUnit(NamedTuple):
    """A number x in the author's unit is `x * factor + offset` in this one."""

    text: str
    factor: float = 1.0
    offset: float = 0.0


def digital(unit: Unit) -> DigitalUnit:
    """The same unit if D-SI has it, and otherwise the SI base units. It has no word for a standard volume."""
    text = _ALIASES.get(unit.text, unit.text).replace(" ", "").replace("²", "2").replace("³", "3")
    if text in _WHOLE:
        return DigitalUnit(_WHOLE[text])
    if text in ("degC", "°C") and unit.offset:
        return DigitalUnit("\\degreecelsius")
    text = text[1:] if text.startswith("1/") else text
    factors = list(_FACTOR.finditer(text))
    if "".join(each[0] for each in factors) == text and all(each[2] in _SYMBOLS for each in factors):
        powers = [(_SYMBOLS[each[2]], int(each[3] or 1) * (-1 if each[1] == "/" else 1)) for each in factors]
        # The size is a check that the text was read here as it was everywhere else.
        if math.isclose(math.prod(size**power for (_, size), power in powers), unit.factor, rel_tol=1e-12):
            return DigitalUnit("".join(_raised(name, power) for (name, _), power in powers))
    base = zip(BASE_UNITS, unit.dimension.exponents, strict=True)
    spelt = "".join(_raised(f"\\{_BASE[symbol]}", float(power)) for symbol, power in base if power)
    return DigitalUnit(spelt or "\\one", unit.factor, unit.offset)


def _raised(name: str, power: float) -> str:
    return name if power == 1 else f"{name}\\tothe{{{power:g}}}"
