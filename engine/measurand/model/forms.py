"""The form of a command or a reply: fixed text with fields. One form both reads a line and writes one."""

from __future__ import annotations

import re
from collections.abc import Callable
from dataclasses import dataclass
from decimal import Decimal
from functools import lru_cache
from typing import NamedTuple

# Atomic, so that no number is ever split between two fields.
NUMBER = r"(?>[-+]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]{1,3})?)"

FIELD_PATTERNS = {
    "value": NUMBER,
    "unit": r"[^\s,]+",
    "state": r"[^,]+?",
    "number": NUMBER,
    "equal": NUMBER,
    "word": r"[^\s,0-9.+-][^\s,]*+",
    "field": r"[^,]*+",
    "any": r".*?",
    "changing": r".*",
}


class Field(NamedTuple):
    kind: str
    """A key of `FIELD_PATTERNS`."""
    sample: str = ""
    """What a simulated instrument puts here. A field of the kind `equal` must have this value."""


@dataclass(frozen=True, slots=True)
class Form:
    parts: tuple[str | Field, ...]

    def __str__(self) -> str:
        return self.fill(lambda field: field.sample if field.kind == "equal" else f"{{{field.kind}}}")

    @property
    def fields(self) -> tuple[Field, ...]:
        return tuple(part for part in self.parts if isinstance(part, Field))

    def has(self, kind: str) -> bool:
        return any(field.kind == kind for field in self.fields)

    def fill(self, text_of: Callable[[Field], str]) -> str:
        return "".join(part if isinstance(part, str) else text_of(part) for part in self.parts)

    def match(self, line: str, any_case: bool = False) -> dict[str, str] | None:
        """The text of each kind of field, if the whole line has this form."""
        found = _pattern(self.parts, any_case).fullmatch(line.strip())
        if found is None:
            return None
        texts = list(zip(self.fields, found.groups(), strict=True))
        if any(field.kind == "equal" and not shows(text, float(field.sample), 0.5) for field, text in texts):
            return None
        return {field.kind: text for field, text in texts}


@lru_cache(maxsize=4096)
def _pattern(parts: tuple[str | Field, ...], any_case: bool) -> re.Pattern[str]:
    pieces = (_fixed(part) if isinstance(part, str) else f"({FIELD_PATTERNS[part.kind]})" for part in parts)
    return re.compile("".join(pieces), re.IGNORECASE if any_case else 0)


def _fixed(text: str) -> str:
    """Instruments pad their columns: a blank stands for several, and a comma may have them on either side."""
    pieces = re.split(r"( *, *| +)", text)
    return "".join(
        (r"\s*+,\s*+" if "," in piece else r"\s++") if index % 2 else re.escape(piece)
        for index, piece in enumerate(pieces)
    )


def shows(text: str, number: float, digits: float) -> bool:
    """Whether a number in a reply is `number`, within so many units of its last digit."""
    last_digit = float(f"1e{Decimal(text).as_tuple().exponent}")
    # A bare zero, as in 0E+00, says nothing of the instrument's resolution.
    is_bare_zero = float(text) == 0 and "." not in text
    return abs(float(text) - number) <= (0.0 if is_bare_zero else digits * last_digit * (1 + 1e-9))


def numeral(number: float) -> str:
    """A number for a command: with no exponent, which not every instrument reads, and no noise from its unit."""
    return format(Decimal(f"{number + 0.0:.14g}"), "f")
