"""A new value keeps the uncertainty that was written into the old one, as it keeps any other component."""

from __future__ import annotations

import re
from dataclasses import replace

from measurand.model.tree import REPLACED_OBSERVED, REPLACED_STATED, REPLACED_VALUE, Mapping, Node, Scalar

_CONCISE = re.compile(r"\s*[-+−–]?[\d.][\d.\s]*\([\d.]+\)")
_OBSERVED = ("observations", "pooled", "series", REPLACED_OBSERVED)


def ready_for(base: Mapping, over: Mapping, key: str) -> Mapping:
    """A quantity's entry, made ready for `over` to be laid on it. `key` is `value` or `nominal`."""
    values = dict(base.values)
    new = over.values.get(key)
    has_new_value = isinstance(new, Scalar) and not new.is_null
    has_new_observations = _gives(over, "observations")
    if has_new_value or has_new_observations:
        values.pop(REPLACED_VALUE, None)
    if has_new_observations:
        _remove(values, key, REPLACED_OBSERVED, REPLACED_STATED)
    elif has_new_value:
        earlier = _earlier(base, over, key)
        if "unit" not in over:
            values[REPLACED_VALUE] = earlier
        if _is_concise(base.values.get(key)):
            values[REPLACED_STATED] = earlier
        if _gives(base, "observations"):
            values.setdefault(REPLACED_OBSERVED, earlier)

    # An uncertainty that is given anew, or a component with the old source's label, takes the old one's place.
    labels = _components(over)
    if _is_concise(new) or "stated" in labels:
        _remove(values, REPLACED_STATED)
    is_unobserved = "observations" in over and not has_new_observations
    if REPLACED_OBSERVED in values and (_is_concise(new) or "observations" in labels or is_unobserved):
        _remove(values, *_OBSERVED)
    return replace(base, values=values)


def _earlier(base: Mapping, over: Mapping, key: str) -> Mapping:
    """The old value and unit, and the places of the components that come with the new value."""
    kept = {name: base.values[old] for name, old in (("value", key), ("unit", "unit")) if _gives(base, old)}
    added = {label: place for label, place in _components(over).keys.items() if label not in _components(base)}
    return Mapping(base.location, kept | {"uncertainty": Mapping(over.location, keys=added)}, base.keys)


def _components(entry: Mapping) -> Mapping:
    found = entry.values.get("uncertainty")
    return found if isinstance(found, Mapping) else Mapping(entry.location)


def _gives(entry: Mapping, key: str) -> bool:
    node = entry.values.get(key)
    return node is not None and not (isinstance(node, Scalar) and node.is_null)


def _is_concise(node: Node | None) -> bool:
    return isinstance(node, Scalar) and _CONCISE.match(node.text) is not None


def _remove(values: dict[str, Node], *keys: str) -> None:
    for key in keys:
        values.pop(key, None)
