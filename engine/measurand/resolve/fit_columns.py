"""The data of a fit: columns of its own, from a file, or those of a table."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from dataclasses import dataclass

from measurand.diagnostics import Location, already_reported, error
from measurand.model import tree
from measurand.model.fit import FitColumn
from measurand.model.unit import ONE, Unit
from measurand.resolve import names, temperature
from measurand.resolve.data_files import reading_options
from measurand.resolve.numbers import measured_numbers
from measurand.resolve.scope import ColumnDraft, Draft, Scope, TableDraft
from measurand.resolve.syntax import Syntax
from measurand.resolve.typed import Kind


@dataclass(frozen=True)
class FitData:
    location: Location
    points: int
    order: list[str]
    """The names of the columns as they are declared, and then as their file has them."""
    given: dict[str, tuple[Unit, list[float]]]
    table: TableDraft | None = None
    of_table: Sequence[ColumnDraft] = ()

    @property
    def names(self) -> list[str]:
        return [*self.given, *(column.key for column in self.of_table)]

    def defined(self, sizes: Collection[str]) -> list[tuple[FitColumn, Kind]]:
        """`sizes` are the columns that only `u` reads. One of them in degC or degF holds differences."""
        found = []
        for name, (unit, numbers) in self.given.items():
            unit = unit.for_differences() if name in sizes else unit
            in_si = tuple(map(unit.to_si, numbers))
            found.append((FitColumn(name, unit, in_si), temperature.kind_of(unit, max(in_si))))
        for column in self.of_table:
            typed, unit = column.defined(self.location)
            found.append((FitColumn(column.key, unit, cells=tuple(cell.index for cell in column.cells)), typed.kind))
        return found


def read_data(fit: Draft, parts: Sequence[Syntax], parameters: Collection[str]) -> FitData:
    """`parts` are the fit's equation and its `u`."""
    mentioned = dict.fromkeys(p.word for whole in parts for p in whole.walk() if p.kind == "name")
    if isinstance(written := fit.node.values.get("data"), tree.Scalar):
        return _of_table(fit.scope, written, parts, parameters)
    data = fit.node.mapping("data")
    if data.damaged:
        raise already_reported()
    columns, headings = _own_columns(
        fit.scope, data, [name for name in mentioned if name not in parameters], parameters
    )
    lengths = {name: len(numbers) for name, (_, numbers) in columns.items()}
    if len(set(lengths.values())) > 1:
        counts = ", ".join(f"{name} has {length}" for name, length in lengths.items())
        message = f"the columns of fit '{fit.name}' differ in length: {counts}"
        raise error(message, data.location, "give each point in full")
    order = [name for name in dict.fromkeys([*data.keys, *headings, *columns]) if name in columns]
    return FitData(data.location, max(lengths.values(), default=0), order, columns)


def _of_table(scope: Scope, written: tree.Scalar, parts: Sequence[Syntax], parameters: Collection[str]) -> FitData:
    name = written.text.strip()
    table = scope.find(name, lambda each: each.tables)
    if table is None:
        advice = scope.suggest(name, lambda each: each.tables, "declare it under tables; a file is 'data: {file: …}'")
        raise error(f"unknown table '{name}'", written.location, advice)
    if not table.is_sound:
        raise already_reported()
    read = set()
    for part in (part for whole in parts for part in whole.walk()):
        if part.kind == "name" and part.word in table.columns:
            if part.word in parameters:
                raise error(f"'{part.word}' is both a parameter and a column", part.location, "rename one")
            read.add(part.word)
        elif part.kind == "call" and names.takes_columns(scope, part):
            whole_columns = part.operands[1:] if part.word == "interpolate" else part.operands
            for inner in (inner for operand in whole_columns for inner in operand.walk()):
                if inner.kind == "name" and inner.word in table.columns:
                    message = f"in a fit, '{inner.word}' is one row's value, and {part.word} takes a whole column"
                    raise error(message, inner.location, f"write {name}.{inner.word}")
    columns = [column for key, column in table.columns.items() if key in read]
    return FitData(written.location, len(table.rows), [column.key for column in columns], {}, table, columns)


def _own_columns(
    scope: Scope, data: tree.Mapping, mentioned: list[str], parameters: Collection[str]
) -> tuple[dict[str, tuple[Unit, list[float]]], list[str]]:
    """Each column's unit and numbers, and the headings of their file."""
    columns: dict[str, tuple[Unit, list[float]]] = {}
    wanted, dimensionless = {}, set()
    file = data.scalar("file")
    options = reading_options(data, mentioned) if file is not None else {}
    for name, place, node in scope.named(data):
        if name == "file" or name in options:
            continue
        if name in parameters:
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
    if file is None:
        return columns, []
    headings = scope.model.tables.column_names(file, options)
    for name in mentioned:
        # A heading of the file wins over a quantity of that name. A name that is neither is a missing column.
        is_known = name in ("pi", "π") or "." in name or name in scope.quantities
        if name not in columns and (name in headings or not is_known):
            wanted.setdefault(name, name)
    columns |= scope.model.tables.columns(file, wanted, dimensionless, options, scope.standard_conditions())
    return columns, headings
