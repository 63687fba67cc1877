"""A column of dates. The order of day and month is never guessed."""

from __future__ import annotations

import re
from collections.abc import Mapping
from datetime import UTC, datetime

from measurand.datafiles.options import DATE_ORDERS
from measurand.diagnostics import Location, error
from measurand.model.table import Heading

_DATE = re.compile(r"(\d{1,4}|[a-z]{3,9})[-./ ] ?(\d{1,2}|[a-z]{3,9})\.?[-./, ] ?(\d{1,4})\.?(?:[ ,T]+(.+))?", re.I)
_TIME = re.compile(r"(\d{1,2})[:.](\d\d)(?:[:.](\d\d)(?:[.,:](\d{1,9}))?)? ?(?:([ap])\.?m\.?)?", re.I)
_MONTHS = "january february march april may june july august september october november december"
_IN_HEADER = {"dmy": r"(dd|tt|jj)\W?mm\W?(yy|jj|aa)", "mdy": r"mm\W?dd\W?yy", "ymd": r"(yy|jj|aa)\W?mm\W?(dd|tt|jj)"}


def read_dates(texts: Mapping[int, str], column: Heading, order: str | None) -> dict[int, datetime]:
    """The dates by line, for the cells that hold one. A time with no zone is taken as UTC."""
    readings = {each: _dates(texts, each) for each in ([order] if order else _orders(column))}
    lines = sorted({line for dates in readings.values() for line in dates})
    whole = [dates for dates in readings.values() if len(dates) == len(lines)]
    advice = "state the order with --date-order dmy, mdy or ymd"
    if not whole:
        line = min(set(lines) - max(readings.values(), key=len).keys())
        message = f"'{texts[line].strip()}' has its day and month in another order than the other dates"
        raise error(message, Location(column.location.file, line, 1), "write all the dates in one way")
    for line in lines:
        if len(days := sorted({dates[line] for dates in whole})) > 1:
            choices = " or ".join(day.date().isoformat() for day in days)
            message = f"'{texts[line].strip()}' could be {choices}, and no other date settles it"
            raise error(message, Location(column.location.file, line, 1), advice)
    return whole[0]


def is_time_stamp(text: str) -> bool:
    return ":" in text and any(_date(text.strip(), order) for order in DATE_ORDERS)


def elapsed_seconds(texts: Mapping[int, str], column: Heading) -> list[float]:
    """The time since the first row. Where it makes no difference, the order of day and month need not be known."""
    readings = [_dates(texts, order) for order in _orders(column)]
    whole = [list(dates.values()) for dates in readings if len(dates) == len(texts)]
    if not whole:
        line = min(texts.keys() - max(readings, key=len).keys())
        message = f"column '{column.text}' holds '{texts[line].strip()[:40]}', which is not a date like the others"
        raise error(message, Location(column.location.file, line, 1))
    elapsed = {tuple((date - dates[0]).total_seconds() for date in dates) for dates in whole}
    if len(elapsed) > 1:
        message = f"the dates of column '{column.text}' could have the day or the month first"
        raise error(message, column.location, "say which in its heading, as in 'Time dd/mm/yyyy'")
    return list(elapsed.pop())


def _orders(column: Heading) -> list[str]:
    named = [each for each, pattern in _IN_HEADER.items() if re.search(pattern, f"{column.text} {column.unit}", re.I)]
    return named or list(DATE_ORDERS)


def _dates(texts: Mapping[int, str], order: str) -> dict[int, datetime]:
    return {line: date for line, text in texts.items() if (date := _date(text.strip(), order))}


def _date(text: str, order: str) -> datetime | None:
    try:
        found = datetime.fromisoformat(text)
    except ValueError:
        return _in_order(text, order)
    return found if found.tzinfo else found.replace(tzinfo=UTC)


def _in_order(text: str, order: str) -> datetime | None:
    match = _DATE.fullmatch(text)
    time = _TIME.fullmatch(match[4] or "0:00") if match else None
    if not match or not time:
        return None
    parts = dict(zip("ymd" if len(match[1]) == 4 and match[1].isdigit() else order, match.groups()[:3], strict=True))
    hour, minute, second, fraction, half = time.groups("")
    if len(parts["y"]) not in (2, 4) or (half and not 1 <= int(hour) <= 12):
        return None
    hours = int(hour) % 12 + 12 * (half.lower() == "p") if half else int(hour)
    try:
        year = int(parts["y"])
        if year < 100:
            year += 2000 if year < 69 else 1900  # As POSIX strptime does.
        clock = hours, int(minute), int(second or 0), int(fraction[:6].ljust(6, "0"))
        return datetime(year, _month(parts["m"]), int(parts["d"]), *clock, tzinfo=UTC)
    except ValueError:
        return None


def _month(text: str) -> int:
    named = [number for number, name in enumerate(_MONTHS.split(), 1) if name.startswith(text.lower())]
    return named[0] if named else int(text)
