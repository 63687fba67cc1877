"""The shape of a smooth piece of an equation: its operators, without its names or numbers."""

from __future__ import annotations

from collections.abc import Hashable
from dataclasses import dataclass, field

Shape = tuple[tuple[str | int, tuple[int, ...]], ...]
"""Steps, each with the earlier steps that it reads: a `variable`, a `constant`, an operator or a whole power."""


@dataclass(frozen=True, slots=True)
class Derived:
    """The register of a value, and those of its partial derivatives ("slopes"), by the variable of each."""

    value: int
    slopes: dict[Hashable, int] = field(default_factory=dict)
    guards: dict[Hashable, int] = field(default_factory=dict)
    """For a variable that only some branches of an `if` read, a register that is zero when none of those is taken."""

    def key(self) -> Hashable:
        return self.value, tuple(self.slopes.items()), tuple(self.guards.items())


@dataclass(frozen=True, slots=True)
class Piece:
    """A smooth expression whose value is written and whose slopes are still to be derived."""

    value: int
    operator: str | int
    operands: tuple[Piece | Derived, ...]
    size: int


def shape_of(piece: Piece) -> tuple[Shape, list[int], list[Derived]]:
    """The shape, the register of each of its steps, and its variables."""
    steps: list[tuple[str | int, tuple[int, ...]]] = []
    registers: list[int] = []
    variables: list[Derived] = []
    seen: dict[Hashable, int] = {}

    def visit(part: Piece | Derived) -> int:
        if isinstance(part, Piece):
            steps.append((part.operator, tuple(map(visit, part.operands))))
        elif not part.slopes:
            steps.append(("constant", ()))
        elif part.key() in seen:
            return seen[part.key()]  # The two x of `x * x` are one variable.
        else:
            seen[part.key()] = len(steps)
            steps.append(("variable", ()))
            variables.append(part)
        registers.append(part.value)
        return len(steps) - 1

    visit(piece)
    return tuple(steps), registers, variables
