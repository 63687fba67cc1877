"""Calibrations as a store holds them: ordinary runs, whose notes say which job, phase, point and repeat they are."""

from __future__ import annotations

import os
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

from measurand.diagnostics import MeasurandError, error, shown_path
from measurand.features.calibration.loaded_job import LoadedJob
from measurand.features.calibration.loading import load_job
from measurand.features.calibration.plan import Plan, Slot
from measurand.features.calibration.stored_standards import BundleAsStored
from measurand.model.record import Run, StoredRun
from measurand.workflows.runs.records import Records
from measurand.workflows.workspace import Workspace


@dataclass(frozen=True)
class Recorded:
    """The runs of one calibration, in the order in which they were made, without their readings."""

    runs: tuple[Run, ...]
    """Their notes number the points as `plan` does. A point that it no longer has is 0."""
    plan: Plan | None
    """None in a record from before plans were kept."""

    @property
    def notes(self) -> dict[str, Any]:
        return dict(self.runs[-1].notes)

    @property
    def is_from_data_file(self) -> bool:
        return self.runs[-1].is_from_data_file

    @property
    def usable(self) -> list[Run]:
        """The runs whose results count: those that are complete, and have not been rejected."""
        return [run for run in self.runs if run.is_usable]

    @property
    def total(self) -> int:
        """The number of runs that it is to have."""
        return self.plan.total if self.plan and not self.is_from_data_file else int(self.notes["runs"])

    @property
    def lacks_runs(self) -> bool:
        """Whether any run is still to be made, or to be made again because it was rejected."""
        return len(self.usable) < self.total

    @property
    def is_finished(self) -> bool:
        """Whether it was carried out to its end. A run that has since been rejected does not undo that."""
        if self.plan is None or self.is_from_data_file:
            return len(self._filled_slots()) >= self.total
        return self.has_carried_out(self.plan.phases[-1])

    def has_carried_out(self, phase: str) -> bool:
        return self.plan is not None and self._filled_slots().issuperset(self.plan.slots(phase))

    def _filled_slots(self) -> set[Slot]:
        return {slot_of(run) for run in self.runs if run.status == "complete"}

    def under(self, plan: Plan) -> Recorded:
        """With its runs placed in another plan."""
        return Recorded(tuple(_placed(run, self.plan or plan, plan) for run in self.runs), plan)

    def within(self, plan: Plan) -> Recorded:
        """Under an earlier plan, without the results of the points and the phase that were added since."""
        runs = self.under(plan).runs
        if self.plan and self.plan.names_phases and not plan.names_phases:
            # What was measured before the job had phases is now the first of them.
            first = (run for run in runs if slot_of(run).phase == self.plan.phases[0])
            runs = tuple(replace(run, notes=run.notes | {"phase": ""}) for run in first)
        in_phases = (run for run in runs if slot_of(run).phase in plan.phases)
        return Recorded(tuple(run for run in in_phases if run.notes["point"] or run.status != "complete"), plan)

    def obstacle_to(self, plan: Plan) -> str:
        """Why it cannot go on under this plan; empty if it can."""
        assert self.plan
        return self.plan.obstacle_to(plan, {run.notes["point"] for run in self.usable})


def slot_of(run: Run) -> Slot:
    return Slot(run.notes.get("phase", ""), run.notes["point"], run.notes["repeat"])


def _placed(run: Run, own: Plan, plan: Plan) -> Run:
    phase, point, _ = slot_of(run)
    notes = run.notes | {"point": point and own.number_in(plan, point)}
    if phase or plan.names_phases:
        notes["phase"] = phase or plan.phases[0]
    return replace(run, notes=notes)


def opening_notes(loaded: LoadedJob, runs: int) -> dict[str, Any]:
    """What all the runs of a new calibration share."""
    whole, setup = loaded.job.fingerprints
    plan = Plan.of(loaded)._asdict()
    return {"calibration": os.urandom(8).hex(), "job": whole, "setup": setup, "runs": runs, "plan": plan}


def continuing_notes(loaded: LoadedJob, earlier: Recorded, first_plan: Plan) -> dict[str, Any]:
    """What the further runs of a calibration share. `first_plan` is that of any runs that do not hold their own."""
    notes = opening_notes(loaded, Plan.of(loaded).total) | {"calibration": earlier.notes["calibration"]}
    if "plan" not in earlier.runs[0].notes:
        notes["first_plan"] = earlier.notes.get("first_plan") or first_plan._asdict()
    return notes


def calibrations(records: Records) -> list[Recorded]:
    """In the order of their latest runs."""
    found: dict[str, list[Run]] = defaultdict(list)
    for run in map(records.summary, records.numbers()):
        if "calibration" in run.notes:
            found[run.notes["calibration"]].append(run)
    return sorted(map(under_latest_plan, found.values()), key=lambda each: each.runs[-1].id or 0)


def under_latest_plan(runs: list[Run]) -> Recorded:
    latest = runs[-1].notes
    if "plan" not in latest:
        return Recorded(tuple(runs), None)
    plan = Plan.from_notes(latest["plan"])
    own = (Plan.from_notes(run.notes.get("plan") or latest["first_plan"]) for run in runs)
    return Recorded(tuple(_placed(run, each, plan) for run, each in zip(runs, own, strict=True)), plan)


def stored_job(records: Records, recorded: Recorded) -> LoadedJob:
    """The job as it was when the calibration's last run began."""
    start = records.stored(recorded.runs[-1].id or 0).entries[0]
    return load_job(Workspace(records.files(start), recorded.runs[-1].day), start.body["path"])


def stored_runs(records: Records, loaded: LoadedJob, recorded: Recorded) -> list[StoredRun]:
    """The runs that count, whole. Of a job with `items`, `loaded` is one item, and they are that item's."""
    found = []
    for run in recorded.usable:
        stored = records.stored(run.id or 0)
        found.append(replace(stored, run=loaded.own_part(replace(stored.run, notes=run.notes))))
    return found


def of_job(records: Records, loaded: LoadedJob) -> list[Recorded]:
    """The job's calibrations, with any that differ from it only by unmeasured points that the job has dropped."""
    whole, setup = loaded.job.fingerprints
    plan, found = Plan.of(loaded), []
    for each in calibrations(records):
        if each.notes["job"] == whole or (each.notes.get("setup") == setup and _has_only_dropped_points(each, plan)):
            found.append(each.under(plan))
        elif any(run.notes["job"] == whole for run in each.runs):
            # It began as this job and went on as another. An earlier one must not take its place.
            found.clear()
    return found


def _has_only_dropped_points(recorded: Recorded, plan: Plan) -> bool:
    assert recorded.plan
    is_otherwise_same = recorded.plan._replace(points=plan.points) == plan
    has_none_added = all(plan.number_in(recorded.plan, number) for number in range(1, len(plan.points) + 1))
    return is_otherwise_same and has_none_added and not recorded.is_from_data_file and not recorded.obstacle_to(plan)


def latest_of_setup(records: Records, loaded: LoadedJob, profile: str | None) -> Recorded | None:
    """The latest calibration that differs from the job in nothing but its points, repeats and phases.

    It comes under its own plan. With a `profile`, it must have been made on that rig.
    """
    for each in reversed(calibrations(records)):
        if profile not in (None, each.runs[0].profile):
            continue
        if each.notes.get("setup") == loaded.job.fingerprints.setup:
            return each
        if each.plan is None and each.runs[0].standard == loaded.standard.name:
            then = stored_job(records, each)
            if then.job.fingerprints.setup == loaded.job.fingerprints.setup:
                return each.under(Plan.of(then))
    return None


def latest_of_job(records: Records, workspace: Workspace, path: str) -> tuple[LoadedJob, Recorded]:
    """The job and its latest calibration. That must be finished: an earlier one in its place would be a surprise."""
    try:
        loaded = load_job(workspace, path)
    except MeasurandError:
        if earlier := _of_earlier_release(records, path):
            return earlier
        raise
    if found := of_job(records, loaded):
        return loaded, finished(found[-1])
    if earlier := _of_earlier_release(records, path):
        return earlier
    raise _none_found(records, loaded)


def _of_earlier_release(records: Records, path: str) -> tuple[LoadedJob, Recorded] | None:
    """Find the job's calibration with the bundled files as they were stored, since an upgrade is no edit of the job."""
    found = [(loaded, each) for loaded in over_stored_bundles(records, path) for each in of_job(records, loaded)]
    if not found:
        return None
    loaded, latest = max(found, key=lambda pair: pair[1].runs[-1].id or 0)
    return loaded, finished(latest)


def over_stored_bundles(records: Records, path: str) -> Iterator[LoadedJob]:
    """A job with each state of the bundled files that the store's calibrations hold, the latest first."""
    starts = (records.stored(each.runs[-1].id or 0).entries[0] for each in reversed(calibrations(records)))
    for files in {each.contents: each for each in (BundleAsStored(records.files(start)) for start in starts)}.values():
        try:
            loaded = load_job(Workspace(files), path)
        except MeasurandError:
            continue  # Another job's files need not suit this one.
        yield loaded


def _none_found(records: Records, loaded: LoadedJob) -> MeasurandError:
    name, store = loaded.standard.name, shown_path(str(records.path))
    if namesakes := [each for each in calibrations(records) if each.runs[0].standard == name]:
        number = namesakes[-1].runs[-1].id
        message = f"'{name}' has changed in its item, points, meter or standard since run {number} was recorded"
        advice = f"give {number} in place of the job, to use the files as they were then"
        if namesakes[-1].notes.get("setup") == loaded.job.fingerprints.setup and not namesakes[-1].is_from_data_file:
            advice += "; 'measurand calibrate --continue' measures what was added"
        return error(message, None, advice)
    advice = "run 'measurand calibrate' first, or give --store"
    return error(f"'{store}' holds no calibration of '{name}'", None, advice)


def holding(records: Records, number: int, plan: Plan | None = None) -> Recorded:
    """The calibration that a run belongs to, under its latest plan or the one given."""
    each = as_far_as_made(records, number)
    return finished(each.under(plan) if plan else each)


def as_far_as_made(records: Records, number: int) -> Recorded:
    """The calibration that a run belongs to, finished or not."""
    for each in calibrations(records):
        if any(run.id == number for run in each.runs):
            return each
    raise error(f"run {number} is no part of a calibration job", None, "'measurand runs list' shows the runs")


def finished(recorded: Recorded) -> Recorded:
    if recorded.is_finished and not recorded.usable:
        raise error(f"every run of the calibration that began with run {recorded.runs[0].id} has been rejected")
    if not recorded.is_finished:
        first, count = recorded.runs[0], f"{len(recorded.usable)} of its {recorded.total} runs"
        message = f"the calibration of '{first.standard}' that began with run {first.id} has only {count}"
        raise error(
            message, None, "finish it with 'measurand calibrate', or give the number of a run of an earlier one"
        )
    return recorded
