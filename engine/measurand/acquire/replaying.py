"""A procedure's arithmetic done again on data that was taken earlier. Nothing moves and nothing waits."""

from __future__ import annotations

from collections import defaultdict, deque
from collections.abc import Callable, Iterable, Sequence

from measurand.acquire.bench import si_text
from measurand.acquire.interpreter import Interpreter, Yield
from measurand.acquire.state import State
from measurand.diagnostics import Findings, error, listed
from measurand.model import procedure as p
from measurand.model.record import RunStopped, StoredCapture, Take
from measurand.model.rig import Waveforms
from measurand.uncertainty.point import Point


def replay(
    procedure: p.Procedure,
    point: Point,
    takes: Iterable[Take],
    captures: Iterable[StoredCapture],
    findings: Findings,
    earlier: Sequence[Yield] | None = None,
) -> tuple[State, list[Yield]]:
    """Each step that reads gets the samples that were recorded under its name, in their order.

    Returns what the `once` steps gave too, which is the `earlier` of a run that took its readings from this one.
    """
    state = State(procedure, point, is_replayed=True)
    bench = _RecordedBench(state, takes, captures)
    interpreter = Interpreter(state, bench, earlier)
    try:
        interpreter.carry_out(procedure.steps)
    except RunStopped as failure:
        place = interpreter.step.location if interpreter.step else None
        raise error(f"the run cannot be replayed: {failure}", place) from None
    if left := [name for (name, _), queue in bench.takes.items() if name and queue]:
        findings.warn(f"the record holds samples of {listed(map(repr, left))} that this procedure does not use")
    findings.add(*state.warnings())
    return state, interpreter.yields


class _RecordedBench:
    def __init__(self, state: State, takes: Iterable[Take], captures: Iterable[StoredCapture]) -> None:
        self._state = state
        self.takes: dict[tuple[str, str], deque[Take]] = defaultdict(deque)
        for take in takes:
            self.takes[_key(take.name, take.channel)].append(take)
        self._captures: dict[str, deque[StoredCapture]] = defaultdict(deque)
        for capture in captures:
            self._captures[capture.name].append(capture)

    def look(self, supplied: p.Argument) -> float:
        return self.take("", supplied.name, 1, 0.0)[0]

    def take(self, name: str, channel: str, count: int, every: float) -> Sequence[float]:
        queue = self.takes[_key(name, channel)]
        if not queue:
            raise RunStopped(f"the record holds no sample of '{name or channel or 'elapsed()'}' for this step")
        take = queue.popleft()
        if len(take.samples) != count:
            raise RunStopped(f"this step takes {count} samples of '{name}', and the record holds {len(take.samples)}")
        if channel:
            self._check_unit(channel, take.unit)
            for sample in take.samples:
                self._state.sensors.hold(channel, sample, name)
        return take.samples

    def capture(
        self, action: p.CaptureWaveforms, rate: float, duration: float, during: Callable[[], None]
    ) -> Waveforms:
        during()
        if not self._captures[action.name]:
            raise RunStopped(f"the record holds no capture '{action.name}' for this step")
        _, waveforms, units = self._captures[action.name].popleft()
        for channel in action.channels:
            if channel not in units:
                raise RunStopped(f"the recorded capture '{action.name}' does not hold channel '{channel}'")
            self._check_unit(channel, units[channel])
        return waveforms

    def _check_unit(self, channel: str, recorded: str) -> None:
        if (wanted := si_text(self._state.channels[channel])) != recorded:
            raise RunStopped(f"channel '{channel}' is in {wanted}, and was recorded in {recorded}")

    def _nothing(self, *_: object, **__: object) -> None:
        """What moves the rig, waits for it or keeps its record has no part in a replay."""

    begin = set = arm = wait = wait_until = wait_stable = prompt = next_pass = given = _nothing


def _key(name: str, channel: str) -> tuple[str, str]:
    """A reading is known by its name, whatever its channel is now called."""
    return (name, "") if name else ("", channel)
