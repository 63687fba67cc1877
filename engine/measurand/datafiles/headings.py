"""A header's cell to a name and a unit."""

from __future__ import annotations

import re
import unicodedata

from measurand.datafiles.durations import is_pattern
from measurand.datafiles.unit_text import is_unmistakable, looks_like_unit
from measurand.diagnostics import Location
from measurand.model.table import Heading

_LONGEST = 300
_SQUARE = re.compile(r"(.*)\[([^\[\]]*)\]")
_ROUND = re.compile(r"(.*?)\(((?:[^()]|\([^()]*\))*)\)")
_WITHIN = re.compile(r"([^\[(]+)[\[(]([^\[\]()]+)[\])],? ([^\[(]+)")
_QUALIFIER = re.compile(r"(?i)\b(g|gauge|rel\w*|ü|per|at|std|norm\w*)\b|[/*×^@]|x ?\d|e-?\d|10")
_LOOKALIKES = str.maketrans("（）［］／", "()[]/", "\ufeff\u200b\u200e\u200f")


def plain(text: str) -> str:
    """One form for text that looks the same."""
    return " ".join(unicodedata.normalize("NFC", text.translate(_LOOKALIKES)).split())


def split_bracket(text: str) -> tuple[str, str]:
    """What stands before a closing bracket of either kind, and what stands in it."""
    match = len(text) <= _LONGEST and (_SQUARE.fullmatch(text) or _ROUND.fullmatch(text))
    return (match[1].rstrip(" /_,"), match[2].strip()) if match else (text, "")


def split_unit(text: str) -> tuple[str, str]:
    """Reads `P [kPa]`, `P (kPa)`, `P / kPa`, `P/kPa`, `P in kPa`, `P, kPa` and `P kPa`."""
    if len(text) > _LONGEST:
        return text, ""
    name, unit = split_bracket(text)
    if name and text.endswith("]"):
        return name, unit
    before, solidus, after = text.partition(" / ")
    if solidus and (not unit or looks_like_unit(after)):
        return before, unwrapped(after)
    if name and ":" in unit and not is_pattern(unit) and looks_like_unit(split_unit(name)[1]):
        return split_unit(name)  # A HOBO logger writes "Temp, °F (LGR S/N: 1234)".
    # In "P kPa (g)" the bracket says gauge, not grams.
    if name and unit and not (unit in ("a", "g") and is_unmistakable(name.rpartition(" ")[2])):
        return name, unit
    for gap in re.finditer(r",? in |, ?| |/", text):
        name, unit = text[: gap.start()], text[gap.end() :]
        # A lone letter after a bare solidus is more often a ratio, as in m/V.
        is_lone_unit = unit in ("K", "s") if gap[0] == "/" else gap[0] != " " and unit not in ("1", "min")
        is_whole_name = gap[0] != "/" or " " not in name or not looks_like_unit(name.rpartition(" ")[2])
        if name and is_whole_name and (is_unmistakable(unit) or (is_lone_unit and looks_like_unit(unit))):
            return name, unit
    return _split_within(text)


def _split_within(text: str) -> tuple[str, str]:
    """Reads `P [kPa] inlet`, unless what follows the unit could change its meaning."""
    match = _WITHIN.fullmatch(text)
    if (
        match
        and (is_unmistakable(match[2]) or "[" in text)
        and looks_like_unit(match[2])
        and not _QUALIFIER.search(match[3])
    ):
        return f"{match[1].strip()} {match[3]}", match[2]
    return text, ""


def unwrapped(unit: str) -> str:
    """A cell of a row of units, less its brackets."""
    before, inside = split_bracket(unit)
    return unit if before else inside


def called(column: Heading) -> str:
    """How a message names a column."""
    return column.text or f"#{column.index + 1}"


def heading(index: int, text: str, location: Location, label: str = "") -> Heading:
    """`label` is the unit that the file gives apart from the name."""
    written, label = text.strip(), unwrapped(plain(label))
    name, unit = split_unit(plain(written))
    if label == "-" and looks_like_unit(unit):
        label = ""
    if label and not looks_like_unit(unit):
        return Heading(index, written, plain(written), label, location, (name,))
    # The words on either side of a unit may be quoted with it.
    quoted = split_bracket(plain(written))[0]
    aliases = (quoted,) if quoted != name and quoted.endswith(unit) != (quoted == plain(written)) else ()
    return Heading(index, written, name, label or unit, location, aliases)
