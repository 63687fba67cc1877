"""A hardware profile, checked against a standard: the instruments, and where each channel is read or set."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from measurand.diagnostics import Location
from measurand.model.forms import Form
from measurand.model.unit import Unit


class Address(NamedTuple):
    kind: Literal["tcp", "serial", "visa", "daq"]
    place: str
    port: int = 0

    def __str__(self) -> str:
        return f"{self.place}:{self.port}" if self.kind == "tcp" else self.place

    @property
    def is_loopback(self) -> bool:
        return self.kind == "tcp" and self.place == "127.0.0.1"


class SerialSettings(NamedTuple):
    baud: int = 9600
    bits: int = 8
    parity: str = "none"
    stop: int = 1
    flow: str = "none"


@dataclass(frozen=True, slots=True)
class Command:
    send: Form
    replies: tuple[Form, ...] = ()
    """Its reply has one of these forms. With none, it gets no reply."""
    wait: float = 0.0


Commands = tuple[Command, ...]


@dataclass(frozen=True, slots=True)
class Dialect:
    """How an instrument that talks in lines of text is opened, asked and closed."""

    identify: Command
    send_end: str = "\n"
    receive_end: str = "\n"
    pause: float = 0.0
    wake: Commands = ()
    setup: Commands = ()
    finish: Commands = ()
    error_queue: str = ""
    errors: tuple[tuple[Form, str], ...] = ()
    refusal: str = ""
    also_served: Commands = ()
    """Commands that no driver sends, for a simulated instrument to know."""


@dataclass(frozen=True, slots=True)
class Instrument:
    name: str
    driver: str
    location: Location | None
    address: Address | None = None
    """None for the operator. Behind a Prologix adapter, the adapter's."""
    timeout: float = 2.0
    serial: SerialSettings = field(default_factory=SerialSettings)
    dialect: Dialect | None = None
    gpib: int | None = None
    """Its address behind a Prologix adapter."""
    identity: str = ""
    device_id: int = 1
    word_order: str = ""


@dataclass(frozen=True, slots=True)
class Mode:
    """A setting of the instrument that decides which quantity a number is, such as the controlled variable."""

    query: Command
    meanings: Mapping[str, str]
    """What the number is, for each answer."""
    fitting: tuple[str, ...]
    """The answers under which it is of the channel's kind."""


@dataclass(frozen=True, slots=True)
class Exchange:
    """The commands that read or set one channel. States are the channel's own."""

    query: Command | None = None
    before: Commands = ()
    arm: Commands = ()
    ready: Command | None = None
    busy: tuple[Form, ...] = ()
    unit_query: Command | None = None
    timeout: float | None = None
    moves: bool = False
    """Reading it moves something, as the stroke of a piston."""
    write: Commands = ()
    writes: Mapping[str, Commands] = field(default_factory=dict)
    is_confirmed: bool = False
    """After a setting, `query` must show it."""
    other_confirmations: Commands = ()
    """Queries that may show a number that was set while `query` does not yet, as during a ramp."""
    mode: Mode | None = None
    excuses: Mapping[str, tuple[Form, ...]] = field(default_factory=dict)
    """For each state, the dialect's errors that it brings about on purpose."""


@dataclass(frozen=True, slots=True)
class Register:
    table: str
    """coil, discrete_input, holding_register or input_register."""
    address: int
    type: str = ""
    """A key of `registers.TYPES`; empty for a single bit."""


@dataclass(frozen=True, slots=True)
class Terminal:
    kind: str
    """analog_input, analog_output, line or counter."""
    name: str
    wiring: str = ""
    gate: str = ""


@dataclass(frozen=True, slots=True)
class Question:
    prompt: str


@dataclass(frozen=True, slots=True)
class Conversion:
    """From an instrument's number to a channel's value: unit, range, scale, calibration, standard conditions."""

    unit: Unit
    units: Mapping[str, Unit] = field(default_factory=dict)
    """By the instrument's word for each, where it says which is in force; `unit` is then the first."""
    range: tuple[float, float] | None = None
    gain: float = 1.0
    offset: float = 0.0
    calibration: int | None = None
    """Index of a formula of the scaled value."""
    to_standard: float = 1.0


@dataclass(frozen=True, slots=True)
class Tap:
    """One sensor or actuator of one instrument."""

    instrument: str
    access: Exchange | Register | Terminal | Question
    conversion: Conversion | None = None
    """None for a channel with states."""
    states: Mapping[str, str] = field(default_factory=dict)
    """What the instrument answers for each of the channel's states."""
    through: tuple[tuple[str, Commands], ...] = ()
    """Switches to set before each reading, each with the name of its instrument."""
    is_output: bool = False

    @property
    def is_readable(self) -> bool:
        """Whether the instrument can be asked for it."""
        if isinstance(self.access, Exchange):
            return self.access.query is not None
        return isinstance(self.access, Register) or not self.is_output

    @property
    def needs_arming(self) -> bool:
        if isinstance(self.access, Exchange):
            return bool(self.access.arm)
        return isinstance(self.access, Terminal) and self.access.kind == "counter"


@dataclass(frozen=True, slots=True)
class Binding:
    name: str
    taps: tuple[Tap, ...]
    """Several are averaged."""
    unit: Unit | None = None
    """The unit in which it is shown."""
    safe: float | str | None = None
    agree_within: float | None = None


@dataclass(frozen=True)
class Bindings:
    instruments: Mapping[str, Instrument]
    """Those that the standard's channels need. One of a used profile has a dotted name."""
    channels: Mapping[str, Binding]
    simulator: Address | None = None
    """The control port of `measurand simulate`, which then stands in for every address."""

    @property
    def resources(self) -> tuple[str, ...]:
        """What a run must have to itself, each spelt in one way."""
        addresses = [self.simulator] if self.simulator else [each.address for each in self.instruments.values()]
        return tuple(sorted({f"{address.kind}:{address}".casefold() for address in addresses if address}))

    def is_wired(self, binding: Binding) -> bool:
        """Whether it is read or set by commands on a link, which a simulator can serve."""
        return all(isinstance(tap.access, Exchange | Register) for tap in binding.taps)

    def wired_instruments(self) -> list[str]:
        taps = [tap for binding in self.channels.values() if self.is_wired(binding) for tap in binding.taps]
        needed = {name for tap in taps for name in (tap.instrument, *(switch for switch, _ in tap.through))}
        return [name for name in self.instruments if name in needed]
