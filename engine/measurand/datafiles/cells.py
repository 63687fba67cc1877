"""Every cell of a small workbook or text table as it stands, for a reader that finds its own way about."""

from __future__ import annotations

import csv
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

from measurand.datafiles.grid import Page
from measurand.datafiles.header_block import Merge
from measurand.datafiles.sheet import UNCALCULATED, Cell
from measurand.datafiles.source import Source

MOST_ROWS = 2000
_SEPARATORS = ";\t,|"


@dataclass(frozen=True)
class Cells:
    name: str
    """Of the sheet; empty for a text file."""
    rows: dict[int, list[Cell]]
    """By number, from 1. A formula that was never calculated is its text, with the `=`."""
    hidden_rows: set[int] = field(default_factory=set)
    is_visible: bool = True
    separator: str = ""
    merges: Sequence[Merge] = ()


def read_cells(source: Source, merit: Callable[[Cells], int]) -> list[Cells]:
    """A text file is cut at whichever separator gives the table of the greatest `merit`."""
    head = source.head()
    if head.startswith(b"\xd0\xcf\x11\xe0"):
        from measurand.datafiles.xls import xls_pages

        return [_held(page, {}) for page in xls_pages(source)]
    if head.startswith(b"PK\x03\x04") and b"opendocument.spreadsheet" in head[:200]:
        from measurand.datafiles.ods import ods_pages

        return [_held(page, {}) for page in ods_pages(source)]
    if head.startswith(b"PK\x03\x04"):
        from measurand.datafiles.workbook import pages_with_formulas

        return [_held(page, formulas) for page, formulas in pages_with_formulas(source, MOST_ROWS + 1)]
    lines = [line + "\n" for piece in source.pieces() for line in piece.lines]
    return [max((_cut(source, lines, separator) for separator in _SEPARATORS), key=merit)]


def _held(page: Page, formulas: dict[tuple[int, int], str]) -> Cells:
    rows = {
        line: [formulas.get((line, n), cell) if cell == UNCALCULATED else cell for n, cell in enumerate(cells)]
        for line, cells in page.lines(MOST_ROWS + 1, None)
    }
    marks = page.marks()
    return Cells(page.name, rows, marks.hidden, page.is_visible, merges=marks.merges)


def _cut(source: Source, lines: list[str], separator: str) -> Cells:
    reader, first = csv.reader(lines, delimiter=separator, skipinitialspace=True), 1
    rows: dict[int, list[Cell]] = {}
    try:
        for cells in reader:
            if any(map(str.strip, cells)):
                rows[first] = list(cells)
            first = reader.line_num + 1
    except csv.Error:
        raise source.refusal("this line cannot be cut into cells", line=first) from None
    return Cells("", rows, separator=separator)
