"""Which of a job's points a row of a data file belongs to."""

from __future__ import annotations

import math
import re
from collections.abc import Mapping

from measurand.diagnostics import Location, error, listed
from measurand.features.calibration.loaded_job import LoadedJob
from measurand.model.unit import TEMPERATURE, quoted

_NEAR = 0.1
"""How far a row's reference value may lie from its point's, as a fraction of the point's scale."""
_SCALE_OF_TEMPERATURE = 50.0
"""In K. A tenth of the absolute temperature would let a row at 45 °C into the point at 20 °C."""


class RowPoints:
    """Points count from 0."""

    def __init__(self, loaded: LoadedJob) -> None:
        self._loaded, self._index = loaded, loaded.job.method.reference
        self._reference = loaded.standard.model.quantities[self._index]
        self._nominals = [loaded.point(given).value(self._index) for given in loaded.settings]
        self._scales = [self._scale(number) for number in range(len(self._nominals))]

    def require_telling(self, given: dict[int, float], place: Location) -> None:
        """Refuse rows that name no point, if the standard's value comes from a setting that they lack."""
        values = [self._loaded.point(settings | given).value(self._index) for settings in self._loaded.settings]
        if max(values) - min(values) > (max(self._nominals) - min(self._nominals)) / 2 > 0:
            setting = self._loaded.job.method.setting
            message = f"nothing says which point this row is at: {self._reference.name} follows from what was set"
            raise error(message, place, f"add a column '{setting}' or 'point', or map one with --column")

    def of(self, given: dict[int, float], named: str, place: Location) -> int:
        """The point that the row names, or else the one that is nearest to what the standard measured."""
        numbers, settings = self._candidates(named, place), self._loaded.settings
        common = {i: x for i, x in settings[numbers[0]].items() if all(settings[n].get(i) == x for n in numbers)}
        measured = self._loaded.point(common | given).value(self._index)
        distances = {number: self._distance(number, measured, given) for number in numbers}
        nearest = min(numbers, key=distances.__getitem__)
        if distances[nearest][0] > _NEAR and not (named and math.isnan(self._nominals[nearest])):
            raise error(self._too_far(nearest, measured), place, "check the row's units, or correct the job's points")
        if len(tied := [str(number + 1) for number in numbers if distances[number] == distances[nearest]]) > 1:
            advice = "number each row's point in a column 'point'"
            raise error(f"this row could belong to any of the points {listed(tied)}", place, advice)
        return nearest

    def _candidates(self, named: str, place: Location) -> list[int]:
        numbers = list(range(len(self._nominals)))
        if not named:
            return numbers
        if found := [number for number in numbers if re.fullmatch(f"0*{number + 1}([.,]0*)?", named)]:
            return found
        raise error(f"the job has no point '{named}'", place, f"they count from 1 to {len(numbers)}")

    def _scale(self, number: int) -> float:
        nominal, quantities = self._nominals[number], self._loaded.standard.model.quantities
        setting = self._loaded.job.method.setting
        if any(quantities[index].name == setting and not x for index, x in self._loaded.settings[number].items()):
            # A zero has no size of its own, so it takes the step to the next point.
            return min((abs(other - nominal) for other in self._nominals if other != nominal), default=1.0)
        if self._reference.unit.dimension == TEMPERATURE:
            return min(abs(nominal), _SCALE_OF_TEMPERATURE) or 1.0
        return abs(nominal) or 1.0

    def _distance(self, number: int, measured: float, given: Mapping[int, float]) -> tuple[float, float]:
        """In the reference, and then in whatever other settings the row gives."""
        others = (abs(given[i] - x) / (abs(x) or 1) for i, x in self._loaded.settings[number].items() if i in given)
        off = abs(measured - self._nominals[number]) / self._scales[number]
        return round(off, 6) if math.isfinite(off) else math.inf, round(sum(others), 6)

    def _too_far(self, number: int, measured: float) -> str:
        nominal, scale, unit = self._nominals[number], self._scales[number], self._reference.unit
        has_own_scale = scale == abs(nominal) or math.isnan(scale)
        allowed = "10 %" if has_own_scale else quoted(_NEAR * scale, unit.for_differences())
        wanted = f"{quoted(nominal, unit)} of point {number + 1}, {self._loaded.label(number)}"
        return f"this row has {self._reference.name} = {quoted(measured, unit)}, over {allowed} from the {wanted}"
