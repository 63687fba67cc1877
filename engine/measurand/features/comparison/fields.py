"""Comparisons and control charts as the fields of their JSON."""

from __future__ import annotations

from measurand.features.comparison.data import Chart, Comparison, Difference, Label, Line, Side
from measurand.report.json_fields import Fields


def comparison(found: Comparison) -> Fields:
    points = [
        {
            "at": point.at,
            "x": point.x,
            "first": _side(point.first),
            "second": _side(point.second),
            "difference": _difference(point.difference) | {"u_unshared": point.u_unshared, "u_alone": u_alone},
            "En": point.difference.normalised,
        }
        for point, u_alone in zip(found.points, found.u_alone, strict=True)
    ]
    return {
        "first": found.titles[0],
        "second": found.titles[1],
        "simulated": found.is_simulated,
        **{name: _label(label) for name, label in (("of", found.of), ("at", found.at), ("against", found.against))},
        "relative": found.is_relative,
        "points": points,
        "mean": _difference(found.mean),
        "fit": found.line and _line(found.line),
        "shared": [{"name": name, "contribution": contribution} for name, contribution in found.shared],
        "agrees": found.agrees,
        "warnings": found.warnings,
    }


def chart(found: Chart) -> Fields:
    points = [
        {"label": p.label, "x": p.x, "date": p.date and p.date.isoformat(), "value": p.value, "outside": p.is_outside}
        for p in found.points
    ]
    per = "day" if found.points[0].date else "point"
    return {
        "source": found.title,
        "simulated": found.is_simulated,
        "of": _label(found.of),
        "points": points,
        "baseline": found.baseline,
        "centre": found.centre,
        "sigma": found.sigma,
        "limits": found.limits,
        "drift": found.drift and _tested(found.drift) | {"per": per},
        "in_control": found.is_in_control,
        "warnings": found.warnings,
    }


def _label(label: Label | None) -> Fields | None:
    return label._asdict() if label else None


def _side(side: Side) -> Fields:
    return {"value": side.value, "u": side.u, "n": len(side.labels), "scatter": side.scatter, "of": side.labels}


def _difference(found: Difference) -> Fields:
    return found._asdict() | {"U": found.expanded}


def _tested(found: Difference) -> Fields:
    return _difference(found) | {"significant": found.is_significant}


def _line(line: Line) -> Fields:
    return {
        "intercept": _tested(line.intercept),
        "slope": _tested(line.slope) | {"unit": line.slope_unit},
        "r": line.correlation,
        "scatter": line.scatter,
        "chi_squared": line.chi_squared,
        "dof": line.dof,
    }
