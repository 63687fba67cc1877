"""The latest unbroken stretch of values whose spread is within a limit."""

from __future__ import annotations

from collections import deque


class SteadyStretch:
    """A value costs the same however many came before, since only those that could yet be an extreme are kept."""

    def __init__(self, within: float) -> None:
        self._within = within * (1 + 1e-12)
        self._times = deque[float]()
        self._first = 0
        """The number of the stretch's first value."""
        self._highs, self._lows = deque[tuple[int, float]](), deque[tuple[int, float]]()
        """Numbered values that no later one reaches. The first of each is the stretch's highest or lowest."""

    def add(self, time: float, value: float) -> float | None:
        """Returns the time at which the stretch began, or None if it holds only this value."""
        number, highs, lows = self._first + len(self._times), self._highs, self._lows
        self._times.append(time)
        while highs and highs[-1][1] <= value:
            highs.pop()
        while lows and lows[-1][1] >= value:
            lows.pop()
        highs.append((number, value))
        lows.append((number, value))
        while self._first < number and highs[0][1] - lows[0][1] > self._within:
            for extremes in (highs, lows):
                if extremes[0][0] == self._first:
                    extremes.popleft()
            self._times.popleft()
            self._first += 1
        return self._times[0] if self._first < number else None
