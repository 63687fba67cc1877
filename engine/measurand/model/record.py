"""What a run tells its record, and what it leaves behind."""

from __future__ import annotations

import datetime
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple, Protocol

from measurand.diagnostics import Diagnostic, WithWarnings
from measurand.model.budget import Estimate
from measurand.model.certificate import CertificateUse
from measurand.model.rig import Waveforms

Status = Literal["complete", "stopped", "interrupted", "running"]


class RunStopped(Exception):
    """A run cannot go on. The message tells the operator why."""


class Journal(Protocol):
    """One run's record. A method that cannot write raises `RunStopped`."""

    def note(self, kind: str, body: Mapping[str, Any]) -> None:
        """Keep an entry until the next commit, so that the disk never holds up a valve."""

    def commit(self) -> None: ...

    def note_waveforms(self, name: str, waveforms: Waveforms, units: Mapping[str, str]) -> None: ...


class Take(NamedTuple):
    """The samples that one step read from one channel, in SI. Those of an expression have no name."""

    name: str
    channel: str
    unit: str
    samples: tuple[float, ...]


class StoredCapture(NamedTuple):
    name: str
    waveforms: Waveforms
    units: Mapping[str, str]
    """The SI unit of each channel."""


class Reading(NamedTuple):
    value: float
    unit: str


class TakenOnce(NamedTuple):
    """What a run has from its procedure's `once` steps."""

    readings: tuple[str, ...]
    origin: str
    """The token of the run that carried the steps out. Runs with one origin share these readings' errors."""
    from_run: int | None = None
    """That run's number, if it is an earlier one and is on record."""


class Rejection(NamedTuple):
    """A person's decision that a run's result is not to be used."""

    reason: str
    by: str
    at: str


@dataclass(frozen=True)
class Run(WithWarnings):
    """One run, or one recalculation of it. Figures are unrounded, each in its own unit."""

    id: int | None
    """None if no record is kept."""
    status: Status
    standard: str
    readings: dict[str, Reading] = field(default_factory=dict)
    results: dict[str, Estimate] = field(default_factory=dict)
    """Empty unless the run is complete."""
    truth: dict[str, float] | None = None
    simulated: bool = False
    reason: str = ""
    """Why it stopped."""
    unsafe: dict[str, str] = field(default_factory=dict)
    """Outputs that could not be put in their safe state, each with the cause."""
    variables: dict[str, Reading] = field(default_factory=dict)
    settings: dict[str, Reading] = field(default_factory=dict)
    diagnostics: tuple[Diagnostic, ...] = field(default=(), repr=False)
    warnings: tuple[str, ...] = field(init=False)
    seed: int | None = None
    started: str = ""
    duration: float | None = None
    """In seconds, by the rig's clock."""
    profile: str = ""
    cases: tuple[str, ...] = ()
    notes: dict[str, Any] = field(default_factory=dict)
    """Whatever the caller asked to have kept with it."""
    seal: str = ""
    """The hash of its last entry, which vouches for all before it."""
    values: dict[str, float] = field(default_factory=dict, repr=False)
    """The readings, the settings and all else that was given, in SI."""
    once: TakenOnce | None = None
    has_real_rig: bool = False
    """If it is `simulated` all the same, a fit of its standard rests on simulated data."""
    operator: str = ""
    """Empty in a record from before operators were kept."""
    rejection: Rejection | None = None
    certificates: tuple[CertificateUse, ...] = ()
    """Those that corrected its readings. The `readings` themselves are indications."""
    recorded_day: str = field(default="", repr=False)

    @property
    def day(self) -> datetime.date:
        """The day of the measurement. An older record has only the time at which it was started."""
        if self.recorded_day:
            return datetime.date.fromisoformat(self.recorded_day)
        return datetime.datetime.fromisoformat(self.started).astimezone().date()

    @property
    def rejected(self) -> bool:
        return self.rejection is not None

    @property
    def is_from_data_file(self) -> bool:
        """Whether it is a row that `calibrate --data` recorded, and so has no raw samples."""
        return "data" in self.notes

    @property
    def is_usable(self) -> bool:
        """Whether it has a result that may go into a mean."""
        return self.status == "complete" and not self.rejected


@dataclass(frozen=True)
class Series(WithWarnings):
    """The runs of one command."""

    runs: tuple[Run, ...]
    mean: dict[str, Estimate]
    """Of those that are complete."""
    scatter: dict[str, float] = field(default_factory=dict)
    """The standard deviation of their results, if there are two or more."""
    diagnostics: tuple[Diagnostic, ...] = field(default=(), repr=False)
    warnings: tuple[str, ...] = field(init=False)


@dataclass(frozen=True)
class Recalculation:
    run: Run
    recorded: dict[str, Estimate]
    agrees: bool | None
    """Whether the recorded results came out again; None if the standard or a value was changed."""


class Entry(NamedTuple):
    """One link of a store's chain."""

    kind: str
    at: str
    body: dict[str, Any]
    hash: str


@dataclass(frozen=True)
class StoredRun:
    """A run with all that its record holds."""

    run: Run
    entries: tuple[Entry, ...]

    def of_kind(self, kind: str) -> list[Entry]:
        return [entry for entry in self.entries if entry.kind == kind]
