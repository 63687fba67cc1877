"""What a sensor's later calibration says of an earlier measurement. Nothing applies it unless a person asks."""

from __future__ import annotations

import datetime
from collections.abc import Sequence
from dataclasses import replace

from measurand.model.certificate import CalibrationPoint, CalibrationPoints, Certificate, in_force_on


def telling_of(certificates: Sequence[Certificate], day: datetime.date) -> Certificate:
    """The newest certificate that tells how the sensor was on a day. `certificates` are in order of date.

    That is the last, unless the sensor was adjusted in between: what was found after that is of another sensor.
    """
    return next((each for each in certificates if each.date > day and each.as_found), certificates[-1])


def in_hindsight(
    certificates: Sequence[Certificate], telling: Certificate, day: datetime.date
) -> tuple[Certificate, ...]:
    """The sensor's history up to a day, ending in `telling`, which takes the dates of the one in force on that day.

    The one that it displaces stays in the history, so a drift that is taken from there covers the change between them.
    """
    displaced = in_force_on(certificates, day)
    earlier = [each for each in certificates if each.date <= day and each.number != telling.number]
    points = _as_found(telling) if telling.date > day else telling.points
    date, due = (displaced.date, displaced.due) if displaced else (datetime.date.min, None)
    as_found = None if telling.date > day else telling.as_found
    return (*earlier, replace(telling, date=date, due=due, points=points, as_found=as_found))


def _as_found(certificate: Certificate) -> CalibrationPoints:
    """As-found points that state no uncertainty were taken as the others were, and get that of the nearest one."""
    found, left = certificate.as_found, [point for branch in certificate.points.branches for point in branch]
    if found is None or any(point.u for branch in found.branches for point in branch):
        return found or certificate.points

    def with_u(point: CalibrationPoint) -> CalibrationPoint:
        nearest = min(left, key=lambda each: abs(each.indication - point.indication))
        is_scaled = certificate.points.is_u_relative and nearest.indication != 0
        return replace(point, u=nearest.u * (abs(point.indication / nearest.indication) if is_scaled else 1.0))

    branches = tuple(tuple(map(with_u, branch)) for branch in found.branches)
    return replace(found, branches=branches, is_u_relative=certificate.points.is_u_relative)
