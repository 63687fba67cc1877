"""Values that would be plausible if they were in a neighbouring unit."""

from __future__ import annotations

import math
from collections.abc import Collection, Iterator, Sequence

from measurand.diagnostics import Findings, MeasurandError
from measurand.model.expression import Apply, Expression, Number, Reference, walk
from measurand.model.standard import Quantity, Role
from measurand.model.unit import TEMPERATURE, quoted
from measurand.uncertainty.point import Point
from measurand.units import LARGEST_CORRECTION

_NEAR_IN_KELVINS = 15.0
_NEAR_AS_RATIO = 0.2
_OFFSETS = {273.15: "about 273 K above", -273.15: "about 273 K below"}
_ROOM = (15.0, 30.0)
"""In degrees Celsius: where reference temperatures lie. As many kelvins are too large for a correction."""
_PREFIXES = {1e3: "a thousand times", 1e-3: "a thousandth of", 1e6: "a million times", 1e-6: "a millionth of"}
_OF_A_PREDICTION = {60.0: "60 times", 1 / 60: "a sixtieth of", -1.0: "the negative of"}
"""These are slips only beside a nominal that follows the other readings. A fixed one is often a placeholder."""


def unit_slip(points: Sequence[Point], index: int) -> str:
    """How a reading stands to its nominal at all these points, if that is as K for degC or Pa for kPa would make it."""
    quantity = points[0].model.quantities[points[0].model.given_to(index)]
    pairs = [(point.indication(index), _nominal(point, index)) for point in points]
    if not all(nominal and math.isfinite(nominal) for _, nominal in pairs):
        return ""
    stated = f"the nominal of {quoted(pairs[0][1], quantity.unit)}"
    if quantity.unit.dimension == TEMPERATURE and (words := _scale_slip(pairs)):
        return f"{words} {stated}"
    factors = _PREFIXES if isinstance(quantity.expression, Number) else _PREFIXES | _OF_A_PREDICTION
    for factor, words in factors.items():
        if all(abs(value / nominal / factor - 1) < _NEAR_AS_RATIO for value, nominal in pairs):
            return f"about {words} {stated}"
    return ""


def flag_unit_slips(point: Point, taken: Collection[int], findings: Findings) -> None:
    """For the readings of a run."""
    for index in sorted(taken):
        quantity = point.model.quantities[index]
        if quantity.role is Role.READING and (slip := unit_slip([point], index)):
            message = f"reading '{quantity.name}' is {quoted(point.indication(index), quantity.unit)}, {slip}"
            findings.warn(message, quantity.location, "check its channel's unit in the profile, or else the nominal")


def flag_given_temperature(quantity: Quantity, given: float, findings: Findings) -> None:
    """For a value that a caller gives. A setting may well lie anywhere in its range."""
    declared = quantity.expression
    if quantity.unit.dimension != TEMPERATURE or quantity.role is Role.SETTING or not isinstance(declared, Number):
        return
    if declared.value < LARGEST_CORRECTION:
        return  # It is probably a difference, which has a warning of its own.
    if words := _scale_slip([(given, declared.value)]):
        message = (
            f"'{quantity.name}' is given as {quoted(given, quantity.unit)}, "
            f"{words} its declared {quoted(declared.value, quantity.unit)}"
        )
        findings.warn(message, quantity.location, "check whether K or degC is meant")


def _scale_slip(pairs: Sequence[tuple[float, float]]) -> str:
    """How temperatures stand to their nominals, if all do so as K for degC, or degC for K, would make them."""
    for offset, words in _OFFSETS.items():
        if all(abs(value - nominal - offset) < _NEAR_IN_KELVINS for value, nominal in pairs):
            return words
    return ""


def flag_celsius_as_kelvins(point: Point, findings: Findings) -> None:
    """Warn of `T - 20[K]` where T is about 20 °C."""
    for index, quantity in enumerate(point.model.quantities):
        if quantity.role is Role.EQUATION and _reads_a_temperature(point, index):
            for temperature, degrees in _room_degrees_taken_as_kelvins(point, quantity.expression):
                name, left = point.model.quantities[temperature].name, point.value(temperature) - degrees
                message = f"'{quantity.name}' takes {degrees:g} K from '{name}', which leaves {left:.5g} K"
                findings.warn(message, quantity.location, f"if {degrees:g} °C is meant, write it in degC")


def _reads_a_temperature(point: Point, index: int) -> bool:
    partials = point.kernel.program.quantities[index].partials
    return any(point.model.quantities[partial.quantity].unit.dimension == TEMPERATURE for partial in partials)


def _room_degrees_taken_as_kelvins(point: Point, expression: Expression) -> Iterator[tuple[int, float]]:
    """Each temperature from which about its own Celsius value is subtracted, with that number of kelvins."""
    quantities = point.model.quantities
    for part in walk(expression):
        match part:
            case Apply("sum", (Reference(temperature), Apply("neg", (taken,)))):
                if isinstance(taken, Reference) and not quantities[taken.quantity].components:
                    taken = quantities[taken.quantity].expression
                if not isinstance(taken, Number) or quantities[temperature].unit.dimension != TEMPERATURE:
                    continue
                celsius = point.value(temperature) - 273.15
                if _ROOM[0] <= taken.value <= _ROOM[1] and abs(celsius - taken.value) < _NEAR_IN_KELVINS:
                    yield temperature, taken.value


def _nominal(point: Point, index: int) -> float:
    """In SI, with all else as it is at this point; NaN if there is none."""
    own = point.model.given_to(index)
    if isinstance(written := point.model.quantities[own].expression, Number):
        return written.value
    try:
        registers = point.kernel.evaluate({other: value for other, value in point.given.items() if other != own})
    except MeasurandError:
        return math.nan
    return float(registers[point.kernel.program.quantities[own].value])
