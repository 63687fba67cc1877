"""The measurement model of a standard: in SI, checked, and with every used file written in."""

from __future__ import annotations

import datetime
import math
from dataclasses import dataclass, field
from enum import StrEnum
from typing import Literal

from measurand.diagnostics import Diagnostic, Location, warning
from measurand.model.certificate import Certificate, CertificateUse
from measurand.model.columns import Table
from measurand.model.expression import Apply, Expression, Formula, Function, Reference
from measurand.model.fit import Fit
from measurand.model.published import Figure
from measurand.model.unit import Unit

EvaluationType = Literal["A", "B"]


class Role(StrEnum):
    SETTING = "setting"
    INPUT = "input"
    READING = "reading"
    EQUATION = "equation"
    PARAMETER = "parameter"
    """Of a fit; its residual too."""


class Sharing(StrEnum):
    """How far one source reaches."""

    OWN = "own"
    CORRELATED = "correlated"
    PER_OCCASION = "per_occasion"
    UNCORRELATED = "uncorrelated"


@dataclass(frozen=True, slots=True)
class Source:
    """One elementary error, scaled to unit variance. Its size belongs to each quantity that it acts on."""

    name: str
    location: Location
    type: EvaluationType = "B"
    distribution: str = "normal"
    dof: float = math.inf
    sharing: Sharing = Sharing.OWN
    beta: float = 0.0
    """Of a trapezoid, its top over its base. Of a curvilinear one, how far a limit may be off, over the half-width."""
    group: str = ""
    """The series or fit whose one estimate of variance it shares with others."""
    sensor: str = ""
    file: int = 0
    """Index in `Model.files` of the file that declares it."""
    description: str = ""
    evidence: str = ""
    family: str = ""
    """Where one component of a column gives each row or group of rows a source: their common name, `bank.Cd.point`."""
    limits: tuple[float, float] | None = None
    """In SI, the values between which its quantity lies, where those are declared."""
    id: str = ""
    """Names the error in any file: as written, or else a hash. Empty once the source has been joined to another."""
    has_written_id: bool = False
    is_lasting: bool = False
    """Some file writes its id. It is then the same error wherever it acts, and no run or row has it anew."""
    declaration: str = ""
    """Its component, as `resolve.declarations` writes it."""
    origin: tuple[str, ...] = ()
    """Of an exported source: the thing and the name by which `identities` knew it in the file that it came from."""
    certificate: str = ""
    """The number of its sensor's certificate, if it comes from one."""
    due: datetime.date | None = None
    """Of an input that a certificate gives: when that certificate says it is to be calibrated again."""

    def overdue_on(self, day: datetime.date) -> Diagnostic | None:
        """A warning, if this is an input's certificate and the day is past its due date."""
        if self.due is None or day <= self.due:
            return None
        name = self.name.removesuffix(".certificate")
        message = f"input '{name}' was overdue on {day}: certificate {self.certificate} was due on {self.due}"
        return warning(message, self.location, "its value and uncertainty may no longer hold: recalibrate it")


@dataclass(frozen=True, slots=True)
class Component:
    """A source acting on a quantity."""

    source: int
    size: Expression
    """The standard uncertainty, on values alone; negative where a gain error acts on a negative value."""
    unit: Unit | None = None
    """The unit in which the author gave the size, if it was one plain literal."""


@dataclass(frozen=True, slots=True)
class InheritedError:
    """The error of another quantity, sources and all: a `from` component."""

    name: str
    quantity: int
    scale: Expression
    only: EvaluationType | None = None
    description: str = ""
    evidence: str = ""


@dataclass(frozen=True, slots=True)
class Quantity:
    name: str
    role: Role
    unit: Unit
    """The unit in which it is shown."""
    location: Location
    expression: Expression
    """Its equation. For any other role this gives the estimate, and carries no error along."""
    components: tuple[Component, ...] = ()
    inherited: tuple[InheritedError, ...] = ()
    range: tuple[float, float] | None = None
    sensor: str = ""
    occasion: str = ""
    """Of a reading: empty for this run's, otherwise the past occasion on which it was taken."""
    file: int = 0
    """Index in `Model.files`."""
    description: str = ""
    text: str = ""
    """Its value or equation as written."""
    column: str = ""
    """Of a cell: the name of its column."""
    certificate: str = ""
    """The number of the certificate that corrects it. Its expression is then its indication plus the correction."""
    date: str = ""
    """Of a corrected reading that gives its own: the day on which it was taken."""

    @property
    def indication(self) -> int | None:
        """Of a reading that a certificate corrects: the quantity that takes whatever is given for the reading."""
        if self.certificate and isinstance(self.expression, Apply):
            first = self.expression.operands[0]
            return first.quantity if isinstance(first, Reference) else None
        return None


@dataclass(frozen=True, slots=True)
class Sensor:
    name: str
    location: Location
    file: int = 0
    description: str = ""
    serial: str = ""
    calibrated: str = ""
    due: str = ""
    """With certificates, these two dates are those of the one in force."""
    certificates: tuple[Certificate, ...] = ()
    """All that it has, in order of date."""
    in_force: Certificate | None = None
    """On the model's `day`. A reading of an earlier occasion names its own, in `Quantity.certificate`."""
    between_points: str = "correlated"


@dataclass(frozen=True, slots=True)
class DeclaredCorrelation:
    first: int
    second: int
    r: float
    location: Location


@dataclass(frozen=True, slots=True)
class CorrelatedSources:
    """Sources whose correlation matrix is `root` times its transpose; a row of `root` for each source."""

    sources: tuple[int, ...]
    root: tuple[tuple[float, ...], ...]
    declared: tuple[DeclaredCorrelation, ...] = ()
    observations: tuple[tuple[int, ...], ...] = ()
    """Of a series in a table: each source's observations, as quantities. Only a `Point` knows its root."""


@dataclass(frozen=True, slots=True)
class Result:
    name: str
    quantity: int
    unit: Unit
    location: Location
    k: float = 2.0
    coverage: float | None = None
    """If given, k comes from Student's t."""
    column: str = ""
    """Where a whole column is reported, the name under which it is."""


@dataclass(frozen=True, slots=True)
class Requirement:
    """A condition that values must meet for the model to mean what it was read as."""

    formula: int
    otherwise: Diagnostic


@dataclass(frozen=True, slots=True)
class UsedFile:
    """A file as one thing in the world. The first of a model's is the standard itself."""

    route: str
    path: str
    cases: tuple[str, ...]
    title: str = ""
    description: str = ""
    references: tuple[str, ...] = ()
    extended: tuple[str, ...] = ()
    uses: dict[str, int] = field(default_factory=dict)
    is_live: bool = False
    """Takes part in this run, as the standard itself does."""
    is_copy: bool = False
    standard_conditions: tuple[float, float] | None = None
    """Temperature and pressure."""
    independent: dict[str, str] = field(default_factory=dict)
    """For each alias under which it makes an independent copy, the file in which that is written."""


@dataclass(frozen=True)
class Model:
    name: str
    files: tuple[UsedFile, ...]
    quantities: tuple[Quantity, ...]
    value_order: tuple[int, ...]
    """Each quantity after those whose values it reads."""
    error_order: tuple[int, ...]
    """Each quantity after those whose errors reach it."""
    sources: tuple[Source, ...]
    correlated: tuple[CorrelatedSources, ...]
    sensors: tuple[Sensor, ...]
    functions: tuple[Function, ...]
    formulas: tuple[Formula, ...]
    fits: tuple[Fit, ...]
    """Each after the fits that it reads."""
    results: tuple[Result, ...]
    requirements: tuple[Requirement, ...]
    figures: tuple[Figure, ...]
    """The published figures that belong to the cases in force."""
    warnings: tuple[Diagnostic, ...] = ()
    unused: tuple[Diagnostic, ...] = ()
    is_simulated: bool = False
    """One of its fits or files rests on simulated data, so that every report must be marked."""
    tables: tuple[Table, ...] = ()
    day: datetime.date | None = None
    """The day whose certificates are in force. None if it has none that can lapse, so that it holds on every day."""

    @property
    def certificates(self) -> tuple[CertificateUse, ...]:
        """Those that correct a reading."""
        used = {(quantity.sensor, quantity.certificate) for quantity in self.quantities if quantity.certificate}
        return tuple(
            CertificateUse(
                sensor.name,
                sensor.serial,
                each.number,
                each.date.isoformat(),
                each.due.isoformat() if each.due else "",
                each.issuer,
                each == sensor.in_force,
            )
            for sensor in self.sensors
            for each in sensor.certificates
            if (sensor.name, each.number) in used
        )

    def certificate_of(self, quantity: Quantity) -> Certificate | None:
        """The one that corrects a reading."""
        own = (each for sensor in self.sensors if sensor.name == quantity.sensor for each in sensor.certificates)
        return next((each for each in own if each.number == quantity.certificate), None)

    def live_settings(self) -> dict[int, Quantity]:
        """The settings of this measurement, by index. A used file that is not live is an earlier measurement."""
        return {i: q for i, q in enumerate(self.quantities) if q.role is Role.SETTING and self.files[q.file].is_live}

    def given_to(self, quantity: int) -> int:
        """The quantity that takes a value given for this one: itself, or a corrected reading's indication."""
        indication = self.quantities[quantity].indication
        return quantity if indication is None else indication

    @property
    def title(self) -> str:
        return self.files[0].title

    @property
    def start(self) -> Location:
        return Location(self.files[0].path, 1, 1)

    @property
    def cases(self) -> tuple[str, ...]:
        return self.files[0].cases
