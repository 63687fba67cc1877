"""Sensors and certified inputs that were not within their calibration on the days when they were used."""

from __future__ import annotations

import datetime
from collections.abc import Iterator

from measurand.diagnostics import Diagnostic, warning
from measurand.model.certificate import in_force_on, sensor_named
from measurand.model.standard import Model


def sensors_out_of_date(model: Model, first: datetime.date, last: datetime.date, event: str) -> Iterator[Diagnostic]:
    """A warning for each, given the first and last day of an event such as "the calibration".

    A reading from an earlier occasion has a day of its own, which is not known, so its sensor is passed over.
    """
    read_now = {quantity.sensor for quantity in model.quantities if not quantity.occasion}
    # Independent copies of a file each have the sensor, and the first of them speaks for all.
    copies = {(each.location, each.serial, each.due): each for each in reversed(model.sensors) if each.name in read_now}
    for sensor in reversed(copies.values()):
        named = sensor_named(sensor.name, sensor.serial)
        if sensor.certificates:
            certificate = in_force_on(sensor.certificates, last)
            if certificate and (overdue := certificate.overdue_on(last, sensor.name, sensor.serial)):
                yield overdue
        elif sensor.due and (days := (last - datetime.date.fromisoformat(sensor.due)).days) > 0:
            late = f"{days} day{'s' * (days > 1)} before {event} on {last}"
            message = f"{named} was overdue: its calibration was due on {sensor.due}, {late}"
            yield warning(message, sensor.location, "its declared uncertainty may no longer hold: recalibrate it")
        elif sensor.calibrated and datetime.date.fromisoformat(sensor.calibrated) > first:
            message = f"{named} was calibrated on {sensor.calibrated}, after {event} on {first}"
            yield warning(message, sensor.location, "use the figures of the certificate that was in force then")
    yield from filter(None, (source.overdue_on(last) for source in model.sources))
