"""Declared functions and fluids."""

from __future__ import annotations

from dataclasses import replace

from measurand.diagnostics import already_reported, error
from measurand.model import limits, tree
from measurand.model.expression import Function
from measurand.resolve import names, syntax, temperature, values
from measurand.resolve.dimensions import Typer
from measurand.resolve.equations import Equation, parse_equation
from measurand.resolve.misreadings import if_turning
from measurand.resolve.ordering import circle, dependency_order
from measurand.resolve.scope import FunctionDraft, Scope
from measurand.resolve.systems import Unknown, is_system, parse_system, unknown_names
from measurand.resolve.typed import Kind, Typed, argument


def declare_functions(scope: Scope) -> None:
    for name, place, node in scope.named(scope.tree.mapping("functions")):
        if name in names.BUILT_IN:
            scope.model.findings.error(f"'{name}' is a built-in function", place, "choose another name")
        scope.functions[name] = FunctionDraft(scope.qualified(name), place, scope, node)
        scope.model.drafts.append(scope.functions[name])


def plan_function(draft: FunctionDraft) -> None:
    scope, node = draft.scope, draft.node
    declared, draft.arguments = node.mapping("args"), {}
    for name, _, _ in scope.named(declared):
        written = declared.required(name, draft.name)
        if not written.text.strip():
            raise error(f"argument '{name}' has no unit", written.location, "write '1' if it is dimensionless")
        unit = scope.unit(written.text, written.location)
        draft.arguments[name] = replace(argument(name, unit.dimension, temperature.kind_of(unit)), written_in=unit)
    if declared.damaged or node.damaged:
        raise already_reported()
    steps = _ordered_steps(scope, node.mapping("where"), tuple(draft.arguments))
    returns = syntax.parse(node.required("returns", f"function '{draft.name}'"))
    parts = [returns, *(part for step in steps for part in step.parts())]
    draft.needs = names.dependencies(scope, parts, {*draft.arguments, *(step.name for step in steps)})
    draft.define = lambda: _define(draft, steps, returns)


def _ordered_steps(scope: Scope, where: tree.Mapping, arguments: tuple[str, ...]) -> list[Equation | Unknown]:
    entries = list(scope.named(where))
    own_names = (each for name, _, node in entries for each in unknown_names(name, node) or [name])
    local_names = (*arguments, *own_names)
    steps: dict[str, Equation | Unknown] = {}
    for name, place, node in entries:
        if name in arguments:
            raise error(f"'{name}' is both an argument and a step", place, "rename one")
        if is_system(node):
            steps |= {unknown.name: unknown for unknown in parse_system(scope, name, node, local_names)}
        else:
            steps[name] = parse_equation(scope, name, node, local_names)
    order, cycles = dependency_order(
        steps, lambda name: (p.word for p in steps[name].parts() if p.kind == "name" and p.word in steps)
    )
    if cycles:
        message = f"the steps form a cycle: {circle(cycles[0])}"
        raise error(message, where.keys[cycles[0][0].partition(".")[0]], "use 'solve' for an implicit equation")
    return [steps[name] for name in order]


def _define(draft: FunctionDraft, steps: list[Equation | Unknown], written: syntax.Syntax) -> None:
    draft.depth = 1 + max((need.depth for need in draft.needs if isinstance(need, FunctionDraft)), default=0)
    if draft.depth > limits.NESTING:
        raise error(f"functions call one another deeper than the limit of {limits.NESTING}", draft.location)
    local_names, typed_steps = dict(draft.arguments), []
    for step in steps:
        typed, _ = step.typed(local_names)
        local_names[step.name] = argument(step.name, typed.dimension, _certain_kind(typed))
        typed_steps.append((step.name, typed.expression))
    returns, _ = values.in_unit(draft.scope, Typer(draft.scope, local_names).value(written), draft.node, draft.name)
    description = draft.node.text("description")
    draft.function = Function(draft.name, tuple(draft.arguments), tuple(typed_steps), returns.expression, description)
    draft.returns = replace(
        argument("", returns.dimension, _certain_kind(returns)), written_in=if_turning(returns.written_in)
    )


def _certain_kind(typed: Typed) -> Kind:
    """Where only the arguments' values could tell a temperature from a difference, a function claims neither."""
    return Kind.PLAIN if typed.doubts else typed.kind
