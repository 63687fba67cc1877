"""Rich blocks restated as headings, paragraphs and tables, for the formats that have nothing else."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from measurand.model.notation import TIMES, Math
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
                items = (f"{''.join(map(on_one_line, pieces))} {value}".strip() for pieces, value in block.items)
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


def on_one_line(formula: Math) -> str:
    """A formula as plain text, with the brackets that this needs."""
    parts = [on_one_line(part) for part in formula.parts]
    tight = [f"({text})" if _is_compound(part) else text for part, text in zip(formula.parts, parts, strict=True)]
    match formula.tag:
        case "mo":
            return ", " if formula.text == "," else f" {'×' if formula.text in TIMES else formula.text} "
        case "mfrac":
            is_sum = any(part.text in ("+", "−") for part in formula.parts[0].parts)
            return f"{tight[0] if is_sum else parts[0]} / {tight[1]}"
        case "msqrt":
            return f"√{tight[0]}"
        case "msub":
            return f"{parts[0]}_{parts[1].replace(',', '_')}"
        case "msup":
            return f"{parts[0]}^{tight[1].replace('−', '-')}"
        case "fenced":
            return formula.text[0] + parts[0] + formula.text[1]
        case "cases":
            return f"({'; '.join(map(' '.join, zip(parts[::2], parts[1::2], strict=True)))})"
    return "".join(parts).strip() + formula.text


def _is_compound(formula: Math) -> bool:
    return formula.tag == "mfrac" or "/" in formula.text or any(part.tag == "mo" for part in formula.parts)
