"""From a calibration's recorded runs to its points and its curve."""

from __future__ import annotations

import math
import statistics
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cached_property

import numpy as np

from measurand.diagnostics import Findings, error, listed
from measurand.features.calibration import conformity, curve, curve_terms, outliers, requirements
from measurand.features.calibration import data as c
from measurand.features.calibration.curve_errors import CurveBasis
from measurand.features.calibration.loaded_job import LoadedJob
from measurand.features.calibration.point_errors import PointErrors, point_errors
from measurand.features.reduction.needs import read_by_formulas
from measurand.model.budget import Estimate
from measurand.model.record import Run
from measurand.model.standard import Result, Role
from measurand.uncertainty import cautions
from measurand.uncertainty.averaging import moments_of
from measurand.uncertainty.combination import coverage_factor, probability_between
from measurand.uncertainty.least_squares import Undetermined
from measurand.uncertainty.linear_errors import LinearError
from measurand.uncertainty.point import Point
from measurand.uncertainty.propagation import Route
from measurand.uncertainty.queries import result_for
from measurand.uncertainty.renewal import Split
from measurand.workflows.runs.once import taken_anew
from measurand.workflows.runs.results import point_of

_ONE_RUN = "There was one run only, so U does not include the item's observed repeatability."
_BAND = 61
"""The number of places at which the curve's uncertainty is stated."""


def evaluate(loaded: LoadedJob, runs: Sequence[Run], provenance: c.Provenance) -> c.Calibration:
    """`runs` are those that count, with their readings. With two phases, the results are the last one's."""
    if loaded.items:
        raise error("a job with 'items' has results for each item, and none of its own", None, "choose one with --item")
    *earlier, last = loaded.job.phases or ("",)
    found = _of_phase(loaded, runs, provenance, last)
    return replace(found, as_found=_of_phase(loaded, runs, provenance, earlier[0])) if earlier else found


def evaluate_point(loaded: LoadedJob, runs: Sequence[Run]) -> c.LonePoint:
    """One point from the runs that it has so far, while the job goes on. They are all of one point and phase."""
    own = [replace(run, notes=run.notes | {"point": 1}) for run in runs]
    return _Evaluation(loaded.with_points([runs[0].notes["point"] - 1]), own).lone_point()


def _of_phase(loaded: LoadedJob, runs: Sequence[Run], provenance: c.Provenance, phase: str) -> c.Calibration:
    own = [run for run in runs if run.notes.get("phase", "") == phase]
    measured = sorted({run.notes["point"] - 1 for run in own})
    lacking = [number for number in range(len(loaded.job.points)) if number not in measured]
    notes = []
    if lacking:
        can_be_measured = phase == (loaded.job.phases or ("",))[-1]
        if can_be_measured or not own:
            point = f"{phase} point {lacking[0] + 1}, {loaded.label(lacking[0])}".strip()
            advice = "the job needs a new calibration"
            if can_be_measured and not provenance.data:
                advice = "measure it again with 'measurand calibrate --continue'"
            raise error(f"every run of {point}, has been rejected", None, advice)
        # The item has been adjusted since, so what it did there can no longer be found.
        notes.append(f"There is no {phase} result at {listed(map(loaded.label, lacking), 50)}.")
        own = [replace(run, notes=run.notes | {"point": measured.index(run.notes["point"] - 1) + 1}) for run in own]
        loaded = loaded.with_points(measured)
    found = _Evaluation(loaded, own).calibration(provenance)
    return replace(found, phase=phase, notes=(*found.notes, *notes, *_about_rejections(own, provenance)))


def _about_rejections(runs: Sequence[Run], provenance: c.Provenance) -> Iterator[str]:
    for number, rejection in provenance.rejected:
        yield f"Run {number} was rejected by {rejection.by}, and is left out: {rejection.reason.rstrip('.')}."
        borrowers = [run for run in runs if run.once and run.once.from_run == number and run.once.readings]
        if borrowers and (once := borrowers[0].once):
            names, others = listed(once.readings, 50), listed((str(run.id) for run in borrowers), 1000)
            yield f"What run {number} read once for the job ({names}) is still used in these runs: {others}."


def _between_points(xs: Sequence[float], ys: Sequence[float]) -> Callable[[float], float]:
    """Linear interpolation between points that may come in any order."""
    rising_xs, their_ys = np.transpose(sorted(zip(xs, ys, strict=True)))
    return lambda x: float(np.interp(x, rising_xs, their_ys))


class _Evaluation:
    def __init__(self, loaded: LoadedJob, runs: Sequence[Run]) -> None:
        self._loaded, self._method, self._result = loaded, loaded.job.method, loaded.result
        self._runs = [[run for run in runs if run.notes["point"] == n + 1] for n in range(len(loaded.job.points))]
        self._points = [[point_of(loaded.standard, run) for run in each] for each in self._runs]
        self._first = self._points[0][0]
        self._terms = curve_terms.term_function(loaded, self._first)
        self._split = Split(self._first, taken_anew(loaded.standard, runs))

    def calibration(self, provenance: c.Provenance) -> c.Calibration:
        method, against = self._method, self._series(self._method.against)
        points = tuple(self._point(number, x) for number, x in enumerate(against.means))
        return c.Calibration(
            self._loaded.job,
            self._label(self._result),
            against,
            points,
            tuple(map(self._series, method.beside)),
            tuple(map(self._series, method.conditions)),
            self._curve(points) if method.terms else None,
            tuple(self._standard_conditions()),
            tuple(self._notes()),
            provenance,
        )

    def lone_point(self) -> c.LonePoint:
        against = self._series(self._method.against)
        return c.LonePoint(self._point(0, against.means[0]), self._label(self._result), against.label)

    def _label(self, result: Result) -> c.Label:
        return c.Label(result.name, result.unit, self._first.model.quantities[result.quantity].description)

    def _series(self, index: int) -> c.Series:
        shown = result_for(self._first, index)
        values = [[shown.unit.from_si(point.finite_value(index)) for point in each] for each in self._points]
        sizes = (
            each[0].covariance.deviation(each[0].contributions(index)) / shown.unit.factor for each in self._points
        )
        extremes = min(map(min, values)), max(map(max, values))
        steps = tuple(self._step(each[0], index) / shown.unit.factor for each in self._points)
        return c.Series(self._label(shown), tuple(map(statistics.fmean, values)), tuple(sizes), *extremes, steps)

    def _step(self, point: Point, index: int) -> float:
        gradient = point.gradient(Route(self._result.quantity))
        sensitivity = abs(gradient.sensitivities.get(Route(index), 0.0))
        return point.covariance.deviation(gradient.contributions) / sensitivity if sensitivity else 0.0

    @cached_property
    def _values(self) -> list[list[float]]:
        result = self._result
        return [[result.unit.from_si(point.finite_value(result.quantity)) for point in each] for each in self._points]

    def _errors(self, number: int, slope: float = 0.0) -> PointErrors:
        """The errors of a point. Given the curve's slope per SI unit of x, they are those of y - slope · x.

        That is how an error in x moves a point off the curve, just as one in the result does.
        """
        runs, values, x = [], [], self._method.against
        for point, value in zip(self._points[number], self._values[number], strict=True):
            parts = {
                s: part / self._result.unit.factor for s, part in point.contributions(self._result.quantity).items()
            }
            for source, part in point.contributions(x).items() if slope else ():
                parts[source] = parts.get(source, 0.0) - slope * part
            runs.append(parts)
            values.append(value - slope * point.value(x))
        return point_errors(self._split, moments_of(values, runs), self._method.resolution, number)

    def _has_dof(self, points: Iterable[PointErrors]) -> bool:
        """Whether the Welch-Satterthwaite formula holds for a figure that is computed from these points."""
        acting = {source: part for point in points for source, part in point.runs.contributions.items() if part}
        return self._first.covariance.obstacle(acting) is None

    def _statement(
        self, value: float, errors: LinearError, has_dof: bool, capability: float, least: float
    ) -> c.StatedResult:
        result, u, dof = self._result, errors.u, errors.dof if has_dof else math.nan
        if math.isnan(dof) and result.coverage is not None:
            cause = f"the Welch-Satterthwaite formula does not hold for '{result.name}'"
            raise error(cause, result.location, "give 'k' in place of 'coverage', under 'results' in the job")
        k = result.k if result.coverage is None else coverage_factor(result.coverage, dof)
        coverage = result.coverage or probability_between(-k, k, dof)
        return c.StatedResult(Estimate(value, result.unit.text, u, dof, k, k * u), capability, coverage, least)

    def _point(self, number: int, x: float) -> c.CalibrationPoint:
        loaded, unit, errors = self._loaded, self._result.unit, self._errors(number)
        points, runs, values = self._points[number], self._runs[number], self._values[number]
        capability = statistics.fmean(requirements.capability_at(loaded, point) for point in points) / unit.factor
        if math.isnan(capability):
            raise error(f"the capability has no value at point {number + 1}", self._first.model.start)
        least = statistics.fmean(requirements.declared_capability(loaded, point) for point in points) / unit.factor
        result = self._statement(errors.runs.value, errors.whole, self._has_dof([errors]), capability, least)
        decision = None
        if specification := loaded.job.specification:
            limits = zip(*(requirements.limits_at(loaded, point) for point in points), strict=True)
            lower, upper = (unit.from_si(sum(each) / len(each)) for each in limits)
            if math.isnan(lower) or math.isnan(upper):
                raise error(f"a limit has no value at point {number + 1}", specification.location)
            decision = conformity.decide(result, lower, upper, specification.rule)
        truths = [run.truth[self._result.name] for run in runs if run.truth and self._result.name in run.truth]
        return c.CalibrationPoint(
            loaded.label(number),
            x,
            result,
            tuple(values),
            tuple(run.id or 0 for run in runs),
            errors.shared.u,
            math.sqrt(errors.resolution_variance),
            math.sqrt(errors.repeatability_variance),
            errors.runs.scatter,
            statistics.fmean(truths) if len(truths) == len(runs) else None,
            decision,
            self._outlier(number, math.sqrt(errors.resolution_variance)),
        )

    def _outlier(self, number: int, u_resolution: float) -> c.Outlier | None:
        others = [values for other, values in enumerate(self._values) if other != number]
        runs = [run.id or 0 for run in self._runs[number]]
        return outliers.outlier_among(self._values[number], runs, u_resolution, others)

    def _fitted(self, xs: list[float], values: Sequence[float]) -> tuple[curve.FittedCurve, list[PointErrors]]:
        """The curve, and the points' errors that went into it. A first fit gives the slopes for the errors in x."""
        loaded, index = self._loaded, self._method.against
        curve_terms.check_design(loaded, self._first, xs)
        # A point is a mean of runs, and so is its row of terms.
        design = [np.mean([self._terms(p.value(index)) for p in each], axis=0).tolist() for each in self._points]
        try:
            first = curve.fit_curve(design, values, [self._errors(number) for number in range(len(xs))])
            slopes = np.array(curve_terms.term_slopes(loaded, self._first, xs)) @ first.fit.parameters
            errors = [self._errors(number, slope) for number, slope in enumerate(slopes.tolist())]
            return curve.fit_curve(design, values, errors), errors
        except Undetermined:
            raise curve_terms.undetermined_curve(loaded) from None

    def _curve(self, points: Sequence[c.CalibrationPoint]) -> c.Curve:
        unit = result_for(self._first, self._method.against).unit
        xs = [unit.to_si(point.x) for point in points]
        fitted, errors = self._fitted(xs, [point.result.estimate.value for point in points])
        covariance, has_dof = fitted.covariance, self._has_dof(errors)
        capability_at = _between_points(xs, [point.result.capability for point in points])
        least_stated_at = _between_points(xs, [point.result.least_stated for point in points])

        def at(x: float) -> c.StatedResult:
            value, error_of_value = fitted.at(self._terms(x))
            return self._statement(value, error_of_value, has_dof, capability_at(x), least_stated_at(x))

        grid = (np.geomspace if min(xs) > 0 else np.linspace)(min(xs), max(xs), _BAND).tolist()
        sizes = np.sqrt(np.diag(covariance))
        largest = np.abs([self._terms(x) for x in grid]).max(axis=0)
        columns = (
            (term.text for term in self._method.terms),
            *(a.tolist() for a in (fitted.fit.parameters, sizes, largest)),
        )
        scales = np.outer(sizes, sizes)
        correlations = np.divide(covariance, scales, out=np.zeros_like(scales), where=scales > 0)
        return c.Curve(
            tuple(map(c.Coefficient._make, zip(*columns, strict=True))),
            tuple(map(tuple, np.clip(correlations, -1.0, 1.0).tolist())),
            fitted.lack_of_fit,
            tuple(map(at, xs)),
            tuple((unit.from_si(x), at(x)) for x in grid),
            CurveBasis(self._split, fitted, errors, has_dof),
        )

    def _standard_conditions(self) -> Iterator[tuple[str, float, float]]:
        model, method = self._first.model, self._method
        shown = {method.result, method.against, *method.beside, *method.conditions}
        names: dict[tuple[float, float], list[str]] = defaultdict(list)
        for index in sorted({*shown, *(index for given in self._loaded.settings for index in given)}):
            quantity = model.quantities[index]
            conditions = model.files[quantity.file].standard_conditions
            if conditions and result_for(self._first, index).unit.is_standard_volume:
                names[conditions].append(quantity.name if index in shown else "the set points")
        return ((" and ".join(dict.fromkeys(each)), *conditions) for conditions, each in names.items())

    def _notes(self) -> Iterator[str]:
        at: dict[str, dict[str, None]] = defaultdict(dict)
        for number, points in enumerate(self._points, 1):
            for point in points:
                findings = Findings()
                cautions.flag_readings(point, findings)
                flagged = (f"The {found.message}." for found in findings.warnings)
                for text in (*requirements.unmet_checks(self._loaded, point), *flagged):
                    at[text][str(number)] = None
            if len(points) == 1:
                at[_ONE_RUN][str(number)] = None
        for text, numbers in at.items():
            yield f"Point{'s' * (len(numbers) > 1)} {listed(numbers, 50)}: {text}"
        if len(self._points) == len(self._method.terms) > 1:
            yield "The curve has as many coefficients as there are points, so nothing shows whether its form is right."
        if nominal := self._runs[0][0].notes.get("nominal", []):
            yield f"These readings were not recorded, and their nominal values were used: {listed(nominal, 50)}."
        yield from self._untested({*self._runs[0][0].readings, *nominal})

    def _untested(self, known: set[str]) -> Iterator[str]:
        """Note each check that needs a reading which the runs lack, and so was made on its nominal value."""
        quantities = self._first.model.quantities
        for check in self._method.checks:
            read = (quantities[index] for index in sorted(read_by_formulas(self._first, [check.formula], ())))
            if absent := [q.name for q in read if q.role is Role.READING and not q.occasion and q.name not in known]:
                yield f"The condition {check.condition} was not tested, since the runs do not record {listed(absent)}."
