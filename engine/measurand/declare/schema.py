"""Checks a located tree against a JSON Schema, and takes out what is wrong so that checking can go on."""

from __future__ import annotations

from dataclasses import replace
from functools import cache
from typing import Any

import jsonschema
from referencing import Registry, Resource

from measurand.declare.quick_check import contents, text_of
from measurand.diagnostics import Findings, one_of
from measurand.model.tree import Invalid, Mapping, Node, Scalar, Sequence

_Path = tuple[str | int, ...]
_SHAPES = {"object": "a mapping of 'key: value' entries", "array": "a list", "string": "a single value"}


def conform(tree: Mapping, schema: str, findings: Findings) -> Mapping:
    """The tree without unknown keys, and with `Invalid` for each value of the wrong shape."""
    wrong: dict[_Path, bool] = {}
    for failure in _validator(schema).iter_errors(_plain(tree)):
        path = tuple(failure.absolute_path)
        node = _follow(tree, path)
        if failure.validator == "additionalProperties" and isinstance(node, Mapping):
            known = failure.schema["properties"]
            for key in (key for key in node.values if key not in known):
                findings.error(f"unknown key '{key}'{_within(path)}", node.keys[key], _advice(key, known))
                wrong[(*path, key)] = True
        else:
            message, suggestion = _explain(failure, node, path)
            findings.error(message, node.location, suggestion)
            wrong[path] = False
    touched = {path[:length] for path in wrong for length in range(len(path))}
    pruned = _pruned(tree, (), wrong, touched)
    return pruned if isinstance(pruned, Mapping) else Mapping(tree.location, damaged=True)


@cache
def _validator(schema: str) -> Any:
    # One schema may refer to another by its file name. Nothing is ever fetched.
    registry: Registry[Any] = Registry(retrieve=_bundled)  # type: ignore[call-arg]
    return jsonschema.Draft202012Validator(_bundled(f"{schema}.schema.json").contents, registry=registry)


@cache
def _bundled(name: str) -> Resource[Any]:
    return Resource.from_contents(contents(name))


def _plain(node: Node) -> Any:
    if isinstance(node, Mapping):
        return {key: _plain(value) for key, value in node.values.items()}
    if isinstance(node, Sequence):
        return [_plain(item) for item in node.items]
    return text_of(node)


def _follow(node: Node, path: _Path) -> Node:
    for step in path:
        if isinstance(node, Mapping):
            node = node.values[str(step)]
        elif isinstance(node, Sequence):
            node = node.items[int(step)]
    return node


def _within(path: _Path) -> str:
    names = [step for step in path if isinstance(step, str)]
    return f" in '{names[-1]}'" if names else ""


def _advice(key: str, known: dict[str, Any]) -> str:
    if ":" in key:
        return "put a blank after the colon"
    if key == "value" and "nominal" in known:
        return "write 'nominal': a run or a data file gives a reading its value"
    if key == "nominal" and "value" in known:
        return "write 'value', or move it under 'readings'"
    return one_of(key, known)


def _explain(failure: Any, node: Node, path: _Path) -> tuple[str, str]:
    name = f"'{path[-1]}'" if path and isinstance(path[-1], str) else f"an entry{_within(path)}"
    if failure.validator == "type":
        allowed = failure.validator_value
        shapes = " or ".join(words for kind, words in _SHAPES.items() if kind in allowed)
        if path[-1:] == ("uncertainty",) and isinstance(node, Scalar):
            return "an uncertainty needs a label", f"write 'uncertainty: {{calibration: {node.text}}}'"
        if path[-1:] == ("equations",):
            return f"{name} must be {shapes}", "write each on a line of its own, as 'name: expression'"
        if path[-1:] == ("parameters",) and isinstance(node, Sequence):
            return f"{name} must be {shapes}", "give each its unit, as in 'parameters: {a: {unit: K}}'"
        if "string" in allowed and isinstance(node, Mapping | Sequence):
            return f"{name} must be {shapes}", "put text that holds ': ' or starts with a bracket in quotes"
        return f"{name} must be {shapes}", failure.schema.get("description", "")
    if failure.validator == "enum":
        choices = [choice for choice in failure.validator_value if isinstance(choice, str)]
        return f"{name} cannot be '{failure.instance or ''}'", one_of(str(failure.instance), choices)
    if failure.validator == "required":
        missing = ", ".join(f"'{key}'" for key in failure.validator_value if key not in failure.instance)
        return f"{name} has no {missing}", "add it"
    return f"{name} is not valid: {failure.message[:200]}", failure.schema.get("description", "")


def _pruned(node: Node, path: _Path, wrong: dict[_Path, bool], touched: set[_Path]) -> Node:
    """`wrong` tells for each path whether it is an unknown key, or else a bad value."""
    if path in wrong:
        return Invalid(node.location)
    if path not in touched:
        return node
    if isinstance(node, Sequence):
        items = (_pruned(item, (*path, index), wrong, touched) for index, item in enumerate(node.items))
        return Sequence(tuple(items), node.location)
    assert isinstance(node, Mapping)
    kept = [key for key in node.values if not wrong.get((*path, key))]
    values = {key: _pruned(node.values[key], (*path, key), wrong, touched) for key in kept}
    return replace(node, values=values, damaged=len(kept) < len(node.values))
