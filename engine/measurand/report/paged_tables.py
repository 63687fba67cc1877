"""A report's tables on PDF pages."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any

from reportlab.lib.colors import HexColor
from reportlab.platypus import CondPageBreak, Flowable

from measurand.report import pdf
from measurand.report.blocks import (
    Cell,
    Row,
    Table,
    name_parts,
    plain,
    spans,
)
from measurand.report.drawing import COLOURS
from measurand.report.paged_links import Mark
from measurand.report.paged_text import NOTE, rich

_CAPTION = pdf.style(9.5, pdf.ITALIC, spaceBefore=6, keepWithNext=True)
_LONGEST_NAME = 30
"""In a table, a dotted name with more characters than this is broken at its dots."""
_NEVER_SPLIT = 12
"""A table with headings and no more rows than this is kept on one page."""
_LONG_NOTE = 2000
"""A note of fewer characters than this stays on its row's page."""
_ROWS_AT_ONCE = 400
"""ReportLab lays out the rest of a table again on each page, which is slow for thousands of rows."""


def tables(block: Table) -> Iterator[Flowable]:
    rows = block.rows
    if block.is_headed and len(rows) <= _NEVER_SPLIT:
        yield CondPageBreak(15 * (len(rows) + 2))
    if block.caption:
        yield pdf.paragraph(block.caption, _CAPTION)
    yield from (_table(block, rows[n : n + _ROWS_AT_ONCE]) for n in range(0, len(rows), _ROWS_AT_ONCE))


def _table(block: Table, rows: Sequence[Row]) -> Flowable:
    lines: list[Sequence[Any]] = [[column.heading for column in block.columns]] if block.is_headed else []
    commands: list[tuple[Any, ...]] = []
    for row in rows:
        whole = (0, len(lines)), (-1, len(lines))
        cells = [_cell(cell) for cell in row.cells]
        if row.anchor:
            first = [pdf.paragraph(cells[0], pdf.CELL)] if isinstance(cells[0], str) else cells[0]
            cells[0] = [Mark(row.anchor), *first]
        lines.append(cells)
        if row.style == "total":
            commands += [("FONTNAME", *whole, pdf.BOLD), ("LINEABOVE", *whole, 0.6, pdf.INK)]
        elif row.style == "part":
            commands.append(("TEXTCOLOR", *whole, pdf.MUTED))
        if row.note:
            below = (0, len(lines)), (-1, len(lines))
            lines.append([rich(row.note, NOTE), *[""] * (len(cells) - 1)])
            commands += [("SPAN", *below), ("TOPPADDING", *below, 0), ("BOTTOMPADDING", *whole, 0)]
            commands += [("LINEBELOW", *whole, 0.6, HexColor(COLOURS["paper"]))]
            if len(plain(row.note)) < _LONG_NOTE:
                commands.append(("NOSPLIT", whole[0], below[1]))
    align, widths = "".join(column.align for column in block.columns), [column.width for column in block.columns]
    return pdf.table(lines, align, widths, block.is_headed, commands)


def _on_lines(text: str) -> str:
    """Put spaces into a long dotted name, as few as will do, so that its line can break there."""
    lines = [""]
    for part in name_parts(text, _LONGEST_NAME):
        if lines[-1] and len(lines[-1].rpartition(" ")[2] + part.partition(" ")[0]) > _LONGEST_NAME:
            lines.append("")
        lines[-1] += part
    return " ".join(lines)


def _cell(cell: str | Cell) -> Any:
    if isinstance(cell, str):
        return cell
    if isinstance(cell.text, str) and not cell.note:
        return cell.text
    text = [span._replace(text=_on_lines(span.text)) for span in spans(cell.text)]
    return [rich(text, pdf.CELL), *([rich(cell.note, NOTE)] if cell.note else [])]
