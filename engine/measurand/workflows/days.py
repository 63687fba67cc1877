"""The day of a measurement, which decides the certificates that are in force."""

from __future__ import annotations

import datetime

from measurand.diagnostics import error
from measurand.model.certificate import in_force_on
from measurand.model.standard import Model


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


def recalibration(model: Model, day: datetime.date) -> str:
    """Says which sensor that a run reads has another certificate on this day than the model has. Empty if none has."""
    read = {quantity.sensor for quantity in model.quantities if quantity.certificate and not quantity.occasion}
    for sensor in (sensor for sensor in model.sensors if sensor.name in read):
        if (then := in_force_on(sensor.certificates, day)) and then != sensor.in_force:
            return f"sensor '{sensor.name}' has {then.title}"
    return ""
