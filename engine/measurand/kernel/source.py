"""Operations to Python source. It holds generated names and the `repr` of numbers, and no text of a user's."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from enum import Enum
from functools import cached_property

from measurand.kernel.tape import upstream
from measurand.model.fluid import FluidProperty
from measurand.model.program import Operation

_DEEPEST_INLINING = 24
_STATEMENTS_PER_PART = 2000
"""Python's compiler holds a whole function in memory, so long ones are cut."""

_IMPLICIT = ("root", "system")
_EVERYWHERE = {"add": "({} + {})", "sub": "({} - {})", "mul": "({} * {})", "neg": "(-{})"}
_RAISING = {
    **_EVERYWHERE,
    "div": "({} / {})",
    "ratio": "({} / {})",
    "weigh": "({} * {})",
    "lt": "({} < {})",
    "le": "({} <= {})",
    "gt": "({} > {})",
    "ge": "({} >= {})",
    "eq": "({} == {})",
    "ne": "({} != {})",
}


class Dialect(Enum):
    """Which operations are written as operators. Any other is a call to the function of its name."""

    FLOATS = "floats"
    """Raises where a result is not finite."""
    ARRAYS = "arrays"
    """The same for NumPy arrays, which are freed after their last use."""
    CAREFUL = "careful"
    """Never raises: what is not finite spreads as NaN, unless it lies in a branch that is not taken."""


_OPERATORS = {
    Dialect.FLOATS: {**_RAISING, "select": "({1} if {0} else {2})"},
    Dialect.ARRAYS: _RAISING,
    Dialect.CAREFUL: _EVERYWHERE,
}


@dataclass(frozen=True)
class SourceText:
    parts: tuple[str, ...]
    """Each is compiled by itself, and all run in one namespace."""
    fluids: tuple[FluidProperty, ...]
    """What `fluid0`, `fluid1`… must be bound to."""


def function_source(
    operations: Sequence[Operation], arguments: Sequence[int], outputs: Sequence[int], dialect: Dialect
) -> SourceText:
    """`kernel(*arguments)`, which returns a tuple of the outputs."""
    writer = _Writer(operations, dialect)
    writer.function("kernel", arguments, outputs)
    return SourceText(tuple(writer.parts), tuple(writer.fluids))


def register_source(operations: Sequence[Operation], outputs: Iterable[int]) -> SourceText:
    """`part0(r, given)`, `part1`…, which fill the list `r` with every register that the outputs need.

    Numbers are in `r` already. `given` replaces quantities by their index and supplies what fits find.
    """
    writer = _Writer(operations, Dialect.CAREFUL)
    lines = []
    for register in upstream(outputs, writer.inputs_of):
        code, operands, detail = operations[register]
        if code in ("quantity", "fitted"):
            assert isinstance(detail, int)
            lines.append(f"    r[{register}] = given({detail}, {f'r[{operands[0]}]' if operands else 'nan'})")
        elif code != "number":
            lines.append(f"    r[{register}] = {writer.expression(register, 'r[{}]'.format)}")
    for number, start in enumerate(range(0, len(lines), _STATEMENTS_PER_PART)):
        writer.parts.append("\n".join([f"def part{number}(r, given):", *lines[start : start + _STATEMENTS_PER_PART]]))
    return SourceText(tuple(writer.parts), tuple(writer.fluids))


class _Writer:
    def __init__(self, operations: Sequence[Operation], dialect: Dialect) -> None:
        self._operations = operations
        self._dialect = dialect
        self._captured: dict[int, list[int]] = {}
        self.parts: list[str] = []
        self.fluids: dict[FluidProperty, int] = {}

    @cached_property
    def _unknowns(self) -> dict[int, frozenset[int]]:
        return _open_unknowns(self._operations)

    def inputs_of(self, register: int) -> Sequence[int]:
        """A root's residual becomes a function of its own, so the root reads only what that one is passed."""
        code, operands, _ = self._operations[register]
        if code not in _IMPLICIT:
            return operands
        count = _unknowns_of(self._operations[register])
        unknowns, outputs, starts = operands[:count], operands[count:-count], operands[-count:]
        if register not in self._captured:

            def is_outside(other: int) -> bool:
                return self._unknowns.get(other, frozenset()).isdisjoint(unknowns)

            inside = list(upstream(outputs, self.inputs_of, is_outside))
            read = {*outputs, *(operand for inner in inside for operand in self.inputs_of(inner))}
            captured = sorted(r for r in read if is_outside(r) and self._operations[r].code != "number")
            self._captured[register] = captured
            self.function(f"residual{register}", (*unknowns, *captured), outputs)
        return (*starts, *self._captured[register])

    def expression(self, register: int, text_of: Callable[[int], str]) -> str:
        code, _, detail = self._operations[register]
        operands = [text_of(operand) for operand in self.inputs_of(register)]
        if code in _OPERATORS[self._dialect]:
            return _OPERATORS[self._dialect][code].format(*operands)
        if code == "root":
            return f"root(residual{register}, {', '.join(operands)})"
        if code == "system":
            return f"system(residual{register}, {detail!r}, {', '.join(operands)})"
        if code == "member":
            return f"{operands[0]}[{detail!r}]"
        if isinstance(detail, FluidProperty):
            code = f"fluid{self.fluids.setdefault(detail, len(self.fluids))}"
        return f"{code}({', '.join(operands)})"

    def function(self, name: str, arguments: Sequence[int], outputs: Sequence[int]) -> None:
        texts = {register: f"v{register}" for register in arguments}
        registers = list(upstream(outputs, self.inputs_of, texts.__contains__))
        uses = Counter(operand for register in registers for operand in self.inputs_of(register))
        uses.update([*outputs, *outputs])  # What is used once is written in place. An output gets a variable.
        inlined: dict[int, tuple[int, set[int]]] = {}
        statements: list[tuple[int, str, set[int]]] = []
        for register in registers:
            code, _, detail = self._operations[register]
            if code == "number":
                assert isinstance(detail, float)
                texts[register], inlined[register] = _literal(detail), (0, set())
                continue
            parts = [inlined.get(operand, (0, {operand})) for operand in self.inputs_of(register)]
            depth, reads = 1 + max((d for d, _ in parts), default=0), {r for _, read in parts for r in read}
            text = self.expression(register, texts.__getitem__)
            if uses[register] == 1 and depth < _DEEPEST_INLINING:
                texts[register], inlined[register] = text, (depth, reads)
            else:
                texts[register] = f"v{register}"
                statements.append((register, text, reads))
        body = self._body(statements, set(outputs))
        returned = "".join(f"{texts[output]}, " for output in outputs)
        header = f"def {name}({', '.join(f'v{register}' for register in arguments)}):"
        self.parts.append("\n    ".join([header, *body, f"return ({returned})"]))

    def _body(self, statements: list[tuple[int, str, set[int]]], kept: set[int]) -> list[str]:
        lines = []
        for register, text, reads in reversed(statements):
            if self._dialect is Dialect.ARRAYS and (dead := sorted(reads - kept)):
                lines.append(f"del {', '.join(f'v{r}' for r in dead)}")
            kept |= reads
            lines.append(f"v{register} = {text}")
        return lines[::-1]


def _literal(value: float) -> str:
    return f"({value!r})" if math.copysign(1, value) < 0 else repr(value)


def _unknowns_of(implicit: Operation) -> int:
    return implicit.detail if isinstance(implicit.detail, int) else 1


def _open_unknowns(operations: Sequence[Operation]) -> dict[int, frozenset[int]]:
    """For each register inside a residual, the unknowns that it depends on."""
    unknowns: dict[int, frozenset[int]] = {}
    for register, (code, operands, _) in enumerate(operations):
        if code == "unknown":
            unknowns[register] = frozenset((register,))
        elif found := [unknowns[operand] for operand in operands if operand in unknowns]:
            still_open = frozenset[int]().union(*found)
            if code in _IMPLICIT:
                # A root has solved for its own unknowns.
                still_open -= set(operands[: _unknowns_of(operations[register])])
            if still_open:
                unknowns[register] = still_open
    return unknowns
