"""What a dossier is made of, in either format. Every string is plain text."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

from measurand.model.notation import Math
from measurand.report.drawing import Drawing

_RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


class Span(NamedTuple):
    text: str
    link: str = ""
    """The anchor that it leads to."""
    style: Literal["", "label", "alert", "code"] = ""


Text = Sequence[str | Span]
"""A string will do too."""


def spans(text: Text) -> list[Span]:
    parts = [text] if isinstance(text, str) else text
    return [Span(part) if isinstance(part, str) else part for part in parts if part]


def joined(texts: Iterable[Text], separator: str = ", ", most: int = 12) -> list[Span]:
    """Empty ones are left out, and a long list is cut short."""
    kept = [parts for parts in map(spans, texts) if parts]
    rest = [Span(f" and {len(kept) - most} more")] if len(kept) > most else []
    return [part for parts in kept[:most] for part in (Span(separator), *parts)][1:] + rest


def in_print(text: str) -> str:
    """Units as a printer sets them: g/cm³, °C."""
    text = re.sub(r"(?:\^|\*\*)(-?\d+)(?![\d.])", lambda power: power[1].translate(_RAISED), text)
    return re.sub(r"\b(?:delta_)?deg([CF])\b", r"°\1", text).replace("*", "·")


@dataclass(frozen=True)
class Paragraph:
    text: Text
    style: Literal["", "note", "alert"] = ""


@dataclass(frozen=True)
class Statement:
    """A result, with its main figures: each a name, a figure to catch the eye, and a smaller one."""

    about: str
    text: str
    figures: Sequence[tuple[str, Span, str]]
    coverage: Text


@dataclass(frozen=True)
class Formulas:
    """Each is in pieces, between which a line may break, and may be followed by its value."""

    items: Sequence[tuple[Sequence[Math], str]]
    style: Literal["display", "list"]


class Cell(NamedTuple):
    text: Text = ""
    note: Text = ""
    bar: float | None = None
    """A fraction, drawn beneath the text."""


class Column(NamedTuple):
    heading: str
    align: Literal["<", ">"]
    width: float
    """On paper, relative to the others."""


class Row(NamedTuple):
    cells: Sequence[str | Cell]
    anchor: str = ""
    style: Literal["", "part", "total"] = ""
    note: Text = ""
    """Runs beneath the whole row."""


@dataclass(frozen=True)
class Table:
    columns: Sequence[Column]
    rows: Sequence[Row]


@dataclass(frozen=True)
class Figure:
    wide: Drawing
    narrow: Drawing
    """The same for a phone."""
    caption: str


@dataclass(frozen=True)
class Fold:
    """Detail that a screen shows on request, and paper always."""

    summary: str
    blocks: Sequence[Block]


@dataclass(frozen=True)
class Section:
    anchor: str
    label: str
    title: str
    blocks: Sequence[Block]
    about: str = ""


Block = Paragraph | Statement | Formulas | Table | Figure | Fold | Section


@dataclass(frozen=True)
class Document:
    title: str
    conditions: str
    identity: str
    """The model's hash, the engine's version and the seed."""
    sections: Sequence[Section]
    alert: str = ""
