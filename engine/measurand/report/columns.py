"""Strings padded into columns and wrapped into paragraphs, for the text writer."""

from __future__ import annotations

import textwrap
import unicodedata
from collections.abc import Iterable, Sequence

from measurand.diagnostics import printable

WIDTH = 80
RULE: Sequence[str] = ()
"""As a row of a table, a horizontal line."""
_NARROWEST_FIRST_COLUMN = 8
_AMPLE_FIRST_COLUMN = 20


def table(rows: Iterable[Sequence[str]], align: str, width: int = WIDTH, indent: int = 0) -> list[str]:
    """`align` has `<` or `>` for each column. A first cell that does not fit gets a line of its own; nothing is cut."""
    cells = [[printable(cell) for cell in row] for row in rows]
    widths = [max((length(row[n]) for row in cells if n < len(row)), default=0) for n in range(len(align))]
    room = width - indent - sum(widths[1:])
    gap = 2 if room - 2 * (len(align) - 1) >= min(widths[0], _AMPLE_FIRST_COLUMN) else 1
    widths[0] = min(widths[0], max(_NARROWEST_FIRST_COLUMN, room - gap * (len(align) - 1)))
    lines = []
    for row in cells:
        if not row:
            lines.append("-" * (sum(widths) + gap * (len(align) - 1)))
            continue
        rest = "".join(" " * gap + _padded(*cell) for cell in zip(row[1:], align[1:], widths[1:], strict=False))
        spare = len(rest) - len(rest.lstrip()) - 1
        if length(row[0]) <= widths[0]:
            lines.append(_padded(row[0], align[0], widths[0]) + rest)
        elif (over := length(row[0]) - widths[0]) <= spare or not rest.strip():
            lines.append(row[0] + rest[over:])
        else:
            lines += [row[0], " " * widths[0] + rest]
    return [(" " * indent + line).rstrip() for line in lines]


def paragraph(text: str, width: int = WIDTH, indent: int = 0, hanging: int = 0) -> list[str]:
    return textwrap.wrap(
        printable(text),
        width,
        initial_indent=" " * indent,
        subsequent_indent=" " * (indent + hanging),
        break_long_words=False,
        break_on_hyphens=False,
    )


def counted(count: int, noun: str, plural: str = "") -> str:
    return f"{count} {noun if count == 1 else plural or noun + 's'}"


def headed(name: str, unit: str) -> str:
    """A column's heading: `P [kPa]`, or the name alone for a pure number."""
    return name if unit == "1" else f"{name} [{unit}]"


def length(text: str) -> int:
    """How many places the text takes on a terminal: none for an accent, and two for a wide character."""
    if text.isascii():
        return len(text)
    return sum(0 if unicodedata.combining(c) else 2 if unicodedata.east_asian_width(c) in "WF" else 1 for c in text)


def _padded(text: str, align: str, width: int) -> str:
    fill = " " * (width - length(text))
    return text + fill if align == "<" else fill + text
