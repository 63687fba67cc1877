"""A drawing on a PDF page."""

from __future__ import annotations

from collections.abc import Iterable
from typing import IO

from reportlab.lib.colors import HexColor
from reportlab.pdfgen.canvas import Canvas
from reportlab.platypus import Flowable

from measurand.report import pdf
from measurand.report.drawing import COLOURS, Box, Drawing, Label, Linked, Shape, Stroke

_ENLARGED = 1.16
"""The page's typeface is narrower and smaller than a screen's, for which the labels were measured."""


def write_alone(drawing: Drawing, stream: IO[bytes]) -> None:
    """A PDF of one page, which is as large as the drawing."""
    picture = Picture(drawing)
    canvas = Canvas(stream, pagesize=(picture.width, picture.height))
    picture.drawOn(canvas, 0, 0)
    canvas.save()


class Picture(Flowable):
    def __init__(self, drawing: Drawing) -> None:
        super().__init__()
        self._drawing = drawing
        self._scale = min(pdf.WIDTH / drawing.width, 0.85 * pdf.HEIGHT / drawing.height)
        self.width, self.height = drawing.width * self._scale, drawing.height * self._scale
        self.spaceBefore = self.spaceAfter = 6

    def draw(self) -> None:
        self.canv.transform(self._scale, 0, 0, self._scale, 0, self.height)
        self.canv.setLineJoin(1)
        self._shapes(self._drawing.shapes)

    def _shapes(self, shapes: Iterable[Shape]) -> None:
        for shape in shapes:
            match shape:
                case Linked(anchor, _, parts):
                    self._shapes(parts)
                    if anchor and isinstance(box := parts[0], Box):
                        area = box.x, -box.y - box.height, box.x + box.width, -box.y
                        self.canv.linkRect("", anchor, area, relative=1, thickness=0)
                case Box():
                    self._box(shape)
                case Stroke():
                    self._stroke(shape)
                case Label():
                    self._label(shape)

    def _box(self, box: Box) -> None:
        self.canv.setFillColor(HexColor(COLOURS[box.fill]))
        self.canv.setStrokeColor(HexColor(COLOURS[box.stroke or box.fill]))
        self.canv.setLineWidth(1)
        radius = min(box.radius, box.width / 2)
        self.canv.roundRect(box.x, -box.y - box.height, box.width, box.height, radius, int(bool(box.stroke)), 1)

    def _stroke(self, stroke: Stroke) -> None:
        start, *rest = ((x, -y) for x, y in stroke.points)
        path = self.canv.beginPath()
        path.moveTo(*start)
        if stroke.is_curve:
            path.curveTo(*rest[0], *rest[1], *rest[2])
        else:
            for point in rest:
                path.lineTo(*point)
        self.canv.setStrokeColor(HexColor(COLOURS[stroke.ink]))
        self.canv.setLineWidth(stroke.width)
        self.canv.setDash([4, 3] if stroke.is_dashed else [])
        self.canv.drawPath(path)
        self.canv.setDash([])

    def _label(self, label: Label) -> None:
        font, size = pdf.BOLD if label.is_bold else pdf.REGULAR, label.size * (1.08 if label.is_bold else _ENLARGED)
        back = {"start": 0.0, "middle": 0.5, "end": 1.0}[label.anchor] * pdf.text_width(label.text, size, font)
        self.canv.setFillColor(HexColor(COLOURS[label.ink]))
        pdf.draw_text(self.canv, label.x - back, -label.y, label.text, size, font)
