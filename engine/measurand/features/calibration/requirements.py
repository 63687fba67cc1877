"""What a job requires at one point: its checks, its limits of conformity, and the laboratory's capability."""

from __future__ import annotations

import math

from measurand.diagnostics import Findings, Location, error
from measurand.features.calibration.loaded_job import LoadedJob
from measurand.uncertainty.point import Point
from measurand.uncertainty.propagation import Route

_NEXT_TO_NOTHING = 1e-6


def unmet_checks(loaded: LoadedJob, point: Point, place: Location | None = None) -> list[str]:
    """Return a note for each of the job's checks that fails or has no value.

    A check that is marked `refuse` raises instead, at `place` if the point is a row of a file.
    """
    outcomes = [(check, point.formula(check.formula).remembering()[0]) for check in loaded.job.method.checks]
    unmet = [check for check, outcome in outcomes if outcome == 0]
    for check in unmet:
        if check.is_refusal:
            raise error(check.reason.rstrip("."), place or check.location)
    unknown = (check.condition for check, outcome in outcomes if math.isnan(outcome))
    return [
        *(check.reason for check in unmet),
        *(f"The condition {condition} was not tested, since it has no value." for condition in unknown),
    ]


def limits_at(loaded: LoadedJob, point: Point) -> tuple[float, float]:
    """The lower and upper limits of conformity, in SI. A missing one is infinite."""
    specification = loaded.job.specification
    if specification is None:
        return -math.inf, math.inf
    lower, upper = (
        missing if formula is None else point.formula(formula).remembering()[0]
        for formula, missing in ((specification.lower, -math.inf), (specification.upper, math.inf))
    )
    if lower >= upper:
        raise error("the lower limit is not below the upper", specification.location, "check their signs")
    return lower, upper


def capability_at(loaded: LoadedJob, point: Point) -> float:
    """The least U that may be stated for the result, in SI; NaN if a capability has no value here.

    A capability that is declared for another quantity is multiplied by the result's sensitivity to that quantity.
    """
    sensitivities, floors = point.gradient(Route(loaded.job.method.result)).sensitivities, [0.0]
    for index, formula in loaded.job.capability:
        if Route(index) not in sensitivities:
            message = f"a capability is declared for '{point.model.quantities[index].name}'"
            raise error(f"{message}, on which '{loaded.result.name}' does not depend", point.model.start)
        floors.append(abs(sensitivities[Route(index)] * point.formula(formula).remembering()[0]))
    return max(floors) if all(map(math.isfinite, floors)) else math.nan


def question_capability(loaded: LoadedJob, points: list[Point], findings: Findings) -> None:
    """`E: 0.01 %` is a part of the error itself, which is zero at the nominal values. So it would never raise U."""
    result = loaded.result
    for formula in (formula for index, formula in loaded.job.capability if index == result.quantity):
        sizes = (abs(point.formula(formula).remembering()[0]) for point in points)
        us = (point.covariance.deviation(point.contributions(result.quantity)) for point in points)
        if all(size < _NEXT_TO_NOTHING * u for size, u in zip(sizes, us, strict=True)):
            reference = points[0].model.quantities[loaded.job.method.reference].name
            message = f"the capability for '{result.name}' is zero at every point, so it raises no U"
            findings.warn(
                message, result.location, f"a relative one is of the quantity named: give it for '{reference}'"
            )


def declared_capability(loaded: LoadedJob, point: Point) -> float:
    """The figure under which rounding must not take U, in SI.

    A relative error E = q_ind / q - 1 has the sensitivity 1 + E to a relative change of q. So a capability of 0.15 %
    of q becomes 0.151 % of E, which is still the laboratory's 0.15 %, and no reason to state 0.16 %.
    """
    result, reference = loaded.job.method.result, loaded.job.method.reference
    sensitivity = point.gradient(Route(result)).sensitivities.get(Route(reference), 0.0)
    ratio = abs(sensitivity * point.value(reference))
    is_relative_error = math.isclose(ratio, 1 + abs(point.value(result)), rel_tol=1e-6)
    return capability_at(loaded, point) / (ratio if is_relative_error else 1.0)
