"""The standards, jobs and mappings that a form offers."""

from __future__ import annotations

from measurand.declare.kinds import Kind
from measurand.features.listing.catalogue import bundled_standards
from measurand.workbench.lab import Lab
from measurand.workbench.survey import lab_files


def of_kind(lab: Lab, kind: Kind) -> list[str]:
    return [lab.name_of(each.path) for each in lab_files(lab) if each.kind is kind]


def standards(lab: Lab) -> dict[str, str]:
    """Each one's label, by the name that `Lab.locate` takes. The lab's own come first."""
    own = {name: name for name in of_kind(lab, Kind.STANDARD)}
    return own | {f"measurand:{each.name}": f"{each.name} (bundled)" for each in bundled_standards(lab.workspace)}
