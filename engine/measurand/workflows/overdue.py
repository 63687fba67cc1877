"""Sensors and certified inputs that were not within their calibration on the days when they were used."""

from __future__ import annotations

import datetime
from collections.abc import Iterator

from measurand.diagnostics import Diagnostic, warning
from measurand.model.certificate import in_force_on
from measurand.model.standard import Model, Sensor


def sensors_out_of_date(model: Model, first: datetime.date, last: datetime.date, event: str) -> Iterator[Diagnostic]:
    """A warning for each, given the first and last day of an event such as "the calibration".

    A reading from an earlier occasion has a day of its own, which is not known, so its sensor is passed over.
    """
    read_now = {quantity.sensor for quantity in model.quantities if not quantity.occasion}
    copies = {(each.location, each.serial, each.due): each for each in reversed(model.sensors) if each.name in read_now}
    for sensor in reversed(copies.values()):
        if sensor.certificates:
            certificate = in_force_on(sensor.certificates, last)
            if certificate and (overdue := certificate.overdue_on(last, sensor.name, sensor.serial)):
                yield overdue
        elif sensor.due and (days := (last - datetime.date.fromisoformat(sensor.due)).days) > 0:
            late = f"{days} day{'s' * (days > 1)} before {event} on {last}"
            message = f"{_named(sensor)} was overdue: its calibration was due on {sensor.due}, {late}"
            yield warning(message, sensor.location, "its declared uncertainty may no longer hold: recalibrate it")
        elif sensor.calibrated and datetime.date.fromisoformat(sensor.calibrated) > first:
            message = f"{_named(sensor)} was calibrated on {sensor.calibrated}, after {event} on {first}"
            yield warning(message, sensor.location, "use the figures of the certificate that was in force then")
    yield from filter(None, (source.overdue_on(last) for source in model.sources))


def _named(sensor: Sensor) -> str:
    return f"sensor '{sensor.name}'" + (f" (serial {sensor.serial})" if sensor.serial else "")
