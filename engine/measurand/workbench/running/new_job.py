"""The file of a job that an operator starts from a template."""

from __future__ import annotations

import os
import re
from itertools import count
from pathlib import Path

from measurand.diagnostics import error
from measurand.features.calibration import calibrating, templates
from measurand.features.calibration.loading import LoadedJob, load_job
from measurand.features.calibration.templates import Paperwork
from measurand.workbench.lab import Lab, is_bundled
from measurand.workbench.running.choices import certificate_numbers

_FOLDER = "jobs"
_LONGEST_NAME = 60


def write_job(lab: Lab, template: LoadedJob, paperwork: Paperwork) -> Path:
    """A job that could not be run leaves no file."""
    paperwork, taken = templates.tidied(paperwork), certificate_numbers(lab)
    for item in paperwork.items:
        if (owner := taken.get(item.certificate.casefold())) is not None:
            raise error(f"the certificate number {item.certificate} is taken, by {owner}", None, "give another")
    base = Path(template.standard.model.files[0].path)
    # The entries of `items` are copied, and the files that they name count from where they stand.
    path = _free_path(base.parent if template.items else lab.inside(_FOLDER), paperwork)
    extends = lab.name_of(base) if is_bundled(base) else Path(os.path.relpath(base, path.parent)).as_posix()
    path = lab.create(path, templates.job_text(template, extends, path.stem, paperwork).encode())
    try:
        loaded = load_job(lab.workspace, str(path))
        templates.check_reads_back(loaded, paperwork)
        calibrating.prepare_job(loaded, None)
    except BaseException:
        path.unlink()
        raise
    return path


def _free_path(folder: Path, paperwork: Paperwork) -> Path:
    first = paperwork.items[0]
    words = re.findall("[A-Za-z0-9]+", first.certificate or first.serial)
    stem = "-".join(["job", *words])[:_LONGEST_NAME]
    paths = (folder / (f"{stem}.yaml" if number == 1 else f"{stem}_{number}.yaml") for number in count(1))
    return next(path for path in paths if not os.path.lexists(path))
