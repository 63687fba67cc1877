"""The HTML writer: a whole page, with no script and nothing to load, or a fragment for another page."""

from __future__ import annotations

import re
from collections.abc import Iterable
from functools import cache
from itertools import pairwise

from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup

from measurand.model.notation import TIMES, Math
from measurand.report.blocks import Block, Cell, Document, name_parts, spans
from measurand.report.drawing import COLOURS, Drawing, Stroke

_LIGHT = {**{str(name): colour for name, colour in COLOURS.items()}, "alert": "#a3361f", "mark": "#fdf5d8"}
_DARK = {
    "ink": "#e2e7eb",
    "muted": "#a0acb7",
    "rule": "#36414b",
    "paper": "#14191e",
    "wash": "#1d262e",
    "accent": "#7dbbe3",
    "tint": "#3d6783",
    "warm": "#e8a35f",
    "green": "#74c49a",
    "violet": "#b99be0",
    "alert": "#f29b87",
    "mark": "#36321c",
}
PALETTES = (_LIGHT, _DARK)

_SIGN = Markup('<mo form="prefix">−</mo>')
_NOT_TEXT = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]")
"""Control characters, and those that would turn the text after them around."""


def render(document: Document) -> bytes:
    return _filled("page.html", document=document).encode("utf-8", "replace")


def fragment(blocks: Iterable[Block], level: int = 2) -> str:
    """HTML to put inside a page that has the `style_sheet`. `level` is that of its sections' headings."""
    return _filled("fragment.html", content=blocks, level=level)


def svg(drawing: Drawing) -> str:
    """A drawing that needs no style sheet: a file of its own, or a part of any page."""
    return _filled("picture.html", drawing=drawing).lstrip()


def style_sheet() -> str:
    return _filled("page.css")


def _filled(template: str, **values: object) -> str:
    text = _environment().get_template(template).render(colours=COLOURS, palettes=PALETTES, **values)
    return _NOT_TEXT.sub(" ", text)


@cache
def _environment() -> Environment:
    environment = Environment(
        loader=PackageLoader(__package__ or ""),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters |= {
        "kind": lambda value: type(value).__name__,
        "spans": spans,
        "cell": lambda value: Cell(value) if isinstance(value, str) else value,
        "breakable": _breakable,
        "mathml": mathml,
        "px": _pixels,
        "path": _path,
    }
    return environment


def mathml(formula: Math) -> Markup:
    """A formula as MathML Core, which every current browser can show."""
    parts = [mathml(part) for part in formula.parts]
    match formula.tag:
        case "mi":
            # The style sheet slants it, as the automatic italic letters are in few fonts.
            return Markup('<mi mathvariant="normal">{}</mi>').format(formula.text)
        case "mo" if formula.text == TIMES[0]:
            return Markup('<mo lspace=".1em" rspace=".1em">{}</mo>').format(formula.text)
        case "mo" | "mn" | "mtext":
            return Markup("<{0}>{1}</{0}>").format(formula.tag, formula.text)
        case "mrow":
            is_sign = (b.text == "−" and a.tag == "mo" for a, b in pairwise(formula.parts))
            parts[1:] = [_SIGN if sign else part for part, sign in zip(parts[1:], is_sign, strict=True)]
        case "fenced":
            size = "" if _is_tall(formula) else Markup(' stretchy="false"')
            return Markup("<mrow><mo{0}>{1}</mo>{3}<mo{0}>{2}</mo></mrow>").format(size, *formula.text, parts[0])
        case "cases":
            row = Markup("<mtr><mtd>{}</mtd><mtd>{}</mtd></mtr>")
            rows = Markup().join(row.format(*pair) for pair in zip(parts[::2], parts[1::2], strict=True))
            return Markup("<mrow><mo>{{</mo><mtable>{}</mtable></mrow>").format(rows)
    return Markup("<{0}>{1}</{0}>").format(formula.tag, Markup().join(parts))


def _breakable(text: str, longest: int) -> str:
    """Let a dotted name of more than so many characters break at its dots, rather than in the middle of a word."""
    if len(text) <= longest or "." not in text:
        return text
    return Markup("<wbr>").join(name_parts(text, longest))


def _is_tall(formula: Math) -> bool:
    return formula.tag in ("mfrac", "cases") or any(map(_is_tall, formula.parts))


def _pixels(length: float) -> str:
    return f"{length:.2f}".rstrip("0").rstrip(".")


def _path(stroke: Stroke) -> str:
    start, *rest = (f"{x:.1f} {y:.1f}" for x, y in stroke.points)
    return f"M{start}{'C' if stroke.is_curve else 'L'}{' '.join(rest or [start])}"
