"""The PDF writer: any document as A4 pages, with the same links as on the screen, bookmarks and contents."""

from __future__ import annotations

import io
from collections.abc import Iterable, Iterator
from typing import Any, assert_never

from reportlab import platypus
from reportlab.lib.colors import Color, HexColor
from reportlab.lib.styles import ParagraphStyle
from reportlab.platypus import CondPageBreak, Flowable, KeepTogether, Spacer

from measurand.report import paged_math, pdf
from measurand.report.blocks import (
    Answers,
    Block,
    Document,
    Figure,
    Fold,
    Formulas,
    Group,
    Heading,
    Paragraph,
    Section,
    Span,
    Statement,
    Table,
    plain,
    spans,
)
from measurand.report.drawing import COLOURS
from measurand.report.paged_drawing import Picture
from measurand.report.paged_links import CONTENTS, Contents, Mark, close_gaps_in_bookmarks
from measurand.report.paged_tables import tables
from measurand.report.paged_text import NOTE, markup, rich

_PARAGRAPHS = {
    "": pdf.BODY,
    "note": pdf.SMALL,
    "alert": pdf.style(9.5, textColor=pdf.ALERT, spaceAfter=4),
    "banner": pdf.style(11, pdf.BOLD, textColor=pdf.ALERT, spaceAfter=8),
    "closing": pdf.style(9, pdf.ITALIC, alignment=1, spaceBefore=20),
}
_KIND = pdf.style(9, pdf.BOLD, textColor=pdf.ACCENT, spaceAfter=3)
_HEADINGS = {1: pdf.TITLE, 2: pdf.HEADING}
_ANSWER = pdf.style(9.5)
_STATED, _FIGURE = pdf.style(14, pdf.BOLD, spaceBefore=1, spaceAfter=3), pdf.style(12, pdf.BOLD)
_SECTION_TITLES = {
    "chapter": pdf.style(15, pdf.BOLD, spaceAfter=6),
    "part": pdf.style(12.5, pdf.BOLD, spaceAfter=3),
    "stage": pdf.style(10.5, pdf.BOLD, spaceAfter=2),
}
_WASH = HexColor(COLOURS["wash"])
_CHARACTER_WIDTH = 5
"""In points."""
_LOGO_BOX = (200, 55)
"""The greatest width and height, in points."""


def render(document: Document) -> bytes:
    """The contents follow the first section, so that a reader meets the result first."""
    story = [_logo(document.logo)] if document.logo else []
    story += _title_block(document)
    listed = [section for section in document.sections if section.anchor and section.title]
    for block in document.blocks:
        story += _kept_together(block) if isinstance(block, Group) else _flowables(block, 0)
        if len(listed) > 1 and block is listed[0]:
            story.append(Contents(listed))
    close_gaps_in_bookmarks(story)
    title = ": ".join(filter(None, (document.title, document.kind.lower())))
    header = " · ".join(filter(None, (document.title, document.conditions)))
    story = _tied_to_headings(story) or [Spacer(0, 0)]
    return pdf.document(story, title, header, document.identity, document.alert, CONTENTS if len(listed) > 1 else "")


def _logo(content: bytes) -> Flowable:
    picture = platypus.Image(io.BytesIO(content), *_LOGO_BOX, kind="proportional", mask="auto", hAlign="LEFT")
    picture.spaceAfter = 10
    return picture


def _title_block(document: Document) -> Iterator[Flowable]:
    """A document that opens with a heading of level 1 has laid out its own title, and gets no other."""
    if document.has_own_title:
        return
    lines = (
        (document.kind.upper(), _KIND),
        (document.title, pdf.TITLE),
        (document.conditions, pdf.BODY),
        (document.identity, pdf.SMALL),
    )
    yield from (pdf.paragraph(text, style) for text, style in lines if text)


def _kept_together(group: Group) -> list[Flowable]:
    """An outermost group starts a new page if it does not fit on this one, unless it holds whole sections."""
    parts = list(_flowables(group, 0))
    if not parts or any(isinstance(part, Mark) for part in parts):
        return parts
    return [KeepTogether([part for part in parts if not isinstance(part, CondPageBreak)])]


def _tied_to_headings(story: Iterable[Flowable]) -> list[Flowable]:
    """Drop a page break that would part a heading or a caption from what it introduces."""
    kept: list[Flowable] = []
    for part in story:
        follows_heading = bool(kept) and _introduces_next(kept[-1])
        if not (follows_heading and isinstance(part, CondPageBreak)):
            kept.append(part)
    return kept


def _introduces_next(part: Flowable) -> bool:
    return isinstance(part, platypus.Paragraph) and bool(getattr(part.style, "keepWithNext", False))


def _section(section: Section, level: int) -> Iterator[Flowable]:
    kind = "stage" if level and section.label else "part" if level else "chapter"
    body = list(_blocks(section.blocks, level + 1))
    style, title = _SECTION_TITLES[kind], f"{section.label} {section.title}".strip()
    name = [Span(f"{section.label}\u00a0 " * bool(section.label), style="label"), Span(section.title)]
    about = f'<font name="{pdf.ITALIC}" size="9.5">\u00a0 {pdf.escaped(section.about, pdf.ITALIC)}</font>'
    top: list[Flowable] = [Mark(section.anchor, title, level)] if section.anchor else []
    top.append(platypus.Paragraph("".join(markup(span, style) for span in name) + about, style))
    # A stage is kept whole if that wastes little; a heading is never left at the foot of a page.
    if kind == "stage":
        needed = _height([*top, *body], 0.2 * pdf.HEIGHT)
    else:
        needed = _height([*top, *body[:5]], 0.9 * pdf.HEIGHT, is_opening=True)
    yield from (CondPageBreak(needed + 20), Spacer(0, 18 if kind == "chapter" else 11), *top, *body)


def _height(parts: Iterable[Flowable], most: float, is_opening: bool = False) -> float:
    """The height that these parts need on one page, up to `most`.

    With `is_opening`, count only as far as the first part that is more than a heading, or that may be broken.
    """
    height = 0.0
    for part in parts:
        if isinstance(part, CondPageBreak):
            return min(most, height + part.height)
        size = part.wrap(pdf.WIDTH, pdf.HEIGHT)[1] + part.getSpaceBefore() + part.getSpaceAfter()
        height += min(size, 70) if is_opening and not isinstance(part, Picture) else size
        if height > most or (is_opening and size > 40):
            break
    return min(most, height)


def _blocks(blocks: Iterable[Block], level: int) -> Iterator[Flowable]:
    for block in blocks:
        yield from _flowables(block, level)


def _flowables(block: Block, level: int) -> Iterator[Flowable]:
    """`level` counts the sections that the block lies in."""
    match block:
        case Section():
            yield from _section(block, level)
        case Heading():
            yield pdf.paragraph(block.text, _HEADINGS.get(block.level + level, pdf.SUBHEADING))
        case Group():
            yield from (_indented(part, block.indent) for part in _blocks(block.blocks, level))
        case Paragraph():
            yield _paragraph(block)
        case Statement():
            yield _statement(block)
            yield from _answers(block.answers, _WASH)
        case Answers():
            yield from _answers(block, None)
        case Formulas(items, style):
            if items:
                yield from paged_math.lines(items, 11 if style == "display" else 10, style == "display")
        case Table():
            yield from tables(block)
        case Figure(wide, _, ""):
            yield Picture(wide)
        case Figure(wide, _, caption):
            picture = Picture(wide)
            yield from (CondPageBreak(picture.height + 45), picture, pdf.paragraph(caption, pdf.SMALL))
        case Fold(summary, inner):
            parts = list(_blocks(inner, level))
            yield CondPageBreak(_height(parts, pdf.HEIGHT, is_opening=True) + 25)
            yield from (pdf.paragraph(summary, pdf.style(9.5, pdf.ITALIC, spaceBefore=6)), *parts)
        case _:
            assert_never(block)


def _indented(part: Flowable, characters: int) -> Flowable:
    """Only text is indented. A table or a picture keeps the width of the page."""
    if characters and isinstance(part, platypus.Paragraph):
        indent = part.style.leftIndent + characters * _CHARACTER_WIDTH
        part.style = ParagraphStyle("", part.style, leftIndent=indent)
    return part


def _paragraph(block: Paragraph) -> Flowable:
    style, parts = _PARAGRAPHS[block.style], spans(block.text)
    if block.keeps_breaks:
        return pdf.paragraph(plain(parts), style)
    if block.hanging and parts and parts[0].style == "label":
        # A terminal sets this label in a margin. On paper a space must part it from the text.
        parts.insert(1, Span(" "))
    return rich(parts, style)


def _statement(block: Statement) -> Flowable:
    left: list[Flowable] = [
        rich(block.about, _PARAGRAPHS["note"]),
        rich(block.text, _STATED),
        rich(block.coverage, pdf.SMALL),
    ]
    figures: list[list[Flowable]] = [
        [rich(name, NOTE), rich([figure], _FIGURE), rich(other, pdf.SMALL)] for name, figure, other in block.figures
    ]
    every = (0, 0), (-1, -1)
    commands: list[tuple[Any, ...]] = [("BACKGROUND", *every, _WASH), ("LINEBELOW", *every, 0, _WASH)]
    commands += [(f"{side}PADDING", *every, 8) for side in ("TOP", "BOTTOM")] + [("LEFTPADDING", *every, 9)]
    table = pdf.table([[left, *figures]], "<" * (1 + len(figures)), [4.2, *[1] * len(figures)], False, commands)
    if block.answers.items:
        table.spaceAfter, table.keepWithNext = 0, True
    return table


def _answers(block: Answers, background: Color | None) -> Iterator[Flowable]:
    """With a background, they are the lower part of the statement above them."""
    if not block.items:
        return
    topics = [topic for topic, _ in block.items]
    rows = [
        [rich(topic * (topic != before), pdf.SMALL), rich(text, _ANSWER)]
        for (topic, text), before in zip(block.items, ["", *topics], strict=False)
    ]
    every, first, last = ((0, 0), (-1, -1)), ((0, 0), (-1, 0)), ((0, -1), (-1, -1))
    commands: list[tuple[Any, ...]] = [
        ("LEFTPADDING", *every, 9),
        ("TOPPADDING", *first, 5),
        ("BOTTOMPADDING", *last, 7),
    ]
    commands += [("LINEBELOW", *every, 1.5, background or HexColor(COLOURS["paper"]))]
    if background:
        commands += [("BACKGROUND", *every, background), ("LINEABOVE", *first, 0.5, pdf.RULE)]
    else:
        commands.append(("BOX", *every, 0.5, pdf.RULE))
    table = pdf.table(rows, "<<", [1, 5], False, commands)
    table.spaceBefore, table.spaceAfter = 0, 8
    yield table
