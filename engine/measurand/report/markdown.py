"""The Markdown writer."""

from __future__ import annotations

import html
import re
from collections.abc import Iterable, Iterator

from measurand.diagnostics import printable
from measurand.report.blocks import Block, Group, Heading, Paragraph, Table, plain
from measurand.report.simple import cell_text, simplified

# An underscore inside a word is plain text in Markdown, and names are full of them.
_MARKUP = re.compile(r"[\\`*\[\]|~#$]|(?<![^\W_])_|_(?![^\W_])")
_OPENS_A_LIST = re.compile(r"^(\d+(?=[.)](?: |$))|(?=[-+](?:[- ]|$)))")
"""Matches up to the character that would make a paragraph a list or a rule."""
_DEEPEST_HEADING = 6


def render(blocks: Iterable[Block]) -> str:
    return "\n\n".join(filter(None, _pieces(blocks)))


def _pieces(blocks: Iterable[Block]) -> Iterator[str]:
    for block in simplified(blocks):
        match block:
            case Heading() if block.text:
                yield f"{'#' * min(block.level, _DEEPEST_HEADING)} {_escaped(block.text)}"
            case Paragraph():
                yield _paragraph(plain(block.text))
            case Table() if block.rows or block.is_headed:
                yield from (_paragraph(block.caption), _table(block))
            case Group():
                yield from _pieces(block.blocks)


def _paragraph(text: str) -> str:
    return _OPENS_A_LIST.sub(r"\1\\", _escaped(text))


def _table(block: Table) -> str:
    def row(cells: Iterable[str]) -> str:
        return f"| {' | '.join(map(_escaped, cells))} |"

    sides = "|" + "".join("---|" if column.align == "<" else "--:|" for column in block.columns)
    body = (row(map(cell_text, each.cells)) for each in block.rows)
    return "\n".join([row(column.heading for column in block.columns), sides, *body])


def _escaped(text: str) -> str:
    return _MARKUP.sub(r"\\\g<0>", html.escape(printable(text).strip(), quote=False))
