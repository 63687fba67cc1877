"""Carries out a program without compiling it, which for a few evaluations is much quicker."""

from __future__ import annotations

import math
import operator
from collections.abc import Callable, Iterable, Sequence
from typing import Any

from measurand.kernel import floats
from measurand.kernel.tape import upstream
from measurand.model.fluid import FluidProperty
from measurand.model.program import Operation

_FUNCTIONS = {**floats.CAREFUL, "add": operator.add, "sub": operator.sub, "mul": operator.mul, "neg": operator.neg}


def can_interpret(operations: Sequence[Operation]) -> bool:
    """A residual is evaluated many times over, so a program that solves for one is compiled."""
    return all(operation.code != "unknown" for operation in operations)


class Interpreter:
    """Does what the functions of `source.register_source` do."""

    def __init__(
        self, operations: Sequence[Operation], outputs: Iterable[int], fluid: Callable[[FluidProperty], Any]
    ) -> None:
        self._operations, self._fluid = operations, fluid
        needed = upstream(outputs, lambda register: operations[register].operands)
        self._needed = [register for register in needed if operations[register].code != "number"]

    def __call__(self, registers: list[Any], given: Callable[[Any, float], float]) -> None:
        operations, read = self._operations, registers.__getitem__
        for register in self._needed:
            code, operands, detail = operations[register]
            if detail is None:
                registers[register] = _FUNCTIONS[code](*map(read, operands))
            elif isinstance(detail, FluidProperty):
                registers[register] = self._fluid(detail)(*map(read, operands))
            else:  # A quantity, or what a fit supplies.
                registers[register] = given(detail, read(operands[0]) if operands else math.nan)
