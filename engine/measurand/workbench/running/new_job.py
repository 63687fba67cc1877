"""The file of a job that an operator starts from a template."""

from __future__ import annotations

import os
import re
from collections.abc import Callable, Iterable
from itertools import count
from pathlib import Path

from measurand.diagnostics import error
from measurand.features.calibration import calibrating, templates
from measurand.features.calibration.loaded_job import LoadedJob
from measurand.features.calibration.loading import load_job
from measurand.features.calibration.templates import Paperwork
from measurand.workbench.lab import Lab, is_bundled
from measurand.workbench.running.choices import certificate_numbers

_FOLDER = "jobs"
_LONGEST_NAME = 60


def write_job(lab: Lab, template: LoadedJob, paperwork: Paperwork, is_for_a_rig: bool = True) -> Path:
    """A job that could not be run leaves no file."""
    paperwork = templates.tidied(paperwork)
    refuse_taken_numbers(lab, (item.certificate for item in paperwork.items))
    path, extends = place_beside(lab, template, paperwork.items[0].certificate or paperwork.items[0].serial)

    def check(loaded: LoadedJob) -> None:
        templates.check_reads_back(loaded, paperwork)
        if is_for_a_rig:
            calibrating.prepare_job(loaded, None)

    return create(lab, path, templates.job_text(template, extends, path.stem, paperwork), check)


def refuse_taken_numbers(lab: Lab, numbers: Iterable[str], unless_by: str = "") -> None:
    taken = certificate_numbers(lab)
    for number in numbers:
        if (owner := taken.get(number.casefold(), unless_by)) != unless_by:
            raise error(f"the certificate number {number} is taken, by {owner}", None, "give another")


def place_beside(lab: Lab, template: LoadedJob, mark: str) -> tuple[Path, str]:
    """A free path, named after `mark`, for a job that extends this one; and the name by which it does."""
    base = Path(template.standard.model.files[0].path)
    # The entries of `items` are copied, and the files that they name count from where they stand.
    folder = base.parent if template.items else lab.inside(_FOLDER)
    stem = "-".join(["job", *re.findall("[A-Za-z0-9]+", mark)])[:_LONGEST_NAME]
    paths = (folder / (f"{stem}.yaml" if number == 1 else f"{stem}_{number}.yaml") for number in count(1))
    path = next(path for path in paths if not os.path.lexists(path))
    return path, lab.name_of(base) if is_bundled(base) else Path(os.path.relpath(base, folder)).as_posix()


def create(lab: Lab, path: Path, text: str, check: Callable[[LoadedJob], None]) -> Path:
    """The file is removed again unless it loads and passes the check."""
    path = lab.create(path, text.encode())
    try:
        check(load_job(lab.workspace, str(path)))
    except BaseException:
        path.unlink()
        raise
    return path
