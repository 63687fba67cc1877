"""Units that stand in the rows: in a column of their own, or after each number."""

from __future__ import annotations

import math
import re
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import partial

import numpy as np
from numpy.typing import NDArray

from measurand.datafiles.column_units import UnitReader
from measurand.datafiles.headings import plain, unwrapped
from measurand.datafiles.numerals import split_suffix
from measurand.datafiles.sheet import Cell, Cells, Chunk, Flaw
from measurand.datafiles.unit_text import is_unmistakable, looks_like_unit, without_conditions
from measurand.diagnostics import MeasurandError, error
from measurand.model.table import Column, FaultKind, Heading
from measurand.model.unit import Unit

_UNIT_WORD = re.compile(
    r"(?i)(?<![^\W_])(units?|uom|(?:mess|maß)?einheit|unités?|unidad(?:es|e)?|unità|eenheid|enhe[td]|yksikkö"
    r"|jednost?ka|jednotka|単位)(?![^\W_])"
)
_SAMPLE = 200
_QUALIFIERS = {
    "direct": re.compile(r"(?i)(?<!AC\+)DC$"),
    "alternating": re.compile(r"(?i)(AC|rms)$"),
    "absolute": re.compile(r"(?i)^psia$"),
    "differential": re.compile(r"(?i)^psid$"),
}
"""Volts are volts, but a meter that goes from VDC to VAC measures something else."""


@dataclass(frozen=True)
class UnitSource:
    """Where the rows state a column's unit."""

    index: int
    """The column that holds the units; the numbers' own if they follow each number."""
    usual: str
    is_shared: bool = False
    """It stands apart from the numbers, so it may be meant for another column only."""
    is_beside: bool = False
    """It is named as a column of units, and comes right after the numbers."""


def unit_source(column: Heading, headings: Sequence[Heading], first: Chunk) -> UnitSource | None:
    cells = first.columns[column.index][:_SAMPLE]
    if not column.unit and (usual := _usual([split_suffix(cell)[1] for cell in cells if isinstance(cell, str)])):
        return UnitSource(column.index, usual)
    shared: list[UnitSource] = []
    for other in headings:
        is_next = other.index == column.index + 1
        is_named = bool(_UNIT_WORD.search(other.text))
        if other is column or not (is_named or is_next):
            continue
        texts = [_text(cell) for cell in first.columns[other.index][:_SAMPLE]]
        usual = _usual(texts)
        # A rare unit is known by its place. `Unit` may also name the device under test, but devices have numbers.
        if not usual and is_named and is_next and not column.unit and len(set(texts)) == 1 and texts[0].isalpha():
            usual = texts[0]
        owner = _UNIT_WORD.sub("", other.text).strip(" _-.:()[]").casefold()
        # Under any other name, `A`, `min` or `in` is more likely a grade, a point or a port than a unit.
        if not usual or (other.text and not is_named and not is_unmistakable(usual)):
            continue
        if is_named and owner == column.name.casefold():
            return UnitSource(other.index, usual)
        if column.unit and other.text and (owner or not is_named):
            continue  # The header has spoken, and this column is about something else, such as the meter's range.
        if is_next:
            is_shared = bool(column.unit or (other.text and not is_named))
            shared.insert(0, UnitSource(other.index, usual, is_shared, is_beside=is_named and not owner))
        elif not owner and not column.unit:
            shared.append(UnitSource(other.index, usual, is_shared=True))
    is_clear = len(shared) == 1 or (shared and shared[0].index == column.index + 1)
    return shared[0] if is_clear else None


def _text(cell: Cell) -> str:
    return unwrapped(plain(str(cell)))


def _usual(texts: Sequence[str]) -> str:
    """The commonest unit, if most of the texts that are there are units."""
    counts = Counter(filter(None, texts))
    units = Counter({text: count for text, count in counts.items() if text != "1" and looks_like_unit(text)})
    return units.most_common(1)[0][0] if units and 2 * units.total() >= counts.total() else ""


@dataclass(frozen=True)
class RowUnits:
    """Brings each row to the column's unit, as a meter that changes its range needs."""

    source: UnitSource
    unit: Unit
    parse: Callable[[str], Unit]

    def convert(self, values: NDArray[np.float64], index: int, columns: Sequence[Cells]) -> dict[int, Flaw]:
        """Changes the values in place. A row whose unit does not fit gets NaN and a flaw."""
        texts = [str(cell) for cell in columns[self.source.index]]
        if self.source.index == index:
            texts = [split_suffix(text)[1] for text in texts]
        flaws: dict[int, Flaw] = {}
        for text in set(texts):
            unit = self._fitting(_text(text))
            if unit and (unit.factor, unit.offset) == (self.unit.factor, self.unit.offset):
                continue
            rows = np.array([each == text for each in texts]) & ~np.isnan(values)
            if unit:
                values[rows] = (values[rows] * unit.factor + unit.offset - self.unit.offset) / self.unit.factor
                continue
            wanted = self.source.usual if _qualifier(_text(text)) else self.unit.text
            cause = f"is in '{text.strip()[:40]}' in this row" if text.strip() else "has no unit in this row"
            flaw = FaultKind.OTHER_UNIT, f"{cause}, and cannot be converted to {wanted}"
            flaws |= dict.fromkeys(np.flatnonzero(rows).tolist(), flaw)
            values[rows] = math.nan
        return flaws

    def _fitting(self, text: str) -> Unit | None:
        if _are_at_odds(text, self.source.usual):
            return None
        if text == self.unit.text:
            return self.unit
        try:
            unit = self.parse(text) if text else None
        except MeasurandError:
            return None
        kind = self.unit.dimension, self.unit.is_standard_volume
        return unit if unit and (unit.dimension, unit.is_standard_volume) == kind else None


def _qualifier(text: str) -> str:
    return next((name for name, pattern in _QUALIFIERS.items() if pattern.search(text)), "")


def _are_at_odds(one: str, other: str) -> bool:
    return len({_qualifier(one), _qualifier(other)} - {""}) > 1


def with_row_units(
    reader: UnitReader, heading: Heading, stated: str, may_be_bare: bool, source: UnitSource | None
) -> tuple[Column, RowUnits | None]:
    """The column, and the conversion of its rows if they state its unit."""
    is_given = bool(heading.unit or stated)
    if source is None or (source.is_shared and may_be_bare and not is_given):
        return reader.column(heading, stated, may_be_bare), None
    parse = partial(reader.in_row, heading=heading)
    try:
        usual = parse(source.usual)
    except MeasurandError:
        if source.is_shared and is_given:
            return reader.column(heading, stated, may_be_bare), None
        # A gauge pressure or a normal litre needs the user's word, as it does in a header.
        column = reader.column(replace(heading, unit=heading.unit or source.usual), stated, may_be_bare)
        return column, RowUnits(source, column.unit, lambda text: column.unit if text == source.usual else parse(text))
    column = reader.column(heading, stated if is_given else source.usual, may_be_bare)
    given = without_conditions(stated)[0] or heading.unit
    is_alike = (usual.dimension, usual.is_standard_volume) == (column.unit.dimension, column.unit.is_standard_volume)
    if source.is_shared and not is_alike:
        if source.is_beside:
            message = f"column '{heading.text}' is read in {given}, though the column beside it says {source.usual}"
            reader.findings.warn(message, heading.location)
        return column, None
    is_same = math.isclose(usual.factor, column.unit.factor) and usual.offset == column.unit.offset
    if not is_alike or _are_at_odds(given, source.usual) or (source.is_shared and not is_same):
        message = f"the rows give the unit {source.usual} for column #{heading.index + 1}, which contradicts {given}"
        raise error(message, heading.location, "choose another column, or mend the unit")
    if source.is_shared and not is_given:
        message = f"column '{heading.text}' is read in the units that column #{source.index + 1} gives"
        reader.findings.warn(message, heading.location)
    return column, RowUnits(source, column.unit, parse)
