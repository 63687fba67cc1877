"""Compiles a calibration job, and finds all that can be found wrong with it before anything is measured."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

from measurand.diagnostics import Findings, error, listed
from measurand.features.calibration.curve_terms import check_design
from measurand.features.calibration.job import Job
from measurand.features.calibration.loaded_job import LoadedJob
from measurand.features.calibration.requirements import capability_at, limits_at, question_capability, unmet_checks
from measurand.features.calibration.same_fluid import check_same_fluid
from measurand.model.standard import Role
from measurand.model.tree import Scalar
from measurand.workflows.standard import Standard, StandardWith
from measurand.workflows.values import Values
from measurand.workflows.workspace import Workspace

if TYPE_CHECKING:
    from measurand.resolve.scope import Scope


def load_job(workspace: Workspace, path: str, item: str = "") -> LoadedJob:
    """Load the whole job, or with `item` just that one of its `items`, as `chosen_item` finds it."""
    whole = _load(workspace, path, ())
    items = []
    for case in whole.job.items:
        alone = _load(workspace, path, (case,))
        job = replace(alone.job, fingerprints=whole.job.fingerprints)
        items.append(replace(alone, job=job, collection=whole.standard))
    _check_items(items)
    whole = replace(whole, items=tuple(items))
    return chosen_item(whole, item) if item else whole


def chosen_item(loaded: LoadedJob, wanted: str = "") -> LoadedJob:
    """One item, by its serial number, its certificate's number, its name or its place. A lone one needs no choosing."""
    every, wanted = loaded.each, wanted.strip()
    if not wanted and len(every) == 1:
        return every[0]
    words = [_words_for(job, number) for number, job in enumerate(every, 1)]
    for alike in zip(*words, strict=True):
        if wanted and alike.count(wanted) == 1:
            return every[alike.index(wanted)]
    message = f"the job has no item '{wanted}'" if wanted else f"the job has {len(every)} items"
    raise error(
        message, None, f"choose one with --item: {listed((job.job.particulars.item.identity for job in every), 50)}"
    )


def _words_for(loaded: LoadedJob, number: int) -> tuple[str, ...]:
    about = loaded.job.particulars
    return loaded.item, about.item.serial.strip(), about.number, about.item.name.strip(), str(number)


def _check_items(items: Sequence[LoadedJob]) -> None:
    findings = Findings()
    for number, loaded in enumerate(items):
        about, earlier = loaded.job.particulars, [each.job.particulars for each in items[:number]]
        place = about.places["item"]
        if not about.item.identity or about.item.identity in (each.item.identity for each in earlier):
            findings.error(f"nothing tells item {number + 1} from the others", place, "give each a 'serial' of its own")
        if about.number and about.number in (each.number for each in earlier):
            message = f"item {number + 1} has the same certificate number as another, {about.number}"
            findings.error(message, place, "give each a 'certificate' of its own")
    findings.raise_errors()


def _load(workspace: Workspace, path: str, cases: tuple[str, ...]) -> LoadedJob:
    def attach(root: Scope, _: Workspace) -> Job:
        from measurand.features.calibration.job_sections import read_job

        return read_job(root)

    standard = StandardWith(workspace, workspace.compile(path, cases, attach=attach, attach_key="job"))
    job, findings = standard.compiled.attached, Findings(standard.warnings)
    settings = tuple(dict(_settings(standard, point, findings)) for point in job.points)
    findings.raise_errors()
    loaded = LoadedJob(standard, job, settings)
    _check_plan(loaded, findings)
    standard.warnings = findings.warnings
    return loaded


def _settings(standard: Standard, point: dict[str, Scalar], findings: Findings) -> Iterator[tuple[int, float]]:
    for name, written in point.items():
        remarks = Findings()
        with remarks.collecting():
            values = Values(standard.model, standard.workspace.units, remarks)
            quantity = standard.model.quantities[values.settable(name)]
            if quantity.role is not Role.SETTING:
                raise error(f"'{name}' is not a setting", None, "a point gives only what the operator chooses")
            yield from values.in_si({name: written.text}).items()
        findings.add(*(replace(found, location=written.location) for found in (*remarks.errors, *remarks.warnings)))


def _check_plan(loaded: LoadedJob, remarks: Findings) -> None:
    """A day's work must not end in a refusal that the nominal values could have given."""
    method, findings = loaded.job.method, Findings()
    points = [loaded.point(given) for given in loaded.settings]
    for point in points:
        with findings.collecting():
            unmet_checks(loaded, point)
            limits_at(loaded, point)
            capability_at(loaded, point)
    if points and not findings.errors:
        check_same_fluid(loaded.job, points[0], remarks)
        question_capability(loaded, points, remarks)
    distinct = loaded.distinct_points
    if distinct < len(method.terms):
        message = f"a curve of {len(method.terms)} terms needs as many different points, and the job has {distinct}"
        place = next(iter(loaded.job.points[0].values()), method.terms[0]).location
        findings.error(message, place, "add points, list fewer terms under 'curve', or write 'curve: []' for none")
    elif method.terms and all(math.isfinite(point.value(method.against)) for point in points):
        with findings.collecting():
            check_design(loaded, points[0], [point.value(method.against) for point in points])
    findings.raise_errors()
