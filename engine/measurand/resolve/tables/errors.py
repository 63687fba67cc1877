"""The sources that a column declares for itself. Those of a sensor reach its cells as they reach readings."""

from __future__ import annotations

import math
from dataclasses import replace

from measurand.diagnostics import error
from measurand.model import limits, tree
from measurand.model.columns import cell_name
from measurand.model.expression import Number
from measurand.model.published import Referent
from measurand.model.standard import Component, CorrelatedSources, Source
from measurand.model.unit import is_within, quoted_range
from measurand.resolve.components import Declared, DeclaredInheritance, read_components
from measurand.resolve.numbers import measured_numbers
from measurand.resolve.rows import row_writer
from measurand.resolve.scope import ColumnDraft, Scope
from measurand.resolve.sensor_readings import KINDS
from measurand.resolve.tables.contents import groups_of

_ASYMMETRY = 1e-9
"""What the two halves of a covariance matrix may differ by, as a correlation."""


def count_components(scopes: list[Scope]) -> int:
    return sum(
        len(column.cells) * (sum(len(column.node.mapping(kind).values) for kind in KINDS))
        for scope in scopes
        for column in scope.columns.values()
    )


def add_column_components(scope: Scope) -> None:
    for column in scope.columns.values():
        if column.typed is None or column in column.table.outside:
            continue
        _flag_range(column)
        labels = {"covariance"} if "covariance" in column.node else set()
        for kind in KINDS:
            section = column.node.mapping(kind)
            for label, declared in read_components(scope.in_rows(column.table), _without_per(column), kind).items():
                with scope.model.findings.collecting():
                    if label in labels:
                        message = f"two components are both named '{column.name}.{label}'"
                        raise error(message, section.keys[label], "give one another label")
                    labels.add(label)
                    _add(column, kind, label, declared)
        if "covariance" in column.node:
            with scope.model.findings.collecting():
                _add_covariance(column)


def _flag_range(column: ColumnDraft) -> None:
    first = column.cells[0]
    if first.range is None or column.unit is None:
        return
    if outside := [row for row, value in enumerate(column.values) if not is_within(value, first.range)]:
        cell, others = column.cells[outside[0]], f", as are {len(outside) - 1} more cells" * (len(outside) > 1)
        column.scope.model.findings.warn(
            f"'{cell.name}' is {cell.text}, outside the range of sensor '{cell.sensor}' "
            f"({quoted_range(first.range, column.unit)}){others}",
            column.place_of(outside[0]),
            "the sensor's error model may not hold there",
        )


def _without_per(column: ColumnDraft) -> tree.Mapping:
    """`per` says which rows share a source, and the rest of a component says what that source is."""
    section = column.node.values.get("uncorrelated")
    if not isinstance(section, tree.Mapping):
        return column.node
    components = {
        label: replace(node, values={k: v for k, v in node.values.items() if k != "per"})
        if isinstance(node, tree.Mapping)
        else node
        for label, node in section.values.items()
    }
    return replace(column.node, values={**column.node.values, "uncorrelated": replace(section, values=components)})


def _add(column: ColumnDraft, kind: str, label: str, declared: Declared) -> None:
    scope, table, node = column.scope, column.table, column.node.mapping(kind).mapping(label)
    name, every_row = f"{column.own_name}.{label}", list(range(len(table.rows)))
    if isinstance(declared, DeclaredInheritance):
        if kind == "uncorrelated":
            message = "'from' gives every row the same error, although it stands under 'uncorrelated'"
            scope.model.findings.warn(message, declared.location, "move it under 'correlated'")
        for cell in column.cells:
            scope.errors.setdefault(name, declared.act_on(cell, scope.qualified(name)))
        return
    if kind != "uncorrelated":
        groups = {name: every_row}
    elif per := node.scalar("per"):
        groups = {f"{name}@{value}": rows for value, rows in groups_of(table, per).items()}
    else:
        groups = {f"{cell_name(column.own_name, table.rows[row])}.{label}": [row] for row in every_row}
    family = scope.qualified(name) if kind == "uncorrelated" else ""
    for own_name, rows in groups.items():
        source = _new_source(scope, own_name, replace(declared.source, family=family))
        for row in rows:
            cell = column.cells[row]
            declared.act_on(cell, source)
            cell.components[-1] = replace(cell.components[-1], size=row_writer(cell.components[-1].size)(row))


def _new_source(scope: Scope, name: str, source: Source) -> int:
    if name in scope.errors:
        raise error(f"two components are both named '{name}'", source.location, "give one another label")
    index = scope.model.add_source(replace(source, name=scope.qualified(name)))
    scope.errors[name] = Referent("source", index, scope.qualified(name))
    return index


def _add_covariance(column: ColumnDraft) -> None:
    import numpy as np

    from measurand.uncertainty.correlation_matrix import ImpossibleCorrelations, square_root

    scope, place = column.scope, column.node.keys["covariance"]
    assert column.unit is not None
    unit, matrix = column.unit.for_differences(), np.array(_read_matrix(column))
    deviations = np.sqrt(matrix.diagonal())
    divisors = np.where(deviations > 0, deviations, 1.0)
    correlations = matrix / divisors / divisors[:, None]
    np.fill_diagonal(correlations, 1.0)
    try:
        root = square_root((correlations + correlations.T) / 2)
    except ImpossibleCorrelations as failure:
        raise error(
            f"the covariance of '{column.name}' cannot be: it is not positive semi-definite "
            f"(the least eigenvalue of its correlations is {failure.least_eigenvalue:.3g})",
            place,
            "check its entries, and give them with all their digits",
        ) from None
    source = Source("", place, file=scope.index, family=f"{column.name}.covariance")
    sources = []
    for row, cell, deviation in zip(column.table.rows, column.cells, deviations.tolist(), strict=True):
        sources.append(_new_source(scope, f"{cell_name(column.own_name, row)}.covariance", source))
        scope.model.attach(cell, Component(sources[-1], Number(deviation * unit.factor), unit))
    if len(sources) > 1:
        scope.model.series.append(CorrelatedSources(tuple(sources), root))


def _read_matrix(column: ColumnDraft) -> list[list[float]]:
    size, place = len(column.cells), column.node.keys["covariance"]
    if size > limits.CORRELATED_SOURCES:
        raise error(f"a covariance matrix has up to the limit of {limits.CORRELATED_SOURCES} rows", place)
    lines = [tree.Mapping(line.location, {"line": line}) for line in column.node.sequence("covariance")]
    matrix = [measured_numbers(line, "line") for line in lines]
    shape = f"'{column.name}' has {size} rows, so write {size} lists of {size} numbers"
    if len(matrix) != size:
        raise error(f"the covariance matrix has {len(matrix)} rows", place, shape)
    for i, (line, numbers) in enumerate(zip(lines, matrix, strict=True)):
        if len(numbers) != size:
            raise error(f"this row of the covariance matrix has {len(numbers)} entries", line.location, shape)
        items = line.sequence("line")
        if numbers[i] < 0:
            raise error("a variance cannot be negative", items[i].location, "the diagonal holds each row's u²")
        for j in range(i):
            largest = math.sqrt(numbers[i]) * math.sqrt(matrix[j][j])
            if abs(numbers[j] - matrix[j][i]) > _ASYMMETRY * largest:
                message = f"the covariance matrix is not symmetric: row {j + 1} has {matrix[j][i]:g} in column {i + 1}"
                raise error(message, items[j].location, "make the two equal")
            if abs(numbers[j]) > largest * (1 + _ASYMMETRY):
                message = f"this covariance cannot be: the variances of rows {j + 1} and {i + 1} allow ±{largest:g}"
                raise error(message, items[j].location, "a correlation lies from -1 to 1")
    return matrix
