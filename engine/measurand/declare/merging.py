"""How `extends` and cases lay one tree over another."""

from __future__ import annotations

import operator
from dataclasses import dataclass, field, replace

from measurand.declare import new_values
from measurand.diagnostics import Findings, did_you_mean
from measurand.model.tree import Mapping, Node, Scalar


@dataclass(frozen=True)
class _Shape:
    """What merging must know about one place in the format."""

    short_form: str = ""
    """The key that a scalar here stands for."""
    keys: dict[str, _Shape] = field(default_factory=dict)
    each: _Shape | None = None
    """The shape of every entry, where the keys are the author's names."""
    is_whole: bool = False
    """Replaced, never merged."""
    is_deferred: bool = False
    """A case: its nulls act only when it is applied."""
    displaces: dict[str, tuple[str, ...]] = field(default_factory=dict)
    """The keys that giving a key removes from the base, as `k` removes `coverage`."""

    is_quantity: bool = False
    """Its short form is a value, which may have an uncertainty written into it."""
    may_be_name: bool = False
    """A lone value in its place names something else, as a fit's `data` names a table, and stays as it is."""

    def of(self, key: str, node: Node) -> _Shape:
        if key == "description" and not isinstance(node, Mapping):
            return _PLAIN
        return self.keys.get(key) or self.each or _PLAIN


_PLAIN = _Shape()
_COMPONENTS = _Shape(each=_Shape(is_whole=True))
_UNCERTAIN = {"uncertainty": _COMPONENTS}
_BY_SHARING = dict.fromkeys(("correlated", "per_occasion", "uncorrelated"), _COMPONENTS)
_QUANTITIES = _Shape(
    each=_Shape("value", _UNCERTAIN, displaces={"certificate": ("value", "observations")}, is_quantity=True)
)
_EQUATIONS = _Shape(each=_Shape("is", _UNCERTAIN, displaces={"is": ("solve", "start"), "solve": ("is",)}))
_FIT = {
    "parameters": _Shape(each=_Shape("unit")),
    "data": _Shape(keys={"file": _PLAIN}, each=_Shape("column"), may_be_name=True),
}
_COLUMN = _Shape(
    "column",
    _BY_SHARING,
    displaces={
        "values": ("column", "is", "solve", "start"),
        "column": ("values", "is", "solve", "start"),
        "is": ("values", "column", "solve", "start"),
        "solve": ("values", "column", "is"),
    },
)
_CHANNELS = _Shape(each=_Shape("unit", displaces={"unit": ("states",), "states": ("unit", "range")}))
_FLUID = _Shape(
    "name",
    {"mixture": _Shape(is_whole=True)},
    displaces={"name": ("mixture", "humidity", "at"), "mixture": ("name", "humidity", "at")},
)
_SECTIONS = {
    "uses": _Shape(each=_Shape("file")),
    "standard_conditions": _Shape(),
    "settings": _QUANTITIES,
    "geometry": _QUANTITIES,
    "inputs": _QUANTITIES,
    "sensors": _Shape(each=_Shape(keys=_BY_SHARING)),
    "readings": _Shape(each=_Shape("nominal", _UNCERTAIN, is_quantity=True)),
    "fluids": _Shape(each=_FLUID),
    "functions": _Shape(each=_Shape(keys={"where": _EQUATIONS})),
    "tables": _Shape(each=_Shape(keys={"columns": _Shape(each=_COLUMN)})),
    "fits": _Shape(each=_Shape(keys=_FIT)),
    "equations": _EQUATIONS,
    "hardware": _Shape(keys={"channels": _CHANNELS}),
    "results": _Shape(each=_Shape("unit", displaces={"k": ("coverage",), "coverage": ("k",)})),
}
_PLANT = {
    "fluids": _Shape(each=_FLUID),
    "parameters": _Shape(each=_Shape("value")),
    "states": _Shape(each=_Shape("start")),
    "variables": _EQUATIONS,
    "channels": _Shape(each=_Shape("is")),
}
_CASES = _Shape(each=_Shape(keys=_SECTIONS, is_deferred=True))
_STANDARD = _Shape(keys={**_SECTIONS, "cases": _CASES, "plant": _Shape(keys=_PLANT), "fluid": _FLUID})
"""Profiles are merged by it too."""


def expand_short_forms(tree: Mapping) -> Mapping:
    """Write `x: 3 V` out as `x: {value: 3 V}`, and so on, so that both forms merge alike."""
    expanded = _expanded(tree, _STANDARD)
    assert isinstance(expanded, Mapping)
    return expanded


def _expanded(node: Node, shape: _Shape) -> Node:
    if shape is _PLAIN or shape.is_whole or _is_null(node):
        return node
    if isinstance(node, Scalar):
        if not node.text:
            return Mapping(node.location)
        if shape.may_be_name:
            return node
        return Mapping(node.location, {shape.short_form: node}, {shape.short_form: node.location})
    if isinstance(node, Mapping):
        return _with_values(node, {k: _expanded(v, shape.of(k, v)) for k, v in node.values.items()})
    return node


def merge(base: Mapping, over: Mapping) -> Mapping:
    """Lay one tree over another: mappings merge key by key, a null removes its key, and all else is replaced.

    A null that finds nothing to remove stays, since a later merge may give it something.
    """
    return _merged(base, over, _STANDARD, is_deferred=False)


def _merged(base: Mapping, over: Mapping, shape: _Shape, is_deferred: bool) -> Mapping:
    if shape.is_quantity:
        base = new_values.ready_for(base, over, shape.short_form)
    values = dict(base.values)
    for key, node in over.values.items():
        if not _is_null(node):
            for displaced in shape.displaces.get(key, ()):
                values.pop(displaced, None)
    for key, node in over.values.items():
        inner, old = shape.of(key, node), values.get(key)
        if _is_null(node) and old is not None and not is_deferred:
            del values[key]
        elif isinstance(old, Mapping) and isinstance(node, Mapping) and not inner.is_whole:
            values[key] = _merged(old, node, inner, is_deferred or inner.is_deferred)
        else:
            values[key] = node
    return Mapping(over.location, values, base.keys | over.keys, base.damaged or over.damaged)


def drop_nulls(tree: Mapping, findings: Findings, shape: _Shape = _STANDARD) -> Mapping:
    """Take out the nulls that removed nothing, and warn of those that look like a slip of the pen."""
    values: dict[str, Node] = {}
    for key, node in tree.values.items():
        inner = shape.of(key, node)
        if _is_null(node):
            others = (other for other, value in tree.values.items() if not _is_null(value))
            if not findings.are_many and (suggestion := did_you_mean(key, others)):
                findings.warn(f"null removes nothing: there is no '{key}'", tree.keys[key], suggestion)
        elif isinstance(node, Mapping) and not inner.is_deferred:
            values[key] = drop_nulls(node, findings, inner)
        else:
            values[key] = node
    return _with_values(tree, values)


def _with_values(tree: Mapping, values: dict[str, Node]) -> Mapping:
    """The tree itself if nothing has changed, so that a later stage sees that at a glance."""
    is_same = len(values) == len(tree.values) and all(map(operator.is_, values.values(), tree.values.values()))
    return tree if is_same else Mapping(tree.location, values, tree.keys, tree.damaged)


def without(tree: Mapping, *keys: str) -> Mapping:
    return replace(tree, values={key: node for key, node in tree.values.items() if key not in keys})


def _is_null(node: Node) -> bool:
    return isinstance(node, Scalar) and node.is_null
