"""A job's paperwork corrected from a page, and saved in its file."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

from measurand.features.calibration import paperwork, templates
from measurand.features.calibration.job import Particulars
from measurand.features.calibration.loaded_job import LoadedJob
from measurand.features.calibration.loading import chosen_item, load_job
from measurand.features.editing.text_file import TextFile
from measurand.workbench.lab import Lab, is_bundled
from measurand.workbench.running import new_job
from measurand.workbench.running.choices import is_extended, outline


@dataclass(frozen=True)
class Correctable:
    """A job as it was when its paperwork was shown."""

    file: TextFile
    loaded: LoadedJob
    entry: int | None
    """The place in `items` of the one item that is meant."""
    stays: bool
    """Whether the file must stay as it is, and the corrections go to a new job that extends it."""

    @property
    def about(self) -> Particulars:
        return self.loaded.each[self.entry or 0].job.particulars


def correctable(lab: Lab, name: str, item: str | None = None, has_moved_on: bool = False) -> Correctable:
    """With no `item`, the whole job. One that `has_moved_on` now stands for a later calibration than the one meant."""
    file = TextFile.read(lab.locate(name))
    loaded, entry = load_job(lab.workspace, file.path), None
    if loaded.items and item is not None:
        entry = [each.item for each in loaded.items].index(chosen_item(loaded, item).item)
    inherits_entry = entry is not None and "items" not in outline(lab, Path(file.path)).keys
    stays = has_moved_on or inherits_entry or is_bundled(file.path) or is_extended(lab, file.path)
    return Correctable(file, loaded, entry, stays)


def correct(lab: Lab, job: Correctable, typed: Mapping[str, str]) -> str:
    """Gives the name of the file that now has the paperwork. A job that would be unsound is not saved."""
    if not (changed := paperwork.changes(job.about, typed)):
        return lab.name_of(job.file.path)
    number = changed.get("number", "")
    new_job.refuse_taken_numbers(lab, [number], unless_by=lab.name_of(job.file.path))

    def check(loaded: LoadedJob) -> None:
        paperwork.check_reads_back(job.about, loaded.each[job.entry or 0].job.particulars, changed)

    if job.stays:
        path, extends = new_job.place_beside(lab, job.loaded, number or job.about.number or job.about.item.serial)
        text = paperwork.corrected(templates.extending_text(job.loaded, extends), changed, job.entry)
        return lab.name_of(new_job.create(lab, path, text, check))
    text = paperwork.corrected(job.file.text, changed, job.entry)
    path = lab.writable(job.file.path)
    check(load_job(lab.workspace.with_unsaved({job.file.path: job.file.encoded(text)}), job.file.path))
    job.file.save(text)
    return lab.name_of(path)
