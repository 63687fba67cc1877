"""Generated source made callable."""

from __future__ import annotations

import marshal
import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cache, cached_property, lru_cache, partial
from typing import Any

from measurand.kernel import floats
from measurand.kernel.fluids import Fluids
from measurand.kernel.interpreting import Interpreter, can_interpret
from measurand.kernel.source import Dialect, SourceText, function_source, register_source
from measurand.kernel.tape import upstream
from measurand.model.fluid import FluidProperty
from measurand.model.program import Operation, Program

Registers = list[Any]
"""The value of each register of a program at one point; None where it lies in a residual or a formula."""
_LONGEST_COMPILED, _TIMES_INTERPRETED = 5000, 40
"""A program of more operations is compiled only once it has been evaluated so often."""
_LONGEST_RECALLED = 4000
"""Source of up to so many characters is compiled only once, since each run of a series asks for the same formulas."""


def _compiled(source: str) -> bytes:
    return marshal.dumps(compile(source, "<kernel>", "exec"))


_recalled = lru_cache(maxsize=512)(_compiled)


@dataclass(frozen=True)
class Code:
    """Compiled source, in a form that can be cached."""

    parts: tuple[bytes, ...]
    fluids: tuple[FluidProperty, ...]

    @classmethod
    def of(cls, source: SourceText) -> Code:
        parts = (_recalled(part) if len(part) <= _LONGEST_RECALLED else _compiled(part) for part in source.parts)
        return cls(tuple(parts), source.fluids)

    def load(self, functions: Mapping[str, Any], fluid: Callable[[FluidProperty], Any]) -> dict[str, Any]:
        """Run the definitions in a namespace that holds these functions and nothing else."""
        namespace = {"__builtins__": {}, **functions}
        namespace.update((f"fluid{index}", fluid(spec)) for index, spec in enumerate(self.fluids))
        for part in self.parts:
            exec(marshal.loads(part), namespace)
        return namespace


def compile_program(program: Program) -> Code:
    """Code for every value, slope and size of a model at one point. A long program gets none, and is interpreted."""
    if len(program.operations) > _LONGEST_COMPILED and can_interpret(program.operations):
        return Code((), ())
    return Code.of(register_source(program.operations, _outputs(program)))


def _outputs(program: Program) -> list[int]:
    outputs: list[int] = []
    for compiled in program.quantities:
        outputs += (compiled.value, *compiled.sizes, *compiled.scales, *(switch.margin for switch in compiled.switches))
        outputs += (r for each in compiled.all_partials for r in (each.slope, each.guard) if r is not None)
    return outputs


class Kernel:
    """A whole model, ready to be evaluated at any point."""

    def __init__(self, program: Program, code: Code, fluids: Fluids) -> None:
        self.program = program
        self.fluids = fluids
        self._fluid = cache(lambda spec: floats.careful(fluids.remembered(spec)))
        self._parts = self._loaded(code) or [Interpreter(program.operations, _outputs(program), self._fluid)]
        self._until_compiled = math.inf if code.parts else _TIMES_INTERPRETED
        self._numbers = [detail if code == "number" else None for code, _, detail in program.operations]

    def load_fluids(self) -> None:
        """For a caller that cannot wait later on."""
        for *_, detail in self.program.operations:
            if isinstance(detail, FluidProperty):
                self.fluids.load(detail)

    def _loaded(self, code: Code) -> list[Callable[..., None]]:
        return [each for name, each in code.load(floats.CAREFUL, self._fluid).items() if name.startswith("part")]

    def evaluate(self, given: Mapping[int, float]) -> Registers:
        """`given` holds values in SI by the index of their quantity, and what fits found by its slot."""
        self._until_compiled -= 1
        if self._until_compiled == 0:
            self._parts = self._loaded(Code.of(register_source(self.program.operations, _outputs(self.program))))
        registers = self._numbers.copy()
        for part in self._parts:
            part(registers, given.get)
        return registers


class Routine:
    """Some outputs as a function of some arguments. An output that cannot be computed is NaN.

    Each call tries code with no checks in it first, and runs the careful code only if that raises.
    """

    def __init__(
        self, operations: Sequence[Operation], arguments: Sequence[int], outputs: Sequence[int], fluids: Fluids
    ) -> None:
        self._shape = operations, arguments, outputs
        self._fluids = fluids
        # Unchecked code would let a comparison swallow a NaN that is there from the start. An output that is
        # itself such a number, as infinite degrees of freedom are, does no harm.
        read = [operand for output in outputs for operand in operations[output].operands]
        needed = (operations[r] for r in upstream(read, lambda r: operations[r].operands))
        self._is_finite = all(not isinstance(op.detail, float) or math.isfinite(op.detail) for op in needed)

    def load(self, dialect: Dialect, functions: Mapping[str, Any], fluid: Callable[[FluidProperty], Any]) -> Any:
        return Code.of(function_source(*self._shape, dialect)).load(functions, fluid)["kernel"]

    @cached_property
    def on_floats(self) -> Callable[..., tuple[float, ...]]:
        return self.with_first()

    def with_first(self, *first: float) -> Callable[..., tuple[float, ...]]:
        """As `on_floats`, with the first arguments fixed. These need not be finite."""
        if not (self._is_finite and all(map(math.isfinite, first))):
            return partial(self._careful_floats, *first)
        unchecked = partial(self._unchecked_floats, *first) if first else self._unchecked_floats

        def call(*others: float) -> tuple[float, ...]:
            try:
                return unchecked(*others)
            except floats.FAILURES:
                return self._careful_floats(*first, *others)

        return call

    @cached_property
    def on_arrays(self) -> Callable[..., tuple[Any, ...]]:
        """Takes floats and one-dimensional arrays. An output that depends on no array may come back as a float."""
        import numpy as np

        from measurand.kernel import arrays

        unchecked = self.load(Dialect.ARRAYS, arrays.RAISING, lambda spec: arrays.raising(self._fluids.block(spec)))

        def call(*arguments: Any) -> tuple[Any, ...]:
            if self._is_finite:
                try:
                    with np.errstate(all="raise", under="ignore"):
                        return unchecked(*arguments)  # type: ignore[no-any-return]
                except floats.FAILURES:
                    pass
            with np.errstate(all="ignore"):
                return self._careful_arrays(*arguments)

        return call

    @cached_property
    def remembering(self) -> Callable[..., tuple[float, ...]]:
        """For a single call on floats: the careful code alone, with fluid properties from the cache."""
        return self._careful(self._fluids.remembered)

    @cached_property
    def _unchecked_floats(self) -> Callable[..., tuple[float, ...]]:
        function: Callable[..., tuple[float, ...]] = self.load(Dialect.FLOATS, floats.RAISING, self._fluids.scalar)
        return function

    @cached_property
    def _careful_floats(self) -> Callable[..., tuple[float, ...]]:
        return self._careful(self._fluids.scalar)

    def _careful(self, fluid: Callable[[FluidProperty], Callable[..., float]]) -> Callable[..., tuple[float, ...]]:
        function: Callable[..., tuple[float, ...]] = self.load(
            Dialect.CAREFUL, floats.CAREFUL, lambda spec: floats.careful(fluid(spec))
        )
        return function

    @cached_property
    def _careful_arrays(self) -> Callable[..., tuple[Any, ...]]:
        from measurand.kernel import arrays

        function: Callable[..., tuple[Any, ...]] = self.load(Dialect.CAREFUL, arrays.CAREFUL, self._fluids.block)
        return function
