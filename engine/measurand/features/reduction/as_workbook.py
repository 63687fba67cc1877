"""A reduction as an Excel workbook, in which figures are numbers and all text is text."""

from __future__ import annotations

import math
from collections.abc import Iterable
from typing import IO, Any

from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE
from openpyxl.styles import Font
from openpyxl.utils import get_column_letter

from measurand import __version__
from measurand.diagnostics import error
from measurand.features.reduction import as_csv
from measurand.features.reduction.data import Layout, ReducedRows, Summary
from measurand.report import rounding
from measurand.report.budget_cells import SIMULATED

_MOST_ROWS = 1_048_575
_MEAN = ("result", "stated", "value", "unit", "u", "dof", "k", "U", "rows")
_PARTS = ("u from common errors", "declared repeatability of one row", "observed scatter (not added)")


class WorkbookRows:
    def __init__(self, layout: Layout, stream: IO[bytes]) -> None:
        self._layout, self._stream = layout, stream
        self._book = Workbook(write_only=True)
        self._rows = self._sheet("Rows", as_csv.headers(layout))
        self._count = 0

    def add(self, rows: ReducedRows) -> None:
        self._count += len(rows.lines)
        if self._count > _MOST_ROWS:
            raise error(f"a workbook holds at most {_MOST_ROWS} rows", None, "write a .csv file")
        marks = rows.marks()
        columns = (rows.lines.tolist(), *rows.passed, *(column.tolist() for column in as_csv.numbers(rows)))
        for row, cells in enumerate(zip(*columns, strict=True)):
            _append(self._rows, (*cells, marks.get(row, "")))

    def finish(self, summary: Summary) -> None:
        layout, means = self._layout, self._sheet("Mean", (*_MEAN, *_PARTS), {2: 32})
        for name, mean in summary.means.items():
            stated = rounding.stated(mean.estimate.value, mean.estimate.U, mean.estimate.unit)
            _append(means, (name, stated, *mean.estimate, mean.count, mean.u_common, mean.repeatability, mean.scatter))
        about = self._sheet("About", ("standard", layout.subject.name), {1: 24, 2: 100})
        for row in (
            *(("case", case) for case in layout.subject.cases),
            *layout.subject.values,
            ("model", layout.subject.digest),
            ("engine", __version__),
            ("data", layout.data + f" ({SIMULATED})" * summary.is_simulated),
            *((name, f"from {origin}") for name, origin in layout.origins.items()),
            *((name, "nominal value") for name in layout.nominal),
            *(("warning", text) for text in summary.warnings),
        ):
            _append(about, row)
        self._book.save(self._stream)

    def close(self) -> None:
        """A sheet that is left open after an error complains when it is collected."""
        for sheet in self._book.worksheets:
            if not sheet.closed:
                sheet.close()

    def _sheet(self, title: str, header: Iterable[str], widths: dict[int, int] | None = None) -> Any:
        sheet = self._book.create_sheet(title)
        sheet.freeze_panes = "A2"
        cells = [_text(sheet, text) for text in header]
        for number, cell in enumerate(cells, 1):
            cell.font = Font("Calibri", 11, bold=True)
            width = (widths or {}).get(number, min(40, max(14, len(cell.value) + 3)))
            sheet.column_dimensions[get_column_letter(number)].width = width
        sheet.append(cells)
        return sheet


def _append(sheet: Any, cells: Iterable[str | float]) -> None:
    sheet.append([(_text(sheet, cell) if cell else None) if isinstance(cell, str) else _number(cell) for cell in cells])


def _number(number: float) -> float | str | None:
    return number if math.isfinite(number) else None if math.isnan(number) else "inf"


def _text(sheet: Any, text: str) -> Any:
    cell = WriteOnlyCell(sheet, ILLEGAL_CHARACTERS_RE.sub(" ", text))
    cell.data_type = "s"
    return cell
