"""Which quantities a reduction has to know."""

from __future__ import annotations

from collections.abc import Collection, Iterable
from typing import cast

from measurand.kernel.tape import upstream
from measurand.uncertainty.point import Point


def needed_by(point: Point, quantities: Iterable[int], supplied: Collection[int]) -> set[int]:
    """Those whose values these quantities or their sizes read."""
    compiled = (point.kernel.program.quantities[index] for index in quantities)
    return _read_by(point, (r for each in compiled for r in (each.value, *each.sizes, *each.scales)), supplied)


def read_by_formulas(point: Point, formulas: Iterable[int], supplied: Collection[int]) -> set[int]:
    return _read_by(point, (point.kernel.program.formulas[index].value for index in formulas), supplied)


def _read_by(point: Point, registers: Iterable[int], supplied: Collection[int]) -> set[int]:
    """What is supplied has no need of its nominal, nor of what that reads."""
    operations = point.kernel.program.operations

    def operands(register: int) -> tuple[int, ...]:
        code, operands, detail = operations[register]
        return () if code == "quantity" and (detail in supplied or detail in point.given) else operands

    reached = (operations[register] for register in upstream(registers, operands))
    return {cast(int, operation.detail) for operation in reached if operation.code == "quantity"}
