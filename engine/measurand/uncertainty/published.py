"""Judges a published figure against the engine."""

from __future__ import annotations

import math
from dataclasses import replace

from measurand.diagnostics import MeasurandError, error
from measurand.model.expression import Reference, walk
from measurand.model.published import Check, Figure, Status
from measurand.uncertainty.point import Point
from measurand.uncertainty.queries import Answers

_INCLUSIVE = 1 + 1e-9
"""A figure exactly half a digit away agrees, whichever way its binary rounding falls."""


def check_figure(point: Point, answers: Answers, figure: Figure) -> Check:
    try:
        computed = _computed(point, answers, figure)
    except MeasurandError as failure:
        return failed_check(point.model.name, figure, failure)
    return _check(point.model.name, figure, computed, _status(figure, computed))


def failed_check(standard: str, figure: Figure, failure: MeasurandError) -> Check:
    """A figure that cannot be computed fails, and does not keep the others from being reported."""
    causes = "; ".join(found.message for found in failure.diagnostics)
    return replace(_check(standard, figure, math.nan, "fails"), reason=f"It cannot be computed: {causes}.")


def _computed(point: Point, answers: Answers, figure: Figure) -> float:
    (value,) = point.formula(figure.formula).remembering(*map(answers.to, figure.queries))
    if not math.isfinite(value):
        for part in walk(point.model.formulas[figure.formula].expression):
            if isinstance(part, Reference):
                point.finite_value(part.quantity)
        raise error(f"{figure.text} has no finite value", figure.location)
    return figure.unit.from_si(value)


def _check(standard: str, figure: Figure, computed: float, status: Status) -> Check:
    return Check(
        figure.id,
        standard,
        figure.source,
        figure.printed.text,
        computed,
        figure.unit.text,
        status,
        figure.reason,
        figure.expected.text if figure.expected else "",
        2 * (figure.expected or figure.printed).half_digit,
        figure.location,
    )


def _status(figure: Figure, computed: float) -> Status:
    target = figure.expected or figure.printed
    miss = abs(computed - target.number) - 4 * math.ulp(target.number)
    if miss <= target.half_digit * _INCLUSIVE:
        return "erratum" if figure.expected else "agrees"
    if figure.expected is None and figure.tolerance is not None and miss <= figure.tolerance * _INCLUSIVE:
        return "within_tolerance"
    return "fails"
