"""What another laboratory's Digital Calibration Certificate (DCC) states, before anything is chosen from it."""

from __future__ import annotations

import datetime
from dataclasses import dataclass
from typing import Literal

from measurand.diagnostics import Location
from measurand.model.unit import Unit

State = Literal["", "as found", "as left"]


@dataclass(frozen=True)
class StatedColumn:
    """One or more numbers of one quantity."""

    names: tuple[str, ...]
    """All that it is called: its names, English first, then its labels, types and id."""
    role: str
    """A column of a certificate's points, such as `indication`, or empty if nothing says which."""
    location: Location
    unit: Unit
    numbers: tuple[float, ...]
    sizes: tuple[float, ...] = ()
    """Its uncertainties in `unit`, which is a difference for them. None or one for each number."""
    factors: tuple[float, ...] = ()
    """Their coverage factors: 1 for standard uncertainties, and NaN where none is stated."""
    distribution: str = ""
    problem: str = ""
    """Why it cannot be read. That is an error only if it is wanted."""

    @property
    def title(self) -> str:
        return self.names[0] if self.names else "unnamed"


@dataclass(frozen=True)
class StatedResult:
    """A table of points, or one value."""

    path: tuple[tuple[str, ...], ...]
    """The names of each part of the certificate that it lies in, from the outermost."""
    location: Location
    columns: tuple[StatedColumn, ...]
    state: State = ""

    @property
    def title(self) -> str:
        title = " / ".join(dict.fromkeys(names[0] for names in self.path if names)) or "unnamed"
        return f"{title} ({self.state})" if self.state else title


@dataclass(frozen=True)
class DigitalCertificate:
    number: str
    date: datetime.date | None
    due: datetime.date | None
    issuer: str
    serial: str
    identifications: tuple[str, ...]
    """Every mark by which its items are known."""
    tables: tuple[StatedResult, ...]
    values: tuple[StatedResult, ...]
    standard_conditions: str
    """As it words them, if it does."""
    is_simulated: bool
