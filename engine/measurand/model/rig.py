"""What a procedure asks of a rig, whether it is real or simulated. Numbers are in SI; states are words."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Protocol

from measurand.diagnostics import Location
from measurand.model.unit import Unit

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

SIMULATED = "SIMULATED"
"""Stands in the identity of every instrument that `measurand simulate` serves."""
NAMELESS = "no answer to *IDN?"
"""The identity on record of an instrument that gives none."""


def is_simulated(identities: Mapping[str, str]) -> bool:
    """Whether any instrument says that it is simulated, whatever the profile says."""
    return any(SIMULATED in identity for identity in identities.values())


class InstrumentFault(Exception):
    """A reply that is late, partial, refused or overloaded, or a lost link. The message names the instrument."""


@dataclass(frozen=True, slots=True)
class ChannelDeclaration:
    """A channel as the standard names it; one of a live file has a dotted name. It has a unit or states."""

    name: str
    location: Location
    unit: Unit | None = None
    states: tuple[str, ...] = ()
    safe: float | str | None = None
    description: str = ""
    is_read: bool = False
    is_armed: bool = False
    is_captured: bool = False
    is_set: bool = False
    """These four say what the procedure and the interlocks do with it, and so what a profile must bind."""
    standard_conditions: tuple[float, float] | None = None
    """Temperature and pressure, of the file that declares it."""
    range: tuple[float, float] | None = None
    """A set point outside it is refused, and a reading outside it stops the run."""
    certified_reading: int | None = None
    """A reading that takes its values unchanged, and that a certificate corrects."""
    is_optional: bool = False
    """Whether a rig may lack it. Only a `require` reads such a channel."""

    @property
    def is_output(self) -> bool:
        return self.is_set or self.safe is not None


@dataclass(frozen=True, slots=True, eq=False)
class Waveforms:
    """Channels sampled together. Sample i was taken i / rate after the first, unless its channel has `times`."""

    rate: float
    samples: Mapping[str, NDArray[np.float64]]
    times: Mapping[str, NDArray[np.float64]] = field(default_factory=dict)
    """Of each sample of the channels that were polled, in seconds from the start of the capture."""

    def times_of(self, channel: str) -> NDArray[np.float64]:
        import numpy as np

        return self.times[channel] if channel in self.times else np.arange(len(self.samples[channel])) / self.rate


def time_column(channel: str) -> str:
    """The name under which a polled channel's own times are recorded, exported and read back."""
    return f"{channel}.time"


class Clock(Protocol):
    def now(self) -> float:
        """Seconds since some fixed moment. It never runs backwards."""

    def sleep(self, seconds: float) -> None: ...


class Channel(Protocol):
    """Each call raises `InstrumentFault` rather than give a doubtful answer, and ends within a time limit."""

    def read(self) -> float | str:
        """A finite number, or one of the declared states."""

    def write(self, value: float | str) -> None:
        """After a fault, the link is opened again first."""

    def arm(self) -> None:
        """Make a timer or counter ready for its next start edge."""


class Capture(Protocol):
    def finish(self) -> Waveforms:
        """Called once the duration has passed. Raises `InstrumentFault` unless every sample is there."""

    def abandon(self) -> None: ...


class Rig(Protocol):
    @property
    def clock(self) -> Clock: ...

    def identify(self) -> dict[str, str]:
        """Open every link, and give what each instrument says that it is. Nothing moves."""

    def channel(self, name: str) -> Channel: ...

    def capture(self, channels: Sequence[str], rate: float, duration: float) -> Capture:
        """Start sampling, and return at once."""

    def close(self) -> None: ...


class SimulatedRig(Rig, Protocol):
    """One object serves all the repeats of a command, which so share their systematic errors."""

    def begin_run(self, settings: Mapping[int, float]) -> None:
        """`settings` holds this run's settings, by the index of their quantity."""

    def truth(self) -> dict[str, float]:
        """The true value in the run that has just ended, by the name of its result."""
