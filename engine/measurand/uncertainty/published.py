"""Judges a published figure against the engine."""

from __future__ import annotations

import math
from dataclasses import replace

from measurand.diagnostics import MeasurandError, error
from measurand.model.expression import Reference, walk
from measurand.model.published import Check, Figure, Kind, Status
from measurand.uncertainty.echoes import is_echo
from measurand.uncertainty.point import Point
from measurand.uncertainty.queries import Answers

_INCLUSIVE = 1 + 1e-9
"""A figure exactly half a digit away agrees, whichever way its binary rounding falls."""


def check_figure(point: Point, answers: Answers, figure: Figure) -> Check:
    try:
        value = _computed(point, answers, figure)
        kind = figure.kind or _kind(point, answers, figure, value)
    except MeasurandError as failure:
        return failed_check(point.model.name, figure, failure)
    computed = figure.unit.from_si(value)
    return replace(_check(point.model.name, figure, computed, _status(figure, computed)), kind=kind)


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
    return float(value)


def _kind(point: Point, answers: Answers, figure: Figure, value: float) -> Kind:
    # Whatever is small enough agrees with a printed zero.
    return "echo" if figure.printed.number == 0 or is_echo(point, answers, figure, value) else "computed"


def _check(standard: str, figure: Figure, computed: float, status: Status) -> Check:
    check = Check(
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
        figure.kind or "computed",
        formula=figure.text,
    )
    if origin := figure.origin:
        return replace(check, cause=origin.cause, root=origin.root, material=origin.is_material)
    return check


def _status(figure: Figure, computed: float) -> Status:
    """An erratum is judged by what should have been printed, and has no tolerance."""
    wanted = figure.expected or figure.printed
    rounding = 4 * math.ulp(wanted.number)
    miss = abs(computed - wanted.number) - rounding
    if miss <= wanted.half_digit * _INCLUSIVE:
        return "erratum" if figure.expected else "agrees"
    if figure.expected is None and figure.tolerance is not None and miss <= figure.tolerance * _INCLUSIVE:
        return "within_tolerance"
    return "fails"
