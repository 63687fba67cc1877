"""Signs that a column or a row is not what it is read as. Each has an innocent reading too, so most only warn."""

from __future__ import annotations

import re
from collections.abc import Collection

import numpy as np
from numpy.typing import NDArray

from measurand.datafiles.durations import is_pattern, seconds_of
from measurand.datafiles.headings import called
from measurand.datafiles.numerals import shown
from measurand.datafiles.sheet import Cells, Chunk, Flaw, Labelled, Percentage
from measurand.datafiles.unit_text import standard_spelling
from measurand.diagnostics import Diagnostic, Findings, error, warning
from measurand.model.table import Block, Column, FaultKind, Heading
from measurand.model.unit import PRESSURE, TIME

_FACTOR = re.compile(
    r"(?i)\b10(?:\^|\*\*)-?\d+|(?:(?<![a-z])x|[×*]) ?(?:10(?:\^-?\d+|0*)|1e-?\d+|0[.,]0*1)\b|/ ?100+\b"
)
_GAUGE = re.compile(r"(?i)[\])],? (?:gauge|g|rel\w*|ü)\b|\w \((?:g|gauge|ü)\)|^gauge pressure|überdruck")
_UNSTABLE = ("US", "SD", "S D")
"""A balance's mark on a reading that has not settled, in A&D's format and in Mettler Toledo's MT-SICS."""
_MISSING = (-999.0, -999.9, -999.99, -9999.0, -9999.9, -9999.99, -99999.0, -99999.9, -999999.0)
_DAY = 86400
_DAY_NUMBER = re.compile(r"4\d{4}([.,]\d+)?")
"""From 2009 to 2036."""
_MOST_ODD_ROWS = 20
_MOST_STATISTICS = 4
_UNNUMBERED = "this row is not numbered or dated like the others, but is read as an observation"


def check_column(column: Column, stated: str, first: Chunk, findings: Findings) -> None:
    """Judges a chosen column by its header and its first rows."""
    heading = column.heading
    if factor := _FACTOR.search(heading.name):
        message = f"column '{heading.text}' is read in {column.unit.text}, and its '{factor[0]}' is not applied"
        findings.warn(message, heading.location)
    if column.unit.dimension == PRESSURE and _GAUGE.search(heading.text):
        warn_of_gauge_pressure(heading, findings)
    cell = str(first.columns[heading.index][0]).strip()
    seconds = seconds_of(cell, "") if column.unit.dimension == TIME else None
    if seconds and not heading.unit and not is_pattern(stated):
        message = f"'{cell}' is read as a duration of {seconds:g} s, not as a time of day"
        findings.warn(message, first.locate(0, heading.index))
    if column.unit.dimension == TIME and not heading.unit and column.unit.factor != _DAY:
        _question_day_numbers(column, first, findings)
    _question_formats(column, first, findings)
    if heading.index and _holds_signs(first.columns[heading.index - 1], is_named=bool(heading.text)):
        message = f"the signs of column '{called(heading)}' stand in the column before it"
        raise error(message, first.locate(0, heading.index), "join each sign to its number")
    if not heading.text and heading.index:
        row = next((row for row, status in enumerate(first.columns[0]) if status in _UNSTABLE), None)
        if row is not None:
            findings.warn("rows that start like this one are unstable readings, but are used", first.locate(row, 0))


def warn_of_gauge_pressure(heading: Heading, findings: Findings) -> None:
    message = f"column '{heading.text}' is a gauge pressure, and is read as a difference"
    findings.warn(message, heading.location, "the barometer's reading must be added to it")


def _question_formats(column: Column, first: Chunk, findings: Findings) -> None:
    """A workbook's format may show a number in another unit than its column's. It keeps 0.01% as 0.0001."""
    own = {column.unit.text, standard_spelling(column.heading.unit)}
    for row, cell in enumerate(first.columns[column.heading.index][:_MOST_ODD_ROWS]):
        if isinstance(cell, Percentage) and column.unit.text not in ("1", "%"):
            shows = str(cell)
        elif isinstance(cell, Labelled) and standard_spelling(cell.unit) not in own:
            shows = f"{cell} {cell.unit}"
        else:
            continue
        message = f"this cell shows {shows}, but is read as {float(cell):g} {column.unit.text}"
        findings.warn(message, first.locate(row, column.heading.index), "correct the column's unit, or the format")
        return


def _question_day_numbers(column: Column, first: Chunk, findings: Findings) -> None:
    """A spreadsheet keeps a date as days since 1900, and shows that number once the cell has lost its format."""
    cells = [str(cell).strip() for cell in first.columns[column.heading.index][:_MOST_ODD_ROWS]]
    if all(map(_DAY_NUMBER.fullmatch, cells)) and any(len(cell) > len("46000.000") for cell in cells):
        message = f"'{cells[0]}' is read in {column.unit.text}, but looks like a spreadsheet's date, in days"
        findings.warn(message, first.locate(0, column.heading.index), "if it is one, give the column the unit day")


def _holds_signs(cells: Cells, is_named: bool) -> bool:
    if isinstance(cells, np.ndarray):
        return False
    last_words = {str(cell).strip().rpartition(" ")[2] for cell in set(cells)}
    if is_named:  # A dash alone may stand for an empty cell.
        return {"+", "-"} <= last_words <= {"+", "-", ""}
    return "-" in last_words


def missing_values(values: NDArray[np.float64], cells: Cells) -> dict[int, Flaw]:
    """Loggers write -9999 and the like for no reading. It is a reading only among numbers of its own size."""
    if not (values <= _MISSING[0]).any():
        return {}
    is_code = np.isin(values, _MISSING)
    others = np.abs(values[~is_code & ~np.isnan(values)])
    if not others.size:
        return {}
    rows = np.flatnonzero(is_code & (-values > 2 * others.max())).tolist()
    cause = "which stands for a missing reading"
    return {row: (FaultKind.OVERLOAD, f"holds {shown(cells[row])}, {cause}") for row in rows}


def opening_doubts(chunk: Chunk, block: Block, chosen: Collection[int]) -> list[Diagnostic]:
    """Rows such as `Range,10` or `Tare,100` between the header and the first numbered row."""
    odd = _unnumbered(chunk, range(len(block)), chosen)
    read = [row for row in odd if not block.marked[row]]
    if not read:
        return []
    return [warning(_UNNUMBERED, chunk.locate(read[0], 0), "if it is a setting, move it above the header")]


def closing_doubts(chunk: Chunk, block: Block, chosen: Collection[int]) -> list[Diagnostic]:
    """A summary whose label is unknown, or that has none."""
    odd = _unnumbered(chunk, range(len(block) - 1, -1, -1), chosen)
    if read := [row for row in odd if not block.marked[row]]:
        return [warning(_UNNUMBERED, chunk.locate(min(read), 0), ending_above(chunk, min(odd)))]
    # A mean is often followed by a standard deviation and the like.
    for row in range(max(2, len(block) - _MOST_STATISTICS), len(block)):
        if block.marked[row]:
            continue
        if _is_set_apart(chunk, block, row) and _sums_up(block, row):
            message = "this row is set apart and equals the mean or sum of those above, but is read as an observation"
        elif _is_computed_mean(block, row):
            message = "this row is the mean of those above, with more digits than they, but is read as an observation"
        else:
            continue
        return [warning(message, chunk.locate(row, 0), ending_above(chunk, row))]
    return []


def _is_set_apart(chunk: Chunk, block: Block, row: int) -> bool:
    is_under_label = any(fault.row == row - 1 and fault.kind is FaultKind.SUMMARY_ROW for fault in block.faults)
    # Where every row is set apart, as in a file with doubled line ends, a gap means nothing.
    return chunk.lines[1] == chunk.lines[0] + 1 and (is_under_label or chunk.lines[row] > chunk.lines[row - 1] + 1)


def _is_computed_mean(block: Block, row: int) -> bool:
    """An instrument does not gain a digit in its last reading."""
    has_more_digits = False
    for values in block.numbers.values():
        above, decimals = values[:row][~block.marked[:row]], _decimals(values[row])
        if len(above) < 3 or abs(values[row] - above.mean()) > 0.51 * 10.0**-decimals + 1e-12 * abs(values[row]):
            return False
        has_more_digits |= decimals > max(map(_decimals, above))
    return has_more_digits


def _decimals(value: float) -> int:
    return len(np.format_float_positional(value, precision=12, fractional=False, trim="-").partition(".")[2])


def ending_above(chunk: Chunk, row: int) -> str:
    return f"if it is a summary, end the table with --last-row {chunk.lines[row] - 1}"


def _unnumbered(chunk: Chunk, rows: range, chosen: Collection[int]) -> list[int]:
    """The first of these rows, as long as their first cell has no digit, if those that follow all have one."""
    cells = chunk.columns[0]
    if 0 in chosen or isinstance(cells, np.ndarray):
        return []
    has_digit = [any(map(str.isdigit, str(cells[row]))) for row in rows[: 2 * _MOST_ODD_ROWS]]
    count = has_digit.index(True) if any(has_digit[:_MOST_ODD_ROWS]) else 0
    following = has_digit[count:]
    return list(rows[:count]) if sum(following) > 1 and 2 * sum(following) > len(following) else []


def _sums_up(block: Block, row: int) -> bool:
    for values in block.numbers.values():
        above, last = values[:row][~block.marked[:row]], values[row]
        if len(above) < 2:
            return False
        # The summary will have been rounded.
        if not any(
            abs(last - figure) <= 0.1 * np.ptp(above) + 1e-9 * abs(last) for figure in (above.mean(), above.sum())
        ):
            return False
    return True
