"""Typeset mathematics, as a tree that mirrors MathML. Text sits only in the leaves, and is never markup."""

from __future__ import annotations

from typing import Literal, NamedTuple

Tag = Literal["mi", "mn", "mo", "mtext", "mrow", "mfrac", "msqrt", "msub", "msup", "fenced", "cases"]
TIMES = ("⋅", "×")


class Math(NamedTuple):
    """`fenced` has its two brackets as `text`. The parts of `cases` are a value, its condition, a value, and so on."""

    tag: Tag
    parts: tuple[Math, ...] = ()
    text: str = ""


def row(*parts: Math) -> Math:
    flat = tuple(inner for part in parts for inner in (part.parts if part.tag == "mrow" else (part,)))
    return flat[0] if len(flat) == 1 else Math("mrow", flat)


def operator(text: str) -> Math:
    return Math("mo", text=text)


def upright(text: str) -> Math:
    return Math("mtext", text=text)


def fenced(inner: Math, brackets: str = "()") -> Math:
    return Math("fenced", (inner,), brackets)


def equality(left: Math, right: Math) -> Math:
    return row(left, operator("="), right)


def derivative(of: Math, by: Math) -> Math:
    return Math("mfrac", (row(upright("∂"), of), row(upright("∂"), by)))


def on_one_line(formula: Math) -> str:
    """A formula as plain text, with the brackets that this needs."""
    parts = [on_one_line(part) for part in formula.parts]
    tight = [f"({text})" if _is_compound(part) else text for part, text in zip(formula.parts, parts, strict=True)]
    match formula.tag:
        case "mo":
            return ", " if formula.text == "," else f" {'×' if formula.text in TIMES else formula.text} "
        case "mfrac":
            is_sum = any(part.text in ("+", "−") for part in formula.parts[0].parts)
            return f"{tight[0] if is_sum else parts[0]} / {tight[1]}"
        case "msqrt":
            return f"√{tight[0]}"
        case "msub":
            return f"{parts[0]}_{parts[1].replace(',', '_')}"
        case "msup":
            return f"{parts[0]}^{tight[1].replace('−', '-')}"
        case "fenced":
            return formula.text[0] + parts[0] + formula.text[1]
        case "cases":
            return f"({'; '.join(map(' '.join, zip(parts[::2], parts[1::2], strict=True)))})"
    return "".join(parts).strip() + formula.text


def _is_compound(formula: Math) -> bool:
    return formula.tag == "mfrac" or "/" in formula.text or any(part.tag == "mo" for part in formula.parts)
