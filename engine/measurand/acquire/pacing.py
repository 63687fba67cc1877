"""How long to sleep between two looks at a rig."""

from __future__ import annotations

from collections.abc import Sequence

REAL_INTERVAL = 0.1
"""The longest time for which a real rig goes unchecked during a wait, beside the time that its replies take."""
_VIRTUAL_INTERVAL = 1.0
_FIRST_INTERVAL = 0.01


class Pace:
    """The rig is read more often just after an output has moved, and as a comparison nears its threshold."""

    def __init__(self, is_virtual: bool) -> None:
        self._is_virtual = is_virtual
        self._last: tuple[float, Sequence[float]] | None = None

    def interval(self, now: float, quiet: float, margins: Sequence[float]) -> float:
        """The seconds to sleep. `quiet` is the time since an output last moved; `margins` are zero at a threshold."""
        # A simulated rig that has long been left alone is looked at less often, so that a wait of days stays quick.
        longest = max(_VIRTUAL_INTERVAL, quiet / 500) if self._is_virtual else REAL_INTERVAL
        shortest = max(0.001, quiet / 5000) if self._is_virtual else _FIRST_INTERVAL
        interval = min(longest, max(_FIRST_INTERVAL, quiet / 10))
        if self._last is None:
            # No slope is known yet, and the threshold may be close.
            interval = _FIRST_INTERVAL if margins else interval
        else:
            then, former = self._last
            interval = min(interval, 2 * (now - then))
            for old, new in zip(former, margins, strict=True):
                is_approaching = old * new > 0 and abs(new) < abs(old)
                if is_approaching:
                    # Half of the time in which a straight line would reach the threshold.
                    interval = min(interval, 0.5 * (now - then) * new / (old - new))
        self._last = now, margins
        return max(interval, shortest)
