"""The PDF writer: any document as A4 pages, with the same links as on the screen, bookmarks and contents."""

from __future__ import annotations

import io
from collections.abc import Iterable, Iterator, Sequence
from typing import Any, assert_never

from reportlab import platypus
from reportlab.lib.colors import Color, HexColor
from reportlab.lib.styles import ParagraphStyle
from reportlab.platypus import CondPageBreak, Flowable, KeepTogether, Spacer

from measurand.report import paged_math, pdf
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
    Row,
    Section,
    Span,
    Statement,
    Table,
    Text,
    name_parts,
    plain,
    spans,
)
from measurand.report.drawing import COLOURS
from measurand.report.paged_drawing import Picture

_PARAGRAPHS = {
    "": pdf.BODY,
    "note": pdf.SMALL,
    "alert": pdf.style(9.5, textColor=pdf.ALERT, spaceAfter=4),
    "banner": pdf.style(11, pdf.BOLD, textColor=pdf.ALERT, spaceAfter=8),
    "closing": pdf.style(9, pdf.ITALIC, alignment=1, spaceBefore=20),
}
_KIND = pdf.style(9, pdf.BOLD, textColor=pdf.ACCENT, spaceAfter=3)
_CAPTION = pdf.style(9.5, pdf.ITALIC, spaceBefore=6, keepWithNext=True)
_HEADINGS = {1: pdf.TITLE, 2: pdf.HEADING}
_ANSWER = pdf.style(9.5)
_NOTE = pdf.style(7.5, textColor=pdf.MUTED)
_STATED, _FIGURE = pdf.style(14, pdf.BOLD, spaceBefore=1, spaceAfter=3), pdf.style(12, pdf.BOLD)
_SECTION_TITLES = {
    "chapter": pdf.style(15, pdf.BOLD, spaceAfter=6),
    "part": pdf.style(12.5, pdf.BOLD, spaceAfter=3),
    "stage": pdf.style(10.5, pdf.BOLD, spaceAfter=2),
}
_INKS = {"label": pdf.MUTED, "alert": pdf.ALERT}
_WASH = HexColor(COLOURS["wash"])
_CONTENTS = "contents"
_LONGEST_NAME = 30
"""In a table, a dotted name with more characters than this is broken at its dots."""
_CHARACTER_WIDTH = 5
"""In points."""
_LOGO_BOX = (200, 55)
"""The greatest width and height, in points."""
_NEVER_SPLIT = 12
"""A table with headings and no more rows than this is kept on one page."""
_ROWS_AT_ONCE = 400
"""ReportLab lays out the rest of a table again on each page, which is slow for thousands of rows."""


def render(document: Document) -> bytes:
    """The contents follow the first section, so that a reader meets the result first."""
    story = [_logo(document.logo)] if document.logo else []
    story += _title_block(document)
    listed = [section for section in document.sections if section.anchor and section.title]
    for block in document.blocks:
        story += _kept_together(block) if isinstance(block, Group) else _flowables(block, 0)
        if len(listed) > 1 and block is listed[0]:
            story.append(_Contents(listed))
    _close_gaps_in_bookmarks(story)
    title = ": ".join(filter(None, (document.title, document.kind.lower())))
    header = " · ".join(filter(None, (document.title, document.conditions)))
    story = _tied_to_headings(story) or [Spacer(0, 0)]
    return pdf.document(story, title, header, document.identity, document.alert, _CONTENTS * (len(listed) > 1))


def _logo(content: bytes) -> Flowable:
    picture = platypus.Image(io.BytesIO(content), *_LOGO_BOX, kind="proportional", mask="auto", hAlign="LEFT")
    picture.spaceAfter = 10
    return picture


def _title_block(document: Document) -> Iterator[Flowable]:
    """A document that opens with a heading of level 1 has laid out its own title, and gets no other."""
    first = document.blocks[0] if document.blocks else None
    if isinstance(first, Heading) and first.level == 1:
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
    if not parts or any(isinstance(part, _Mark) for part in parts):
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


def _close_gaps_in_bookmarks(story: Iterable[Flowable]) -> None:
    """A section with no anchor has no bookmark, and a PDF's bookmarks may not skip its level."""
    deepest = 0
    for part in story:
        if isinstance(part, _Mark) and part.title:
            part.level = min(part.level, deepest)
            deepest = part.level + 1


class _Mark(Flowable):
    """Where a link lands. A section's is a bookmark too, and a chapter's fills in its page in the contents."""

    def __init__(self, anchor: str, title: str = "", level: int = 0) -> None:
        super().__init__()
        self._anchor, self.title, self.level = anchor, title, level

    def draw(self) -> None:
        self.canv.bookmarkHorizontal(self._anchor, 0, 12)
        if self.title:
            self.canv.addOutlineEntry(self.title, self._anchor, self.level, closed=True)
        if self.title and not self.level:
            page = str(self.canv.getPageNumber())
            self.canv.beginForm(f"contents-{self._anchor}", -40, -5, 5, 15)
            pdf.draw_text(self.canv, -pdf.text_width(page, 10), 0, page, 10)
            self.canv.endForm()


class _Contents(Flowable):
    def __init__(self, sections: Sequence[Section]) -> None:
        super().__init__()
        self._sections, self._rows = sections, (len(sections) + 1) // 2
        self.width, self.height, self.spaceBefore = pdf.WIDTH, 14 * self._rows, 12

    def draw(self) -> None:
        canvas, width = self.canv, pdf.WIDTH / 2 - 15
        canvas.bookmarkHorizontal(_CONTENTS, 0, self.height + 12)
        for number, section in enumerate(self._sections):
            canvas.saveState()
            canvas.translate(number // self._rows * (width + 30), self.height - 14 * (1 + number % self._rows))
            canvas.setFillColor(pdf.MUTED)
            pdf.draw_text(canvas, 0, 0, section.label, 10)
            canvas.setFillColor(pdf.ACCENT)
            pdf.draw_text(canvas, 16, 0, section.title, 10)
            canvas.linkRect("", section.anchor, (0, -3, width, 11), relative=1, thickness=0)
            canvas.translate(width, 0)
            canvas.doForm(f"contents-{section.anchor}")
            canvas.restoreState()


def _rich(text: Text, style: ParagraphStyle) -> platypus.Paragraph:
    return platypus.Paragraph("".join(_span(span, style) for span in spans(text)), style)


def _span(span: Span, style: ParagraphStyle) -> str:
    text = pdf.escaped(span.text, style.fontName)
    if span.link:
        return f'<a href="#{span.link}" color="{pdf.ACCENT.hexval()}">{text}</a>'
    if span.style == "strong":
        return f'<font name="{pdf.BOLD}">{pdf.escaped(span.text, pdf.BOLD)}</font>'
    return f'<font color="{_INKS[span.style].hexval()}">{text}</font>' if span.style in _INKS else text


def _section(section: Section, level: int) -> Iterator[Flowable]:
    kind = "stage" if level and section.label else "part" if level else "chapter"
    body = list(_blocks(section.blocks, level + 1))
    style, title = _SECTION_TITLES[kind], f"{section.label} {section.title}".strip()
    name = [Span(f"{section.label}\u00a0 " * bool(section.label), style="label"), Span(section.title)]
    about = f'<font name="{pdf.ITALIC}" size="9.5">\u00a0 {pdf.escaped(section.about, pdf.ITALIC)}</font>'
    top: list[Flowable] = [_Mark(section.anchor, title, level)] * bool(section.anchor)
    top.append(platypus.Paragraph("".join(_span(span, style) for span in name) + about, style))
    # A stage is kept whole if that wastes little; a heading is never left at the foot of a page.
    needed = (
        _height([*top, *body], 0.2 * pdf.HEIGHT)
        if kind == "stage"
        else _height([*top, *body[:5]], 0.9 * pdf.HEIGHT, True)
    )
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
            yield from _tables(block)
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
    return _rich(parts, style)


def _statement(block: Statement) -> Flowable:
    left: list[Flowable] = [
        _rich(block.about, _PARAGRAPHS["note"]),
        _rich(block.text, _STATED),
        _rich(block.coverage, pdf.SMALL),
    ]
    figures: list[list[Flowable]] = [
        [_rich(name, _NOTE), _rich([figure], _FIGURE), _rich(other, pdf.SMALL)] for name, figure, other in block.figures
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
        [_rich(topic * (topic != before), pdf.SMALL), _rich(text, _ANSWER)]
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


def _tables(block: Table) -> Iterator[Flowable]:
    rows = block.rows
    if block.is_headed and len(rows) <= _NEVER_SPLIT:
        yield CondPageBreak(15 * (len(rows) + 2))
    if block.caption:
        yield pdf.paragraph(block.caption, _CAPTION)
    yield from (_table(block, rows[n : n + _ROWS_AT_ONCE]) for n in range(0, len(rows), _ROWS_AT_ONCE))


def _table(block: Table, rows: Sequence[Row]) -> Flowable:
    lines: list[Sequence[Any]] = [[column.heading for column in block.columns]] if block.is_headed else []
    commands: list[tuple[Any, ...]] = []
    for row in rows:
        whole = (0, len(lines)), (-1, len(lines))
        cells = [_cell(cell) for cell in row.cells]
        if row.anchor:
            first = [pdf.paragraph(cells[0], pdf.CELL)] if isinstance(cells[0], str) else cells[0]
            cells[0] = [_Mark(row.anchor), *first]
        lines.append(cells)
        if row.style == "total":
            commands += [("FONTNAME", *whole, pdf.BOLD), ("LINEABOVE", *whole, 0.6, pdf.INK)]
        elif row.style == "part":
            commands.append(("TEXTCOLOR", *whole, pdf.MUTED))
        if row.note:
            below = (0, len(lines)), (-1, len(lines))
            lines.append([_rich(row.note, _NOTE), *[""] * (len(cells) - 1)])
            commands += [("SPAN", *below), ("TOPPADDING", *below, 0), ("BOTTOMPADDING", *whole, 0)]
            commands += [("LINEBELOW", *whole, 0.6, HexColor(COLOURS["paper"]))]
            commands += [("NOSPLIT", whole[0], below[1])] * (sum(len(span.text) for span in spans(row.note)) < 2000)
    align, widths = "".join(column.align for column in block.columns), [column.width for column in block.columns]
    return pdf.table(lines, align, widths, block.is_headed, commands)


def _on_lines(text: str) -> str:
    """With a space at which a long dotted name can break, as late in it as will do."""
    lines = [""]
    for part in name_parts(text, _LONGEST_NAME):
        if lines[-1] and len(lines[-1].rpartition(" ")[2] + part.partition(" ")[0]) > _LONGEST_NAME:
            lines.append("")
        lines[-1] += part
    return " ".join(lines)


def _cell(cell: str | Cell) -> Any:
    if isinstance(cell, str) or (isinstance(cell.text, str) and not cell.note):
        return cell if isinstance(cell, str) else cell.text
    text = [span._replace(text=_on_lines(span.text)) for span in spans(cell.text)]
    return [_rich(text, pdf.CELL), *([_rich(cell.note, _NOTE)] if cell.note else [])]
