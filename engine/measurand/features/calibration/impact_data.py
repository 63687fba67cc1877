"""How far recorded and issued results would move under a sensor's newest certificate."""

from __future__ import annotations

import datetime
from dataclasses import dataclass
from typing import NamedTuple

from measurand.features.calibration.data import Outcome
from measurand.features.calibration.register import Issued
from measurand.model.budget import Estimate
from measurand.model.certificate import Certificate


class Move(NamedTuple):
    """One result, as it is and as it would be."""

    name: str
    unit: str
    value: float
    new_value: float
    U: float
    new_U: float

    @classmethod
    def between(cls, name: str, before: Estimate, after: Estimate) -> Move:
        return cls(name, before.unit, before.value, after.value, before.U, after.U)

    @property
    def shift(self) -> float:
        return self.new_value - self.value


class PointMove(NamedTuple):
    setting: str
    phase: str
    move: Move
    outcome: Outcome | None
    new_outcome: Outcome | None


class Reliance(NamedTuple):
    """How a result rests on the sensor."""

    under: str
    """The number of the sensor's certificate that is tried; empty if only a working standard rests on the sensor."""
    through: tuple[str, ...]
    """The certificates of the working standards that rest on it."""


@dataclass(frozen=True)
class RunImpact:
    number: int
    standard: str
    day: datetime.date
    is_simulated: bool
    reliance: Reliance
    moves: tuple[Move, ...]
    obstacle: str = ""
    """Why it cannot be told how far it would move."""


@dataclass(frozen=True)
class CertificateImpact:
    issued: Issued
    reliance: Reliance
    points: tuple[PointMove, ...]
    obstacle: str = ""

    @property
    def changes_conformity(self) -> bool | None:
        """None if that cannot be told."""
        return None if self.obstacle else any(point.outcome != point.new_outcome for point in self.points)


@dataclass(frozen=True)
class Impact:
    sensor: str
    serial: str
    newest: Certificate
    since: datetime.date | None
    runs: tuple[RunImpact, ...]
    certificates: tuple[CertificateImpact, ...]
