"""What an importer makes of a file, and what came of writing it."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from measurand.model.budget import Budget

_RESERVED = ("and", "or", "not", "pi", "description", "null")
_LONGEST_NAME = 32


class Figure(NamedTuple):
    """A number as a sheet shows it."""

    value: float
    rounding: float = 0.0
    """Half of its last digit."""
    unit: str = ""
    """As written."""


@dataclass
class Remarks:
    lost: list[str] = field(default_factory=list)
    """What was not carried over, and so may be missing from the result."""
    left: list[str] = field(default_factory=list)
    """What was not carried over, and has no part in the result."""
    doubts: list[str] = field(default_factory=list)
    """What was assumed, and what looks wrong in the original."""


@dataclass(frozen=True)
class Translation:
    origin: str
    """Such as "the Suncal project 'gauge.yaml'"."""
    sections: dict[str, Any]
    """Of the standard file: texts, and lists and mappings of them."""
    comments: Mapping[str, str]
    """What stands over each section."""
    remarks: Remarks
    totals: Mapping[str, Figure] = field(default_factory=dict)
    """The original's own `u`, `U` and `dof`. The first two are in the result's unit."""


class Total(NamedTuple):
    name: str
    stated: float
    recomputed: float
    agrees: bool


@dataclass(frozen=True)
class Imported:
    path: str
    translation: Translation
    results: tuple[Budget, ...]
    totals: tuple[Total, ...]

    @property
    def is_faithful(self) -> bool:
        return not self.translation.remarks.lost and all(total.agrees for total in self.totals)


def written(number: float) -> str:
    """A number as text, with all the digits that a conversion has not spoilt."""
    return f"{number + 0.0:.15g}"


def with_unit(number: float, unit: str) -> str:
    return written(number) if unit in ("", "1") else f"{written(number)} {unit}"


def name_from(text: str, taken: Collection[str], otherwise: str) -> str:
    """A name that an equation can use, and that is not yet taken."""
    words = re.findall(r"[^\W_]+", unicodedata.normalize("NFKC", text))
    while len("_".join(words)) > _LONGEST_NAME and len(words) > 1:
        words.pop()
    name = "_".join(words)[:_LONGEST_NAME] or otherwise
    if not name[0].isalpha() or name in _RESERVED:
        name = f"x_{name}"
    stem = name if name.isidentifier() else otherwise
    return next(each for n in range(1, len(taken) + 2) if (each := stem + f"_{n}" * (n > 1)) not in taken)
