"""Another program's YAML as plain lists, mappings and texts. No tag in it is ever acted on."""

from __future__ import annotations

import base64
import struct

import yaml

from measurand.diagnostics import Location, error

UNREADABLE = "(a Python object)"
_PACKED = {"f8": "d", "f4": "f", "i8": "q", "i4": "i"}


def read_plain(path: str, text: str) -> object:
    try:
        return _plain(yaml.compose(text, yaml.SafeLoader), {})
    except yaml.MarkedYAMLError as failure:
        mark = failure.problem_mark
        place = Location(path, mark.line + 1, mark.column + 1) if mark else Location(path, 1, 1)
        raise error(f"the file is not valid YAML: {failure.problem}", place) from None
    except (yaml.YAMLError, RecursionError):
        raise error("the file is not valid YAML, or is nested too deeply", Location(path, 1, 1)) from None


def _plain(node: yaml.Node | None, seen: dict[int, object]) -> object:
    """An alias is converted once, however often it is used."""
    if node is None or node.tag.endswith(":null"):
        return None
    if id(node) not in seen:
        seen[id(node)] = UNREADABLE
        if node.tag.endswith("multiarray.scalar"):
            seen[id(node)] = _numpy_number(node)
        elif ":python/object" in node.tag or ":python/name" in node.tag:
            return UNREADABLE
        elif isinstance(node, yaml.MappingNode):
            pairs = ((key, value) for key, value in node.value if isinstance(key, yaml.ScalarNode))
            seen[id(node)] = {key.value: _plain(value, seen) for key, value in pairs}
        elif isinstance(node, yaml.SequenceNode):
            seen[id(node)] = [_plain(item, seen) for item in node.value]
        else:
            seen[id(node)] = node.value
    return seen[id(node)]


def _numpy_number(node: yaml.Node) -> str:
    """PyYAML writes one as its type and its bytes."""
    try:
        kind, data = node.value
        parts = {key.value: value.value for key, value in kind.value}
        order = ">" if parts["state"][1].value == ">" else "<"
        return repr(struct.unpack(order + _PACKED[parts["args"][0].value], base64.b64decode(data.value))[0])
    except (ValueError, TypeError, LookupError, AttributeError, struct.error):
        return UNREADABLE
