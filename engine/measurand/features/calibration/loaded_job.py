"""A compiled job: its meter and standard, its points, and its items if it has several."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import TypeVar

from measurand.features.calibration.job import Job
from measurand.model.record import Run
from measurand.model.standard import Model, Result
from measurand.uncertainty.point import Point
from measurand.workflows.standard import Standard

T = TypeVar("T")


@dataclass(frozen=True)
class LoadedJob:
    standard: Standard
    """The meter, with its standard."""
    job: Job
    settings: tuple[dict[int, float], ...]
    """The settings of each point, in SI, by the index of their quantities."""
    items: tuple[LoadedJob, ...] = ()
    """If the job has `items`, a job for each alone. This one is then the whole collection, which a rig runs."""
    collection: Standard | None = None
    """If this is one item of a collection, the whole collection."""

    @property
    def item(self) -> str:
        """The name by which `load_job` finds this item of a collection again; empty for any other job."""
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

    @property
    def distinct_points(self) -> int:
        """The number of points, counting once those that have the same settings."""
        return len({tuple(sorted(given.items())) for given in self.settings})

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
        job = replace(self.job, points=tuple(self.job.points[number] for number in numbers))
        fewer = replace(self, job=job, settings=tuple(self.settings[number] for number in numbers))
        if fewer.distinct_points >= len(job.method.terms):
            return fewer
        return replace(fewer, job=replace(job, method=replace(job.method, terms=())))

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
