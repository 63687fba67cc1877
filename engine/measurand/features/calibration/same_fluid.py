"""Holds a job's fluid against the one that its standard is written for.

A standard may name several: the gas that flows, the room's air for a buoyancy correction, the gas with which a tank
was once calibrated. The one that flows is told by its effect: the standard's result is about in proportion to one of
its properties, or to a power of one, by way of this run's equations.
"""

from __future__ import annotations

import math
import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass

from measurand.diagnostics import Findings, error, listed
from measurand.features.calibration.job import Job, JobFluid
from measurand.kernel import floats
from measurand.kernel.compiled import Routine
from measurand.kernel.source import Dialect
from measurand.kernel.tape import upstream
from measurand.model.expression import Expression, Number, children
from measurand.model.fluid import HUMID_AIR, SIGNATURES, FluidProperty
from measurand.model.program import Operation
from measurand.model.standard import Role
from measurand.model.unit import dimension
from measurand.uncertainty.point import Point

_SAME_MOLAR_MASS = 1e-3
"""Wide enough for the water left in dried air."""
_LEAST_EFFECT = 0.05
"""As a relative sensitivity. That to the density of the room's air is about 0.001 in a weighing of water."""
_NUDGE = 1e-5
_MOLAR_MASS, _SPECIFIC_GAS_CONSTANT = SIGNATURES["molar_mass"][1], dimension(m=2, s=-2, K=-1)
_GAS_CONSTANT = 8.314462618
_DENSITY = dimension(kg=1, m=-3)
_REFERENCE_STATES = tuple((P, T) for P in (101325.0, 1e5) for T in (273.15, 288.15, 293.15, 294.26, 298.15))
_DENSEST = 2.1
"""In kg/m³, just above propane. A greater density is likelier that of a gas under pressure than of a heavy one."""
_ROUNDED, _NOT_IDEAL, _HEAVY = 0.003, 0.02, 0.042
"""A density is typed to about three digits, and a gas from 42 g/mol up can be 2 % denser than an ideal one."""
_COMMON_GASES = (
    *("Air", "Nitrogen", "Oxygen", "Argon", "Helium", "Neon", "Krypton", "Xenon", "Hydrogen"),
    *("CarbonDioxide", "Methane", "Ethane", "Propane", "SulfurHexafluoride"),
)
_WRITTEN_MOLAR_MASS = re.compile(r"\S+ k?g ?/ ?k?mol")


@dataclass(frozen=True)
class _Clue:
    """Something in a standard that tells which fluid it is for."""

    words: str
    name: str = ""
    """CoolProp's, if it has one."""
    molar_mass: float = math.nan

    @property
    def is_one_substance(self) -> bool:
        return bool(self.name) and self.name not in ("Air", HUMID_AIR) and "&" not in self.name


def check_same_fluid(job: Job, point: Point, findings: Findings) -> None:
    """Raises if the standard names a fluid, and the job's is another. If it only has another's density, warns."""
    if job.fluid is None or job.fluid.may_differ:
        return
    own = _of_job(job.fluid, point)
    effects = [_Effects(point, quantity) for quantity in _results_read(job, point)]
    clues = [clue for each in effects for clue in each.clues()]
    clues = clues or [_of_job(declared, point) for declared in job.fluid.idle_in_standard]
    # Carbon monoxide has nitrogen's molar mass, so where both sides name a substance, the names decide.
    named = [clue for clue in clues if clue.is_one_substance and own.is_one_substance]
    deciding = named or clues
    if deciding and not any(_agree(own, clue) for clue in deciding):
        theirs = listed(dict.fromkeys(clue.words for clue in deciding))
        message = f"the job's fluid is not the standard's gas or liquid: it is {own.words}, against {theirs}"
        raise error(message, job.fluid.location, _advice(deciding))
    if not clues and (suspect := next((text for each in effects for text in each.other_densities(own)), None)):
        findings.warn(f"the job's fluid is {own.words}, but the standard's {suspect}", job.fluid.location, _advice([]))


def _advice(clues: list[_Clue]) -> str:
    otherwise = "if the two really differ, add 'differs_from_standard: true' to the job's fluid"
    if any(clue.name == HUMID_AIR for clue in clues):
        return f"write 'fluid: {{name: HumidAir, humidity: ..., at: [P, T]}}' with the standard's humidity; {otherwise}"
    return f"correct the job's 'fluid', or choose the standard's case for it; {otherwise}"


def _agree(own: _Clue, other: _Clue) -> bool:
    if own.is_one_substance and other.is_one_substance:
        return own.name == other.name
    if math.isfinite(ratio := own.molar_mass / other.molar_mass):
        return abs(ratio - 1) < _SAME_MOLAR_MASS
    if not other.name:
        return own.name == HUMID_AIR  # Its molar mass is known only where the meter calls for it.
    return set(own.name.split("&")) == set(other.name.split("&"))


def _has_density(gas: _Clue, density: float) -> bool:
    """Whether the gas has about this density at one of the usual reference states."""
    most_excess = _ROUNDED + _NOT_IDEAL if gas.molar_mass > _HEAVY else _ROUNDED
    ideal = (gas.molar_mass * pressure / (_GAS_CONSTANT * temperature) for pressure, temperature in _REFERENCE_STATES)
    return any(-_ROUNDED < density / each - 1 < most_excess for each in ideal)


def _of_job(fluid: JobFluid, point: Point) -> _Clue:
    molar_mass = math.nan if fluid.molar_mass is None else point.formula(fluid.molar_mass).remembering()[0]
    return _named(point.kernel.fluids.proper_name(fluid.name), molar_mass)


def _named(name: str, molar_mass: float) -> _Clue:
    weight = f" ({1000 * molar_mass:.5g} g/mol)" if math.isfinite(molar_mass) else ""
    return _Clue(name.replace("&", " + ") + weight, name, molar_mass)


def _results_read(job: Job, point: Point) -> Iterator[int]:
    """The standard's quantities from which the meter's file takes its reference flow."""
    operations, quantities = point.kernel.program.operations, point.model.quantities

    def within_meter(register: int) -> tuple[int, ...]:
        code, operands, detail = operations[register]
        if code == "quantity" and isinstance(detail, int):
            is_own_equation = quantities[detail].file == 0 and quantities[detail].role is Role.EQUATION
            return operands if is_own_equation else ()
        return operands

    for register in upstream([point.kernel.program.quantities[job.method.reference].value], within_meter):
        code, _, detail = operations[register]
        if code == "quantity" and isinstance(detail, int) and quantities[detail].file != 0:
            yield detail


class _Effects:
    """One quantity of a standard, as a function of all that this run's equations start from."""

    def __init__(self, point: Point, quantity: int) -> None:
        self._point = point
        self._operations = operations = list(point.kernel.program.operations)
        output = point.kernel.program.quantities[quantity].value
        self._reached = list(upstream([output], lambda r: () if self._is_start(r) else operations[r].operands))
        self._starts = [register for register in self._reached if self._is_start(register)]
        self._equations = [self._quantity(r) for r in self._reached if not self._is_start(r)]
        self._routine = Routine(self._without_names(), self._starts, [output], point.kernel.fluids)

    def clues(self) -> list[_Clue]:
        found = [*self._fluids(), *self._molar_masses()]
        return found or list(self._written_molar_masses())

    def _quantity(self, register: int) -> int | None:
        code, _, detail = self._point.kernel.program.operations[register]
        return detail if code == "quantity" and isinstance(detail, int) else None

    def _is_start(self, register: int) -> bool:
        """A molar mass is one too: that of a blend says which gas flows, and those of its parts do not."""
        if (index := self._quantity(register)) is None:
            return self._operations[register].code == "fitted"
        model = self._point.model
        quantity = model.quantities[index]
        is_of_this_run = quantity.role is Role.EQUATION and model.files[quantity.file].is_live
        return not is_of_this_run or quantity.unit.dimension == _MOLAR_MASS

    def _without_names(self) -> list[Operation]:
        """A routine knows no quantities, so each becomes a choice between its own value and itself."""
        return [
            Operation("select", (each.operands[0],) * 3) if each.code == "quantity" and each.operands else each
            for each in self._operations
        ]

    def _matters(self, register: int | None = None, spec: FluidProperty | None = None) -> bool:
        """Whether the quantity follows a nudge to a start or to a property. With no value, nothing can be said."""
        point, fluids = self._point, self._point.kernel.fluids

        def value(factor: float) -> float:
            def fluid(called: FluidProperty) -> Callable[..., float]:
                exact, scale = floats.careful(fluids.remembered(called)), factor if called == spec else 1.0
                return lambda *state: exact(*state) * scale

            starts = (point.registers[start] * (factor if start == register else 1.0) for start in self._starts)
            return float(self._routine.load(Dialect.CAREFUL, floats.CAREFUL, fluid)(*starts)[0])

        before = value(1.0)
        return abs(value(1 + _NUDGE) - before) > _LEAST_EFFECT * _NUDGE * abs(before)

    def _fluids(self) -> Iterator[_Clue]:
        calls: dict[FluidProperty, tuple[int, ...]] = {}
        for register in self._reached:
            _, operands, spec = self._operations[register]
            if isinstance(spec, FluidProperty) and spec.slope_in is None and spec.name != "gas_constant":
                calls.setdefault(spec, operands)
        for spec, operands in calls.items():
            if self._matters(spec=spec):
                yield _named(self._point.kernel.fluids.proper_name(spec.fluid), self._molar_mass_in(spec, operands))

    def _molar_mass_in(self, call: FluidProperty, operands: tuple[int, ...]) -> float:
        asked = call._replace(name="molar_mass")
        state = [self._point.registers[operand] for operand in operands[len(operands) - len(asked.arguments) :]]
        if asked.name not in asked.offered or None in state:
            return math.nan
        return floats.careful(self._point.kernel.fluids.remembered(asked))(*state)

    def _molar_masses(self) -> Iterator[_Clue]:
        for register in self._starts:
            if (index := self._quantity(register)) is None:
                continue
            quantity, value = self._point.model.quantities[index], self._point.value(index)
            if quantity.unit.dimension == _MOLAR_MASS and self._matters(register):
                yield _Clue(f"{quantity.name} = {1000 * value:.5g} g/mol", molar_mass=value)
            elif quantity.unit.dimension == _SPECIFIC_GAS_CONSTANT and self._matters(register):
                # A specific heat has the same unit, so only a value that is a known gas's counts.
                clue = _Clue(f"{quantity.name} = {value:.5g} J/(kg K)", molar_mass=_GAS_CONSTANT / value)
                if any(_agree(self._common_gas(name), clue) for name in _COMMON_GASES):
                    yield clue

    def other_densities(self, own: _Clue) -> Iterator[str]:
        """Densities that are a common gas's at a usual reference state, and not this fluid's at any of them.

        The state is a guess, so this is less sure than a molar mass.
        """
        for register in self._starts if math.isfinite(own.molar_mass) else ():
            if (index := self._quantity(register)) is None:
                continue
            quantity, value = self._point.model.quantities[index], self._point.value(index)
            is_light = quantity.unit.dimension == _DENSITY and value < _DENSEST
            if not is_light or _has_density(own, value) or not self._matters(register):
                continue
            if gases := [name for name in _COMMON_GASES if _has_density(self._common_gas(name), value)]:
                yield f"{quantity.name} = {value:.5g} kg/m^3 is the density of {listed(gases)} at a reference state"

    def _common_gas(self, name: str) -> _Clue:
        return _named(name, self._point.kernel.fluids.remembered(FluidProperty(name, "molar_mass"))())

    def _written_molar_masses(self) -> Iterator[_Clue]:
        """Those that stand as numbers in an equation, as 28.0134[g/mol] does."""
        quantities = self._point.model.quantities
        pending: list[Expression] = [quantities[index].expression for index in self._equations if index is not None]
        while pending:
            part = pending.pop()
            pending += children(part)
            if isinstance(part, Number) and _WRITTEN_MOLAR_MASS.fullmatch(part.text):
                yield _Clue(f"a molar mass of {part.text}", molar_mass=part.value)
