"""Draws a traceability chain: as a tree that spreads to the right, or as an indented one for a phone."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from measurand.features.dossier.chain import DEEPEST, Node
from measurand.features.dossier.index import Index, sized
from measurand.model.certificate import Certificate
from measurand.report.drawing import (
    NARROW,
    PAGE,
    Box,
    Drawing,
    Ink,
    Label,
    Linked,
    Point,
    Shape,
    Stroke,
    tail,
    width_of,
    wrapped,
)

_HEIGHT, _GAP, _PAD, _THICKEST = 54, 7, 7, 15
_SIZE, _LEADING = 12, 14


def _descendants(node: Node) -> Iterator[Node]:
    yield node
    for child in node.children:
        yield from _descendants(child)


def spreading(index: Index, root: Node) -> Drawing:
    columns = 1 + max(node.depth for node in _descendants(root))
    between = 20 + 22 * (DEEPEST + 1 - columns)
    width = min(240.0, (PAGE - 2 - between * (columns - 1)) / columns)
    tops = _tops(root)
    edges: list[Shape] = []
    for node, top in tops.items():
        start = 1 + node.depth * (width + between) + width, top + _HEIGHT / 2
        for child in node.children:
            end, middle = (start[0] + between, tops[child] + _HEIGHT / 2), start[0] + between / 2
            points = start, (middle, start[1]), (middle, end[1]), end
            edges += _edge(child, points, _THICKEST)
    boxes = [_box(index, n, 1 + n.depth * (width + between), tops[n], width, 2) for n in _descendants(root)]
    return Drawing(PAGE, max(tops.values()) + _HEIGHT + 1, [*edges, *boxes])


def _tops(root: Node) -> dict[Node, float]:
    """A parent is level with the middle of its children, and each column is packed as tightly as that allows."""
    tops: dict[Node, float] = {}
    free = [1.0] * (DEEPEST + 1)

    def place(node: Node) -> None:
        for child in node.children:
            place(child)
        wanted = (tops[node.children[0]] + tops[node.children[-1]]) / 2 if node.children else 0.0
        tops[node] = max(wanted, free[node.depth], 0.0 if node.children else free[max(0, node.depth - 1)] - step)
        for each in list(_descendants(node))[1:]:
            tops[each] += tops[node] - wanted
            free[each.depth] = max(free[each.depth], tops[each] + step)
        free[node.depth] = tops[node] + step

    step = _HEIGHT + _GAP
    place(root)
    return tops


def indented(index: Index, root: Node) -> Drawing:
    indent, height = 18, _HEIGHT - _LEADING
    tops = {node: 1.0 + number * (height + _GAP) for number, node in enumerate(_descendants(root))}
    edges: list[Shape] = []
    for node, top in tops.items():
        x = 1 + (node.depth + 0.45) * indent
        for child in node.children:
            y = tops[child] + height / 2
            points = (x, top + height), (x, y), (1 + child.depth * indent, y)
            edges += _edge(child, points, 6)
    boxes = [_box(index, n, 1 + n.depth * indent, top, NARROW - 2 - n.depth * indent, 1) for n, top in tops.items()]
    return Drawing(NARROW, max(tops.values()) + height + 1, [*edges, *boxes])


def _edge(node: Node, points: Sequence[Point], thickest: float) -> list[Stroke]:
    band = Stroke(points, "tint", max(1.25, thickest * node.weight), is_curve=len(points) == 4)
    return [band, band._replace(ink="accent", width=1.25, is_dashed=True)] if node.is_indirect else [band]


def _certificate_box(index: Index, node: Node, certificate: Certificate, frame: Box, lines: int) -> Shape:
    x, y, width, height = frame[:4]
    room, shapes = width - 2 * _PAD, list[Box | Stroke | Label]([frame])
    texts = [(text, True) for text in wrapped(f"Certificate {certificate.number}", room, _SIZE, lines)]
    if len(texts) < lines and certificate.issuer:
        texts.append((wrapped(certificate.issuer, room * 1.1, _SIZE, 1)[0], False))
    for number, (text, is_heavy) in enumerate(texts):
        shapes.append(Label(x + _PAD, y + 16 + number * _LEADING, text, "ink", _SIZE, is_bold=is_heavy))
    shapes.append(Label(x + _PAD, y + height - 8, str(certificate.date), "muted", 11))
    sensor = index.model.quantities[node.stage.quantity].sensor
    return Linked(index.label(node.stage.quantity), f"{sensor}: {certificate.title}", shapes)


def _box(index: Index, node: Node, x: float, y: float, width: float, lines: int) -> Shape:
    if node.certificate:
        frame = Box(x, y, width, _HEIGHT - (2 - lines) * _LEADING, "wash", "accent", 0)
        return _certificate_box(index, node, node.certificate, frame, lines)
    budget, quantity = node.stage.budget, index.model.quantities[node.stage.quantity]
    file = index.model.files[quantity.file]
    about = (file.title if node.starts_file else "") or budget.description or quantity.column or budget.name
    if quantity.certificate and not node.children:
        about = f"Certificate {quantity.certificate}"  # In the last column, it can have no box of its own.
    size = sized(budget, budget.u) if budget.u else "exact"
    is_root = node.parent is None
    fill: Ink = "accent" if is_root else "wash" if node.starts_file else "paper"
    ink: Ink = "paper" if is_root else "ink"
    height, room = _HEIGHT - (2 - lines) * _LEADING, width - 2 * _PAD
    shapes: list[Box | Stroke | Label] = [Box(x, y, width, height, fill, "accent" if fill != "paper" else "rule", 5)]
    is_bold = is_root or node.starts_file
    texts = [(text, is_bold) for text in wrapped(about, room * (1.0 if is_bold else 1.1), _SIZE, lines)]
    if len(texts) < lines and budget.description not in ("", about):
        texts.append((wrapped(budget.description, room * 1.1, _SIZE, 1)[0], False))
    for number, (text, is_heavy) in enumerate(texts):
        shapes.append(Label(x + _PAD, y + 16 + number * _LEADING, text, ink, _SIZE, is_bold=is_heavy))
    name = tail(budget.name, 1.08 * (room - width_of(f"{size} ", _SIZE)), 11)
    base = y + height - 8
    shapes.append(Label(x + _PAD, base, name, "paper" if is_root else "muted", 11))
    shapes.append(Label(x + width - _PAD, base, size, "paper" if is_root else "accent", _SIZE, "end", is_bold=True))
    title = ": ".join(filter(None, (budget.name, budget.description)))
    return Linked(index.label(node.stage.quantity), f"{title}; u = {size}", shapes)
