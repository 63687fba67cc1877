"""What a simulated instrument shows of the truth."""

from __future__ import annotations

import math
from collections.abc import Sequence

from measurand.model.rig import InstrumentFault
from measurand.simulate.correction import Correction
from measurand.simulate.equations import Equations, Held
from measurand.simulate.trial import OwnError, Trial, generator


class Gauge:
    """One input channel. With a stop edge it is a timer, counter or latch, and gives one reading for each arming."""

    def __init__(self, name: str, equations: Equations, trial: Trial, seed: int) -> None:
        self._name = name
        self._seed = seed
        self._indication = shown = equations.plant.indications[name]
        self._shown = equations.staged([shown.value, shown.step, shown.offset, shown.noise])
        self._error = None if shown.reading is None else OwnError(trial, shown.reading, shown.omitted)
        # The certificate is that of the reading that the gauge is `like`, or else of one that the channel gives.
        has_certificate = shown.reading is not None and trial.point.model.quantities[shown.reading].certificate
        corrected = shown.reading if has_certificate else equations.plant.channels[name].certified_reading
        self._correction = None if corrected is None else Correction(trial.point, corrected)
        self.begin_run(0)

    def begin_run(self, run: int) -> None:
        self._run = run
        self._noise = generator(self._seed, "noise", self._name, run)
        self.spell: int | None = None
        """The rig's spell in which the uncorrelated errors were last drawn."""
        self._is_armed = False
        self._started: float | None = None
        self._latched: float | None = None

    def renew(self, spell: int) -> None:
        """Uncorrelated errors last for one spell of the rig, so that samples in a row do not average them away."""
        if self._error is not None and spell != self.spell:
            self._error.renew(self._name, self._run, spell)
        self.spell = spell

    def arm(self) -> None:
        self._is_armed, self._latched = True, None
        self._started = 0.0 if self._indication.start is None else None

    def awaits(self, event: int) -> bool:
        return self._is_armed and event in (self._indication.start, self._indication.stop)

    def notice(self, event: int, held: Held, moving: Sequence[float], spell: int) -> None:
        value, step, offset, noise = self._shown.holding(held)(*moving)
        if step > 0 and math.isfinite(value):
            value = math.floor(value / step) * step
        if event == self._indication.start and self._started is None:
            self._started = value
        elif event == self._indication.stop and self._started is not None:
            self.renew(spell)
            self._is_armed, self._latched = False, self._with_errors(value - self._started, offset, noise)

    def read(self, held: Held, instants: Sequence[Sequence[float]]) -> list[float]:
        """One value for each set of moving values. For a channel with states, each is the position of one."""
        if self._indication.stop is not None:
            return [self._latched_value()] * len(instants)
        shown, values = self._shown.holding(held), []
        for moving in instants:
            value, step, offset, noise = shown(*moving)
            value = self._with_errors(value, offset, noise)
            if not math.isfinite(value):
                raise self._fault("has no finite value")
            values.append(round(value / step) * step if step > 0 else value)
        return values

    def _latched_value(self) -> float:
        if self._latched is None and not self._is_armed:
            raise self._fault("was read, but never armed")
        if self._latched is None:
            raise self._fault(f"has seen no {'start' if self._started is None else 'stop'} edge since it was armed")
        if not math.isfinite(self._latched):
            raise self._fault("has no finite value")
        return self._latched

    def _fault(self, cause: str) -> InstrumentFault:
        return InstrumentFault(f"simulated '{self._name}' {cause}")

    def _with_errors(self, value: float, offset: float, noise: float) -> float:
        if self._error is not None:
            value -= self._error.at(value)
        if self._correction is not None:
            value = self._correction.removed_from(value)
        return value + offset + (noise * self._noise.standard_normal() if noise else 0.0)
