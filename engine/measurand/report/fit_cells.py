"""How well a fit describes its points, in words and as JSON."""

from __future__ import annotations

from dataclasses import asdict
from typing import Any

from measurand.model.fit import FitSummary
from measurand.report import rounding
from measurand.report.columns import counted


def method(found: FitSummary) -> str:
    return f"{found.method.value} on {counted(found.points, 'point')}"


def quality(found: FitSummary) -> str:
    """χ² where the points' uncertainties are known, and otherwise their scatter s."""
    if not found.dof:
        return "no degrees of freedom, so nothing tests the curve"
    degrees = f"{counted(found.dof, 'degree')} of freedom"
    if found.chi_squared is None:
        return f"s = {rounding.with_unit(rounding.significant(found.s), found.unit)} with {degrees}"
    text = f"χ² = {rounding.significant(found.chi_squared, 3)} on {degrees}"
    if found.excess is not None:
        text += f", before an excess of {rounding.with_unit(rounding.significant(found.excess), found.unit)}"
    return text


def statement(found: FitSummary) -> str:
    return f"Fit {found.name}, {method(found)}: {quality(found)}"


def fields(found: FitSummary) -> dict[str, Any]:
    return asdict(found) | {"method": found.method.value}
