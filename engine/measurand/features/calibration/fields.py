"""A calibration as the fields of its JSON."""

from __future__ import annotations

from collections.abc import Sequence

from measurand.features.calibration import wording
from measurand.features.calibration.data import Calibration, CalibrationPoint, Curve, Label, StatedResult
from measurand.report import json_fields
from measurand.report.json_fields import Fields
from measurand.version import __version__


def fields(found: Calibration, warnings: Sequence[str]) -> Fields:
    origin, about, specification = found.provenance, found.job.particulars, found.job.specification
    return {
        "job": origin.job,
        "status": "complete",
        "simulated": origin.simulated,
        "customer": about.customer.name,
        "item": about.item._asdict(),
        "standard": origin.standard,
        "result": _label(found.result),
        "against": _label(found.against.label),
        **_results(found),
        **({"phases": [_phase(each) for each in found.phases]} if found.phase else {}),
        "conformity": specification and {"specification": specification.text, "rule": specification.rule},
        "notes": found.notes,
        "warnings": list(warnings),
        "operators": origin.operators,
        "failed_tries": len(origin.abandoned),
        "rejected": [{"run": number, **rejection._asdict()} for number, rejection in origin.rejected],
        **({"certificates": [each._asdict() for each in origin.certificates]} if origin.certificates else {}),
        "store": origin.store,
        "seal": origin.runs[-1].seal,
        "data": origin.data and {"name": origin.data[0], "sha256": origin.data[1]},
        "seed": origin.seed,
        "model": origin.model,
        "engine": __version__,
    }


def of_items(items: Sequence[Calibration], warnings: Sequence[str]) -> Fields:
    """Of a job with `items`."""
    return {
        "job": items[0].provenance.job,
        "status": "complete",
        "simulated": any(each.provenance.simulated for each in items),
        "items": [fields(each, warnings) for each in items],
        "warnings": list(warnings),
    }


def _results(found: Calibration) -> Fields:
    return {
        "points": [_point(found, number, point) for number, point in enumerate(found.points)],
        "curve": found.curve and _curve_fields(found, found.curve),
    }


def _phase(found: Calibration) -> Fields:
    return {"name": found.phase, **_results(found), "notes": found.notes}


def _label(label: Label) -> Fields:
    return {"name": label.name, "unit": label.unit.text, "description": label.description}


def _statement(statement: StatedResult) -> Fields:
    value, expanded = wording.figures(statement)
    stated = {"value": value, "U": expanded}
    return json_fields.estimate(statement.estimate) | {"capability": statement.capability or None, "stated": stated}


def _point(found: Calibration, number: int, point: CalibrationPoint) -> Fields:
    names = ("values", "runs", "scatter", "u_repeatability", "u_resolution", "u_shared")
    beside = {each.label.name: {"value": each.means[number], "unit": each.label.unit.text} for each in found.beside}
    return {
        "setting": point.setting,
        "x": point.x,
        **_statement(point.result),
        **{name: getattr(point, name) for name in names},
        "beside": beside,
        **({"curve": _statement(found.curve.at_points[number])} if found.curve else {}),
        **({"conformity": point.decision._asdict()} if point.decision else {}),
        **({"outlier": point.outlier._asdict()} if point.outlier else {}),
        **({} if point.truth is None else {"truth": point.truth}),
    }


def _curve_fields(found: Calibration, curve: Curve) -> Fields:
    return {
        "equation": wording.equation(found, curve),
        "coefficients": [
            {"name": f"a{number}", "term": each.term, "value": each.value, "u": each.u}
            for number, each in enumerate(curve.coefficients)
        ],
        "correlations": curve.correlations,
        "lack_of_fit": curve.lack_of_fit,
        "band": [{"x": x, "value": at.estimate.value, "u": at.estimate.u, "U": at.estimate.U} for x, at in curve.band],
    }
