"""A channel's values through a run, thinned so that a night's run takes no more room than a minute's."""

from __future__ import annotations

import math
import time

import numpy as np
from numpy.typing import NDArray

from measurand.model.traces import Trace
from measurand.model.watcher import ChannelValue, Waveform
from measurand.workbench.running.messages import Channel

_COLUMNS = 200
_MOST_SAMPLES = 6 * _COLUMNS


class Tracing:
    def __init__(self, first: ChannelValue, states: tuple[str, ...]) -> None:
        self._states = states
        self._samples: list[tuple[float, float]] = []
        self._latest, self._seen = first, time.monotonic()

    def add(self, latest: ChannelValue) -> None:
        if self._samples and (latest.is_held or self._states):
            # It kept its former value until now, and did not ramp to this one.
            self._samples.append((latest.time, self._latest.value))
        if math.isfinite(latest.value):
            self._samples.append((latest.time, latest.value))
            self._latest, self._seen = latest, time.monotonic()
        if len(self._samples) > _MOST_SAMPLES:
            self._samples = _extremes(np.array(self._samples))

    def add_waveform(self, waveform: Waveform) -> None:
        times = np.arange(len(waveform.samples)) / waveform.rate if waveform.times is None else waveform.times
        captured = np.column_stack((waveform.time + times, waveform.samples))[np.isfinite(waveform.samples)]
        if not len(captured):
            return
        self._samples = sorted([*self._samples, *_extremes(captured)], key=lambda sample: sample[0])
        end, value = self._samples[-1]
        state = self._states[min(max(round(value), 0), len(self._states) - 1)] if self._states else ""
        self._latest, self._seen = self._latest._replace(time=end, value=value, state=state), time.monotonic()
        if len(self._samples) > _MOST_SAMPLES:
            self._samples = _extremes(np.array(self._samples))

    def channel(self, now: float) -> Channel | None:
        """None until it has a value."""
        if not self._samples:
            return None
        latest = self._latest
        times, values = np.array([*self._samples, *([(now, latest.value)] if latest.is_held else [])]).T
        trace = Trace(latest.channel, latest.unit, times, values, self._states)
        return Channel(latest, time.monotonic() - self._seen, trace)


def _extremes(samples: NDArray[np.float64]) -> list[tuple[float, float]]:
    """The first, lowest, highest and last sample in each column of time, so that no spike and no edge is lost."""
    times, values = samples.T
    edges = np.searchsorted(times, np.linspace(times[0], times[-1], _COLUMNS, endpoint=False))
    starts = sorted({0, *edges.tolist()} - {len(times)})
    kept = set[int]()
    for first, end in zip(starts, [*starts[1:], len(times)], strict=True):
        kept |= {first, first + int(values[first:end].argmin()), first + int(values[first:end].argmax()), end - 1}
    return [(float(times[index]), float(values[index])) for index in sorted(kept)]
