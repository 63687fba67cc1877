"""The numbers of estimates and sizes, each of which has a register to itself.

They are neither shared nor folded, so the operations do not depend on them. After an edit to such numbers alone,
the earlier program with the new numbers is the very program that `generate` would write.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from measurand.model.expression import Apply, Expression, Local, Number
from measurand.model.program import Operation, Program
from measurand.model.standard import Model, Quantity, Role

_ARITHMETIC = ("sum", "product", "neg", "inv", "abs")
"""How these are written does not depend on their operands' values, as it does for a power."""


def opened(expression: Expression, numbers: list[float]) -> Expression:
    """The expression with a `Local` for each of its own numbers, which is named by its position in `numbers`."""
    if isinstance(expression, Number):
        numbers.append(expression.value + 0.0)  # There is one zero, and it has no sign.
        return Local(str(len(numbers) - 1))
    if isinstance(expression, Apply) and expression.operator in _ARITHMETIC:
        return Apply(expression.operator, tuple(opened(operand, numbers) for operand in expression.operands))
    return expression


def estimate_has_own_numbers(quantity: Quantity) -> bool:
    return quantity.role is not Role.EQUATION


def sizes_have_own_numbers(quantity: Quantity) -> bool:
    """The rows of a table share their sizes, and the program would grow if each had its own."""
    return not quantity.column


def with_new_numbers(program: Program, earlier: Model, model: Model) -> Program | None:
    """The program for `model`, from that of `earlier`. None if they differ in more than their own numbers."""
    if _frame(earlier) != _frame(model):
        return None
    operations = list(program.operations)
    for old, new, registers in zip(earlier.quantities, model.quantities, program.own_numbers, strict=True):
        if _lowered_from(old) == _lowered_from(new):
            continue
        numbers: list[float] = []
        if list(_skeleton(old, [])) != list(_skeleton(new, numbers)):
            return None
        for register, number in zip(registers, numbers, strict=True):
            operations[register] = Operation("number", (), number)
    return replace(program, operations=tuple(operations))


def _frame(model: Model) -> tuple[object, ...]:
    """All that a program is made from, apart from the quantities' own entries."""
    return len(model.quantities), model.value_order, model.functions, model.formulas


def _lowered_from(quantity: Quantity) -> tuple[object, ...]:
    return quantity.role, quantity.column, quantity.expression, quantity.components, quantity.inherited


def _skeleton(quantity: Quantity, numbers: list[float]) -> Iterator[object]:
    """All that decides a quantity's operations. Its own numbers go to `numbers`, in the order of their registers."""
    yield quantity.role, [inherited.scale for inherited in quantity.inherited]
    yield opened(quantity.expression, numbers) if estimate_has_own_numbers(quantity) else quantity.expression
    for component in quantity.components:
        yield opened(component.size, numbers) if sizes_have_own_numbers(quantity) else component.size
