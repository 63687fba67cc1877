"""What a file says about its numbers in columns and lines that are not read: a meter's function, a status or a note."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from measurand.datafiles.headings import called
from measurand.datafiles.sheet import Chunk, Surroundings
from measurand.datafiles.unit_text import is_unmistakable, looks_like_unit
from measurand.diagnostics import Diagnostic, Location, MeasurandError, warning
from measurand.model.table import Column, Heading
from measurand.model.unit import TIME, Unit, dimension

_VOLTAGE, _CURRENT = dimension(kg=1, m=2, s=-3, A=-1), dimension(A=1)
# As multimeters' displays and SCPI name them, without blanks and colons.
_FUNCTIONS = (
    ("DCV|VDC|VOLT(AGE)?(DC)?|DCVOLT(S|AGE)?", _VOLTAGE),
    ("ACV|VAC|VOLT(AGE)?AC|ACVOLT(S|AGE)?", _VOLTAGE),
    ("DC[IA]|[IA]DC|CURR(ENT)?(DC)?|DCCURRENT", _CURRENT),
    ("AC[IA]|[IA]AC|CURR(ENT)?AC|ACCURRENT", _CURRENT),
    ("([24]W|F)?(RES(ISTANCE)?|OHMS?|Ω)([24]W|F)?", _VOLTAGE / _CURRENT),
    ("FREQ(UENCY)?", TIME**-1),
)
_FUNCTION_COLUMN = re.compile(r"(?i)\b(func(tion)?|mode|measurement|(mess)?funktion|fonction)\b")
_STATUS_COLUMN = re.compile(r"(?i)status|state|quality|flag|alarm|error|zustand|état")
_VALID_COLUMN = re.compile(r"(?i)(is[ _]?)?(valid|stable|gültig|valide)\??")
_NOTE_COLUMN = re.compile(r"(?i)(comment(aire)?|note|remark|remarque|bemerkung|kommentar|opmerking)(s|en)?")
_FAILED = re.compile(
    r"(?i)(sensor |comm\w* )?(err(or)?|fault|time-?out)( ?-?\d+)?|bad\b.*|invalid|unstable|stale|fehler|ungültig"
    r"|(over|under) ?(load|range|flow)|ovld|out of range|burn-?out|discard(ed)?|reject(ed)?|do not use|ignore"
)
_DENIED = re.compile(r"(?i)false|no|n|0(\.0)?|falsch|nein|faux|non")
_NAMED_UNIT = re.compile(r"(?i)\b(?:in|now|(?:changed|switched) to|units?)\b[\s:=]*\[?(?=([^\s,;\]]+))")
_OF_ALL_COLUMNS = re.compile(r"(?i)^\W*units?\b|\b(?:all|values|readings|data|results)\b")
_SCALE_FACTOR = re.compile(r"(?i)^\W*((?:scale|scaling) ?factor|multiplier)[\s:=]+(?!1(?:[.,]0*)?(?:\s|$))-?\d")
Seen = dict[tuple[int, str], object]
"""What each column has said already, carried from one chunk to the next."""
_Texts = dict[str, int]
_DIGITS = re.compile(r"\s*[-+]?\d+\s*")


@dataclass(frozen=True)
class Remarks:
    """Each could be about something other than the chosen columns, so each only warns, at its first row."""

    chosen: Sequence[Column]
    others: Sequence[Heading]
    parse: Callable[[str, Heading], Unit]

    def above_header(self, around: Surroundings) -> Iterator[Diagnostic]:
        own_units = {heading.unit for heading in (*self.others, *(column.heading for column in self.chosen))}
        for line, text in around.notes if self.chosen else ():
            place = Location(self.chosen[0].heading.location.file, line, 1)
            if factor := _SCALE_FACTOR.search(text):
                yield warning(f"the {factor[1].lower()} on this line is not applied to the columns", place)
            if _OF_ALL_COLUMNS.search(text):
                for column, named in self._contradicted(text):
                    if column.heading.unit and named not in own_units:
                        yield warning(f"{_is_read(column)}, but this line names {named}", place)

    def in_rows(self, chunk: Chunk, marked: NDArray[np.bool_], seen: Seen) -> Iterator[Diagnostic]:
        """Marked rows are not used, so what is said of them needs no warning."""
        for heading in (each for each in self.others if self.chosen and not each.unit):
            for judge, is_its_column in (
                (self._function, _FUNCTION_COLUMN.search(heading.text)),
                (self._status, _STATUS_COLUMN.search(heading.text) or _NOTE_COLUMN.fullmatch(heading.text)),
                (self._validity, _VALID_COLUMN.fullmatch(heading.text)),
                (self._note, _NOTE_COLUMN.fullmatch(heading.text)),
                (self._decimals, _NOTE_COLUMN.fullmatch(heading.text) or self._is_spare(heading)),
            ):
                key = heading.index, judge.__name__
                if (
                    is_its_column
                    and key not in seen
                    and (found := judge(heading, chunk, _distinct(chunk, heading, marked), seen))
                ):
                    seen[key] = found
                    yield found

    def _function(self, heading: Heading, chunk: Chunk, texts: _Texts, seen: Seen) -> Diagnostic | None:
        kinds = [kind for _, kind in _FUNCTIONS]
        electrical = [column for column in self.chosen if column.unit.dimension in kinds]
        for text, row in texts.items() if electrical else ():
            bare = re.sub(r"[\s:_-]", "", text).upper()
            function = next((each for each in _FUNCTIONS if re.fullmatch(each[0], bare)), None)
            if function is None:
                continue
            says, place = f"column '{heading.text}' says {text}", chunk.locate(row, heading.index)
            if all(column.unit.dimension != function[1] for column in electrical):
                return warning(f"{says}, but {_is_read(electrical[0])}", place, "take out the rows of other functions")
            if seen.setdefault((heading.index, "first function"), function) != function:
                message = f"{says} here and something else above, but all rows are read as one quantity"
                return warning(message, place, "take out the rows of other functions")
        return None

    def _status(self, heading: Heading, chunk: Chunk, texts: _Texts, _: object) -> Diagnostic | None:
        return _used_despite(_FAILED, heading, chunk, texts)

    def _validity(self, heading: Heading, chunk: Chunk, texts: _Texts, _: object) -> Diagnostic | None:
        return _used_despite(_DENIED, heading, chunk, texts)

    def _note(self, heading: Heading, chunk: Chunk, texts: _Texts, _: object) -> Diagnostic | None:
        for text, row in texts.items():
            for column, named in self._contradicted(f"in {text}" if is_unmistakable(text) else text):
                return warning(f"{_is_read(column)}, but this note names {named}", chunk.locate(row, heading.index))
        return None

    def _is_spare(self, heading: Heading) -> bool:
        """A last column with no name, as a header that ends in a comma gives."""
        is_last = heading.index == len(self.chosen) + len(self.others) - 1
        return is_last and not heading.text and all(column.heading.text for column in self.chosen)

    def _decimals(self, heading: Heading, chunk: Chunk, texts: _Texts, _: object) -> Diagnostic | None:
        """An unquoted 1,25 between commas pushes its row's cells to the right, into a column that is mostly empty."""
        for row in (row for text, row in texts.items() if text.isdecimal()):
            for index in (column.heading.index for column in self.chosen if column.heading.index < heading.index):
                whole, decimals = str(chunk.columns[index][row]), str(chunk.columns[index + 1][row])
                place = chunk.locate(row, index)
                if _DIGITS.fullmatch(whole) and decimals.isdecimal() and f"{whole},{decimals}" in place.text:
                    message = f"'{whole.strip()},{decimals}' is read as two cells, and not as one number"
                    return warning(message, place, "numbers with a decimal comma need quotation marks, or ';' between")
        return None

    def _contradicted(self, text: str) -> Iterator[tuple[Column, str]]:
        """The chosen columns for which the text names another unit of their kind, and none of them has that unit."""
        for named in filter(looks_like_unit, (word.rstrip(".!)") for word in _NAMED_UNIT.findall(text[:1000]))):
            with suppress(MeasurandError):
                unit = self.parse(named, self.chosen[0].heading)
                alike = [column for column in self.chosen if column.unit.dimension == unit.dimension]
                is_used = any(
                    np.allclose((c.unit.factor, c.unit.offset), (unit.factor, unit.offset), atol=0) for c in alike
                )
                if alike and not is_used and not named.isdecimal():
                    yield alike[0], named


def _distinct(chunk: Chunk, heading: Heading, marked: NDArray[np.bool_]) -> _Texts:
    """Each text of a column with the first unmarked row that holds it, in the order of those rows."""
    cells = chunk.columns[heading.index]
    rows = {cells[row]: row for row in np.flatnonzero(~marked)[::-1].tolist()}
    return {str(cell).strip(): row for cell, row in sorted(rows.items(), key=lambda pair: pair[1])}


def _used_despite(words: re.Pattern[str], heading: Heading, chunk: Chunk, texts: _Texts) -> Diagnostic | None:
    for text, row in texts.items():
        if words.fullmatch(text):
            message = f"column '{heading.text}' says '{text[:40]}', but that does not keep a row out"
            return warning(message, chunk.locate(row, heading.index), "empty the readings that are not to be used")
    return None


def _is_read(column: Column) -> str:
    return f"column '{called(column.heading)}' is read in {column.unit.text}"
