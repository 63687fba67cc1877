"""Changes in the sections that are no part of the measurement model: hardware, procedure, cases and figures."""

from __future__ import annotations

import re
from collections.abc import Hashable, Iterator
from contextlib import suppress
from difflib import SequenceMatcher

from measurand import declare
from measurand.diagnostics import Findings, listed
from measurand.features.diff.data import Change
from measurand.model import tree
from measurand.units import UnitError, Units, parse_literal
from measurand.workflows.standard import Standard

_OF_A_RUN = ("hardware", "procedure", "routines")
_PROSE = ("reason", "prompt")


class Sections:
    def __init__(self, old: Standard, new: Standard) -> None:
        self._old, self._new = _document(old), _document(new)
        self._units: Units = new.workspace.units

    def changes(self) -> Iterator[Change]:
        old, new = _live(self._old), _live(self._new)
        for route in old | new:
            for section in _OF_A_RUN:
                before, after = (side[route].values.get(section) if route in side else None for side in (old, new))
                kind = "hardware" if section == "hardware" else "procedure"
                yield from self._compare(kind, f"{route}{section}", before, after)

    def notes(self) -> Iterator[str]:
        old, new = (dict(side.tree.mapping("cases").entries()) for side in (self._old, self._new))
        in_force = {*self._old.cases, *self._new.cases}
        if cases := [n for n in old | new if n not in in_force and not self._is_same(old.get(n), new.get(n))]:
            yield f"Cases that are written differently, and not compared here: {listed(cases)}. Use --case."
        sides = self._old.tree, self._new.tree
        old_figures, new_figures = ({self._meaning(entry) for entry in side.sequence("published")} for side in sides)
        if old_figures == new_figures:
            return
        if old_figures and new_figures and any(map(declare.names_companion, sides)):
            # A run's record holds no companion file, so none is read here, and its figures may well be the same.
            yield "The published figures are kept in different files; 'measurand validate' checks them."
        else:
            yield "The published figures differ; 'measurand validate' checks them."

    def _compare(self, kind: str, path: str, old: tree.Node | None, new: tree.Node | None) -> Iterator[Change]:
        if self._is_same(old, new):
            return
        if isinstance(old, tree.Mapping) and isinstance(new, tree.Mapping):
            for key in old.values | new.values:
                if key != "description":
                    yield from self._compare(kind, f"{path}.{key}", old.values.get(key), new.values.get(key))
        elif isinstance(old, tree.Sequence) and isinstance(new, tree.Sequence):
            yield from self._compare_lists(kind, path, old.items, new.items)
        else:
            yield Change(kind, (path,), _written(old), _written(new))

    def _compare_lists(
        self, kind: str, path: str, old: tuple[tree.Node, ...], new: tuple[tree.Node, ...]
    ) -> Iterator[Change]:
        before, after = ([self._meaning(item) for item in items] for items in (old, new))
        if path.endswith(".interlocks") and set(before) == set(after):
            return
        for action, start, end, new_start, new_end in SequenceMatcher(None, before, after, False).get_opcodes():
            if (
                action == "replace"
                and end - start == new_end - new_start == 1
                and _are_alike(old[start], new[new_start])
            ):
                yield from self._compare(kind, f"{path}[{new_start + 1}]", old[start], new[new_start])
            elif action != "equal":
                texts = ["; ".join(map(_written, items)) for items in (old[start:end], new[new_start:new_end])]
                yield Change(kind, (f"{path}[{new_start + 1}]",), texts[0], texts[1])

    def _is_same(self, old: tree.Node | None, new: tree.Node | None) -> bool:
        return self._meaning(old) == self._meaning(new)

    def _meaning(self, node: tree.Node | None, key: str = "") -> Hashable:
        if isinstance(node, tree.Sequence):
            items = tuple(map(self._meaning, node.items))
            return items[0] if len(items) == 1 else frozenset(items) if key in ("states", "interlocks") else items
        if isinstance(node, tree.Mapping):
            entries = [
                (name, self._meaning(value, name)) for name, value in node.values.items() if name != "description"
            ]
            if [name for name, _ in entries] == ["channel"]:
                return entries[0][1]
            # Outputs are set in the order in which they are written.
            return tuple(entries) if key == "set" else frozenset(entries)
        if not isinstance(node, tree.Scalar):
            return None
        if key in _PROSE:
            return tuple(node.text.split())
        text = re.sub(
            r"(?<![\w.])(\d[\d.]*(?:[eE][-+]?\d+)?)\s*\[([^\]]+)\]", lambda m: self._in_si(f"{m[1]} {m[2]}"), node.text
        )
        return "".join(self._in_si(text).split())

    def _in_si(self, text: str) -> str:
        with suppress(UnitError):
            literal = parse_literal(text, self._units)
            return f"<{literal.si:.13g} {literal.unit.dimension.exponents}>"
        return text


def _document(standard: Standard) -> tree.Document:
    """From the very bytes that were compiled."""
    composer = declare.Composer(standard.compiled.files, standard.workspace.memo, Findings())
    return composer.compose(standard.model.files[0].path, standard.model.cases)


def _live(document: tree.Document, route: str = "") -> dict[str, tree.Mapping]:
    found = {route: document.tree}
    for alias in sorted(document.live):
        if used := document.uses[alias]:
            found |= _live(used, f"{route}{alias}.")
    return found


def _are_alike(old: tree.Node, new: tree.Node) -> bool:
    return isinstance(old, tree.Mapping) and isinstance(new, tree.Mapping) and old.values.keys() == new.values.keys()


def _written(node: tree.Node | None) -> str:
    if isinstance(node, tree.Sequence):
        return f"[{', '.join(map(_written, node.items))}]"
    if isinstance(node, tree.Mapping):
        return (
            "{" + ", ".join(f"{k}: {_written(value)}" for k, value in node.values.items() if k != "description") + "}"
        )
    return node.text.strip() if isinstance(node, tree.Scalar) else ""
