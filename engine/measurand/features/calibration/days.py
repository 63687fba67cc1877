"""The days of a calibration, which must all lie under the same certificates of its sensors."""

from __future__ import annotations

import datetime
from collections.abc import Sequence

from measurand.diagnostics import error
from measurand.features.calibration.loaded_job import LoadedJob
from measurand.features.calibration.loading import load_job
from measurand.model.record import Run
from measurand.model.standard import Model
from measurand.workflows.days import recalibration


def on_day(loaded: LoadedJob, day: datetime.date) -> LoadedJob:
    """The same job, with the certificates that were in force on that day."""
    model, workspace = loaded.standard.model, loaded.standard.workspace
    if model.day in (None, day):
        loaded.standard.workspace = workspace.on(day)  # Its runs are recorded with the day all the same.
        return loaded
    return load_job(workspace.on(day), model.files[0].path, loaded.item)


def as_performed(loaded: LoadedJob, asked: datetime.date | None = None) -> LoadedJob:
    """The job on the days that its `performed` gives. The rows of a data file have no days of their own."""
    about = loaded.job.particulars
    if not about.performed:
        return loaded
    first, last = (datetime.date.fromisoformat(day) for day in (about.performed[0], about.performed[-1]))
    if asked and not first <= asked <= last:
        span = f"on {first}" if first == last else f"from {first} to {last}"
        message = f"--date is {asked}, and the job was 'performed' {span}"
        raise error(message, about.places["certificate"], "correct one, or remove --date")
    loaded = on_day(loaded, first)
    if change := recalibration(loaded.standard.model, last):
        advice = "make one job of the runs before that day, and one of the rest"
        raise error(f"this calibration spans a recalibration: {change}", about.places["certificate"], advice)
    return loaded


def as_recorded(loaded: LoadedJob, runs: Sequence[Run]) -> LoadedJob:
    """The job on the day of its runs. Raises if its files no longer give the certificates that they were made under."""
    if loaded.standard.model.day is None and not any(run.certificates for run in runs):
        return loaded
    runs = [loaded.own_part(run) for run in runs]
    is_dated_by_job = runs[0].is_from_data_file and bool(loaded.job.particulars.performed)
    loaded = as_performed(loaded) if is_dated_by_job else on_day(loaded, runs[0].day)
    model = loaded.standard.model
    for run in runs:
        if not _has_certificates_of(model, run):
            then, now = (", ".join(use.number for use in each.certificates) or "none" for each in (run, model))
            message = (
                f"run {run.id} was recorded under other certificates ({then}) than are in force on its day ({now})"
            )
            raise error(
                message, None, f"calibrate again, or give {run.id} in place of the job, for the files as they were"
            )
    return loaded


def require_same_certificates(loaded: LoadedJob, earlier: Sequence[Run]) -> None:
    """Refuse to resume a job after a recalibration, since one budget cannot hold two certificates of one sensor."""
    for run in earlier:
        if not _has_certificates_of(loaded.standard.model, run):
            message = f"a sensor has been recalibrated since run {run.id}, so this calibration cannot go on"
            raise error(message, None, "give --restart, to measure every point under the new certificate")


def _has_certificates_of(model: Model, run: Run) -> bool:
    then, now = ({(use.sensor, use.number) for use in each.certificates} for each in (run, model))
    return then == now
