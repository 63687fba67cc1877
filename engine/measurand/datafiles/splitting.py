"""Lines of text to columns of cells."""

from __future__ import annotations

import csv
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import compress, repeat

from measurand.datafiles.sheet import Chunk, Flaw
from measurand.datafiles.source import Piece, Source
from measurand.datafiles.unit_text import is_unmistakable, looks_like_unit, units_in
from measurand.diagnostics import Diagnostic, Location, warning
from measurand.model.table import FaultKind

ONE_COLUMN = ""
ALIGNED = "  "
BLANKS = " "
_MOST_LINES_IN_A_CELL = 50
_WORDS = {
    ALIGNED: re.compile(r'"[^"]*"|\S+(?: \S+)*'),
    BLANKS: re.compile(r'"[^"]*"|[^ \t]+(?:(?: \[[^\]]{0,80}\]| \([^)]{0,80}\)| / [^ \t]+)(?![^ \t]))?'),
}
_GLUE = re.compile(r'["(\[/]')
_COMMENT = re.compile(r"\s*(?:(?:#|//)(?:\s|$)|```)")
_AFTER_IN = re.compile(r"\b(?:in|to|now) ([^\W\d]+)\W*$")
"""Where even one letter is a unit, as in `from here on in K`."""

SplitRow = tuple[int, str, list[str] | None]
"""Its first line's number and text, and its cells; None if a quotation mark is never closed."""


def split(text: str, separator: str) -> list[str] | None:
    """The cells of one row, or None if it stops within quotation marks."""
    if separator == BLANKS and text.isascii() and not _GLUE.search(text):
        return text.split()
    if separator in _WORDS:
        return [word.strip('"') for word in _WORDS[separator].findall(text)]
    if '"' not in text:
        return text.split(separator) if separator else [text]
    try:
        reader = csv.reader((text, ""), delimiter=separator or "\x1f", skipinitialspace=True)
        cells = next(reader)
    except csv.Error:
        return None
    return cells if reader.line_num == 1 else None


def split_rows(first: int, lines: Sequence[str], separator: str) -> Iterator[SplitRow]:
    position = 0
    while position < len(lines):
        text, taken = lines[position], 1
        cells = split(text, separator)
        if cells is None:
            cells, taken = _over_lines(lines[position : position + _MOST_LINES_IN_A_CELL], separator)
        yield first + position, text, cells
        position += taken


def _over_lines(lines: Sequence[str], separator: str) -> tuple[list[str] | None, int]:
    """Strictly, so that a stray quotation mark cannot swallow the rows below it."""
    ended = (line + "\n" for line in lines)
    reader = csv.reader(ended, delimiter=separator or "\x1f", skipinitialspace=True, strict=True)
    try:
        cells = next(reader)
    except csv.Error:
        return None, 1
    width = len(cells)
    holds_rows = separator and width > 2 and all(line.count(separator) >= width - 1 for line in lines[:2])
    return (None, 1) if holds_rows else (cells, reader.line_num)


def locate(path: str, line: int, text: str, separator: str, index: int) -> Location:
    """Where a cell stands in its line."""
    if separator in _WORDS:
        spans = [match.span() for match in _WORDS[separator].finditer(text)]
        start, end = spans[index] if index < len(spans) else (len(text), len(text))
        return Location(path, line, start + 1, end - start, text)
    masked = re.sub(r'"[^"]*"', lambda match: "_" * len(match[0]), text) if '"' in text else text
    cells = masked.split(separator) if separator else [masked]
    start = min(sum(map(len, cells[:index])) + index, len(text))
    return Location(path, line, start + 1, len(cells[index]) if index < len(cells) else 1, text)


@dataclass(frozen=True)
class Body:
    """The rows of a text file, below its header."""

    source: Source
    separator: str
    header_end: int
    width: int
    least_width: int

    def chunks(self) -> Iterator[Chunk]:
        for piece in self._pieces():
            chunk = self._regular(piece) or self.chunk(
                list(split_rows(piece.first, piece.lines, self.separator)), piece
            )
            if chunk.lines:
                yield chunk

    def _pieces(self) -> Iterator[Piece]:
        """Below the header, and cut between rows rather than within a quoted cell."""
        held: list[str] = []
        last = None
        for last in self.source.pieces():
            skipped = max(0, self.header_end + 1 - last.first)
            first, lines = last.first + skipped - len(held), held + last.lines[skipped:]
            cut = len(lines) if last.is_unended else self._cut(lines)
            held = lines[cut:]
            if cut:
                yield Piece(first, lines[:cut], last.done, last.is_unended)
        if held and last:
            yield Piece(last.first + len(last.lines) - len(held), held, last.done, False)

    def _cut(self, lines: Sequence[str]) -> int:
        start = max(0, len(lines) - _MOST_LINES_IN_A_CELL)
        if not any(line.count('"') % 2 for line in lines[start:]):
            return len(lines)
        unclosed = (n for n, _, cells in split_rows(0, lines, self.separator) if cells is None and n >= start)
        return next(unclosed, len(lines))

    def _regular(self, piece: Piece) -> Chunk | None:
        """The quick way, for lines that are all whole rows."""
        lines, separator = piece.lines, self.separator
        if separator in (ONE_COLUMN, ALIGNED, BLANKS) or piece.is_unended:
            return None
        numbers: Sequence[int] = range(piece.first, piece.first + len(lines))
        if not all(lines):
            numbers, lines = list(compress(numbers, lines)), list(filter(None, lines))
        joined = _without_needless_quotes(separator.join(lines), separator)
        columns: list[Sequence[str]]
        if '"' in joined:
            try:
                rows = list(csv.reader([*lines, ""], delimiter=separator, skipinitialspace=True))[:-1]
                columns = list(zip(*rows, strict=True))
            except (csv.Error, ValueError):
                return None
            if len(rows) != len(lines):
                return None
        else:
            counts = set(map(str.count, lines, repeat(separator)))
            if len(counts) != 1:
                return None
            cells, width = joined.split(separator), counts.pop() + 1
            columns = [cells[index::width] for index in range(width)]
        if len(columns) < self.width or any("".join(extra).strip() for extra in columns[self.width :]):
            return None
        # A blank row or a comment would show in every column, or in the first.
        if not any(all(map(str.strip, column)) for column in columns):
            return None
        if re.search("#|//", "".join(columns[0])) and any(map(_COMMENT.match, lines)):
            return None
        return self._located(numbers, lines, columns[: self.width], piece, {})

    def chunk(self, found: Sequence[SplitRow], piece: Piece) -> Chunk:
        rows: list[list[str]] = []
        numbers, texts, flaws = [], [], {}
        warnings: list[Diagnostic] = []
        for line, text, cells in found:
            if _COMMENT.match(text):
                for message in _about_comment(text, is_like_row=len(cells or ()) == self.width > 1):
                    if all(message != found.message for found in warnings):
                        warnings.append(warning(message, Location(self.source.path, line, 1, 1, text)))
                continue
            if cells is not None and not "".join(cells).strip():
                continue
            if cells is None or len(cells) != self.width:
                is_last = piece.is_unended and line == found[-1][0]
                if flaw := self._flaw(cells, is_last):
                    flaws[len(rows)] = flaw
                cells = split(text.replace('"', "”"), self.separator) or [] if cells is None else cells
                cells = cells[: self.width] + [""] * (self.width - len(cells))
            numbers.append(line)
            texts.append(text)
            rows.append(cells)
        chunk = self._located(numbers, texts, list(zip(*rows, strict=True)), piece, flaws)
        return replace(chunk, warnings=[*warnings, *chunk.warnings])

    def _flaw(self, cells: list[str] | None, is_last: bool) -> Flaw | None:
        if is_last and (cells is None or len(cells) < self.least_width):
            return FaultKind.CUT_OFF, "the file stops in the middle of this row"
        if cells is None:
            return FaultKind.CUT_OFF, "a quotation mark in this row is never closed"
        counts = f"this row has {len(cells)} cell{'s' * (len(cells) != 1)}, but the header has {self.width}"
        if len(cells) < self.least_width:
            return FaultKind.SHORT_ROW, counts
        if "".join(cells[self.width :]).strip():
            hint = " (a comma within a cell needs quotation marks)" if self.separator == "," else ""
            return FaultKind.LONG_ROW, counts + hint
        return None

    def _located(
        self,
        numbers: Sequence[int],
        texts: Sequence[str],
        columns: Sequence[Sequence[str]],
        piece: Piece,
        flaws: dict[int, Flaw],
    ) -> Chunk:
        def place(row: int, index: int) -> Location:
            return locate(self.source.path, numbers[row], texts[row], self.separator, index)

        warnings: list[Diagnostic] = []
        if piece.is_unended and columns and _has_lost_digits(columns[-1]):
            message = "the file's last number has fewer digits than those above it, and no line end after it"
            warnings.append(warning(message, place(-1, self.width - 1), "check that it was not cut off"))
        return Chunk(numbers, columns, place, piece.done, flaws, warnings)


def _about_comment(text: str, is_like_row: bool) -> Iterator[str]:
    if is_like_row:
        yield "rows that start like this one are taken as comments, and are not read"
    if any(map(is_unmistakable, units_in(text))) or any(map(looks_like_unit, _AFTER_IN.findall(text))):
        yield "this comment names a unit, but the rows below it are read in the header's units"


def _without_needless_quotes(joined: str, separator: str) -> str:
    """Loggers quote every time stamp; if no quoted cell holds a separator, a plain split will do."""
    if '"' not in joined:
        return joined
    parts, padded = joined.split('"'), separator + joined + separator
    opening, closing = padded.count(separator + '"'), padded.count('"' + separator)
    are_at_edges = opening == closing == (len(parts) - 1) / 2
    return "".join(parts) if are_at_edges and separator not in "".join(parts[1::2]) else joined


def _has_lost_digits(column: Sequence[str]) -> bool:
    *above, last = (re.fullmatch(r"\s*[-+]?\d+([.,][\deE+-]*)?\s*", cell) for cell in column[-20:])
    decimals = {len(match[1] or "") if match else -1 for match in above}
    return last is not None and len(above) > 1 and len(decimals) == 1 and len(last[1] or "") < min(decimals)
