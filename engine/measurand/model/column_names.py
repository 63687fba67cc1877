"""What the names of a certificate's columns say of them, in English, German, French and Spanish."""

from __future__ import annotations

import re
from collections.abc import Iterable

# In order, since "error of indication" is an error, and "uncertainty of the error" an uncertainty.
_ROLES = {
    "k": r"coverage factor|erweiterungsfaktor|facteur d.élarg|factor de cobertura|^k( factor)?$",
    "u": r"standard uncertainty|standard(mess)?unsicherheit|incertitude type|incertidumbre (típica|estándar)",
    "U": r"uncertainty|unsicherheit|incertitude|incertidumbre",
    "": r"factor|faktor|limit|toleran|permissible|\bmpe\b|standard ?(deviation|abweichung)|repeatab|hysteres|zero"
    r"|eccentric|resolution|grenz|wiederhol|umkehr|ambient|room|umgebung|écart type|maxim|máxim",
    "error": r"\berror|deviation|abweichung|erreur",
    "correction": r"\bcorrection|korrektion|korrektur|corrección",
    "indication": r"indica[tc]|display|\breading|anzeige|angezeigt|\b(ind|dut|uut|mut)\b|measured value|messwert",
    "reference": r"\bref(erence)?\b|referenz|bezugs|\bstandard\b|\bnormal\b|\btrue\b|applied|calibration pressure"
    r"|kalibrierdruck|référence|referencia",
}
_OF_THE_STANDARD = r"r[eé]f[eé]ren|\bstandard\b|\bnormal|étalon|patrón"
_OF_THE_SPAN = re.compile(
    r"full.?scale|\bspan\b|of (the )?range|\bf\.?s\b|endwert|spanne|\bv\. ?e\b|pleine échelle|fondo de escala",
    re.IGNORECASE,
)
_STATED_K = re.compile(r"\bk ?= ?([0-9]+(?:[.,][0-9]+)?)")


def says(names: Iterable[str], pattern: str) -> bool:
    return any(re.search(pattern, re.sub(r"[_.-]", " ", name[:200].casefold())) for name in names)


def role_by_name(names: Iterable[str]) -> str:
    """A column of a certificate's points, such as `indication`, or empty if no name says which."""
    for name in names:
        role = next((role for role, pattern in _ROLES.items() if says([name], pattern)), None)
        if role == "indication" and says([name], _OF_THE_STANDARD):
            return "reference"  # The reading of the standard.
        if role is not None:
            return role
    return ""


def names_the_span(name: str) -> bool:
    """Whether a figure in per cent is a part of an instrument's span, and not of its reading."""
    return bool(_OF_THE_SPAN.search(name))


def stated_k(text: str) -> float | None:
    """The coverage factor in a text such as `U (k = 2)`."""
    match = _STATED_K.search(text)
    return float(match[1].replace(",", ".")) if match else None
