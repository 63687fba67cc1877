"""Calibrations as a store holds them: ordinary runs, whose notes say which job, point and repeat they are."""

from __future__ import annotations

import os
from collections import defaultdict
from dataclasses import dataclass
from typing import Any

from measurand.diagnostics import error, shown_path
from measurand.features.calibration.loading import LoadedJob
from measurand.model.record import Run
from measurand.workflows.runs.records import Records


@dataclass(frozen=True)
class Recorded:
    """The runs of one calibration, in the order in which they were made, without their readings."""

    runs: tuple[Run, ...]

    @property
    def notes(self) -> dict[str, Any]:
        return dict(self.runs[0].notes)

    @property
    def complete(self) -> list[Run]:
        return [run for run in self.runs if run.status == "complete"]

    @property
    def is_finished(self) -> bool:
        return bool(len(self.complete) >= self.notes["runs"])


def opening_notes(loaded: LoadedJob, runs: int) -> dict[str, Any]:
    """What all the runs of a new calibration share."""
    return {"calibration": os.urandom(8).hex(), "job": loaded.job.fingerprint, "runs": runs}


def calibrations(records: Records) -> list[Recorded]:
    """In the order of their latest runs."""
    found: dict[str, list[Run]] = defaultdict(list)
    for run in map(records.summary, records.numbers()):
        if "calibration" in run.notes:
            found[run.notes["calibration"]].append(run)
    return sorted((Recorded(tuple(runs)) for runs in found.values()), key=lambda each: each.runs[-1].id or 0)


def of_job(records: Records, loaded: LoadedJob) -> list[Recorded]:
    return [each for each in calibrations(records) if each.notes["job"] == loaded.job.fingerprint]


def latest_of_job(records: Records, loaded: LoadedJob) -> Recorded:
    """It must be finished: an earlier one in its place would be a surprise."""
    if found := of_job(records, loaded):
        return finished(found[-1])
    name, store = loaded.standard.name, shown_path(str(records.path))
    if namesakes := [each for each in calibrations(records) if each.runs[0].standard == name]:
        number = namesakes[-1].runs[-1].id
        message = f"'{name}' has changed in its item, points, meter or standard since run {number} was recorded"
        raise error(message, None, f"give {number} in place of the job, to use the files as they were then")
    raise error(f"'{store}' holds no calibration of '{name}'", None, "run 'measurand calibrate' first, or give --store")


def holding(records: Records, number: int) -> Recorded:
    for each in calibrations(records):
        if any(run.id == number for run in each.runs):
            return finished(each)
    raise error(f"run {number} is no part of a calibration job", None, "'measurand runs list' shows the runs")


def finished(recorded: Recorded) -> Recorded:
    if not recorded.is_finished:
        first, count = recorded.runs[0], f"{len(recorded.complete)} of its {recorded.notes['runs']} runs"
        message = f"the calibration of '{first.standard}' that began with run {first.id} has only {count}"
        raise error(
            message, None, "finish it with 'measurand calibrate', or give the number of a run of an earlier one"
        )
    return recorded
