"""Arithmetic as a cell holds it: `√3`, `1/2`, or a formula that no spreadsheet has calculated yet."""

from __future__ import annotations

import math
import operator
import re
import statistics
from collections.abc import Callable

from measurand.datafiles.formulas import column_index
from measurand.report import rounding
from measurand.uncertainty.combination import coverage_factor

CellReader = Callable[[int, int], float | None]
"""Gives the number in a row (from 1) and a column (from 0), or None for a blank or a text."""

_TOKEN = re.compile(r"(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:E[-+]?[0-9]+)?|[A-Z][A-Z0-9.]*(?::[A-Z]+[0-9]+)?|\S")
_ADDRESS = re.compile(r"([A-Z]{1,2})([0-9]{1,4})")
_ROOT = "ROOT|WURZEL|RACINE|RA[IÍ]Z"
_LONGEST, _LARGEST_RANGE = 2000, 20_000
_LEVELS: tuple[dict[str, Callable[[float, float], float]], ...] = (
    {"+": operator.add, "-": operator.sub},
    {"*": operator.mul, "/": operator.truediv},
    {"^": math.pow},
)
_FUNCTIONS: dict[str, Callable[..., float]] = {
    "SQRT": math.sqrt,
    "ABS": abs,
    "POWER": math.pow,
    "EXP": math.exp,
    "LN": math.log,
    "PI": lambda: math.pi,
    # Halves go away from zero. Python's own `round` would take them to the even digit.
    "ROUND": lambda number, places: float(rounding.to_place(number, -int(places))),
    "SUM": lambda *numbers: math.fsum(numbers),
    "SUMSQ": lambda *numbers: math.fsum(each * each for each in numbers),
    "MAX": lambda *numbers: max(numbers),
    "MIN": lambda *numbers: min(numbers),
    "COUNT": lambda *numbers: len(numbers),
    "AVERAGE": lambda *numbers: statistics.fmean(numbers),
    **dict.fromkeys(("STDEV", "STDEV.S"), lambda *numbers: statistics.stdev(numbers)),
    **dict.fromkeys(("TINV", "T.INV.2T"), lambda tails, dof: coverage_factor(1 - tails, dof)),
}


def calculate(text: str, cell: CellReader | None = None) -> float:
    """Raises ValueError for all that it cannot work out."""
    if len(text) > _LONGEST:
        raise ValueError(text)
    plain = text.upper().removeprefix("=").replace("$", "").replace("_XLFN.", "")
    plain = re.sub(rf"\b(?:SQRT|{_ROOT}) ?(?=[0-9])|\b(?:{_ROOT})(?=\()", "√", plain).replace("**", "^")
    plain = re.sub(r"(?<=[0-9)]) ?(?=√|SQRT)", "*", plain.translate(str.maketrans("×·⋅−", "***-")))
    reader = _Reader(_TOKEN.findall(plain)[::-1], cell)
    try:
        number = float(reader.expression())
    except (ArithmeticError, LookupError, TypeError, RecursionError):
        raise ValueError(text) from None
    if reader.tokens or not math.isfinite(number):
        raise ValueError(text)
    return number


class _Reader:
    """As in a spreadsheet, a sign binds more tightly than a power."""

    def __init__(self, tokens: list[str], cell: CellReader | None) -> None:
        self.tokens, self._cell = tokens, cell

    def expression(self, level: int = 0) -> float:
        if level == len(_LEVELS):
            number = self._operand()
            return number / 100 if self._takes("%") else number
        number = self.expression(level + 1)
        while self.tokens and self.tokens[-1] in _LEVELS[level]:
            number = _LEVELS[level][self.tokens.pop()](number, self.expression(level + 1))
        return number

    def _takes(self, *tokens: str) -> bool:
        return bool(self.tokens) and self.tokens[-1] in tokens and bool(self.tokens.pop())

    def _operand(self) -> float:
        token = self.tokens.pop()
        if token in ("+", "-", "√"):
            number = self._operand()
            return math.sqrt(number) if token == "√" else -number if token == "-" else number
        if token == "(":
            (number,) = self._arguments()
            return number
        if self._takes("("):
            return _FUNCTIONS[token](*self._arguments())
        if _ADDRESS.fullmatch(token):
            (number,) = self._cells(f"{token}:{token}") or [0.0]
            return number
        return float(token)

    def _arguments(self) -> list[float]:
        numbers: list[float] = []
        while not self._takes(")"):
            numbers += self._cells(self.tokens.pop()) if ":" in self.tokens[-1] else [self.expression()]
            if not self._takes(",", ";") and self.tokens[-1] != ")":
                raise ValueError(self.tokens[-1])
        return numbers

    def _cells(self, span: str) -> list[float]:
        (left, top), (right, bottom) = _ADDRESS.findall(span)
        rows, columns = range(int(top), int(bottom) + 1), range(column_index(left), column_index(right) + 1)
        if self._cell is None or len(rows) * len(columns) > _LARGEST_RANGE:
            raise ValueError(span)
        return [number for row in rows for column in columns if (number := self._cell(row, column)) is not None]
