"""What a run knows so far, and the value of an expression in the light of it."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from typing import Protocol, TypeVar

from measurand.acquire.sensor_ranges import SensorRanges
from measurand.diagnostics import Diagnostic, warning
from measurand.model.limits import OVERLOAD
from measurand.model.procedure import Argument, CaptureWaveforms, Procedure, Require, Target, Term
from measurand.model.record import RunStopped
from measurand.model.rig import Waveforms
from measurand.model.unit import ONE, is_within, quoted, quoted_range
from measurand.uncertainty.point import Point

Look = Callable[[Argument], float]
"""Gives the present value of an input channel, or the time."""
_Function = Callable[..., tuple[float, ...]]
_LOOKED_AT = ("input", "clock")
T = TypeVar("T")


class _LongWork(Protocol):
    def __call__(self, work: Callable[[], T]) -> T: ...


class State:
    """With `is_replayed`, the run was made earlier, and a sample outside its sensor's range can no longer stop it."""

    def __init__(self, procedure: Procedure, point: Point, is_replayed: bool = False) -> None:
        self.sensors = SensorRanges(procedure, may_stop=not is_replayed)
        self.at_length: _LongWork = lambda work: work()
        """Carries out work that may take long. A live run replaces it, so as to watch the interlocks meanwhile."""
        self._statistics: dict[tuple[Waveforms, Argument], float] = {}
        self.channels = {channel.name: channel for channel in procedure.channels}
        self.readings: dict[int, float] = {}
        self.variables: dict[str, float] = {}
        self.targets: dict[str, Target] = {}
        self.captures: dict[str, Waveforms] = {}
        self.outputs = {channel.name: channel.safe for channel in procedure.channels if channel.safe is not None}
        self._unmet = list(procedure.left_out)
        self._start = point
        self._is_replayed = is_replayed
        self._point: Point | None = point
        self._functions: dict[int, tuple[tuple[float, ...], _Function]] = {}
        """By formula: the values of the quantities that a term follows, and the term as compiled for them."""

    def give(self, target: Target, value: float) -> None:
        self.targets[target.name] = target
        if target.quantity is None:
            self.variables[target.name] = value
        else:
            self.readings[target.quantity], self._point = value, None

    def fail(self, required: Require, message: str) -> None:
        """A `require` does not hold. That stops the run, unless its author chose a warning."""
        if not required.only_warns:
            raise RunStopped(message)
        self._unmet.append(warning(message, required.condition.location))

    def warnings(self) -> list[Diagnostic]:
        """The warnings of checks that were left out or did not hold, and of samples outside their sensor's range."""
        return [*self._unmet, *self.sensors.warnings()]

    def require_certified(self, target: Target, value: float) -> None:
        """Stop at once for a reading that its certificate cannot correct, since the run could give no result."""
        model = self._start.model
        if target.quantity is None or self._is_replayed:
            return
        reading = model.quantities[target.quantity]
        certificate = model.certificate_of(reading) if reading.certificate else None
        if certificate and (span := certificate.points.span) and not is_within(value, span):
            raise RunStopped(
                f"'{reading.name}' is indicated as {quoted(value, reading.unit)}, outside the points of certificate "
                f"{certificate.number} of sensor '{reading.sensor}' ({quoted_range(span, reading.unit)})"
            )

    def keep(self, capture: CaptureWaveforms, waveforms: Waveforms) -> None:
        """Keep a capture for later steps. One that holds an overload, or leaves a channel's range, stops the run."""
        for channel in (name for name in capture.channels if name in waveforms.samples):
            for extreme in (float(waveforms.samples[channel].min()), float(waveforms.samples[channel].max())):
                if not abs(extreme) < OVERLOAD:
                    raise RunStopped(f"in capture '{capture.name}', '{channel}' gave {extreme:g}, which is no reading")
                if refusal := self.outside_range(channel, extreme):
                    raise RunStopped(f"in capture '{capture.name}', {refusal}")
                self.sensors.note(channel, extreme)
        self.captures[capture.name] = waveforms
        self._statistics.clear()

    @property
    def point(self) -> Point:
        """The model, with the readings taken so far in place of their nominals."""
        if self._point is None:
            self._point = Point(self._start.model, self._start.kernel, self._start.given | self.readings)
        return self._point

    def value(self, term: Term, look: Look) -> float:
        if term.constant is not None:
            return term.constant
        return self.computed(term, self.arguments(term, look))

    def arguments(self, term: Term, look: Look) -> list[float]:
        return [look(each) if each.kind in _LOOKED_AT else self._known(each) for each in term.arguments]

    def computed(self, term: Term, arguments: Sequence[float]) -> float:
        if not math.isfinite(value := self.function(term)(*arguments)[0]):
            given = "".join(f", with {a.name} = {x:.10g}" for a, x in zip(term.arguments, arguments, strict=True))
            raise RunStopped(f"'{term.text}' has no finite value{given}")
        return value

    def margins(self, condition: Term, arguments: Sequence[float]) -> list[float]:
        """How far each of its comparisons is from its threshold."""
        return [self.function(margin)(*arguments)[0] for margin in condition.margins]

    def function(self, term: Term) -> _Function:
        """The term as a function of its arguments. It is compiled again when a quantity that it reads has changed."""
        followed = tuple(map(self.point.value, term.follows)) if term.follows else ()
        known = self._functions.get(term.formula)
        if known is None or known[0] != followed:
            point = self.point if term.follows else self._start
            known = self._functions[term.formula] = followed, point.function(term.formula)
        return known[1]

    def _known(self, supplied: Argument) -> float:
        if supplied.kind == "variable":
            return self.variables[supplied.name]
        if supplied.kind == "output":
            return self.number(supplied.name, self.outputs[supplied.name])
        return self._statistic(supplied)

    def _statistic(self, supplied: Argument) -> float:
        waveforms, channel, name = self.captures[supplied.capture], supplied.name, supplied.statistic
        samples = waveforms.samples[channel]

        def work() -> tuple[float, tuple[float, ...]]:
            from measurand.acquire.waveforms import statistic

            value = statistic(samples, waveforms.times_of(channel), name)
            return value, (value,) if name in ("first", "last") else (float(samples.min()), float(samples.max()))

        if (waveforms, supplied) not in self._statistics:
            value, extremes = self.at_length(work)
            for extreme in extremes:
                self.sensors.hold(channel, extreme)
            if name == "slope_error" and len(samples) < 3:
                raise RunStopped(f"slope_error needs three samples, and capture '{supplied.capture}' has two")
            self._statistics[waveforms, supplied] = value
        return self._statistics[waveforms, supplied]

    def number(self, channel: str, value: float | str) -> float:
        """A state as its position among the channel's states; a number as it is."""
        return float(self.channels[channel].states.index(value)) if isinstance(value, str) else value

    def shown(self, channel: str, number: float) -> str:
        declared = self.channels[channel]
        return declared.states[int(number)] if declared.states else quoted(number, declared.unit or ONE)

    def quote(self, term: Term, arguments: Sequence[float]) -> str:
        """The values that went into an expression, for a message."""
        parts = []
        for supplied, value in zip(term.arguments, arguments, strict=True):
            if supplied.kind in ("input", "output"):
                parts.append(f"{supplied.name} is {self.shown(supplied.name, value)}")
            elif supplied.kind == "variable":
                parts.append(f"{supplied.name} is {quoted(value, self.targets[supplied.name].unit)}")
        for index in term.follows:
            quantity = self._start.model.quantities[index]
            parts.append(f"{quantity.name} is {quoted(self.point.value(index), quantity.unit)}")
        return f" ({', '.join(parts)})" if parts else ""

    def outside_range(self, channel: str, value: float) -> str:
        """Says how a value lies outside the channel's range; empty if it does not."""
        declared = self.channels[channel]
        if declared.range is None or is_within(value, declared.range):
            return ""
        bounds = quoted_range(declared.range, declared.unit or ONE)
        return f"{self.shown(channel, value)} is outside the range of channel '{channel}', {bounds}"
