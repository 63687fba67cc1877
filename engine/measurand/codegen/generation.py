"""Lays a model out as a program: every value first, then the sizes, which may read any of them."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial

from measurand.codegen.extent import check_extent, too_large
from measurand.codegen.lowering import Lowering, TooLarge
from measurand.codegen.own_numbers import estimate_has_own_numbers, opened, sizes_have_own_numbers
from measurand.codegen.shapes import Derived
from measurand.diagnostics import Location, error
from measurand.model import limits
from measurand.model.expression import Expression, Formula
from measurand.model.program import CompiledFormula, CompiledQuantity, Partial, Program, Switch, Template
from measurand.model.protocols import Memo
from measurand.model.standard import Model


def generate(model: Model, memo: Memo) -> Program:
    check_extent(model)
    lowering = Lowering(model.functions, memo)
    equations: dict[int, tuple[Derived, list[Derived]]] = {}
    own: list[list[int]] = [[] for _ in model.quantities]
    for index in model.value_order:
        quantity = model.quantities[index]
        with _within_limits(quantity.location):
            if estimate_has_own_numbers(quantity):
                equations[index] = Derived(_with_own_numbers(lowering, own[index], quantity.expression)), []
            else:
                equations[index] = lowering.derived(quantity.expression)
        lowering.equations[index] = equations[index][0]
        lowering.quantities[index] = lowering.tape.emit("quantity", equations[index][0].value, detail=index)
    compiled = []
    for index, quantity in enumerate(model.quantities):
        equation, margins = equations[index]
        with _within_limits(quantity.location):
            lower = (
                partial(_with_own_numbers, lowering, own[index]) if sizes_have_own_numbers(quantity) else lowering.value
            )
            sizes = tuple(lower(component.size) for component in quantity.components)
            scales = tuple(lowering.value(inherited.scale) for inherited in quantity.inherited)
        switches = dict.fromkeys(Switch(margin.value, _partials(margin)) for margin in margins if margin.slopes)
        compiled.append(
            CompiledQuantity(lowering.quantities[index], _partials(equation), sizes, scales, tuple(switches))
        )
    with _within_limits(model.start):
        formulas = tuple(_formula(lowering, formula) for formula in model.formulas)
    return Program(tuple(lowering.tape.operations), tuple(compiled), formulas, tuple(map(tuple, own)))


def _with_own_numbers(lowering: Lowering, registers: list[int], expression: Expression) -> int:
    """Write a value, and add the registers of its own numbers to `registers`."""
    numbers: list[float] = []
    skeleton = opened(expression, numbers)
    own = [lowering.tape.own_number(number) for number in numbers]
    registers += own
    return lowering.value(skeleton, {str(position): Derived(register) for position, register in enumerate(own)})


def taylor_templates(code: str, memo: Memo) -> dict[tuple[int, ...], Template]:
    """An elementary function's Taylor coefficients to third order, for second-order terms."""

    def derive() -> dict[tuple[int, ...], Template]:
        from measurand.codegen import derivatives

        return derivatives.taylor_coefficients(code, 3)

    return memo.recall("taylor", code, derive)


def _partials(derived: Derived) -> tuple[Partial, ...]:
    slopes = derived.slopes.items()
    return tuple(Partial(index, slope, derived.guards.get(index)) for index, slope in slopes if isinstance(index, int))


def _formula(lowering: Lowering, formula: Formula) -> CompiledFormula:
    tape = lowering.tape
    arguments = tuple(tape.leaf("argument", position) for position in range(len(formula.arguments)))
    varied = formula.arguments[: formula.differentiated]
    names = {
        name: Derived(register, {name: tape.one} if name in varied else {})
        for name, register in zip(formula.arguments, arguments, strict=True)
    }
    if not varied:
        return CompiledFormula(arguments, lowering.value(formula.expression, names))
    derived, _ = lowering.derived(formula.expression, names)
    slopes = tuple(derived.slopes.get(name, tape.zero) for name in varied)
    return CompiledFormula(arguments, derived.value, slopes, _partials(derived))


@contextmanager
def _within_limits(place: Location) -> Iterator[None]:
    try:
        yield
    except TooLarge:
        raise too_large(place) from None
    except RecursionError:
        message = f"with its functions written out, this nests far deeper than the limit of {limits.NESTING}"
        raise error(message, place, "split it into several equations") from None
