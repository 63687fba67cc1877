"""A job carried out on a rig. One that was cut short goes on from where it stopped."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

from measurand.acquire.runner import check_set_points
from measurand.diagnostics import Findings, error
from measurand.features.calibration import records as job_records
from measurand.features.calibration.loading import LoadedJob
from measurand.features.calibration.records import Recorded
from measurand.model.plant import Plant
from measurand.model.record import Run
from measurand.workflows.runs.preparing import Prepared, prepare
from measurand.workflows.runs.records import Records
from measurand.workflows.runs.running import Session


def prepare_job(loaded: LoadedJob, profile: str | None) -> Prepared:
    """Every point is checked against the channels' ranges before the first is run."""
    standard, findings = loaded.standard, Findings()
    if not loaded.job.has_procedure:
        advice = "give its runs with --data, or give the standard 'hardware' and a 'procedure'"
        raise error(f"the standard of '{standard.name}' has no procedure", standard.model.start, advice)
    prepared = prepare(standard.workspace, standard.model.files[0].path, profile=profile, is_for_job=True)
    for number in range(len(loaded.settings)):
        check_set_points(prepared.procedure, prepared.standard.point(_values(loaded, number)), findings)
    findings.raise_errors()
    return prepared


def unfinished(loaded: LoadedJob, prepared: Prepared, store: str, seed: int | None) -> Recorded | None:
    """The job's latest calibration on this rig, if it was cut short. Another seed makes another rig."""
    if not Path(store).is_file() or not Path(store).stat().st_size:
        return None
    with Records(store) as records:
        found = [each for each in job_records.of_job(records, loaded) if each.runs[0].profile == prepared.profile]
    if not found or found[-1].is_finished:
        return None
    last = found[-1].runs[-1]
    if last.status == "running":
        raise error(f"this job is being run already, as run {last.id}", None, "wait for it, or give --restart")
    is_plant = isinstance(prepared.rig, Plant)
    if is_plant != (last.seed is not None) or (is_plant and seed not in (None, last.seed)):
        return None
    return found[-1]


def carry_out(
    loaded: LoadedJob, session: Session, earlier: Recorded | None, announce: Callable[[int, int], None]
) -> Iterator[Run]:
    """Gives each run as it ends, up to the first that is stopped. `announce` is told the next point and repeat."""
    job = loaded.job
    notes = job_records.opening_notes(loaded, len(job.points) * job.repeats)
    done = set()
    if earlier:
        notes["calibration"] = earlier.notes["calibration"]
        done = {(run.notes["point"], run.notes["repeat"]) for run in earlier.complete}
    session.pass_over(len(done))
    for point in range(1, len(job.points) + 1):
        for repeat in range(1, job.repeats + 1):
            if (point, repeat) not in done:
                announce(point, repeat)
                run = session.run(_values(loaded, point - 1), notes | {"point": point, "repeat": repeat})
                yield run
                if run.status != "complete":
                    return


def _values(loaded: LoadedJob, number: int) -> dict[str, Any]:
    return {name: written.text for name, written in loaded.job.points[number].items()}
