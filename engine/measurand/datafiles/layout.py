"""Finds the header of a table among title rows, notes and a row of units."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace

from measurand.datafiles.durations import is_clock, is_pattern
from measurand.datafiles.headings import plain, split_unit, unwrapped
from measurand.datafiles.numerals import is_number, split_suffix
from measurand.datafiles.sheet import MOST_COLUMNS, Cell
from measurand.datafiles.unit_text import looks_like_unit

_DATA_FILE = re.compile(r"(?i)\w\.(csv|tsv|txt|dat|lvm|tdms|xls[xm]?|ods)$")
_STAND_INS = ("nan", "n/a", "na", "#n/a", "null", "none", "err", "error", "ovld", "overload", "inf", "-inf")


@dataclass(frozen=True)
class Row:
    """A row that is not blank, less the empty cells at its end."""

    line: int
    cells: Sequence[str]
    numeric: frozenset[int]
    width: int
    """With the empty cells."""

    def cell(self, index: int) -> str:
        return self.cells[index] if index < len(self.cells) else ""


def row_of(line: int, cells: Sequence[Cell]) -> Row | None:
    texts = [cell.strip() if isinstance(cell, str) else str(cell) for cell in cells]
    while texts and not texts[-1]:
        texts.pop()
    numeric = frozenset(index for index, text in enumerate(texts) if text and _is_reading(text))
    return Row(line, texts, numeric, len(cells)) if texts else None


def _is_reading(text: str) -> bool:
    if is_number(text):
        return True
    number, unit = split_suffix(text)
    # With no blank before it, the letter of a channel 1A or a grade 2K is no unit.
    is_set_off = " " in text or "." in number or "," in number
    return bool(unit) and is_set_off and is_number(number) and looks_like_unit(unit)


@dataclass(frozen=True)
class Layout:
    header: Row
    units: Row | None
    body: Sequence[Row]
    """The rows of the sample that follow."""
    rule: Row | None = None
    """A row of dashes that underlines the header, or that stands where a row of units would."""
    above: Sequence[Row] = ()
    is_stated: bool = False
    """Whether the user named the header's row."""
    is_headerless: bool = False
    """Then `header` is an empty row just above the first."""

    @property
    def first_line(self) -> int:
        return self.header.line + self.is_headerless

    @property
    def last_line(self) -> int:
        return (self.rule or self.units or self.header).line

    @property
    def passed_over(self) -> list[Row]:
        """The rows above the header that look like the table's own, and not like `Serial, 1234`."""
        numeric = _numeric_columns(self.body)
        rows = [row for row in self.above if row.numeric == numeric or (self.is_headerless and row.numeric)]
        return rows if len(rows) * len(numeric) > 3 else [row for row in rows if not row.cell(0)[:1].isalpha()]

    @property
    def width(self) -> int:
        """Columns with no name count if the header has a cell for them and the rows fill them."""
        filled = max((len(row.cells) for row in self.body if len(row.cells) <= self.header.width), default=0)
        is_usual = 2 * sum(len(row.cells) == filled for row in self.body) > len(self.body)
        return max(len(self.header.cells), filled if is_usual else 0)

    @property
    def least_width(self) -> int:
        """Less than `width` only where rows commonly leave out a closing column of notes."""
        width = self.width
        last_number = max((i for row in self.body for i in row.numeric if i < width), default=width - 1)
        ragged = sum(last_number < row.width < width for row in self.body)
        return last_number + 1 if ragged and 3 * ragged >= len(self.body) else width

    @property
    def fitting(self) -> int:
        """How many rows hold numbers, in cells that line up with the header's."""
        least, width = self.least_width, self.width
        return sum(bool(row.numeric) and least <= row.width and len(row.cells) <= width for row in self.body)

    @property
    def has_units(self) -> bool:
        return bool(self.units) or _states_a_unit(self.header)


def _states_a_unit(row: Row) -> bool:
    return any(looks_like_unit(split_unit(plain(cell))[1]) for cell in row.cells)


def find_layout(rows: Sequence[Row], header_line: int | None = None) -> Layout | None:
    rows = [row for row in rows if len(row.cells) <= MOST_COLUMNS]
    if not any(row.numeric for row in rows):
        rows = [replace(row, numeric=_times_and_files(row)) for row in rows]
    numeric = _numeric_columns([row for row in rows if row.line > (header_line or 0)])
    if header_line is not None:
        found = (_under(rows, i, numeric) for i, row in enumerate(rows) if row.line == header_line)
        return next((replace(layout, is_stated=True) for layout in found), None)
    candidates: list[Layout] = []
    for position, row in enumerate(rows):
        is_units = bool(candidates) and candidates[-1].units is row
        if is_units or not (_names(row, numeric) or _numbers_channels(rows, position, numeric)):
            continue
        if _is_failure(row) and position and rows[position - 1].numeric == numeric and 0 in numeric:
            continue
        layout = _under(rows, position, numeric)
        if not _is_title(layout, numeric) and any(row.numeric for row in layout.body):
            candidates.append(layout)
        if len(candidates) > 50:
            break
    if not candidates:
        return None
    # The first, lest rows be lost; but notes such as "Operator, JS" above "Serial, 12" give way to a header.
    layout = next((c for c in candidates if c.has_units or _is_full(c, numeric)), candidates[0])
    return next((c for c in candidates if _follows_particulars(layout, c)), layout)


def _times_and_files(row: Row) -> frozenset[int]:
    """What the rows of a table with no numbers may hold: durations, or the names of waveform files."""
    return frozenset(index for index, cell in enumerate(row.cells) if is_clock(cell) or _DATA_FILE.search(cell))


def headerless_layout(rows: Sequence[Row], is_stated: bool) -> Layout | None:
    """The table starts at the first row that has numbers where most rows do."""
    numeric = _numeric_columns(rows)
    if not numeric:
        return None
    start = next(position for position, row in enumerate(rows) if row.numeric >= numeric)
    width = Counter(len(row.cells) for row in rows if row.numeric >= numeric).most_common(1)[0][0]
    # Rows whose readings failed belong to the table too.
    while start and len(rows[start - 1].cells) == width and (is_stated or _is_failure(rows[start - 1])):
        start -= 1
    header = Row(rows[start].line - 1, [""] * width, frozenset(), width)
    return Layout(header, None, rows[start:], None, rows[:start], is_stated, is_headerless=True)


def _numbers_channels(rows: Sequence[Row], position: int, numeric: frozenset[int]) -> bool:
    """Whether this is a header like `x-axis,1,2` or `Time,101,102`, and not a row of data."""
    row, below = rows[position], rows[position + 1 : position + 4]
    numbers = [row.cell(index) for index in sorted(row.numeric)]
    if not numbers or not below or not all(map(str.isdecimal, numbers)) or len(set(numbers)) < len(numbers):
        return False
    if position and rows[position - 1].numeric >= numeric:
        return False
    if not below[0].numeric:
        return row.width > max(numeric) and all(looks_like_unit(unwrapped(below[0].cell(index))) for index in numeric)
    is_named = re.match(r"(?i)(time|date|zeit|datum|scan|sample|index|x|t)\b(?!.*\d)", row.cell(0))
    is_first = not any(_names(other, numeric) for other in rows[:position][-50:])
    is_alike = len(row.cells) == len(below[0].cells) > 2 and below[0].cell(0).lstrip("+-")[:1].isdigit()
    return bool(is_named) and is_first and is_alike


def _is_title(layout: Layout, numeric: frozenset[int]) -> bool:
    """Whether the row below is the header, and not a first row whose readings all failed."""
    if not layout.body or not _names(below := layout.body[0], numeric) or _is_failure(below):
        return False
    is_header = all(_states_a_unit(replace(layout.header, cells=[layout.header.cell(i)])) for i in sorted(numeric)[:2])
    return not is_header or _under(layout.body, 0, numeric).has_units


def _follows_particulars(first: Layout, later: Layout) -> bool:
    """Whether the first is only a row of names over one of values, such as the day's conditions, above the table."""
    between = [row for row in first.body if row.line < later.header.line and row.numeric]
    names = [{split_unit(plain(cell))[0].casefold() for cell in each.header.cells if cell} for each in (first, later)]
    return len(between) == 1 and later.has_units and names[0].isdisjoint(names[1])


def _numeric_columns(rows: Sequence[Row]) -> frozenset[int]:
    """Those of the commonest kind of row, a wide one counting for more than a note."""
    kinds = Counter(row.numeric for row in reversed(rows) if row.numeric)
    return max(kinds, key=lambda kind: kinds[kind] * len(kind), default=frozenset())


def _names(row: Row, numeric: frozenset[int]) -> bool:
    """Whether a row has words above the numbers. One column, such as an index, may go unnamed."""
    words = sum(index not in row.numeric and _is_name(row.cell(index)) for index in numeric)
    needed = len(numeric) if len(numeric) < 3 and (0 not in numeric or row.cell(0)) else len(numeric) * 0.6
    if len(numeric) == 2 and not row.cell(0):
        needed = 1
    return bool(numeric) and words >= needed and row.width > max(numeric)


def _is_name(text: str) -> bool:
    return text == "#" or any(map(str.isalpha, text))


def _is_failure(row: Row) -> bool:
    """Whether these words stand in for readings."""
    repeats = len(row.cells) > 2 and len(set(row.cells[1:])) == 1
    return repeats or any(cell.lower() in _STAND_INS for cell in row.cells)


def _is_full(layout: Layout, numeric: frozenset[int]) -> bool:
    return len(numeric) > 1 and layout.body[0].numeric == numeric


def _under(rows: Sequence[Row], position: int, numeric: frozenset[int]) -> Layout:
    header, body = rows[position], rows[position + 1 :]
    units = rule = None
    if body and _holds_units(body[0], numeric):
        units, body = body[0], body[1:]
    if body and re.fullmatch(r"[-=_:+ ]{8,}|-{2,}", "".join(body[0].cells)):
        rule, body = body[0], body[1:]
    return Layout(header, units, body, rule, rows[:position])


def _holds_units(row: Row, numeric: frozenset[int]) -> bool:
    cells = [plain(row.cell(index)) for index in numeric if row.cell(index)]
    words = [cell for cell in cells if cell not in ("1", "-")]
    if not words or any(row.cell(index) != "1" for index in row.numeric):
        return False
    units = sum(word != unwrapped(word) or looks_like_unit(word) or is_pattern(word) for word in words)
    # With a 1 in it, the row could be the first of the data, which must not be lost.
    return units == len(words) if row.numeric else 2 * units >= len(words)
