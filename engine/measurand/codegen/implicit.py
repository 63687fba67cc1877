"""Implicit differentiation of a system: at F(x, v) = 0, dx/dv = -J⁻¹ ∂F/∂v, where J = ∂F/∂x is the Jacobian."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from measurand.codegen.chaining import chained
from measurand.codegen.shapes import Derived
from measurand.kernel.tape import Tape, upstream


def new_unknown(tape: Tape) -> Derived:
    register = tape.leaf("unknown", len(tape.operations))
    return Derived(register, {("unknown", register): tape.one})


def solved(
    tape: Tape,
    unknowns: Sequence[Derived],
    residuals: Sequence[Derived],
    starts: Sequence[int],
    margins: Sequence[Derived],
) -> tuple[list[Derived], list[Derived]]:
    """Write a system's root. Gives each unknown there, and each margin of its equations, with their slopes."""
    count, leaves = len(unknowns), [unknown.value for unknown in unknowns]
    variables = dict.fromkeys(variable for unknown in unknowns for variable in unknown.slopes)
    jacobian = [residual.slopes.get(variable, tape.zero) for residual in residuals for variable in variables]
    system = tape.emit("system", *leaves, *(each.value for each in residuals), *jacobian, *starts, detail=count)
    values = [tape.emit("member", system, detail=position) for position in range(count)]
    needed = [r for part in (*residuals, *margins) for r in (part.value, *part.slopes.values(), *part.guards.values())]
    at_root = substituted(tape, needed, dict(zip(leaves, values, strict=True)))

    def with_unknowns_held(part: Derived) -> Derived:
        slopes = {variable: at_root[slope] for variable, slope in part.slopes.items() if variable not in variables}
        guards = {variable: at_root[guard] for variable, guard in part.guards.items() if variable not in variables}
        return Derived(at_root[part.value], slopes, guards)

    held, solution = list(map(with_unknowns_held, residuals)), []
    for row, value in enumerate(values, start=1):
        of_inverse = (tape.emit("member", system, detail=count * row + column) for column in range(count))
        solution.append(chained(tape, value, zip(held, (tape.emit("neg", each) for each in of_inverse), strict=True)))

    def following_the_root(part: Derived) -> Derived:
        through = [(x, at_root[part.slopes[v]]) for x, v in zip(solution, variables, strict=True) if v in part.slopes]
        return chained(tape, at_root[part.value], [(with_unknowns_held(part), tape.one), *through])

    return solution, list(map(following_the_root, margins))


def substituted(tape: Tape, targets: Sequence[int], roots: Mapping[int, int]) -> dict[int, int]:
    """Write the targets again with each root's value in place of its unknown. Gives the new register of each."""
    operations, new, last_unknown = tape.operations, dict(roots), max(roots)
    for register in upstream(targets, lambda r: operations[r].operands, lambda r: r <= last_unknown):
        code, operands, detail = operations[register]
        if any(operand in new for operand in operands):
            new[register] = tape.emit(code, *(new.get(operand, operand) for operand in operands), detail=detail)
    return {target: new.get(target, target) for target in targets}
