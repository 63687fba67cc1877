"""Cells to numbers, under a known decimal mark."""

from __future__ import annotations

import math
import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import cast

import numpy as np
import orjson
from numpy.typing import NDArray

from measurand.datafiles.durations import is_clock, seconds_of
from measurand.datafiles.sheet import UNCALCULATED, Cell, Cells, Flaw, Mark, Percentage
from measurand.model.limits import OVERLOAD
from measurand.model.table import FaultKind
from measurand.units.parser import SUPERSCRIPTS

_BLANKS = " \u00a0\u2009\u202f'’"
_FULL_WIDTH = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)}
_TIDY = _FULL_WIDTH | str.maketrans({"−": "-", "–": "-", "\u200b": None, "\ufeff": None, "\u200e": None})
_SMALL_BATCH = 64
_PLAIN = {".": b"0123456789+-eE. \n", ",": b"0123456789+-eE, \n"}
_NO_READING = re.compile(r"(?i)[-+]?(nan|inf(inity)?|1[.,]#\w+|ovld|over(load|range|flow)?|o\.?l\.?|burnout|\+{3,})")
_PADDED_SIGN = re.compile(r"^([-+]) +(?=[0-9])")
PLUS_MINUS = re.compile(r"^(?:±|\+/?[-−]) ?")
_SUFFIXED = re.compile(
    r"((?:[-+]|± ?|\+/?- ?)?[0-9.,]*[0-9](?:[eE][-+]?[0-9]+)?)\s*((?![eE][-+]?[0-9])(?:[^\W\d]|[%°℃℉]).{0,30})"
)
_POWER_OF_TEN = re.compile(r"(?<=[0-9]) ?[×x·⋅*] ?10(?:\^\(?([-+]?[0-9]+)\)?|([⁻⁺]?[⁰¹²³⁴⁵⁶⁷⁸⁹]+)|(-[0-9]+))")
MARK_NAMES = {".": "point", ",": "comma"}
OTHER_MARK: dict[Mark, Mark] = {".": ",", ",": "."}


def _pattern(mark: Mark) -> re.Pattern[str]:
    grouped = (rf"[1-9][0-9]{{0,2}}(?:[{by}][0-9]{{3}})+(?![eE])" for by in (_BLANKS, OTHER_MARK[mark]))
    return re.compile(rf"[-+]?(?=[{mark}]?[0-9])(?:{'|'.join(grouped)}|[0-9]*)(?:[{mark}][0-9]*)?(?:[eE][-+]?[0-9]+)?")


_NUMBER = {mark: _pattern(mark) for mark in OTHER_MARK}
_TO_PYTHON = {mark: str.maketrans({**dict.fromkeys(_BLANKS + other), mark: "."}) for mark, other in OTHER_MARK.items()}


def tidied(text: str) -> str:
    """Less the blanks around it, and a spreadsheet's ways of keeping a number as text."""
    text = (text if text.isascii() else text.translate(_TIDY)).strip()
    if text.startswith('="') and text.endswith('"'):
        return text[2:-1]
    # A balance prints the sign at the left edge of its field.
    return _PADDED_SIGN.sub(r"\1", text) if text[1:2] == " " else text.strip("'")


def with_exponent(text: str) -> str:
    """A printed 8.0 × 10⁻² as 8.0e-2."""
    if "10" not in text:
        return text
    return _POWER_OF_TEN.sub(lambda match: "e" + (match[1] or match[2] or match[3]).translate(SUPERSCRIPTS), text)


def split_suffix(cell: str) -> tuple[str, str]:
    """A number, and the unit or other word that follows it."""
    text = with_exponent(tidied(cell))
    match = _SUFFIXED.fullmatch(text)
    return (match[1], match[2]) if match else (text, "")


def value_of(text: str, mark: Mark) -> float | None:
    return float(text.translate(_TO_PYTHON[mark])) if _NUMBER[mark].fullmatch(text) else None


def is_number(cell: Cell) -> bool:
    """Under either mark."""
    if not isinstance(cell, str):
        return True
    text = with_exponent(tidied(cell)).removesuffix("%").rstrip()
    return any(pattern.fullmatch(text) for pattern in _NUMBER.values())


def _floats(lines: str) -> list[float]:
    """orjson rounds as `float` does and is several times faster, but JSON has no +1, .5 or 007."""
    try:
        return cast(list[float], orjson.loads("[" + lines.replace("\n", ",") + "]"))
    except ValueError:
        return list(map(float, lines.split("\n")))


def shown(cell: Cell) -> str:
    text = cell.strip() if isinstance(cell, str) else str(cell)
    return f"'{text}'" if len(text) <= 40 else f"'{text[:37]}...'"


@dataclass(frozen=True)
class Notation:
    """How one column's numbers are written."""

    mark: Mark = "."
    trusts_groups: bool = True
    """Whether a lone other mark, as in 101,325 among decimal points, stands between thousands."""
    sentinels: tuple[float, ...] = ()
    unit: str = ""
    """May be repeated after each number."""
    has_suffixes: bool = False
    """Whether each number is followed by a unit of its own."""
    seconds: float | None = None
    """The size of the column's unit if it is one of time, so that 1:30.5 is a number."""
    clock_pattern: str = ""
    is_size: bool = False
    """Whether it holds uncertainties or limits, which are often printed after a ±."""

    def read(self, cells: Cells, all_text: bool) -> tuple[NDArray[np.float64], dict[int, Flaw]]:
        """The numbers, with NaN and a flaw for each cell that holds no reading."""
        if isinstance(cells, np.ndarray):
            numbers = cells.astype(np.float64)
        elif all_text and not self.clock_pattern:
            numbers = self._read_texts(cast(Sequence[str], cells))
        else:
            numbers = np.array([self._number(cell) for cell in cells], np.float64)
        # Single precision turns 9.9E37 into 9.8999999E37; SCPI's "not a number" is 9.91E37.
        bad = ~(np.abs(numbers) < OVERLOAD * 0.999)
        if self.sentinels:
            bad |= np.isin(numbers, self.sentinels)
        flaws = {row: self._flaw(cells[row], numbers[row]) for row in np.flatnonzero(bad).tolist()}
        numbers[bad] = math.nan
        return numbers, flaws

    def _read_texts(self, cells: Sequence[str]) -> NDArray[np.float64]:
        joined = "\n".join(cells)
        # float() also takes 1_000, other scripts' digits and words, so the characters are checked first.
        if not joined.encode("utf-8", "replace").translate(None, _PLAIN[self.mark]):
            with suppress(ValueError):
                if len(numbers := _floats(joined.replace(",", "."))) == len(cells):
                    return np.array(numbers, np.float64)
        # One bad cell should not slow thousands of good ones.
        if len(cells) > _SMALL_BATCH:
            starts = range(0, len(cells), _SMALL_BATCH)
            return np.concatenate([self._read_texts(cells[i : i + _SMALL_BATCH]) for i in starts])
        return np.fromiter(map(self._number, cells), np.float64, len(cells))

    def _number(self, cell: Cell) -> float:
        if self.clock_pattern and ":" not in str(cell):
            return math.nan
        if not isinstance(cell, str):
            if isinstance(cell, Percentage) and self.unit.startswith("%"):
                return float(str(cell)[:-1])
            return cell if abs(cell) < 1e300 else math.inf
        if cell.replace(self.mark, "", 1).isdigit() and cell.isascii():
            return float(cell.replace(",", "."))
        text = self.bare(cell)
        if self.seconds and ":" in text:
            duration = seconds_of(text, self.clock_pattern)
            return math.nan if duration is None else duration / self.seconds
        if not self.trusts_groups and text.count(OTHER_MARK[self.mark]) == 1 and self.mark not in text:
            return math.nan
        value = value_of(text, self.mark)
        return math.nan if value is None else value

    def bare(self, cell: str) -> str:
        text = PLUS_MINUS.sub("", tidied(cell)) if self.is_size else cell
        if self.has_suffixes:
            return split_suffix(text)[0]
        text = with_exponent(tidied(text))
        return text.removesuffix(self.unit).rstrip() if self.unit and not self.unit[0].isdigit() else text

    def _flaw(self, cell: Cell, number: float) -> Flaw:
        text = tidied(cell) if isinstance(cell, str) else str(cell)
        if not text:
            return FaultKind.EMPTY, "is empty"
        if text == UNCALCULATED:
            return FaultKind.EMPTY, "holds a formula that was never calculated; open and save the workbook"
        if not math.isnan(number) or _NO_READING.fullmatch(text):
            return FaultKind.OVERLOAD, f"holds {shown(cell)}, which stands for an overload or a failed reading"
        if self.seconds and is_clock(text):
            advice = "name the column with [mm:ss] or [hh:mm]"
            return FaultKind.NOT_A_NUMBER, f"holds {shown(cell)}, which could start with minutes or hours; {advice}"
        if "±" in text[1:]:
            return FaultKind.NOT_A_NUMBER, f"holds {shown(cell)}; give the value and its uncertainty a column each"
        if value_of(text, OTHER_MARK[self.mark]) is not None:
            cause = f"but the file's decimal mark is a {MARK_NAMES[self.mark]}"
            return FaultKind.NOT_A_NUMBER, f"holds {shown(cell)}, {cause}"
        return FaultKind.NOT_A_NUMBER, f"holds {shown(cell)}, which is not a number"
