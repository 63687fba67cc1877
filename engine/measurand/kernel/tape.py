"""Writes straight-line operations, sharing every common subexpression."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence

from measurand.model.program import Operation, Template

_LARGEST_UNROLLED_POWER = 16


class Tape:
    """A list of operations, each of which reads only earlier ones. A register is a position in the list."""

    def __init__(self) -> None:
        self.operations: list[Operation] = []
        self._registers: dict[Operation, int] = {}
        self._own_numbers: set[int] = set()
        self.zero = self.number(0.0)
        self.one = self.number(1.0)

    def number(self, value: float) -> int:
        return self.leaf("number", float(value))

    def own_number(self, value: float) -> int:
        """A number that is neither shared nor folded into others, so that another can later take its place."""
        self._own_numbers.add(len(self.operations))
        self.operations.append(Operation("number", (), float(value)))
        return len(self.operations) - 1

    def leaf(self, code: str, detail: Hashable) -> int:
        return self._append(Operation(code, (), detail))

    def constant(self, register: int) -> float | None:
        code, _, detail = self.operations[register]
        return detail if code == "number" and isinstance(detail, float) and register not in self._own_numbers else None

    def emit(self, code: str, *operands: int, detail: Hashable = None) -> int:
        """Write an operation, unless it is there already, and give its register.

        Only identities that hold for every float are applied: `x * 0` is not zero if x is not finite.
        """
        if code in ("add", "mul"):
            first, second = operands = tuple(sorted(operands))
            left, right = self.constant(first), self.constant(second)
            if left is not None and right is not None:
                return self.number(left + right if code == "add" else left * right)
            if first == (self.zero if code == "add" else self.one):
                return second
            if code == "mul" and -1.0 in (left, right):
                return self.emit("neg", second if left == -1.0 else first)
        elif code == "neg":
            if (value := self.constant(operands[0])) is not None:
                return self.number(-value)
            if self.operations[operands[0]].code == "neg":
                return self.operations[operands[0]].operands[0]
        elif code == "div" and operands[1] == self.one:
            return operands[0]
        return self._append(Operation(code, operands, detail))

    def power(self, base: int, exponent: int) -> int:
        """A whole power as multiplications, which are faster than `pow` and have every derivative at zero."""
        if exponent < 0:
            return self.emit("div", self.one, self.power(base, -exponent))
        if exponent == 1:
            return base
        half = self.power(base, exponent // 2)
        return self.emit("mul", self.emit("mul", half, half), base if exponent % 2 else self.one)

    def whole_exponent(self, register: int) -> int | None:
        """The number in a register, if it is a small whole one other than zero, as `power` needs."""
        value = self.constant(register)
        if value and value.is_integer() and abs(value) <= _LARGEST_UNROLLED_POWER:
            return int(value)
        return None

    def copy(self, operations: Sequence[Operation], targets: Iterable[int], known: dict[int, int]) -> list[int]:
        """Copy from another tape the operations that `targets` need, and give the targets' registers on this one.

        `known` maps the registers that have been copied already, and is added to.
        """
        targets = list(targets)
        for register in upstream(targets, lambda r: operations[r].operands, known.__contains__):
            code, operands, detail = operations[register]
            known[register] = self.emit(code, *(known[operand] for operand in operands), detail=detail)
        return [known[target] for target in targets]

    def instantiate(self, template: Template, arguments: Sequence[int]) -> list[int]:
        known = {
            register: arguments[operation.detail]
            for register, operation in enumerate(template.operations)
            if operation.code == "argument" and isinstance(operation.detail, int)
        }
        return self.copy(template.operations, template.outputs, known)

    def _append(self, operation: Operation) -> int:
        register = self._registers.get(operation)
        if register is None:
            register = self._registers[operation] = len(self.operations)
            self.operations.append(operation)
        return register


def within_equation(operations: Sequence[Operation], quantity: int) -> Iterator[int]:
    """The registers of the equation behind a `quantity` operation, as far as the quantities that it reads."""
    own = operations[quantity].operands
    return upstream(own, lambda r: () if operations[r].code == "quantity" else operations[r].operands)


def upstream(
    targets: Iterable[int],
    operands_of: Callable[[int], Iterable[int]],
    is_done: Callable[[int], bool] = lambda _: False,
) -> Iterator[int]:
    """The registers that the targets need and that are not done, each after its operands."""
    found: set[int] = set()
    pending = list(targets)
    while pending:
        register = pending.pop()
        if register not in found and not is_done(register):
            found.add(register)
            pending += operands_of(register)
    return iter(sorted(found))
