"""Says quickly that a tree meets its schema, as nearly every tree does. jsonschema judges and explains all others."""

from __future__ import annotations

import json
from functools import cache
from typing import Any

from measurand.model import bundle
from measurand.model.tree import Mapping, Node, Scalar, Sequence

_UNDERSTOOD = {
    *("$schema", "$defs", "title", "description", "examples"),
    *("$ref", "type", "enum", "required", "properties", "additionalProperties", "items", "if", "then", "else"),
}


class _NotUnderstood(Exception):
    """The schema has a keyword that only jsonschema knows."""


def surely_conforms(tree: Mapping, schema: str) -> bool:
    file = f"{schema}.schema.json"
    try:
        return _meets(tree, contents(file), file)
    except _NotUnderstood:
        return False


@cache
def contents(file: str) -> Any:
    return json.loads((bundle.SCHEMAS / file).read_text(encoding="utf-8"))


def text_of(node: Node) -> str | None:
    """A scalar as a schema sees it: a string, or null if it is empty."""
    return node.text if isinstance(node, Scalar) and node.text and not node.is_null else None


@cache
def _referred(reference: str, file: str) -> tuple[Any, str]:
    other, _, pointer = reference.partition("#")
    schema = contents(other or file)
    for key in pointer.split("/")[1:]:
        schema = schema[key]
    return schema, other or file


def _meets(node: Node, schema: Any, file: str) -> bool:
    if isinstance(schema, bool):
        return schema
    if not schema.keys() <= _UNDERSTOOD:
        raise _NotUnderstood
    if "$ref" in schema and not _meets(node, *_referred(schema["$ref"], file)):
        return False
    if "if" in schema:
        branch = "then" if _meets(node, schema["if"], file) else "else"
        if not _meets(node, schema.get(branch, True), file):
            return False
    if "type" in schema and _type_of(node) not in schema["type"]:
        return False
    if "enum" in schema and (isinstance(node, Mapping | Sequence) or text_of(node) not in schema["enum"]):
        return False
    if isinstance(node, Mapping):
        known, others = schema.get("properties", {}), schema.get("additionalProperties", True)
        has_required = all(key in node.values for key in schema.get("required", ()))
        return has_required and all(_meets(value, known.get(key, others), file) for key, value in node.values.items())
    if isinstance(node, Sequence) and "items" in schema:
        return all(_meets(item, schema["items"], file) for item in node.items)
    return True


def _type_of(node: Node) -> str:
    if isinstance(node, Mapping):
        return "object"
    if isinstance(node, Sequence):
        return "array"
    return "null" if text_of(node) is None else "string"
