"""The keys that stand beside `file` and say how to read it."""

from __future__ import annotations

from collections.abc import Collection

from measurand.model import tree

_OPTIONS = ("sheet", "header_row", "last_row", "decimal", "encoding")


def reading_options(data: tree.Mapping, columns: Collection[str] = ()) -> dict[str, tree.Scalar]:
    """`columns` are the names that an equation uses: a column may well be called `sheet`."""
    options = {}
    for key in _OPTIONS:
        node = data.values.get(key)
        # Among columns, a lone value has been expanded as the short form of one.
        if isinstance(node, tree.Mapping):
            node = node.values.get("column")
        if isinstance(node, tree.Scalar) and key not in columns:
            options[key] = node
    return options
