"""The standards and jobs that a form offers."""

from __future__ import annotations

from measurand.declare.kinds import Kind, is_job, outline_of
from measurand.workbench.lab import Lab
from measurand.workflows.catalogue import bundled_standards


def lab_jobs(lab: Lab) -> list[str]:
    return _of_kind(lab, Kind.JOB)


def standards(lab: Lab) -> dict[str, str]:
    """Each one's label, by the name that `Lab.locate` takes. The lab's own come first."""
    own = {name: name for name in _of_kind(lab, Kind.STANDARD)}
    return own | {f"measurand:{each.name}": f"{each.name} (bundled)" for each in bundled_standards(lab.workspace)}


def mappings(lab: Lab) -> list[str]:
    return _of_kind(lab, Kind.COLUMN_MAPPING)


def _of_kind(lab: Lab, kind: Kind) -> list[str]:
    return [lab.name_of(path) for path in lab.files(".yaml", ".yml") if _kind_of(lab, str(path)) is kind]


def _kind_of(lab: Lab, path: str) -> Kind:
    outline = outline_of(path, lab.workspace.files, lab.workspace.memo)
    return outline.kind or (Kind.JOB if is_job(outline.keys) else Kind.STANDARD)
