"""CSV, TSV and other text, and the loggers whose exports are text with a known header."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from measurand.datafiles.headings import heading
from measurand.datafiles.layout import Layout, Row, find_layout, row_of
from measurand.datafiles.sheet import NO_TABLE, SAMPLE_ROWS, Options, Sheet
from measurand.datafiles.source import Source
from measurand.datafiles.splitting import ALIGNED, BLANKS, ONE_COLUMN, Body, locate, split_rows
from measurand.diagnostics import MeasurandError
from measurand.model.table import Heading

# In order of preference, where several fit as many rows.
_SEPARATORS = ("\t", ";", "|", ",", ONE_COLUMN, ALIGNED, BLANKS)
_DECLARED = re.compile(r'(?i)"?sep=([^\w"])"?[\s,;]*')
_BENCHLINK = re.compile(r'"?(?:Scan|Sweep #)"?([,;\t])"?Time\b')
_BENCHLINK_CHANNEL = re.compile(r"(?:Chan )?(\d{3,4})(?: ?<(.*)>)?")
_TOA5 = re.compile(r'"?TOA5"?([,;\t])')
# Campbell's two-byte floats saturate at 7999, and a missing long integer is the least one.
_TOA5_SENTINELS = (7999.0, -7999.0, -2147483648.0)


def read_text(source: Source, lines: Sequence[str], options: Options) -> Sheet:
    """`lines` are the first of the file."""
    lines = lines[: SAMPLE_ROWS + (options.header_row or 0)]
    if match := _TOA5.match(lines[0]):
        return _toa5(source, lines, match[1])
    for number, line in enumerate(lines, 1):
        if (match := _BENCHLINK.match(line)) and options.header_row in (None, number):
            sheet = _table(source, lines, [match[1]], number)
            return replace(sheet, format="BenchLink", headings=[_channel(h) for h in sheet.headings])
    if match := _DECLARED.fullmatch(lines[0]):
        return _table(source, ["", *lines[1:]], [match[1]], options.header_row)
    sheet = _table(source, lines, _SEPARATORS, options.header_row)
    # A BenchLink export that was edited and saved again has lost its signature, but not its channels' names.
    sheet = replace(sheet, headings=[_channel(h) if "<" in h.name else h for h in sheet.headings])
    is_drycal = any(h.text.startswith("DryCal") for h in sheet.headings)
    return replace(sheet, format="DryCal") if is_drycal else sheet


def _rows(lines: Sequence[str], separator: str) -> list[Row]:
    # A header is often written as a comment.
    bare = [line[1:].lstrip(" ") if re.match(r"# |#[^\W\d](?!/A)", line) else line for line in lines]
    rows = (row_of(line, cells or [text]) for line, text, cells in split_rows(1, bare, separator))
    return [row for row in rows if row and not (row.numeric and lines[row.line - 1].startswith("# "))]


def _table(source: Source, lines: Sequence[str], separators: Sequence[str], header_row: int | None) -> Sheet:
    layouts = {}
    for separator in separators:
        if any(separator in line for line in lines):
            layout = find_layout(_rows(lines, separator), header_row)
            if layout and (separator == ONE_COLUMN or layout.width > 1 or len(separators) == 1):
                layouts[separator] = layout
                if layout.fitting >= len(lines) - layout.last_line and layout.last_line <= 2:
                    break
    if not layouts:
        if header_row:
            raise source.refusal(f"line {header_row} holds no header", "lines count from 1")
        raise _no_table(source, lines, separators)
    separator = max(layouts, key=lambda s: layouts[s].fitting)
    return _sheet(source, lines, separator, layouts[separator])


def _no_table(source: Source, lines: Sequence[str], separators: Sequence[str]) -> MeasurandError:
    """Names the cause where a row of names stands over rows that have more cells than it has."""
    for separator in (each for each in separators if each and each in ",;\t|"):
        for header, row in pairwise(_rows(lines, separator)):
            if not header.numeric and len(row.numeric) > 1 and len(row.cells) > header.width > 1:
                message = (
                    f"this row has {len(row.cells)} cells, but the header on line {header.line} has {header.width}"
                )
                hint = "; numbers with a decimal comma need quotation marks, or ';' between them" * (separator == ",")
                return source.refusal(message, "give each column a name" + hint, row.line)
    return source.refusal(NO_TABLE, "if the file has one, state its header with --header-row")


def _sheet(source: Source, lines: Sequence[str], separator: str, layout: Layout) -> Sheet:
    header, units = layout.header, layout.units
    text = lines[header.line - 1]
    headings = [
        heading(
            i,
            header.cell(i),
            locate(source.path, header.line, text, separator, i),
            units.cell(i) if units else "",
        )
        for i in range(layout.width)
    ]
    # A cell of the header may hold a line break.
    starts = (line for line, _, _ in split_rows(1, lines, separator) if line > layout.last_line)
    body = Body(source, separator, next(starts, len(lines) + 1) - 1, layout.width, layout.least_width)
    is_regular = layout.fitting > 0.8 * len(layout.body) and any(len(row.numeric) > 1 for row in layout.body)
    return Sheet(
        "text",
        headings,
        body.chunks,
        source.size(),
        point_is_usual=separator not in ("\t", ";"),
        is_surely_table=layout.has_units or is_regular,
        warnings=layout.warnings(source.path),
    )


def _toa5(source: Source, lines: Sequence[str], separator: str) -> Sheet:
    """Four rows: the logger, names, units and processing."""
    rows = {row.line: row for row in _rows(lines[:4], separator)}
    if len(lines) < 4 or 2 not in rows:
        raise source.refusal("this TOA5 file stops within its four header rows", line=len(lines))
    sheet = _sheet(source, lines, separator, Layout(rows[2], rows.get(3), ()))
    width = len(sheet.headings)
    return replace(
        sheet,
        format="TOA5",
        headings=[replace(h, unit={"RN": "1", "TS": ""}.get(h.unit, h.unit)) for h in sheet.headings],
        chunks=Body(source, separator, 4, width, width).chunks,
        sentinels=_TOA5_SENTINELS,
        is_surely_table=True,
    )


def _channel(column: Heading) -> Heading:
    """`101 <Tank> (C)` answers to 101 and to Tank."""
    match = _BENCHLINK_CHANNEL.fullmatch(column.name)
    return replace(column, aliases=tuple(filter(None, match.groups()))) if match else column
