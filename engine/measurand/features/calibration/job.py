"""A calibration job, checked. Quantities, sources and formulas are indices in the model that it was attached to."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any, Literal, NamedTuple

from measurand.diagnostics import Diagnostic, Location
from measurand.model.tree import Scalar

Rule = Literal["simple", "guard-band", "four-outcomes"]
AS_FOUND, AS_LEFT = PHASES = ("as-found", "as-left")


class Term(NamedTuple):
    """Of a curve. The formula has one argument, the quantity that the curve is fitted against."""

    text: str
    formula: int
    location: Location
    exported: str
    """The text, with the names that `functions` has."""
    functions: dict[str, Any]
    """The declarations of all that it calls, as an exported file holds them."""


class Check(NamedTuple):
    formula: int
    condition: str
    """As it was written."""
    reason: str
    is_refusal: bool
    location: Location


@dataclass(frozen=True)
class Method:
    """A meter's `calibration` section."""

    title: str
    description: str
    result: int
    against: int
    reference: int
    setting: str
    terms: tuple[Term, ...]
    beside: tuple[int, ...]
    conditions: tuple[int, ...]
    resolution: frozenset[int]
    """The sources that are the resolution of the meter's own readings."""
    checks: tuple[Check, ...]


@dataclass(frozen=True)
class Specification:
    text: str
    rule: Rule
    lower: int | None
    upper: int | None
    location: Location


@dataclass(frozen=True)
class JobFluid:
    name: str
    molar_mass: int | None
    """A formula; None for a fluid that has no one molar mass."""
    location: Location
    may_differ: bool = False
    """From the standard's."""
    idle_in_standard: tuple[JobFluid, ...] = ()
    """The fluids that the standard declares and never calls: they only say what it is for."""


class Party(NamedTuple):
    name: str
    address: str
    country: str = ""
    accreditation: str = ""


class Item(NamedTuple):
    name: str
    manufacturer: str
    model: str
    serial: str
    condition: str
    received: str

    @property
    def identity(self) -> str:
        return self.serial.strip() or self.name.strip()


@dataclass(frozen=True)
class Particulars:
    """What a certificate says beside the results. Dates are YYYY-MM-DD, and what is not given is empty."""

    laboratory: Party
    customer: Party
    item: Item
    number: str
    signatory: str
    role: str
    traceability: str
    ambient: str
    adjustment: str
    place: str
    performed: tuple[str, ...]
    issued: str
    replaces: str
    remarks: str
    places: dict[str, Location]
    """Of each section, for a message about what it lacks."""
    logo: Scalar | None = None
    """The name of its file, as written."""


class OnFault(NamedTuple):
    retries: int = 0
    goes_on: bool = False
    """With the next point, once a run's last try has failed."""


class Fingerprints(NamedTuple):
    """Hashes of what decides what is measured. The paperwork and the curve are no part of them."""

    whole: str
    setup: str
    """Without the points, the repeats and the phases, to which a calibration that goes on may add."""


@dataclass(frozen=True)
class Job:
    method: Method
    points: tuple[dict[str, Scalar], ...]
    """Each as the settings that it gives, as written."""
    repeats: int
    has_procedure: bool
    capability: tuple[tuple[int, int], ...]
    """Each quantity that has one, with the formula for its least expanded uncertainty."""
    specification: Specification | None
    particulars: Particulars
    stated: tuple[tuple[str, str], ...]
    """What the job says of the item and the fluid: each description, with the value as written."""
    assumed: tuple[Diagnostic, ...]
    """Warnings of sensors that still have the meter file's figures."""
    fingerprints: Fingerprints
    fluid: JobFluid | None
    on_fault: OnFault
    phases: tuple[str, ...]
    """Empty if the job names none."""
    items: tuple[str, ...]
    """Of a job with `items`, the case that gives each one alone."""
