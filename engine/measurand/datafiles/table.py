"""The chosen columns of a file, streamed as blocks of numbers."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import cast

import numpy as np

from measurand.datafiles.doubts import closing_doubts, missing_values, opening_doubts
from measurand.datafiles.durations import row_of_restart
from measurand.datafiles.headings import called, plain, split_unit, unwrapped
from measurand.datafiles.numerals import Notation, is_number
from measurand.datafiles.remarks import Remarks, Seen
from measurand.datafiles.row_units import RowUnits
from measurand.datafiles.sheet import Cell, Cells, Chunk, Mark, Sheet
from measurand.datafiles.summary_rows import SummaryRows
from measurand.datafiles.unit_text import is_unmistakable, looks_like_unit
from measurand.diagnostics import Diagnostic, Findings, Location, MeasurandError, error
from measurand.model.protocols import Progress
from measurand.model.table import Block, Column, FaultKind, Heading, RowFault
from measurand.model.unit import Unit

_MOST_FAULTS = 20
_REPEATED = "repeats its heading here"
_NOT_OBSERVATIONS = (FaultKind.SUMMARY_ROW, FaultKind.HIDDEN_ROW)


@dataclass(frozen=True)
class Table:
    columns: Mapping[str, Column]
    """By wanted name."""
    others: Sequence[Heading]
    """The columns that pass through, in the order of each block's `texts`."""
    _sheet: Sheet
    _notations: Mapping[int, Notation]
    _row_units: Mapping[str, RowUnits]
    _remarks: Remarks
    _findings: Findings
    has_row_names: bool = False
    """Whether the reader has said that a column names the rows, so that a name with no number raises no doubt."""

    @property
    def decimal_mark(self) -> Mark | None:
        """The one with which the numbers are read. None for a file that stores them as numbers, such as a workbook."""
        return next((each.mark for each in self._notations.values() if self._sheet.all_text), None)

    def blocks(self, progress: Progress | None = None) -> Iterator[Block]:
        """Reads the file from its first row. Faults are in the blocks; warnings go to the findings."""
        summaries = SummaryRows(self._notations, self._findings)
        closing, remarked = None, Seen()
        for chunk in self._sheet.chunks():
            self._findings.add(*chunk.warnings)
            block = self._block(chunk, summaries)
            self._findings.add(*self._remarks.in_rows(chunk, block.marked, remarked))
            if closing is None and not self.has_row_names:
                self._findings.add(*opening_doubts(chunk, block, self._notations))
            closing = closing_doubts(chunk, block, self._notations)
            yield block
            if progress:
                progress(chunk.done, self._sheet.size)
        if closing is None:
            place = self._sheet.headings[0].location
            raise error("there are no rows below the header", Location(place.file, place.line, 1))
        self._findings.add(*closing)

    def whole_columns(self) -> dict[str, tuple[Unit, list[float]]]:
        """The columns of a small file, each in its own unit.

        Hidden rows, summaries and notes below the table are left out with a warning. Any other fault is an error.
        """
        numbers: dict[str, list[float]] = {name: [] for name in self.columns}
        errors: list[Diagnostic] = []
        count = 0
        for block in self.blocks():
            end = _rows_in_table(block)
            if end < len(block):
                message = "the rows from here on hold no numbers in the table's columns, and are left out"
                self._findings.warn(message, block.locate(end, 0), f"--last-row {block.lines[end - 1]} says so")
            for fault in (fault for fault in block.faults if fault.row < end):
                if fault.kind in _NOT_OBSERVATIONS:
                    self._findings.warn(fault.message, fault.location)
                    continue
                count += 1
                if count <= _MOST_FAULTS:
                    errors.append(Diagnostic(fault.message, fault.location, _advice(block, fault)))
            for name, values in block.numbers.items():
                numbers[name] += values[~block.marked].tolist()
        if count > len(errors):
            errors[-1] = replace(errors[-1], suggestion=f"{count - len(errors)} more faults follow")
        if errors:
            raise MeasurandError(*errors)
        for name in numbers:
            self._refuse_restart(name, numbers[name])
        return {name: (column.unit, numbers[name]) for name, column in self.columns.items()}

    def _refuse_restart(self, name: str, values: Sequence[float]) -> None:
        """Times of day serve as durations until midnight. After it, they would be a day too early."""
        heading = self.columns[name].heading
        unit = self._notations[heading.index].seconds
        if not unit or ":" not in str(next(self._sheet.chunks()).columns[heading.index][0]):
            return
        if (row := row_of_restart([value * unit for value in values])) is not None:
            message = f"the times of column '{called(heading)}' start again here, as a clock's do at midnight"
            place = Location(heading.location.file, self.whole_lines()[row], 1)
            raise error(
                message, place, "put the date before each time, or count the hours on, as in 13:00:10 or 24:00:10"
            )

    def whole_lines(self) -> list[int]:
        """The lines from which `whole_columns` takes its numbers."""
        return [line for block in self.blocks() for line in block.lines[~block.marked].tolist()]

    def _block(self, chunk: Chunk, summaries: SummaryRows) -> Block:
        row_flaws = {**summaries.find(chunk), **chunk.flaws}
        broken = list(row_flaws)
        faults = [RowFault(row, None, *flaw, chunk.locate(row, 0)) for row, flaw in row_flaws.items()]
        numbers = {}
        for name, column in self.columns.items():
            heading = column.heading
            cells = chunk.columns[heading.index]
            values, flaws = self._notations[heading.index].read(cells, self._sheet.all_text)
            if missing := missing_values(values, cells):
                flaws |= missing
                values[list(missing)] = math.nan
            if name in self._row_units:
                flaws |= self._row_units[name].convert(values, heading.index, chunk.columns)
            for row, (kind, cause) in flaws.items():
                place = chunk.locate(row, heading.index)
                if kind is FaultKind.NOT_A_NUMBER and self._starts_other_table(chunk, row, heading):
                    message = f"a second header starts here, and differs in column '{heading.text}'"
                    raise error(message, place, _one_table(chunk, row))
                if kind is FaultKind.NOT_A_NUMBER and heading.text and str(cells[row]).strip() == heading.text:
                    cause = _REPEATED
                if row not in row_flaws:
                    faults.append(RowFault(row, name, kind, f"column '{called(heading)}' {cause}", place))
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

    def _starts_other_table(self, chunk: Chunk, row: int, heading: Heading) -> bool:
        cells = chunk.columns[heading.index]
        if self._is_other_header(cells[row], heading):
            return True
        text, above = plain(str(cells[row])), plain(str(cells[row - 1])) if row else ""
        if heading.name and split_unit(above)[0] == heading.name and looks_like_unit(unwrapped(text)):
            return unwrapped(text) != heading.unit
        # Words in every column, set off from the rows above and with numbers below, name other columns.
        words = [plain(str(column[row])) for column in chunk.columns]
        is_set_off = row > 0 and (chunk.lines[row] > chunk.lines[row - 1] + 1 or not above)
        are_names = len(set(words)) == len(words) > 1 and all(word[:1].isalpha() for word in words)
        is_own = split_unit(text)[0] == heading.name
        return is_set_off and are_names and not is_own and row + 1 < len(cells) and is_number(cells[row + 1])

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


def _one_table(chunk: Chunk, row: int) -> str:
    """Advice that reads either table whole. The words that differ may be the second one's row of units."""
    while row and chunk.lines[row - 1] == chunk.lines[row] - 1 and _is_all_words(chunk, row - 1):
        row -= 1
    line = chunk.lines[row]
    return f"state --last-row {line - 1} for the first table, or --header-row {line} for the second"


def _is_all_words(chunk: Chunk, row: int) -> bool:
    return all(str(column[row]).strip()[:1].isalpha() for column in chunk.columns) and row not in chunk.flaws


def _rows_in_table(block: Block) -> int:
    """A gap ends a table if no row below it has a number in any chosen column."""
    if not block.numbers:
        return len(block)
    has_number = ~np.isnan(list(block.numbers.values())).all(axis=0)
    end = int(np.flatnonzero(has_number).max(initial=-1)) + 1
    is_set_apart = 0 < end < len(block) and block.lines[end] > block.lines[end - 1] + 1
    return end if is_set_apart else len(block)


def _advice(block: Block, fault: RowFault) -> str:
    line = block.lines[fault.row]
    if fault.message.endswith(_REPEATED):
        return f"if a second table starts here, choose it with --header-row {line}, or end the first with --last-row"
    numbers = sum(not math.isnan(values[fault.row]) for values in block.numbers.values())
    are_empty = all(each.kind is FaultKind.EMPTY for each in block.faults if each.row == fault.row)
    if are_empty and 2 * numbers > len(block.numbers):
        return "give each row its own number, even where cells are merged"
    return _ending(block, fault.row)


def _ending(block: Block, row: int) -> str:
    """Advice to end the table, only where that would lose no whole row."""
    if not row or not block.marked[row:].all() or block.marked[row - 1]:
        return ""
    return f"if the table ends above this row, state --last-row {block.lines[row - 1]}"
