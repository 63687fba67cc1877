"""A plant behind the protocols of a rig, on a virtual clock."""

from __future__ import annotations

import math
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from measurand.model.plant import RUN, Failure, Fault, Plant
from measurand.model.rig import InstrumentFault, Waveforms
from measurand.simulate.equations import Equations
from measurand.simulate.gauges import Gauge
from measurand.simulate.motion import Motion
from measurand.simulate.trial import OwnError, Trial, generator
from measurand.uncertainty.point import Point

_COMPLAINTS = {
    Failure.OVERLOAD: "is overloaded",
    Failure.TIMEOUT: "did not answer in time",
    Failure.LOST_LINK: "has lost its link",
}


class _World:
    """All that is compiled for one set of settings."""

    def __init__(self, plant: Plant, point: Point, seed: int) -> None:
        trial = Trial(point, seed)
        self.point = point
        self.equations = Equations(plant, point, trial.true_registers(plant.known))
        self.gauges = {name: Gauge(name, self.equations, trial, seed) for name in plant.indications}
        self.errors = {name: OwnError(trial, quantity) for name, quantity in plant.errors.items()}
        self.truth = self.equations.function(list(plant.truth.values()))


class PlantRig:
    """It is its own clock. Each run starts the plant afresh, with the outputs as they were left."""

    def __init__(self, plant: Plant, point: Point, seed: int, faults: Collection[Fault]) -> None:
        self._plant = plant
        self._point = point
        self._seed = seed
        self._faults = faults
        self._world = _World(plant, point, seed)
        self._outputs = {name: channel.safe for name, channel in plant.channels.items() if channel.safe is not None}
        self._earlier = 0.0
        """The length of the runs before this one."""
        self._runs = 0
        self._start(1)

    def begin_run(self, settings: Mapping[int, float]) -> None:
        given = self._point.given | {i: value for i, value in settings.items() if value != self._point.value(i)}
        if given != self._world.point.given:
            self._world = _World(self._plant, Point(self._point.model, self._point.kernel, given), self._seed)
        self._earlier, self._runs = self.now(), self._runs + 1
        self._start(self._runs)

    def _start(self, run: int) -> None:
        plant, world = self._plant, self._world
        inputs = {RUN: float(run), **{name: self._number(name, value) for name, value in self._outputs.items()}}
        inputs |= {name: generator(self._seed, name, run).standard_normal() for name in plant.scatters}
        inputs |= {fault.chosen: 1.0 for fault in self._faults if not fault.runs or run in fault.runs}
        for name, own in world.errors.items():
            own.renew(run)
            inputs[name] = own.at(world.point.value(plant.errors[name]))
        for gauge in world.gauges.values():
            gauge.begin_run(run)
        self._spell = 0
        """Counts the spells between one write, arming or event and the next. Uncorrelated errors last for one."""
        self._captures: list[_Capture] = []
        self._reported: set[str] = set()
        self._motion = Motion(world.equations, inputs, self._notice)

    def truth(self) -> dict[str, float]:
        values = dict(zip(self._plant.truth, self._world.truth.on_floats(*self._motion.values), strict=True))
        names = (result.name for result in self._point.model.results)
        return {name: float(values[name]) for name in names if math.isfinite(values.get(name, math.nan))}

    @property
    def clock(self) -> PlantRig:
        return self

    def now(self) -> float:
        return self._earlier + self._motion.moving[0]

    def sleep(self, seconds: float) -> None:
        start = self._motion.moving[0]
        # However short the wait, time must move: a caller may be waiting for `now` to pass some moment.
        end = start + max(seconds, math.ulp(self.now())) if seconds > 0 else start
        while self._captures and min(map(_Capture.due, self._captures)) <= end:
            self._take_samples(end)
        self._motion.advance(end)

    def _take_samples(self, end: float) -> None:
        """Serve the capture that is due first, up to the horizon, the next sample of another capture, or `end`."""
        capture, *others = sorted(self._captures, key=_Capture.due)
        self._motion.solve_until(capture.due())
        limit = min(end, self._motion.horizon, *map(_Capture.due, others))
        instants = self._motion.pass_through(capture.due_before(limit) or [capture.due()])
        try:
            for name, samples in capture.samples.items():
                samples += self._samples(name, instants)
            capture.taken += len(instants)
        except InstrumentFault as fault:
            capture.fault = fault
        if capture.fault or capture.taken == capture.count:
            self.end_capture(capture)

    def identify(self) -> dict[str, str]:
        faults = ", ".join(fault.name for fault in self._faults)
        return {
            "plant": f"simulated rig {self._plant.name}, seed {self._seed}" + (faults and f", with faults: {faults}")
        }

    def channel(self, name: str) -> _Channel:
        return _Channel(self, name)

    def capture(self, channels: Sequence[str], rate: float, duration: float) -> _Capture:
        for name in channels:
            self.read(name)
        samples: dict[str, list[float]] = {name: [] for name in channels}
        self._captures.append(_Capture(self, self._motion.moving[0], rate, max(1, round(rate * duration)), samples))
        return self._captures[-1]

    def close(self) -> None:
        self._captures.clear()

    def end_capture(self, capture: _Capture) -> None:
        self._captures = [other for other in self._captures if other is not capture]

    def _samples(self, name: str, instants: Sequence[Sequence[float]]) -> list[float]:
        """What a channel shows at each of these sets of moving values: a number in SI, or the position of its state."""
        if self._faults:
            self._check_link(name, is_writing=False)
        if name in self._outputs:
            return [self._number(name, self._outputs[name])] * len(instants)
        gauge = self._gauge(name)
        if gauge.spell != self._spell and not any(name in capture.samples for capture in self._captures):
            gauge.renew(self._spell)
        return gauge.read(self._motion.held, instants)

    def read(self, name: str) -> float | str:
        (value,), states = self._samples(name, [self._motion.moving]), self._plant.channels[name].states
        return states[int(value)] if states else value

    def write(self, name: str, value: float | str) -> None:
        self._check_link(name, is_writing=True)
        self._outputs[name] = value
        self._spell += 1
        if all(failure is not Failure.STUCK for failure, _ in self._failures(name)):
            self._motion[name] = self._number(name, value)

    def arm(self, name: str) -> None:
        self._check_link(name, is_writing=False)
        self._spell += 1
        self._gauge(name).arm()

    def _gauge(self, name: str) -> Gauge:
        if name not in self._world.gauges:
            raise InstrumentFault(f"the plant does not say what channel '{name}' shows")
        return self._world.gauges[name]

    def _number(self, name: str, value: float | str) -> float:
        return float(self._plant.channels[name].states.index(value) if isinstance(value, str) else value)

    def _notice(self, event: int) -> None:
        self._spell += 1
        for gauge in self._world.gauges.values():
            if gauge.awaits(event):
                gauge.notice(event, self._motion.held, self._motion.moving, self._spell)

    def _failures(self, name: str) -> list[tuple[Failure, Fault]]:
        begun = (fault for fault in self._faults if self._motion[fault.begun])
        return [(failure, fault) for fault in begun for failure, channel in fault.failures if channel == name]

    def _check_link(self, name: str, is_writing: bool) -> None:
        """A write after a fault opens the link again, as a driver's does; unless the fault is permanent."""
        for failure, fault in self._failures(name):
            is_mended = is_writing and fault.name in self._reported and not fault.is_permanent
            if failure is not Failure.STUCK and not is_mended:
                self._reported.add(fault.name)
                raise InstrumentFault(f"simulated '{name}' {_COMPLAINTS[failure]}")


@dataclass(slots=True)
class _Channel:
    rig: PlantRig
    name: str

    def read(self) -> float | str:
        return self.rig.read(self.name)

    def write(self, value: float | str) -> None:
        self.rig.write(self.name, value)

    def arm(self) -> None:
        self.rig.arm(self.name)


@dataclass(eq=False)
class _Capture:
    rig: PlantRig
    start: float
    rate: float
    count: int
    samples: dict[str, list[float]]
    taken: int = 0
    fault: InstrumentFault | None = None

    def due(self) -> float:
        return self.start + self.taken / self.rate

    def due_before(self, limit: float) -> list[float]:
        times, number = [], self.taken
        while number < self.count and (time := self.start + number / self.rate) < limit:
            times.append(time)
            number += 1
        return times

    def finish(self) -> Waveforms:
        self.abandon()
        if self.taken < self.count:
            raise self.fault or InstrumentFault(f"the simulated capture has {self.taken} of its {self.count} samples")
        return Waveforms(self.rate, {name: np.array(samples) for name, samples in self.samples.items()})

    def abandon(self) -> None:
        self.rig.end_capture(self)
