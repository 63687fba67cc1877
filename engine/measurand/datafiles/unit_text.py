"""Units as loggers and people write them, turned into text that `measurand.units` reads."""

from __future__ import annotations

import re

_SPELLINGS = {
    "degC": "c degc celsius centigrade oc",
    "degF": "f degf fahrenheit",
    "K": "k degk kelvin kelvins",
    "V": "v volt volts vdc vac vrms",
    "mV": "millivolt millivolts mvolts mvdc",
    "A": "amp amps ampere amperes adc aac",
    "ohm": "ohm ohms",
    "kohm": "kohm kohms",
    "Hz": "hz hertz",
    "kHz": "khz",
    "N": "newton newtons",
    "Pa": "pa pascal pascals",
    "hPa": "hpa",
    "kPa": "kpa kpaa",
    "bar": "bar bars",
    "mbar": "mbar mbars millibar millibars",
    "psi": "psi psia psid",
    "Torr": "torr",
    "atm": "atm",
    "mmHg": "mmhg",
    "inHg": "inhg",
    "s": "sec secs second seconds sek",
    "ms": "msec",
    "min": "min mins minute minutes",
    "h": "hr hrs hour hours",
    "kg": "kg",
    "gram": "gram grams",
    "m": "meter meters metre metres",
    "cm": "cm",
    "mol": "mol",
    "L": "liter liters litre litres ltr",
    "deg": "deg degree degrees",
    "%": "percent pct",
    "ppm": "ppm",
    "rpm": "rpm",
    "slm": "slm slpm",
    "sccm": "sccm",
    "scfm": "scfm",
    "smL": "sml scc",
    "1": "unitless dimensionless count counts pulses ratio fraction",
}
_SYMBOLS = {spelling: symbol for symbol, spellings in _SPELLINGS.items() for spelling in spellings.split()}
_CAPITALS = {"MPA": "MPa", "Mpa": "MPa", "MM": "mm", "S": "s", "KG/S": "kg/s", "G/S": "g/s", "G/MIN": "g/min"}
_MILLI_OR_MEGA = re.compile(r"\b(M[LVAW]|Ml|mpa)\b")
_DEGREES = re.compile(
    r"(?i)(?:\bdeg(?:rees?)?\.?|\bgrad|Â?[°º˚ﾟ゜\ufffd]|^[*'])[ _]?(c|f|k)(?:elsius|ahrenheit|elvin)?\b"
)
_OF_THE_READING = re.compile(
    r"(?i)(%|ppm) ?(?:(?:of )?(?:r(?:ea)?d(?:in)?g|rd|value|rel\w*)|v\.? ?m\.?w?|de la lectur[ae])\b\.?"
    r"|\brel\w*\.? ?(%|ppm)"
)
_WORD = re.compile(r"[^\W\d_]+(?!\w)")
_COMMON = re.compile(
    r"[kMGhcmµμun]?(?:Pa|bar|g|m|s|K|V|A|L|l|N|W|J|Hz|mol|ohm|Ω|Torr|rad)[23²³]?|[℃℉%‰°1]|°R"
    r"|(?i:deg[CFR]|psi[adg]?|m?bar[ag]|[km]?pag|(?:in|mm|cm)_?(?:Hg|H2O)\w*|atm|lb[mf]?|ft[23²³]?|in|min|h"
    r"|s?ccm|slm|s?lpm|[sa]?cf[mh]|sml|N(?:m[3³]|m?l)|Sm[3³]|(?:m?l|m[3³])[ns]|gram|ppm|ppb|rpm|deg|%?RH|cc|gpm)"
)
_ALSO_WORDS = re.compile(r"(?i)min|in|atm|deg|rh|counts?|pulses|ratio|fraction|second|meter|\d+")
_ACCELERATION = re.compile(r"(?i)acc|vib|shock|beschl")
_MASS = re.compile(r"(?i)mass|weigh|balance|scale|gewicht|waage")
_ELECTRIC = re.compile(r"(?i)capacit|charge")


def standard_spelling(text: str, column: str = "") -> str:
    """`column` is the column's name, which tells a g of acceleration from a gram."""
    text = re.sub(r"^(±|\+/-) ?(?=.)", "", " ".join(text.split()))
    text = _OF_THE_READING.sub(lambda match: match[1] or match[2], text)
    if text in ("-", "–", "—"):
        return "1"
    if text in ("g", "G", "g's") and _ACCELERATION.search(column):
        return "g_0"
    if text == "G" and _MASS.search(column):
        return "g"
    if text in ("C", "F") and _ELECTRIC.search(column):
        return text
    text = _DEGREES.sub(lambda match: f" deg{match[1]}", _CAPITALS.get(text, text)).strip()
    text = re.sub(r"(?i)(?<=\w)( abs(olute)?\.?| ?\((a|abs)\))$", "", text).replace(" per ", "/")
    text = re.sub(r"(?i)^([kmµμun]?[VA]|volts?|amps?)[ _]?(?:[AD]C|AC\+DC|rms)$", r"\1", text)
    text = re.sub(r"(?i)\bsl/min\b", "slm", text)
    # Taken as a product, "k Pa" would be kelvin pascals.
    text = re.sub(r"\b([kKhmM]) (?=(?i:pa|bar|v|hz|ohms?)\b)", r"\1", text)
    return _WORD.sub(_symbol, text)


def _symbol(match: re.Match[str]) -> str:
    follows_a_symbol = match.start() > 0 and re.match(r"\w", match.string[match.start() - 1])
    return match[0] if follows_a_symbol or match[0] == "pA" else _SYMBOLS.get(match[0].lower(), match[0])


def doubt_about(text: str, column: str, from_labview: bool) -> str:
    """Why a unit that would parse cannot be taken at its word; empty if it can."""
    if match := _MILLI_OR_MEGA.search(text):
        return f"'{match[0]}' could be milli or mega"
    is_doubtful_g = text == "G" or (from_labview and text == "g")
    if is_doubtful_g and not _ACCELERATION.search(column) and not _MASS.search(column):
        return f"'{text}' could be grams (write gram) or an acceleration (write g_0)"
    return ""


def without_conditions(text: str) -> tuple[str, str]:
    """Splits 'slm at 0 degC, 101.325 kPa'."""
    unit, *conditions = re.split(r"@|\sat\s", text, maxsplit=1)
    return unit.strip(), "".join(conditions).strip()


def looks_like_unit(text: str) -> bool:
    """A quick judgement for laying out a header, which does without Pint."""
    if len(text) > 80 or text.upper() == "N/A":
        return False
    spelled = standard_spelling(without_conditions(text)[0])
    symbols = [symbol for symbol in re.split(r"\^-?[\d.]+|⁻[¹²³]|-\d|[\s*/·()]", spelled) if symbol]
    return bool(symbols) and all(_COMMON.fullmatch(symbol) for symbol in symbols)


def units_in(text: str) -> list[str]:
    """Whatever in a title or a header could be a unit."""
    text = _DEGREES.sub(lambda match: f" deg{match[1].upper()} ", text[:1000])
    bracketed = [part.strip() for part in re.findall(r"[\[(]([^\[\]()]+)[\])]", text)]
    words = re.findall(r"[^\s,;:=_()\[\]]+", text)
    labelled = re.findall(r"(?i)\bunits?\W+(?:ch\d:)?(\S+)", text)
    found = [*filter(looks_like_unit, bracketed + labelled), *filter(is_unmistakable, words)]
    return [unit for unit in dict.fromkeys(found) if unit not in ("1", "-")]


def closing_unit(name: str) -> str:
    """The last part of a name such as `T_F`, `Mass g` or `PressureBar`, if it could be a unit."""
    match = re.search(r"(?:[ _.-]|(?<=[a-z]{3})(?=[A-Z]))([A-Za-z][a-z]*)$", name)
    return match[1] if match and match[1] not in ("in", "atm") and looks_like_unit(match[1]) else ""


def is_unmistakable(text: str) -> bool:
    """Whether this is a unit even with no brackets around it, as the kPa of 'Pressure kPa' is."""
    is_word = _ALSO_WORDS.fullmatch(text) or (len(text) < 2 and text not in "%℃℉")
    return not is_word and looks_like_unit(text)
