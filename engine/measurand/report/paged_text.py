"""Text with links and styles on a PDF page."""

from __future__ import annotations

from reportlab import platypus
from reportlab.lib.styles import ParagraphStyle

from measurand.report import pdf
from measurand.report.blocks import (
    Span,
    Text,
    spans,
)

NOTE = pdf.style(7.5, textColor=pdf.MUTED)
_INKS = {"label": pdf.MUTED, "alert": pdf.ALERT}


def rich(text: Text, style: ParagraphStyle) -> platypus.Paragraph:
    return platypus.Paragraph("".join(markup(span, style) for span in spans(text)), style)


def markup(span: Span, style: ParagraphStyle) -> str:
    text = pdf.escaped(span.text, style.fontName)
    if span.link:
        return f'<a href="#{span.link}" color="{pdf.ACCENT.hexval()}">{text}</a>'
    if span.style == "strong":
        return f'<font name="{pdf.BOLD}">{pdf.escaped(span.text, pdf.BOLD)}</font>'
    return f'<font color="{_INKS[span.style].hexval()}">{text}</font>' if span.style in _INKS else text
