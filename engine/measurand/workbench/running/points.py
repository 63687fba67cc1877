"""A job's points as its runs arrive."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable

from measurand.diagnostics import MeasurandError
from measurand.features.calibration.data import LonePoint
from measurand.features.calibration.loaded_job import LoadedJob
from measurand.features.calibration.plan import Plan
from measurand.features.calibration.records import slot_of
from measurand.features.calibration.results import evaluate_point
from measurand.model.record import Run
from measurand.workbench.running.messages import PointRow, PointTable


class Points:
    def __init__(self, loaded: LoadedJob) -> None:
        self._loaded, self._plan = loaded, Plan.of(loaded)
        self._runs: dict[tuple[str, int], list[Run]] = defaultdict(list)
        self._found: dict[tuple[str, str, int], LonePoint] = {}
        """By item, phase and point."""

    def add(self, runs: Iterable[Run]) -> list[str]:
        """Take runs that count, with their readings. A point with no result gives a warning, and stops no job."""
        changed, warnings = set[tuple[str, int]](), []
        for run in runs:
            phase, point, _ = slot_of(run)
            self._runs[phase, point].append(run)
            changed.add((phase, point))
        for phase, point in sorted(changed):
            for job in self._loaded.each:
                self._found.pop((job.item, phase, point), None)
                try:
                    own = [job.own_part(run) for run in self._runs[phase, point]]
                    self._found[job.item, phase, point] = evaluate_point(job, own)
                except MeasurandError as failure:
                    warnings += [f"point {point} has no result yet: {each.message}" for each in failure.diagnostics]
        return warnings

    def tables(self) -> tuple[PointTable, ...]:
        return tuple(self._table(job, phase) for phase in self._plan.phases for job in self._loaded.each)

    def _table(self, job: LoadedJob, phase: str) -> PointTable:
        item = job.job.particulars.item.identity if self._loaded.items else ""
        rows = (
            PointRow(setting, len(self._runs[phase, point]), self._found.get((job.item, phase, point)))
            for point, setting in enumerate(self._plan.points, 1)
        )
        title = ", ".join(filter(None, (item, phase.replace("-", " "))))
        return PointTable(title, self._plan.repeats, job.job.specification is not None, tuple(rows))
