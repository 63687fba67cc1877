"""The runs that a job asks for, and how one plan carries over into another."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from typing import Any, NamedTuple

from measurand.features.calibration.job import AS_FOUND
from measurand.features.calibration.loaded_job import LoadedJob


class Slot(NamedTuple):
    """The place of one run in a calibration. Points and repeats count from 1."""

    phase: str
    """Empty in a job that names none."""
    point: int
    repeat: int


class Plan(NamedTuple):
    points: tuple[str, ...]
    """Each as it is written."""
    repeats: int
    phases: tuple[str, ...]
    """One with no name, if the job names none."""

    @classmethod
    def of(cls, loaded: LoadedJob) -> Plan:
        labels = (" ".join(loaded.label(number).split()) for number in range(len(loaded.job.points)))
        return cls(tuple(labels), loaded.job.repeats, loaded.job.phases or ("",))

    @classmethod
    def from_notes(cls, fields: dict[str, Any]) -> Plan:
        return cls(tuple(fields["points"]), fields["repeats"], tuple(fields["phases"]))

    @property
    def names_phases(self) -> bool:
        return self.phases != ("",)

    @property
    def total(self) -> int:
        return len(self.phases) * len(self.points) * self.repeats

    def slots(self, phase: str) -> Iterator[Slot]:
        for point in range(1, len(self.points) + 1):
            yield from (Slot(phase, point, repeat) for repeat in range(1, self.repeats + 1))

    def number_in(self, other: Plan, point: int) -> int:
        """The number that one of these points has in another plan; 0 if that lacks it."""
        keys, wanted = other._keys(), self._keys()[point - 1]
        return keys.index(wanted) + 1 if wanted in keys else 0

    def _keys(self) -> list[tuple[str, int]]:
        """A flow may come twice, as on the way up and on the way down."""
        seen, keys = Counter[str](), []
        for label in self.points:
            seen[label] += 1
            keys.append((label, seen[label]))
        return keys

    def obstacle_to(self, later: Plan, measured: set[int]) -> str:
        """Why a calibration that has runs at these of its points cannot go on under another plan; empty if it can."""
        numbers = {point: self.number_in(later, point) for point in sorted(measured)}
        if lost := [point for point, number in numbers.items() if not number]:
            return f"the job no longer has point {lost[0]}, {self.points[lost[0] - 1]}, which was measured"
        if list(numbers.values()) != sorted(numbers.values()):
            return "the points that were measured are no longer in their order"
        if later.repeats < self.repeats:
            return f"'repeats' is now less than {self.repeats}"
        # What was measured before the job had phases was measured as found.
        begun = (AS_FOUND,) if later.names_phases and not self.names_phases else self.phases
        return "" if later.phases[: len(begun)] == begun else "its phases have changed"
