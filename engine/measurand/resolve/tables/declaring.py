"""Enters tables, their columns and their cells in the scopes, and defines the cells."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import replace
from functools import partial

from measurand.diagnostics import Location, MeasurandError, already_reported, error
from measurand.model import limits, tree
from measurand.model.columns import Table, TableColumn, cell_name
from measurand.model.expression import Number
from measurand.model.standard import Role
from measurand.model.unit import is_within, quoted_range
from measurand.resolve import names, syntax, temperature, values
from measurand.resolve.equations import parse_equation
from measurand.resolve.ordering import dependency_order
from measurand.resolve.rows import EachCell, row_writer
from measurand.resolve.scope import ColumnDraft, QuantityDraft, Scope, TableDraft
from measurand.resolve.systems import Unknown, is_system, parse_system, unknown_names
from measurand.resolve.tables.contents import ERROR_KEYS, read_contents
from measurand.resolve.typed import Kind, Typed

_Equation = tuple[Scope, str]


def declare_tables(scopes: list[Scope]) -> list[partial[None]]:
    """Comes after the functions are declared and before the quantities. Returns the work that must wait for those."""
    for scope in scopes:
        for name, place, node in scope.named(scope.tree.mapping("tables")):
            with scope.model.findings.collecting():
                _declare_table(scope, name, place, node)
    if any(scope.tables for scope in scopes):
        _declare_equations_of_columns(scopes)
    columns = (column for scope in scopes for column in scope.columns.values())
    return [partial(_plan_equation, column) for column in columns if column.is_equation and column.cells]


def finished(table: TableDraft) -> Table:
    columns = tuple(
        TableColumn(
            column.name,
            column.location,
            column.unit,
            tuple(cell.index for cell in column.cells),
            () if column.cells else column.texts,
            column.node.text("description"),
        )
        for column in (*table.columns.values(), *table.outside)
    )
    return Table(table.name, table.location, table.rows, columns, table.scope.index, table.node.text("description"))


def _declare_table(scope: Scope, name: str, place: Location, node: tree.Mapping) -> None:
    table = scope.tables[name] = TableDraft(scope.qualified(name), place, scope, node)
    section = node.mapping("columns")
    for key, at, about in scope.named(section):
        for own in _column_names(key, about):
            table.columns[own] = _add_column(scope, f"{name}.{own}", at, about, table)
    if naming := _undeclared_row_names(table):
        own, at = naming.text.strip(), naming.location
        table.columns[own] = _add_column(scope, f"{name}.{own}", at, tree.Mapping(at), table)
    if name in scope.uses or any(name in scope.tree.mapping(other) for other in ("fluids", "fits")):
        raise error(f"'{name}' names both a table and a fit, a fluid or a used file", place, "rename one")
    if node.damaged or section.damaged or any(column.node.damaged for column in table.columns.values()):
        raise already_reported()
    for column in table.columns.values():
        _refuse_keys_at_odds(column)
    read_contents(table)
    numeric = [column for column in table.columns.values() if column.is_equation or column.values]
    _count_cells(table, len(numeric))
    table.is_sound = True
    for column in numeric:
        _add_cells(column)
        if not column.is_equation:
            with scope.model.findings.collecting():
                _define_given(column)


def _undeclared_row_names(table: TableDraft) -> tree.Scalar | None:
    """`rows: id` is enough to read a file's column `id`."""
    rows = table.node.values.get("rows")
    if "file" not in table.node or not isinstance(rows, tree.Scalar):
        return None
    return rows if rows.text.strip().isidentifier() and rows.text.strip() not in table.columns else None


def _column_names(name: str, node: tree.Mapping) -> list[str]:
    """A system gives a column for each of its unknowns."""
    return (unknown_names(name, node) if is_system(node) else []) or [name]


def _add_column(scope: Scope, name: str, place: Location, node: tree.Mapping, table: TableDraft) -> ColumnDraft:
    column = ColumnDraft(
        scope.qualified(name), place, scope, node, table=table, own_name=name, place_of=lambda _: place
    )
    scope.columns[name] = column
    scope.model.drafts.append(column)
    return column


def _refuse_keys_at_odds(column: ColumnDraft) -> None:
    node = column.node
    for key in ("values", "column", "sensor", "range"):
        if key in node and column.is_equation:
            raise error(f"'{column.name}' is an equation, so it has no '{key}'", node.keys[key], "keep one")
    for key in ERROR_KEYS if is_system(node) else ():
        if key in node:
            advice = "put the error into one of its equations, as a column whose values are 0"
            raise error(f"a system has several unknowns, so it has no one '{key}'", node.keys[key], advice)
    if "start" in node and "solve" not in node:
        raise error("'start' belongs to an implicit equation", node.keys["start"], "write 'solve: left = right'")
    if "range" in node and "sensor" in node:
        raise error(f"'{column.name}' has the range of its sensor", node.keys["range"], "remove this one")


def _count_cells(table: TableDraft, columns: int) -> None:
    model = table.scope.model
    model.cells += columns * len(table.rows)
    if model.cells > limits.CELLS:
        message = f"with '{table.name}', the standard's tables are past the limit of {limits.CELLS} cells"
        raise error(message, table.location, "use fewer rows or columns; a column that is an equation counts too")


def _add_cells(column: ColumnDraft) -> None:
    scope, model = column.scope, column.scope.model
    role = Role.EQUATION if column.is_equation else Role.INPUT
    occasion = scope.occasion_of(column.node)
    needs = [column]
    for row in column.table.rows:
        cell = QuantityDraft(
            cell_name(column.name, row), column.location, scope, column.node, index=len(model.quantities), role=role
        )
        cell.needs, cell.column = list(needs), column.name
        cell.occasion = occasion if "sensor" in column.node else ""
        scope.quantities[cell_name(column.own_name, row)] = cell
        model.quantities.append(cell)
        column.cells.append(cell)


def _define_given(column: ColumnDraft) -> None:
    unit = column.unit
    assert unit is not None
    kinds = {temperature.kind_of(unit, value) for value in (min(column.values), max(column.values, key=abs))}
    kind = kinds.pop() if len(kinds) == 1 else Kind.PLAIN
    temperature.question_name(column.scope.model, column.key, unit, column.location)
    written = values.read_range(column.scope, column.node)
    bounds = written and values.range_in_si(written, unit, f"'{column.name}'", column.node.keys["range"])
    for row, (cell, value, text) in enumerate(zip(column.cells, column.values, column.texts, strict=True)):
        if bounds and not is_within(value, bounds):
            message = f"'{cell.name}' is {text}, outside its range of {quoted_range(bounds, unit)}"
            raise error(message, column.place_of(row), "correct the value, or widen the range")
        cell.text = text if unit.text == "1" else f"{text} {unit.text}"
        cell.typed, cell.unit, cell.range = Typed(Number(value, cell.text), unit.dimension, kind, value), unit, bounds
    column.typed = Typed(EachCell(column.cells[0].index, len(column.cells)), unit.dimension, kind, written_in=unit)


def _plan_equation(column: ColumnDraft) -> None:
    table = column.table
    scope = column.scope.in_rows(table, has_bare_names=column not in table.outside)
    equation = _unknown(scope, column) if is_system(column.node) else parse_equation(scope, column.key, column.node)
    column.needs = equation.needs()

    def define() -> None:
        typed, column.unit = equation.typed({})
        scope.model.count_operations(typed.expression, len(column.cells), column.location)
        expression, doubts = row_writer(typed.expression), [row_writer(doubt) for doubt in typed.doubts]
        text = equation.text if isinstance(equation, Unknown) else equation.written.origin.text.strip()
        for row, cell in enumerate(column.cells):
            cell.typed = replace(typed, expression=expression(row), doubts=tuple(doubt(row) for doubt in doubts))
            cell.unit, cell.text = column.unit, text
        column.typed = replace(typed, expression=EachCell(column.cells[0].index, len(column.cells)), constant=None)

    column.define = define


def _unknown(scope: Scope, column: ColumnDraft) -> Unknown:
    system = column.own_name.rpartition(".")[0] if unknown_names("", column.node) else column.own_name
    return next(each for each in parse_system(scope, system, column.node) if each.name == column.own_name)


def _declare_equations_of_columns(scopes: list[Scope]) -> None:
    """An entry under `equations` that reads a column row by row is itself a column of that table."""
    read = {
        (scope, name): _read_by_rows(scope, node)
        for scope in scopes
        for name, node in scope.tree.mapping("equations").entries()
        if isinstance(node, tree.Mapping) and syntax.NAME.fullmatch(name)
    }
    declared: dict[Scope, dict[str, _Equation]] = {scope: {} for scope in scopes}
    for scope, name in read:
        for own in _column_names(name, scope.tree.mapping("equations").mapping(name)):
            declared[scope][own] = scope, name

    def equations_read(equation: _Equation) -> list[_Equation]:
        with suppress(MeasurandError):
            found = (equation[0].find(word, declared.__getitem__) for word in read[equation])
            return [other for other in found if other]
        return []

    for scope, name in dependency_order(read, equations_read)[0]:
        with scope.model.findings.collecting():
            if first := next(filter(None, map(scope.column, read[scope, name])), None):
                _declare_outside(scope, name, first.table)


def _read_by_rows(scope: Scope, node: tree.Mapping) -> list[str]:
    """A text that cannot be parsed is reported when its equation is planned."""
    found: list[str] = []
    for key, parse in (("is", syntax.parse), ("solve", syntax.parse_equation)):
        written = node.values.get(key)
        for each in node.sequence(key) if isinstance(written, tree.Sequence) else [written]:
            if isinstance(each, tree.Scalar):
                with suppress(MeasurandError):
                    found += names.read_by_rows(scope, parse(each))
    return found


def _declare_outside(scope: Scope, name: str, table: TableDraft) -> None:
    section = scope.tree.mapping("equations")
    node = section.mapping(name)
    columns = [_add_column(scope, own, section.keys[name], node, table) for own in _column_names(name, node)]
    table.outside += columns
    if "uncertainty" in node:
        message = f"'{name}' has a value in each row of '{table.name}', and its rows may or may not share an error"
        advice = "make it a column of that table, with components under 'correlated' or 'uncorrelated'"
        raise error(message, node.keys["uncertainty"], advice)
    if table.is_sound:
        _count_cells(table, len(columns))
        for column in columns:
            _add_cells(column)
