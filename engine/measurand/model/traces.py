"""A run's captures, with what its procedure found in them. Values are in each channel's own unit, and times in s."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import TYPE_CHECKING, NamedTuple

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray


class Mark(NamedTuple):
    """A crossing, or a value that was sampled."""

    name: str
    time: float
    value: float
    is_crossing: bool


class Line(NamedTuple):
    """The least-squares line through a trace. It passes through the mean of the times and the mean of the samples."""

    slope: float
    standard_error: float


@dataclass(frozen=True)
class Trace:
    channel: str
    unit: str
    times: NDArray[np.float64]
    values: NDArray[np.float64]
    states: tuple[str, ...] = ()
    """Of a channel that has them. Its values are their positions."""
    line: Line | None = None
    marks: list[Mark] = field(default_factory=list)


class TracedCapture(NamedTuple):
    label: str
    """Its name the first time that it is taken, then `name_2` and so on."""
    traces: dict[str, Trace]
