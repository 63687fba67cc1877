"""Tells a spreadsheet's formula that sums up its own column."""

from __future__ import annotations

import re

_STATISTIC = re.compile(
    r"\b(?:AVERAGE\w*|SUM|SUBTOTAL|MIN|MAX|MEDIAN|COUNTA?|(?:STDEV|VAR)[.\w]*)\((?:\d+[,;])?"
    r"(?:\[?\.?\$?([A-Z]{1,3})\$?(\d{1,7}):\.?\$?\1\$?(\d{1,7})\]?|\w+\[[^\]]+\])\)(?![-+])"
)


def column_index(letters: str) -> int:
    """From 0 for column A."""
    index = 0
    for letter in letters:
        index = 26 * index + ord(letter) - ord("A") + 1
    return index - 1


def is_summary(formula: str, line: int, index: int) -> bool:
    """Not so a running total, which sums another column, nor `MAX(A$2:A5)+1`, which numbers the rows."""
    match = _STATISTIC.search(formula)
    if not match:
        return False
    if match[1] is None:
        return match[0].startswith("SUBTOTAL")  # The row of totals of one of Excel's named tables.
    return column_index(match[1]) == index and int(match[2]) < int(match[3]) < line
