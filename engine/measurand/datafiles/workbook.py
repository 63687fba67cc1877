"""Excel workbooks: one sheet, laid out as a text table is."""

from __future__ import annotations

import copy
import datetime
import re
import warnings
import zipfile
from collections.abc import Generator, Iterator, Sequence
from contextlib import closing, contextmanager
from functools import partial
from itertools import islice
from typing import Any

import openpyxl
from openpyxl.cell.read_only import EMPTY_CELL

from measurand.datafiles.headings import heading
from measurand.datafiles.layout import Layout, find_layout, row_of
from measurand.datafiles.sheet import (
    MOST_COLUMNS,
    SAMPLE_ROWS,
    UNCALCULATED,
    Cell,
    Chunk,
    Options,
    Percentage,
    Sheet,
    pick_sheet,
)
from measurand.datafiles.source import Source
from measurand.diagnostics import Location, MeasurandError

_CHUNK_ROWS = 4096
_UNPACKED_BYTES = 2_000_000_000
_HARMLESS_BYTES = 1_000_000
_MOST_PACKING = 100
"""Every cell has an address of its own, so even a sheet of one repeated number packs less tightly than this."""
_MOST_TABLES = 5
"""Sheets with a table that are looked for, so that the warning can name some that are not read."""
_LAST_ROW = 1_048_576

_Row = tuple[int, Sequence[Any]]
_Line = tuple[int, list[Cell]]


@contextmanager
def _opened(source: Source, values: bool = True) -> Iterator[Any]:
    with source.open() as stream:
        try:
            _check_size(source, sum(part.file_size for part in zipfile.ZipFile(stream).infolist()))
            # openpyxl warns of the features that it would lose on saving.
            # Filters hold for every thread, so this one must not catch the warnings of anything else.
            with warnings.catch_warnings():
                warnings.filterwarnings("ignore", module="openpyxl")
                book = openpyxl.load_workbook(stream, read_only=True, data_only=values, keep_links=False)
            with closing(book):
                yield book
        except MeasurandError:
            raise
        except Exception:  # A damaged archive fails in zipfile, zlib, the XML parser or openpyxl.
            message = "this archive is not an Excel workbook, or is damaged"
            raise source.refusal(message, "save the table as .xlsx or CSV") from None


def _check_size(source: Source, unpacked: int) -> None:
    if unpacked > min(_UNPACKED_BYTES, max(_HARMLESS_BYTES, _MOST_PACKING * source.size())):
        limit = "2 GB" if unpacked > _UNPACKED_BYTES else f"{_MOST_PACKING} times its size"
        raise source.refusal(f"this workbook unpacks to more than the limit of {limit}", "save the sheet as CSV")


def read_workbook(source: Source, options: Options) -> Sheet:
    with _opened(source) as book:
        if options.sheet is None:
            names = [page.title for page in book.worksheets if page.sheet_state == "visible"]
        else:
            names = [pick_sheet(source.path, [page.title for page in book.worksheets], options.sheet)[0]]
        tables = ((name, found) for name in names if (found := _layout(source, book[name], options)))
        layouts = dict(islice(tables, _MOST_TABLES))
        name, remarks = pick_sheet(source.path, list(layouts), None)
        size = book[name].max_row
    layout = layouts[name]
    header, units = layout.header, layout.units
    headings = [
        heading(i, header.cell(i), Location(source.path, header.line, i + 1), units.cell(i) if units else "")
        for i in range(layout.width)
    ]
    chunks = partial(_chunks, source, name, layout.last_line, len(headings))
    return Sheet("workbook", headings, chunks, size, all_text=False, warnings=remarks + layout.warnings(source.path))


def _layout(source: Source, page: Any, options: Options) -> Layout | None:
    sample = list(_lines(source, page, SAMPLE_ROWS + (options.header_row or 0)))
    # A sheet has no short rows. An uncalculated formula stands where a number will be.
    width = max((len(cells) for _, cells in sample), default=0)
    rows = (
        row_of(line, [0.0 if cell == UNCALCULATED else cell for cell in _padded(cells, width)])
        for line, cells in sample
    )
    return find_layout([row for row in rows if row], options.header_row)


def _padded(cells: list[Cell], width: int) -> list[Cell]:
    return cells[:width] + [""] * (width - len(cells))


def _rows(page: Any, last: int, width: int | None) -> Iterator[_Row]:
    # Some programs write a sheet's extent wrongly, and openpyxl would stop there.
    page = copy.copy(page)
    page.reset_dimensions()
    rows = islice(page.iter_rows(max_col=width), min(last, _LAST_ROW))
    return enumerate((row[:MOST_COLUMNS] for row in rows), 1)


def _lines(source: Source, page: Any, last: int, width: int | None = None) -> Generator[_Line, None, None]:
    """The rows that are not blank, down to row `last`. Notes to the right of `width` columns do not make a row."""
    with closing(_formulas(source, page.title, last, width)) as formulas:
        for line, row in _rows(page, last, width):
            if all(cell is EMPTY_CELL for cell in row):
                continue
            cells = [_cell(cell) for cell in row]
            # Only a second reading tells a formula with no value from a blank cell with a style.
            if any(c is not EMPTY_CELL and c.value is None and c.data_type == "n" for c in row):
                written = next(other for number, other in formulas if number == line)
                for index, cell in enumerate(written):
                    if cell.data_type == "f" and cells[index] == "" and row[index].data_type == "n":
                        cells[index] = UNCALCULATED
            if any(str(cell).strip() for cell in cells):
                yield line, cells


def _formulas(source: Source, name: str, last: int, width: int | None) -> Generator[_Row, None, None]:
    with _opened(source, values=False) as book:
        yield from _rows(book[name], last, width)


def _cell(cell: Any) -> Cell:
    value = cell.value
    if value is None:
        return ""
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, int | float):
        # What shows as 45% is stored as 0.45, which would be wrong under a header in %.
        shown = cell.number_format
        if "%" in shown and "%" in re.sub(r'"[^"]*"|\\.', "", shown):
            return Percentage(value)
        return value
    return value.isoformat(" ") if isinstance(value, datetime.datetime) else str(value)


def _chunks(source: Source, name: str, header_end: int, width: int) -> Iterator[Chunk]:
    with _opened(source) as book, closing(_lines(source, book[name], _LAST_ROW, width)) as lines:
        body = (line for line in lines if line[0] > header_end)
        while batch := list(islice(body, _CHUNK_ROWS)):
            numbers, rows = zip(*batch, strict=True)
            place = partial(_place, source.path, numbers)
            yield Chunk(numbers, list(zip(*rows, strict=True)), place, numbers[-1])


def _place(path: str, lines: Sequence[int], row: int, index: int) -> Location:
    return Location(path, lines[row], index + 1)
