"""Unit symbols that parse, but that their author may mean in another way than Pint does."""

from __future__ import annotations

import re
from dataclasses import replace

from measurand.diagnostics import Diagnostic, Findings

_TWO_MEANINGS = (
    ("bbls?|barrels?", "31.5 US gallons (119.24 L), not the oil barrel of 42", "oil_bbl, UK_bbl or US_liquid_barrel"),
    ("k?gal(lon)?s?", "US gallons (3.785 L), not imperial ones (4.546 L)", "US_gal or UK_gal"),
    ("gpm", "US gallons (3.785 L) a minute, not imperial ones (4.546 L)", "US_gal/min or UK_gal/min"),
    ("qts?|quarts?", "the US liquid quart (0.946 L)", "US_liquid_quart or UK_quart"),
    ("pts?|pints?", "the US liquid pint (0.473 L)", "US_pint or UK_pint"),
    ("floz|fluid_ounces?", "the US fluid ounce (29.57 mL)", "US_fluid_ounce or UK_fluid_ounce"),
    ("(kilo)?tons?", "short tons (907.18 kg), not metric or long ones", "tonne, short_ton or long_ton"),
    ("ton_force|force_ton", "the weight of a short ton", "tf, short_ton_force or long_ton_force"),
    ("cwt|hundredweights?", "100 lb, not 112 lb", "US_cwt or UK_cwt"),
    ("ozs?|ounces?", "28.35 g, not the troy or the fluid ounce", "avdp_ounce, troy_ounce or US_fluid_ounce"),
    ("grs?", "the grain (64.8 mg), not the gram", "g or grain"),
    ("[mkMG]?cal|(kilo)?calories?", "thermochemical calories (4.184 J, not 4.1868 J)", "cal_th or cal_it"),
    ("MBtu|MBTU", "a million Btu, though the trade's M is a thousand", "kBtu_it or megaBtu_it"),
    ("k?(Btu|BTU)s?", "Btu of 1055.056 J, not the thermochemical 1054.350 J", "Btu_it or Btu_th"),
    ("hp|horsepower", "745.7 W, not the metric 735.5 W", "hydraulic_horsepower or metric_horsepower"),
    ("months?", "a twelfth of 365.25 days", "mean_month, or the time in days"),
    ("(turn|revolution|cycle|circle)s?", "an angle of 2π, not a count", "360 deg, rev/min, or a count with no unit"),
    ("grads?", "the gon, of which 400 make a turn", "gon, deg or degC"),
    ("G", "the gauss", "g for grams, g_0 for an acceleration, or gauss"),
    ("R", "the molar gas constant", "degR, ohm or molar_gas_constant"),
    ("m?Pas", "a plural of a pressure, not a viscosity", "Pa*s, mPa*s or Pa"),
    ("ccs", "a plural of cm^3, not a flow", "cm^3/s or cm^3"),
    ("nl", "the nanolitre, not the normal litre", "nL, or slm with standard_conditions"),
    ("mb", "the millibarn, an area", "mbar or millibarn"),
    ("mcm", "the micrometre", "um, or the volume in m^3"),
    ("M(m|l|L|bar|A|V|s)", "mega, not milli", "a small m for milli, or the name in full, as in megaliter"),
)
_DOUBT = re.compile(r"'[^']+' is read (as|with) ")
_WRONG_DIMENSION = re.compile(r"\b(is|are|be) in \S")
_MOST_NOTES = 3
_USUAL_WITH_PREFIX = """
    meter second ampere candela gram mole kelvin radian steradian hertz newton pascal joule watt coulomb volt ohm
    siemens farad weber tesla henry lumen lux becquerel gray sievert katal liter bar torr poise stokes watt_hour
    ampere_hour volt_ampere electron_volt molar meter_Hg meter_Hg_0C meter_Hg_32F meter_Hg_60F dalton strain
    standard_liter_per_minute"""
_USUAL_ALONE = """
    minute hour day inch foot yard mile pound metric_ton degree arcminute arcsecond percent permille micron angstrom
    standard_atmosphere cubic_centimeter pound_force_per_square_inch kip_per_square_inch force_pound force_kilogram
    force_gram force_ounce dyne mile_per_hour kilometer_per_hour meter_per_second foot_per_second galileo troy_ounce
    degree_Celsius degree_Fahrenheit degree_Rankine inch_Hg standard_gravity"""
_USUAL_SYMBOLS = ("yr", "gon", "kpsi", "mpsi", "µin", "klb", "klbf", "mdeg", "mas", "daN", "fF", "fA", "kn")
_USUAL_PREFIXES = ("", "tera", "giga", "mega", "kilo", "hecto", "deci", "centi", "milli", "micro", "nano", "pico")


def doubt_about_symbol(symbol: str, prefix: str, name: str) -> tuple[str, str] | None:
    """A warning and its advice. Pint reads the symbol as this prefix, which may be empty, on the unit of this name."""
    for pattern, reading, spellings in _TWO_MEANINGS:
        if re.fullmatch(pattern, symbol):
            return f"'{symbol}' is read as {reading}", f"say which is meant: write {spellings}"
    if _is_spelled_out(symbol, name) or _is_usual(symbol, prefix, name):
        return None
    # Any prefix goes with any of a thousand units and constants, so most slips are some unit: pa is a picoyear.
    return f"'{symbol}' is read as {prefix}{name}", f"check its letters and their case, or write {prefix}{name}"


def doubt_about_text(text: str) -> tuple[str, str] | None:
    """The same for symbols that are doubtful only where they stand: C is usual in C/mol, and suspect in ppm/C."""
    if degree := re.search(r"(?:^(?=.$)|/\s*|/\s*\([^()]*[*·\s])([CF])\b", text):
        name = {"C": "coulomb", "F": "farad"}[degree[1]]
        return f"'{degree[1]}' is read as the {name}, not as a degree", f"write deg{degree[1]} or {name}"
    if re.search(r"\bnm(\^?3|³)", text):
        return "'nm3' is read as cubic nanometres", "write nanometer^3, or slm with standard_conditions"
    if text == "Mg":
        return "'Mg' is read as the tonne, not as the milligram", "write mg or tonne"
    if re.fullmatch(r"ms(\^?-[12]|⁻[¹²])", text):
        return f"'{text}' is read with ms as the millisecond", "write m/s or m/s^2, or 1/ms"
    if apart := re.fullmatch(r"m (g|m|K|V|A|L|l|Pa|bar)", text):
        return f"'{text}' is read as metres times {apart[1]}", f"write m{apart[1]} or m*{apart[1]}"
    if below := re.fullmatch(r"([^/()]+)/(mol|kmol|kg|g|m|lb)\s*[*·⋅]\s*(K|s|deg[CFR])", text):
        above, divisor, factor = below.groups()
        advice = f"write {above}/({divisor}*{factor}) or {above}*{factor}/{divisor}"
        return f"'{text}' has {factor} above the line", advice
    return None


def with_doubts_noted(findings: Findings) -> list[Diagnostic]:
    """The errors. A misread unit shows only later, as a wrong dimension, so the first such error points to it."""
    doubts = [
        (each.message, each.location) for each in findings.warnings if each.location and _DOUBT.match(each.message)
    ]
    errors = list(findings.errors)
    for number, found in enumerate(errors):
        if _WRONG_DIMENSION.search(found.message):
            errors[number] = replace(found, related=(*found.related, *doubts[:_MOST_NOTES]))
            break
    return errors


def _is_spelled_out(symbol: str, name: str) -> bool:
    return name in symbol or "_" in symbol or len(symbol) > 5


def _is_usual(symbol: str, prefix: str, name: str) -> bool:
    if name in _USUAL_WITH_PREFIX.split():
        return prefix in _USUAL_PREFIXES or symbol in _USUAL_SYMBOLS
    return (not prefix and name in _USUAL_ALONE.split()) or symbol in _USUAL_SYMBOLS
