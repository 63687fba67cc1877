"""Tells an evaluator when its arguments read a fitted curve far outside the data.

Finding out takes a thousand times as long as an evaluation. So the watch keeps, for each argument, the stretch in which
all has been well, and looks again only at a number outside it.
"""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence

from measurand.diagnostics import Findings, MeasurandError
from measurand.model.standard import Result
from measurand.model.unit import Unit
from measurand.uncertainty.point import Point

_Stretch = tuple[float, float]
_LOOKS_AHEAD = (16.0, 4.0, 1.0, 0.25)
"""In widths of a stretch. Without them, a rising reading would leave its stretch at every call."""


class CurveWatch:
    def __init__(self, point: Point, bound: Mapping[int, Unit], results: Sequence[Result]) -> None:
        self._point, self._bound, self._results = point, bound, results
        self._stretches: list[_Stretch] = [(math.inf, -math.inf)] * len(bound)

    def within(self, limits: Sequence[_Stretch]) -> list[_Stretch]:
        """The parts of these limits that need no look."""
        pairs = zip(limits, self._stretches, strict=True)
        return [(max(low, least), min(high, most)) for (low, high), (least, most) in pairs]

    def warning_at(self, numbers: Sequence[float]) -> str:
        """Empty if there is nothing to say. After one warning the watch is over."""
        outside = [n for n, (low, high) in enumerate(self._stretches) if not low <= numbers[n] <= high]
        if outside and (message := self._look(numbers)):
            self._stretches = [(-math.inf, math.inf)] * len(numbers)
            return message
        for position in outside:
            self._widen(position, numbers)
        return ""

    def _widen(self, position: int, numbers: Sequence[float]) -> None:
        number, (low, high) = numbers[position], self._stretches[position]
        direction = 1 if number > high else -1
        low, high = min(low, number), max(high, number)
        for widths in _LOOKS_AHEAD if high > low else ():
            ahead = number + direction * widths * (high - low)
            if self._look([*numbers[:position], ahead, *numbers[position + 1 :]]) == "":
                low, high = min(low, ahead), max(high, ahead)
                break
        self._stretches[position] = low, high

    def _look(self, numbers: Sequence[float]) -> str | None:
        """None where the model cannot be computed."""
        from measurand.uncertainty.curve_readings import flag_extrapolation

        given = {index: unit.to_si(number) for (index, unit), number in zip(self._bound.items(), numbers, strict=True)}
        findings = Findings()
        try:
            point = Point(self._point.model, self._point.kernel, self._point.given | given)
            for solved in point.fits:
                flag_extrapolation(point, solved, self._results, findings)
        except MeasurandError:
            return None
        return findings.warnings[0].summary if findings.warnings else ""
