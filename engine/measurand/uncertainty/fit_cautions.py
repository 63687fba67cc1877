"""How well the fits behind some results describe their points, and the warnings that they call for."""

from __future__ import annotations

from collections.abc import Iterable

from measurand.diagnostics import Findings
from measurand.model.fit import FitSummary
from measurand.model.standard import Result
from measurand.uncertainty.point import Point
from measurand.uncertainty.propagation import Route

_UNLIKELY = 0.01
"""A χ² is warned of if one at least as large has less than this probability."""


def summarise_fits(point: Point, results: Iterable[Result]) -> tuple[FitSummary, ...]:
    """Of the fits that these results rest on."""
    return tuple(summary(point, number) for number in _fits_behind(point, results))


def summary(point: Point, number: int) -> FitSummary:
    solved = point.fits[number]
    fit, probability = solved.fit, None
    if fit.is_scale_known and fit.dof:
        from scipy.special import chdtrc

        probability = float(chdtrc(fit.dof, solved.chi_squared))
    unit = point.model.quantities[fit.scatter.quantity].unit
    chi_squared = solved.chi_squared if fit.is_scale_known else None
    excess = solved.excess / unit.factor if fit.has_excess else None
    s = solved.s / unit.factor
    return FitSummary(fit.name, fit.method, fit.points, fit.dof, chi_squared, probability, s, excess, unit.text)


def flag_fits(point: Point, results: Iterable[Result], findings: Findings) -> None:
    """Warn of points that scatter by more than their uncertainties allow, and of curves read far from their data."""
    results = list(results)
    for number in _fits_behind(point, results):
        from measurand.uncertainty.curve_readings import flag_extrapolation

        solved, found = point.fits[number], summary(point, number)
        if found.probability is not None and found.probability < _UNLIKELY and not solved.fit.has_excess:
            degrees = f"{found.dof} degree{'s' * (found.dof != 1)} of freedom"
            findings.warn(
                f"the points of fit '{found.name}' scatter by more than their uncertainties allow: "
                f"χ² = {found.chi_squared:.3g} on {degrees}, so the fit's uncertainty is too small",
                solved.fit.location,
                "look for an outlier or a missing term, or add 'excess: dersimonian-laird'",
            )
        flag_extrapolation(point, solved, results, findings)


def _fits_behind(point: Point, results: Iterable[Result]) -> list[int]:
    if not point.fits:
        return []
    reached = {route.quantity for result in results for route in point.gradient(Route(result.quantity)).sensitivities}
    return [number for number, solved in enumerate(point.fits) if not reached.isdisjoint(solved.fit.quantities)]
