"""Uncertainty across the range of a setting."""

from __future__ import annotations

import math
from collections.abc import Callable
from itertools import pairwise

from measurand.model.unit import Unit

_SCAN_POINTS = 257
_WIDE = 10.0
"""A range whose ends differ by this factor is stepped through in equal ratios."""


def spaced(low: float, high: float, count: int) -> list[float]:
    fractions = [step / (count - 1) for step in range(1, count - 1)]
    if low > 0 and high >= _WIDE * low:
        return [low, *(low * (high / low) ** fraction for fraction in fractions), high]
    return [low, *(low + (high - low) * fraction for fraction in fractions), high]


def rounded_values(values: list[float], nominal: float, unit: Unit) -> list[float]:
    """Move each value to a round number in its unit. A setting that may be a count gets whole numbers only."""
    low, *_, high = shown = [unit.from_si(value) for value in values]
    own = unit.from_si(nominal)
    may_be_count = unit.text == "1" and 1 <= low < high - 1 and all(end == round(end) for end in (low, own, high))
    kept = {low: values[0], high: values[-1]} | ({own: nominal} if low < own < high else {})
    for before, value in pairwise(shown[:-1] if low < high else []):
        step = value - before
        places = -math.floor(math.log10(step))
        rounded = round(value, min(places, 0) if may_be_count else places)
        if low < rounded < high and abs(rounded - own) > step / 3:
            kept[rounded] = unit.to_si(rounded)
    return sorted(kept.values())


def stretches(holds: Callable[[float], bool], low: float, high: float) -> list[tuple[float, float]]:
    """Where a condition holds, with each end found by bisection. A stretch narrower than the scan is missed."""
    scan = [(x, holds(x)) for x in spaced(low, high, _SCAN_POINTS)]
    ends = [low] if scan[0][1] else []
    for (a, at_a), (b, at_b) in pairwise(scan):
        if at_a != at_b:
            inside, outside = (a, b) if at_a else (b, a)
            for _ in range(60):
                middle = (inside + outside) / 2
                inside, outside = (middle, outside) if holds(middle) else (inside, middle)
            ends.append(inside)
    ends += [high] if scan[-1][1] else []
    return list(zip(ends[::2], ends[1::2], strict=True))
