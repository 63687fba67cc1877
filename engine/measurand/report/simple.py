"""Rich blocks restated as headings, paragraphs and tables, for the formats that have nothing else."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from measurand.report.blocks import (
    Answers,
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
    title = "" if document.has_own_title else document.title
    return [group(Heading(title, 1, wraps=True), *map(Paragraph, facts)), *document.blocks]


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
                yield from simplified([block.answers], level)
            case Answers():
                yield Group([Paragraph(f"{topic}: {plain(text)}", hanging=2) for topic, text in block.items])
            case Formulas():
                yield _formulas(block)
            case Paragraph(keeps_breaks=True):
                lines = plain(block.text).splitlines()
                yield Group([block._replace(text=line, keeps_breaks=False) for line in lines])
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


def _formulas(block: Formulas) -> Group:
    # Imported here, as the reports that must start quickly have no formulas.
    from measurand.model.notation import on_one_line

    items = (f"{''.join(map(on_one_line, pieces))} {value}".strip() for pieces, value in block.items)
    return Group([Paragraph(item, hanging=2) for item in items], indent=2)
