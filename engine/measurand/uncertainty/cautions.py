"""Warnings that a budget needs at its point: unlikely values, errors that cancel, and limits of first order."""

from __future__ import annotations

import math
import random
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping
from contextlib import suppress

from measurand.diagnostics import Findings, MeasurandError, listed
from measurand.kernel.tracing import as_float
from measurand.model.expression import Apply, Expression, Number, Reference, walk
from measurand.model.standard import Quantity, Result, Role
from measurand.model.unit import TEMPERATURE, Scale, is_within, quoted, quoted_range
from measurand.uncertainty.point import Point
from measurand.uncertainty.propagation import Jacobian, Link, Route
from measurand.uncertainty.slips import flag_celsius_as_kelvins
from measurand.units import LARGEST_CORRECTION, LOWEST_TEMPERATURE

_STEP = 0.1
"""In standard uncertainties: how far a source is moved to see whether its slope is still zero."""
_OWN_CURVATURE = 1e-3
"""The fraction of u that a source must contribute, once it alone has been moved, to be warned of."""
_JOINT_CURVATURE = 0.05
"""The same when all sources are moved. It is larger, since errors that cancel always leave some joint curvature."""
_MOST_PROBES = 20
_CANCELLED = 1e-7
"""The fraction of its errors' magnitudes that rounding can leave of a result's u when they cancel."""
_COLDEST = 60.0
"""In kelvin. Nothing colder than liquid nitrogen is stated in degrees Celsius."""
_REMEDY = "use Monte Carlo (--mc 1000000) or --second-order"


def flag_readings(point: Point, findings: Findings) -> None:
    flag_celsius_as_kelvins(point, findings)
    for index, quantity in enumerate(point.model.quantities):
        value = point.indication(index)
        is_read = quantity.role is Role.READING and math.isfinite(value)
        if is_read and quantity.range and not is_within(value, quantity.range):
            findings.warn(
                f"reading '{quantity.name}' is {quoted(value, quantity.unit)}, outside the range of sensor "
                f"'{quantity.sensor}' ({quoted_range(quantity.range, quantity.unit)})",
                quantity.location,
                "the sensor's error model may not hold there",
            )
        if quantity.column and index in point.given and quantity.range and not is_within(value, quantity.range):
            owner = f"the range of sensor '{quantity.sensor}'" if quantity.sensor else "its column's range"
            bounds = quoted_range(quantity.range, quantity.unit)
            message = f"'{quantity.name}' is {quoted(value, quantity.unit)}, outside {owner} ({bounds})"
            findings.warn(message, quantity.location, "its error model may not hold there")
        if is_read and _has_gained_offset(point.model.quantities[point.model.given_to(index)], value):
            findings.warn(
                f"reading '{quantity.name}' is {quoted(value, quantity.unit)}, but its nominal is a few kelvins",
                quantity.location,
                "if it is a difference that is measured in degrees, declare it and its channel in delta_degC",
            )


def _has_gained_offset(quantity: Quantity, value: float) -> bool:
    nominal = quantity.expression
    is_small = isinstance(nominal, Number) and nominal.value < LARGEST_CORRECTION
    return quantity.unit.dimension == TEMPERATURE and is_small and value >= LOWEST_TEMPERATURE


class Meanings:
    """Warns where a result follows from the file, but is unlikely to be what its author meant.

    What a model has no cause for is ruled out once, and not for each of its results.
    """

    def __init__(self, point: Point) -> None:
        self._point, quantities = point, point.model.quantities
        self._has_celsius = any(quantity.unit.scale is Scale.CELSIUS for quantity in quantities)
        acting = Counter(component.source for quantity in quantities for component in quantity.components)
        self._shares_sources = any(count > 1 for count in acting.values())
        self._has_correlations = bool(point.covariance.blocks) or any(quantity.inherited for quantity in quantities)

    def flag(self, result: Result, findings: Findings) -> None:
        point = self._point
        if self._has_celsius or result.unit.scale is Scale.CELSIUS:
            _flag_cold(point, result, findings)
        # Sources that are independent, and each act on one quantity, cannot cancel.
        if not self._shares_sources and not self._has_correlations:
            return
        routes = point.gradient(Route(result.quantity)).sensitivities
        sensitivities = {route: as_float(slope) for route, slope in routes.items() if slope}
        if not _flag_summed_specifications(point, sensitivities, findings):
            _flag_cancelled(point, result, sensitivities, findings)


def _flag_cold(point: Point, result: Result, findings: Findings) -> None:
    """Degrees Celsius that were taken for kelvins come out near absolute zero."""
    quantities = point.model.quantities
    units = {index: quantities[index].unit for index in point.upstream([result.quantity])}
    for index, unit in sorted((units | {result.quantity: result.unit}).items()):
        # A line's intercept may lie anywhere, since it is no temperature that anything has.
        is_fitted = quantities[index].role is Role.PARAMETER
        if unit.scale is Scale.CELSIUS and point.value(index) < _COLDEST and not is_fitted:
            findings.warn(
                f"'{quantities[index].name}' is {quoted(point.value(index), unit)}, which is near absolute zero",
                quantities[index].location,
                "add 0[degC] to degrees that count from the ice point; if it is that cold, use K",
            )
            return


def _flag_summed_specifications(point: Point, sensitivities: Mapping[Route, float], findings: Findings) -> bool:
    """A gain error changes sign with the reading and an offset does not, so one source cannot stand for both."""
    signs: dict[int, set[bool]] = defaultdict(set)
    for index in {route.quantity for route in sensitivities}:
        for component in point.model.quantities[index].components:
            if point.value(index) and _adds_gain(component.size, index):
                signs[component.source].add(point.value(index) > 0)
    mixed = [point.model.sources[source] for source, found in signs.items() if len(found) > 1]
    for source in mixed:
        findings.warn(
            f"'{source.name}' is a sum of magnitudes, so it errs the same way on readings of opposite sign, "
            "and its gain error cancels in their difference",
            source.location,
            "declare gain and offset apart, as two components",
        )
    return bool(mixed)


def _adds_gain(size: Expression, owner: int) -> bool:
    """Whether a size is a sum in which one term follows the quantity's own value."""
    sums = (part for part in walk(size) if isinstance(part, Apply) and part.operator == "sum")
    return any(isinstance(part, Reference) and part.quantity == owner for each in sums for part in walk(each))


def _flag_cancelled(point: Point, result: Result, sensitivities: Mapping[Route, float], findings: Findings) -> None:
    magnitudes: dict[int, float] = defaultdict(float)
    for route, sensitivity in sensitivities.items():
        for source, size in point.jacobian.sizes(route):
            magnitudes[source] += abs(sensitivity * as_float(size))
    acting = [source for source, magnitude in magnitudes.items() if magnitude]
    u = point.covariance.deviation(point.contributions(result.quantity))
    # The parameters of an ill-conditioned fit nearly cancel one another, and what they leave is right.
    fitted = {parameter.source for fit in point.model.fits for parameter in fit.parameters}
    is_left_by_a_fit = u > 0 and not fitted.isdisjoint(acting)
    is_only_rounding = u <= _CANCELLED * sum(magnitudes.values())
    if acting and is_only_rounding and not is_left_by_a_fit:
        names = listed(f"'{point.model.sources[source].name}'" for source in sorted(acting))
        findings.warn(
            f"'{result.name}' has no uncertainty, since all its sources cancel: {names}",
            result.location,
            "declare gain and offset apart, and add the errors that are not shared, such as noise",
        )


def flag_limits(point: Point, result: Result, findings: Findings) -> None:
    """Warn where a value is not midway between its limits. First order keeps the value (JCGM 100:2008, 4.3.8)."""
    model, flagged = point.model, set()
    if not any(model.sources[index].limits for index in point.gradient(Route(result.quantity)).contributions):
        return
    for index in sorted(point.upstream([result.quantity])):
        quantity = model.quantities[index]
        for source in (model.sources[component.source] for component in quantity.components):
            # One warning speaks for all the rows of a column.
            if source.limits is None or source.distribution != "rectangular" or source.location in flagged:
                continue
            low, high = source.limits
            shift = (low + high) / 2 - point.value(index)
            if abs(shift) > 1e-6 * (high - low):
                flagged.add(source.location)
                gap, side = quoted(abs(shift), quantity.unit.for_differences()), "above" if shift > 0 else "below"
                findings.warn(
                    f"the middle of the limits of '{quantity.name}' is {gap} {side} its value",
                    source.location,
                    "first order keeps the value, and Monte Carlo draws between the limits, so their means differ",
                )


def flag_curvature(point: Point, result: Result, findings: Findings) -> None:
    """Warn of sources with zero slope but some curvature, found from the exact slopes at a point nearby."""
    contributions = point.contributions(result.quantity)
    u = point.covariance.deviation(contributions)
    noise = 1e-13 * abs(point.value(result.quantity))
    # A source is idle if it contributes next to nothing at first order.
    idle = {source for source, contribution in contributions.items() if abs(contribution) <= 1e-6 * u + noise}
    # Some point of a fit is likely to have no slope, such as the middle one for a line's gradient.
    if point.fits:
        idle -= _sources_of(point, (cell for fit in point.model.fits for cell in fit.origins[len(fit.reads) :]))
    if not idle:
        return
    # Unequal steps, so that the curvatures in different sources do not cancel.
    generator = random.Random(0)
    steps = {source: generator.uniform(0.7, 1.3) * _STEP for source in contributions}
    nearby = _contributions_nearby(point, result, steps, idle)
    candidates = sorted((s for s in idle if nearby[s] > _OWN_CURVATURE * u + noise), key=lambda s: -nearby[s])
    # Much curvature is reported as it is. A little counts only if the source shows it when it alone is moved.
    curved = [source for source in candidates if nearby[source] > _JOINT_CURVATURE * u]
    for source in candidates[len(curved) :][:_MOST_PROBES]:
        if _contributions_nearby(point, result, {source: _STEP}, {source})[source] > _OWN_CURVATURE * u + noise:
            curved.append(source)
    if curved:
        names = listed(f"'{point.model.sources[source].name}'" for source in sorted(curved))
        message = f"'{result.name}' has zero slope but some curvature in {names}, so first order leaves that out"
        findings.warn(message, point.model.sources[min(curved)].location, _REMEDY)


def _sources_of(point: Point, quantities: Iterable[int]) -> set[int]:
    return set(point.jacobian.sweep(Link(Route(quantity), 1.0) for quantity in quantities).contributions)


def _contributions_nearby(point: Point, result: Result, steps: Mapping[int, float], idle: set[int]) -> dict[int, float]:
    """The contributions of the idle sources after these steps, scaled to a step of one standard uncertainty."""
    model, given = point.model, dict(point.given)
    for index in point.upstream([result.quantity]):
        sizes = dict(point.jacobian.sizes(Route(index)))
        for _, link in point.jacobian.inherited_links(Route(index)):
            for source, part in point.gradient(link.origin).contributions.items():
                sizes[source] = sizes.get(source, 0.0) + as_float(link.slope) * part
        if model.quantities[index].role is not Role.EQUATION or idle & sizes.keys():
            given[index] = point.value(index) + sum(size * steps.get(source, 0.0) for source, size in sizes.items())
    moved = Jacobian(model, point.kernel.program, point.kernel.evaluate(given).__getitem__, point.registers.__getitem__)
    if idle & _sources_of(point, (read for fit in model.fits for read in fit.reads)):
        # The parameters follow what their fit reads along a curve, so it is solved again.
        with suppress(MeasurandError):
            parameters = {i for i, quantity in enumerate(model.quantities) if quantity.role is Role.PARAMETER}
            unfitted = {i: value for i, value in given.items() if i not in parameters}
            moved = Point(model, point.kernel, unfitted).jacobian
    contributions = moved.sweep([Link(Route(result.quantity), 1.0)]).contributions
    before = point.gradient(Route(result.quantity)).contributions
    changes = {source: abs(contributions[source] - before[source]) for source in idle}
    # A slope that was merely small, and not zero, does not grow a thousandfold.
    return {source: change / _STEP if change > 1e3 * abs(before[source]) else 0.0 for source, change in changes.items()}
