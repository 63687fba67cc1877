"""Cells of a workbook. Text is always written as text, and a formula always with its present value."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Any, NamedTuple

from measurand.diagnostics import error, printable
from measurand.report.budget_cells import SIMULATED

_LONGEST_TEXT, _LONGEST_FORMULA = 32_000, 8_000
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
    def __init__(self, workbook: Any, footer: str, is_simulated: bool) -> None:
        self.workbook, self.footer, self.is_simulated = workbook, footer, is_simulated
        self._formats: dict[tuple[object, ...], Any] = {}

    def format(self, style: str, **more: object) -> Any:
        key = (style, *more.items())
        if key not in self._formats:
            self._formats[key] = self.workbook.add_format({"valign": "top", **_STYLES[style], **more})
        return self._formats[key]


class Sheet:
    """Written from the top down. `row` is the number of the next row, as a spreadsheet shows it."""

    def __init__(self, book: Book, name: str, widths: Sequence[float]) -> None:
        self.name = name
        self.row = 1
        self._book = book
        self._widths = widths
        self.worksheet = worksheet = book.workbook.add_worksheet(name)
        for column, width in enumerate(widths):
            worksheet.set_column(column, column, width)
        worksheet.hide_gridlines(2)
        worksheet.set_landscape()
        worksheet.set_paper(9)
        worksheet.fit_to_pages(1, 0)
        worksheet.set_footer(f"&L{book.footer}&C&A&R&P / &N")

    def address(self, column: str, row: int) -> str:
        """As another sheet must write it."""
        return f"'{self.name}'!${column}${row}"

    def add(self, *cells: Cell) -> int:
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
            self.worksheet.set_row(self.row - 1, 2 * _LINE_HEIGHT)
        self.row += 1

    def paragraph(self, text: str, style: str = "note") -> None:
        form = self._book.format(style, text_wrap=True)
        self.worksheet.merge_range(self.row - 1, 0, self.row - 1, len(self._widths) - 1, "", form)
        self._write(0, text, form)
        scale = 1.35 if style in ("title", "section") else 1.0
        lines = max(1, math.ceil(len(text) * scale / sum(self._widths)))
        self.worksheet.set_row(self.row - 1, min(400, lines * _LINE_HEIGHT * scale))
        self.row += 1

    def title(self, text: str) -> None:
        self.paragraph(f"{SIMULATED}. " * self._book.is_simulated + text, "title")

    def section(self, title: str, note: str = "") -> None:
        self.row += 1
        self.paragraph(title, "section")
        if note:
            self.paragraph(note)

    def restrict(self, column: str, first: int, last: int, message: str, **rule: object) -> None:
        """Refuse what cannot be typed into these cells."""
        if last >= first:
            options = {"validate": "decimal", "error_message": message, "ignore_blank": False, **rule}
            self.worksheet.data_validation(f"{column}{first}:{column}{last}", options)

    def _write(self, column: int, content: str | float | Formula | None, form: Any) -> None:
        place = self.row - 1, column
        if isinstance(content, Formula):
            if len(content.text) > _LONGEST_FORMULA:
                message = "a series or fit has more sources than a spreadsheet's formula can hold"
                raise error(message, None, "write the dossier in its place, as .html or .pdf")
            value = content.value
            shown = plain(value) if isinstance(value, str) else value if math.isfinite(value) else "#N/A"
            self.worksheet.write_formula(*place, f"={content.text}", form, shown)
        elif isinstance(content, str):
            self.worksheet.write_string(*place, plain(content), form)
        elif content is not None and math.isfinite(content):
            self.worksheet.write_number(*place, content, form)
        elif content is not None:
            self.worksheet.write_string(*place, "none", form)


def plain(text: str) -> str:
    text = printable(text if len(text) <= _LONGEST_TEXT else text[:_LONGEST_TEXT] + "…")
    # XlsxWriter would take text between these tags for its own markup, and leave it unescaped.
    return f"{text} " if text.endswith("</r>") else text


def unit_cell(unit: str) -> Styled:
    return Styled("" if unit == "1" else unit, "indented")


def dof_value(dof: float) -> float | str:
    return dof if math.isfinite(dof) else "not defined" if math.isnan(dof) else "infinite"
