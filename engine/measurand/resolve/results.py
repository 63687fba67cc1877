"""What a standard reports, and with what coverage."""

from __future__ import annotations

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

from measurand.diagnostics import Location, error
from measurand.model import limits, tree
from measurand.model.columns import cell_name
from measurand.model.standard import Result, Role
from measurand.model.unit import DIMENSIONLESS, Unit
from measurand.resolve import values
from measurand.resolve.misreadings import question_coverage_factor
from measurand.resolve.numbers import number
from measurand.resolve.ordering import reachable
from measurand.resolve.scope import Draft, FunctionDraft, QuantityDraft, Scope
from measurand.units import UnitError

_LEAST_COVERAGE = 1e-9
"""Much below this, the coverage factor is rounded to zero."""


def read_results(scope: Scope) -> list[Result]:
    section, results = scope.tree.mapping("results"), []
    if len(list(section.entries())) > limits.RESULTS:
        scope.model.findings.error(f"there are more results than the limit of {limits.RESULTS}", section.location)
        return []
    for name, node in section.entries():
        with scope.model.findings.collecting():
            results += _read_entry(scope, name, section.keys[name], tree.as_mapping(node))
    # A cell that has an entry of its own keeps it, although its whole column is reported too.
    alone = {result.quantity for result in results if not result.column}
    return [result for result in results if not result.column or result.quantity not in alone]


def _read_entry(scope: Scope, name: str, place: Location, node: tree.Mapping) -> list[Result]:
    """A column gives a result for each of its cells."""
    column = scope.column(name)
    if column is None:
        return [_read_result(scope, name, place, node, scope.quantity(name, place))]
    column.defined(place)
    first = _read_result(scope, name, place, node, column.cells[0])
    return [
        replace(first, name=cell_name(name, row), quantity=cell.index, column=name)
        for row, cell in zip(column.table.rows, column.cells, strict=True)
    ]


def _read_result(scope: Scope, name: str, place: Location, node: tree.Mapping, draft: QuantityDraft) -> Result:
    declared, k, coverage = scope.optional_unit(node), node.scalar("k"), node.scalar("coverage")
    if k and coverage:
        raise error(f"result '{name}' has both 'k' and 'coverage'", coverage.location, "keep one")
    if k and number(k) <= 0:
        raise error("'k' must be above zero", k.location)
    if k:
        question_coverage_factor(scope.model.findings, number(k), k.location)
    probability = _probability(scope, coverage) if coverage else None
    _, unit = draft.defined()
    if declared is not None and declared.text != unit.text:
        unit = values.checked_unit(scope, draft.reference(), declared, f"'{name}'", node.values["unit"].location)
    result = Result(name, draft.index, unit, place, number(k) if k else 2.0, probability)
    if unit.is_standard_volume and not _knows_standard_conditions(scope, draft.index):
        scope.model.findings.warn(
            f"'{name}' is given in {unit.text}, but depends on no standard condition; the unit converts no gas state",
            place,
            "multiply an actual flow by (P / P_std) * (T_std / T), or give it in L/min",
        )
    return result


def _probability(scope: Scope, written: tree.Scalar) -> float:
    literal = scope.literal(written)
    if literal.unit.dimension != DIMENSIONLESS or not _LEAST_COVERAGE < literal.si < 1:
        raise error(f"'{written.text}' is not a coverage probability", written.location, "write it like 95 %")
    if literal.si < 0.5:
        message = f"a coverage of {written.text} leaves most values outside the interval"
        scope.model.findings.warn(message, written.location, "write it like 95 % or 0.95")
    return literal.si


def _knows_standard_conditions(scope: Scope, quantity: int) -> bool:
    model = scope.model
    upstream = reachable([quantity], lambda index: model.error_parents(model.quantities[index]))
    return any(_is_standard(model.quantities[index]) for index in upstream)


def _units_of_numbers(scope: Scope, node: tree.Mapping) -> Iterator[Unit]:
    """Those written in an equation or a function. One that cannot be read has been reported already."""
    steps = (step for _, step in node.mapping("where").entries() if isinstance(step, tree.Mapping))
    parts = (part for each in (node, *steps) for key in ("is", "solve", "returns") for part in each.sequence(key))
    for text in (part.text for part in parts if isinstance(part, tree.Scalar)):
        for written in re.findall(r"\[([^\[\]]*)\]", text):
            with suppress(UnitError):
                yield scope.model.units.parse(written)


def _is_standard(draft: QuantityDraft) -> bool:
    """An equation does not become a standard flow just by being shown in slm."""
    if draft.role is Role.EQUATION:
        callers: list[Draft] = [draft]
        called = reachable(callers, lambda caller: (n for n in caller.needs if isinstance(n, FunctionDraft)))
        return any(unit.is_standard_volume for each in called for unit in _units_of_numbers(each.scope, each.node))
    is_condition = draft.name.rpartition(".")[2] in ("T_std", "P_std")
    return is_condition or (draft.unit is not None and draft.unit.is_standard_volume)
