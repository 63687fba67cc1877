"""The simulated rig that all the servers share, as its instruments see it."""

from __future__ import annotations

import math
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cache
from itertools import pairwise

from measurand.kernel.compiled import Routine
from measurand.model.bindings import Conversion, Tap
from measurand.model.rig import InstrumentFault, SimulatedRig

_MAGNITUDES = [0.0, *(10 ** (quarter / 4) for quarter in range(-48, 49))]
"""Where to look for a root without a range: four steps to a decade, from 1e-12 to 1e12."""
_BRACKETS = 64
_BISECTIONS = 64


class SharedRig:
    """Its time follows the wall clock, `speed` times as fast, except while a client holds the clock."""

    def __init__(self, rig: SimulatedRig, formula: Callable[[int], Routine], speed: float = 1.0) -> None:
        self.rig = rig
        self.holders = 0
        """How many clients hold the clock."""
        self._formula = cache(formula)
        self._speed = speed
        self._lock = threading.RLock()
        self._looked = time.monotonic()

    @contextmanager
    def turn(self) -> Iterator[None]:
        """One request at a time, with the physics brought up to date."""
        with self._lock:
            try:
                if not self.holders:
                    self.rig.clock.sleep((time.monotonic() - self._looked) * self._speed)
                yield
            finally:
                # The time spent computing is left out, or physics slower than the wall clock would never catch up.
                self._looked = time.monotonic()

    def shown(self, channel: str, tap: Tap) -> float | str:
        """What the instrument would give: its word for a state, or the number in its own unit."""
        value = self.rig.channel(channel).read()
        if isinstance(value, str):
            return tap.states[value]
        conversion = _conversion(tap)
        scaled = value / conversion.to_standard
        if conversion.calibration is not None:
            scaled = self._uncalibrated(conversion, conversion.calibration, scaled)
        return conversion.unit.from_si((scaled - conversion.offset) / conversion.gain)

    def set_number(self, channel: str, tap: Tap, number: float) -> None:
        conversion = _conversion(tap)
        scaled = conversion.unit.to_si(number) * conversion.gain + conversion.offset
        self.rig.channel(channel).write(scaled * conversion.to_standard)

    def _uncalibrated(self, conversion: Conversion, index: int, value: float) -> float:
        """The root within the range if there is one, or else the root nearest to zero."""
        calibration = self._formula(index).on_floats
        if conversion.range:
            low, high = (end * conversion.gain + conversion.offset for end in conversion.range)
            brackets = list(pairwise(low + (high - low) * step / _BRACKETS for step in range(_BRACKETS + 1)))
        else:
            brackets = [(sign * a, sign * b) for a, b in pairwise(_MAGNITUDES) for sign in (1, -1)]
        for a, b in brackets:
            root = _bisected(lambda x: calibration(x)[0] - value, a, b)
            if root is not None:
                return root
        raise InstrumentFault("overload: no reading gives this value by the channel's calibration")


def _bisected(residual: Callable[[float], float], a: float, b: float) -> float | None:
    at_a, at_b = residual(a), residual(b)
    if not at_a * at_b <= 0 or not math.isfinite(span := abs(at_a - at_b)):
        return None
    for _ in range(_BISECTIONS):
        middle = (a + b) / 2
        a, b = (middle, b) if residual(middle) * at_a > 0 else (a, middle)
    # The sign changes at a pole too.
    return a if abs(residual(a)) <= 1e-6 * span else None


def _conversion(tap: Tap) -> Conversion:
    assert tap.conversion is not None
    return tap.conversion
