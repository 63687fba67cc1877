"""A workbook's sheet, of whichever format, laid out as a text table is."""

from __future__ import annotations

from collections.abc import Callable, Generator, Iterator, Sequence
from contextlib import closing
from dataclasses import dataclass, field
from functools import partial
from itertools import islice

from measurand.datafiles.header_block import Merge, headings_of, surroundings_of, warnings_of
from measurand.datafiles.layout import Layout, find_layout, headerless_layout, row_of
from measurand.datafiles.sheet import SAMPLE_ROWS, UNCALCULATED, Cell, Chunk, Flaw, Options, Sheet, pick_sheet
from measurand.diagnostics import Location, warning
from measurand.model.table import FaultKind

LAST_ROW = 1_048_576
_CHUNK_ROWS = 4096
_MOST_TABLES = 5
"""Sheets with a table that are looked for, so that the warning can name some that are not read."""

Line = tuple[int, list[Cell]]
Lines = Callable[[int, int | None], Generator[Line, None, None]]


@dataclass
class Marks:
    """What a sheet knows of its cells besides their values."""

    hidden: set[int] = field(default_factory=set)
    summaries: set[int] = field(default_factory=set)
    """Rows with a formula that takes the mean, the sum or the like of the cells above it."""
    merges: list[Merge] = field(default_factory=list)


@dataclass(frozen=True)
class Page:
    name: str
    is_visible: bool
    size: int | None
    lines: Lines
    """The rows that are not blank, down to a last row and within a width."""
    marks: Callable[[], Marks]


def held_lines(lines: Sequence[Line], last: int, width: int | None) -> Generator[Line, None, None]:
    """`Page.lines` for a sheet that is in memory."""
    for number, cells in lines:
        if number <= last and any(str(cell).strip() for cell in cells[:width]):
            yield number, cells


def read_pages(path: str, pages: Sequence[Page], options: Options) -> Sheet:
    hidden: list[Page] = []
    if options.sheet is None:
        hidden = [page for page in pages if not page.is_visible]
        pages = [page for page in pages if page.is_visible]
    else:
        asked = pick_sheet(path, [page.name for page in pages], options.sheet)[0]
        pages = [page for page in pages if page.name == asked]
    found = ((page, layout) for page in pages if (layout := _layout(page, options)))
    # A cover sheet with a few numbers on it gives way to a table with a header.
    tables = sorted(islice(found, _MOST_TABLES), key=lambda table: table[1].is_headerless)
    _, remarks = pick_sheet(path, [page.name for page, _ in tables], None)
    if unseen := next((page for page in hidden[:_MOST_TABLES] if _layout(page, options)), None):
        message = f"the hidden sheet '{unseen.name}' holds a table too, and is not read"
        remarks.append(warning(message, Location(path, 1, 1), "choose the sheet with --sheet"))
    page, layout = tables[0]
    marks = page.marks()
    headings = headings_of(layout, lambda index: Location(path, layout.first_line, index + 1), marks.merges)
    around = surroundings_of(layout)
    remarks += warnings_of(layout, around, path)
    width = len(headings)
    if beside := next((row for row in layout.body if row.numeric and min(row.numeric) >= width), None):
        message = "numbers to the right of the header's columns are not read"
        remarks.append(warning(message, Location(path, beside.line, min(beside.numeric) + 1)))
    chunks = partial(_chunks, path, page, marks, layout.last_line, width)
    return Sheet("workbook", headings, chunks, page.size, all_text=False, warnings=remarks, around=around)


def _layout(page: Page, options: Options) -> Layout | None:
    sample = list(page.lines(min(SAMPLE_ROWS + (options.header_row or 0), options.last_row or LAST_ROW), None))
    # A sheet has no short rows. An uncalculated formula stands where a number will be.
    width = max((len(cells) for _, cells in sample), default=0)
    found = (
        row_of(line, [0.0 if cell == UNCALCULATED else cell for cell in _padded(cells, width)])
        for line, cells in sample
    )
    rows = [row for row in found if row]
    if options.header_row:
        return find_layout(rows, options.header_row)
    is_stated = options.header_row == 0
    return (None if is_stated else find_layout(rows)) or headerless_layout(rows, is_stated)


def _padded(cells: list[Cell], width: int) -> list[Cell]:
    return cells[:width] + [""] * (width - len(cells))


def _chunks(path: str, page: Page, marks: Marks, header_end: int, width: int) -> Iterator[Chunk]:
    with closing(page.lines(LAST_ROW, width)) as lines:
        body = ((line, _padded(cells, width)) for line, cells in lines if line > header_end)
        while batch := list(islice(body, _CHUNK_ROWS)):
            numbers, rows = zip(*batch, strict=True)
            flaws = {row: flaw for row, line in enumerate(numbers) if (flaw := _flaw(line, marks))}
            yield Chunk(numbers, list(zip(*rows, strict=True)), partial(_place, path, numbers), numbers[-1], flaws)


def _flaw(line: int, marks: Marks) -> Flaw | None:
    if line in marks.hidden:
        return FaultKind.HIDDEN_ROW, "this row is hidden or filtered out, so it is not used; unhide it to use it"
    if line in marks.summaries:
        return FaultKind.SUMMARY_ROW, "a formula in this row sums up the rows above it, so it is not an observation"
    return None


def _place(path: str, lines: Sequence[int], row: int, index: int) -> Location:
    return Location(path, lines[row], index + 1)
