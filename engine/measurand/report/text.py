"""The text writer. It needs no terminal, so a pipe gets the same text."""

from __future__ import annotations

import sys
from collections.abc import Iterable, Iterator, Sequence

from measurand.diagnostics import printable
from measurand.report import columns
from measurand.report.blocks import Block, Group, Heading, Paragraph, Table, plain, spans
from measurand.report.columns import RULE, WIDTH
from measurand.report.simple import cell_text, simplified

_GAP = 2


def render(blocks: Iterable[Block], width: int = WIDTH) -> str:
    """Blocks are set apart by a blank line, except within a group. A block with no text takes no room."""
    laid_out = (_lines(block, width, 0) for block in simplified(blocks))
    return "\n\n".join("\n".join(lines) for lines in laid_out if lines)


def _lines(block: Heading | Paragraph | Table | Group, width: int, indent: int) -> list[str]:
    match block:
        case Heading():
            return _paragraph(Paragraph(block.text, wraps=block.wraps), width, indent)
        case Paragraph():
            return _paragraph(block, width, indent)
        case Table():
            return _table(block, width, indent)
        case Group():
            return [line for inner in simplified(block.blocks) for line in _lines(inner, width, indent + block.indent)]


def _paragraph(block: Paragraph, width: int, indent: int) -> list[str]:
    if not (parts := spans(block.text)):
        return []
    if not block.wraps:
        return [" " * indent + printable(plain(parts))]
    if block.hanging and parts[0].style == "label":
        first, *others = columns.paragraph(plain(parts[1:]), width, indent + block.hanging) or [""]
        return [" " * indent + printable(parts[0].text).ljust(block.hanging) + first.lstrip(), *others]
    return columns.paragraph(plain(parts), width, indent, block.hanging)


def _table(block: Table, width: int, indent: int) -> list[str]:
    rows, align, options = list(_rows(block)), "".join(column.align for column in block.columns), block.on_terminal
    caption = _paragraph(Paragraph(block.caption, wraps=False), width, indent)
    if options.column_groups is not None:
        lines: list[str] = []
        for part, needed in _parts(rows, options.column_groups, width - indent):
            cells = [[row[n] for n in part] if row else RULE for row in rows]
            room = max(width, indent + needed) if options.runs_on else width
            lines += ["", *caption, *columns.table(cells, "".join(align[n] for n in part), room, indent)]
        return lines[1:]
    if not options.runs_on and not options.abbreviated:
        return caption + columns.table(rows, align, width, indent)
    in_full = columns.table(rows, align, sys.maxsize, indent)
    if options.abbreviated and any(columns.length(line) > width for line in in_full):
        return _table(options.abbreviated, width, indent)
    return caption + in_full


def _rows(block: Table) -> Iterator[Sequence[str]]:
    """The headings and the cells, with a rule under the headings and another over the first total."""
    rule = [RULE] if block.on_terminal.is_ruled else []
    if block.is_headed:
        yield [column.heading for column in block.columns]
        yield from rule
    is_in_totals = False
    for row in block.rows:
        if row.style == "total" and not is_in_totals:
            yield from rule
        is_in_totals = row.style == "total"
        yield [cell_text(cell) for cell in row.cells]


def _parts(rows: Sequence[Sequence[str]], groups: Sequence[int], width: int) -> list[tuple[list[int], int]]:
    """Split a wide table. Each part is the numbers of its columns, the first among them, and the width they need."""
    sizes = [max(map(len, column)) + _GAP for column in zip(*filter(None, rows), strict=True)]

    def needed(part: Iterable[int]) -> int:
        return sum(sizes[column] for column in part)

    parts: list[list[int]] = []
    start = 1
    for count in groups:
        together = range(start, start + count)
        # The last column needs no gap after it.
        if not parts or needed([*parts[-1], *together]) - _GAP > width:
            parts.append([0])
        parts[-1] += together
        start += count
    return [(part, needed(part)) for part in parts]
