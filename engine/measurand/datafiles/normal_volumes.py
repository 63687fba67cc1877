"""Normal litres and their like: volumes of gas at reference conditions that the unit does not state."""

from __future__ import annotations

import re

_NORMAL = re.compile(r"(?:N(m\^?3|m³|m?[lL]|cm3)|S(m\^?3|m³)|(m?l|m3|m³)[ns])(/(?:s|min|h))?")
_AT_ZERO_CELSIUS = re.compile(r"(?:m?l|m3|m³)n(/.*)?")
DIN_1343 = "0 degC, 101.325 kPa"


def plain_volume(text: str) -> str:
    """`mL/min` for `mln/min`; empty for a unit of another kind."""
    match = _NORMAL.fullmatch(text)
    if not match:
        return ""
    volume = match[1] or match[2] or match[3]
    return re.sub(r"\^?[3³]", "^3", volume).replace("l", "L") + (match[4] or "")


def usual_conditions(text: str) -> str:
    """The makers who write `ln` mean the normal state of DIN 1343. `Nm3` and `ls` differ from maker to maker."""
    return DIN_1343 if _AT_ZERO_CELSIUS.fullmatch(text) else ""


def standard_unit(plain: str) -> str:
    """The unit of standard volume that such a column is converted to."""
    if "/" not in plain:
        return "smL"
    return "sccm" if plain.startswith(("mL", "cm")) else "slm"
