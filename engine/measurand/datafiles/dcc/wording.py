"""What the types and names on a certificate mean. PTB's `refType` counts first, then English and German names."""

from __future__ import annotations

import re
from collections.abc import Iterable

from measurand.model.digital_certificate import State

_TYPES = {
    "referencevalue": "reference",
    "measuredvalue": "indication",
    "indicationvalue": "indication",
    "indicatedvalue": "indication",
    "measurementerror": "error",
    "relativemeasurementerror": "error",
    "errorofindication": "error",
    "correction": "correction",
}
# In order, since "error of indication" is an error, and "uncertainty of the error" an uncertainty.
_NAMES = {
    "k": r"coverage factor|erweiterungsfaktor|^k$",
    "u": r"standard uncertainty|standard(mess)?unsicherheit",
    "U": r"uncertainty|unsicherheit",
    "": r"factor|faktor|limit|toleran|permissible|\bmpe\b|standard ?(deviation|abweichung)|repeatab|hysteres|zero"
    r"|eccentric|resolution|grenz|wiederhol|umkehr|ambient|room|umgebung",
    "error": r"\berror|deviation|abweichung",
    "correction": r"\bcorrection|korrektion|korrektur",
    "indication": r"indicat|display|\breading|anzeige|angezeigt|\b(ind|dut|uut|mut)\b|measured value|messwert",
    "reference": r"\bref(erence)?\b|referenz|bezugs|\bstandard\b|\bnormal\b|\btrue\b|applied|calibration pressure"
    r"|kalibrierdruck",
}
_STATES: dict[State, str] = {
    "as found": r"as ?found|as ?received|(before|pre) ?(the )?(adjust|repair)|vor (der )?(justage|justierung|abgleich)",
    "as left": r"as ?left|(after|post) ?(the )?(adjust|repair)|nach (der )?(justage|justierung|abgleich)",
}


def _says(names: Iterable[str], pattern: str) -> bool:
    return any(re.search(pattern, re.sub(r"[_.-]", " ", name[:200].casefold())) for name in names)


def role_by_type(types: Iterable[str]) -> str:
    return next(filter(None, (_TYPES.get(each.rpartition("_")[2].casefold()) for each in types)), "")


def role_by_name(names: Iterable[str]) -> str:
    for name in names:
        role = next((role for role, pattern in _NAMES.items() if _says([name], pattern)), None)
        if role == "indication" and _says([name], r"referen|\bstandard\b|\bnormal"):
            return "reference"  # The reading of the standard.
        if role is not None:
            return role
    return ""


def state_of(names: Iterable[str]) -> State:
    """Empty for "as found and as left", which is said of an instrument that was not adjusted."""
    names = list(names)
    found = [state for state, pattern in _STATES.items() if _says(names, pattern)]
    return found[0] if len(found) == 1 else ""


def names_a_point(names: Iterable[str]) -> bool:
    return _says(names, r"point|punkt|\bstep|\brow")


def names_a_channel(names: Iterable[str]) -> bool:
    return _says(names, r"(channel|kanal|sensor|probe|fühler|input|range|bereich) ?(\d|[a-z]\b)")


def names_a_serial_number(names: Iterable[str]) -> bool:
    return _says(names, r"serial|serien|\bs/n\b")


def names_a_due_date(names: Iterable[str]) -> bool:
    return _says(names, r"re ?[ck]alibr|next calibration|nächste kalibrierung|\bdue\b")
