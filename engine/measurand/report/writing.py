"""Any report in any format. The HTML and PDF writers are slow to load, so they are imported only when needed."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Literal

from measurand.report import markdown, text
from measurand.report.blocks import Block, Document
from measurand.report.columns import WIDTH
from measurand.report.simple import with_title

Format = Literal["text", "md", "html", "pdf"]


def render(report: Document | Iterable[Block], form: Format, width: int = WIDTH) -> bytes:
    """The contents of a file that holds the report. Only text has a `width`."""
    document = report if isinstance(report, Document) else Document("", list(report))
    if form == "pdf":
        from measurand.report import paged

        return paged.render(document)
    if form == "html":
        from measurand.report import web

        return web.render(document)
    blocks = with_title(document)
    written = markdown.render(blocks) if form == "md" else text.render(blocks, width)
    return f"{written}\n".encode(errors="replace")
