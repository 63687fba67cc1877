"""A calibration's points with their uncertainties, its curve with its band, and its limits."""

from __future__ import annotations

import math
from collections.abc import Sequence

from measurand.features.calibration import wording
from measurand.features.calibration.data import Calibration, CalibrationPoint, Curve
from measurand.features.calibration.data import Label as Named
from measurand.report import axes
from measurand.report.axes import Axis, Key
from measurand.report.drawing import Drawing, Label, Shape, Stroke

_WIDTH, _HEIGHT, _LEFT = 760, 250, 74


def plot(found: Calibration) -> Drawing | None:
    """None if all the points are at one place."""
    return plot_points(found.points, found.result, found.against.label, found.curve)


def plot_points(
    measured: Sequence[CalibrationPoint], result: Named, against: Named, curve: Curve | None, width: float = _WIDTH
) -> Drawing | None:
    """As `plot`, for a calibration that need not be finished."""
    points = sorted(measured, key=lambda point: point.x)
    band = [(x, at.estimate.value, at.U) for x, at in curve.band] if curve else []
    marks = [(point.x, point.result.estimate.value, point.result.U) for point in points]
    limits = [[(p.x, (p.decision.lower, p.decision.upper)[side]) for p in points if p.decision] for side in (0, 1)]
    limits = [line for line in limits if line and all(math.isfinite(y) for _, y in line)]
    ys = [y + sign * expanded for _, y, expanded in (*band, *marks) for sign in (-1, 1)]
    low, high, first, last = min(ys), max(ys), points[0].x, points[-1].x
    if not (low < high and last - first > 1e-6 * abs(last)):
        return None
    # A limit that is far away would squash the points, so it is left to the table.
    limits = [line for line in limits if all(low - 2 * (high - low) <= y <= high + 2 * (high - low) for _, y in line)]
    ys += [y for line in limits for _, y in line]
    entries = [Key("Points, with U", "ink", form="error bar")]
    entries += [Key("Curve", "accent", 2), Key("Curve ± U", "tint", 2)] if band else []
    entries += [Key("Limits", "warm", form="dashed")] if limits else []
    keys, top = axes.legend(entries, width)
    room, reach = 0.06 * (max(ys) - min(ys)), 0.03 * (last - first)
    y = Axis(min(ys) - room, max(ys) + room, top + 22 + _HEIGHT, top + 22)
    x = Axis(first - reach, last + reach, _LEFT, width - 20)
    shapes: list[Shape] = [*keys, Label(0, top + 12, wording.heading(result), "muted", 12)]
    shapes += [*axes.vertical(y, x.start, x.end), *axes.horizontal(x, y.start, wording.heading(against))]
    shapes += (Stroke([(x(a), y(b)) for a, b in line], "warm", 1.5, is_dashed=True) for line in limits)
    for sign in (-1, 1, 0) if band else ():
        line = [(x(a), y(b + sign * expanded)) for a, b, expanded in band]
        shapes.append(Stroke(line, "tint" if sign else "accent", 2))
    shapes += (shape for mark in marks for shape in axes.error_bar(x, y, *mark))
    return Drawing(width, y.start + 46, shapes)
