"""Crossings and values between the samples of a waveform. Times count from its first sample."""

from __future__ import annotations

import numpy as np
from numpy.typing import NDArray

from measurand.model.procedure import Direction

Samples = NDArray[np.float64]


def crossing(samples: Samples, rate: float, level: float, direction: Direction, after: float = 0.0) -> float | None:
    """The first time, from `after` on, at which the line through the samples reaches `level` from one side."""
    before, then = samples[:-1], samples[1:]
    rising, falling = (before < level) & (then >= level), (before > level) & (then <= level)
    (places,) = np.nonzero({"rising": rising, "falling": falling, "either": rising | falling}[direction])
    times = (places + (level - before[places]) / (then[places] - before[places])) / rate
    late = times[times >= after]
    return float(late[0]) if late.size else None


def value_at(samples: Samples, rate: float, time: float) -> float | None:
    """The value at a time, by linear interpolation. None outside the waveform, which is never extrapolated."""
    place, last = time * rate, len(samples) - 1
    if not -1e-9 <= place <= last + 1e-9:
        return None
    return float(np.interp(place, np.arange(last + 1), samples))


def statistic(samples: Samples, name: str) -> float:
    """One of `model.procedure.STATISTICS`."""
    if name in ("first", "last"):
        return float(samples[0 if name == "first" else -1])
    return float(samples.min() if name == "lowest" else samples.max() if name == "highest" else samples.mean())
