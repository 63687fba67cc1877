"""What a certificate says, as data: the runs, the results and the paperwork. One number has one content for ever.

The layout, the logo, the sentences and the engine's version are no part of it, and figures count as they are rounded.
"""

from __future__ import annotations

import json
from dataclasses import fields
from typing import Any

from measurand.features.calibration import wording
from measurand.features.calibration.data import Calibration, CalibrationPoint

_NO_PART = ("places", "logo", "issued")


def content_of(found: Calibration) -> dict[str, Any]:
    """Each key is the word by which a refusal names that part."""
    job, about = found.job, found.job.particulars
    paperwork = {each.name: getattr(about, each.name) for each in fields(about) if each.name not in _NO_PART}
    points = [point for phase in found.phases for point in phase.points]
    content = {
        "runs": [(run.number, run.seal) for run in found.provenance.runs],
        "results": [found.result.name, found.result.unit.text, *map(_stated, points)],
        "curve": [
            [wording.equation(each, each.curve), *map(wording.figures, each.curve.at_points)]
            for each in found.phases
            if each.curve
        ],
        "conformity": job.specification and [job.specification.text, job.specification.rule, *map(_decided, points)],
        "method": [job.method.title, job.method.description, *job.stated],
        "reference instruments": found.references,
        **{name: value._asdict() if hasattr(value, "_asdict") else value for name, value in paperwork.items()},
    }
    as_stored: dict[str, Any] = json.loads(json.dumps(content))
    return as_stored


def _stated(point: CalibrationPoint) -> list[str]:
    return [point.setting, *wording.figures(point.result), wording.factor(point.result)]


def _decided(point: CalibrationPoint) -> list[str]:
    assert point.decision
    lower, upper, outcome, _ = point.decision
    return [wording.limit(lower, point.result.U), wording.limit(upper, point.result.U), outcome]


def differences(issued: dict[str, Any], now: dict[str, Any]) -> list[str]:
    """The parts that differ. One that a later version of the engine has added does not count."""
    return [name for name, value in issued.items() if now.get(name, value) != value]
