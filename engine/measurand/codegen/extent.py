"""How large a model would be with its functions written out, found without writing them."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from measurand.diagnostics import Location, MeasurandError, error
from measurand.model import limits
from measurand.model.expression import Expression, Root, SystemRoot, functions_called, walk
from measurand.model.standard import Model


class _Extent(NamedTuple):
    operations: int
    solves: int
    """How deep implicit equations lie within one another."""


def check_extent(model: Model) -> None:
    functions: list[_Extent] = []
    for function in model.functions:
        parts = [_extent(part, functions) for part in function.expressions]
        functions.append(_Extent(sum(part.operations for part in parts), max(part.solves for part in parts)))
    total = 0
    for quantity in model.quantities:
        for expression in (quantity.expression, *(component.size for component in quantity.components)):
            operations, solves = _extent(expression, functions)
            total += operations
            if total > limits.OPERATIONS:
                raise too_large(quantity.location)
            if solves > limits.NESTED_SOLVES:
                message = f"implicit equations lie within one another deeper than the limit of {limits.NESTED_SOLVES}"
                raise error(message, quantity.location, "solve the inner ones as equations of their own")


def too_large(place: Location) -> MeasurandError:
    message = f"written out, the model is past the limit of {limits.OPERATIONS} operations"
    return error(message, place, "functions that call one another many times multiply its size")


def _extent(expression: Expression, functions: Sequence[_Extent]) -> _Extent:
    called = [functions[index] for index in functions_called(expression)]
    solves = max((each.solves for each in called), default=0) + isinstance(expression, Root | SystemRoot)
    return _Extent(len(list(walk(expression))) + sum(each.operations for each in called), solves)
