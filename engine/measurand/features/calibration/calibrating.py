"""A job carried out on a rig: afresh, from where it stopped, or to make up for rejected runs.

A caller takes `prepare_job`, chooses the `Work`, and hands it to `carry_out` with a `Session`. Nothing here prints.
"""

from __future__ import annotations

from collections.abc import Callable, Generator, Iterator
from dataclasses import dataclass, replace
from itertools import chain
from pathlib import Path
from typing import Any, NamedTuple

from measurand.acquire.runner import check_set_points
from measurand.diagnostics import Findings, error, shown_path
from measurand.features.calibration import days
from measurand.features.calibration import records as job_records
from measurand.features.calibration.job import AS_LEFT
from measurand.features.calibration.loaded_job import LoadedJob
from measurand.features.calibration.plan import Plan, Slot
from measurand.features.calibration.records import Recorded, slot_of
from measurand.model.bindings import Bindings, Question
from measurand.model.plant import Plant
from measurand.model.record import Run
from measurand.workflows.runs import people
from measurand.workflows.runs.preparing import Prepared, prepare
from measurand.workflows.runs.records import Records
from measurand.workflows.runs.running import Session

ADJUST = "The as-found points are measured. Adjust the item now; the as-left points come next."
_NOT_YET_ADJUSTED = "As-found runs come next. Go on only if the item has not been adjusted."


class Turn(NamedTuple):
    """The run that is about to begin."""

    slot: Slot
    attempt: int
    """1, or more for a try after a fault."""


@dataclass(frozen=True)
class Work:
    """What there is to measure. `earlier` is the calibration that it goes on with, if there is one."""

    loaded: LoadedJob
    store: str
    notes: dict[str, Any]
    """For every run."""
    seed: int | None
    earlier: Recorded | None = None
    to_reject: tuple[Run, ...] = ()
    reason: str = ""
    """For rejecting those."""

    @property
    def runs_before(self) -> tuple[Run, ...]:
        return self.earlier.runs if self.earlier else ()

    @property
    def runs_kept(self) -> list[Run]:
        """The earlier runs that will still count."""
        rejected = {run.id for run in self.to_reject}
        return [run for run in self.runs_before if run.is_usable and run.id not in rejected]

    @property
    def phases(self) -> tuple[str, ...]:
        """The one that was begun last, and those after it. Once an item is adjusted, it cannot be measured as found."""
        phases = Plan.of(self.loaded).phases
        return phases[max((phases.index(slot_of(run).phase) for run in self.runs_before), default=0) :]

    @property
    def slots(self) -> list[Slot]:
        """The runs to be made, in order."""
        filled, plan = set(map(slot_of, self.runs_kept)), Plan.of(self.loaded)
        return [slot for phase in self.phases for slot in plan.slots(phase) if slot not in filled]


def prepare_job(loaded: LoadedJob, profile: str | None) -> Prepared:
    """Every point is checked against the channels' ranges before the first is run."""
    standard, findings = loaded.standard, Findings()
    if not loaded.job.has_procedure:
        advice = "give its runs with --data, or give the standard 'hardware' and a 'procedure'"
        raise error(f"the standard of '{standard.name}' has no procedure", standard.model.start, advice)
    if profile is not None and len(loaded.items) > 1:
        raise error("--profile cannot say which of the job's items it is for", None, "give 'profile' under 'items'")
    prepared = prepare(standard.workspace, standard.model.files[0].path, profile=profile, is_for_job=True)
    for number in range(len(loaded.settings)):
        check_set_points(prepared.procedure, prepared.standard.point(loaded.values_at(number)), findings)
    if isinstance(prepared.rig, Bindings):
        _check_items_are_wired_apart(loaded, prepared.rig, findings)
    findings.raise_errors()
    return prepared


def _check_items_are_wired_apart(loaded: LoadedJob, rig: Bindings, findings: Findings) -> None:
    """Two meters may share a barometer. If they share every channel, one meter's readings would go to both."""
    earlier: list[object] = []
    for number, item in enumerate(loaded.items, 1):
        prefix = item.name_in_collection("")
        own = {name.removeprefix(prefix): bound for name, bound in rig.channels.items() if name.startswith(prefix)}
        taps = [(name, tap) for name in sorted(own) if "." not in name for tap in own[name].taps]
        wiring = [
            (name, rig.instruments[tap.instrument].address, tap.access, [commands for _, commands in tap.through])
            for name, tap in taps
        ]
        is_read_by_hand = any(isinstance(tap.access, Question) for _, tap in taps)
        if wiring and not is_read_by_hand and wiring in earlier:
            message = f"items {earlier.index(wiring) + 1} and {number} are read from the very same instruments"
            findings.error(message, item.job.particulars.places["item"], "give each item a 'profile' of its own")
        earlier.append(wiring)


def afresh(loaded: LoadedJob, store: str, seed: int | None) -> Work:
    return Work(loaded, store, job_records.opening_notes(loaded, Plan.of(loaded).total), seed)


def resumed_or_afresh(loaded: LoadedJob, prepared: Prepared, store: str, seed: int | None) -> Work:
    """Goes on with the job's latest calibration on this rig, if that was cut short."""
    if Path(store).is_file() and Path(store).stat().st_size:
        with Records(store) as records:
            found = [each for each in job_records.of_job(records, loaded) if each.runs[0].profile == prepared.profile]
        if found and not found[-1].is_finished:
            _refuse_if_running(found[-1], "wait for it, or give --restart")
            if _is_same_rig(found[-1], prepared, seed):
                return _going_on(loaded, store, found[-1])
    return afresh(loaded, store, seed)


def as_begun(loaded: LoadedJob, store: str) -> LoadedJob:
    """The job to go on with. After an upgrade it keeps the bundled files that its calibration began with."""
    with Records(store) as records:
        earlier = job_records.over_stored_bundles(records, loaded.standard.model.files[0].path)
        return next(
            (job for job in chain([loaded], earlier) if job_records.latest_of_setup(records, job, None)), loaded
        )


def continued(loaded: LoadedJob, prepared: Prepared, store: str, seed: int | None) -> Work:
    """Goes on with the latest calibration, finished or not. The job may have gained points, repeats or a phase."""
    with Records(store) as records:
        earlier = job_records.latest_of_setup(records, loaded, prepared.profile)
    if earlier is None:
        message = f"'{shown_path(store)}' holds no calibration of '{loaded.standard.name}' on {prepared.profile}"
        raise error(f"{message} to go on with", None, "the item, the meter and the standard must be as they were")
    _refuse_if_running(earlier, "wait for it")
    cannot = f"the calibration that began with run {earlier.runs[0].id} cannot go on"
    if not _is_same_rig(earlier, prepared, seed):
        raise error(f"{cannot}: it was made on another rig, or with another seed", None, "give no --seed")
    if obstacle := earlier.obstacle_to(Plan.of(loaded)):
        raise error(f"{cannot}: {obstacle}", None, "put that back as it was, or start a new calibration")
    return _going_on(loaded, store, earlier)


def with_point_redone(work: Work, point: int, reason: str) -> Work:
    """The runs of one point, in the phase that was begun last, are to be rejected and made again."""
    count = len(work.loaded.job.points)
    if not 1 <= point <= count:
        raise error(f"the job has no point {point}", None, f"they count from 1 to {count}")
    if not reason.strip():
        raise error("a point is measured again only with a reason", None, "give --reason")
    runs = (run for run in work.runs_before if run.is_usable and slot_of(run)[:2] == (work.phases[0], point))
    return replace(work, to_reject=tuple(runs), reason=reason)


def _going_on(loaded: LoadedJob, store: str, earlier: Recorded) -> Work:
    days.require_same_certificates(loaded, earlier.usable)
    plan = Plan.of(loaded)
    notes = job_records.continuing_notes(loaded, earlier, earlier.plan or plan)
    return Work(loaded, store, notes, earlier.runs[0].seed, earlier.under(plan))


def _refuse_if_running(recorded: Recorded, advice: str) -> None:
    if (last := recorded.runs[-1]).status == "running":
        raise error(f"this job is being run already, as run {last.id}", None, advice)


def _is_same_rig(recorded: Recorded, prepared: Prepared, seed: int | None) -> bool:
    """Only a simulated rig has a seed, and another seed makes it another rig."""
    used = recorded.runs[-1].seed
    if isinstance(prepared.rig, Plant):
        return used is not None and seed in (None, used)
    return used is None


def carry_out(work: Work, session: Session, announce: Callable[[Turn], None]) -> Iterator[Run]:
    """Gives each run as it ends, failed tries too. Raises `RunStopped` if the operator does not answer a prompt.

    A phase that lacks a run ends the work, since what comes next is the item's adjustment.
    """
    # Only now that the rig is held, so that a job which cannot start rejects nothing.
    for run in work.to_reject:
        with Records(work.store) as records:
            people.reject(records, run.id or 0, work.reason, session.operator)
    session.pass_over(_runs_drawn(work))
    slots = work.slots
    for phase in work.phases:
        due = [slot for slot in slots if slot.phase == phase]
        if due and (question := _question_before(work, phase)):
            session.confirm(question)
        if not (yield from _measure(work, session, due, announce)):
            return


def in_words(work: Work, turn: Turn) -> str:
    job, (phase, point, repeat) = work.loaded.job, turn.slot
    parts = phase, f"point {point} of {len(job.points)}", work.loaded.label(point - 1), f"run {repeat} of {job.repeats}"
    again = f"try {turn.attempt} of {job.on_fault.retries + 1}" if turn.attempt > 1 else ""
    return ", ".join(filter(None, (*parts, again)))


def _runs_drawn(work: Work) -> int:
    """How many runs a simulated rig must pass over, so that the earlier runs' random errors do not come again."""
    complete = [run for run in work.runs_before if run.status == "complete"]
    return max((len(complete), *(run.notes.get("draw", 0) for run in complete)))


def _question_before(work: Work, phase: str) -> str:
    if len(work.phases) < 2:
        return ""
    if phase == AS_LEFT:
        return ADJUST
    # The job may have been stopped at the prompt, and the item adjusted since.
    return _NOT_YET_ADJUSTED if work.earlier else ""


def _measure(
    work: Work, session: Session, slots: list[Slot], announce: Callable[[Turn], None]
) -> Generator[Run, None, bool]:
    """Returns whether every slot has its run."""
    on_fault, given_up = work.loaded.job.on_fault, set[int]()
    for slot in slots:
        if slot.point in given_up:
            continue
        for attempt in range(1, on_fault.retries + 2):
            announce(Turn(slot, attempt))
            run = session.run(work.loaded.values_at(slot.point - 1), _notes(work, session, slot))
            yield run
            if run.status == "complete":
                break
            if not session.may_try_again:
                return False
        else:
            if not on_fault.goes_on:
                return False
            given_up.add(slot.point)
    return not given_up


def _notes(work: Work, session: Session, slot: Slot) -> dict[str, Any]:
    notes = work.notes | {"point": slot.point, "repeat": slot.repeat}
    if slot.phase:
        notes["phase"] = slot.phase
    if session.seed is not None:
        notes["draw"] = session.runs_drawn + 1
    return notes
