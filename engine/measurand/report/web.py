"""A dossier as one HTML file, with no script and nothing to load."""

from __future__ import annotations

import re
from itertools import pairwise

from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup

from measurand.model.notation import TIMES, Math
from measurand.report.blocks import Cell, Document, spans
from measurand.report.drawing import COLOURS, Stroke

_SIGN = Markup('<mo form="prefix">−</mo>')
_NOT_TEXT = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]")
"""Control characters, and those that would turn the text after them around."""


def render(document: Document) -> bytes:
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
        "mathml": mathml,
        "px": _pixels,
        "path": _path,
    }
    page = environment.get_template("dossier.html").render(document=document, colours=COLOURS)
    return _NOT_TEXT.sub(" ", page).encode("utf-8", "replace")


def mathml(formula: Math) -> Markup:
    """MathML Core, which every current browser sets."""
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


def _is_tall(formula: Math) -> bool:
    return formula.tag in ("mfrac", "cases") or any(map(_is_tall, formula.parts))


def _pixels(length: float) -> str:
    return f"{length:.2f}".rstrip("0").rstrip(".")


def _path(stroke: Stroke) -> str:
    start, *rest = (f"{x:.1f} {y:.1f}" for x, y in stroke.points)
    return f"M{start}{'C' if stroke.is_curve else 'L'}{' '.join(rest or [start])}"
