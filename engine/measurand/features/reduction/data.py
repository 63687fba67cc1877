"""A data file's rows with their results, unrounded."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Protocol

from measurand.diagnostics import Diagnostic, WithWarnings
from measurand.model.budget import Estimate, Subject
from measurand.model.mean import Mean
from measurand.model.table import RowFault

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray


@dataclass(frozen=True)
class Layout:
    """What is known of a reduction before its first row."""

    subject: Subject
    data: str
    """The file, as the user named it."""
    readings: Mapping[str, str]
    """The unit of each quantity that the rows supply."""
    origins: Mapping[str, str]
    """The column that each of them comes from."""
    nominal: tuple[str, ...]
    """Readings that the file lacks."""
    passed: tuple[str, ...]
    """The headers of the columns that pass through, made distinct."""
    results: Mapping[str, str]
    """The unit of each."""


@dataclass(frozen=True, eq=False)
class ReducedRows:
    """Consecutive rows. A marked row has faults, and NaN for every figure of its results."""

    lines: NDArray[np.int64]
    readings: Mapping[str, NDArray[np.float64]]
    passed: Sequence[Sequence[str]]
    results: Mapping[str, Estimate]
    faults: Mapping[int, Sequence[RowFault]]
    """By the row's place among these."""

    def marks(self) -> dict[int, str]:
        return {row: "; ".join(fault.message for fault in faults) for row, faults in self.faults.items()}


@dataclass(frozen=True)
class Summary(WithWarnings):
    count: int
    marked: int
    means: Mapping[str, Mean]
    """Of the rows that are not marked."""
    diagnostics: tuple[Diagnostic, ...]
    is_simulated: bool


class RowWriter(Protocol):
    """One form of output."""

    def add(self, rows: ReducedRows) -> None: ...

    def finish(self, summary: Summary) -> None: ...
