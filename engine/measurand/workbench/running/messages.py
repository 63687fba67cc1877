"""What the server and a run's process send each other, as pickles on the process's own standard input and output."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from measurand.diagnostics import Diagnostic
from measurand.features.calibration.data import LonePoint
from measurand.model.traces import Trace
from measurand.model.watcher import ChannelValue, StepStart
from measurand.report.blocks import Block

STOP_PRESSED = "Stop was pressed"


class Rehearsal(NamedTuple):
    """What only a simulated rig takes."""

    seed: int | None = None
    faults: tuple[str, ...] = ()


@dataclass(frozen=True)
class StandardOrder:
    """What `measurand run` is given."""

    path: str
    store: str
    operator: str | None = None
    profile: str | None = None
    values: dict[str, str] = field(default_factory=dict)
    repeat: int = 1
    expects_real: bool = False
    """Whether the operator was shown that the rig is real. If not, and it is, they are asked before it is opened."""
    cases: tuple[str, ...] = ()
    rehearsal: Rehearsal = field(default_factory=Rehearsal)


@dataclass(frozen=True)
class JobOrder:
    """What `measurand calibrate` is given."""

    path: str
    store: str
    operator: str | None = None
    how: Literal["restart", "resume", "continue"] = "resume"
    redo: int | None = None
    reason: str = ""
    with_run: int | None = None
    """A run of the calibration that is to go on. Any other calibration is refused."""
    expects_real: bool = False
    rehearsal: Rehearsal = field(default_factory=Rehearsal)


Order = StandardOrder | JobOrder


class Stop(NamedTuple):
    reason: str


class StopAddress(NamedTuple):
    url: str
    secret: str


class Answer(NamedTuple):
    question: int
    text: str


class Question(NamedTuple):
    number: int
    """An answer names it, so that a late one from a second tab cannot be taken for the next question's."""
    text: str
    is_reading: bool = False
    unit: str = ""
    choices: tuple[str, ...] = ()
    complaint: str = ""
    go_on: str = ""
    """What the button says, if no reading is wanted."""


class Rig(NamedTuple):
    profile: str
    is_simulated: bool
    has_simulated_instrument: bool = False
    """Of a real rig. Its runs are marked as simulated, but its other instruments may still move something."""


class Channel(NamedTuple):
    latest: ChannelValue
    age: float
    """Seconds by this computer's clock."""
    trace: Trace


class PointRow(NamedTuple):
    setting: str
    runs: int
    found: LonePoint | None


class PointTable(NamedTuple):
    """Of one item in one phase."""

    title: str
    repeats: int
    has_limits: bool
    rows: tuple[PointRow, ...]


class Ending(NamedTuple):
    outcome: Literal["complete", "stopped", "refused", "lost"]
    safety: Literal["untouched", "safe", "unsafe", "unknown"]
    reason: str = ""
    unsafe: tuple[tuple[str, str], ...] = ()
    """Each output that could not be made safe, with the cause."""
    left_as_set: tuple[str, ...] = ()
    """The outputs that declare no safe state."""
    errors: tuple[Diagnostic, ...] = ()
    report: tuple[Block, ...] = ()
    """What the command prints."""

    @property
    def needs_a_person(self) -> bool:
        return self.safety in ("unsafe", "unknown")


@dataclass(frozen=True)
class Progress:
    """All that a page shows of a run or a job."""

    title: str
    rig: Rig | None = None
    """None until the files have been read."""
    doing: str = "Reading the files"
    """What is shown between steps."""
    turn: str = ""
    """Which run of the series this is."""
    step: StepStart | None = None
    wait: tuple[float, bool] | None = None
    """The seconds that are left of the step's wait, and whether that is its time-out."""
    done: int = 0
    total: int = 0
    seconds_per_run: float | None = None
    """The mean of those that this process has completed."""
    question: Question | None = None
    time: float = 0.0
    """Within the run, by the rig's clock."""
    channels: tuple[Channel, ...] = ()
    tables: tuple[PointTable, ...] = ()
    headline: tuple[str, ...] = ()
    """What a standard's latest run or the mean of its runs gave: a title, and each result."""
    results: tuple[Block, ...] = ()
    """Of a standard's runs so far."""
    warnings: tuple[str, ...] = ()
    last_run: int | None = None
    stop_address: StopAddress | None = None
    is_stopping: bool = False
    ending: Ending | None = None
