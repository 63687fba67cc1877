"""The first-order budget of one quantity (JCGM 100:2008, clause 5)."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping
from dataclasses import replace
from itertools import combinations

from measurand.diagnostics import Findings, error
from measurand.kernel.tracing import as_float, weigh
from measurand.model.budget import Budget, Correlation, InputRow, SourceRow
from measurand.model.standard import Result
from measurand.model.unit import Scale, Unit
from measurand.uncertainty.combination import coverage_factor
from measurand.uncertainty.point import Point
from measurand.uncertainty.propagation import Link, Route

_ROUNDING = 1e-12
_DEEPEST = 100


def make_budget(point: Point, result: Result, findings: Findings, depth: int = 1, needs_k: bool = True) -> Budget:
    """`depth` is how many levels of rows are opened. Without `needs_k`, a k that has no formula is NaN."""
    contributions = point.contributions(result.quantity)
    covariance, factor = point.covariance, result.unit.factor
    value, u = point.value(result.quantity), covariance.deviation(contributions)
    dof = effective_dof(point, contributions)
    k = result.k
    if obstacle := covariance.obstacle(contributions):
        names = " and ".join(f"'{point.model.sources[source].name}'" for source in (obstacle.first, obstacle.second))
        cause = (
            f"the Welch-Satterthwaite formula does not hold for '{result.name}': {names} have a declared "
            "correlation and finite degrees of freedom"
        )
        if result.coverage is not None and needs_k:
            raise error(cause, result.location, "give 'k' in place of 'coverage', or use Monte Carlo (--mc)")
        findings.warn(cause, obstacle.location, "no degrees of freedom are stated; Monte Carlo gives an interval")
    if result.coverage is not None:
        k = math.nan if obstacle else coverage_factor(result.coverage, dof)
    rows = _Rows(point, result, u).of(Route(result.quantity), 1.0, min(depth, _DEEPEST)) if depth else ()
    return Budget(
        result.name,
        result.unit.from_si(value),
        result.unit.text,
        u / factor,
        dof,
        k,
        k * u / factor,
        covariance.deviation(contributions, "A") / factor,
        covariance.deviation(contributions, "B") / factor,
        rows,
        _remainder(1.0 if u else 0.0, rows),
        _source_rows(point, contributions, u, factor),
        u / abs(value) if value and result.unit.scale is not Scale.CELSIUS else None,
        result.coverage,
        point.model.quantities[result.quantity].description,
    )


def effective_dof(point: Point, contributions: Mapping[int, float]) -> float:
    """The effective degrees of freedom; NaN where the Welch-Satterthwaite formula does not hold."""
    u = point.covariance.deviation(contributions)
    if not u:
        return math.inf
    scaled = {source: contribution / u for source, contribution in contributions.items()}
    # Where large contributions cancel, as an ill-conditioned fit's do, rounding leaves this short of one.
    variance = point.covariance.variance(scaled)
    return as_float(point.covariance.degrees_of_freedom(scaled, variance))


def correlate(point: Point, results: list[Result]) -> tuple[Correlation, ...]:
    coefficients = point.covariance.correlations([point.contributions(result.quantity) for result in results])
    return tuple(map(Correlation, combinations((result.name for result in results), 2), coefficients))


def _source_rows(point: Point, contributions: dict[int, float], u: float, factor: float) -> tuple[SourceRow, ...]:
    rows = []
    for index, contribution in contributions.items():
        source, share = point.model.sources[index], _share(contribution, u)
        rows.append(SourceRow(source.name, source.type, source.distribution, source.dof, contribution / factor, share))
    return tuple(sorted(rows, key=lambda row: (-abs(row.contribution), row.name)))


def _share(contribution: float, u: float) -> float:
    return (contribution / u) * (contribution / u) if u else 0.0


def _remainder(whole: float, rows: tuple[InputRow, ...]) -> float:
    """The share of the variance that the rows leave over, which is due to their correlations."""
    remainder = whole - math.fsum(row.share for row in rows)
    return 0.0 if abs(remainder) <= _ROUNDING * whole else remainder


class _Rows:
    """The lines of a budget. A quantity that is reached twice is opened once."""

    def __init__(self, point: Point, result: Result, u: float) -> None:
        self._point = point
        self._result = result
        self._u = u
        self._opened: set[Route] = set()

    def of(self, route: Route, sensitivity: float, depth: int) -> tuple[InputRow, ...]:
        self._opened.add(route)
        rows = []
        for row, link in self._closed_rows(route, sensitivity):
            if link and row.u and row.contribution and depth > 1 and link.origin not in self._opened:
                inner = self.of(link.origin, sensitivity * _slope(link), depth - 1)
                row = replace(row, inputs=inner, correlation_share=_remainder(row.share, inner))
            rows.append(row)
        return tuple(rows)

    def _closed_rows(self, route: Route, sensitivity: float) -> Iterator[tuple[InputRow, Link | None]]:
        point, model = self._point, self._point.model
        owner = model.quantities[route.quantity]
        own_unit = (self._result.unit if route.quantity == self._result.quantity else owner.unit).for_differences()
        for link in point.jacobian.links(point.kernel.program.stages[route.quantity].partials, route.only):
            read, errors = model.quantities[link.origin.quantity], point.gradient(link.origin).contributions
            row = self._row(read.name, read.unit, sensitivity * _slope(link), errors)
            written = read.components[0].unit if len(errors) == len(read.components) == 1 else None
            value = read.unit.from_si(point.value(link.origin.quantity))
            yield replace(_as_written(row, read.unit, written), value=value, description=read.description), link
        for position, link in point.jacobian.inherited_links(route):
            inherited, gradient = owner.inherited[position], point.jacobian.sweep([link])
            row = self._row(inherited.name, own_unit, sensitivity, gradient.contributions)
            yield replace(row, kind="inherited", description=inherited.description), link
        units = {component.source: component.unit for component in owner.components}
        for index, size in point.jacobian.sizes(route):
            source = model.sources[index]
            row = _as_written(self._row(source.name, own_unit, sensitivity, {index: size}), own_unit, units[index])
            # A gain error keeps the sign of the value that it acts on.
            contribution = -row.contribution if size < 0 else row.contribution
            row = replace(row, kind="source", contribution=contribution, description=source.description)
            yield replace(row, type=source.type, distribution=source.distribution, dof=source.dof), None

    def _row(self, name: str, unit: Unit, sensitivity: float, errors: Mapping[int, float]) -> InputRow:
        u = self._point.covariance.deviation(errors)
        contribution = u * sensitivity if u and sensitivity else 0.0
        sources = [self._point.model.sources[index] for index, part in errors.items() if part]
        return InputRow(
            name,
            0.0,
            unit.text,
            u / unit.factor,
            sensitivity * unit.factor / self._result.unit.factor,
            contribution / self._result.unit.factor,
            _share(contribution, self._u),
            "quantity",
            "+".join(sorted({source.type for source in sources})),
            "combined" if len(sources) > 1 else "".join(source.distribution for source in sources),
            effective_dof(self._point, errors),
        )


def _slope(link: Link) -> float:
    return as_float(weigh(link.slope, link.guard))


def _as_written(row: InputRow, unit: Unit, written: Unit | None) -> InputRow:
    """Adds u in the unit in which its author wrote it, if that is another unit of the same dimension."""
    if written is None or written.dimension != unit.dimension or written.text == unit.text:
        return row
    return replace(row, u_as_written=(row.u * unit.factor / written.factor, written.text))
