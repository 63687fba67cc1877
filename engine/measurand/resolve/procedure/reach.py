"""Interlocks whose limit lies beyond what their channel can show, so that they protect nothing."""

from __future__ import annotations

import math
from collections.abc import Iterator

from measurand.model import procedure as p
from measurand.model.expression import Apply, Expression, Local, Number, Reference
from measurand.model.standard import Role
from measurand.model.unit import ONE, quoted, quoted_range
from measurand.resolve.scope import ModelDraft

_IS_UPPER_LIMIT = {"gt": True, "ge": True, "lt": False, "le": False}


def question_unreachable(model: ModelDraft, procedure: p.Procedure) -> None:
    """Warn of each comparison of a channel with a fixed limit that lies outside its range, or outside its sensor's."""
    channels = {channel.name: channel for channel in procedure.channels}
    for term in (interlock.when for interlock in procedure.interlocks if interlock.when.constant is None):
        formula = model.formulas[term.formula]
        supplied = dict(zip(formula.arguments, term.arguments, strict=True))
        for local, is_upper, is_strict, limit in _limits(model, formula.expression, is_negated=False):
            if local not in supplied or supplied[local].kind not in ("input", "output"):
                continue
            channel = channels[supplied[local].name]
            unit, ranges = channel.unit or ONE, {"the channel's range": channel.range}
            if sensor := procedure.channel_ranges.get(channel.name):
                ranges[f"the range of its sensor '{sensor.sensor}'"] = sensor.bounds
            for whose, bounds in ranges.items():
                if bounds and not _is_reached(bounds, limit, is_upper, is_strict):
                    message = (
                        f"this interlock needs '{channel.name}' to go {'above' if is_upper else 'below'} "
                        f"{quoted(limit, unit)}, and {whose} is {quoted_range(bounds, unit)}"
                    )
                    model.findings.warn(message, term.location, "it may never trip: put the limit inside that range")
                    break


def _is_reached(bounds: tuple[float, float], limit: float, is_upper: bool, is_strict: bool) -> bool:
    room = bounds[1] - limit if is_upper else limit - bounds[0]
    return room > 0 if is_strict else room >= 0


def _limits(model: ModelDraft, condition: Expression, is_negated: bool) -> Iterator[tuple[str, bool, bool, float]]:
    """For each comparison: the argument, whether it trips on rising, whether it must pass the limit, and the limit."""
    if not isinstance(condition, Apply):
        return
    if condition.operator in ("and", "or", "not"):
        for operand in condition.operands:
            yield from _limits(model, operand, is_negated != (condition.operator == "not"))
    elif condition.operator in _IS_UPPER_LIMIT:
        left, right = condition.operands
        is_upper = _IS_UPPER_LIMIT[condition.operator] != is_negated
        is_strict = (condition.operator in ("gt", "lt")) != is_negated
        for side, other, rises in ((left, right, is_upper), (right, left, not is_upper)):
            if isinstance(side, Local) and (limit := _fixed(model, other)) is not None:
                yield side.name, rises, is_strict, limit


def _fixed(model: ModelDraft, expression: Expression) -> float | None:
    """The value of numbers and declared values, with signs, sums and products. None if a run could change it."""
    match expression:
        case Number():
            return expression.value
        case Reference():
            quantity = model.quantities[expression.quantity]
            if quantity.role in (Role.SETTING, Role.READING) or quantity.typed is None:
                return None
            return quantity.typed.constant
        case Apply(operator="neg" | "inv" | "sum" | "product"):
            values = [value for operand in expression.operands if (value := _fixed(model, operand)) is not None]
            if len(values) == len(expression.operands):
                return _combined(expression.operator, values)
    return None


def _combined(operator: str, values: list[float]) -> float | None:
    if operator == "inv":
        return 1 / values[0] if values[0] else None
    return {"neg": -values[0], "sum": sum(values), "product": math.prod(values)}[operator]
