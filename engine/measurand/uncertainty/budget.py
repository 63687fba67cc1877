"""The first-order budget of one quantity (JCGM 100:2008, clause 5)."""

from __future__ import annotations

import math
from collections.abc import Container, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import combinations

from measurand.diagnostics import Findings, error
from measurand.kernel.tracing import as_float, weigh
from measurand.model.budget import Budget, Correlation, InputRow, SourceRow
from measurand.model.standard import Result, Role
from measurand.model.unit import Scale, Unit
from measurand.uncertainty.columns import gathered, whole_columns, with_correlations
from measurand.uncertainty.combination import coverage_factor
from measurand.uncertainty.point import Point
from measurand.uncertainty.propagation import Link, Route

_ROUNDING = 1e-12
_DEEPEST = 100
_FEW_RESULTS = 40


def make_budget(
    point: Point, result: Result, findings: Findings, depth: int = 1, needs_k: bool = True, folds_columns: bool = True
) -> Budget:
    """`depth` is how many levels of rows are opened. Without `needs_k`, a k that has no formula is NaN.

    With `folds_columns`, a column that is read whole is one row, and its cells are a level further down.
    """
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
    rows = _Rows(point, result, u, folds_columns).of(Route(result.quantity), 1.0, min(depth, _DEEPEST)) if depth else ()
    sources = _source_rows(point, contributions, u, factor)
    has_families = any(point.model.sources[index].family for index in contributions)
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
        sources,
        _relative(u, value, result.unit),
        result.coverage,
        point.model.quantities[result.quantity].description,
        column=result.column,
        families=_family_rows(point, contributions, u, factor) if has_families else sources,
    )


def _relative(u: float, value: float, unit: Unit) -> float | None:
    """Zero has no relative uncertainty, and neither has a temperature on a scale whose zero is arbitrary."""
    if value == 0 or unit.scale is Scale.CELSIUS:
        return None
    return u / abs(value)


def rows_opened(point: Point, result: Result, trails: Container[tuple[str, ...]]) -> tuple[InputRow, ...]:
    """A budget's rows with only some opened. A trail names a row, after the rows that it lies within."""
    u = point.covariance.deviation(point.contributions(result.quantity))
    return _ChosenRows(point, result, u, trails).of(Route(result.quantity), 1.0, _DEEPEST)


def effective_dof(point: Point, contributions: Mapping[int, float]) -> float:
    """The effective degrees of freedom; NaN where the Welch-Satterthwaite formula does not hold."""
    if not point.covariance.has_finite_dof(contributions) or not (u := point.covariance.deviation(contributions)):
        return math.inf
    scaled = {source: contribution / u for source, contribution in contributions.items()}
    # Where large contributions cancel, as an ill-conditioned fit's do, rounding leaves this short of one.
    variance = point.covariance.variance(scaled)
    return as_float(point.covariance.degrees_of_freedom(scaled, variance))


def correlate(point: Point, results: list[Result]) -> Sequence[Correlation]:
    results = with_correlations(results)
    errors = [point.contributions(result.quantity) for result in results]
    if len(results) > _FEW_RESULTS:
        from measurand.uncertainty.many_results import many_correlations

        return many_correlations(point.covariance, results, errors)
    coefficients = point.covariance.correlations(errors) if len(results) > 1 else ()
    return tuple(map(Correlation, combinations((result.name for result in results), 2), coefficients))


def _source_rows(point: Point, contributions: dict[int, float], u: float, factor: float) -> tuple[SourceRow, ...]:
    rows = []
    for index, contribution in contributions.items():
        source, share = point.model.sources[index], _share(contribution, u)
        rows.append(SourceRow(source.name, source.type, source.distribution, source.dof, contribution / factor, share))
    return tuple(sorted(rows, key=lambda row: (-abs(row.contribution), row.name)))


def _family_rows(point: Point, contributions: dict[int, float], u: float, factor: float) -> tuple[SourceRow, ...]:
    sources, rows = point.model.sources, []
    for family, members in gathered(contributions, lambda index: sources[index].family):
        first, errors = sources[members[0]], {index: contributions[index] for index in members}
        size = point.covariance.deviation(errors) if family else errors[members[0]]
        dof = effective_dof(point, errors) if family else first.dof
        rows.append(
            SourceRow(family or first.name, first.type, first.distribution, dof, size / factor, _share(size, u))
        )
    return tuple(sorted(rows, key=lambda row: (-abs(row.contribution), row.name)))


def _share(contribution: float, u: float) -> float:
    return (contribution / u) * (contribution / u) if u else 0.0


def _remainder(whole: float, rows: tuple[InputRow, ...]) -> float:
    """The share of the variance that the rows leave over, which is due to their correlations."""
    remainder = whole - math.fsum(row.share for row in rows)
    return 0.0 if abs(remainder) <= _ROUNDING * whole else remainder


class _Rows:
    """The lines of a budget. A quantity that is reached twice is opened once."""

    def __init__(self, point: Point, result: Result, u: float, folds_columns: bool) -> None:
        self._folds_columns = folds_columns
        self._point = point
        self._result = result
        self._u = u
        self._opened: set[Route] = set()

    def of(self, route: Route, sensitivity: float, depth: int) -> tuple[InputRow, ...]:
        self._opened.add(route)
        owner = self._point.model.quantities[route.quantity]
        own_unit = (self._result.unit if route.quantity == self._result.quantity else owner.unit).for_differences()
        return (
            *self._rows_read(route, sensitivity, depth),
            *self._inherited_rows(route, own_unit, sensitivity, depth),
            *self._own_rows(route, own_unit, sensitivity, depth),
        )

    def _inherited_rows(self, route: Route, unit: Unit, sensitivity: float, depth: int) -> Iterator[InputRow]:
        point, quantities = self._point, self._point.model.quantities
        owner = quantities[route.quantity]

        def inherited_row(position: int, link: Link, depth: int) -> InputRow:
            inherited, gradient = owner.inherited[position], point.jacobian.sweep([link])
            row = self._row(inherited.name, unit, sensitivity, gradient.contributions)
            row = replace(row, kind="inherited", description=inherited.description)
            return self._open(row, link, sensitivity, depth)

        def column_of(entry: tuple[int, Link]) -> str:
            """A fit's parameter inherits the error of every cell of its data."""
            is_folded = self._folds_columns and owner.role is Role.PARAMETER
            return quantities[entry[1].origin.quantity].column if is_folded else ""

        for name, cells in gathered(point.jacobian.inherited_links(route), column_of):
            if not name:
                yield inherited_row(*cells[0], depth)
                continue
            errors = point.jacobian.sweep(link for _, link in cells).contributions
            row = self._column_row(name, unit, sensitivity, errors, len(cells))
            if self._opens(row, depth):
                row = _with_inputs(row, tuple(inherited_row(*cell, depth - 1) for cell in cells))
            yield row

    def _opens(self, row: InputRow, depth: int, origin: Route | None = None) -> bool:
        return depth > 1 and origin not in self._opened

    def _open(self, row: InputRow, link: Link, sensitivity: float, depth: int) -> InputRow:
        if row.u and row.contribution and self._opens(row, depth, link.origin):
            return _with_inputs(row, self.of(link.origin, sensitivity * _slope(link), depth - 1))
        return row

    def _rows_read(self, route: Route, sensitivity: float, depth: int) -> Iterator[InputRow]:
        point, quantities = self._point, self._point.model.quantities
        links = list(point.jacobian.links(point.kernel.program.quantities[route.quantity].partials, route.only))
        whole = whole_columns(point.model, (link.origin.quantity for link in links)) if self._folds_columns else {}

        def column_of(link: Link) -> str:
            name = quantities[link.origin.quantity].column
            return name if name in whole else ""

        for name, cells in gathered(links, column_of):
            if not name:
                yield self._row_read(cells[0], sensitivity, depth)
                continue
            errors = point.jacobian.sweep(cells).contributions
            row = self._column_row(name, quantities[cells[0].origin.quantity].unit, sensitivity, errors, len(cells))
            row, in_order = replace(row, description=whole[name].description), sorted(cells, key=lambda c: c.origin)
            if self._opens(row, depth):
                row = _with_inputs(row, tuple(self._row_read(cell, sensitivity, depth - 1) for cell in in_order))
            yield row

    def _row_read(self, link: Link, sensitivity: float, depth: int) -> InputRow:
        point = self._point
        read, errors = point.model.quantities[link.origin.quantity], point.gradient(link.origin).contributions
        row = self._row(read.name, read.unit, sensitivity * _slope(link), errors)
        written = read.components[0].unit if len(errors) == len(read.components) == 1 else None
        value = read.unit.from_si(point.value(link.origin.quantity))
        row = replace(_as_written(row, read.unit, written), value=value, description=read.description)
        return self._open(row, link, sensitivity, depth)

    def _own_rows(self, route: Route, unit: Unit, sensitivity: float, depth: int) -> Iterator[InputRow]:
        model, sizes = self._point.model, self._point.jacobian.sizes(route)
        units = {component.source: component.unit for component in model.quantities[route.quantity].components}

        def source_row(index: int, size: float) -> InputRow:
            source = model.sources[index]
            row = _as_written(self._row(source.name, unit, sensitivity, {index: size}), unit, units[index])
            # A gain error keeps the sign of the value that it acts on.
            contribution = -row.contribution if size < 0 else row.contribution
            row = replace(row, kind="source", contribution=contribution, description=source.description)
            return replace(row, type=source.type, distribution=source.distribution, dof=source.dof)

        for family, members in gathered(sizes, lambda s: model.sources[s[0]].family if self._folds_columns else ""):
            if not family:
                yield source_row(*members[0])
            # The errors of single rows are left out of a mean whose scatter stands in for them.
            elif any(size for _, size in members):
                row = self._column_row(family, unit, sensitivity, dict(members), len(members))
                if self._opens(row, depth):
                    row = _with_inputs(row, tuple(source_row(*each) for each in members))
                yield row

    def _column_row(
        self, name: str, unit: Unit, sensitivity: float, errors: Mapping[int, float], rows: int
    ) -> InputRow:
        row = self._row(name, unit, abs(sensitivity), errors)
        return replace(row, kind="column", rows=rows, value=math.nan, u=math.nan, sensitivity=math.nan)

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


class _ChosenRows(_Rows):
    """Opens the rows that a reader has chosen, even where their quantity is open elsewhere."""

    def __init__(self, point: Point, result: Result, u: float, trails: Container[tuple[str, ...]]) -> None:
        super().__init__(point, result, u, folds_columns=True)
        self._trails = trails
        self._trail: list[str] = []

    def _opens(self, row: InputRow, depth: int, origin: Route | None = None) -> bool:
        # Rows are made depth first, so the last one asked about at each level above is an ancestor of this one.
        self._trail[_DEEPEST - depth :] = [row.name]
        return depth > 1 and tuple(self._trail) in self._trails


def _with_inputs(row: InputRow, inputs: tuple[InputRow, ...]) -> InputRow:
    return replace(row, inputs=inputs, correlation_share=_remainder(row.share, inputs))


def _slope(link: Link) -> float:
    return as_float(weigh(link.slope, link.guard))


def _as_written(row: InputRow, unit: Unit, written: Unit | None) -> InputRow:
    """Adds u in the unit in which its author wrote it, if that is another unit of the same dimension."""
    if written is None or written.dimension != unit.dimension or written.text == unit.text:
        return row
    return replace(row, u_as_written=(row.u * unit.factor / written.factor, written.text))
