"""A declaration as one text, from which a source's id is made."""

from __future__ import annotations

import json
from collections.abc import Collection

from measurand.model import tree

_NO_PART = ("description", *tree.KEPT_BY_MERGING)


def declaration(node: tree.Node, without: Collection[str] = ()) -> str:
    """It depends neither on layout, comments, descriptions or the order of keys, nor on what merging replaced."""
    return json.dumps(_plain(node, without), sort_keys=True)


def _plain(node: tree.Node, without: Collection[str] = ()) -> object:
    if isinstance(node, tree.Mapping):
        return {key: _plain(value) for key, value in node.values.items() if key not in (*_NO_PART, *without)}
    if isinstance(node, tree.Sequence):
        return [_plain(item) for item in node.items]
    return "".join(node.text.split()) if isinstance(node, tree.Scalar) else None
