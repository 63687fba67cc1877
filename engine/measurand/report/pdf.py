"""What every PDF has in common: fonts, styles, escaping, tables and numbered pages.

Users' text reaches a page only through `escaped`, `paragraph`, `table` and `draw_text`, so it stays text.
"""

from __future__ import annotations

import html
import io
import re
import unicodedata
from collections.abc import Iterable, Sequence
from functools import lru_cache
from importlib.util import find_spec
from itertools import groupby
from pathlib import Path
from typing import Any

from reportlab.lib.colors import HexColor
from reportlab.lib.pagesizes import A4
from reportlab.lib.styles import ParagraphStyle
from reportlab.lib.units import mm
from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont
from reportlab.pdfgen.canvas import Canvas
from reportlab.platypus import BaseDocTemplate, Flowable, Frame, PageTemplate, Paragraph, Table

from measurand.report.drawing import COLOURS

INK, MUTED, RULE, ACCENT = map(HexColor, (COLOURS["ink"], COLOURS["muted"], COLOURS["rule"], COLOURS["accent"]))
ALERT = HexColor("#a3361f")
REGULAR, BOLD, ITALIC = "STIXGeneral", "STIXGeneralBol", "STIXGeneralItalic"
_FALLBACKS = (REGULAR, "DejaVuSerif", "DejaVuSans")
_MARGIN = 18 * mm
WIDTH, HEIGHT = A4[0] - 2 * _MARGIN, A4[1] - 2 * _MARGIN - 6 * mm
"""Of the text on a page, in points."""
_PADDING = 3.0

Cell = str | Flowable | list[Flowable]


def _register_fonts() -> None:
    """Matplotlib ships these, with Greek and mathematics. They are embedded, so a reader needs none."""
    spec = find_spec("matplotlib")
    assert spec and spec.origin
    folder = Path(spec.origin).parent / "mpl-data" / "fonts" / "ttf"
    for name in (BOLD, ITALIC, *_FALLBACKS):
        pdfmetrics.registerFont(TTFont(name, str(folder / f"{name}.ttf")))


_register_fonts()


def style(size: float, font: str = REGULAR, **options: Any) -> ParagraphStyle:
    defaults: dict[str, Any] = {"leading": 1.25 * size, "textColor": INK, "allowWidows": 0}
    return ParagraphStyle("", fontName=font, fontSize=size, **(defaults | options))


TITLE = style(21, BOLD, spaceAfter=8)
HEADING = style(14, BOLD, spaceBefore=16, spaceAfter=6, keepWithNext=True)
SUBHEADING = style(11, BOLD, spaceBefore=10, spaceAfter=3, keepWithNext=True)
BODY = style(10, spaceAfter=5)
SMALL = style(8.5, textColor=MUTED, spaceAfter=3)
CELL = style(8)


@lru_cache(maxsize=4096)
def _glyph(character: str, font: str) -> tuple[str, str]:
    """A font that has the character. One that none has is spelled as its code point, so that nothing is lost."""
    if character.isspace() or unicodedata.category(character) == "Cc":
        return font, character if character == "\u00a0" else " "
    for name in (font, *_FALLBACKS):
        found: Any = pdfmetrics.getFont(name)
        if found.face.charToGlyph.get(ord(character)):
            return name, character
    return font, f"[U+{ord(character):04X}]"


def _runs(text: str, font: str) -> list[tuple[str, str]]:
    if text.isascii() and text.isprintable():
        return [(font, text)]
    glyphs = (_glyph(character, font) for character in unicodedata.normalize("NFC", text))
    return [(name, "".join(glyph for _, glyph in run)) for name, run in groupby(glyphs, lambda pair: pair[0])]


def escaped(text: str, font: str = REGULAR) -> str:
    """Plain text as the markup of a `Paragraph` whose style has this font."""
    runs = ((name, html.escape(run, quote=False)) for name, run in _runs(text, font))
    return "".join(run if name == font else f'<font name="{name}">{run}</font>' for name, run in runs)


def paragraph(text: str, in_style: ParagraphStyle = BODY) -> Paragraph:
    """Plain text. Its line breaks are kept."""
    return Paragraph("<br/>".join(escaped(line, in_style.fontName) for line in text.splitlines()), in_style)


def text_width(text: str, size: float, font: str = REGULAR) -> float:
    return sum(pdfmetrics.stringWidth(run, name, size) for name, run in _runs(text, font))


def draw_text(canvas: Canvas, x: float, y: float, text: str, size: float, font: str = REGULAR) -> None:
    for name, run in _runs(text, font):
        canvas.setFont(name, size)
        canvas.drawString(x, y, run)
        x += pdfmetrics.stringWidth(run, name, size)


def shortened(text: str, width: float, size: float) -> str:
    if text_width(text, size) <= width:
        return text
    text = text[: int(width)]
    while text and text_width(f"{text}…", size) > width:
        text = text[:-1]
    return f"{text}…"


def _fitted(
    rows: Sequence[Sequence[Cell]], align: str, shares: Sequence[float], headed: bool
) -> tuple[list[float], float]:
    """The width of each column, and the size of type, at which no word of a likely length is broken."""
    needs = []
    for column, side in zip(zip(*rows, strict=True), align, strict=True):
        texts = [content if isinstance(content, str) else "M" * 8 for content in column]
        whole = {text for text in texts[headed:] if side == ">" and len(text) <= 24}
        words = whole | {word for text in set(texts) for word in re.split("[ \n]", text)}
        widest = max((text_width(word, CELL.fontSize, BOLD) for word in words), default=0)
        parts = (part for content in column if isinstance(content, list) for part in content)
        names = max((part.minWidth() for part in parts if isinstance(part, Paragraph)), default=0)
        needs.append(0.1 + max(min(0.4 * WIDTH, widest), min(0.25 * WIDTH, names)))
    room = WIDTH - 2 * _PADDING * len(align)
    scale = max(0.1, min(1.0, room / sum(needs)))
    wants = [max(1e-3, room * share / sum(shares) - need) for share, need in zip(shares, needs, strict=True)]
    spare = max(0.0, room - sum(needs)) / sum(wants)
    widths = [scale * need + spare * want + 2 * _PADDING for need, want in zip(needs, wants, strict=True)]
    return widths, scale * CELL.fontSize


def table(
    rows: Sequence[Sequence[Cell]],
    align: str,
    widths: Sequence[float] | None = None,
    headed: bool = True,
    commands: Iterable[tuple[Any, ...]] = (),
) -> Table:
    """Strings are plain text, and wrap. The headings repeat on each page.

    `align` has `<` or `>` for each column, and `widths` are in any unit: the table fills the page's width.
    A number is never broken: its column is widened, and if need be the type is made smaller.
    `commands` are further ones of a ReportLab `TableStyle`.
    """
    fonts = [BOLD if headed and not number else REGULAR for number in range(len(rows))]
    points, size = _fitted(rows, align, widths or [1.0] * len(align), headed)

    def cell(content: Cell, side: str, width: float, font: str) -> Any:
        if not isinstance(content, str):
            return content
        # A bare string is many times quicker than a paragraph, but it has one font and one line.
        fits = _runs(content, font) == [(font, content)] and text_width(content, size, font) <= width - 2 * _PADDING
        return content if fits else paragraph(content, style(size, font, alignment=2 if side == ">" else 0))

    cells = [
        [cell(*each, font) for each in zip(row, align, points, strict=True)]
        for row, font in zip(rows, fonts, strict=True)
    ]
    every = (0, 0), (-1, -1)
    rules: list[tuple[Any, ...]] = [
        ("FONT", *every, REGULAR, size, 1.25 * size),
        ("TEXTCOLOR", *every, INK),
        ("VALIGN", *every, "TOP"),
        *((f"{side}PADDING", *every, _PADDING) for side in ("LEFT", "RIGHT")),
        *((f"{side}PADDING", *every, 2) for side in ("TOP", "BOTTOM")),
        ("LINEBELOW", *every, 0.3, RULE),
        *(("ALIGN", (column, 0), (column, -1), "RIGHT") for column, side in enumerate(align) if side == ">"),
    ]
    if headed:
        top = (0, 0), (-1, 0)
        rules += [("FONTNAME", *top, BOLD), ("VALIGN", *top, "BOTTOM"), ("LINEBELOW", *top, 0.6, INK)]
    # A row is broken only if it is too tall for a page to be sure to hold it.
    is_tall = any(
        sum(part.wrap(width - 2 * _PADDING, HEIGHT)[1] for part in (each if isinstance(each, list) else [each]))
        > HEIGHT / 2
        for row in cells
        for each, width in zip(row, points, strict=True)
        if not isinstance(each, str)
    )
    options: dict[str, Any] = {"repeatRows": int(headed), "splitInRow": int(is_tall), "spaceBefore": 3, "spaceAfter": 6}
    return Table(cells, points, style=[*rules, *commands], **options)


def document(
    story: Iterable[Flowable], title: str, header: str, footer: str, alert: str = "", contents: str = ""
) -> bytes:
    """Each A4 page has the header, the footer and "Page n of N"; and `alert`, such as a mark of simulated data.

    Its foot links to the anchor `contents`, if there is one.
    """
    top, bottom = A4[1] - _MARGIN + 4 * mm, _MARGIN - 7 * mm

    def decorate(canvas: Canvas, _: object) -> None:
        canvas.saveState()
        canvas.setFillColor(ALERT)
        taken = text_width(alert, 9, BOLD)
        draw_text(canvas, _MARGIN + WIDTH - taken, top, alert, 9, BOLD)
        canvas.setFillColor(MUTED)
        draw_text(canvas, _MARGIN, top, shortened(header, WIDTH - taken - 10, 8), 8)
        draw_text(canvas, _MARGIN, bottom, shortened(footer, WIDTH - (120 if contents else 70), 8), 8)
        if contents:
            left = _MARGIN + WIDTH - 105
            canvas.setFillColor(ACCENT)
            draw_text(canvas, left, bottom, "Contents", 8)
            canvas.linkRect("", contents, (left - 4, bottom - 4, left + 34, bottom + 10), thickness=0)
        canvas.doForm(f"page{canvas.getPageNumber()}")
        canvas.restoreState()

    class Numbering(Canvas):
        """The count of pages is known only at the end, so each page refers to a form that is filled in then."""

        def save(self) -> None:
            count = self.getPageNumber() - 1
            for number in range(1, count + 1):
                text = f"Page {number} of {count}"
                self.beginForm(f"page{number}")
                self.setFillColor(MUTED)
                draw_text(self, _MARGIN + WIDTH - text_width(text, 8), bottom, text, 8)
                self.endForm()
            super().save()

    output = io.BytesIO()
    frame = Frame(_MARGIN, _MARGIN, WIDTH, HEIGHT + 3 * mm, 0, 0, 0, 0)
    about: dict[str, Any] = {"title": title, "author": "", "subject": footer, "creator": "measurand", "lang": "en"}
    pages = [PageTemplate(frames=[frame], onPage=decorate)]
    template = BaseDocTemplate(output, pagesize=A4, pageTemplates=pages, initialFontName=REGULAR, **about)
    template.build(list(story), canvasmaker=Numbering)
    return output.getvalue()
