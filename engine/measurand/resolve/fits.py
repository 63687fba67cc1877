"""Declared fits: their parameters and statistics as quantities, the formula for their residual, and their curve."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import partial

from measurand.diagnostics import Location, already_reported, error
from measurand.model import tree
from measurand.model.expression import (
    Expression,
    Fitted,
    Formula,
    Function,
    Local,
    Number,
    Reference,
    Root,
    children,
    with_children,
)
from measurand.model.fit import Fit, FitColumn, FitMethod, FitParameter, FitStatistic
from measurand.model.standard import Role, Source
from measurand.model.unit import ONE, TEMPERATURE, Dimension, Unit
from measurand.model.unit import dimension as dimension_of
from measurand.resolve import fit_temperatures, misreadings, names, rotation, syntax, temperature, values
from measurand.resolve.dimensions import Typer
from measurand.resolve.fit_columns import FitData, read_data
from measurand.resolve.scope import Draft, FunctionDraft, QuantityDraft, Scope, TableDraft
from measurand.resolve.syntax import Syntax
from measurand.resolve.typed import Kind, Typed, argument, expect
from measurand.units import si_unit

_STATISTICS = {
    "chi_squared": "The sum of the squared residuals, each over its uncertainty",
    "dof": "The number of points less the number of parameters",
    "s": "The scatter of one observation about the curve",
    "excess": "The dark uncertainty that is added to each point",
}

_VOLUME_FLOW = dimension_of(m=3, s=-1)


@dataclass(eq=False, kw_only=True)
class FitDraft(Draft):
    parameters: dict[str, QuantityDraft]
    scatter: QuantityDraft
    statistics: dict[str, QuantityDraft]
    curve: FunctionDraft
    table: TableDraft | None = None
    index: int | None = None
    """In the model's fits, once it is defined. `fit_errors` completes it there."""


def declare_fits(scope: Scope) -> list[partial[None]]:
    """Enter the names that fits give. Returns the work that must wait until every file has entered its own."""
    plans = []
    for name, place, node in scope.named(scope.tree.mapping("fits")):
        with scope.model.findings.collecting():
            if name in scope.uses or name in scope.fluids:
                raise error(f"'{name}' names both a fit and a fluid or a used file", place, "rename one")
            plans.append(partial(_plan, _declare(scope, name, place, node)))
    return plans


def _declare(scope: Scope, name: str, place: Location, node: tree.Mapping) -> FitDraft:
    def described(text: str) -> tree.Mapping:
        return tree.Mapping(place, {"description": tree.Scalar(text, place)})

    scatter = scope.add_quantity(f"{name}.residual", place, Role.PARAMETER, tree.Mapping(place))
    parameters = {
        parameter: scope.add_quantity(f"{name}.{parameter}", at, Role.PARAMETER, about)
        for parameter, at, about in scope.named(node.mapping("parameters"))
    }
    # A parameter wins over a statistic of the same name.
    statistics = {
        key: scope.add_quantity(f"{name}.{key}", place, Role.PARAMETER, described(text))
        for key, text in _STATISTICS.items()
        if key not in parameters and (key != "excess" or "excess" in node)
    }
    curve = FunctionDraft(scope.qualified(f"{name}.at"), place, scope, tree.Mapping(place))
    fit = FitDraft(
        scope.qualified(name),
        place,
        scope,
        node,
        parameters=parameters,
        scatter=scatter,
        statistics=statistics,
        curve=curve,
    )
    for draft in (scatter, *parameters.values(), *statistics.values()):
        draft.needs = [fit]
    curve.needs = [fit, *parameters.values()]
    scope.functions[f"{name}.at"] = curve
    scope.model.drafts += (fit, curve)
    return fit


def _plan(fit: FitDraft) -> None:
    node = fit.node
    equation = syntax.parse_equation(node.required("equation", f"fit '{fit.name}'"))
    if node.damaged or node.mapping("parameters").damaged:
        raise already_reported()
    if not fit.parameters:
        raise error(f"fit '{fit.name}' has no parameters", fit.location, "add 'parameters: {slope: {unit: K}}'")
    written = node.scalar("u")
    size = None if written is None else syntax.parse(written)
    parts = [equation] if size is None else [equation, size]
    for name, draft in fit.parameters.items():
        if name not in _names(equation):
            raise error(f"the equation does not hold the parameter '{name}'", draft.location, "use it or remove it")
    data = read_data(fit, parts, fit.parameters)
    if not data.points:
        raise error(f"fit '{fit.name}' has no points", data.location, "give 'data': a table's name, or columns")
    fit.table = data.table
    fit.needs = [*names.dependencies(fit.scope, parts, {*fit.parameters, *data.names}), *data.of_table]
    fit.define = lambda: _define(fit, equation, size, data)


def _names(written: Syntax) -> list[str]:
    return [part.word for part in written.walk() if part.kind == "name"]


def _is_scale_known(node: tree.Mapping, has_table: bool) -> bool:
    written = node.scalar("scale")
    if written is not None and "u" not in node:
        advice = (
            "a table's declared errors need neither" if has_table else "add 'u', the uncertainty of each observation"
        )
        raise error("'scale' belongs with 'u'", written.location, advice)
    if written is None:
        return "u" in node and "excess" in node
    return written.keyword("residuals", "known") == "known"


def _define(fit: FitDraft, equation: Syntax, size: Syntax | None, data: FitData) -> None:
    scope, model = fit.scope, fit.scope.model
    in_equation = _names(equation)
    defined = data.defined(sizes=[name for name in data.names if name not in in_equation])
    columns = tuple(column for column, _ in defined)
    if not any(column.name in in_equation for column in columns):
        raise error(
            f"the equation of fit '{fit.name}' holds no column of its data", equation.location, "check the names"
        )
    units = {name: _parameter_unit(draft) for name, draft in fit.parameters.items()}
    rows = {column.name: _local(column.name, column.unit, kind) for column, kind in defined}
    unknowns = {name: _local(name, unit, temperature.kind_of(unit)) for name, unit in units.items()}
    typer = Typer(scope, unknowns | rows)
    residual = typer.residual(equation)
    fit_temperatures.check_sides(typer, equation, unknowns, dict(_known_values(fit, columns)))
    arguments = (*unknowns, *rows)
    differentiated = len(unknowns) if data.table is None else len(arguments)
    formula = model.add_formula(Formula(arguments, residual.expression, differentiated))
    is_known = _is_scale_known(fit.node, data.table is not None)
    dof = math.inf if is_known else data.points - len(units)  # JCGM 100:2008, G.3.3
    observed, model_side = _observed(equation, data.names)
    # The scatter is shown in the unit of the observed column if that stands alone, and otherwise in SI.
    unit = (columns[observed].unit if model_side else si_unit(residual.dimension)).for_differences()
    rotation.question_fitted_rate(model, residual.expression, columns[observed].unit, units, equation.location)
    if excess := fit.node.scalar("excess"):
        excess.keyword("dersimonian-laird")
    parameters = tuple(_parameter(fit, name, fit.parameters[name], units[name], dof) for name in units)
    scatter = _parameter(fit, "residual", fit.scatter, unit, dof)
    fit.scatter.typed = Typed(Number(0.0), residual.dimension, _kind_of_scatter(unit))
    declared = (data.names.index(name) for name in data.order if name in in_equation)
    abscissae = tuple(position for position in declared if position != observed)
    if model_side is None:
        curve: Expression = Root(columns[observed].name, residual.expression, _middle(columns[observed]))
    else:
        curve = typer.value(model_side).expression
    fit.index = len(model.fits)
    model.fits.append(
        Fit(
            fit.name,
            fit.location,
            parameters,
            scatter,
            columns,
            formula,
            None if size is None else _size_formula(scope, size, rows, residual.dimension),
            is_known,
            tuple(dict.fromkeys(model.reads(residual.expression))),
            FitMethod.ORDINARY if size is None else FitMethod.WEIGHTED,
            observed,
            abscissae,
            model_side is not None,
            _define_curve(fit, curve, {columns[n].name: rows[columns[n].name] for n in abscissae}),
            tuple(_statistic(draft, name, unit) for name, draft in fit.statistics.items()),
            excess is not None,
        )
    )
    fit.curve.returns = rows[columns[observed].name]


def _local(name: str, unit: Unit, kind: Kind) -> Typed:
    """It keeps its unit where another of that dimension could mean something else, as rad/s and slm do."""
    written_in = unit if unit.dimension == _VOLUME_FLOW else misreadings.if_turning(unit)
    return replace(argument(name, unit.dimension, kind), written_in=written_in)


def _known_values(
    fit: FitDraft, columns: tuple[FitColumn, ...]
) -> Iterator[tuple[str, tuple[tuple[float, ...], float]]]:
    for column in columns:
        in_si = column.values if fit.table is None else fit.table.columns[column.name].values
        yield column.name, (in_si, column.unit.to_si(0.0))


def _observed(equation: Syntax, columns: list[str]) -> tuple[int, Syntax | None]:
    """The position of the observed column; and the other side of the equation, if that column stands alone."""
    left, right = equation.operands
    sides = [(left, right)]
    if not set(_names(left)).issubset(columns):  # With its parameters on the left, it is written the other way round.
        sides.append((right, left))
    for alone, other in sides:
        if alone.kind == "name" and alone.word in columns and alone.word not in _names(other):
            return columns.index(alone.word), other
    return columns.index(next(name for name in _names(equation) if name in columns)), None


def _middle(column: FitColumn) -> Expression:
    """Where the search for the observed value starts."""
    if column.cells:
        return Reference(column.cells[len(column.cells) // 2])
    return Number(sorted(column.values)[len(column.values) // 2])


def _size_formula(scope: Scope, size: Syntax, rows: Mapping[str, Typed], dimension: Dimension) -> int:
    names.dependencies(scope, [size], rows)
    typed = Typer(scope, rows, is_size=True).magnitude(size)
    expect(typed, dimension, "'u'", size.location)
    return scope.model.add_formula(Formula(tuple(rows), typed.expression))


def _define_curve(fit: FitDraft, curve: Expression, arguments: dict[str, Typed]) -> int:
    """The function `at`: the observed value that the fitted equation gives for its other columns."""

    def fitted(part: Expression) -> Expression:
        if isinstance(part, Local) and part.name in fit.parameters:
            return Reference(fit.parameters[part.name].index)
        return with_children(part, map(fitted, children(part)))

    fit.curve.arguments = arguments
    fit.curve.depth = 1 + max((need.depth for need in fit.needs if isinstance(need, FunctionDraft)), default=0)
    function = Function(fit.curve.name, tuple(arguments), (), fitted(curve), f"The curve of the fit {fit.name}")
    fit.curve.index = fit.scope.model.add_function(function)
    return fit.curve.index


def _kind_of_scatter(unit: Unit) -> Kind:
    return Kind.DIFFERENCE if unit.dimension == TEMPERATURE else Kind.PLAIN


def _statistic(draft: QuantityDraft, name: str, unit_of_scatter: Unit) -> FitStatistic:
    unit, slot = unit_of_scatter if name in ("s", "excess") else ONE, draft.scope.model.new_slot()
    draft.typed, draft.unit = Typed(Fitted(slot), unit.dimension, _kind_of_scatter(unit)), unit
    return FitStatistic(name, draft.index, slot)


def _parameter_unit(draft: QuantityDraft) -> Unit:
    if draft.node.damaged:
        raise already_reported()
    start = draft.node.scalar("start")
    return draft.scope.optional_unit(draft.node) or (draft.scope.literal(start).unit if start else ONE)


def _parameter(fit: FitDraft, name: str, draft: QuantityDraft, unit: Unit, dof: float) -> FitParameter:
    scope, model = fit.scope, fit.scope.model
    start = None
    if written := draft.node.scalar("start"):
        start = values.typed_literal(scope.literal(written), unit, f"the start of '{name}'", written)[0].constant
    source = model.add_source(
        Source(
            draft.name,
            draft.location,
            "A",
            dof=dof,
            group=f"fit {fit.name}",
            file=scope.index,
            description=fit.node.text("description"),
            evidence=fit.node.text("evidence"),
        )
    )
    parameter = FitParameter(draft.index, source, start, model.new_slot(), model.new_slot())
    draft.typed = Typed(Fitted(parameter.estimate_slot), unit.dimension, temperature.kind_of(unit))
    draft.unit, draft.text = unit, fit.node.text("equation")
    return parameter
