"""What follows from the way that values pass from step to step: which sensor a channel is, and what is taken once."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence

from measurand.model import procedure as p
from measurand.resolve.ordering import reachable
from measurand.resolve.scope import Draft, ModelDraft, QuantityDraft

_LIKE_A_SAMPLE = ("", "lowest", "highest", "first", "last", "average")


def reading_ranges(model: ModelDraft, taken: Iterable[int]) -> dict[str, p.SensorRange | None]:
    """Of each reading that has a sensor, by name. None if that sensor declares no range."""
    ranges: dict[str, p.SensorRange | None] = {}
    for draft in (model.quantities[index] for index in taken):
        if draft.sensor:
            has_range = draft.range is not None and draft.unit is not None
            ranges[draft.name] = _range_of(draft) if has_range else None
    return ranges


def _range_of(draft: QuantityDraft) -> p.SensorRange:
    assert draft.range is not None and draft.unit is not None
    return p.SensorRange(draft.sensor, draft.range, draft.unit, draft.location)


def channel_ranges(steps: Sequence[p.Step], of_readings: dict[str, p.SensorRange | None]) -> dict[str, p.SensorRange]:
    """A channel's sensor is that of the readings that take its values unchanged. With several, the widest holds."""
    found: dict[str, list[p.SensorRange | None]] = defaultdict(list)
    for channel, target in _taken_unchanged(steps):
        if target.name in of_readings:
            found[channel].append(of_readings[target.name])
    return {channel: _widest(list(filter(None, each))) for channel, each in found.items() if None not in each}


def certified_readings(model: ModelDraft, steps: Sequence[p.Step]) -> dict[str, int]:
    """For each channel that has one, a reading that takes its values unchanged and that a certificate corrects."""
    taken = (
        (channel, model.quantities[t.quantity]) for channel, t in _taken_unchanged(steps) if t.quantity is not None
    )
    return {channel: reading.index for channel, reading in taken if reading.certificate}


def _taken_unchanged(steps: Sequence[p.Step]) -> Iterator[tuple[str, p.Target]]:
    """Each channel, with each reading that is given its values."""
    shown_by: dict[str, str] = {}
    """For each run variable, the channel whose value it holds."""
    for action in _in_order(steps):
        if isinstance(action, p.Read | p.Sample | p.Let):
            channel = _channel_behind(action.value, shown_by) if isinstance(action, p.Let) else action.channel
            if action.target.quantity is None:
                shown_by[action.target.name] = channel
            elif channel:
                yield channel, action.target


def _channel_behind(term: p.Term, shown_by: dict[str, str]) -> str:
    if not term.is_one_argument:
        return ""
    (supplied,) = term.arguments
    if supplied.kind == "variable":
        return shown_by.get(supplied.name, "")
    return supplied.name if supplied.kind in ("input", "statistic") and supplied.statistic in _LIKE_A_SAMPLE else ""


def _widest(ranges: Sequence[p.SensorRange]) -> p.SensorRange:
    lows, highs = zip(*(each.bounds for each in ranges), strict=True)
    widest = max(ranges, key=lambda each: each.bounds[1] - each.bounds[0])
    return widest._replace(bounds=(min(lows), max(highs)))


def _in_order(steps: Iterable[p.Step]) -> Iterator[p.Action]:
    return (step.action for step in p.every_step(steps))


def taken_once(model: ModelDraft, steps: Sequence[p.Step]) -> frozenset[int]:
    """The readings that end a run with a value from a `once`, or with one that is computed from such values alone."""
    within_once = {
        id(step) for action in _in_order(steps) if isinstance(action, p.Once) for step in p.every_step(action.steps)
    }
    is_once: dict[tuple[str, str], bool] = {}
    """For each reading, variable and capture so far."""
    indices: dict[str, int] = {}
    for step in p.every_step(steps) if within_once else ():
        action = step.action
        if isinstance(action, p.CaptureWaveforms):
            is_once["capture", action.name] = id(step) in within_once
        for target in p.targets_of(action):
            origins = [is_once.get(key, False) for key in _origins(model, action, indices)]
            is_once["value", target.name] = id(step) in within_once or (bool(origins) and all(origins))
            if target.quantity is not None:
                indices[target.name] = target.quantity
    return frozenset(index for name, index in indices.items() if is_once["value", name])


def _origins(model: ModelDraft, action: p.Action, taken: dict[str, int]) -> Iterator[tuple[str, str]]:
    """The captures, variables, readings and channels that a step computes its value from."""
    if isinstance(action, p.Crossing | p.Sample):
        yield "capture", action.capture
    elif isinstance(action, p.Let):
        for supplied in action.value.arguments:
            if supplied.kind == "statistic":
                yield "capture", supplied.capture
            else:
                yield "value" if supplied.kind == "variable" else "channel", supplied.name

        def needs(draft: Draft) -> Iterable[Draft]:
            return () if isinstance(draft, QuantityDraft) and draft.name in taken else draft.needs

        read: list[Draft] = [model.quantities[index] for index in action.value.follows]
        for draft in reachable(read, needs):
            if isinstance(draft, QuantityDraft) and draft.name in taken:
                yield "value", draft.name
