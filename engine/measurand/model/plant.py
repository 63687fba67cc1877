"""The physics of a simulated rig, checked and in SI.

Each formula is an index in `Model.formulas`. Its arguments are the plant's own names, dotted for a used profile's:
those of `Plant.definitions` and `Plant.inputs`, and `TIME`.
"""

from __future__ import annotations

from dataclasses import dataclass
from enum import StrEnum

from measurand.diagnostics import Location
from measurand.model.rig import ChannelDeclaration

TIME = "time"
"""Seconds since the run began."""
RUN = "run"
"""The number of the run on this rig, from 1."""


@dataclass(frozen=True, slots=True)
class Definition:
    """A parameter or a variable; or a state, whose `formula` gives only its start."""

    name: str
    location: Location
    formula: int
    is_state: bool = False
    rate: int | None = None
    """None for a state that only events change."""
    precision: float | None = None
    duration: int | None = None
    """Of a lag or a ramp. It must be above zero."""


@dataclass(frozen=True, slots=True)
class Event:
    """Happens each time its condition becomes true."""

    location: Location
    when: int
    assignments: tuple[tuple[str, int], ...] = ()


@dataclass(frozen=True, slots=True)
class Indication:
    """What an input channel shows. For a channel with states, `value` is the position of one among them."""

    value: int
    start: int | None = None
    stop: int | None = None
    """These two are indices in `Plant.events`. With `stop`, the channel must be armed."""
    step: int | None = None
    offset: int | None = None
    noise: int | None = None
    reading: int | None = None
    """The quantity whose declared errors it has."""
    omitted: frozenset[str] = frozenset()
    """Full names of the sources and `from` components that it has not."""


class Failure(StrEnum):
    OVERLOAD = "overload"
    TIMEOUT = "timeout"
    LOST_LINK = "lost_link"
    STUCK = "stuck"


@dataclass(frozen=True, slots=True)
class Fault:
    name: str
    description: str
    chosen: str
    """The input that is 1 if this fault was asked for."""
    begun: str
    """The state that is 1 once it acts."""
    failures: tuple[tuple[Failure, str], ...]
    """Each with its channel."""
    is_permanent: bool = False
    runs: frozenset[int] = frozenset()
    """The only runs in which it acts, counted from 1. With none, it acts in all."""


@dataclass(frozen=True)
class Plant:
    name: str
    definitions: tuple[Definition, ...]
    """Each after those that its formula reads."""
    events: tuple[Event, ...]
    comparisons: tuple[int, ...]
    """Those within the events' conditions. Each is watched, so that no long step leaps over a short event."""
    channels: dict[str, ChannelDeclaration]
    indications: dict[str, Indication]
    truth: dict[str, int]
    faults: dict[str, Fault]
    scatters: tuple[str, ...]
    """Inputs that are drawn from the standard normal distribution for each run."""
    errors: dict[str, int]
    """Inputs that hold a quantity's own error in this run, each with that quantity."""
    known: tuple[int, ...]
    """The standard's quantities that the formulas read."""

    @property
    def inputs(self) -> tuple[str, ...]:
        """What the rig supplies. An output with states is given as the position of one among them."""
        outputs = (name for name, channel in self.channels.items() if channel.safe is not None)
        return (RUN, *outputs, *self.scatters, *self.errors, *(fault.chosen for fault in self.faults.values()))
