"""Finds what a file declares but no result rests on."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial

from measurand.diagnostics import Diagnostic, Location, did_you_mean, warning
from measurand.model import tree
from measurand.model.expression import Call
from measurand.model.standard import Result
from measurand.resolve.ordering import reachable
from measurand.resolve.scope import ColumnDraft, Draft, FunctionDraft, QuantityDraft, Scope
from measurand.resolve.syntax import DOTTED_NAME

_PROSE = ("description", "evidence", "reason", "source", "id", "title")
_BESIDE_THE_MODEL = ("hardware", "procedure", "published", "cases", "routines", "calibration")


def unused(scope: Scope, results: list[Result]) -> list[Diagnostic]:
    """Warnings that only `measurand check` shows. Every command warns of what looks like a misspelt override."""
    if not results:
        return []
    model = scope.model
    by_section = {
        key: model.reuse.step(("words", key), node, partial(_distinct_words, node))
        for key, node in scope.tree.values.items()
        if key not in _PROSE
    }
    words = {word for key in _BESIDE_THE_MODEL for word in by_section.get(key, ())}
    words |= {word.partition(".")[0] for word in words}
    named: list[Draft] = [d for name, d in (*scope.quantities.items(), *scope.functions.items()) if name in words]
    needed = reachable([*named, *(model.quantities[result.quantity] for result in results)], _needs)
    everywhere = {word.partition(".")[0] for found in by_section.values() for word in found}
    named_or_reported = everywhere | {result.name.partition(".")[0] for result in results}
    sensors = {draft.sensor for draft in model.quantities}
    idle: list[tuple[str, str, Location]] = [
        ("function" if isinstance(draft, FunctionDraft) else "quantity", name, draft.location)
        for name, draft in (*scope.quantities.items(), *scope.functions.items())
        if draft not in needed and name not in ("T_std", "P_std") and "." not in name and "[" not in name
    ]
    for kind, section, used in (
        ("sensor", "sensors", sensors | words),
        ("fluid", "fluids", everywhere | {"fluid"}),  # That one may be there only to tell a job which gas flows.
        ("table", "tables", named_or_reported),
        ("fit", "fits", named_or_reported),
        ("used file", "uses", named_or_reported),
    ):
        idle += [(kind, name, at) for name, at, _ in scope.named(scope.tree.mapping(section)) if name not in used]
    return [found for entry in idle if (found := _warning(scope, *entry))]


def names_mentioned(node: tree.Node) -> set[str]:
    """The first part of every dotted name in the values under a node."""
    return {word.partition(".")[0] for word in _words(node)}


def _warning(scope: Scope, kind: str, name: str, place: Location) -> Diagnostic | None:
    document = scope.document
    is_new = name in document.added_by_case
    if place.file != document.path and not is_new:
        return None
    message = f"{kind} '{name}' is unused: no result depends on it"
    # A case, or a file that extends another, may have meant to override an entry and misspelt its name.
    could_be_an_override = is_new or bool(document.extended)
    if kind in ("quantity", "sensor") and could_be_an_override:
        table = scope.tree.mapping("sensors").keys if kind == "sensor" else _places(scope)
        older = [other for other, at in table.items() if other != name and (is_new or at.file != document.path)]
        if suggestion := did_you_mean(name, older, "check its spelling" if is_new else ""):
            scope.model.findings.warn(message, place, suggestion)
            return None
    return warning(message, place, "use it, or remove it")


def _places(scope: Scope) -> dict[str, Location]:
    return {name: draft.location for name, draft in scope.quantities.items()}


def _needs(draft: Draft) -> Iterator[Draft]:
    yield from draft.needs
    if isinstance(draft, ColumnDraft):
        yield from draft.cells[:1]  # Its components read what those of every other row do.
    if isinstance(draft, QuantityDraft):
        model = draft.scope.model
        yield from (model.quantities[inherited.quantity] for inherited in draft.inherited)
        for component in draft.components:
            if parts := model.names_in(component.size):
                yield from (model.quantities[index] for index in model.reads(component.size))
                called = {part.function for part in parts if isinstance(part, Call)}
                yield from (function for function in draft.scope.functions.values() if function.index in called)


def _distinct_words(node: tree.Node) -> frozenset[str]:
    return frozenset(_words(node))


def _words(node: tree.Node) -> Iterator[str]:
    """Every name that the values under a node mention."""
    if isinstance(node, tree.Scalar):
        yield from DOTTED_NAME.findall(node.text)
    elif isinstance(node, tree.Sequence):
        for item in node.items:
            yield from _words(item)
    elif isinstance(node, tree.Mapping):
        for key, value in node.values.items():
            if key not in _PROSE:
                yield from _words(value)
