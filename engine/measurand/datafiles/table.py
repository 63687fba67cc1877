"""The chosen columns of a file, streamed as blocks of numbers."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import cast

import numpy as np

from measurand.datafiles.headings import plain, split_unit, unwrapped
from measurand.datafiles.numerals import Notation, shown
from measurand.datafiles.sheet import Cell, Cells, Chunk, Flaw, Sheet
from measurand.datafiles.unit_text import is_unmistakable, looks_like_unit
from measurand.diagnostics import Diagnostic, Findings, Location, MeasurandError, error
from measurand.model.protocols import Progress
from measurand.model.table import Block, Column, Fault, FaultKind, Heading
from measurand.model.unit import Unit

_MOST_FAULTS = 20
_SUMMARIES = {"mean", "average", "avg", "total", "sum", "stdev", "std dev", "mittelwert", "summe"}
_EXTREMES = {"min", "max", "minimum", "maximum", "median", "std", "sd", "count"}


@dataclass(frozen=True)
class Table:
    columns: Mapping[str, Column]
    """By wanted name."""
    others: Sequence[Heading]
    """The columns that pass through, in the order of each block's `texts`."""
    _sheet: Sheet
    _notations: Mapping[int, Notation]
    _findings: Findings

    def blocks(self, progress: Progress | None = None) -> Iterator[Block]:
        """Reads the file from its first row. Faults are in the blocks; warnings go to the findings."""
        is_empty = True
        for chunk in self._sheet.chunks():
            is_empty = False
            self._findings.add(*chunk.warnings)
            yield self._block(chunk)
            if progress:
                progress(chunk.done, self._sheet.size)
        if is_empty:
            place = self._sheet.headings[0].location
            raise error("there are no rows below the header", Location(place.file, place.line, 1))

    def whole_columns(self) -> dict[str, tuple[Unit, list[float]]]:
        """The columns of a small file, each in its own unit. Any faulty cell or row is an error."""
        numbers: dict[str, list[float]] = {name: [] for name in self.columns}
        errors: list[Diagnostic] = []
        count = 0
        for block in self.blocks():
            count += len(block.faults)
            errors += (Diagnostic(f.message, f.location) for f in block.faults[: _MOST_FAULTS - len(errors)])
            for name, values in block.numbers.items():
                numbers[name] += values.tolist()
        if count > len(errors):
            errors[-1] = replace(errors[-1], suggestion=f"{count - len(errors)} more faults follow")
        if errors:
            raise MeasurandError(*errors)
        return {name: (column.unit, numbers[name]) for name, column in self.columns.items()}

    def _block(self, chunk: Chunk) -> Block:
        row_flaws = {**_summary_rows(chunk.columns[0]), **chunk.flaws}
        broken = list(row_flaws)
        faults = [Fault(row, None, *flaw, chunk.locate(row, 0)) for row, flaw in row_flaws.items()]
        numbers = {}
        for name, column in self.columns.items():
            heading = column.heading
            cells = chunk.columns[heading.index]
            values, flaws = self._notations[heading.index].read(cells, self._sheet.all_text)
            for row, (kind, cause) in flaws.items():
                place = chunk.locate(row, heading.index)
                if kind is FaultKind.NOT_A_NUMBER and self._is_other_header(cells[row], heading):
                    message = f"a second header starts here, and differs in column '{heading.text}'"
                    raise error(message, place, "save each table as a file of its own")
                if row not in row_flaws:
                    faults.append(Fault(row, name, kind, f"column '{heading.text}' {cause}", place))
            values[broken] = math.nan
            numbers[name] = values * column.to_standard_conditions
        faults.sort(key=lambda fault: (fault.row, fault.location.column))
        marked = np.zeros(len(chunk.lines), np.bool_)
        marked[[fault.row for fault in faults]] = True
        texts = [self._texts(chunk.columns[heading.index]) for heading in self.others]
        return Block(np.array(chunk.lines, np.int64), numbers, texts, marked, faults, chunk.locate)

    def _texts(self, cells: Cells) -> Sequence[str]:
        if isinstance(cells, np.ndarray):
            return list(map(str, cells.tolist()))
        return cast(Sequence[str], cells) if self._sheet.all_text else list(map(str, cells))

    def _is_other_header(self, cell: Cell, heading: Heading) -> bool:
        """Rows appended in another order or other units must not be read under the first header."""
        text = plain(str(cell))
        name, unit = split_unit(text)
        if name == heading.name:
            return unit not in ("", heading.unit)
        if is_unmistakable(unwrapped(text)):
            return unwrapped(text) != heading.unit
        is_heading = text.endswith(("]", ")")) and name[:1].isalpha() and looks_like_unit(unit)
        return is_heading or any(name == other.name for other in self._sheet.headings)


def _summary_rows(labels: Cells) -> dict[int, Flaw]:
    """A spreadsheet's closing rows of means and totals are not observations."""
    if isinstance(labels, np.ndarray):
        return {}
    with suppress(TypeError):  # A workbook's cells are not all text.
        if not re.search("[AaSsMm]", "".join(cast(Sequence[str], labels))):
            return {}
    words = {label: label.strip(" :.").lower() for label in set(labels) if isinstance(label, str)}
    # Alone, "min" and "max" may well name set points.
    if _SUMMARIES.isdisjoint(words.values()):
        return {}
    summaries = {label for label, word in words.items() if word in _SUMMARIES or word in _EXTREMES}
    return {
        row: (FaultKind.SUMMARY_ROW, f"this row is labelled {shown(label)}, so it is not an observation")
        for row, label in enumerate(labels)
        if label in summaries
    }
