"""A tree back to YAML text."""

from __future__ import annotations

from typing import Any

import yaml

from measurand.model.tree import KEPT_BY_MERGING, Mapping, Node, Scalar, Sequence

_WIDTH = 116
_MAPPING = "tag:yaml.org,2002:map"


class _Dumper(yaml.SafeDumper):
    """Every scalar is text to the format, so only a null needs quotes to stay a word."""

    yaml_implicit_resolvers = {  # noqa: RUF012 - PyYAML's own class attribute
        first: [pair for pair in pairs if pair[0].endswith((":null", ":merge"))]
        for first, pairs in yaml.SafeDumper.yaml_implicit_resolvers.items()
    }


class Inline(dict[str, Any]):
    """A mapping that is written in braces, although it holds a list."""


_Dumper.add_representer(Inline, lambda dumper, entries: dumper.represent_mapping(_MAPPING, entries, flow_style=True))


def to_text(entries: dict[str, Node | str]) -> str:
    return plain_to_text({key: as_plain(node) for key, node in entries.items()})


def plain_to_text(plain: dict[str, Any], width: int = _WIDTH) -> str:
    """Of nested dictionaries and lists of text."""
    style = None if any(isinstance(value, dict) for value in plain.values()) else False
    return yaml.dump(plain, Dumper=_Dumper, default_flow_style=style, sort_keys=False, allow_unicode=True, width=width)


def as_plain(node: Node | str) -> Any:
    if isinstance(node, Mapping):
        return {key: as_plain(value) for key, value in node.values.items() if key not in KEPT_BY_MERGING}
    if isinstance(node, Sequence):
        return [as_plain(item) for item in node.items]
    if isinstance(node, Scalar):
        return None if node.is_null else node.text
    return node if isinstance(node, str) else None
