"""Budgets across the range of a setting."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from functools import cache

from measurand.diagnostics import Findings, MeasurandError, error, listed
from measurand.model.budget import Budget, Sweep, SweepPoint
from measurand.model.standard import Result
from measurand.model.unit import DIMENSIONLESS, Rotation, quoted
from measurand.uncertainty.budget import make_budget
from measurand.uncertainty.point import Point
from measurand.uncertainty.sweep import rounded_values, spaced, stretches
from measurand.units import UnitError, check_rotation, located, parse_literal
from measurand.workflows.standard import Names, Standard
from measurand.workflows.values import Values

_MOST_POINTS = 10_000
_TURNDOWN = 10
"""Of a range that starts at zero, if there is no budget at zero."""


def sweep(
    standard: Standard,
    setting: str,
    *,
    points: int,
    limit: str = "",
    of: Names = None,
    second_order: bool = False,
    is_rounded: bool = False,
    with_cautions: bool = True,
) -> Sweep:
    """Budgets at evenly spaced values of a setting and, with a `limit`, the stretches where U stays under it.

    With `is_rounded` the values are round ones, which may be fewer, and the setting's own value is among them.
    The cautions at each point take half of the time, so a caller that shows no warnings can do without them.
    """
    model, findings = standard.model, Findings(standard.warnings)
    index = Values(model, standard.workspace.units, findings).settable(setting)
    quantity = model.quantities[index]
    if quantity.range is None:
        ranged = listed(q.name for q in model.quantities if q.range and q.role == "setting" and not q.file)
        advice = f"sweep {ranged}" if ranged else "declare it under settings, with 'range: [low, high]'"
        raise error(f"'{quantity.name}' has no range to sweep", quantity.location, advice)
    if not 2 <= points <= _MOST_POINTS:
        raise error(f"a sweep has from 2 to {_MOST_POINTS} points")
    nominal = standard.point()
    results = standard.results(nominal, of)

    def at(value: float) -> Point:
        return Point(model, standard.compiled.kernel, standard.given | {index: value})

    def budgets_at(point: Point) -> dict[str, Budget]:
        if with_cautions or second_order:
            return standard.budgets_at(point, results, findings, 1, second_order)
        return {result.name: make_budget(point, result, findings) for result in results}

    @cache
    def scanned(value: float) -> dict[str, Budget]:
        if second_order:
            return standard.budgets_at(at(value), results, Findings(), second_order=True)
        point = at(value)
        return {result.name: make_budget(point, result, Findings(), depth=0) for result in results}

    def within(
        name: str, holds: Callable[[Budget], bool], bounds: tuple[float, float]
    ) -> tuple[tuple[float, float], ...]:
        found = stretches(lambda value: holds(scanned(value)[name]), *bounds)
        return tuple((quantity.unit.from_si(low), quantity.unit.from_si(high)) for low, high in found)

    low, high = quantity.range
    if low == 0 and not _has_budget(scanned, low):
        low = high / _TURNDOWN
        message = f"there is no budget at {quantity.name} = 0, so the sweep starts at {quoted(low, quantity.unit)}"
        findings.warn(message, quantity.location, "for another start, declare 'range: [low, high]'")
    tests = _limit_tests(standard, limit, results) if limit else {}
    values = spaced(low, high, points)
    if is_rounded:
        values = rounded_values(values, nominal.value(index), quantity.unit)
    swept = tuple(SweepPoint(quantity.unit.from_si(value), budgets_at(at(value))) for value in values)
    figures = {tuple((each.value, each.u) for each in point.budgets.values()) for point in swept}
    if with_cautions and len(figures) == 1:
        message = f"no result and no uncertainty changes with '{quantity.name}'"
        findings.warn(message, quantity.location, "a setting acts only through the nominals and equations that read it")
    subject = standard.subject(nominal)
    return Sweep(
        replace(subject, values=tuple(value for value in subject.values if value[0] != quantity.name)),
        quantity.name,
        quantity.unit,
        swept,
        findings.warnings,
        limit,
        {name: within(name, holds, (low, high)) for name, holds in tests.items()} or None,
    )


def _has_budget(budgets_at: Callable[[float], dict[str, Budget]], value: float) -> bool:
    try:
        budgets_at(value)
    except MeasurandError:
        return False
    return True


def _limit_tests(standard: Standard, text: str, results: list[Result]) -> dict[str, Callable[[Budget], bool]]:
    """For each result that the limit applies to, a test of whether a budget's expanded uncertainty is within it.

    A limit in % or ppm is relative to the value; any other applies to the results of its dimension.
    """
    try:
        literal = parse_literal(text, standard.workspace.units)
    except UnitError as failure:
        raise error(f"the limit cannot be read: {failure.message}", None, failure.suggestion) from None
    size = literal.unit.for_differences().to_si(literal.number)
    if size <= 0:
        raise error("the limit must be above zero")

    def is_under_relative_limit(budget: Budget) -> bool:
        # A result of zero has no relative uncertainty, and meets no relative limit.
        return budget.u_rel is not None and budget.k * budget.u_rel <= size

    is_fraction = literal.unit.dimension == DIMENSIONLESS and literal.unit.rotation is Rotation.UNSTATED
    if is_fraction and literal.unit.factor < 1:
        return {result.name: is_under_relative_limit for result in results}

    def under(bound: float) -> Callable[[Budget], bool]:
        return lambda budget: bound >= budget.U

    with located(None):
        for result in results:
            if result.unit.dimension == literal.unit.dimension:
                check_rotation("the limit", literal.unit, result.unit)
    tests = {r.name: under(size / r.unit.factor) for r in results if r.unit.dimension == literal.unit.dimension}
    if not tests:
        advice = f"give it in % or ppm, or in {listed(dict.fromkeys(r.unit.text for r in results))}"
        raise error(f"the limit '{text}' has the dimension of no result", None, advice)
    return tests
