"""Mathematics in pieces that fit a line, and as plain text."""

from __future__ import annotations

from measurand.model.notation import TIMES, Math, fenced, operator, row
from measurand.report.blocks import in_print

_LONGEST = 84
"""Characters that fit across a page."""
_SHORT = 22
_BREAKS = {operator(text) for text in ("=", "+", "−", "/", "and", "or")}


def pieces(formula: Math) -> list[Math]:
    """A fraction or a root that is too long for a line is rewritten so that it can be broken too."""
    formula = _with_printed_units(formula)
    if _length(formula) <= 1.5 * _SHORT:
        return [formula]
    groups: list[list[Math]] = [[]]
    for part in _opened(formula):
        taken = sum(map(_length, groups[-1]))
        is_break = part in _BREAKS and groups[-1] and groups[-1][-1].tag != "mo"
        if is_break or (part.tag == "mo" and part.text in (*TIMES, ",") and taken > _SHORT):
            # An operator that starts a piece would otherwise be set as a sign.
            groups.append([Math("mn")])
        groups[-1].append(part)
    return [row(*group) for group in groups]


def _with_printed_units(formula: Math) -> Math:
    is_unit = formula.text.startswith("\u00a0")
    parts = tuple(map(_with_printed_units, formula.parts))
    return Math(formula.tag, parts, in_print(formula.text) if is_unit else formula.text)


def _opened(formula: Math) -> list[Math]:
    parts = formula.parts
    if formula.tag == "mrow":
        is_product = any(part.text in TIMES for part in parts)
        return [
            inner
            for part in parts
            for inner in _opened(
                fenced(part) if is_product and part.tag == "mfrac" and _length(part) > _LONGEST else part
            )
        ]
    if _length(formula) <= _LONGEST or not parts:
        return [formula]
    if formula.tag == "fenced":
        return [_bracket(formula.text[0]), *_opened(parts[0]), _bracket(formula.text[1])]
    if formula.tag == "mfrac":
        above, below = (_opened(fenced(part, "[]") if part.tag in ("mrow", "mfrac") else part) for part in parts)
        return [*above, operator("/"), *below]
    if formula.tag == "msqrt":
        return _opened(Math("msup", (fenced(parts[0], "[]"), Math("mn", text="1/2"))))
    if formula.tag == "msup":
        *start, last = _opened(parts[0])
        return [*start, Math("msup", (last, parts[1]))]
    return [formula]


def _bracket(text: str) -> Math:
    return Math("mtext", text=text)


def _length(formula: Math) -> float:
    lengths = [_length(part) for part in formula.parts]
    match formula.tag:
        case "mfrac":
            return max(lengths)
        case "cases":
            return max(lengths[::2]) + max(lengths[1::2]) + 3
        case "msub" | "msup":
            return lengths[0] + 0.7 * lengths[1]
    return sum(lengths) + len(formula.text) + (formula.tag in ("mo", "msqrt"))
