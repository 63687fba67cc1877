"""The columns and rows of a lab's data file, as the other stages receive them."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from enum import Enum
from typing import TYPE_CHECKING, NamedTuple

from measurand.diagnostics import Location
from measurand.model.unit import Unit

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray


@dataclass(frozen=True, slots=True)
class StandardConditions:
    """The state at which a volume of gas is stated, in K and Pa."""

    temperature: float
    pressure: float


@dataclass(frozen=True, slots=True)
class Heading:
    """What a file says of one column."""

    index: int
    """Counts from 0."""
    text: str
    """As written, less the blanks around it."""
    name: str
    """Without its unit."""
    unit: str
    """As written, in the header or a row of units; empty if there is none."""
    location: Location
    aliases: tuple[str, ...] = ()


@dataclass(frozen=True, slots=True)
class Column:
    """A column that was chosen to be read as numbers."""

    heading: Heading
    unit: Unit
    to_standard_conditions: float = 1.0
    """The ratio of P/T by which the file's numbers were multiplied, if it has conditions of its own."""


class FaultKind(Enum):
    EMPTY = "empty"
    NOT_A_NUMBER = "not a number"
    OVERLOAD = "overload"
    SHORT_ROW = "short row"
    LONG_ROW = "long row"
    CUT_OFF = "cut off"
    SUMMARY_ROW = "summary row"
    HIDDEN_ROW = "hidden row"
    OTHER_UNIT = "other unit"
    OUT_OF_RANGE = "out of range"
    WAVEFORM = "waveform"
    NO_RESULT = "no result"


class RowFault(NamedTuple):
    """A cell that holds no reading, or a row whose cells cannot be told apart."""

    row: int
    """Its place in the block, from 0."""
    name: str | None
    """The wanted name of its column; None if the whole row is at fault."""
    kind: FaultKind
    message: str
    location: Location


@dataclass(frozen=True, slots=True, eq=False)
class Block:
    """Consecutive rows. Every row of the file that is not blank is in exactly one block."""

    lines: NDArray[np.int64]
    """Each row's line in the file, row in the sheet, or sample in the channel, from 1."""
    numbers: Mapping[str, NDArray[np.float64]]
    """By wanted name, in the column's unit; NaN exactly where there is a fault."""
    texts: Sequence[Sequence[str]]
    """The columns that pass through, as they were written."""
    marked: NDArray[np.bool_]
    """The rows that have a fault."""
    faults: Sequence[RowFault]
    locate: Callable[[int, int], Location]
    """The place of a cell, from its row in the block and its column in the file."""

    def __len__(self) -> int:
        return len(self.lines)


def says_simulated(passed: Sequence[Heading], block: Block) -> bool:
    """Exported runs have a column `simulated`, and whatever is made from them must be marked as they are."""
    return any(h.name == "simulated" and "yes" in texts for h, texts in zip(passed, block.texts, strict=True))
