"""Excel 97-2003 workbooks. xlrd reads them, since it tells which rows are hidden and which cells show per cent."""

from __future__ import annotations

import io
from functools import partial
from typing import Any

import xlrd

from measurand.datafiles.durations import clock_text
from measurand.datafiles.grid import Marks, Page, held_lines, read_pages
from measurand.datafiles.header_block import Merge
from measurand.datafiles.sheet import Cell, Options, Sheet, shown_number
from measurand.datafiles.source import Source


def read_xls(source: Source, options: Options) -> Sheet:
    return read_pages(source.path, xls_pages(source), options)


def xls_pages(source: Source) -> list[Page]:
    with source.open() as stream:
        content = stream.read()
    try:
        book = xlrd.open_workbook(file_contents=content, formatting_info=True, logfile=io.StringIO())
        pages = [_page(book, sheet) for sheet in book.sheets()]
    except Exception:  # xlrd raises whatever a damaged byte leads to.
        message = "this Office file is password-protected, is damaged, or is not a workbook"
        raise source.refusal(message, "save the table as .xlsx or CSV") from None
    return pages


def _page(book: Any, sheet: Any) -> Page:
    lines = [(row + 1, [_cell(book, cell) for cell in sheet.row(row)]) for row in range(sheet.nrows)]
    marks = Marks(
        hidden={row + 1 for row, info in sheet.rowinfo_map.items() if info.hidden},
        merges=[Merge(top + 1, left, bottom, right - 1) for top, bottom, left, right in sheet.merged_cells],
    )
    return Page(sheet.name, sheet.visibility == 0, sheet.nrows, partial(held_lines, lines), lambda: marks)


def _cell(book: Any, cell: Any) -> Cell:
    if cell.ctype == xlrd.XL_CELL_BOOLEAN:
        return "TRUE" if cell.value else "FALSE"
    if cell.ctype == xlrd.XL_CELL_ERROR:
        return str(xlrd.error_text_from_code.get(cell.value, "#N/A"))
    if cell.ctype not in (xlrd.XL_CELL_NUMBER, xlrd.XL_CELL_DATE):
        return str(cell.value)
    shown = book.format_map[book.xf_list[cell.xf_index].format_key].format_str or ""
    is_elapsed = any(part in shown.lower() for part in ("[h", "[m]", "[mm]", "[s"))
    if is_elapsed or (cell.ctype == xlrd.XL_CELL_DATE and cell.value < 1):
        return clock_text(cell.value * 86_400, "s" in shown.lower())
    if cell.ctype == xlrd.XL_CELL_DATE:
        return str(xlrd.xldate_as_datetime(cell.value, book.datemode).isoformat(" "))
    return shown_number(int(cell.value) if cell.value.is_integer() else cell.value, shown)
