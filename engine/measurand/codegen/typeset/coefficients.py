"""Each equation and function with its symbolic sensitivity coefficients, typeset."""

from __future__ import annotations

from collections import defaultdict
from functools import partial
from typing import Any

import sympy

from measurand.codegen.typeset.symbolic import Calculus, Variable
from measurand.codegen.typeset.symbols import Names
from measurand.codegen.typeset.writing_out import Functions, is_longer
from measurand.model.expression import Apply, Call, Expression, Local, Reference, Root, SystemRoot, walk
from measurand.model.folding import OVER_ROWS, InRow
from measurand.model.notation import Math, derivative, equality, row, upright

_LONGEST = 400
"""Parts of an expression. Nobody would check a longer derivative by hand, and SymPy would be slow to find it."""
_MOST_UNKNOWNS = 3
"""Of a system whose slopes are written out. A determinant has n! terms."""


def coefficients(names: Names, functions: Functions, index: int, is_zero: bool) -> dict[int, Math]:
    """∂y/∂x for each quantity x that the equation of y reads, but for those that are too long to be of use.

    Unless y `is_zero`, a coefficient may be put in terms of y, as in y/x.
    """
    calculus, written = Calculus(names, functions), names.folded(names.model.quantities[index].expression)
    own = calculus.symbol(Reference(index))
    if isinstance(written, Root | SystemRoot):
        residuals = written.residuals if isinstance(written, SystemRoot) else (written.residual,)
        reads = [] if _is_too_long(written) else [r for each in residuals for r in functions.quantities_in(each)]
        slopes = {read: calculus.implicit_slope(written, Reference(read)) for read in dict.fromkeys(reads)}
    else:
        whole = functions.written_out(written, {})
        slopes = _explicit_slopes(calculus, functions, whole)
        if not is_zero and not is_longer(whole, _LONGEST) and (term := calculus.term(whole)) != 0:
            slopes = {read: min(slope, own * slope / term, key=_length) for read, slope in slopes.items()}
    shown = {read: calculus.expression(slope) for read, slope in slopes.items()}
    return {
        read: equality(derivative(names.quantity(index), names.quantity(read)), calculus.typeset(slope))
        for read, slope in shown.items()
        if not is_longer(slope, _LONGEST)
    }


def column_coefficients(names: Names, functions: Functions, index: int) -> dict[str, Math]:
    """∂y/∂x[i] for each column x that the equation of y reads only inside sums and means, by the column's name."""
    quantities = names.model.quantities
    whole = functions.written_out(names.folded(quantities[index].expression), {})
    if isinstance(whole, Root | SystemRoot) or is_longer(whole, _LONGEST):
        return {}
    read_otherwise: set[int] = set()
    for part in walk(whole):
        if isinstance(part, Call) and isinstance(part.function, int):
            read_otherwise.update(functions.reads(part.function))
        elif isinstance(part, Apply) and part.operator.endswith(OVER_ROWS):
            is_linear = part.operator.startswith(("sum", "mean"))
            inner = (each for operand in part.operands for each in walk(operand))
            is_nested = any(isinstance(each, Apply) and each.operator.endswith(OVER_ROWS) for each in inner)
            read_otherwise.update(functions.quantities_in(part) if is_nested or not is_linear else ())
        elif type(part) is Reference:
            read_otherwise.add(part.quantity)
    calculus, found = Calculus(names, functions), {}
    left_out = {quantities[read].column for read in read_otherwise}
    for cell in dict.fromkeys(part for part in walk(whole) if isinstance(part, InRow)):
        if (column := quantities[cell.quantity].column) not in left_out:
            slope = calculus.typeset(calculus.expression(calculus.slope(calculus.term(whole), cell)))
            found[column] = equality(derivative(names.quantity(index), calculus.typeset(cell)), slope)
    return found


def _explicit_slopes(calculus: Calculus, functions: Functions, whole: Expression) -> dict[int, Any]:
    """Term by term, so that a sum of thousands takes time in proportion."""
    parts: dict[int, list[Any]] = defaultdict(list)
    given_up: set[int] = set()
    for written in whole.operands if isinstance(whole, Apply) and whole.operator == "sum" else (whole,):
        reads = dict.fromkeys(functions.quantities_in(written))
        if is_longer(written, _LONGEST):
            given_up.update(reads)
            continue
        term = calculus.term(written)
        for read in reads:
            parts[read].append(calculus.slope(term, Reference(read)))
    return {read: sympy.Add(*slopes) for read, slopes in parts.items() if read not in given_up}


def _is_too_long(expression: Expression) -> bool:
    is_large_system = isinstance(expression, SystemRoot) and len(expression.unknowns) > _MOST_UNKNOWNS
    return is_large_system or is_longer(expression, _LONGEST)


def _length(term: Any) -> int:
    return sum(1 for part in sympy.preorder_traversal(term) if part.is_Symbol)


def definition(names: Names, functions: Functions, index: int) -> tuple[Math, ...]:
    """A function's equation, and then its steps."""
    function, typeset = names.model.functions[index], Calculus(names, functions).typeset
    call = typeset.applied(names.function(index), [Local(name) for name in function.arguments])
    # The unknowns of a system are several steps with the same equations.
    steps = dict.fromkeys(typeset.equation(names.symbol(name), step) for name, step in reversed(function.steps))
    led = (row(upright("and\u00a0" if number else "where\u00a0"), step) for number, step in enumerate(steps))
    return (typeset.equation(call, function.returns), *led)


def function_slopes(names: Names, functions: Functions, index: int) -> tuple[Math, ...]:
    """A function's slope in each argument and each quantity that it sees, followed by those of its steps."""
    function, found = names.model.functions[index], []
    steps = [(Local(name), step) for name, step in function.steps]
    if any(_is_too_long(step) for _, step in (*steps, (None, function.returns))):
        return ()
    seen = (read for read in functions.reads(index) if not names.model.quantities[read].column)
    variables: list[Variable] = [*map(Local, function.arguments), *map(Reference, seen)]
    for variable in variables:
        calculus, lines = Calculus(names, functions), []
        by = calculus.typeset(variable)
        for local, step in steps:
            slope = _step_slope(calculus, functions, step, variable)
            if _length(slope) > 1:
                name = derivative(calculus.typeset(local), by)
                lines.append(equality(name, calculus.typeset(calculus.expression(slope))))
                slope = calculus.stand_in(name)
            calculus.symbol(local, partial(_only_in, variable, slope))
        slope = calculus.expression(_step_slope(calculus, functions, function.returns, variable))
        found += [equality(derivative(names.function(index), by), calculus.typeset(slope)), *reversed(lines)]
    return tuple(found)


def _step_slope(calculus: Calculus, functions: Functions, step: Expression, variable: Variable) -> Any:
    if isinstance(step, Root | SystemRoot):
        return calculus.implicit_slope(step, variable)
    return calculus.slope(calculus.term(functions.written_out(step, {})), variable)


def _only_in(wanted: Variable, slope: Any, variable: Variable) -> Any:
    """An earlier step cannot depend on the unknown of a later one, the only other variable that is asked for."""
    return slope if variable == wanted else 0
