"""Expressions to operations. Values are computed as written; slopes come from SymPy, chained forwards."""

from __future__ import annotations

from collections.abc import Hashable, Mapping, Sequence
from dataclasses import replace

from measurand.codegen import branching, columns, implicit
from measurand.codegen.chaining import chained
from measurand.codegen.rewriting import in_plainer_terms
from measurand.codegen.shapes import Derived, Piece, Shape, shape_of
from measurand.kernel.floats import STEPS
from measurand.kernel.tape import Tape
from measurand.model import limits
from measurand.model.expression import (
    Apply,
    Call,
    Expression,
    Fitted,
    Function,
    Local,
    Number,
    Reference,
    Root,
    SystemRoot,
    walk,
)
from measurand.model.fluid import FluidProperty
from measurand.model.program import Template
from measurand.model.protocols import Memo

_WIDEST = 12
"""An operator with more operands than this is split in two."""
_LARGEST_PIECE = 32
"""SymPy's time grows faster than the size of an expression, so a large one is derived in pieces."""

Names = Mapping[str, Derived]


class TooLarge(Exception):
    """The program has grown past `limits.OPERATIONS`."""


class Lowering:
    """Writes expressions onto one tape. A register is the position of an operation there, and stands for its value."""

    def __init__(self, functions: Sequence[Function], memo: Memo) -> None:
        self.tape = Tape()
        self.quantities: dict[int, int] = {}
        """The register of each quantity written so far."""
        self.equations: dict[int, Derived] = {}
        """The slopes of each."""
        self._functions = functions
        self._memo = memo
        self._templates: dict[Shape, Template] = {}
        self._calls: dict[Hashable, tuple[Derived, list[Derived]]] = {}
        self._systems: dict[Hashable, tuple[list[Derived], list[Derived]]] = {}
        self._branches = branching.Branches(self.tape)
        self._is_deriving = False
        self._work = 0

    def value(self, expression: Expression, names: Names | None = None) -> int:
        self._is_deriving = False
        return self._lower(expression, names or {}).value

    def derived(self, expression: Expression, names: Names | None = None) -> tuple[Derived, list[Derived]]:
        """Write an expression with its partial derivatives in the quantities that it reads.

        The list has the margin of each comparison in it: the left side minus the right.
        """
        self._is_deriving, self._branches.margins = True, []
        return self._lower(expression, names or {}), self._branches.margins

    def _lower(self, expression: Expression, names: Names) -> Derived:
        return self._settled(self._part(expression, names))

    def _part(self, expression: Expression, names: Names) -> Piece | Derived:
        self._work += 1
        if max(self._work, len(self.tape.operations)) > limits.OPERATIONS:
            raise TooLarge
        match expression:
            case Number(value):
                return Derived(self.tape.number(value))
            case Fitted(slot):
                return Derived(self.tape.leaf("fitted", slot))
            case Local(name):
                return names[name]
            case Reference(index):
                return Derived(self.quantities[index], {index: self.tape.one} if self._is_deriving else {})
            case Root():
                return self._root(expression, names)
            case SystemRoot():
                return self._system_root(expression, names)
            case Call(function, operands):
                arguments = [self._lower(operand, names) for operand in operands]
                return (
                    self._call(function, arguments) if isinstance(function, int) else self._fluid(function, arguments)
                )
            case Apply():
                return self._apply(expression, names)

    def _apply(self, expression: Apply, names: Names) -> Piece | Derived:
        operator, operands = expression.operator, expression.operands
        if plainer := in_plainer_terms(expression):
            return self._part(plainer, names)
        if operator in STEPS:
            return self._branches.step(operator, self._lower(operands[0], names))
        if operator == "slope":
            equation, read = (part.quantity for part in operands if isinstance(part, Reference))
            return Derived(self.equations[equation].slopes.get(read, self.tape.zero))
        if operator in columns.OPERATORS or (len(operands) > _WIDEST and operator in ("sum", "min", "max")):
            return self._of_column(operator, [self._lower(operand, names) for operand in operands])
        if len(operands) > _WIDEST:
            halves = operands[: len(operands) // 2], operands[len(operands) // 2 :]
            return self._part(Apply(operator, tuple(Apply(operator, half) for half in halves)), names)
        if operator in branching.OPERATORS:
            return self._branches.apply(operator, [self._lower(operand, names) for operand in operands])
        parts = [self._part(operand, names) for operand in operands]
        if operator in ("sum", "product"):
            return self._piece(self._fold(expression, parts), operator, parts)
        values = [part.value for part in parts]
        if operator == "pow" and (exponent := self.tape.whole_exponent(values[1])):
            return self._piece(self.tape.power(values[0], exponent), exponent, parts[:1])
        value = (
            self.tape.emit("div", self.tape.one, *values) if operator == "inv" else self.tape.emit(operator, *values)
        )
        return self._piece(value, operator, parts)

    def _of_column(self, operator: str, operands: list[Derived]) -> Derived:
        def with_slopes(written: columns.Written) -> Derived:
            if not any(operand.slopes for operand in operands):
                return Derived(written.value)
            return chained(self.tape, written.value, zip(operands, written.slopes(), strict=True))

        values = [operand.value for operand in operands]
        if operator in columns.OPERATORS:
            return with_slopes(columns.OPERATORS[operator](self.tape, values))
        if operator == "sum":
            return with_slopes(columns.total(self.tape, values))
        first, second = (with_slopes(columns.extreme(self.tape, operator, values, rank)) for rank in (0, 1))
        self._branches.compare("le", first, second)  # It changes branch where the next value overtakes it.
        return first

    def _fold(self, expression: Apply, parts: Sequence[Piece | Derived]) -> int:
        """From left to right, dividing by a divisor where multiplying by its inverse would round twice."""
        value, is_sum = parts[0].value, expression.operator == "sum"
        for part in parts[1:]:
            code, operands, _ = self.tape.operations[part.value]
            if is_sum and code == "neg":
                value = self.tape.emit("sub", value, operands[0])
            elif not is_sum and code == "div" and operands[0] == self.tape.one:
                value = self.tape.emit("div", value, operands[1])
            else:
                value = self.tape.emit("add" if is_sum else "mul", value, part.value)
        return value

    def _piece(self, value: int, operator: str | int, parts: Sequence[Piece | Derived]) -> Piece | Derived:
        if not any(isinstance(part, Piece) or part.slopes for part in parts):
            return Derived(value)
        size = 1 + sum(part.size if isinstance(part, Piece) else 1 for part in parts)
        if size > _LARGEST_PIECE:
            return Piece(value, operator, tuple(map(self._settled, parts)), 1 + len(parts))
        return Piece(value, operator, tuple(parts), size)

    def _settled(self, part: Piece | Derived) -> Derived:
        """Write the derivatives of a piece, from the template for its shape."""
        if isinstance(part, Derived):
            return part
        shape, registers, variables = shape_of(part)
        if shape not in self._templates:
            self._templates[shape] = self._memo.recall("slopes", shape, lambda: _derive(shape))
        slopes = self.tape.instantiate(self._templates[shape], registers)
        return chained(self.tape, part.value, zip(variables, slopes, strict=True))

    def _call(self, index: int, arguments: list[Derived]) -> Derived:
        key = index, self._is_deriving, tuple(argument.key() for argument in arguments)
        if key not in self._calls:
            function, outer, self._branches.margins = self._functions[index], self._branches.margins, []
            names = dict(zip(function.arguments, arguments, strict=True))
            for name, step in function.steps:
                names[name] = self._lower(step, names)
            result = self._lower(function.returns, names)
            self._calls[key], self._branches.margins = (result, self._branches.margins[:_LARGEST_PIECE]), outer
        result, margins = self._calls[key]
        self._branches.margins += margins
        return result

    def _fluid(self, spec: FluidProperty, state: list[Derived]) -> Derived:
        values = [part.value for part in state]
        slopes = (self.tape.emit("fluid", *values, detail=spec._replace(slope_in=i)) for i in range(len(state)))
        return chained(self.tape, self.tape.emit("fluid", *values, detail=spec), zip(state, slopes, strict=True))

    def _root(self, root: Root, names: Names) -> Derived:
        """Implicit differentiation: at F(x, v) = 0, dx/dv = -(∂F/∂v) / (∂F/∂x)."""
        tape, margins = self.tape, self._branches.margins
        self._branches.margins = []
        start = self._lower(root.start, names).value
        unknown = tape.leaf("unknown", len(tape.operations))
        variable = ("unknown", unknown)
        residual = self._lower(root.residual, {**names, root.unknown: Derived(unknown, {variable: tape.one})})
        self._branches.margins = margins
        slope = residual.slopes.get(variable, tape.zero)
        value = tape.emit("root", unknown, residual.value, slope, start)
        others = {other: register for other, register in residual.slopes.items() if other != variable}
        guards = {other: register for other, register in residual.guards.items() if other != variable}
        at_root = implicit.substituted(tape, [slope, *others.values(), *guards.values()], {unknown: value})
        outer = tape.emit("div", tape.number(-1), at_root[slope])
        inner = Derived(value, {v: at_root[r] for v, r in others.items()}, {v: at_root[r] for v, r in guards.items()})
        return chained(tape, value, [(inner, outer)])

    def _system_root(self, root: SystemRoot, names: Names) -> Derived:
        """The unknowns of one system share one solution."""
        read = (part.name for part in walk(root) if isinstance(part, Local) and part.name in names)
        key = replace(root, position=0), self._is_deriving, tuple(names[name].key() for name in dict.fromkeys(read))
        if key not in self._systems:
            outer, self._branches.margins = self._branches.margins, []
            self._systems[key], self._branches.margins = self._system(root, names), outer
        solution, margins = self._systems[key]
        self._branches.margins += margins
        return solution[root.position]

    def _system(self, root: SystemRoot, names: Names) -> tuple[list[Derived], list[Derived]]:
        """Each unknown, and the margins in the equations."""
        starts = [self._lower(start, names).value for start in root.starts]
        self._branches.margins = []  # A switch in a start does not move the root.
        unknowns = {name: implicit.new_unknown(self.tape) for name in root.unknowns}
        residuals = [self._lower(residual, {**names, **unknowns}) for residual in root.residuals]
        return implicit.solved(self.tape, list(unknowns.values()), residuals, starts, self._branches.margins)


def _derive(shape: Shape) -> Template:
    from measurand.codegen import derivatives

    return derivatives.slopes(shape)
