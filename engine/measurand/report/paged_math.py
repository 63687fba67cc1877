"""Sets mathematics on a PDF page, by TeX's method of nested boxes. Lengths are in points, and y runs upwards."""

from __future__ import annotations

import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from reportlab.pdfgen.canvas import Canvas
from reportlab.platypus import Flowable

from measurand.model.notation import Math
from measurand.report import pdf

_AXIS, _RULE, _SCRIPT, _SMALLEST = 0.26, 0.05, 0.72, 7.0
"""The height of a fraction's bar, its thickness and the size of a script, in ems; and the least size of type."""
_SPACES = {",": (0.0, 0.2), "⋅": (0.1, 0.1), "=": (0.28, 0.28), "and": (0.4, 0.4), "or": (0.4, 0.4)}


class _Glyphs(NamedTuple):
    text: str
    font: str
    size: float
    stretch: float = 1.0


class _Path(NamedTuple):
    points: tuple[tuple[float, float], ...]
    thickness: float


class _Box(NamedTuple):
    width: float
    above: float
    below: float
    content: _Glyphs | _Path | list[tuple[float, float, _Box]]


def _text(text: str, size: float, font: str = pdf.REGULAR) -> _Box:
    slant = 0.04 * size * (font == pdf.ITALIC)
    return _Box(pdf.text_width(text, size, font) + slant, 0.72 * size, 0.22 * size, _Glyphs(text, font, size))


def _gap(width: float) -> _Box:
    return _Box(width, 0, 0, [])


def _placed(width: float, *parts: tuple[float, float, _Box]) -> _Box:
    above = max((y + box.above for _, y, box in parts), default=0)
    return _Box(width, above, max((box.below - y for _, y, box in parts), default=0), list(parts))


def _beside(boxes: Iterable[_Box]) -> _Box:
    x, parts = 0.0, []
    for box in boxes:
        parts.append((x, 0.0, box))
        x += box.width
    return _placed(x, *parts)


def _set(formula: Math, size: float, is_script: bool = False) -> _Box:
    parts = formula.parts
    match formula.tag:
        case "mi" if (apart := unicodedata.normalize("NFD", formula.text))[1:] == "\u0307":
            letter, dot = _text(apart[0], size, pdf.ITALIC), _text("˙", size)
            rise = 0.2 * size * apart[0].isupper()
            return _placed(letter.width, (0, 0, letter), ((letter.width - dot.width) / 2 + 0.08 * size, rise, dot))
        case "mi":
            return _text(formula.text, size, pdf.ITALIC)
        case "mo":
            left, right = (0.03, 0.03) if is_script else _SPACES.get(formula.text, (0.22, 0.22))
            return _beside([_gap(left * size), _text(formula.text, size), _gap(right * size)])
        case "mrow":
            # A minus that follows nothing, or follows an operator, is a sign and stands close.
            signs = (p.text == "−" and (not n or parts[n - 1].tag == "mo") for n, p in enumerate(parts))
            return _beside(_set(part, size, is_script or is_sign) for part, is_sign in zip(parts, signs, strict=True))
        case "mfrac":
            return _fraction(_set(parts[0], size, is_script), _set(parts[1], size, is_script), size)
        case "msqrt":
            return _root(_set(parts[0], size, is_script), size)
        case "msub" | "msup":
            base, script = _set(parts[0], size, is_script), _set(parts[1], max(_SMALLEST, _SCRIPT * size), True)
            raised = max(base.above - 0.33 * size, script.below + 0.2 * size)
            rise = -0.2 * size if formula.tag == "msub" else raised
            return _placed(base.width + script.width + 0.03 * size, (0, 0, base), (base.width, rise, script))
        case "fenced":
            inner = _set(parts[0], size, is_script)
            return _beside([_bracket(formula.text[0], inner, size), inner, _bracket(formula.text[1], inner, size)])
        case "cases":
            inner = _cases([_set(part, size, is_script) for part in parts], size)
            return _beside([_bracket("{", inner, size), inner])
    return _text(formula.text, size)


def _fraction(top: _Box, bottom: _Box, size: float) -> _Box:
    width, axis, clear = max(top.width, bottom.width) + 0.3 * size, _AXIS * size, 0.14 * size
    bar = _Box(width, 0, 0, _Path(((0.08 * size, 0), (width - 0.08 * size, 0)), _RULE * size))
    return _placed(
        width,
        ((width - top.width) / 2, axis + clear + top.below, top),
        (0, axis, bar),
        ((width - bottom.width) / 2, axis - clear - bottom.above, bottom),
    )


def _root(inner: _Box, size: float) -> _Box:
    top, foot, lead = inner.above + 0.16 * size, -inner.below, 0.7 * size
    hook, width = foot + 0.45 * size, lead + inner.width + 0.1 * size
    points = (0.05 * size, hook - 0.08 * size), (0.18 * size, hook), (0.36 * size, foot), (0.6 * size, top)
    sign = _Box(width, top + _RULE * size, inner.below, _Path((*points, (width, top)), _RULE * size))
    return _placed(width + 0.05 * size, (0, 0, sign), (lead, 0, inner))


def _bracket(character: str, inner: _Box, size: float) -> _Box:
    plain, stretch = _text(character, size), (inner.above + inner.below) / (0.86 * size)
    if stretch < 1.6:
        return plain
    tall = _Box(
        plain.width, 0.68 * size * stretch, 0.18 * size * stretch, _Glyphs(character, pdf.REGULAR, size, stretch)
    )
    return _placed(plain.width, (0, inner.above - tall.above, tall))


def _cases(boxes: Sequence[_Box], size: float) -> _Box:
    column = max(box.width for box in boxes[::2]) + size
    rows = [_placed(column + b.width, (0, 0, a), (column, 0, b)) for a, b in zip(boxes[::2], boxes[1::2], strict=True)]
    y, parts = _AXIS * size + sum(row.above + row.below + 0.3 * size for row in rows) / 2, []
    for row in rows:
        parts.append((0.0, y - 0.15 * size - row.above, row))
        y -= row.above + row.below + 0.3 * size
    return _placed(max(row.width for row in rows), *parts)


def _draw(canvas: Canvas, x: float, y: float, box: _Box) -> None:
    match box.content:
        case _Glyphs(text, font, size, 1.0):
            pdf.draw_text(canvas, x, y, text, size, font)
        case _Glyphs(text, font, size, stretch):
            canvas.saveState()
            canvas.transform(1, 0, 0, stretch, x, y)
            pdf.draw_text(canvas, 0, 0, text, size, font)
            canvas.restoreState()
        case _Path(points, thickness):
            path = canvas.beginPath()
            for number, (dx, dy) in enumerate(points):
                (path.lineTo if number else path.moveTo)(x + dx, y + dy)
            canvas.setLineWidth(thickness)
            canvas.drawPath(path)
        case list(parts):
            for dx, dy, part in parts:
                _draw(canvas, x + dx, y + dy, part)


class _Line(Flowable):
    def __init__(self, box: _Box, is_centred: bool) -> None:
        super().__init__()
        self._box, self._scale = box, min(1.0, pdf.WIDTH / box.width, 0.9 * pdf.HEIGHT / (box.above + box.below))
        self.width, self.height = box.width * self._scale, (box.above + box.below) * self._scale
        self.hAlign = "CENTER" if is_centred else "LEFT"
        self.spaceBefore = self.spaceAfter = 6

    def draw(self) -> None:
        self.canv.setFillColor(pdf.INK)
        self.canv.setStrokeColor(pdf.INK)
        self.canv.scale(self._scale, self._scale)
        _draw(self.canv, 0, self._box.below, self._box)


def lines(items: Iterable[tuple[Sequence[Math], str]], size: float, is_centred: bool) -> Iterator[Flowable]:
    """Formulas side by side as far as they fit. One that needs more than a line is broken between its pieces."""
    line: list[_Box] = []
    is_full = False

    def is_over(*boxes: _Box) -> bool:
        return bool(line) and sum(box.width for box in (*line, *boxes)) > pdf.WIDTH

    for pieces, value in items:
        boxes = [_set(piece, size) for piece in pieces] + [_text(f" {value}", size)] * bool(value)
        if is_full or is_over(*boxes):
            yield _Line(_beside(line[:-1]), is_centred)
            line, is_full = [], False
        for box in boxes:
            if is_over(box):
                yield _Line(_beside(line), is_centred)
                line, is_full = [_gap(3 * size)], True
            line.append(box)
        line.append(_gap(2.5 * size))
    yield _Line(_beside(line[:-1]), is_centred)
