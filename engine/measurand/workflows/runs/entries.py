"""A run as the bodies of a store's entries, and back."""

from __future__ import annotations

import datetime
import math
from collections.abc import Mapping, Sequence
from typing import Any

from measurand.diagnostics import warning
from measurand.model.budget import Estimate
from measurand.model.certificate import CertificateUse
from measurand.model.procedure import Procedure
from measurand.model.record import Entry, Reading, Rejection, Run, Status, TakenOnce
from measurand.model.standard import Role
from measurand.records.chain import REJECTION
from measurand.uncertainty.point import Point
from measurand.units import si_unit
from measurand.version import __version__
from measurand.workflows.standard import Standard

Body = dict[str, Any]


def standard_body(standard: Standard, given: Mapping[int, float], point: Point) -> Body:
    """What it takes to compile the standard again, beside the files, and to evaluate it at the same values."""
    model = standard.model
    values = {
        quantity.name: {
            "value": quantity.unit.from_si(point.indication(index)),
            "unit": quantity.unit.text,
            "si": point.indication(index),
            "si_unit": si_unit(quantity.unit.dimension).text,
            "given": index in given,
        }
        for index, quantity in enumerate(model.quantities)
        if index in given or (quantity.role is Role.SETTING and model.files[quantity.file].is_live)
    }
    return {
        "standard": standard.name,
        "path": model.files[0].path,
        "cases": list(model.cases),
        "model": standard.compiled.digest,
        "engine": __version__,
        "settings": values,
        "day": (standard.workspace.date or datetime.date.today()).isoformat(),
        "certificates": [each._asdict() for each in model.certificates],
        "routes": [[*route, path] for route, path in standard.compiled.files.routes.items()],
    }


def conditions_body(procedure: Procedure) -> Body:
    """The standard conditions of each channel that is read in slm or the like, which its SI unit does not tell."""
    return {
        channel.name: list(channel.standard_conditions or ())
        for channel in procedure.channels
        if channel.unit and channel.unit.is_standard_volume and (channel.is_read or channel.is_captured)
    }


def results_body(results: Mapping[str, Estimate]) -> Body:
    """JSON has no infinity, and degrees of freedom are often that."""
    return {
        name: {**found._asdict(), "dof": found.dof if math.isfinite(found.dof) else str(found.dof)}
        for name, found in results.items()
    }


def results_of(body: Body) -> dict[str, Estimate]:
    results = body.get("results", {})
    return {name: Estimate(**{**fields, "dof": float(fields["dof"])}) for name, fields in results.items()}


def run_of(number: int | None, entries: Sequence[Entry], otherwise: Status) -> Run:
    """`otherwise` is the status of a run that has no last entry."""
    first, last = entries[0], next((entry for entry in entries if entry.kind == "end"), None)
    start, end = first.body, last.body if last else {}
    readings, variables = (
        {entry.body["name"]: entry.body for entry in entries if entry.kind == kind} for kind in ("reading", "variable")
    )
    return Run(
        number,
        end.get("status", otherwise),
        start["standard"],
        _shown(readings),
        results_of(end),
        end.get("truth"),
        start["simulated"],
        end.get("reason", ""),
        end.get("unsafe", {}),
        _shown(variables),
        _shown(start["settings"]),
        # A record holds each warning as one line of text, with its place in the words.
        tuple(warning(text) for text in end.get("warnings", ())),
        start["seed"],
        first.at,
        end.get("duration"),
        start["profile"],
        tuple(start["cases"]),
        start["notes"],
        last.hash if last else "",
        {name: body["si"] for name, body in (start["settings"] | readings).items()},
        _taken_once(start.get("once")),
        start.get("real_rig", not start["simulated"]),
        start.get("operator", ""),
        next((Rejection(e.body["reason"], e.body["by"], e.at) for e in entries if e.kind == REJECTION), None),
        tuple(CertificateUse(**each) for each in start.get("certificates", ())),
        start.get("day", ""),
    )


def _taken_once(body: Body | None) -> TakenOnce | None:
    return TakenOnce(tuple(body["readings"]), body["origin"], body["from_run"]) if body else None


def _shown(bodies: Mapping[str, Body]) -> dict[str, Reading]:
    return {name: Reading(body["value"], body["unit"]) for name, body in bodies.items()}
