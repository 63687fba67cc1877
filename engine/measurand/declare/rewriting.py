"""One entry of a YAML text changed in place, so that its comments and its layout stay."""

from __future__ import annotations

import json
from collections.abc import Mapping, Sequence
from typing import Any

import yaml

from measurand.diagnostics import error

Key = str | int
Value = str | list[str]


def with_entry(text: str, keys: Sequence[Key], value: Value, short_forms: Mapping[Key, str]) -> str:
    """The text, which must be sound, with this value under these keys. A number among them is a place in a list.

    `short_forms` has, for a section that may be written as one word, the key that the word stands for.
    """
    node: Any = yaml.compose(text, yaml.SafeLoader)
    for depth, key in enumerate(keys):
        if isinstance(key, int):
            node = node.value[key]
            continue
        deeper = keys[depth + 1 :]
        name, held = next((pair for pair in node.value if pair[0].value == key), (None, None))
        if name is None or held is None:
            return _added(text, node, f"{key}: {_nested(deeper, value)}")
        if held.start_mark.index < name.end_mark.index:
            raise error(f"'{key}' repeats another entry, which would change with it", None, "change it in the editor")
        if not deeper:
            return _replaced(text, name, held, _nested((), value))
        if isinstance(held, yaml.ScalarNode):
            is_null = held.tag.endswith(":null")
            long_form = "{}" if is_null else _nested([short_forms[key]], held.value)
            return with_entry(_replaced(text, name, held, long_form), keys, value, short_forms)
        node = held
    raise ValueError("the last key must be a name")


def _nested(keys: Sequence[Key], value: Value) -> str:
    """A string of JSON is one of YAML too, whatever it holds."""
    return f"{{{keys[0]}: {_nested(keys[1:], value)}}}" if keys else json.dumps(value, ensure_ascii=False)


def _replaced(text: str, name: yaml.Node, held: yaml.Node, written: str) -> str:
    return f"{text[: name.end_mark.index]}: {written}{text[_end(text, held) :]}"


def _added(text: str, mapping: yaml.MappingNode, entry: str) -> str:
    if mapping.flow_style:
        end = _end(text, mapping.value[-1][1]) if mapping.value else mapping.end_mark.index - 1
        return f"{text[:end]}{', ' if mapping.value else ''}{entry}{text[end:]}"
    # After the last entry's line, which may end in a comment.
    end = f"{text}\n".index("\n", _end(text, mapping))
    return f"{text[:end]}\n{' ' * mapping.value[0][0].start_mark.column}{entry}{text[end:]}"


def _end(text: str, node: yaml.Node) -> int:
    """Of what is written. PyYAML's end of a block lies past the comments and the empty lines that follow it."""
    if isinstance(node, yaml.MappingNode) and not node.flow_style:
        name, held = node.value[-1]
        return max(int(name.end_mark.index), _end(text, held))
    if isinstance(node, yaml.SequenceNode) and not node.flow_style:
        return _end(text, node.value[-1])
    return len(text[: node.end_mark.index].rstrip())
