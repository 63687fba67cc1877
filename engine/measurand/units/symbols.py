"""The meaning of one unit symbol: Pint's, corrected for flow work."""

from __future__ import annotations

import math
import re
import threading
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cache
from typing import Any

from measurand.diagnostics import did_you_mean
from measurand.model.unit import Dimension, Rotation, Scale, Unit
from measurand.units.doubts import doubt_about_symbol

_PINT_BASES = ("[mass]", "[length]", "[substance]", "[current]", "[luminosity]", "[time]", "[temperature]")

_STANDARD_VOLUMES = {
    "slm": "L/min",
    "slpm": "L/min",
    "SLM": "L/min",
    "SLPM": "L/min",
    "standard_liter_per_minute": "L/min",
    "slph": "L/hour",
    "sccm": "cm**3/min",
    "SCCM": "cm**3/min",
    "sccs": "cm**3/s",
    "smL": "mL",
    "scfm": "ft**3/min",
    "SCFM": "ft**3/min",
    "scfh": "ft**3/hour",
}

_CORRECTIONS = {
    **dict.fromkeys(("psia", "psid", "PSI", "PSIA", "PSID"), "psi"),
    **dict.fromkeys(("bara", "bard"), "bar"),
    **dict.fromkeys(("mbara", "mBar"), "mbar"),
    **dict.fromkeys(("lpm", "LPM"), "L/min"),
    **dict.fromkeys(("cfm", "CFM", "acfm"), "ft**3/min"),
    **dict.fromkeys(("mil", "mils"), "thou"),
    # A count of turns, not an angle: Pint makes 60 rpm 6.283 /s.
    **dict.fromkeys(("rpm", "RPM", "revolutions_per_minute"), "1/min"),
    **dict.fromkeys(("rps", "revolutions_per_second"), "1/s"),
    **dict.fromkeys(("rev", "revs"), "count"),
    "US_gal": "US_liquid_gallon",
    "UK_gal": "UK_gallon",
    "US_liquid_barrel": "barrel",
    "mean_month": "month",
    "cfh": "ft**3/hour",
    "ccm": "cm**3/min",
    "gpm": "gallon/min",
    "Torr": "torr",
    "mTorr": "millitorr",
    "lbm": "lb",
    "%": "percent",
    "%RH": "percent",
    "‰": "percent/10",
    "ppb": "ppm/1000",
    "°": "degree",
    "℃": "degC",
    "℉": "degF",
    "uin": "microinch",
}

_REFUSED = (
    (
        r"(?i)psig|m?barg|[kM]?Pag",
        "is a gauge pressure, whose zero is the day's barometer",
        "write the difference in psi, bar or kPa, and add the barometer's reading in an equation",
    ),
    (
        r"N(m\^?3|m³|L|l|mL|ml|cm3|lpm|LPM)|Sm3|ln|mln",
        "is a volume at reference conditions that it does not state",
        "declare standard_conditions and use slm, sccm or scfm",
    ),
    (r"Nm", "could be newton metres or normal metres", "write N*m; for Nm^3 declare standard_conditions, use slm"),
    (r"ppt", "means parts per thousand to some and per trillion to others", "write the power of ten"),
)

_WATER_COLUMN = re.compile(
    r"(?P<length>in|inch|inches|ft|feet|foot|m|dm|cm|mm|meter)_?H2O(?:_(?P<temperature>4C|60F|20C|68F))?"
)
# Pint's own densities, and for 20 °C that of air-free water (Tanaka et al., Metrologia 38, 301, 2001).
_WATER_DENSITIES: dict[str | None, str] = {
    None: "1000 * kg / m**3",
    "4C": "water_density_4C",
    "60F": "water_density_60F",
    "20C": "998.2067 * kg / m**3",
    "68F": "998.2067 * kg / m**3",
}
_MISREAD_BY_PINT = ("standard_liter_per_minute", "revolutions_per_minute", "revolutions_per_second", "mil")
_TURNS = ("turn", "revolution", "cycle", "circle")
_COUNTS_OF_TURNS = ("hertz", "revolutions_per_minute", "revolutions_per_second", "RPM", "rev", "revs")
_ANGLES = ("radian", "degree", "arcminute", "arcsecond", "milliarcsecond", "grade", "turn", "°")
_COMMON = "Pa kPa MPa hPa bar mbar psi Torr K mK degC degF kg g mg m cm mm um nm L mL s ms min h mol Hz V mV"
_COMMON_FLOW = "slm sccm scfm ppm ohm mA rad deg"
_FOR_COMPLETION = "% uL uV uA us kHz A W J N in ft lb gal inH2O mmHg rpm gpm day year kmol mPa"
USUAL_SYMBOLS = tuple(f"{_COMMON} {_COMMON_FLOW} {_FOR_COMPLETION}".split())
"""Those that an editor offers."""
_PINT_LOCK = threading.Lock()
"""Pint's registry adds to its own tables as it is asked, and has no lock of its own."""


@dataclass(frozen=True)
class Meaning:
    """A unit, or why there is none. With both, the remark is a warning."""

    unit: Unit | None
    remark: str = ""
    suggestion: str = ""


def look_up(symbol: str) -> Meaning:
    with _PINT_LOCK:
        meaning = _look_up(symbol)
        return meaning if meaning.unit is None or meaning.remark else _examined(symbol, meaning.unit)


def _examined(symbol: str, unit: Unit) -> Meaning:
    """Add how the unit counts turns, and a warning if its symbol is easily misread."""
    is_ours = symbol in _CORRECTIONS or symbol in _STANDARD_VOLUMES or _WATER_COLUMN.fullmatch(symbol)
    prefix, name = ("", symbol) if is_ours and symbol not in ("rpm", "rps") else _prefix_and_name(symbol)
    if name in _COUNTS_OF_TURNS:
        return Meaning(replace(unit, rotation=Rotation.TURNS))
    if name in _ANGLES:
        unit = replace(unit, rotation=Rotation.ANGLE)
    return Meaning(unit, *doubt_about_symbol(symbol, prefix, name) or ())


def _prefix_and_name(symbol: str) -> tuple[str, str]:
    """Pint may know several readings, as of min. This is the one that it takes."""
    taken = _registry().get_name(symbol)
    readings = ((prefix, name) for prefix, name, _ in _registry().parse_unit_name(symbol) if prefix + name == taken)
    # Once Pint has met a prefixed unit, it also lists it as a unit with no prefix.
    return min(readings, key=lambda reading: len(reading[1]), default=("", taken))


def _look_up(symbol: str) -> Meaning:
    for pattern, cause, advice in _REFUSED:
        if re.fullmatch(pattern, symbol):
            return Meaning(None, f"'{symbol}' {cause}", advice)
    if symbol in _STANDARD_VOLUMES:
        return Meaning(replace(_from_pint(symbol, _STANDARD_VOLUMES[symbol]), is_standard_volume=True))
    if column := _WATER_COLUMN.fullmatch(symbol):
        unit = _from_pint(symbol, f"1 * {column['length']} * g_0 * {_WATER_DENSITIES[column['temperature']]}")
        remark = f"'{symbol}' states no reference temperature; water of 1000 kg/m^3 (4 °C) is assumed"
        advice = f"write {symbol}_4C, {symbol}_60F or {symbol}_20C to say which is meant"
        return Meaning(unit) if column["temperature"] else Meaning(unit, remark, advice)
    if symbol not in _CORRECTIONS and (corrected := _with_prefix(symbol)):
        return Meaning(corrected)
    try:
        return Meaning(_from_pint(symbol, _CORRECTIONS.get(symbol, symbol)))
    except _NoSuchUnit as failure:
        advice = did_you_mean(symbol, f"{_COMMON} {_COMMON_FLOW}".split(), "units are case-sensitive, as in kPa")
        return Meaning(None, f"'{symbol}' {failure}", advice)


def _with_prefix(symbol: str) -> Unit | None:
    """A multiple of a corrected unit, such as krpm, is corrected too."""
    prefix, name, _ = next(iter(_registry().parse_unit_name(symbol)), ("", "", ""))
    if name not in _MISREAD_BY_PINT or (unit := _look_up(name).unit) is None:
        return None
    return replace(unit, text=symbol, factor=tidied(unit.factor * _from_pint(symbol, f"{prefix}meter").factor))


def counts_turns(symbol: str) -> bool:
    """Whether Pint takes this symbol for an angle of 2π."""
    return symbol.rstrip("s").endswith(_TURNS)


class _NoSuchUnit(Exception):
    pass


@cache
def _registry() -> Any:
    import pint

    return pint.UnitRegistry()


def _from_pint(symbol: str, definition: str) -> Unit:
    registry = _registry()
    if definition == symbol and not symbol.isidentifier():
        raise _NoSuchUnit("is not a known unit")
    try:
        if definition.isidentifier():
            step = registry.Quantity(1.0, registry.get_name(definition))
        else:
            step = 1.0 * registry.parse_expression(definition)
        one, zero, two = (registry.Quantity(n * step.magnitude, step.units).to_base_units() for n in (1, 0, 2))
    except Exception as failure:  # Pint raises many kinds, not all of them its own.
        raise _NoSuchUnit("is not a known unit") from failure
    if not math.isclose(two.magnitude - one.magnitude, one.magnitude - zero.magnitude, rel_tol=1e-9):
        raise _NoSuchUnit("is logarithmic: use a plain number, and write the conversion as an equation")
    if set(one.dimensionality) - set(_PINT_BASES):
        raise _NoSuchUnit("is not a unit of the SI's quantities")
    exponents = (Fraction(one.dimensionality[base]).limit_denominator(12) for base in _PINT_BASES)
    dimension = Dimension(tuple(exponents)) ** 1
    name = str(step.units)
    if zero.magnitude:
        degree = registry.Quantity(1.0, f"delta_{name}").to_base_units().magnitude
        return Unit(symbol, dimension, degree, zero.magnitude, Scale.CELSIUS)
    scale = Scale.DIFFERENCE if name.startswith("delta_") else Scale.RATIO
    return Unit(symbol, dimension, tidied(one.magnitude), 0.0, scale)


def tidied(factor: float) -> float:
    """Drop the rounding error of a chain of definitions: Pint gives 1 L as 0.0010000000000000002 m^3."""
    short = float(f"{factor:.12g}")
    return short if math.isclose(short, factor, rel_tol=1e-15) else float(factor)
