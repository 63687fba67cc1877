"""The ways about a PDF: where its links land, its bookmarks, and its table of contents."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from reportlab.platypus import Flowable

from measurand.report import pdf
from measurand.report.blocks import (
    Section,
)

CONTENTS = "contents"


class Mark(Flowable):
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


def close_gaps_in_bookmarks(story: Iterable[Flowable]) -> None:
    """A section with no anchor has no bookmark, and a PDF's bookmarks may not skip its level."""
    deepest = 0
    for part in story:
        if isinstance(part, Mark) and part.title:
            part.level = min(part.level, deepest)
            deepest = part.level + 1


class Contents(Flowable):
    def __init__(self, sections: Sequence[Section]) -> None:
        super().__init__()
        self._sections, self._rows = sections, (len(sections) + 1) // 2
        self.width, self.height, self.spaceBefore = pdf.WIDTH, 14 * self._rows, 12

    def draw(self) -> None:
        canvas, width = self.canv, pdf.WIDTH / 2 - 15
        canvas.bookmarkHorizontal(CONTENTS, 0, self.height + 12)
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
