"""A drawing as a file of its own: SVG as on a web page, PDF as on a printed one, or PNG."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from typing import IO

from measurand.diagnostics import printable
from measurand.report.budget_cells import SIMULATED
from measurand.report.drawing import COLOURS, Box, Drawing, Label, Linked, Shape, Stroke, moved, width_of, wrapped

_MARGIN = 18
_PNG_SCALE = 1.5
_PNG_TYPE_SIZE = 0.9
"""DejaVu Sans is wider than the typefaces for which the labels were measured."""


def sheet(
    title: str, notes: Iterable[str], is_simulated: bool, rows: Iterable[Sequence[Drawing]], width: float
) -> Drawing:
    """Rows of drawings on white paper, under a title and notes. Each row's drawings share the width equally."""
    room = width - is_simulated * (width_of(SIMULATED, 14) + 40)
    shapes: list[Shape] = [Label(width, 16, SIMULATED, "warm", 14, "end", True)] if is_simulated else []
    y = 0.0
    for line in wrapped(printable(title), 0.9 * room, 16, 2):
        shapes.append(Label(0, y + 16, line, size=16, is_bold=True))
        y += 21
    for line in (line for note in notes if note for line in wrapped(printable(note), width, 12, 3)):
        shapes.append(Label(0, y + 14, line, "muted", 12))
        y += 17
    for row in rows:
        for column, part in enumerate(row):
            shapes += moved(part.shapes, column * width / len(row), y + 16)
        y += 16 + max(part.height for part in row)
    paper = Box(0, 0, width + 2 * _MARGIN, y + 2 * _MARGIN, "paper")
    return Drawing(paper.width, paper.height, [paper, *moved(shapes, _MARGIN, _MARGIN)])


def write(drawing: Drawing, stream: IO[bytes], form: str) -> None:
    """`form` is png, svg or pdf."""
    if form == "svg":
        from measurand.report import web

        stream.write(web.svg(drawing).encode("utf-8", "replace"))
    elif form == "pdf":
        from measurand.report.paged_drawing import write_alone

        write_alone(drawing, stream)
    else:
        _write_png(drawing, stream)


def _write_png(drawing: Drawing, stream: IO[bytes]) -> None:
    from matplotlib.figure import Figure
    from matplotlib.patches import PathPatch, Rectangle
    from matplotlib.path import Path

    from measurand.report.glyphs import drawable

    # At 72 pixels to the inch, a point of type or of a line is one pixel of the drawing.
    figure = Figure(figsize=(drawing.width / 72, drawing.height / 72))
    axes = figure.add_axes((0, 0, 1, 1), xlim=(0, drawing.width), ylim=(drawing.height, 0))
    axes.set_axis_off()
    for shape in _plain(drawing.shapes):
        match shape:
            case Box(x, y, width, height, fill, stroke):
                edge = COLOURS[stroke] if stroke else "none"
                axes.add_artist(Rectangle((x, y), width, height, facecolor=COLOURS[fill], edgecolor=edge))
            case Stroke(points, ink, width, is_dashed, is_curve):
                path = Path(points, [Path.MOVETO, *[Path.CURVE4] * 3] if is_curve else None)
                line = PathPatch(path, fill=False, edgecolor=COLOURS[ink], linewidth=width, joinstyle="round")
                line.set_linestyle("--" if is_dashed else "-")
                axes.add_artist(line)
            case Label(x, y, text, ink, size, anchor, is_bold):
                label = axes.text(
                    x, y, drawable(text), color=COLOURS[ink], size=_PNG_TYPE_SIZE * size, parse_math=False
                )
                label.set(ha={"start": "left", "middle": "center", "end": "right"}[anchor])
                label.set_fontweight("bold" if is_bold else "normal")
    figure.savefig(stream, format="png", dpi=72 * _PNG_SCALE)


def _plain(shapes: Iterable[Shape]) -> Iterator[Box | Stroke | Label]:
    for shape in shapes:
        yield from shape.shapes if isinstance(shape, Linked) else [shape]
