"""The budget of every quantity on the way to the results, with its equation and its symbolic coefficients."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Collection, Hashable, Iterable, Iterator, Mapping
from contextlib import suppress
from dataclasses import replace
from functools import cache, partial
from itertools import combinations

from measurand.codegen.typeset.expressions import Typesetter
from measurand.codegen.typeset.kept import Coefficients, Known
from measurand.codegen.typeset.symbols import Names, file_of
from measurand.codegen.typeset.writing_out import Functions
from measurand.diagnostics import Findings, MeasurandError
from measurand.features.dossier.abridging import chief_stages, shortened
from measurand.features.dossier.correlated_lines import VISIBLE_SHARE, correlated_pairs, shared_sources
from measurand.features.dossier.data import (
    Definition,
    Line,
    ShownTable,
    SolvedFit,
    Stage,
)
from measurand.features.dossier.tables import example, shown_rows
from measurand.model.budget import Budget, InputRow
from measurand.model.expression import Expression, Fitted, Number, Reference, functions_called, walk
from measurand.model.standard import Result, Role
from measurand.uncertainty import fit_cautions
from measurand.uncertainty.budget import make_budget
from measurand.uncertainty.point import Point
from measurand.uncertainty.propagation import Link, Route
from measurand.uncertainty.queries import result_for

_MOST_ROWS_OPENED = 8

_Origin = list[Link] | dict[int, float]
"""The links, or the sources with their sizes, by which a line's errors come in."""


class Stages:
    """Makes a dossier's stages. `formulas` holds those typeset for this model before, and gains the rest."""

    def __init__(self, point: Point, formulas: Known | None = None) -> None:
        self._point, self._model = point, point.model
        fold = Names(point.model, 0).folded
        functions = tuple(
            replace(each, steps=tuple((name, fold(step)) for name, step in each.steps), returns=fold(each.returns))
            for each in point.model.functions
        )
        self._names: Callable[[int], Names] = cache(partial(Names, replace(point.model, functions=functions)))
        self._functions = Functions(functions)
        known = {} if formulas is None else formulas
        self._symbolic = Coefficients(point.model, self._names, self._functions, known)
        self._columns = {each.name: each.cells for table in point.model.tables for each in table.columns}

    def behind(self, results: Iterable[Result], budgets: Mapping[str, Budget]) -> dict[int, Stage]:
        """Make the stage of every quantity behind the results, each after those that it depends on.

        Of a column that is read whole, only one cell gets a stage.
        """
        known = {result.quantity: budgets[result.name] for result in results}
        reached = self._point.upstream(known)
        quantities, order = self._model.quantities, [index for index in self._model.error_order if index in reached]
        for index in (index for index in order if not quantities[index].column):
            self._point.gradient(Route(index))  # In this order, each can build on those before it.
        wanted, stages = set(known), {}
        for index in reversed(order):
            if (index in wanted or not quantities[index].column) and (stage := self._of(index, known)):
                stages[index] = stage
                wanted.update(line.quantity for line in stage.lines if line.quantity is not None)
        return dict(reversed(stages.items()))

    def chiefly_behind(self, results: Mapping[int, Budget], reached: Collection[int]) -> dict[int, Stage]:
        """As `behind`, for a dossier that is abridged."""
        return chief_stages(self._model, reached, results, partial(self._of, known=results, shortens=True))

    def _of(self, index: int, known: Mapping[int, Budget], shortens: bool = False) -> Stage | None:
        result = result_for(self._point, index)
        # What is read only by a branch that is not taken need have no value, and then has no budget.
        with suppress(MeasurandError):
            budget = known.get(index) or make_budget(self._point, result, Findings(), depth=1, needs_k=False)
            budget = replace(self._opened(result, budget), sources=(), families=())
            budget, rest = shortened(budget) if shortens else (budget, None)
            return self._stage(result, budget, rest)
        return None

    def _opened(self, result: Result, budget: Budget) -> Budget:
        """With the rows of the columns that it reads, if they are few."""
        if not 0 < max((row.rows for row in budget.inputs), default=0) <= _MOST_ROWS_OPENED:
            return budget
        deeper = make_budget(self._point, result, Findings(), depth=2, needs_k=False).inputs
        rows = (
            opened if row.rows and row.contribution else row for row, opened in zip(budget.inputs, deeper, strict=True)
        )
        return replace(budget, inputs=tuple(rows))

    def tables(self, stages: Collection[int]) -> Iterator[ShownTable]:
        """The tables that these stages read, for a value or for the size of an error, and those that are fitted."""
        quantities = self._model.quantities
        sizes = (walk(component.size) for index in stages for component in quantities[index].components)
        read = {*stages, *(part.quantity for size in sizes for part in size if isinstance(part, Reference))}
        read.update(cell for fit in self._model.fits for column in fit.columns for cell in column.cells[:1])
        read.update(cell for index in range(len(self._model.functions)) for cell in self._functions.reads(index))
        names = {quantities[index].column for index in read}
        for table in self._model.tables:
            if any(column.name in names for column in table.columns):
                rows = shown_rows(len(table.rows))
                columns = tuple(
                    (each, tuple(self._cell(each.cells[row]) if each.cells else None for row in rows))
                    for each in table.columns
                    if each.texts != table.rows
                )
                yield ShownTable(table, rows, columns)

    def _cell(self, index: int) -> Budget | None:
        with suppress(MeasurandError):
            return make_budget(self._point, result_for(self._point, index), Findings(), 0, needs_k=False)
        return None

    def _stage(self, result: Result, budget: Budget, rest: InputRow | None) -> Stage:
        index, quantity = result.quantity, self._model.quantities[result.quantity]
        names, equation = self._names(quantity.file), None
        is_equation = quantity.role is Role.EQUATION
        if is_typeset := is_equation and rest is None:
            in_any_row = names.row_equation(quantity.column) if quantity.column else None
            right = in_any_row or names.folded(quantity.expression)
            equation = Typesetter(names).equation(names.quantity(index, in_any_row is not None), right)
        lines, origins = zip(*self._lines(index, budget, is_typeset), strict=True) if budget.inputs else ((), ())
        is_correlated = abs(budget.correlation_share) >= VISIBLE_SHARE or not budget.u
        errors = [self._errors(origin) for origin in origins] if is_correlated else []
        return Stage(
            index,
            budget,
            lines,
            equation,
            _calls([quantity.expression]) if is_equation else (),
            correlated_pairs(self._point.covariance, budget.inputs, errors, budget.u * result.unit.factor),
            shared_sources(errors, result.unit.factor),
            rest,
        )

    def _lines(self, index: int, budget: Budget, is_typeset: bool) -> Iterator[tuple[Line, _Origin]]:
        """Make a line for each row of the budget, which has what the equation reads, what is inherited, and sources."""
        point, model, route = self._point, self._model, Route(index)
        quantity = model.quantities[index]
        names, slopes, column_slopes = self._names(quantity.file), {}, {}
        if is_typeset:
            slopes = self._symbolic.coefficients(index, not point.value(index))
            column_slopes = self._symbolic.column_coefficients(index) if self._columns else {}
        # A row goes by the name of one quantity or source, or by that of a column or a family.
        links: dict[str, list[Link]] = defaultdict(list)
        inherited = list(point.jacobian.inherited_links(route))
        for link in point.jacobian.links(point.kernel.program.quantities[index].partials):
            read = model.quantities[link.origin.quantity]
            links[read.name].append(link)
            links[read.column].append(link)
        sources: dict[str, dict[int, float]] = defaultdict(dict)
        for source, size in point.jacobian.sizes(route):
            sources[model.sources[source].name][source] = sources[model.sources[source].family][source] = size
        sizes = {component.source: component.size for component in quantity.components}
        for row in budget.inputs:
            if row.kind in ("quantity", "column") and row.name in links:
                number = example(self._columns[row.name]) if row.rows else links[row.name][0].origin.quantity
                name = names.local(row.name, model.quantities[number].file)
                slope = column_slopes.get(row.name) if row.rows else slopes.get(number)
                yield Line(row, name, number, coefficient=slope), links.pop(row.name)
            elif row.kind != "inherited" and row.name in sources:
                source = example(list(sources[row.name]))
                # A certificate's points are shown as a table, and would only clutter a formula.
                line = self._sized(index, row, Number(0.0) if model.sources[source].certificate else sizes[source])
                is_in_value = isinstance(sizes[source], Number) and not model.sources[source].certificate
                text = quantity.text if is_in_value and not line.size else ""
                if model.sources[source].family == f"{quantity.column}.covariance":
                    text = "a covariance matrix"
                yield (
                    replace(line, source=source, text=text, evidence=model.sources[source].evidence),
                    sources[row.name],
                )
            else:
                of_column = [each for each in inherited if model.quantities[each[1].origin.quantity].column == row.name]
                taken = of_column if row.rows else inherited[:1]
                done = {position for position, _ in taken}
                inherited = [each for each in inherited if each[0] not in done]
                error = quantity.inherited[example(taken)[0]]
                line = replace(self._sized(index, row, error.scale), quantity=error.quantity, only=error.only)
                yield replace(line, evidence=error.evidence), [link for _, link in taken]

    def _sized(self, owner: int, row: InputRow, size: Expression) -> Line:
        file = self._model.quantities[owner].file
        names, line = self._names(file), Line(row, row.name.removeprefix(f"{self._model.files[file].route}."))
        is_fitted = any(isinstance(part, Fitted) for part in walk(size))
        if is_fitted or (isinstance(size, Number) and not size.text):
            return line
        size = names.folded(size)
        reads = dict.fromkeys(part.quantity for part in walk(size) if type(part) is Reference)
        reads.pop(owner, None)
        values = ((names.quantity(i), self._point.value(i), self._model.quantities[i].unit) for i in reads)
        shown = tuple((symbol, unit.from_si(value), unit.text) for symbol, value, unit in values)
        return replace(line, size=Typesetter(names)(size), size_reads=shown)

    def _errors(self, origin: _Origin) -> dict[int, float]:
        return origin if isinstance(origin, dict) else self._point.jacobian.sweep(origin).contributions

    def definitions(self, stages: Collection[Stage]) -> tuple[Definition, ...]:
        """Typeset the functions that these stages call, directly or not."""
        model = self._model
        sizes = (c.size for stage in stages for c in model.quantities[stage.quantity].components)
        fits = (model.formulas[fit.residual].expression for fit in model.fits)
        wanted = list(dict.fromkeys([*(i for stage in stages for i in stage.functions), *_calls([*sizes, *fits])]))
        found: dict[Hashable, Definition] = {}
        for index in wanted:
            function = model.functions[index]
            calls = _calls([function.returns, *(step for _, step in function.steps)])
            wanted += [other for other in calls if other not in wanted]
            equations = self._symbolic.definition(index)
            key = equations, model.files[file_of(model, index)].path
            if key not in found:
                slopes = self._symbolic.function_slopes(index)
                found[key] = Definition((), equations, slopes, calls)
            found[key] = replace(found[key], functions=(*found[key].functions, index))
        return tuple(found.values())

    def fits(self, stages: Collection[int]) -> Iterator[SolvedFit]:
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
                equation = typeset.sides(typeset.names.folded(formula.expression))
                yield SolvedFit(number, equation, summary, data, residuals, sizes, budgets, pairs)


def _calls(expressions: Iterable[Expression]) -> tuple[int, ...]:
    return tuple(dict.fromkeys(functions_called(*expressions)))
