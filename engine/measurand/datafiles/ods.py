"""OpenDocument spreadsheets (ODF 1.3 part 3, clause 9), with their hidden rows and their cells in per cent."""

from __future__ import annotations

import re
import zipfile
from functools import partial
from xml.etree.ElementTree import Element, iterparse

from measurand.datafiles.archive import check_size
from measurand.datafiles.durations import clock_text
from measurand.datafiles.formulas import is_summary
from measurand.datafiles.grid import LAST_ROW, Line, Marks, Page, held_lines, read_pages
from measurand.datafiles.header_block import Merge
from measurand.datafiles.sheet import MOST_COLUMNS, UNCALCULATED, Cell, Options, Percentage, Sheet, with_label
from measurand.datafiles.source import Source
from measurand.diagnostics import MeasurandError

_TABLE, _OFFICE, _TEXT, _STYLE = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{name}:1.0}}" for name in ("table", "office", "text", "style")
)
_ERROR_TYPE = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}value-type"
_UP_TO_LABEL = re.compile(r"^\D*\d[\d.,\s]*(E[-+]?\d+)?")
_DURATION = re.compile(r"(-?)P(?:(\d+)D)?T?(?:(\d+)H)?(?:(\d+)M)?(?:([\d.]+)S)?")
_MOST_CELLS = 20_000_000


def read_ods(source: Source, options: Options) -> Sheet:
    return read_pages(source.path, ods_pages(source), options)


def ods_pages(source: Source) -> list[Page]:
    with source.open() as stream:
        try:
            with zipfile.ZipFile(stream) as archive:
                check_size(source, archive)
                pages = _pages(source, archive)
        except MeasurandError:
            raise
        except Exception:  # A damaged archive fails in zipfile, zlib, the XML parser or a number.
            message = "this spreadsheet is password-protected or damaged"
            raise source.refusal(message, "save the table as .xlsx or CSV") from None
    return pages


def _pages(source: Source, archive: zipfile.ZipFile) -> list[Page]:
    pages, hidden_styles, rows = [], set(), _Rows(source)
    with archive.open("content.xml") as content:
        for _, element in iterparse(content):
            if element.tag == _STYLE + "style" and any(part.get(_TABLE + "display") == "false" for part in element):
                hidden_styles.add(element.get(_STYLE + "name"))
            elif element.tag == _TABLE + "table-row":
                rows.add(element)
                element.clear()
            elif element.tag == _TABLE + "table":
                is_visible = element.get(_TABLE + "style-name") not in hidden_styles
                pages.append(rows.page(element.get(_TABLE + "name", ""), is_visible))
                rows = _Rows(source)
    return pages


class _Rows:
    """One sheet as it is read. Equal rows and cells are stored once, with a count."""

    def __init__(self, source: Source) -> None:
        self._source, self._marks = source, Marks()
        self._lines: list[Line] = []
        self._next, self._cell_count = 1, 0

    def page(self, name: str, is_visible: bool) -> Page:
        size = self._lines[-1][0] if self._lines else 0
        return Page(name, is_visible, size, partial(held_lines, self._lines), lambda: self._marks)

    def add(self, row: Element) -> None:
        numbers = range(self._next, self._next + _count(row, "number-rows-repeated"))
        cells = self._cells(row)
        self._next = numbers.stop
        if not cells:
            return
        self._cell_count += len(cells) * len(numbers)
        if self._cell_count > _MOST_CELLS or numbers[-1] > LAST_ROW:
            raise self._source.refusal("this sheet has too many rows or cells", "save it as CSV")
        self._lines += ((number, cells) for number in numbers)
        if row.get(_TABLE + "visibility", "visible") != "visible":
            self._marks.hidden.update(numbers)

    def _cells(self, row: Element) -> list[Cell]:
        cells: list[Cell] = []
        line, index = self._next, 0
        for element in row:
            count, value = _count(element, "number-columns-repeated"), _cell(element)
            if value != "" and index < MOST_COLUMNS:
                cells += [""] * (index - len(cells)) + [value] * min(count, MOST_COLUMNS - index)
                across, down = (_count(element, f"number-{way}-spanned") - 1 for way in ("columns", "rows"))
                if across or down:
                    self._marks.merges.append(Merge(line, index, line + down, index + min(across, MOST_COLUMNS - 1)))
                if is_summary(element.get(_TABLE + "formula", ""), line, index):
                    self._marks.summaries.add(line)
            index += count
        return cells


def _count(element: Element, attribute: str) -> int:
    return max(1, int(element.get(_TABLE + attribute, "1")))


def _cell(cell: Element) -> Cell:
    kind = cell.get(_OFFICE + "value-type")
    text = "\n".join(map(_text, cell.findall(_TEXT + "p")))
    if cell.get(_ERROR_TYPE) == "error" or text.startswith(("#DIV", "#N/A", "#VALUE", "#REF", "#NUM", "Err:")):
        return text
    if kind in ("float", "currency", "percentage"):
        value = float(cell.attrib[_OFFICE + "value"])
        if kind == "percentage":
            return Percentage(value)
        label = "" if text[-1:].isdigit() else _UP_TO_LABEL.sub("", text, count=1)
        return with_label(int(value) if value.is_integer() else value, label)
    if kind == "date":
        return cell.attrib[_OFFICE + "date-value"].replace("T", " ")
    if kind == "time" and (match := _DURATION.fullmatch(cell.attrib[_OFFICE + "time-value"])):
        days, hours, minutes, seconds = map(float, match.groups("0")[1:])
        total = ((days * 24 + hours) * 60 + minutes) * 60 + seconds
        return clock_text(-total if match[1] else total, text.count(":") != 1 or total < 3600)
    return UNCALCULATED if kind is None and not text and cell.get(_TABLE + "formula") else text


def _text(element: Element) -> str:
    is_blank = element.tag in (_TEXT + "s", _TEXT + "tab", _TEXT + "line-break")
    return " " * is_blank + (element.text or "") + "".join(_text(part) + (part.tail or "") for part in element)
