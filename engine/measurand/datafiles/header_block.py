"""All that the rows around a header say of its columns: group names, units, titles and other tables."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import NamedTuple

from measurand.datafiles.headings import heading, plain, split_unit, unwrapped
from measurand.datafiles.layout import Layout, Row, find_layout
from measurand.datafiles.sheet import OtherTable, Surroundings
from measurand.datafiles.unit_text import is_unmistakable, looks_like_unit
from measurand.diagnostics import Diagnostic, Location, warning
from measurand.model.table import Heading

_MOST_UPPER_ROWS = 3
_MOST_TABLES = 5
_UNITS_LABEL = re.compile(r"(?i)#? ?(v|y|vertical)? ?(units?|einheit|unité|unidad|unità|eenheid|単位):?")
_TIME_UNITS_LABEL = re.compile(r"(?i)(h|x|horizontal) ?units?:?")


class Merge(NamedTuple):
    """Cells that a workbook shows as one. Rows count from 1 and columns from 0; both ends belong."""

    top: int
    left: int
    bottom: int
    right: int


def headings_of(layout: Layout, locate: Callable[[int], Location], merges: Sequence[Merge] = ()) -> list[Heading]:
    upper = [_spread(row, layout.header, merges) for row in _upper_rows(layout, merges)]
    header = _merged(layout.header, merges)
    stated_apart = _labelled_units(layout)
    found = []
    for index in range(layout.width):
        text = header.cell(index)
        over = [row.cell(index) for row in upper if row.cell(index)]
        label = layout.units.cell(index) if layout.units else ""
        if not text and over and not label:
            text = over.pop()
        column = heading(index, text, locate(index), label)
        if not column.unit and _is_only_a_unit(unwrapped(plain(text)), has_name_above=bool(over)):
            column = replace(column, unit=unwrapped(plain(text)))
        column = _under_groups(column, over)
        found.append(replace(column, unit=column.unit or stated_apart.get(index, "")))
    return found


def _is_only_a_unit(text: str, has_name_above: bool) -> bool:
    """Some loggers head a column with `°C` or `hPa` alone; but `Pa`, `psi` and `m/s` may be names."""
    return is_unmistakable(text) and (has_name_above or bool(re.fullmatch(r"°[CF]|[℃℉]|[hkM]Pa|mbar", text)))


def _upper_rows(layout: Layout, merges: Sequence[Merge] = ()) -> list[Row]:
    """The rows of words that stand right on top of the header, from the top."""
    rows: list[Row] = []
    for row in reversed(layout.above[-_MOST_UPPER_ROWS:]):
        is_setting = row.cell(0).endswith(":") or bool(_TIME_UNITS_LABEL.fullmatch(row.cell(0)))
        is_title = len(row.cells) == 1 or is_setting
        is_group = any(merge.top == row.line and merge.right - merge.left < layout.width - 1 for merge in merges)
        is_title = is_title and not is_group and not _repeats(layout.header)
        if row.line != layout.header.line - len(rows) - 1 or row.numeric or is_title:
            break
        rows.insert(0, row)
    return rows


def _repeats(header: Row) -> bool:
    return any(count > 1 for cell, count in Counter(header.cells).items() if cell)


def _merged(row: Row, merges: Sequence[Merge]) -> Row:
    cells = list(row.cells)
    for merge in merges:
        if merge.top == row.line and row.cell(merge.left):
            cells += [""] * (merge.right + 1 - len(cells))
            cells[merge.left : merge.right + 1] = [row.cell(merge.left)] * (merge.right + 1 - merge.left)
    return replace(row, cells=cells)


def _spread(row: Row, header: Row, merges: Sequence[Merge]) -> Row:
    """A group's name over each of its columns.

    A text file keeps only the first of merged cells, so there a group is known by names that recur, as Up and Down do.
    """
    if any(merge.top == row.line for merge in merges):
        return _merged(row, merges)
    counts, cells = Counter(header.cells), [""]
    for index, name in enumerate(header.cells):
        cells.append(row.cell(index) or (cells[-1] if name and counts[name] > 1 else ""))
    return replace(row, cells=[*cells[1:], *row.cells[len(header.cells) :]])


def _under_groups(column: Heading, over: Sequence[str]) -> Heading:
    """`Down` under `Reference (bar)` is in bar, and also answers to `Reference Down` and to `Reference`."""
    names: list[str] = []
    unit = column.unit
    for text in reversed(over):
        bare = unwrapped(plain(text))
        name, stated = ("", bare) if is_unmistakable(bare) or bare != plain(text) else split_unit(plain(text))
        if not looks_like_unit(stated):
            name, stated = plain(text), ""
        unit = unit or stated
        if name:
            names.insert(0, name)
    aliases = (" ".join([*names, column.name]), *names) if names else ()
    return replace(column, unit=unit, aliases=(*column.aliases, *aliases))


def _labelled_units(layout: Layout) -> dict[int, str]:
    """Oscilloscopes and recorders write `Vertical Units,V,A` among their settings, in line with the columns."""
    units = {}
    for row in layout.above:
        if _TIME_UNITS_LABEL.fullmatch(row.cell(0)) and looks_like_unit(row.cell(1)) and layout.header.cell(0):
            units[0] = row.cell(1)
        elif _UNITS_LABEL.fullmatch(row.cell(0)) and len(row.cells) == len(layout.header.cells):
            units |= {index: cell for index, cell in enumerate(row.cells) if index and looks_like_unit(cell)}
    return units


def surroundings_of(layout: Layout) -> Surroundings:
    rows = [*_upper_rows(layout), layout.header]
    over = {
        index: " ".join(_reaching(row, index, row is layout.header) for row in rows) for index in range(layout.width)
    }
    notes = [(row.line, " ".join(row.cells)) for row in layout.above]
    if layout.is_headerless:
        # Some oscilloscopes write their settings to the left of the first samples.
        notes += [(row.line, " ".join(row.cells)) for row in layout.body[:30] if _UNITS_LABEL.fullmatch(row.cell(0))]
    return Surroundings(over, notes, [] if layout.is_stated else _earlier_tables(layout), layout.is_headerless)


def _reaching(row: Row, index: int, is_header: bool) -> str:
    """The cell of another column or line that may speak for this column too."""
    if is_header and row.cell(index):
        return ""
    return next((cell for cell in reversed(row.cells[: index + 1]) if cell), "")


def _earlier_tables(layout: Layout) -> list[OtherTable]:
    tables: list[OtherTable] = []
    own, rows = _names(layout.header), layout.above
    while len(tables) < _MOST_TABLES and (found := find_layout(rows)):
        filled = [row for row in found.body if row.numeric]
        is_grid = sum(len(row.numeric) > 1 for row in filled) > 1
        if found.has_units or is_grid or not set(own).isdisjoint(_names(found.header)):
            tables.insert(0, OtherTable(found.header.line, filled[-1].line, _names(found.header)))
        rows = found.above
    return tables


def _names(header: Row) -> list[str]:
    return [split_unit(plain(cell))[0].casefold() for cell in header.cells if cell]


def warnings_of(layout: Layout, around: Surroundings, path: str) -> list[Diagnostic]:
    """For whatever could be a row of the table and is not read as one, or the other way round."""
    header, found = layout.header, []
    for table in around.earlier:
        message = f"the table with its header on line {table.line} is not read, but only that on line {header.line}"
        found.append(warning(message, Location(path, table.line, 1), f"to read it, state {table.options}"))
    if layout.is_stated:
        if header.numeric and layout.body and header.numeric >= layout.body[0].numeric and not layout.units:
            message = "this line is taken as the header, so its numbers are not read"
            found.append(warning(message, Location(path, header.line, 1), "if they are data, state --header-row 0"))
        if not layout.is_headerless:
            return found
    elif layout.is_headerless:
        first = layout.body[0].line
        advice = f"if it names the columns, state --header-row {first}; if not, --header-row 0"
        found.append(warning("no header was found, so this line is read as data", Location(path, first, 1), advice))
    lost = [row for row in layout.passed_over if not any(t.line < row.line <= t.last_line for t in around.earlier)]
    if lost:
        where = f"line {header.line + 1}" if layout.is_headerless else f"the header on line {header.line}"
        advice = "if they belong to the table, move the header above them"
        found.append(warning(f"rows of numbers above {where} are not read", Location(path, lost[0].line, 1), advice))
    return found
