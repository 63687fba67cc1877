"""Recognises a file by its content; its name says nothing."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Iterator
from dataclasses import replace

from measurand.datafiles.delimited import read_text
from measurand.datafiles.lvm import SIGNATURE, read_lvm
from measurand.datafiles.sheet import MOST_COLUMNS, SAMPLE_ROWS, Chunk, Options, Sheet
from measurand.datafiles.source import Source

_UNREADABLE = {
    b"TDSh": ("the index of a TDMS file", "name the .tdms file beside it"),
    b"\x1f\x8b": ("a compressed file", "unpack it first"),
    b"%PDF-": ("a PDF document", "export the table as CSV"),
    b'"TOB': ("a Campbell binary table", "convert it to TOA5"),
}


def read_sheet(source: Source, options: Options) -> Sheet:
    sheet = _recognised(source, options)
    return sheet if options.last_row is None else _ended(sheet, options.last_row)


def _ended(sheet: Sheet, last: int) -> Sheet:
    def chunks() -> Iterator[Chunk]:
        for chunk in sheet.chunks():
            if count := bisect_right(chunk.lines, last):
                yield replace(
                    chunk,
                    lines=chunk.lines[:count],
                    columns=[cells[:count] for cells in chunk.columns],
                    flaws={row: flaw for row, flaw in chunk.flaws.items() if row < count},
                    warnings=[each for each in chunk.warnings if not each.location or each.location.line <= last],
                )
            if count < len(chunk.lines):
                return

    aligned = sheet.aligned
    return replace(sheet, chunks=chunks, aligned=aligned and (lambda chosen: _ended(aligned(chosen), last)))


def _recognised(source: Source, options: Options) -> Sheet:
    head = source.head()
    # These are imported here since their libraries are slow to load.
    if head.startswith(b"\xd0\xcf\x11\xe0"):
        from measurand.datafiles.xls import read_xls

        return read_xls(source, options)
    if head.startswith(b"PK\x03\x04") and b"opendocument.spreadsheet" in head[:200]:
        from measurand.datafiles.ods import read_ods

        return read_ods(source, options)
    if head.startswith(b"PK\x03\x04"):
        from measurand.datafiles.workbook import read_workbook

        return read_workbook(source, options)
    if head.startswith(b"TDSm"):
        from measurand.datafiles.tdms import read_tdms

        return read_tdms(source, options)
    for signature, (kind, advice) in _UNREADABLE.items():
        if head.startswith(signature):
            raise source.refusal(f"this is {kind}, which cannot be read", advice)
    if options.sheet is not None:
        raise source.refusal(f"there is no sheet '{options.sheet}': this is not a workbook or a TDMS file")
    lines = _first_lines(source, options)
    sheet = read_lvm(source, lines) if lines[0].startswith(SIGNATURE) else read_text(source, lines, options)
    return replace(sheet, is_encoding_assumed=source.is_encoding_assumed())


def _first_lines(source: Source, options: Options) -> list[str]:
    lines: list[str] = []
    for piece in source.pieces():
        lines += piece.lines
        if len(lines) > SAMPLE_ROWS + (options.header_row or 0) or piece.done > 2_000_000:
            break
    if not any(map(str.strip, lines)):
        raise source.refusal("the file is empty")
    for number, line in enumerate(lines[:SAMPLE_ROWS], 1):
        if any(line.strip(separator).count(separator) >= MOST_COLUMNS for separator in ",;\t"):
            raise source.refusal(f"this line is past the limit of {MOST_COLUMNS} columns", line=number)
    return lines
