"""A reduction as an Excel workbook, in which figures are numbers and all text is text."""

from __future__ import annotations

from typing import IO

from measurand.features.reduction import as_csv
from measurand.features.reduction.data import Layout, ReducedRows, Summary
from measurand.report import rounding
from measurand.report.budget_cells import SIMULATED
from measurand.report.spreadsheet import Book, DataSheet
from measurand.version import __version__

_MEAN = ("result", "stated", "value", "unit", "u", "dof", "k", "U", "rows")
_PARTS = ("u from common errors", "declared repeatability of one row", "observed scatter (not added)")


class WorkbookRows:
    def __init__(self, layout: Layout, stream: IO[bytes]) -> None:
        self._layout = layout
        self._book = Book(stream, is_streamed=True)
        self._rows = DataSheet(self._book, "Rows", as_csv.headers(layout))

    def add(self, rows: ReducedRows) -> None:
        marks = rows.marks()
        columns = (rows.lines.tolist(), *rows.passed, *(column.tolist() for column in as_csv.numbers(rows)))
        for row, cells in enumerate(zip(*columns, strict=True)):
            self._rows.add((*cells, marks.get(row, "")))

    def finish(self, summary: Summary) -> None:
        layout, means = self._layout, DataSheet(self._book, "Mean", (*_MEAN, *_PARTS), {1: 32})
        for name, mean in summary.means.items():
            stated = rounding.stated(mean.estimate.value, mean.estimate.U, mean.estimate.unit)
            means.add((name, stated, *mean.estimate, mean.count, mean.u_common, mean.repeatability, mean.scatter))
        about = DataSheet(self._book, "About", ("standard", layout.subject.name), {0: 24, 1: 100})
        for row in (
            *(("case", case) for case in layout.subject.cases),
            *layout.subject.values,
            *(("certificate", str(each)) for each in layout.subject.certificates),
            ("model", layout.subject.digest),
            ("engine", __version__),
            ("data", layout.data + f" ({SIMULATED})" * summary.is_simulated),
            *((name, f"from {origin}") for name, origin in layout.origins.items()),
            *((name, "nominal value") for name in layout.nominal),
            *(("warning", text) for text in summary.warnings),
        ):
            about.add(row)
        self._book.save()

    def close(self) -> None:
        self._book.close()
