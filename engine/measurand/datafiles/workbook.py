"""Excel workbooks since 2007."""

from __future__ import annotations

import copy
import datetime
import re
import warnings
import zipfile
from collections.abc import Generator, Iterator, Sequence
from contextlib import closing, contextmanager, nullcontext
from functools import partial
from itertools import islice
from typing import Any
from xml.parsers import expat

import openpyxl
from openpyxl.cell.read_only import EMPTY_CELL

from measurand.datafiles.archive import check_size
from measurand.datafiles.durations import clock_text
from measurand.datafiles.formulas import column_index, is_summary
from measurand.datafiles.grid import LAST_ROW, Line, Marks, Page, held_lines, read_pages
from measurand.datafiles.header_block import Merge
from measurand.datafiles.sheet import MOST_COLUMNS, UNCALCULATED, Cell, Options, Sheet, shown_number
from measurand.datafiles.source import Source
from measurand.diagnostics import MeasurandError

_ADDRESS = re.compile(r"([A-Z]{1,3})(\d{1,7})")

_Row = tuple[int, Sequence[Any]]


@contextmanager
def _opened(source: Source, values: bool = True) -> Iterator[Any]:
    with source.open() as stream:
        try:
            check_size(source, zipfile.ZipFile(stream))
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


def read_workbook(source: Source, options: Options) -> Sheet:
    with _opened(source) as book:
        is_open = True

        def lines(name: str, last: int, width: int | None) -> Generator[Line, None, None]:
            """The header is looked for in the book that is open; each later pass opens it again."""
            with nullcontext(book) if is_open else _opened(source) as opened:
                yield from _lines(source, opened[name], last, width)

        pages = [
            Page(
                page.title,
                page.sheet_state == "visible",
                page.max_row,
                partial(lines, page.title),
                partial(_marks, page),
            )
            for page in book.worksheets
        ]
        sheet = read_pages(source.path, pages, options)
        is_open = False
    return sheet


def pages_with_formulas(source: Source, last: int) -> list[tuple[Page, dict[tuple[int, int], str]]]:
    """Each sheet in memory down to row `last`, with the text of each formula by its row and column."""
    found = []
    with _opened(source) as book:
        for page in book.worksheets:
            lines, marks = list(_lines(source, page, last)), _marks(page)
            cells = (
                (line, *each) for line, row in _formulas(source, page.title, last, None) for each in enumerate(row)
            )
            formulas = {(line, column): str(cell.value) for line, column, cell in cells if cell.data_type == "f"}
            is_visible = page.sheet_state == "visible"
            found.append(
                (Page(page.title, is_visible, None, partial(held_lines, lines), partial(copy.copy, marks)), formulas)
            )
    return found


def _marks(page: Any) -> Marks:
    """Read from the sheet's XML, since openpyxl keeps none of this when it streams."""
    marks, line, address = Marks(), 0, ""
    formula: list[str] = []

    def start(tag: str, attributes: dict[str, str]) -> None:
        nonlocal line, address
        name = tag.rpartition(":")[2]
        if name == "c":
            address = attributes.get("r", "")
        elif name == "row":
            line = int(float(attributes.get("r", line + 1)))
            if attributes.get("hidden") in ("1", "true") or attributes.get("ht") == "0":
                marks.hidden.add(line)
        elif name == "f":
            parser.CharacterDataHandler, parser.EndElementHandler = formula.append, end_formula
        elif name == "mergeCell" and len(corners := _ADDRESS.findall(attributes.get("ref", ""))) == 2:
            (left, top), (right, bottom) = corners
            marks.merges.append(Merge(int(top), column_index(left), int(bottom), column_index(right)))

    def end_formula(_: str) -> None:
        parser.CharacterDataHandler = parser.EndElementHandler = None
        if (cell := _ADDRESS.match(address)) and is_summary("".join(formula), line, column_index(cell[1])):
            marks.summaries.add(line)
        formula.clear()

    parser = expat.ParserCreate()
    parser.StartElementHandler = start
    with page._get_source() as stream:
        parser.ParseFile(stream)
    return marks


def _rows(page: Any, last: int, width: int | None) -> Iterator[_Row]:
    # Some programs write a sheet's extent wrongly, and openpyxl would stop there.
    page = copy.copy(page)
    page.reset_dimensions()
    rows = islice(page.iter_rows(max_col=width), min(last, LAST_ROW))
    return enumerate((row[:MOST_COLUMNS] for row in rows), 1)


def _lines(source: Source, page: Any, last: int, width: int | None = None) -> Generator[Line, None, None]:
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
        return shown_number(value, cell.number_format)
    if isinstance(value, datetime.time):
        value = datetime.datetime.combine(datetime.date.min, value) - datetime.datetime.min
    if isinstance(value, datetime.timedelta):
        return clock_text(value.total_seconds(), "s" in cell.number_format.lower())
    return value.isoformat(" ") if isinstance(value, datetime.datetime) else str(value)
