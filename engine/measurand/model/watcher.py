"""What a run tells a live display: numbers and times, which the display formats or plots.

A time is in seconds since the run began, by the rig's clock. A value is unrounded, in its channel's declared unit.
"""

from __future__ import annotations

from typing import TYPE_CHECKING, NamedTuple, Protocol

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray


class StepStart(NamedTuple):
    time: float
    label: str
    number: int
    """Counts from 1. A step within a `repeat` or a `capture` has the number of the outermost."""
    total: int
    least_time_after: float
    """The later steps will take at least this many seconds."""
    plain_label: str = ""
    """For an operator, where `label` quotes a condition. Otherwise empty."""


class ChannelValue(NamedTuple):
    time: float
    channel: str
    value: float
    """For a channel with states, the position of its state among them, from 0."""
    unit: str
    """Empty for a pure number or a state."""
    state: str
    """Empty unless the channel has states."""
    is_held: bool
    """An output keeps this value until it is set again. An input had it only at this time."""


class Waveform(NamedTuple):
    """One channel of a finished capture. Sample i was taken at `time + i / rate`, unless it has `times`."""

    time: float
    capture: str
    channel: str
    rate: float
    samples: NDArray[np.float64]
    unit: str
    times: NDArray[np.float64] | None = None
    """Of a polled channel: each sample's own, counted from `time`."""


class Watcher(Protocol):
    """Its methods are called in order, on a thread of their own if the rig is real. One that raises stops the run."""

    def begin_run(self) -> None:
        """Times start again from zero."""

    def step(self, start: StepStart) -> None: ...

    def channel(self, latest: ChannelValue) -> None:
        """Called for each value that is read or set, and for each output as it is made safe."""

    def waveform(self, waveform: Waveform) -> None: ...

    def waiting(self, left: float | None, is_timeout: bool) -> None:
        """`left` is the seconds until this wait ends or, if `is_timeout`, times out. None if it has no limit."""
