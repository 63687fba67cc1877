"""Times as a stopwatch shows them."""

from __future__ import annotations

import re
from collections.abc import Sequence
from itertools import pairwise

_HOUR = 3600
_CLOCK = re.compile(r"(-?)([0-9]{1,7}):([0-5][0-9])(?::([0-5][0-9]))?([.,][0-9]+)?")
_PATTERN = re.compile(r"(?i)(?:(h+):m+(:s+)?|m(?:m|in)?:s(?:s|ec)?)(?:[.,][s0f]+)?|h:min(:s)?")


def is_clock(text: str) -> bool:
    return bool(_CLOCK.fullmatch(text))


def is_pattern(unit: str) -> bool:
    """Whether a column's unit is written as `hh:mm:ss`, `mm:ss` or `hh:mm`."""
    return bool(_PATTERN.fullmatch(unit))


def seconds_of(text: str, pattern: str) -> float | None:
    """None unless it reads one way only: without a pattern, 1:30 could be 90 seconds or 90 minutes."""
    match = _CLOCK.fullmatch(text)
    if not match:
        return None
    sign, first, second, third, fraction = match.groups("")
    is_in_hours = pattern[:1].lower() == "h" and pattern.count(":") == 1
    if third:
        whole = int(first) * 3600 + int(second) * 60 + int(third)
    elif is_in_hours and not fraction:
        whole = int(first) * 3600 + int(second) * 60
    elif not is_in_hours and (fraction or pattern[:1].lower() == "m"):
        whole = int(first) * 60 + int(second)
    else:
        return None
    # Under mm:ss, a third part is as likely to be hundredths.
    if third and pattern[:1].lower() == "m" and int(first):
        return None
    return float(f"{sign}{whole}{fraction.replace(',', '.')}")


def row_of_restart(seconds: Sequence[float]) -> int | None:
    """Where times of day start again: at midnight, or at one o'clock on a 12-hour clock.

    They must rise otherwise, and by steps like the one that they then take there.
    """
    steps = [after - before for before, after in pairwise(seconds)]
    usual = max(_HOUR, 2 * max(steps, default=0))
    period = 12 * _HOUR if 11 * _HOUR <= max(seconds, default=0) < 13 * _HOUR else 24 * _HOUR
    falls = [row for row, step in enumerate(steps, 1) if step < 0]
    is_clock_face = bool(falls) and all(0 < steps[row - 1] + period <= min(usual, period / 4) for row in falls)
    return falls[0] if is_clock_face else None


def clock_text(seconds: float, shows_seconds: bool = True) -> str:
    """A workbook's time as text. One that is shown as 1:30 stays so, since its author may have meant 90 seconds."""
    minutes, microseconds = divmod(round(abs(seconds) * 1e6), 60_000_000)
    text = f"{'-' * (seconds < 0)}{minutes // 60:02}:{minutes % 60:02}"
    if microseconds or shows_seconds:
        text += f":{microseconds / 1e6:09.6f}".rstrip("0").rstrip(".")
    return text
