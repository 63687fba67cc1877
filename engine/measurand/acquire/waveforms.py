"""Crossings, values between the samples, and statistics of a waveform. Times count from the start of its capture."""

from __future__ import annotations

import math

import numpy as np
from numpy.typing import NDArray

from measurand.model.procedure import Direction
from measurand.uncertainty.linear_fit import LinearFit

Samples = NDArray[np.float64]


def crossing(
    samples: Samples, rate: float, level: float, direction: Direction, after: float = 0.0, times: Samples | None = None
) -> float | None:
    """The first time, from `after` on, at which the line through the samples reaches `level` from one side.

    A polled channel has `times`, which then hold in place of the rate.
    """
    before, then = samples[:-1], samples[1:]
    rising, falling = (before < level) & (then >= level), (before > level) & (then <= level)
    (places,) = np.nonzero({"rising": rising, "falling": falling, "either": rising | falling}[direction])
    fractions = (level - before[places]) / (then[places] - before[places])
    found = (places + fractions) / rate if times is None else times[places] + fractions * np.diff(times)[places]
    late = found[found >= after]
    return float(late[0]) if late.size else None


def value_at(samples: Samples, rate: float, time: float, times: Samples | None = None) -> float | None:
    """The value at a time, by linear interpolation. None outside the waveform, which is never extrapolated."""
    place, places = (time * rate, np.arange(len(samples))) if times is None else (time, times)
    if not places[0] - 1e-9 <= place <= places[-1] + 1e-9:
        return None
    return float(np.interp(place, places, samples))


def neighbours(samples: Samples, times: Samples, time: float) -> list[float]:
    """The two samples that a value at this time is interpolated between."""
    later = min(max(int(np.searchsorted(times, time)), 1), len(samples) - 1)
    return [float(samples[later - 1]), float(samples[later])]


def between(times: Samples, first: float, last: float) -> slice:
    """The samples from one time to another. One that misses an end only by rounding is included."""
    return slice(int(np.searchsorted(times, first - 1e-9)), int(np.searchsorted(times, last + 1e-9)))


def line_at(samples: Samples, times: Samples, time: float) -> float:
    """The value at a time of the least-squares line, which passes through the mean of the samples."""
    slope, _ = _straight_line(samples, times)
    return float(samples.mean() + slope * (time - times.mean()))


def statistic(samples: Samples, times: Samples, name: str) -> float:
    """One of `model.procedure.STATISTICS`; NaN if the samples are too few for it."""
    match name:
        case "first" | "last":
            return float(samples[0 if name == "first" else -1])
        case "lowest" | "highest":
            return float(samples.min() if name == "lowest" else samples.max())
        case "average":
            return float(samples.mean())
        case "stdev":
            return float(samples.std(ddof=1))
        case "integral":
            # By the trapezoidal rule, from the first sample to the last.
            return float(np.dot(np.diff(times), samples[1:] + samples[:-1]) / 2)
    slope, standard_error = _straight_line(samples, times)
    return slope if name == "slope" else standard_error


def _straight_line(samples: Samples, times: Samples) -> tuple[float, float]:
    """The slope, and its standard error from the scatter about the line (JCGM 100:2008, H.3.2)."""
    # Both are centred, so that a small rise on a large value keeps its digits.
    fit = LinearFit(np.column_stack([np.ones_like(times), times - times.mean()]), samples - samples.mean())
    scatter = float(np.linalg.norm(fit.residuals)) / math.sqrt(fit.dof) if fit.dof else math.nan
    return float(fit.parameters[1]), scatter * float(np.linalg.norm(fit.slopes[1]))
