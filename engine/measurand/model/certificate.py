"""A sensor's calibration certificate, as read from any origin: typed in, a data file, or a DCC."""

from __future__ import annotations

import datetime
import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from measurand.diagnostics import Diagnostic, Location, warning
from measurand.model.unit import Unit


@dataclass(frozen=True, slots=True)
class CalibrationPoint:
    """In SI. The reference value is the indication plus the correction."""

    indication: float
    correction: float
    u: float
    """A standard uncertainty. It is zero in `as_found` points that state none."""
    row: int
    """Its position on the certificate, from 1."""


@dataclass(frozen=True, slots=True)
class CalibrationPoints:
    unit: Unit
    """Of the indications."""
    branches: tuple[tuple[CalibrationPoint, ...], ...]
    """One; or two, if they were taken rising and falling. Each is sorted by indication."""
    location: Location
    is_correction_relative: bool = False
    is_u_relative: bool = False
    """It was stated as a part of the indication, which matters where a single point holds everywhere."""

    @property
    def span(self) -> tuple[float, float] | None:
        """The least and the greatest indication. None for a single point, which holds everywhere."""
        indications = [point.indication for branch in self.branches for point in branch]
        return (min(indications), max(indications)) if len(indications) > 1 else None


@dataclass(frozen=True, slots=True)
class Certificate:
    number: str
    date: datetime.date
    location: Location
    points: CalibrationPoints
    as_found: CalibrationPoints | None = None
    """The points before an adjustment."""
    due: datetime.date | None = None
    issuer: str = ""
    dof: float = math.inf
    description: str = ""
    serial: str = ""
    """Of the instrument, where a DCC states it."""

    @property
    def title(self) -> str:
        return f"certificate {self.number} of {self.date}" + (f", by {self.issuer}" if self.issuer else "")

    def overdue_on(self, day: datetime.date, sensor: str, serial: str) -> Diagnostic | None:
        """A warning, if the sensor was used on that day past this certificate's due date."""
        if self.due is None or day <= self.due:
            return None
        named = sensor_named(sensor, serial)
        message = f"{named} was overdue on {day}: certificate {self.number} was due on {self.due}"
        return warning(message, self.location, "its declared uncertainty may no longer hold: recalibrate it")


class CertificateUse(NamedTuple):
    """A certificate that corrects some of a model's readings, as outputs and records name it."""

    sensor: str
    serial: str
    number: str
    date: str
    due: str
    issuer: str
    in_force: bool
    """False if it serves only the readings of an earlier occasion."""

    def __str__(self) -> str:
        return f"{self.sensor}: certificate {self.number} of {self.date}" + " (earlier readings)" * (not self.in_force)


def sensor_named(name: str, serial: str) -> str:
    return f"sensor '{name}'" + (f" (serial {serial})" if serial else "")


def in_force_on(certificates: Sequence[Certificate], day: datetime.date) -> Certificate | None:
    """The latest that is dated on or before the day. Of two with one date, it is the one listed last."""
    return max((each for each in reversed(certificates) if each.date <= day), key=lambda each: each.date, default=None)
