"""A calibration job, compiled and checked as far as can be before anything is measured."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

from measurand.diagnostics import Findings, Location, MeasurandError, error, listed
from measurand.features.calibration.job import Job
from measurand.features.calibration.same_fluid import check_same_fluid
from measurand.kernel.specialising import formula_routine
from measurand.model.record import Run
from measurand.model.standard import Result, Role
from measurand.model.tree import Scalar
from measurand.uncertainty.point import Point
from measurand.uncertainty.propagation import Route
from measurand.workflows.standard import Standard, StandardWith
from measurand.workflows.values import Values
from measurand.workflows.workspace import Workspace

if TYPE_CHECKING:
    from measurand.resolve.scope import Scope


@dataclass(frozen=True)
class LoadedJob:
    standard: Standard
    """The meter, with its standard."""
    job: Job
    settings: tuple[dict[int, float], ...]
    """Of each point, in SI."""

    @property
    def result(self) -> Result:
        return next(each for each in self.standard.model.results if each.quantity == self.job.method.result)

    def point(self, given: dict[int, float]) -> Point:
        return Point(self.standard.model, self.standard.compiled.kernel, given)

    def values_at(self, number: int) -> dict[str, str]:
        """The settings of a point, as a run takes them."""
        return {name: written.text for name, written in self.job.points[number].items()}

    def with_points(self, numbers: Sequence[int]) -> LoadedJob:
        """With only these points. They get no curve if they are too few for it."""
        job, settings = self.job, tuple(self.settings[number] for number in numbers)
        is_enough = len({tuple(sorted(given.items())) for given in settings}) >= len(job.method.terms)
        method = job.method if is_enough else replace(job.method, terms=())
        job = replace(job, method=method, points=tuple(job.points[number] for number in numbers))
        return replace(self, job=job, settings=settings)

    def own_part(self, run: Run) -> Run:
        return run

    def label(self, number: int) -> str:
        """A set point as it was written. Points count from 0 here, and from 1 wherever they are shown."""
        written = self.job.points[number].items()
        own = self.job.method.setting
        return ", ".join(("" if name == own else f"{name} = ") + value.text.strip() for name, value in written)


def load_job(workspace: Workspace, path: str) -> LoadedJob:
    def attach(root: Scope, _: Workspace) -> Job:
        from measurand.features.calibration.job_sections import read_job

        return read_job(root)

    standard = StandardWith(workspace, workspace.compile(path, attach=attach, attach_key="job"))
    job, findings = standard.compiled.attached, Findings(standard.warnings)
    settings = tuple(dict(_settings(standard, point, findings)) for point in job.points)
    findings.raise_errors()
    standard.warnings = findings.warnings
    loaded = LoadedJob(standard, job, settings)
    _check_plan(loaded)
    return loaded


def _settings(standard: Standard, point: dict[str, Scalar], findings: Findings) -> Iterator[tuple[int, float]]:
    for name, written in point.items():
        remarks = Findings()
        with remarks.collecting():
            values = Values(standard.model, standard.workspace.units, remarks)
            quantity = standard.model.quantities[values.settable(name)]
            if quantity.role is not Role.SETTING:
                raise error(f"'{name}' is not a setting", None, "a point gives only what the operator chooses")
            yield from values.in_si({name: written.text}).items()
        findings.add(*(replace(found, location=written.location) for found in (*remarks.errors, *remarks.warnings)))


def _check_plan(loaded: LoadedJob) -> None:
    """A day's work must not end in a refusal that the nominal values could have given."""
    method, findings = loaded.job.method, Findings()
    points = [loaded.point(given) for given in loaded.settings]
    for point in points:
        with findings.collecting():
            unmet_checks(loaded, point)
            limits_at(loaded, point)
            capability_at(loaded, point)
    if points and not findings.errors:
        check_same_fluid(loaded.job, points[0])
    distinct = len({tuple(sorted(given.items())) for given in loaded.settings})
    if distinct < len(method.terms):
        message = f"a curve of {len(method.terms)} terms needs as many different points, and the job has {distinct}"
        place = next(iter(loaded.job.points[0].values()), method.terms[0]).location
        findings.error(message, place, "add points, list fewer terms under 'curve', or write 'curve: []' for none")
    elif method.terms and all(math.isfinite(point.value(method.against)) for point in points):
        with findings.collecting():
            check_design(loaded, points[0], [point.value(method.against) for point in points])
    findings.raise_errors()


def unmet_checks(loaded: LoadedJob, point: Point, place: Location | None = None) -> list[str]:
    """A note for each that fails or has no value. One that refuses raises, at `place` if that is a row of a file."""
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
    """In SI. A missing one is infinite."""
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
    """The least U of the result, in SI; NaN if any has no value. Another quantity's acts through its sensitivity."""
    sensitivities, floors = point.gradient(Route(loaded.job.method.result)).sensitivities, [0.0]
    for index, formula in loaded.job.capability:
        if Route(index) not in sensitivities:
            message = f"a capability is declared for '{point.model.quantities[index].name}'"
            raise error(f"{message}, on which '{loaded.result.name}' does not depend", point.model.start)
        floors.append(abs(sensitivities[Route(index)] * point.formula(formula).remembering()[0]))
    return max(floors) if all(map(math.isfinite, floors)) else math.nan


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


def check_design(loaded: LoadedJob, point: Point, xs: list[float]) -> None:
    """Points at these values, in SI, must fix the curve's coefficients."""
    from measurand.features.calibration.curve import is_determined

    terms_at = term_function(loaded, point)
    if not is_determined([terms_at(x) for x in xs]):
        raise undetermined_curve(loaded)


def undetermined_curve(loaded: LoadedJob) -> MeasurandError:
    terms = loaded.job.method.terms
    message = f"the points cannot tell the curve's terms apart: {listed(term.text for term in terms)}"
    return error(message, terms[0].location, "remove a term, or spread the points wider")


def term_function(loaded: LoadedJob, point: Point) -> Callable[[float], list[float]]:
    """The curve's terms as a function of x, in SI."""
    compiled = [(term, point.formula(term.formula).on_floats) for term in loaded.job.method.terms]

    def terms_at(x: float) -> list[float]:
        values = [float(function(x)[0]) for _, function in compiled]
        for (term, _), value in zip(compiled, values, strict=True):
            if not math.isfinite(value):
                raise error(f"the curve's term '{term.text}' has no value within the points' range", term.location)
        return values

    return terms_at


def term_slopes(loaded: LoadedJob, point: Point, xs: list[float]) -> list[list[float]]:
    """The exact slope of each of the curve's terms, in a row for each x in SI."""
    rows: list[list[float]] = [[] for _ in xs]
    for term in loaded.job.method.terms:
        formula = point.kernel.program.formulas[term.formula]
        slope_at = formula_routine(point.kernel, point.registers, formula, formula.slopes).on_floats
        for number, (row, x) in enumerate(zip(rows, xs, strict=True), 1):
            (slope,) = slope_at(x)
            if not math.isfinite(slope):
                raise error(f"the curve's term '{term.text}' has no finite slope at point {number}", term.location)
            row.append(float(slope))
    return rows
