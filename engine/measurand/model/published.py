"""Published figures, and what checking them found."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal

from measurand.diagnostics import Location
from measurand.model.unit import Unit

Status = Literal["agrees", "within_tolerance", "erratum", "fails"]
Kind = Literal["computed", "echo", "inferred", "repeat", "own"]
"""What an agreement is worth. Only `computed` shows that the model makes a published figure from others."""
Cause = Literal["paper", "inherited", "transcription", "undecided", "other-model"]


@dataclass(frozen=True, slots=True)
class Referent:
    """What a name in a figure or a correlation refers to: a quantity, a source, or a `from` component."""

    kind: Literal["quantity", "source", "inherited"]
    index: int
    """Of the quantity or source; for a `from` component, of the first quantity that has it."""
    name: str


@dataclass(frozen=True, slots=True)
class Query:
    """A call such as `contribution(q, x)`."""

    function: str
    referents: tuple[Referent, ...]


@dataclass(frozen=True, slots=True)
class Printed:
    text: str
    number: float
    """In the figure's unit."""
    half_digit: float


@dataclass(frozen=True, slots=True)
class Origin:
    """Where an erratum comes from."""

    cause: Cause
    root: str
    """The id of the entry where it starts, which may be its own."""
    is_material: bool = False


@dataclass(frozen=True, slots=True)
class Figure:
    id: str
    source: str
    location: Location
    formula: int
    """Index of the formula whose arguments are the answers to `queries`."""
    queries: tuple[Query, ...]
    operating_point: tuple[tuple[int, float], ...]
    unit: Unit
    printed: Printed
    tolerance: float | None = None
    expected: Printed | None = None
    """Of an erratum."""
    reason: str = ""
    text: str = ""
    kind: Kind | None = None
    """If the file declares it."""
    origin: Origin | None = None
    """Of an erratum."""


@dataclass(frozen=True)
class Check:
    """One published figure against the engine."""

    id: str
    standard: str
    source: str
    printed: str
    computed: float
    """In the unit of `printed`. NaN if it cannot be computed: the figure then fails, and `reason` says why."""
    unit: str
    status: Status
    reason: str
    expected: str
    """What an erratum says that the paper should have printed; otherwise empty."""
    last_digit: float
    location: Location
    kind: Kind = "computed"
    cause: Cause | Literal[""] = ""
    """Of an erratum, as are the next two."""
    root: str = ""
    material: bool = False
    """Putting it right changes a result that the publication states."""
    formula: str = ""
    """What the figure is in the model's terms, as its file writes that."""
