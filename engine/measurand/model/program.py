"""A model as straight-line operations, with each equation's own partial derivatives."""

from __future__ import annotations

from collections.abc import Hashable
from dataclasses import dataclass
from enum import IntEnum
from typing import NamedTuple


class Operation(NamedTuple):
    """Its index in a program is its register. Operands are earlier registers.

    | Code | Operands | `detail` |
    |---|---|---|
    | `number` | | the value |
    | `argument`, `unknown` | | a key that tells them apart |
    | `fitted` | | the slot |
    | `quantity` | its value, unless another is given | its index |
    | `root` | unknown, residual, slope of the residual, start | |
    | `system` | n unknowns, n residuals, their Jacobian row by row, n starts | n |
    | `member` | a `system`, which holds the root, the inverse Jacobian there and a `SystemOutcome` | the position |
    | `fluid` | the state | a `FluidProperty` |
    | `select` | condition, if true, if false | |
    | `weigh` | x, w: their product, but 0 where w is 0, whatever x is | |
    | `direction`, `segment`, `ranked`, `pick`, `hat` | see `kernel.lookups` | |
    | arithmetic, comparisons, elementary functions | as usual | |
    """

    code: str
    operands: tuple[int, ...] = ()
    detail: Hashable = None


class SystemOutcome(IntEnum):
    SOLVED = 0
    SINGULAR = 1
    NO_ROOT = 2
    UNDEFINED_AT_START = 3


class Partial(NamedTuple):
    """The slope of an equation in one quantity that it reads."""

    quantity: int
    slope: int
    guard: int | None = None
    """A register that is zero where the quantity is read only by branches that are not taken."""


class Switch(NamedTuple):
    """A point at which `if`, `abs`, `min` or `max` changes branch: where `margin` is zero."""

    margin: int
    partials: tuple[Partial, ...]


class CompiledQuantity(NamedTuple):
    """The registers of one quantity."""

    value: int
    partials: tuple[Partial, ...]
    sizes: tuple[int, ...]
    """One for each of its components."""
    scales: tuple[int, ...]
    """One for each of its inherited errors."""
    switches: tuple[Switch, ...] = ()

    @property
    def all_partials(self) -> tuple[Partial, ...]:
        """Those of its equation, and those of its switches."""
        return (*self.partials, *(partial for switch in self.switches for partial in switch.partials))


class CompiledFormula(NamedTuple):
    arguments: tuple[int, ...]
    value: int
    slopes: tuple[int, ...] = ()
    partials: tuple[Partial, ...] = ()


@dataclass(frozen=True)
class Program:
    operations: tuple[Operation, ...]
    quantities: tuple[CompiledQuantity, ...]
    formulas: tuple[CompiledFormula, ...]
    own_numbers: tuple[tuple[int, ...], ...]
    """For each quantity, the registers of the numbers in its estimate and its sizes; see `codegen.own_numbers`."""


class Template(NamedTuple):
    """Operations on arguments 0, 1, 2…, to be written into a program."""

    operations: tuple[Operation, ...]
    outputs: tuple[int, ...]
