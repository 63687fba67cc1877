"""The steps of a run, checked and in SI, with routines and live files' procedures written in."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from measurand.diagnostics import Diagnostic, Location
from measurand.model.rig import ChannelDeclaration
from measurand.model.tree import Scalar
from measurand.model.unit import Unit

Direction = Literal["rising", "falling", "either"]
STATISTICS = ("lowest", "highest", "first", "last", "average", "stdev", "slope", "slope_error", "integral")
MOST_TIMES = 1_000_000
"""Passes of a repeat, or samples of a read."""


class Argument(NamedTuple):
    """Something that an expression reads and only a run can supply. A state counts as its place in `states`."""

    kind: Literal["input", "output", "variable", "statistic", "clock"]
    name: str = ""
    """Of the channel or the run variable. An output gives what it was last set to."""
    capture: str = ""
    statistic: str = ""


@dataclass(frozen=True, slots=True)
class Term:
    """An expression of the procedure: a constant, or a formula of the model."""

    text: str
    location: Location
    constant: float | None = None
    formula: int = -1
    arguments: tuple[Argument, ...] = ()
    follows: tuple[int, ...] = ()
    """The quantities that it reads and that change as readings are taken."""
    margins: tuple[Term, ...] = ()
    """Of a condition: left minus right of each comparison, in the same arguments. They tell how near it is."""
    is_one_argument: bool = False
    """It is its one argument, unchanged."""


class SensorRange(NamedTuple):
    sensor: str
    bounds: tuple[float, float]
    unit: Unit
    location: Location
    """Of a reading that the sensor gives."""


@dataclass(frozen=True, slots=True)
class Target:
    """What a step gives a value to."""

    name: str
    unit: Unit
    quantity: int | None = None
    """A declared reading; None for a run variable."""


@dataclass(frozen=True, slots=True)
class Set:
    channel: str
    value: Term | str


@dataclass(frozen=True, slots=True)
class Read:
    target: Target
    channel: str
    samples: Term | None = None
    every: Term | None = None


@dataclass(frozen=True, slots=True)
class Let:
    target: Target
    value: Term


@dataclass(frozen=True, slots=True)
class Wait:
    duration: Term


@dataclass(frozen=True, slots=True)
class WaitUntil:
    condition: Term
    timeout: Term | None
    every: Term | None


@dataclass(frozen=True, slots=True)
class WaitStable:
    watched: Term
    within: Term
    duration: Term
    timeout: Term | None
    every: Term | None


@dataclass(frozen=True, slots=True)
class Require:
    condition: Term
    reason: str
    only_warns: bool = False


@dataclass(frozen=True, slots=True)
class Repeat:
    steps: tuple[Step, ...]
    times: Term
    """With `until`, the most passes that are allowed."""
    each: tuple[tuple[Target, tuple[Term, ...]], ...] = ()
    until: Term | None = None
    keeps_last: bool = False
    """Otherwise a reading is the mean of the passes."""


@dataclass(frozen=True, slots=True)
class Once:
    """Carried out in the first run of a series. The later runs take over all that it gave."""

    steps: tuple[Step, ...]


@dataclass(frozen=True, slots=True)
class Trigger:
    channel: str


@dataclass(frozen=True, slots=True)
class CaptureWaveforms:
    """The `capture` step: its channels are sampled together while its `steps` are carried out."""

    name: str
    channels: tuple[str, ...]
    rate: Term
    duration: Term
    steps: tuple[Step, ...]


@dataclass(frozen=True, slots=True)
class Crossing:
    target: Target
    capture: str
    channel: str
    level: Term
    direction: Direction
    after: Term | None


@dataclass(frozen=True, slots=True)
class Sample:
    target: Target
    capture: str
    channel: str
    at: Term
    line: tuple[Term, Term] | None = None
    """The first and last time of the samples to which a straight line is fitted. Without it, two are interpolated."""


@dataclass(frozen=True, slots=True)
class Prompt:
    parts: tuple[str | tuple[Term, Unit], ...]
    """Its words, and between them each value that it shows, with the unit to show it in."""


Action = (
    Set
    | Read
    | Let
    | Wait
    | WaitUntil
    | WaitStable
    | Require
    | Repeat
    | Once
    | Trigger
    | CaptureWaveforms
    | Crossing
    | Sample
    | Prompt
)


@dataclass(frozen=True, slots=True)
class Step:
    """One action. An entry of the file that names several channels or readings gives a step for each."""

    action: Action
    label: str
    location: Location


@dataclass(frozen=True, slots=True)
class Interlock:
    when: Term
    reason: str


@dataclass(frozen=True)
class Procedure:
    channels: tuple[ChannelDeclaration, ...]
    interlocks: tuple[Interlock, ...]
    steps: tuple[Step, ...]
    profile: Scalar | None = None
    """The default profile, as the standard names it."""
    taken: frozenset[int] = frozenset()
    """The readings that its steps give values to."""
    untaken: tuple[tuple[int, str], ...] = ()
    """Readings that a result rests on and no step takes, each with the run variable that may be meant for it."""
    taken_once: frozenset[int] = frozenset()
    """The readings that come from a `once` step, and so have the same errors in every run of a series."""
    reading_ranges: dict[str, SensorRange | None] = field(default_factory=dict)
    channel_ranges: dict[str, SensorRange] = field(default_factory=dict)
    """Those of the sensors behind the readings and the channels."""
    left_out: tuple[Diagnostic, ...] = ()
    """A warning for each check that was dropped because the rig lacks an optional channel."""


def targets_of(action: Action) -> list[Target]:
    """What the action itself gives values to, apart from the steps that it holds."""
    if isinstance(action, Repeat):
        return [target for target, _ in action.each]
    return [action.target] if isinstance(action, Read | Let | Crossing | Sample) else []


def every_step(steps: Iterable[Step]) -> Iterator[Step]:
    """The steps and all that they hold, each once, in the order written."""
    for step in steps:
        yield step
        if isinstance(step.action, Repeat | Once | CaptureWaveforms):
            yield from every_step(step.action.steps)
