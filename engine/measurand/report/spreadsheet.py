"""Writes Excel workbooks. Text is always written as text, and a formula always with its present value."""

from __future__ import annotations

import math
import re
from collections.abc import Iterable, Mapping, Sequence
from tempfile import TemporaryDirectory
from typing import IO, Any, NamedTuple

import xlsxwriter
from xlsxwriter.exceptions import FileCreateError

from measurand.diagnostics import error, printable
from measurand.report.budget_cells import SIMULATED

_LONGEST_TEXT, _LONGEST_FORMULA = 32_000, 8_000
_MOST_ROWS, _MOST_COLUMNS = 1_048_575, 16_384
"""Excel's limits. The row of headings is not counted."""
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_PIXELS_PER_CHARACTER = 7
_LINE_HEIGHT = 15
_INK, _TINT = "#1F3A5F", "#FFF6D6"
_EDITABLE = {"bg_color": _TINT, "font_color": "#0B3D91", "border": 1, "border_color": "#D9CFA3", "align": "right"}
_STYLES: dict[str, dict[str, object]] = {
    "text": {},
    "indented": {"align": "left", "indent": 1},
    "title": {"bold": True, "font_size": 14, "font_color": _INK},
    "section": {"bold": True, "font_size": 12, "font_color": _INK},
    "note": {"font_color": "#555555"},
    "heading": {"bold": True, "bottom": 1, "bg_color": "#E8EDF3", "text_wrap": True},
    "number": {"align": "right"},
    "figure": {"align": "right", "num_format": "0.000E+00"},
    "fixed": {"align": "right", "num_format": "0.000"},
    "tenths": {"align": "right", "num_format": "0.0"},
    "share": {"align": "right", "num_format": "0.0%"},
    "editable": _EDITABLE,
    "working": {"align": "right", "num_format": "0.000E+00", "font_color": "#666666"},
}


class Formula(NamedTuple):
    """Made of addresses and numbers alone. `value` is for viewers that do not calculate."""

    text: str
    value: float | str


class Styled(NamedTuple):
    content: str | float | Formula | None
    style: str


Cell = str | float | Formula | Styled | None


class Book:
    """A workbook, which `save` writes to `stream`. Call `close` at the end, whether or not it was saved.

    A streamed book keeps its rows on disk, so it may be of any length, but it can hold only `DataSheet`s.
    """

    def __init__(self, stream: IO[bytes], title: str = "", is_streamed: bool = False) -> None:
        self._folder = TemporaryDirectory() if is_streamed else None
        options: dict[str, object] = {"in_memory": True}
        if self._folder:
            options = {"constant_memory": True, "tmpdir": self._folder.name, "use_zip64": True}
        self.workbook = xlsxwriter.Workbook(stream, options)
        self.workbook.set_properties({"title": _storable(printable(title))[:255]})
        self._formats: dict[tuple[object, ...], Any] = {}

    def save(self) -> None:
        try:
            self.workbook.close()
        except FileCreateError as failure:
            # XlsxWriter wraps the system's error, such as a full disk, which callers know how to report.
            raise failure.args[0] from None

    def close(self) -> None:
        if self._folder:
            for worksheet in self.workbook.worksheets():
                worksheet.row_data_fh.close()
            self._folder.cleanup()

    def format(self, style: str, **more: object) -> Any:
        key = (style, *more.items())
        if key not in self._formats:
            self._formats[key] = self.workbook.add_format({"valign": "top", **_STYLES[style], **more})
        return self._formats[key]


class DataSheet:
    """A row of headings that stays in view, and rows of plain values for other programs to read.

    `widths` overrides the width of a column, by its index, in characters.
    """

    def __init__(self, book: Book, name: str, headings: Sequence[str], widths: Mapping[int, int] | None = None) -> None:
        if len(headings) > _MOST_COLUMNS:
            raise error(f"a workbook holds at most {_MOST_COLUMNS} columns", None, "write a .csv file")
        self._worksheet = book.workbook.add_worksheet(name)
        self._worksheet.freeze_panes(1, 0)
        self._count = 0
        bold = book.workbook.add_format({"bold": True})
        for column, heading in enumerate(headings):
            width = (widths or {}).get(column, min(40, max(14, len(heading) + 3)))
            self._worksheet.set_column_pixels(column, column, width * _PIXELS_PER_CHARACTER)
            _write(self._worksheet, 0, column, heading, bold)

    def add(self, values: Iterable[str | float]) -> None:
        """Add a row. Empty text and NaN leave their cell blank, and infinity is written "inf"."""
        self._count += 1
        if self._count > _MOST_ROWS:
            raise error(f"a workbook holds at most {_MOST_ROWS} rows", None, "write a .csv file")
        for column, value in enumerate(values):
            is_blank = value == "" if isinstance(value, str) else math.isnan(value)
            if not is_blank:
                _write(self._worksheet, self._count, column, value, None, not_finite="inf")


class Sheet:
    """A page for people to read, written from the top down.

    `row` is the number of the next row, as a spreadsheet shows it.
    """

    def __init__(
        self, book: Book, name: str, widths: Sequence[float], footer: str = "", is_simulated: bool = False
    ) -> None:
        self.name = name
        self._is_simulated = is_simulated
        self.row = 1
        self._book = book
        self._widths = widths
        self._worksheet = worksheet = book.workbook.add_worksheet(name)
        for column, width in enumerate(widths):
            worksheet.set_column(column, column, width)
        worksheet.hide_gridlines(2)
        worksheet.set_landscape()
        worksheet.set_paper(9)
        worksheet.fit_to_pages(1, 0)
        worksheet.set_footer(f"&L{footer}&C&A&R&P / &N")

    def address(self, column: str, row: int) -> str:
        """The absolute address of a cell, as a formula on another sheet must write it."""
        return f"'{self.name}'!${column}${row}"

    def add(self, *cells: Cell) -> int:
        """Add a row, and return its number."""
        for column, cell in enumerate(cells):
            content, style = cell if isinstance(cell, Styled) else (cell, "text" if isinstance(cell, str) else "number")
            self._write(column, content, self._book.format(style))
        self.row += 1
        return self.row - 1

    def headings(self, align: str, *names: str) -> None:
        """`align` has `<`, `>`, or `|` for text that follows a number."""
        sides: dict[str, dict[str, object]] = {"<": {}, ">": {"align": "right"}, "|": {"align": "left", "indent": 1}}
        for column, (side, name) in enumerate(zip(align, names, strict=True)):
            self._write(column, name, self._book.format("heading", **sides[side]))
        if any(len(name) > width - 1 for name, width in zip(names, self._widths, strict=False)):
            self._worksheet.set_row(self.row - 1, 2 * _LINE_HEIGHT)
        self.row += 1

    def paragraph(self, text: str, style: str = "note") -> None:
        form = self._book.format(style, text_wrap=True)
        self._worksheet.merge_range(self.row - 1, 0, self.row - 1, len(self._widths) - 1, "", form)
        self._write(0, text, form)
        scale = 1.35 if style in ("title", "section") else 1.0
        lines = max(1, math.ceil(len(text) * scale / sum(self._widths)))
        self._worksheet.set_row(self.row - 1, min(400, lines * _LINE_HEIGHT * scale))
        self.row += 1

    def title(self, text: str) -> None:
        self.paragraph(f"{SIMULATED}. " * self._is_simulated + text, "title")

    def section(self, title: str, note: str = "") -> None:
        self.row += 1
        self.paragraph(title, "section")
        if note:
            self.paragraph(note)

    def freeze(self) -> None:
        """Keep the rows written so far, and the first column, in view."""
        self._worksheet.freeze_panes(self.row - 1, 1)

    def restrict(self, column: str, first: int, last: int, message: str, **rule: object) -> None:
        """Refuse what cannot be typed into these cells."""
        if last >= first:
            options = {"validate": "decimal", "error_message": message, "ignore_blank": False, **rule}
            self._worksheet.data_validation(f"{column}{first}:{column}{last}", options)

    def _write(self, column: int, content: str | float | Formula | None, form: Any) -> None:
        if isinstance(content, str):
            content = printable(content)
        if content is not None:
            _write(self._worksheet, self.row - 1, column, content, form)


def _write(
    worksheet: Any, row: int, column: int, content: str | float | Formula, form: Any, not_finite: str = "none"
) -> None:
    """Write a cell as the type that it has, so that text which looks like a formula or a link stays text."""
    if isinstance(content, Formula):
        if len(content.text) > _LONGEST_FORMULA:
            message = "a series or fit has more sources than a spreadsheet's formula can hold"
            raise error(message, None, "write the dossier in its place, as .html or .pdf")
        worksheet.write_formula(row, column, f"={content.text}", form, _present_value(content))
    elif isinstance(content, str):
        worksheet.write_string(row, column, _storable(content), form)
    elif math.isfinite(content):
        worksheet.write_number(row, column, content, form)
    else:
        worksheet.write_string(row, column, not_finite, form)


def _present_value(formula: Formula) -> float | str:
    if isinstance(formula.value, str):
        return _storable(printable(formula.value))
    return formula.value if math.isfinite(formula.value) else "#N/A"


def _storable(text: str) -> str:
    """Cut text to what a cell can hold, and replace the characters that the file cannot."""
    text = _NOT_IN_XML.sub(" ", text if len(text) <= _LONGEST_TEXT else text[:_LONGEST_TEXT] + "…")
    # XlsxWriter would take text between these tags for its own markup, and leave it unescaped.
    return f"{text} " if text.endswith("</r>") else text


def unit_cell(unit: str) -> Styled:
    return Styled("" if unit == "1" else unit, "indented")


def dof_value(dof: float) -> float | str:
    if math.isnan(dof):
        return "not defined"
    return dof if math.isfinite(dof) else "infinite"
