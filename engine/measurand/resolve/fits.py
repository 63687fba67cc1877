"""Declared fits: their parameters as quantities, their data, and the formula for their residual."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import partial

from measurand.diagnostics import Location, already_reported, error
from measurand.model import tree
from measurand.model.expression import Fitted, Formula, Number
from measurand.model.standard import Component, Fit, FitParameter, InheritedError, Role, Source
from measurand.model.unit import ONE, Unit
from measurand.resolve import names, syntax, temperature, values
from measurand.resolve.data_files import reading_options
from measurand.resolve.dimensions import Typer, argument, expect
from measurand.resolve.numbers import measured_numbers
from measurand.resolve.scope import Draft, QuantityDraft, Scope
from measurand.resolve.typed import Kind, Typed
from measurand.units import si_unit

_Columns = dict[str, tuple[Unit, list[float]]]


@dataclass(eq=False, kw_only=True)
class _FitDraft(Draft):
    parameters: dict[str, QuantityDraft]
    scatter: QuantityDraft


def declare_fits(scope: Scope) -> list[partial[None]]:
    """Enter the parameters' names. Returns the work that must wait until every file has entered its own."""
    plans = []
    for name, place, node in scope.named(scope.tree.mapping("fits")):
        with scope.model.findings.collecting():
            if name in scope.uses or name in scope.fluids:
                raise error(f"'{name}' names both a fit and a fluid or a used file", place, "rename one")
            scatter = scope.add_quantity(f"{name}.residual", place, Role.PARAMETER, tree.Mapping(place))
            parameters = {
                parameter: scope.add_quantity(f"{name}.{parameter}", at, Role.PARAMETER, about)
                for parameter, at, about in scope.named(node.mapping("parameters"))
            }
            fit = _FitDraft(scope.qualified(name), place, scope, node, parameters=parameters, scatter=scatter)
            for draft in (scatter, *parameters.values()):
                draft.needs = [fit]
            scope.model.drafts.append(fit)
            plans.append(partial(_plan, fit))
    return plans


def _plan(fit: _FitDraft) -> None:
    node = fit.node
    equation = syntax.parse_equation(node.required("equation", f"fit '{fit.name}'"))
    if node.damaged or node.mapping("parameters").damaged or node.mapping("data").damaged:
        raise already_reported()
    if not fit.parameters:
        raise error(f"fit '{fit.name}' has no parameters", fit.location, "add 'parameters: {slope: {unit: K}}'")
    written = node.scalar("u")
    size = None if written is None else syntax.parse(written)
    parts = [equation] if size is None else [equation, size]
    mentioned = dict.fromkeys(p.word for whole in parts for p in whole.walk() if p.kind == "name")
    for name, draft in fit.parameters.items():
        if name not in mentioned:
            raise error(f"the equation does not hold the parameter '{name}'", draft.location, "use it or remove it")
    columns = _columns(fit, [name for name in mentioned if name not in fit.parameters])
    fit.needs = names.dependencies(fit.scope, parts, {*fit.parameters, *columns})
    fit.define = lambda: _define(fit, equation, size, columns)


def _columns(fit: _FitDraft, mentioned: list[str]) -> _Columns:
    scope, data = fit.scope, fit.node.mapping("data")
    columns: _Columns = {}
    wanted, dimensionless = {}, set()
    file = data.scalar("file")
    options = reading_options(data, mentioned) if file is not None else {}
    for name, place, node in scope.named(data):
        if name == "file" or name in options:
            continue
        if name in fit.parameters:
            raise error(f"'{name}' is both a parameter and a column", place, "rename one")
        unit = scope.optional_unit(node)
        if file is None or "values" in node:
            if node.damaged:
                raise already_reported()
            columns[name] = unit or ONE, measured_numbers(node, "values")
        else:
            wanted[name] = node.text("column", name)
            if unit == ONE:
                dimensionless.add(name)
            elif unit is not None:
                wanted[name] += f" [{unit.text}]"
    if file is not None:
        headings = scope.model.tables.column_names(file, options)
        for name in mentioned:
            # A heading of the file wins over a quantity of that name. A name that is neither is a missing column.
            is_known = name in ("pi", "π") or "." in name or name in scope.quantities
            if name not in columns and (name in headings or not is_known):
                wanted.setdefault(name, name)
        columns |= scope.model.tables.columns(file, wanted, dimensionless, options)
    _require_enough_points(fit, columns, data.location)
    return columns


def _require_enough_points(fit: _FitDraft, columns: _Columns, place: Location) -> None:
    lengths = {name: len(numbers) for name, (_, numbers) in columns.items()}
    if len(set(lengths.values())) > 1:
        counts = ", ".join(f"{name} has {length}" for name, length in lengths.items())
        raise error(f"the columns of fit '{fit.name}' differ in length: {counts}", place, "give each point in full")
    points, needed = max(lengths.values(), default=0), len(fit.parameters)
    if not _is_scale_known(fit.node):
        needed += 1  # To estimate the scatter takes one degree of freedom at least.
    if points < needed:
        message = f"fit '{fit.name}' has {points} points for {len(fit.parameters)} parameters"
        raise error(message, place, f"it needs {needed} or more")


def _is_scale_known(node: tree.Mapping) -> bool:
    written = node.scalar("scale")
    if written is not None and "u" not in node:
        raise error("'scale' belongs with 'u'", written.location, "add 'u', the uncertainty of each observation")
    return written is not None and written.keyword("residuals", "known") == "known"


def _define(fit: _FitDraft, equation: syntax.Syntax, size: syntax.Syntax | None, columns: _Columns) -> None:
    scope, model = fit.scope, fit.scope.model
    units = {name: _parameter_unit(draft) for name, draft in fit.parameters.items()}
    in_si = {name: tuple(map(unit.to_si, numbers)) for name, (unit, numbers) in columns.items()}
    data = {
        name: argument(name, unit.dimension, temperature.kind_of(unit, max(in_si[name])))
        for name, (unit, _) in columns.items()
    }
    unknowns = {name: argument(name, unit.dimension, temperature.kind_of(unit)) for name, unit in units.items()}
    residual = Typer(scope, unknowns | data).residual(equation)
    formula = model.add_formula(Formula((*unknowns, *data), residual.expression, len(unknowns)))
    weights = None
    if size is not None:
        names.dependencies(scope, [size], data)
        typed = Typer(scope, data, is_size=True).magnitude(size)
        expect(typed, residual.dimension, "'u'", size.location)
        weights = model.add_formula(Formula(tuple(data), typed.expression))
    reads = tuple(dict.fromkeys(model.reads(residual.expression)))
    is_known = _is_scale_known(fit.node)
    if is_known:
        dof = math.inf
    else:
        points = len(next(iter(in_si.values())))
        dof = points - len(fit.parameters)  # JCGM 100:2008, G.3.3
    parameters = tuple(_parameter(fit, name, fit.parameters[name], units[name], dof, reads) for name in units)
    # The scatter is shown in the unit of the column on the equation's left, if that is one, and otherwise in SI.
    left = equation.operands[0].word
    observed = (columns[left][0] if left in columns else si_unit(residual.dimension)).for_differences()
    scatter = _parameter(fit, "residual", fit.scatter, observed, dof, ())
    kind = Kind.DIFFERENCE if temperature.kind_of(observed, 0) is not Kind.PLAIN else Kind.PLAIN
    fit.scatter.typed = Typed(Number(0.0), residual.dimension, kind)
    model.fits.append(
        Fit(fit.name, fit.location, parameters, scatter, tuple(in_si.values()), formula, weights, is_known, reads)
    )


def _parameter_unit(draft: QuantityDraft) -> Unit:
    if draft.node.damaged:
        raise already_reported()
    start = draft.node.scalar("start")
    return draft.scope.optional_unit(draft.node) or (draft.scope.literal(start).unit if start else ONE)


def _parameter(
    fit: _FitDraft, name: str, draft: QuantityDraft, unit: Unit, dof: float, reads: tuple[int, ...]
) -> FitParameter:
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
    slopes = tuple(model.new_slot() for _ in reads)
    parameter = FitParameter(draft.index, source, start, model.new_slot(), model.new_slot(), slopes)
    model.attach(draft, Component(source, Fitted(parameter.size_slot)))
    draft.inherited = [
        InheritedError(f"{draft.name}.{model.quantities[read].name}", read, Fitted(slot))
        for read, slot in zip(reads, slopes, strict=True)
    ]
    draft.typed = Typed(Fitted(parameter.estimate_slot), unit.dimension, temperature.kind_of(unit))
    draft.unit, draft.text = unit, fit.node.text("equation")
    return parameter
