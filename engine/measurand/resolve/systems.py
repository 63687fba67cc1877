"""Several equations that are solved together. Each unknown is a quantity, or a function's step, of its own."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import partial

from measurand.diagnostics import Location, already_reported, did_you_mean, error
from measurand.model import limits, tree
from measurand.model.expression import SystemRoot
from measurand.model.standard import Role
from measurand.model.unit import Unit
from measurand.resolve import names, syntax, values
from measurand.resolve.dimensions import Typer
from measurand.resolve.equations import typed_start, unknown_like
from measurand.resolve.scope import Draft, QuantityDraft, Scope
from measurand.resolve.typed import Typed
from measurand.units import Literal


@dataclass(frozen=True)
class Unknown:
    """One unknown of a system that has been parsed, and waits for what it reads to be defined."""

    scope: Scope
    name: str
    """With the system's name before it, as in `net.q1`."""
    node: tree.Mapping
    equations: tuple[syntax.Syntax, ...]
    starts: Mapping[str, Literal | syntax.Syntax]
    position: int

    def parts(self) -> list[syntax.Syntax]:
        """Every part that may name something else; the system's own unknowns are left out."""
        parts = [p for each in self.equations for p in each.walk() if p.kind != "name" or p.word not in self.starts]
        parts += [p for start in self.starts.values() if isinstance(start, syntax.Syntax) for p in start.walk()]
        return [replace(part, operands=()) for part in parts]

    @property
    def text(self) -> str:
        return "; ".join(equation.origin.text.strip() for equation in self.equations)

    def needs(self) -> list[Draft]:
        return names.dependencies(self.scope, self.parts())

    def typed(self, local_names: Mapping[str, Typed]) -> tuple[Typed, Unit]:
        written, typer = self.node.mapping("start"), Typer(self.scope, local_names)
        unit = self.scope.optional_unit(self.node)
        starts = {
            name: typed_start(typer, start, unit, name, written.required(name, "start"))
            for name, start in self.starts.items()
        }
        unknowns = {name: unknown_like(name, start) for name, start in starts.items()}
        inside = Typer(self.scope, {**local_names, **unknowns})
        residuals = tuple(inside.residual(equation).expression for equation in self.equations)
        root = SystemRoot(tuple(starts), residuals, tuple(s.expression for s in starts.values()), self.position)
        own = list(unknowns.values())[self.position]
        return values.in_unit(self.scope, replace(own, expression=root), self.node, f"'{self.name}'")


def is_system(node: tree.Mapping) -> bool:
    has_several_starts = "solve" in node and isinstance(node.values.get("start"), tree.Mapping)
    return has_several_starts or isinstance(node.values.get("solve"), tree.Sequence)


def unknown_names(name: str, node: tree.Mapping) -> list[str]:
    """What the file calls each unknown of the system `name`."""
    start = node.values.get("start")
    return [f"{name}.{own}" for own, _ in start.entries()] if isinstance(start, tree.Mapping) else []


def parse_system(scope: Scope, name: str, node: tree.Mapping, local_names: tuple[str, ...] = ()) -> list[Unknown]:
    if node.damaged:
        raise already_reported()
    if "is" in node:
        raise error(f"'{name}' has both 'is' and 'solve'", node.keys["solve"], "keep one")
    if "uncertainty" in node:
        advice = "put the error into one of its equations, as an input whose value is 0"
        raise error(f"'{name}' has several unknowns, so it has no one uncertainty", node.keys["uncertainty"], advice)
    written = node.values.get("start")
    if not isinstance(written, tree.Mapping) or not unknown_names(name, node):
        advice = "name each with a value near the root, as in 'start: {q1: 12 L/s, q2: 8 L/s}'"
        raise error(f"'{name}' does not say what its unknowns are", node.keys.get("start", node.keys["solve"]), advice)
    unknowns = {own: place for own, place, _ in scope.named(written)}
    _check_counts(name, node, len(unknowns))
    equations = tuple(syntax.parse_equation(tree.as_scalar(item)) for item in node.sequence("solve"))
    _check_unknowns_are_held(name, equations, unknowns)
    starts = {own: values.literal_or_syntax(scope, written.required(own, "start"), local_names) for own in unknowns}
    return [Unknown(scope, f"{name}.{own}", node, equations, starts, at) for at, own in enumerate(unknowns)]


def _check_counts(name: str, node: tree.Mapping, unknowns: int) -> None:
    equations = len(node.sequence("solve"))
    if unknowns > limits.UNKNOWNS:
        raise error(f"'{name}' has more unknowns than the limit of {limits.UNKNOWNS}", node.keys["start"])
    if equations != unknowns:
        raise error(
            f"'{name}' has {equations} equation{'s' * (equations != 1)} and {unknowns} unknown{'s' * (unknowns != 1)}",
            node.keys["solve"],
            "give one equation for each name under 'start', and put quotes around one that holds a comma",
        )


def _check_unknowns_are_held(name: str, equations: tuple[syntax.Syntax, ...], unknowns: Mapping[str, Location]) -> None:
    held = [{part.word for part in equation.walk() if part.kind == "name"} for equation in equations]
    anywhere = set[str]().union(*held)
    for own, place in unknowns.items():
        if own not in anywhere:
            advice = did_you_mean(own, sorted(anywhere - set(unknowns))) or f"within '{name}' it is called '{own}'"
            raise error(f"no equation of '{name}' holds the unknown '{own}'", place, advice)
    for equation, words in zip(equations, held, strict=True):
        if words.isdisjoint(unknowns):
            raise error(
                f"this equation holds no unknown of '{name}'", equation.location, "they are those under 'start'"
            )


def declare_system(scope: Scope, name: str, place: Location, node: tree.Mapping) -> partial[None]:
    """Enter a quantity for each unknown. Returns the work that must wait until every file has entered its names."""
    if name in scope.uses or name in scope.quantities:
        raise error(f"'{name}' names both these equations and something else", place, "rename one")
    drafts = [scope.add_quantity(each, place, Role.EQUATION, node) for each in unknown_names(name, node)]
    return partial(_plan, scope, name, node, drafts)


def _plan(scope: Scope, name: str, node: tree.Mapping, drafts: list[QuantityDraft]) -> None:
    unknowns = parse_system(scope, name, node)
    needs = unknowns[0].needs()
    for draft, unknown in zip(drafts, unknowns, strict=True):
        draft.text, draft.needs, draft.define = unknown.text, list(needs), partial(_define, draft, unknown)


def _define(draft: QuantityDraft, unknown: Unknown) -> None:
    draft.typed, draft.unit = unknown.typed({})
