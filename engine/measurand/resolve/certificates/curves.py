"""What a certificate's points give at an indication, as expressions."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from operator import attrgetter

from measurand.model.certificate import CalibrationPoint, CalibrationPoints
from measurand.model.expression import Apply, Expression, Number, interpolation

Column = Callable[[CalibrationPoint], float]
_CORRECTION: Column = attrgetter("correction")
_U: Column = attrgetter("u")


@dataclass(frozen=True)
class Curves:
    """Each expression has no value where `x`, the indication, is outside the points."""

    points: CalibrationPoints
    x: Expression

    def correction(self) -> Expression:
        return self._mean(_CORRECTION, self.x if self.points.is_correction_relative else None)

    def u(self) -> Expression:
        return self._mean(_U, Apply("abs", (self.x,)) if self.points.is_u_relative else None)

    def hysteresis(self) -> Expression | None:
        """Half the difference between the rising and the falling correction."""
        if len(self.points.branches) < 2:
            return None
        knots, (first, second) = self._knots(), self._on_branches(_CORRECTION)
        halves = [(a - b) / 2 for a, b in zip(first, second, strict=True)]
        return Apply("abs", (_interpolated(self.x, knots, halves),))

    def shares(self) -> Iterator[tuple[int, Expression]]:
        """For each point, by its row: its u times the weight that it has in the correction."""
        knots = self._knots()
        points = {point.row: point for branch in self.points.branches for point in branch}
        for row, point in sorted(points.items()):
            if len(knots) == 1:
                yield row, self.u()
                continue
            weights = self._means(lambda each, row=row: float(each.row == row))  # type: ignore[misc]
            reached = [position for position, weight in enumerate(weights) if weight]
            # Only the stretches beside the point are written out, so that the cost is linear in the points.
            near = slice(max(reached[0] - 1, 0), reached[-1] + 2)
            x = _held_within(self.x, knots[near][0], knots[near][-1])
            yield row, _interpolated(x, knots[near], [weight * point.u for weight in weights[near]])

    def held(self) -> Curves:
        """The same, but beyond the points it keeps the values of the nearest."""
        span = self.points.span
        return Curves(self.points, _held_within(self.x, *span)) if span else self

    def _mean(self, column: Column, scaled_by: Expression | None) -> Expression:
        knots, values = self._knots(), self._means(column)
        if len(knots) > 1:
            return _interpolated(self.x, knots, values)
        if scaled_by is None or not knots[0]:
            return Number(values[0])
        at_point = knots[0] if column is _CORRECTION else abs(knots[0])
        return Apply("product", (Number(values[0] / at_point), scaled_by))

    def _knots(self) -> list[float]:
        return sorted({point.indication for branch in self.points.branches for point in branch})

    def _means(self, column: Column) -> list[float]:
        return [sum(values) / len(values) for values in zip(*self._on_branches(column), strict=True)]

    def _on_branches(self, column: Column) -> list[list[float]]:
        """Each branch's value at every knot. Past its own end, a branch keeps its distance from the other."""
        branches, knots = self.points.branches, self._knots()
        if len(branches) == 1:
            return [[column(point) for point in branches[0]]]

        def extended(branch: Sequence[CalibrationPoint], other: Sequence[CalibrationPoint], x: float) -> float:
            end = min(max(x, branch[0].indication), branch[-1].indication)
            return _at(branch, column, end) + (_at(other, column, x) - _at(other, column, end))

        return [[extended(branch, other, x) for x in knots] for branch, other in (branches, branches[::-1])]


def _at(branch: Sequence[CalibrationPoint], column: Column, x: float) -> float:
    after = bisect_right(branch, x, 1, len(branch) - 1, key=lambda point: point.indication)
    left, right = branch[after - 1], branch[after]
    fraction = min(max((x - left.indication) / (right.indication - left.indication), 0.0), 1.0)
    return column(left) * (1 - fraction) + column(right) * fraction


def _interpolated(x: Expression, xs: Sequence[float], ys: Sequence[float]) -> Expression:
    return interpolation(x, [Number(each) for each in xs], [Number(each) for each in ys])


def _held_within(x: Expression, low: float, high: float) -> Expression:
    return Apply("min", (Apply("max", (x, Number(low))), Number(high)))
