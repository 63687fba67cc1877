"""Blocks as bare HTML for a notebook, which has its own style sheet and drops ours."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from html import escape

from measurand.report.blocks import Block, Group, Heading, Paragraph, Table, plain
from measurand.report.simple import cell_text, simplified


def render(blocks: Iterable[Block]) -> str:
    return "".join(_pieces(blocks))


def _pieces(blocks: Iterable[Block]) -> Iterator[str]:
    for block in simplified(blocks):
        match block:
            case Heading():
                # The two largest headings are left to the notebook's author.
                tag = f"h{min(block.level + 2, 6)}"
                yield f"<{tag}>{escape(block.text)}</{tag}>"
            case Paragraph() if block.text:
                yield f"<p>{escape(plain(block.text))}</p>"
            case Table():
                yield _table(block)
            case Group():
                yield from _pieces(block.blocks)


def _table(block: Table) -> str:
    sides = ["left" if column.align == "<" else "right" for column in block.columns]

    def row(texts: Iterable[str], tag: str) -> str:
        pairs = zip(texts, sides, strict=True)
        cells = "".join(f'<{tag} style="text-align:{side}">{escape(text)}</{tag}>' for text, side in pairs)
        return f"<tr>{cells}</tr>"

    caption = f"<caption>{escape(block.caption)}</caption>" if block.caption else ""
    head = f"<thead>{row((column.heading for column in block.columns), 'th')}</thead>" if block.is_headed else ""
    body = "".join(row(map(cell_text, each.cells), "td") for each in block.rows)
    return f"<table>{caption}{head}<tbody>{body}</tbody></table>"
