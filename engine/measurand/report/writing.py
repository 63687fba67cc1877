"""Any report in any format. The HTML and PDF writers are slow to load, so they are imported only when needed."""

from __future__ import annotations

from collections.abc import Iterable
from pathlib import PurePath
from typing import Literal

from measurand.diagnostics import error
from measurand.report import markdown, text
from measurand.report.blocks import Block, Document
from measurand.report.columns import WIDTH
from measurand.report.simple import with_title

Format = Literal["text", "md", "html", "pdf"]
_SUFFIXES: dict[str, Format] = {".txt": "text", ".md": "md", ".html": "html", ".htm": "html", ".pdf": "pdf"}


def format_of(path: PurePath) -> Format:
    """The format that a file's suffix asks for."""
    if path.suffix.lower() not in _SUFFIXES:
        raise error(f"the name '{path}' does not say which format to write", None, "end it in .txt, .md, .html or .pdf")
    return _SUFFIXES[path.suffix.lower()]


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
