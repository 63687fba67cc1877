"""A standard's `hardware`, `procedure` and `routines`, with those of its live files, as one checked procedure."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from measurand.diagnostics import nearest
from measurand.model import procedure as p
from measurand.model import tree
from measurand.resolve.ordering import reachable
from measurand.resolve.procedure import tracing
from measurand.resolve.procedure.marker import holds
from measurand.resolve.procedure.names import RunNames, is_of_this_run, live_scopes
from measurand.resolve.procedure.nesting import collecting, read_steps
from measurand.resolve.procedure.reach import question_unreachable
from measurand.resolve.procedure.terms import TermTyper
from measurand.resolve.scope import Draft, QuantityDraft, Scope


def read_procedure(root: Scope) -> p.Procedure:
    """An `attach` pass. A standard with no `procedure` gives one with no steps."""
    names = RunNames(root)
    interlocks = tuple(_interlocks(names))
    steps = read_steps(names, root)
    _question_idle_variables(names)
    _question_early_lets(names, root)
    profile = root.tree.mapping("hardware").values.get("profile")
    named = profile if isinstance(profile, tree.Scalar) and profile.text.strip() else None
    ranges = tracing.reading_ranges(root.model, names.taken)
    certified = tracing.certified_readings(root.model, steps)
    procedure = p.Procedure(
        tuple(replace(each, certified_reading=certified.get(each.name)) for each in names.declarations()),
        interlocks,
        steps,
        named,
        frozenset(names.taken),
        tuple(_untaken(names, root)),
        tracing.taken_once(root.model, steps),
        ranges,
        tracing.channel_ranges(steps, ranges),
    )
    question_unreachable(root.model, procedure)
    return procedure


def read_taken_once(root: Scope) -> frozenset[int]:
    """An `attach` pass that reads the steps only if one of them is a `once`."""
    live = live_scopes(root)
    has_one = any(holds(scope, scope.tree.sequence("procedure"), "once") for scope in live)
    return read_procedure(root).taken_once if has_one else frozenset()


def _interlocks(names: RunNames) -> Iterator[p.Interlock]:
    for scope in names.scopes:
        for node in scope.tree.mapping("hardware").sequence("interlocks"):
            with collecting(scope, node.location):
                entry = tree.as_mapping(node)
                when = TermTyper(names, scope, is_watched=True).test(entry.required("when", "the interlock"))
                if not when.arguments:
                    message = "this interlock names no channel, so it does not watch the rig"
                    scope.model.findings.warn(message, when.location, "a reading changes only when a step takes it")
                yield p.Interlock(when, entry.text("reason"))


def _question_idle_variables(names: RunNames) -> None:
    """A misspelt reading becomes a run variable, which nothing then uses."""
    for scope in names.scopes:
        for name, variable in names.variables[scope].items():
            if not variable.is_used and (suggestion := names.near_miss(scope, name)):
                message = f"'{name}' is no declared reading, so it is recorded but changes no result"
                scope.model.findings.warn(message, variable.location, suggestion)


def _question_early_lets(names: RunNames, root: Scope) -> None:
    for index, (place, waiting) in names.from_nominals.items():
        if late := sorted(draft.name for draft in waiting if draft.index in names.taken):
            message = f"'{root.model.quantities[index].name}' is computed from the nominal of '{late[0]}'"
            root.model.findings.warn(f"{message}, which a later step takes", place, "move this step below that one")


def _untaken(names: RunNames, root: Scope) -> Iterator[tuple[int, str]]:
    model = root.model

    def needs(draft: Draft) -> Iterator[Draft]:
        if not isinstance(draft, QuantityDraft) or draft.index not in names.taken:
            yield from draft.needs
        if isinstance(draft, QuantityDraft):
            yield from (model.quantities[inherited.quantity] for inherited in draft.inherited)
            yield from (model.quantities[i] for component in draft.components for i in model.reads(component.size))

    results: list[Draft] = []
    for name, _ in root.tree.mapping("results").entries():
        with model.findings.collecting():
            results += filter(None, [root.find(name, lambda scope: scope.quantities)])
    needed = reachable(results, needs)
    for draft in model.quantities:
        if draft in needed and is_of_this_run(draft) and draft.index not in names.taken:
            idle = [name for name, variable in names.variables[draft.scope].items() if not variable.is_used]
            yield draft.index, nearest(draft.name.rpartition(".")[2], idle)
