"""The part of a capture that no sample clock serves: channels read one after another, each with its own time."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

from measurand.model.rig import Waveforms

Timed = tuple[float, float]
"""A time by the rig's clock, and the value then."""
_ENOUGH = 0.9
"""A capture that gets less than this part of the samples that its rate asks for has a warning."""


@dataclass(eq=False)
class Poll:
    """A round reads each channel once. Rounds are timed from the first, and one that is missed is left out."""

    channels: Sequence[str]
    rate: float
    count: int
    start: float
    origin: float = 0.0
    """The moment from which the capture's times count: the end of the first round, when every channel has a value."""
    rounds: list[list[Timed]] = field(default_factory=list)
    _next: int = 0

    @property
    def due(self) -> float:
        """The time of the next round, or infinity after the last."""
        return self.start + self._next / self.rate if self._next < self.count else math.inf

    def take(self, read: Callable[[str], Timed], now: float) -> None:
        self.rounds.append([read(channel) for channel in self.channels])
        self._next = max(self._next, math.floor((now - self.start) * self.rate)) + 1

    def shortfall(self, name: str) -> str:
        """Says that the instruments could not keep up with the rate; empty if they could."""
        if len(self.rounds) >= _ENOUGH * self.count:
            return ""
        return f"capture '{name}' has {len(self.rounds)} of the {self.count} samples that {self.rate:g} Hz would give"

    def waveforms(self, clocked: Waveforms | None) -> Waveforms:
        """With the capture's other channels, if it has any."""
        import numpy as np

        table = np.array(self.rounds)
        samples = {name: table[:, column, 1] for column, name in enumerate(self.channels)}
        times = {name: table[:, column, 0] - self.origin for column, name in enumerate(self.channels)}
        if clocked is None:
            return Waveforms(self.rate, samples, times)
        return Waveforms(clocked.rate, {**clocked.samples, **samples}, times)
