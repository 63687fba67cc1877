"""CSV, TSV and other text, and the loggers whose exports are text with a known header."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from measurand.datafiles.header_block import headings_of, surroundings_of, warnings_of
from measurand.datafiles.layout import Layout, Row, find_layout, headerless_layout, row_of
from measurand.datafiles.scopes import may_be_scope, scope_layout, with_times
from measurand.datafiles.sheet import NO_TABLE, SAMPLE_ROWS, Options, Sheet
from measurand.datafiles.source import Source
from measurand.datafiles.splitting import ALIGNED, BLANKS, ONE_COLUMN, Body, locate, split_rows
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
    lines = lines[: SAMPLE_ROWS + (options.header_row or 0)][: options.last_row]
    if match := _TOA5.match(lines[0]):
        return _toa5(source, lines, match[1])
    for number, line in enumerate(lines, 1):
        if (match := _BENCHLINK.match(line)) and options.header_row in (None, number):
            sheet = _table(source, lines, [match[1]], replace(options, header_row=number))
            return replace(sheet, format="BenchLink", headings=[_channel(h) for h in sheet.headings])
    if options.header_row is None and may_be_scope(lines[:100]):
        for separator in ",;\t":
            if scope := scope_layout(_rows(lines[:100], separator)):
                sheet = _sheet(source, lines, separator, scope[0])
                return with_times(sheet, scope[1]) if scope[1] else sheet
    if match := _DECLARED.fullmatch(lines[0]):
        return _table(source, ["", *lines[1:]], [match[1]], options)
    sheet = _table(source, lines, _SEPARATORS, options)
    # A BenchLink export that was edited and saved again has lost its signature, but not its channels' names.
    sheet = replace(sheet, headings=[_channel(h) if "<" in h.name else h for h in sheet.headings])
    is_drycal = any(h.text.startswith("DryCal") for h in sheet.headings)
    return replace(sheet, format="DryCal") if is_drycal else sheet


def _rows(lines: Sequence[str], separator: str) -> list[Row]:
    # A header is often written as a comment.
    bare = [line[1:].lstrip(" ") if re.match(r"# |#[^\W\d](?!/A)", line) else line for line in lines]
    rows = (row_of(line, cells or [text]) for line, text, cells in split_rows(1, bare, separator))
    return [row for row in rows if row and not (row.numeric and lines[row.line - 1].startswith("# "))]


def _table(source: Source, lines: Sequence[str], separators: Sequence[str], options: Options) -> Sheet:
    layouts, header_row = {}, options.header_row
    for separator in separators if header_row != 0 else ():
        if any(separator in line for line in lines):
            layout = find_layout(_rows(lines, separator), header_row)
            if layout and (separator == ONE_COLUMN or layout.width > 1 or len(separators) == 1):
                layouts[separator] = layout
                if layout.fitting >= len(lines) - layout.last_line and layout.last_line <= 2:
                    break
    if not layouts:
        if header_row:
            raise source.refusal(f"line {header_row} holds no header", "lines count from 1")
        if header_row is None:
            _refuse_long_rows(source, lines, separators)
        return _without_header(source, lines, separators, options)
    separator = max(layouts, key=lambda s: layouts[s].fitting)
    return _sheet(source, lines, separator, layouts[separator])


def _without_header(source: Source, lines: Sequence[str], separators: Sequence[str], options: Options) -> Sheet:
    found = (
        (s, headerless_layout(_rows(lines, s), options.header_row == 0))
        for s in separators
        if any(s in line for line in lines)
    )
    layouts = {s: layout for s, layout in found if layout and (s == ONE_COLUMN or layout.width > 1)}
    if not layouts:
        raise source.refusal(NO_TABLE)
    separator = max(layouts, key=lambda s: layouts[s].fitting)
    # With no header to count the columns, 1,5 is one number or two.
    if (
        separator == ","
        and (rival := next((s for s in (ONE_COLUMN, BLANKS) if _has_commas_in_numbers(layouts.get(s))), None))
        is not None
    ):
        if options.decimal is None:
            advice = "state the decimal mark: --decimal point or --decimal comma"
            raise source.refusal(
                "these commas could stand between columns or before decimals", advice, layouts[rival].first_line
            )
        separator = rival if options.decimal == "," else separator
    layout = layouts[separator]
    is_table = layout.fitting > 0.5 * (len(layout.above) + len(layout.body)) or layout.fitting > 2 or layout.is_stated
    return replace(_sheet(source, lines, separator, layout), is_surely_table=is_table)


def _has_commas_in_numbers(layout: Layout | None) -> bool:
    if layout is None:
        return False
    return all(index in row.numeric for row in layout.body[:20] for index, cell in enumerate(row.cells) if "," in cell)


def _refuse_long_rows(source: Source, lines: Sequence[str], separators: Sequence[str]) -> None:
    """Names the cause where a row of names stands over rows that have more cells than it has."""
    for separator in (each for each in separators if each and each in ",;\t|"):
        for header, row in pairwise(_rows(lines, separator)):
            if not header.numeric and len(row.numeric) > 1 and len(row.cells) > header.width > 1:
                message = (
                    f"this row has {len(row.cells)} cells, but the header on line {header.line} has {header.width}"
                )
                hint = "; numbers with a decimal comma need quotation marks, or ';' between them" * (separator == ",")
                advice = f"give each column a name{hint}"
                raise source.refusal(message, advice, row.line)


def _sheet(source: Source, lines: Sequence[str], separator: str, layout: Layout) -> Sheet:
    line, around = layout.first_line, surroundings_of(layout)
    headings = headings_of(layout, lambda index: locate(source.path, line, lines[line - 1], separator, index))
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
        warnings=warnings_of(layout, around, source.path),
        around=around,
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
