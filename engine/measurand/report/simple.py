"""Rich blocks restated as headings, paragraphs and tables, for the formats that have nothing else."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING

from measurand.report.blocks import (
    Block,
    Cell,
    Document,
    Figure,
    Fold,
    Formulas,
    Group,
    Heading,
    Paragraph,
    Section,
    Statement,
    Table,
    group,
    plain,
    table,
)

if TYPE_CHECKING:
    from measurand.model.notation import Math

_INFIXES = {"mfrac": "/", "msub": "_", "msup": "^"}
_NEEDS_BRACKETS = ("mrow", "msup")
"""What must be bracketed as an operand of one of those. A fraction always is."""


def with_title(document: Document) -> list[Block]:
    """A document's blocks, after its title and all that a printed page would repeat."""
    facts = (document.kind, document.conditions, document.identity, document.alert)
    return [group(Heading(document.title, 1, wraps=True), *map(Paragraph, facts)), *document.blocks]


def simplified(blocks: Iterable[Block], level: int = 2) -> Iterator[Heading | Paragraph | Table | Group]:
    """No words are lost but those within a picture, of which only the caption is left."""
    for block in blocks:
        match block:
            case Section():
                title = f"{block.label} {block.title}".strip()
                yield Heading(f"{title}: {block.about}" if block.about else title, level, wraps=True)
                yield from simplified(block.blocks, level + 1)
            case Fold():
                yield Heading(block.summary, level, wraps=True)
                yield from simplified(block.blocks, level + 1)
            case Statement():
                figures = table("<>>", [(name, figure.text, other) for name, figure, other in block.figures])
                yield group(*map(Paragraph, (block.about, block.text, block.coverage)), group(figures, indent=2))
            case Formulas():
                items = (f"{' '.join(map(_linear, pieces))} {value}".strip() for pieces, value in block.items)
                yield Group([Paragraph(item, hanging=2) for item in items], indent=2)
            case Figure():
                yield Paragraph(f"Figure, not shown here: {block.caption}", "note")
            case Table():
                yield block
                noted = (row for row in block.rows if row.note)
                yield Group([Paragraph(f"{cell_text(row.cells[0])}: {plain(row.note)}", hanging=2) for row in noted])
            case _:
                yield block


def cell_text(cell: str | Cell) -> str:
    if isinstance(cell, str):
        return cell
    return f"{plain(cell.text)} ({plain(cell.note)})" if cell.note else plain(cell.text)


def _linear(formula: Math) -> str:
    """A formula on one line, with the brackets that its layout made needless."""
    parts = [_linear(part) for part in formula.parts]
    match formula.tag:
        case "mfrac" | "msub" | "msup":
            operands = zip(formula.parts, parts, strict=True)
            joined = _INFIXES[formula.tag].join(f"({t})" if part.tag in _NEEDS_BRACKETS else t for part, t in operands)
            # Without these, a/b c could be read as a/(b c).
            return f"({joined})" if formula.tag == "mfrac" else joined
        case "mrow":
            return " ".join(parts)
        case "msqrt":
            return f"√({' '.join(parts)})"
        case "fenced":
            return formula.text[0] + parts[0] + formula.text[1]
        case "cases":
            pairs = zip(parts[::2], parts[1::2], strict=True)
            return "{" + "; ".join(f"{value} {condition}" for value, condition in pairs) + "}"
    return formula.text
