"""Explicit and implicit equations, as quantities and as steps of a function."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace

from measurand.diagnostics import error
from measurand.model import tree
from measurand.model.expression import Root
from measurand.model.unit import Unit
from measurand.resolve import names, syntax, temperature, values
from measurand.resolve.dimensions import Typer
from measurand.resolve.misreadings import if_turning
from measurand.resolve.scope import Draft, QuantityDraft, Scope
from measurand.resolve.typed import Kind, Typed, argument, expect
from measurand.units import Literal


@dataclass(frozen=True)
class Equation:
    """An equation that has been parsed, and waits for what it reads to be defined."""

    scope: Scope
    name: str
    node: tree.Mapping
    written: syntax.Syntax
    start: Literal | syntax.Syntax | None

    def parts(self) -> list[syntax.Syntax]:
        """Every part that may name something else; an implicit equation's own unknown is left out."""
        parts = [part for part in self.written.walk() if self.start is None or part.word != self.name]
        parts += self.start.walk() if isinstance(self.start, syntax.Syntax) else ()
        return [
            replace(part, operands=()) if part.operands else part for part in parts if part.kind in ("name", "call")
        ]

    def needs(self, local_names: tuple[str, ...] = ()) -> list[Draft]:
        return names.dependencies(self.scope, self.parts(), local_names)

    def typed(self, local_names: Mapping[str, Typed]) -> tuple[Typed, Unit]:
        typer = Typer(self.scope, local_names)
        typed = typer.value(self.written) if self.start is None else self._root(typer, self.start)
        return values.in_unit(self.scope, typed, self.node, f"'{self.name}'")

    def _root(self, typer: Typer, written: Literal | syntax.Syntax) -> Typed:
        unit, scalar = self.scope.optional_unit(self.node), self.node.required("start", self.name)
        start = typed_start(typer, written, unit, self.name, scalar)
        unknown = unknown_like(self.name, start)
        residual = Typer(self.scope, {**typer.local_names, self.name: unknown}).residual(self.written)
        return replace(unknown, expression=Root(self.name, residual.expression, start.expression))


def typed_start(
    typer: Typer, written: Literal | syntax.Syntax, unit: Unit | None, name: str, scalar: tree.Scalar
) -> Typed:
    """The start of the unknown `name`, with the kind that the unknown is to have."""
    what = f"the start of '{name}'"
    if isinstance(written, Literal):
        start, _ = values.typed_literal(written, unit, what, scalar)
    else:
        start = typer.value(written)
    # The start's scale carries over to the unknown. What was guessed from its size does not.
    kind: Kind = start.kind if start.kind in (Kind.CELSIUS, Kind.DIFFERENCE) else Kind.PLAIN
    if unit is not None:
        expect(start, unit.dimension, what, scalar.location)
        kind = temperature.kind_of(unit)
    # An expression may only be of the right size, but a unit that is written for the unknown says what it counts.
    written_in = if_turning(unit or (start.written_in if isinstance(written, Literal) else None))
    return replace(start, kind=kind, written_in=written_in)


def unknown_like(name: str, start: Typed) -> Typed:
    return replace(argument(name, start.dimension, start.kind), written_in=start.written_in)


def parse_equation(scope: Scope, name: str, node: tree.Mapping, local_names: tuple[str, ...] = ()) -> Equation:
    if "solve" not in node:
        if "start" in node and not node.damaged:
            raise error("'start' belongs to an implicit equation", node.keys["start"], "write 'solve: left = right'")
        written = syntax.parse(node.required("is", f"equation '{name}'", "give it an expression"))
        return Equation(scope, name, node, written, None)
    if "is" in node:
        raise error(f"'{name}' has both 'is' and 'solve'", node.keys["solve"], "keep one")
    written = syntax.parse_equation(node.required("solve", name))
    if not any(part.kind == "name" and part.word == name for part in written.walk()):
        raise error(f"the equation for '{name}' does not hold '{name}'", written.location, "it is the unknown")
    start = node.required("start", f"implicit equation '{name}'", "add 'start:' with a value near the root")
    return Equation(scope, name, node, written, values.literal_or_syntax(scope, start, local_names))


def plan_equation(draft: QuantityDraft, name: str) -> None:
    equation = parse_equation(draft.scope, name, draft.node)
    draft.text = equation.written.origin.text.strip()
    draft.needs = equation.needs()

    def define() -> None:
        draft.typed, draft.unit = equation.typed({})

    draft.define = define
