"""Whether a published figure only gives back what the file was told."""

from __future__ import annotations

import math

from measurand.model.expression import Apply, Call, Expression, Local, Number, Reference, walk
from measurand.model.published import Figure, Query
from measurand.model.standard import Model, Role
from measurand.uncertainty.point import Point
from measurand.uncertainty.queries import Answers

_SIZES = ("u", "u_a", "u_b", "contribution")


def is_echo(point: Point, answers: Answers, figure: Figure, value: float) -> bool:
    """Whether the figure is one estimate or one stated uncertainty, at most rescaled. `value` is its own, in SI."""
    model, queries = point.model, figure.queries
    expression = model.formulas[figure.formula].expression
    if not queries:
        reads_the_model = any(isinstance(part, Reference | Call) for part in walk(expression))
        return not reads_the_model or _is_given(model, expression)
    if len(queries) == 1 and queries[0].function == "dof":
        return len(answers.sources_behind(queries[0])) == 1
    sizes = [query for query in queries if query.function != "sensitivity"]
    if len(sizes) != 1 or sizes[0].function not in _SIZES or len(sources := answers.sources_behind(sizes[0])) != 1:
        return False
    if not (stated := _stated_sizes(point, *sources)):
        return False
    is_given_back = any(math.isclose(abs(value), size, rel_tol=1e-9) for size in stated)
    return is_given_back or (len(queries) == 1 and _only_rescales(model, expression, queries[0]))


def _factors(expression: Expression) -> list[Expression]:
    """The factors of a product that are not plain numbers. A divisor stays inside its `inv`."""
    if all(isinstance(part, Number | Apply) for part in walk(expression)):
        return []
    if isinstance(expression, Apply) and expression.operator in ("product", "neg", "abs"):
        return [factor for operand in expression.operands for factor in _factors(operand)]
    return [expression]


def _is_given(model: Model, expression: Expression) -> bool:
    """Whether an expression is a number, or a number times a quantity that is given as one."""
    while factors := _factors(expression):
        if len(factors) > 1 or not isinstance(factors[0], Reference):
            return False
        expression = model.quantities[factors[0].quantity].expression
    return True


def _stated_sizes(point: Point, source: int) -> list[float]:
    """A source's standard uncertainty, absolute and relative, on each quantity for which the file states it."""
    model, sizes = point.model, []
    for index, (quantity, compiled) in enumerate(zip(model.quantities, point.kernel.program.quantities, strict=True)):
        for component, register in zip(quantity.components, compiled.sizes, strict=True):
            if component.source != source or quantity.role is Role.PARAMETER or model.sources[source].group:
                continue
            factors = [factor for factor in _factors(component.size) if factor != Reference(index)]
            if len(factors) <= 1 and all(_is_given(model, factor) for factor in factors):
                size, value = abs(point.registers[register]), abs(point.value(index))
                sizes += [size, size / value] if value else [size]
    return sizes


def _only_rescales(model: Model, expression: Expression, query: Query) -> bool:
    """Whether the figure is the uncertainty of a source or an input, times a number."""
    referent = query.referents[0]
    is_propagated = referent.kind == "quantity" and model.quantities[referent.index].role is Role.EQUATION
    if query.function == "contribution" or is_propagated:
        return False
    factors = _factors(expression)
    return len(factors) == 1 and isinstance(factors[0], Local)
