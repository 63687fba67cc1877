"""Built-in functions that are defined by other operators."""

from __future__ import annotations

from measurand.model.expression import Apply, Number

_ZERO = Number(0.0)


def in_plainer_terms(expression: Apply) -> Apply | None:
    """None if its operator is plain already."""
    operands = expression.operands
    match expression.operator:
        case "mean":
            return Apply("product", (Apply("sum", operands), Apply("inv", (Number(len(operands)),))))
        case "hypot":
            return Apply("sqrt", (Apply("sum", tuple(Apply("pow", (each, Number(2.0))) for each in operands)),))
        case "sign":
            if_not_positive = Apply("if", (Apply("lt", (operands[0], _ZERO)), Number(-1.0), _ZERO))
            return Apply("if", (Apply("gt", (operands[0], _ZERO)), Number(1.0), if_not_positive))
    return None
