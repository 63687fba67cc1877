"""Connects each fit to the errors of its data. Which columns have errors decides the method."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace

from measurand.diagnostics import error
from measurand.model.columns import cell_name
from measurand.model.expression import Expression, Fitted, Reference, children, with_children
from measurand.model.fit import Fit, FitColumn, FitMethod
from measurand.model.standard import Component, InheritedError, Role, Sharing
from measurand.resolve.fits import FitDraft
from measurand.resolve.ordering import reachable
from measurand.resolve.scope import ColumnDraft, ModelDraft, QuantityDraft, TableDraft


def connect_fits(model: ModelDraft) -> None:
    """Comes after every quantity has its components."""
    for draft in model.drafts:
        if isinstance(draft, FitDraft) and draft.index is not None:
            with model.findings.collecting():
                fit = model.fits[draft.index]
                if draft.table is not None:
                    fit = _with_method(draft, draft.table, fit)
                _check_scale(draft, fit)
                model.fits[draft.index] = _connected(model, fit)


def _with_method(draft: FitDraft, table: TableDraft, fit: Fit) -> Fit:
    model = draft.scope.model
    in_equation = (fit.observed, *fit.abscissae)
    columns = tuple(
        replace(column, has_errors=position in in_equation and _has_errors(model, column))
        for position, column in enumerate(fit.columns)
    )
    uncertain = [position for position, column in enumerate(columns) if column.has_errors]
    if not any(_has_errors_of_rows(table, columns[position]) for position in uncertain):
        return replace(fit, columns=columns)
    for key in ("u", "scale"):
        if key in draft.node:
            message = f"fit '{fit.name}' is weighted by the errors that the columns of '{table.name}' declare"
            raise error(message, draft.node.keys[key], f"remove '{key}'")
    method = FitMethod.GENERALISED if uncertain == [fit.observed] else FitMethod.ERRORS_IN_VARIABLES
    for parameter in (*fit.parameters, fit.scatter):
        model.sources[parameter.source] = replace(model.sources[parameter.source], dof=float("inf"))
    return _with_sizes_at_fitted_values(draft, table, replace(fit, columns=columns, method=method, is_scale_known=True))


def _has_errors(model: ModelDraft, column: FitColumn) -> bool:
    """All rows of a column are declared alike, so the first speaks for the rest."""
    upstream = reachable(column.cells[:1], lambda index: model.error_parents(model.quantities[index]))
    return any(model.quantities[i].components or model.quantities[i].role is Role.PARAMETER for i in upstream)


def _has_errors_of_rows(table: TableDraft, column: FitColumn) -> bool:
    """Whether some error of this column is not one that all rows share."""
    model = table.scope.model

    def in_row(row: int) -> bool:
        cells = {each.cells[row].index for each in (*table.columns.values(), *table.outside) if each.cells}
        read = reachable([column.cells[row]], lambda i: cells.intersection(model.error_parents(model.quantities[i])))
        sources = (model.sources[each.source] for index in read for each in model.quantities[index].components)
        return any(source.family or source.sharing is Sharing.UNCORRELATED for source in sources)

    # In its own row, one cell that every row reads would look like that row's own.
    return in_row(0) and in_row(-1)


def _check_scale(draft: FitDraft, fit: Fit) -> None:
    if fit.has_excess and not fit.is_scale_known:
        advice = "declare 'uncorrelated' errors on the observed column, or give 'u' with 'scale: known'"
        raise error(
            "'excess' is what the points scatter by beyond their known errors", draft.node.keys["excess"], advice
        )
    # To estimate a scatter takes one degree of freedom at least.
    estimates_a_scatter = fit.has_excess or not fit.is_scale_known
    needed = len(fit.parameters) + (1 if estimates_a_scatter else 0)
    if fit.points < needed:
        message = f"fit '{fit.name}' has {fit.points} points for {len(fit.parameters)} parameters"
        raise error(message, draft.node.values["data"].location, f"it needs {needed} or more")


def _connected(model: ModelDraft, fit: Fit) -> Fit:
    """Give each parameter its own source, and the errors of all that the fit reads."""
    origins, parameters = [model.quantities[index] for index in fit.origins], []
    for parameter in fit.parameters:
        draft = model.quantities[parameter.quantity]
        if fit.has_excess or not fit.is_weighted_by_errors:
            model.attach(draft, Component(parameter.source, Fitted(parameter.size_slot)))
        slots = tuple(model.new_slot() for _ in origins)
        draft.inherited = [
            InheritedError(f"{draft.name}.{origin.name}", origin.index, Fitted(slot))
            for origin, slot in zip(origins, slots, strict=True)
        ]
        parameters.append(replace(parameter, slope_slots=slots))
    model.attach(model.quantities[fit.scatter.quantity], Component(fit.scatter.source, Fitted(fit.scatter.size_slot)))
    return replace(fit, parameters=tuple(parameters))


def _with_sizes_at_fitted_values(draft: FitDraft, table: TableDraft, fit: Fit) -> Fit:
    """Where a column's sizes depend on the observed one, the fit reads a copy in which they take the fitted values.

    Taken at the observations, they would give low readings more weight than high ones (Peelle's puzzle). The copy has
    the same sources, and the column itself keeps its sizes for whatever else reads it.
    """
    model, observed = draft.scope.model, fit.columns[fit.observed].cells
    slots = tuple(model.new_slot() for _ in observed)
    at_fitted = _substitution(model, {cell: Fitted(slot) for cell, slot in zip(observed, slots, strict=True)})
    columns = []
    for column in fit.columns:
        first = model.quantities[column.cells[0]]
        sizes = [*(each.size for each in first.components), *(each.scale for each in first.inherited)]
        if column.has_errors and any(at_fitted(size) is not size for size in sizes):
            column = replace(column, cells=_copied(draft, table, table.columns[column.name], at_fitted))
        columns.append(column)
    return fit if tuple(columns) == fit.columns else replace(fit, columns=tuple(columns), fitted_slots=slots)


def _substitution(model: ModelDraft, replaced: dict[int, Expression]) -> Callable[[Expression], Expression]:
    """Replaces these quantities, also within cells that are equations. What does not change stays the same object."""

    def substituted(part: Expression) -> Expression:
        if isinstance(part, Reference):
            read = model.quantities[part.quantity]
            if part.quantity not in replaced and read.column and read.role is Role.EQUATION and read.typed:
                inner = substituted(read.typed.expression)
                replaced[part.quantity] = part if inner is read.typed.expression else inner
            found = replaced.get(part.quantity, part)
            return part if found == part else found
        old = children(part)
        new = tuple(map(substituted, old))
        return part if all(a is b for a, b in zip(old, new, strict=True)) else with_children(part, new)

    return substituted


def _copied(
    fit: FitDraft, table: TableDraft, column: ColumnDraft, at_fitted: Callable[[Expression], Expression]
) -> tuple[int, ...]:
    model, name = fit.scope.model, f"{fit.name}.{column.own_name}"
    copy = replace(column, name=name, own_name=name, cells=[])
    for row, cell in zip(table.rows, column.cells, strict=True):
        typed = cell.typed if cell.role is Role.EQUATION else cell.reference()
        twin = QuantityDraft(
            cell_name(name, row), cell.location, cell.scope, cell.node, index=len(model.quantities), role=cell.role
        )
        twin.typed, twin.unit, twin.text, twin.column, twin.needs = typed, cell.unit, cell.text, name, [cell]
        twin.components = [replace(each, size=at_fitted(each.size)) for each in cell.components]
        twin.inherited = [replace(each, scale=at_fitted(each.scale)) for each in cell.inherited]
        model.quantities.append(twin)
        model.value_order.append(twin.index)
        copy.cells.append(twin)
    table.outside.append(copy)
    return tuple(cell.index for cell in copy.cells)
