"""What every format is turned into: headings, and chunks of cells that are not yet numbers."""

from __future__ import annotations

import re
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from measurand.datafiles.unit_text import looks_like_unit
from measurand.diagnostics import Diagnostic, Location, error, listed, one_of, warning
from measurand.model.table import FaultKind, Heading

Mark = Literal[".", ","]
Cell = str | float
"""Text, or a number that the file stores as one."""
Cells = Sequence[Cell] | NDArray[np.float64]
Flaw = tuple[FaultKind, str]

UNCALCULATED = "=(never calculated)"
"""Stands for a workbook's formula that has no value."""
NO_TABLE = "no data table was found: it needs a row of column names with rows of numbers below it"
MOST_COLUMNS = 2000
SAMPLE_ROWS = 1000
"""The header is looked for among this many rows."""
_LITERAL = re.compile(r'"[^"]*"|\\.')
"""What a cell's format prints as it stands."""


class Percentage(float):
    """A fraction that a workbook shows in per cent."""

    def __str__(self) -> str:
        return f"{self * 100:.15g}%"


class Labelled(float):
    """A number that a workbook shows with a unit after it, which is only a part of the cell's format."""

    unit: str

    def __str__(self) -> str:
        return repr(float(self)).removesuffix(".0")


def with_label(value: float, label: str) -> float:
    """`label` is what a cell shows after its number."""
    if not label or not looks_like_unit(label.strip()):
        return value
    labelled = Labelled(value)
    labelled.unit = label.strip()
    return labelled


def shown_number(value: float, number_format: str) -> float:
    """What Excel shows as 45% is stored as 0.45, which would be wrong under a header in %."""
    if "%" in number_format and "%" in _LITERAL.sub("", number_format):
        return Percentage(value)
    label = _label_in(number_format)
    return with_label(value, label) if label and abs(value) < 1e300 else value


@lru_cache(256)
def _label_in(number_format: str) -> str:
    match = re.search(rf"(?<=[0#?l])((?:{_LITERAL.pattern}| )+)$", number_format.partition(";")[0][:100])
    return re.sub(r'["\\]', "", match[1]) if match else ""


@dataclass(frozen=True)
class Options:
    """What the user may say about a file. All of it is otherwise found from the content."""

    sheet: str | None = None
    """A workbook's sheet, or a TDMS file's group."""
    header_row: int | None = None
    """The line or row that names the columns, from 1; 0 if none does."""
    decimal: Mark | None = None
    last_row: int | None = None
    """The line or row with which the table ends."""
    encoding: str | None = None
    date_order: str | None = None
    """One of dmy, mdy and ymd."""


@dataclass(frozen=True)
class Chunk:
    lines: Sequence[int]
    columns: Sequence[Cells]
    locate: Callable[[int, int], Location]
    """The place of a cell, from its row in the chunk and its column."""
    done: int
    """How much of the sheet's `size` has been read."""
    flaws: Mapping[int, Flaw] = field(default_factory=dict)
    """Rows whose cells cannot be trusted to be in their columns."""
    warnings: Sequence[Diagnostic] = ()


@dataclass(frozen=True)
class OtherTable:
    line: int
    """Of its header."""
    last_line: int
    names: Sequence[str]
    """In small letters."""

    @property
    def options(self) -> str:
        return f"--header-row {self.line} and --last-row {self.last_line}"


@dataclass(frozen=True)
class Surroundings:
    """What stands around the header, and may bear on its columns."""

    over: Mapping[int, str] = field(default_factory=dict)
    """By column, the cells of the header's other lines and columns that may speak for it."""
    notes: Sequence[tuple[int, str]] = ()
    """Titles and settings, by line."""
    earlier: Sequence[OtherTable] = ()
    is_headerless: bool = False


@dataclass(frozen=True)
class Sheet:
    format: str
    headings: Sequence[Heading]
    chunks: Callable[[], Iterator[Chunk]]
    """Reads the rows, from the first, each time it is called."""
    size: int | None
    decimal: Mark | None = None
    """The mark that the format declares."""
    point_is_usual: bool = False
    """Whether 101.325 has a decimal point unless another number says otherwise."""
    all_text: bool = True
    sentinels: tuple[float, ...] = ()
    """Numbers that the logger writes in place of a reading."""
    sampling: Mapping[int, tuple[object, ...]] = field(default_factory=dict)
    """Start and step by column, where each channel has a time base of its own."""
    is_surely_table: bool = True
    """If not, nothing of the file is quoted until a wanted column has been found in it."""
    warnings: Sequence[Diagnostic] = ()
    around: Surroundings = field(default_factory=Surroundings)
    aligned: Callable[[Collection[int]], Sheet] | None = None
    """Gives the sheet in which these columns' rows are of the same moments, where channels start apart."""
    is_encoding_assumed: bool = False


def pick_sheet(path: str, names: Sequence[str], asked: str | None, kind: str = "sheet") -> tuple[str, list[Diagnostic]]:
    """The one that is asked for, or else the first, with a warning if there are others."""
    place = Location(path, 1, 1)
    if asked is not None:
        found = [n for n in names if n == asked] or [n for n in names if n.casefold() == asked.casefold()]
        if len(found) != 1:
            raise error(f"there is no {kind} '{asked}'", place, one_of(asked, names))
        return found[0], []
    if not names:
        raise error(NO_TABLE, place)
    message = f"{kind} '{names[0]}' is read, and not {listed(repr(name) for name in names[1:])}"
    return names[0], [warning(message, place, f"choose the {kind} with --sheet")] if names[1:] else []
