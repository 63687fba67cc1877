"""The day of a measurement, which decides the certificates that are in force."""

from __future__ import annotations

import datetime

from measurand.diagnostics import error


def as_day(date: object) -> datetime.date:
    """From what a caller gives: a date, a time, or text."""
    if isinstance(date, datetime.datetime):
        return date.date()
    if isinstance(date, datetime.date):
        return date
    try:
        return datetime.date.fromisoformat(str(date).strip())
    except ValueError:
        raise error(f"'{date}' is not a date", None, "write YYYY-MM-DD") from None
