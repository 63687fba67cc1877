"""A translation as the text of a standard file."""

from __future__ import annotations

import textwrap
from collections.abc import Iterator, Sequence

from measurand.declare.writing import to_text
from measurand.diagnostics import Location, printable
from measurand.features.importing import view
from measurand.features.importing.data import Total, Translation
from measurand.model import bundle, tree

_NOWHERE = Location("", 1, 1)
_WIDTH = 116
_TEXTS = ("title", "description")


def as_yaml(name: str, translation: Translation, totals: Sequence[Total]) -> str:
    sections = {key: value for key, value in translation.sections.items() if value}
    parts = [
        f"# yaml-language-server: $schema={(bundle.SCHEMAS / 'standard.schema.json').as_uri()}\n",
        *_comment(f"Imported from {translation.origin}."),
        *(line for total in totals for line in _comment(view.about_total(total))),
    ]
    for heading, remarks in view.lists(translation.remarks):
        parts += ["#\n", *_comment(f"{heading}:"), *(line for remark in remarks for line in _comment(remark, "- "))]
    parts += ["format: 1\n", to_text({"name": name})]
    for key, value in sections.items():
        comment = translation.comments.get(key, "")
        parts += ["\n" * (key not in _TEXTS), *(_comment(comment) if comment else ()), to_text({key: _node(value)})]
    return "".join(parts)


def _plain(text: str) -> str:
    """On one line, so that nothing from the original can end a comment."""
    return printable(" ".join(text.split()))


def _comment(text: str, bullet: str = "") -> Iterator[str]:
    lines = textwrap.wrap(
        _plain(text), _WIDTH, initial_indent=f"# {bullet}", subsequent_indent="# " + " " * len(bullet)
    )
    return (line + "\n" for line in lines)


def _node(value: object) -> tree.Node:
    if isinstance(value, dict):
        return tree.Mapping(_NOWHERE, {key: _node(each) for key, each in value.items() if each})
    if isinstance(value, list):
        return tree.Sequence(tuple(map(_node, value)), _NOWHERE)
    return tree.Scalar(_plain(str(value)), _NOWHERE)
