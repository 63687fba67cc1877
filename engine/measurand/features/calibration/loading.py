"""A calibration job, compiled and checked as far as can be before anything is measured."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, TypeVar

from measurand.diagnostics import Findings, Location, MeasurandError, error, listed
from measurand.features.calibration.job import Job
from measurand.features.calibration.same_fluid import check_same_fluid
from measurand.kernel.specialising import formula_routine
from measurand.model.record import Run
from measurand.model.standard import Model, Result, Role
from measurand.model.tree import Scalar
from measurand.uncertainty.point import Point
from measurand.uncertainty.propagation import Route
from measurand.workflows.standard import Standard, StandardWith
from measurand.workflows.values import Values
from measurand.workflows.workspace import Workspace

if TYPE_CHECKING:
    from measurand.resolve.scope import Scope

T = TypeVar("T")


@dataclass(frozen=True)
class LoadedJob:
    standard: Standard
    """The meter, with its standard."""
    job: Job
    settings: tuple[dict[int, float], ...]
    """Of each point, in SI."""
    items: tuple[LoadedJob, ...] = ()
    """Of a job with `items`, each alone. This one is then the whole collection, which is what a rig runs."""
    collection: Standard | None = None
    """Of one of those, the whole."""

    @property
    def item(self) -> str:
        """What gives this item of a collection again, to `load_job`; empty for any other job."""
        return self.standard.model.cases[0] if self.collection else ""

    @property
    def each(self) -> tuple[LoadedJob, ...]:
        """The jobs that have results: its items, or else itself."""
        return self.items or (self,)

    @property
    def whole(self) -> Standard:
        """What the rig ran: the collection that this item is part of, or else this job."""
        return self.collection or self.standard

    def name_in_collection(self, name: str, file: int = 0) -> str:
        """The name that a run has for one of this job's quantities or sensors, which stands in that file."""
        if self.collection is None:
            return name
        whole, own = self.collection.model.files, self.standard.model.files[file]
        if not file:
            return f"{self.item}.{name}" if self.item in whole[0].uses else name
        same = [each.route for each in whole if (each.path, each.cases) == (own.path, own.cases)]
        # A file that several items use is one thing, named by its shortest route. An independent copy is the item's.
        route = next((each for each in (f"{self.item}.{own.route}", own.route) if each in same), same[0])
        return route + name.removeprefix(own.route)

    @property
    def result(self) -> Result:
        return next(each for each in self.standard.model.results if each.quantity == self.job.method.result)

    def point(self, given: dict[int, float]) -> Point:
        return Point(self.standard.model, self.standard.compiled.kernel, given)

    def values_at(self, number: int) -> dict[str, str]:
        """The settings of a point, as a run takes them."""
        values = {}
        for job in self.each:
            files = {quantity.name: quantity.file for quantity in job.standard.model.quantities}
            for name, written in job.job.points[number].items():
                values[job.name_in_collection(name, files[name]) if name in files else name] = written.text
        return values

    def with_points(self, numbers: Sequence[int]) -> LoadedJob:
        """With only these points. They get no curve if they are too few for it."""
        job, settings = self.job, tuple(self.settings[number] for number in numbers)
        is_enough = len({tuple(sorted(given.items())) for given in settings}) >= len(job.method.terms)
        method = job.method if is_enough else replace(job.method, terms=())
        job = replace(job, method=method, points=tuple(job.points[number] for number in numbers))
        return replace(self, job=job, settings=settings)

    def own_part(self, run: Run) -> Run:
        """A run of a collection as if it had been of this item alone."""
        if self.collection is None:
            return run
        model = self.standard.model
        names = {self.name_in_collection(q.name, q.file): q.name for q in model.quantities}
        sensors = {self.name_in_collection(s.name, _file_of(model, s.name)): s.name for s in model.sensors}

        def own(figures: Mapping[str, T]) -> dict[str, T]:
            return {names[name]: figure for name, figure in figures.items() if name in names}

        def own_names(every: Sequence[str]) -> tuple[str, ...]:
            return tuple(names[name] for name in every if name in names)

        return replace(
            run,
            readings=own(run.readings),
            settings=own(run.settings),
            values=own(run.values),
            results=own(run.results),
            truth=run.truth and own(run.truth),
            once=run.once and run.once._replace(readings=own_names(run.once.readings)),
            notes=run.notes | {"nominal": own_names(run.notes.get("nominal", ()))},
            certificates=tuple(
                use._replace(sensor=sensors[use.sensor]) for use in run.certificates if use.sensor in sensors
            ),
        )

    def label(self, number: int) -> str:
        """A set point as it was written. Points count from 0 here, and from 1 wherever they are shown."""
        written = self.job.points[number].items()
        own = self.job.method.setting
        return ", ".join(("" if name == own else f"{name} = ") + value.text.strip() for name, value in written)


def _file_of(model: Model, name: str) -> int:
    return next(index for index, file in enumerate(model.files) if file.route == name.rpartition(".")[0])


def load_job(workspace: Workspace, path: str, item: str = "") -> LoadedJob:
    """With `item`, one of a job's `items`, as `chosen_item` finds it."""
    whole = _load(workspace, path, ())
    items = []
    for case in whole.job.items:
        alone = _load(workspace, path, (case,))
        job = replace(alone.job, fingerprints=whole.job.fingerprints)
        items.append(replace(alone, job=job, collection=whole.standard))
    _check_items(items)
    whole = replace(whole, items=tuple(items))
    return chosen_item(whole, item) if item else whole


def chosen_item(loaded: LoadedJob, wanted: str = "") -> LoadedJob:
    """One item, by its serial number, its certificate's number, its name or its place. A lone one needs no choosing."""
    every, wanted = loaded.each, wanted.strip()
    if not wanted and len(every) == 1:
        return every[0]
    words = [_words_for(job, number) for number, job in enumerate(every, 1)]
    for alike in zip(*words, strict=True):
        if wanted and alike.count(wanted) == 1:
            return every[alike.index(wanted)]
    message = f"the job has no item '{wanted}'" if wanted else f"the job has {len(every)} items"
    raise error(
        message, None, f"choose one with --item: {listed((job.job.particulars.item.identity for job in every), 50)}"
    )


def _words_for(loaded: LoadedJob, number: int) -> tuple[str, ...]:
    about = loaded.job.particulars
    return loaded.item, about.item.serial.strip(), about.number, about.item.name.strip(), str(number)


def _check_items(items: Sequence[LoadedJob]) -> None:
    findings = Findings()
    for number, loaded in enumerate(items):
        about, earlier = loaded.job.particulars, [each.job.particulars for each in items[:number]]
        place = about.places["item"]
        if not about.item.identity or about.item.identity in (each.item.identity for each in earlier):
            findings.error(f"nothing tells item {number + 1} from the others", place, "give each a 'serial' of its own")
        if about.number and about.number in (each.number for each in earlier):
            message = f"item {number + 1} has the same certificate number as another, {about.number}"
            findings.error(message, place, "give each a 'certificate' of its own")
    findings.raise_errors()


def _load(workspace: Workspace, path: str, cases: tuple[str, ...]) -> LoadedJob:
    def attach(root: Scope, _: Workspace) -> Job:
        from measurand.features.calibration.job_sections import read_job

        return read_job(root)

    standard = StandardWith(workspace, workspace.compile(path, cases, attach=attach, attach_key="job"))
    job, findings = standard.compiled.attached, Findings(standard.warnings)
    settings = tuple(dict(_settings(standard, point, findings)) for point in job.points)
    findings.raise_errors()
    loaded = LoadedJob(standard, job, settings)
    _check_plan(loaded, findings)
    standard.warnings = findings.warnings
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


def _check_plan(loaded: LoadedJob, remarks: Findings) -> None:
    """A day's work must not end in a refusal that the nominal values could have given."""
    method, findings = loaded.job.method, Findings()
    points = [loaded.point(given) for given in loaded.settings]
    for point in points:
        with findings.collecting():
            unmet_checks(loaded, point)
            limits_at(loaded, point)
            capability_at(loaded, point)
    if points and not findings.errors:
        check_same_fluid(loaded.job, points[0], remarks)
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
