"""Pictures as plain shapes, to be drawn as SVG or on a PDF page. Lengths are in pixels, and y runs downwards."""

from __future__ import annotations

import textwrap
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

WIDE, NARROW = 920, 350
PAGE = 820
"""The widest drawing whose smallest labels are still 7 pt across an A4 page."""
Ink = Literal["ink", "muted", "rule", "paper", "wash", "accent", "tint", "warm", "green", "violet"]
COLOURS: dict[Ink, str] = {
    "ink": "#1c2630",
    "muted": "#56636f",
    "rule": "#d5dbe0",
    "paper": "#ffffff",
    "wash": "#f1f5f8",
    "accent": "#155e8a",
    "tint": "#a9c9de",
    "warm": "#a8550f",
    "green": "#2c7550",
    "violet": "#7550a3",
}
_EM = 0.53
"""The width of a character, a little over the average of the usual fonts."""

Point = tuple[float, float]


class Box(NamedTuple):
    x: float
    y: float
    width: float
    height: float
    fill: Ink
    stroke: Ink | None = None
    radius: float = 0


class Stroke(NamedTuple):
    points: Sequence[Point]
    ink: Ink
    width: float = 1
    is_dashed: bool = False
    is_curve: bool = False
    """Its four points are those of a cubic Bézier curve."""


class Label(NamedTuple):
    x: float
    y: float
    text: str
    ink: Ink = "ink"
    size: float = 13
    anchor: Literal["start", "middle", "end"] = "start"
    is_bold: bool = False


class Linked(NamedTuple):
    """Its first shape is the box that can be clicked."""

    anchor: str
    title: str
    shapes: Sequence[Box | Stroke | Label]


Shape = Box | Stroke | Label | Linked


@dataclass(frozen=True)
class Drawing:
    width: float
    height: float
    shapes: Sequence[Shape]


def moved(shapes: Iterable[Shape], right: float, down: float) -> list[Shape]:
    def one(shape: Box | Stroke | Label) -> Box | Stroke | Label:
        if isinstance(shape, Stroke):
            return shape._replace(points=[(x + right, y + down) for x, y in shape.points])
        return shape._replace(x=shape.x + right, y=shape.y + down)

    return [s._replace(shapes=[*map(one, s.shapes)]) if isinstance(s, Linked) else one(s) for s in shapes]


def width_of(text: str, size: float) -> float:
    return len(text) * size * _EM


def wrapped(text: str, width: float, size: float, lines: int) -> list[str]:
    room = max(4, int(width / (size * _EM)))
    words = " ".join(text.split())
    found = textwrap.wrap(words, room, max_lines=lines, placeholder="…")
    return [f"{words[: room - 1]}…"] if found == ["…"] else found or [""]


def tail(name: str, width: float, size: float) -> str:
    """A dotted name says most at its end."""
    room = max(4, int(width / (size * _EM)))
    if len(name) <= room:
        return name
    end = name[-room:]
    return f"…{end.partition('.')[2] or end[1:]}"
