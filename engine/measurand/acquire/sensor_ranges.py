"""Each sample held against the range of the sensor that gave it."""

from __future__ import annotations

from measurand.diagnostics import Diagnostic, warning
from measurand.model.procedure import Procedure, SensorRange
from measurand.model.record import RunStopped
from measurand.model.unit import is_within, quoted, quoted_range

_OVERRANGE = 0.02
"""A fraction of the span. Noise and offset take a sound sensor a little past its range, but not this far."""


class SensorRanges:
    """Unless `may_stop`, as for a run that has been made already, every sample out of range gets only a warning."""

    def __init__(self, procedure: Procedure, may_stop: bool) -> None:
        self._of_channels = procedure.channel_ranges
        self._of_readings = procedure.reading_ranges
        self._with_own_range = {channel.name for channel in procedure.channels if channel.range}
        self._may_stop = may_stop
        self._worst: dict[tuple[str, str], tuple[float, float, SensorRange]] = {}
        """For each channel and sensor: the largest excess, the sample that had it, and the range."""

    def note(self, channel: str, sample: float) -> None:
        """For a sample that nothing rests on. A gauge may well be out of its range while a tank is pumped down.

        A channel's own range says how far it is meant to go at such times.
        """
        if channel not in self._with_own_range:
            self._note(channel, sample, self._of_channels.get(channel))

    def hold(self, channel: str, sample: float, reading: str = "") -> None:
        """For a sample that gives a value or ends a wait. Raises `RunStopped` if it is far out of range."""
        allowed = self._of_readings.get(reading, self._of_channels.get(channel))
        excess = self._note(channel, sample, allowed)
        if allowed and self._may_stop and excess > _OVERRANGE * (allowed.bounds[1] - allowed.bounds[0]):
            del self._worst[channel, allowed.sensor]
            raise RunStopped(f"{_outside(channel, sample, allowed)} by more than {_OVERRANGE * 100:g} % of its span")

    def warnings(self) -> list[Diagnostic]:
        advice = "the sensor's error model may not hold there"
        return [
            warning(_outside(channel, sample, allowed), allowed.location, advice)
            for (channel, _), (_, sample, allowed) in self._worst.items()
        ]

    def _note(self, channel: str, sample: float, allowed: SensorRange | None) -> float:
        """Returns how far the sample lies outside the range."""
        if allowed is None or is_within(sample, allowed.bounds):
            return 0.0
        excess, key = max(allowed.bounds[0] - sample, sample - allowed.bounds[1]), (channel, allowed.sensor)
        if key not in self._worst or excess > self._worst[key][0]:
            self._worst[key] = excess, sample, allowed
        return excess


def _outside(channel: str, sample: float, allowed: SensorRange) -> str:
    return (
        f"a sample of channel '{channel}' is {quoted(sample, allowed.unit)}, outside the range of sensor "
        f"'{allowed.sensor}' ({quoted_range(allowed.bounds, allowed.unit)})"
    )
