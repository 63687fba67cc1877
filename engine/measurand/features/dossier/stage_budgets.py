"""The budget of every quantity on the way to the results, with its equation and its symbolic coefficients."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Callable, Collection, Hashable, Iterable, Iterator, Mapping
from contextlib import suppress
from dataclasses import replace
from functools import cache, partial
from itertools import combinations

from measurand.codegen.typeset import coefficients
from measurand.codegen.typeset.expressions import Typesetter
from measurand.codegen.typeset.symbols import Names, file_of
from measurand.codegen.typeset.writing_out import Functions
from measurand.diagnostics import Findings, MeasurandError
from measurand.features.dossier.data import CorrelatedLines, Definition, Line, SharedSource, SolvedFit, Stage
from measurand.model.budget import Budget, InputRow
from measurand.model.expression import Expression, Fitted, Number, Reference, functions_called, walk
from measurand.model.standard import Model, Result, Role
from measurand.uncertainty import fit_cautions
from measurand.uncertainty.budget import make_budget
from measurand.uncertainty.point import Point
from measurand.uncertainty.propagation import Link, Route
from measurand.uncertainty.queries import result_for

_VISIBLE_SHARE = 0.0005
"""The smallest share of the variance that is not rounded to zero in print."""
_MOST_LINES_PAIRED, _MOST_PAIRS, _MOST_SHARED = 30, 15, 6


class Stages:
    def __init__(self, point: Point) -> None:
        self._point, self._model = point, point.model
        self._names: Callable[[int], Names] = cache(partial(Names, point.model))
        self._functions = Functions(point.model.functions)

    def behind(self, results: Iterable[Result], budgets: Mapping[str, Budget]) -> dict[int, Stage]:
        """Make the stage of every quantity behind the results, each after those that it depends on."""
        known = {result.quantity: budgets[result.name] for result in results}
        reached, stages = self._point.upstream(known), {}
        for index in (index for index in self._model.error_order if index in reached):
            result = result_for(self._point, index)
            # What is read only by a branch that is not taken need have no value, and then has no budget.
            with suppress(MeasurandError):
                budget = known.get(index) or make_budget(self._point, result, Findings(), 1, False, folds_columns=False)
                stages[index] = self._stage(result, replace(budget, sources=()))
        return stages

    def _stage(self, result: Result, budget: Budget) -> Stage:
        index, quantity = result.quantity, self._model.quantities[result.quantity]
        names, equation = self._names(quantity.file), None
        if is_equation := quantity.role is Role.EQUATION:
            equation = Typesetter(names).equation(names.quantity(index), quantity.expression)
        lines, origins = zip(*self._lines(index, budget), strict=True) if budget.inputs else ((), ())
        is_correlated = abs(budget.correlation_share) >= _VISIBLE_SHARE or not budget.u
        errors = [self._errors(origin) for origin in origins] if is_correlated else []
        return Stage(
            index,
            budget,
            lines,
            equation,
            _calls([quantity.expression]) if is_equation else (),
            self._pairs(budget.inputs, errors, budget.u * result.unit.factor),
            _shared(errors, result.unit.factor),
        )

    def _lines(self, index: int, budget: Budget) -> Iterator[tuple[Line, Link | dict[int, float]]]:
        """Make a line for each row of the budget, with the link or the source by which its errors come in."""
        point, model, route = self._point, self._model, Route(index)
        quantity, rows = model.quantities[index], iter(budget.inputs)
        names, slopes = self._names(quantity.file), {}
        if quantity.role is Role.EQUATION:
            slopes = coefficients.coefficients(names, self._functions, index, not point.value(index))
        for link in point.jacobian.links(point.kernel.program.stages[index].partials):
            read = model.quantities[link.origin.quantity]
            name = names.local(read.name, read.file)
            yield Line(next(rows), name, link.origin.quantity, coefficient=slopes.get(link.origin.quantity)), link
        for position, link in point.jacobian.inherited_links(route):
            error = quantity.inherited[position]
            line = self._sized(index, next(rows), error.scale)
            yield replace(line, quantity=error.quantity, only=error.only, evidence=error.evidence), link
        for component, (source, size) in zip(quantity.components, point.jacobian.sizes(route), strict=True):
            line = self._sized(index, next(rows), component.size)
            text = quantity.text if isinstance(component.size, Number) and not line.size else ""
            yield replace(line, source=source, text=text, evidence=model.sources[source].evidence), {source: size}

    def _sized(self, owner: int, row: InputRow, size: Expression) -> Line:
        file = self._model.quantities[owner].file
        names, line = self._names(file), Line(row, row.name.removeprefix(f"{self._model.files[file].route}."))
        is_fitted = any(isinstance(part, Fitted) for part in walk(size))
        if is_fitted or (isinstance(size, Number) and not size.text):
            return line
        reads = dict.fromkeys(part.quantity for part in walk(size) if isinstance(part, Reference))
        reads.pop(owner, None)
        values = ((names.quantity(i), self._point.value(i), self._model.quantities[i].unit) for i in reads)
        shown = tuple((symbol, unit.from_si(value), unit.text) for symbol, value, unit in values)
        return replace(line, size=Typesetter(names)(size), size_reads=shown)

    def _errors(self, origin: Link | dict[int, float]) -> dict[int, float]:
        return self._point.jacobian.sweep([origin]).contributions if isinstance(origin, Link) else origin

    def _pairs(
        self, rows: tuple[InputRow, ...], errors: list[dict[int, float]], u: float
    ) -> tuple[CorrelatedLines, ...]:
        """Find the pairs of lines whose correlation changes the stage's variance most."""
        covariance, pairs = self._point.covariance, []
        sizes = [covariance.deviation(each) for each in errors]
        largest = sorted(sorted(range(len(errors)), key=lambda line: -sizes[line])[:_MOST_LINES_PAIRED])
        for first, second in combinations(largest, 2):
            r = covariance.correlation(errors[first], errors[second])
            share = 2 * r * (sizes[first] / u) * (sizes[second] / u) if u else 0.0
            cancels_entirely = r != 0 and u == 0
            if abs(share) >= _VISIBLE_SHARE or cancels_entirely:
                # The errors here are times their sensitivities, whose signs are no part of the lines' own r.
                signs = rows[first].contribution * rows[second].contribution
                pairs.append(CorrelatedLines(first, second, -r if signs < 0 else r, share))
        return tuple(sorted(pairs, key=lambda pair: -abs(pair.share))[:_MOST_PAIRS])

    def definitions(self, stages: Collection[Stage]) -> tuple[Definition, ...]:
        """Typeset the functions that these stages call, directly or not."""
        model = self._model
        sizes = (c.size for stage in stages for c in model.quantities[stage.quantity].components)
        fits = (model.formulas[fit.residual].expression for fit in model.fits)
        wanted = list(dict.fromkeys([*(i for stage in stages for i in stage.functions), *_calls([*sizes, *fits])]))
        found: dict[Hashable, Definition] = {}
        for index in wanted:
            function, names = model.functions[index], self._names(file_of(model, index))
            calls = _calls([function.returns, *(step for _, step in function.steps)])
            wanted += [other for other in calls if other not in wanted]
            equations = coefficients.definition(names, self._functions, index)
            key = equations, model.files[file_of(model, index)].path
            if key not in found:
                slopes = coefficients.function_slopes(names, self._functions, index)
                found[key] = Definition((), equations, slopes, calls)
            found[key] = replace(found[key], functions=(*found[key].functions, index))
        return tuple(found.values())

    def fits(self, stages: Mapping[int, Stage]) -> Iterator[SolvedFit]:
        for number, fit in enumerate(self._model.fits):
            if any(quantity in stages for quantity in fit.quantities):
                formula = self._model.formulas[fit.residual]
                typeset = Typesetter(self._names(self._model.quantities[fit.scatter.quantity].file))
                errors = {p.quantity: self._point.contributions(p.quantity) for p in fit.parameters}
                pairs = tuple(
                    (a, b, self._point.covariance.correlation(errors[a], errors[b])) for a, b in combinations(errors, 2)
                )
                results = (result_for(self._point, p.quantity) for p in (*fit.parameters, fit.scatter))
                budgets = tuple(make_budget(self._point, each, Findings(), 0, needs_k=False) for each in results)
                solved, summary = self._point.fits[number], fit_cautions.summary(self._point, number)
                columns = zip(fit.columns, solved.data, strict=True)
                data = tuple(tuple(map(column.unit.from_si, values.tolist())) for column, values in columns)
                factor = self._model.quantities[fit.scatter.quantity].unit.factor
                residuals = tuple((solved.adjustment.residuals / factor).tolist())
                sizes = tuple((solved.adjustment.weighting.variances**0.5 / factor).tolist())
                equation = typeset.sides(formula.expression)
                yield SolvedFit(number, equation, summary, data, residuals, sizes, budgets, pairs)


def _calls(expressions: Iterable[Expression]) -> tuple[int, ...]:
    return tuple(dict.fromkeys(functions_called(*expressions)))


def _shared(errors: list[dict[int, float]], factor: float) -> tuple[SharedSource, ...]:
    """Find the sources that come in through several lines, ranked by how much that changes the variance."""
    ways: dict[int, list[tuple[int, float]]] = defaultdict(list)
    for line, contributions in enumerate(errors):
        for source, contribution in contributions.items():
            if contribution:
                ways[source].append((line, contribution / factor))
    shared = []
    for source, through in ways.items():
        net, gross = math.fsum(part for _, part in through), math.hypot(*(part for _, part in through))
        if len(through) > 1:
            kept = SharedSource(source, tuple(through), 0.0 if abs(net) < 1e-12 * gross else net)
            shared.append((abs(net * net - gross * gross), kept))
    return tuple(each for _, each in sorted(shared, key=lambda pair: -pair[0])[:_MOST_SHARED])


def alike(model: Model, stages: Mapping[int, Stage], results: Iterable[int]) -> dict[int, int]:
    """Map each stage to the one that stands for it in the dossier.

    Copies of a file give stages that differ in name alone. The one with the shortest route stands for them all.
    """
    kinds: dict[Hashable, int] = {}
    kind_of: dict[int | None, int] = {}
    members: dict[int, list[int]] = defaultdict(list)
    apart = set(results)
    for index, stage in stages.items():
        quantity = model.quantities[index]
        lines = tuple(
            (
                f"{line.row.value:.12g} {line.row.u:.12g} {line.row.sensitivity:.12g} {line.row.share:.12g}",
                kind_of.get(line.quantity),
                None if line.source is None else model.sources[line.source].location,
            )
            for line in stage.lines
        )
        own = quantity.name.removeprefix(f"{model.files[quantity.file].route}.")
        # A result always keeps a stage of its own.
        result_name = quantity.name if index in apart else None
        key = result_name, quantity.location, own, quantity.text, stage.budget.value, lines
        kind_of[index] = kinds.setdefault(key, len(kinds))
        members[kind_of[index]].append(index)

    def route(index: int) -> tuple[int, str]:
        return model.quantities[index].name.count("."), model.quantities[index].name

    first = {kind: min(group, key=route) for kind, group in members.items()}
    return {index: first[kind_of[index]] for index in stages}
