"""Oscilloscopes whose exports keep the time base among the header's rows."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from measurand.datafiles.headings import heading
from measurand.datafiles.layout import Layout, Row
from measurand.datafiles.numerals import value_of
from measurand.datafiles.sheet import Chunk, Sheet

TimeBase = tuple[float, float]
"""The start and the step, in seconds."""


def may_be_scope(lines: Sequence[str]) -> bool:
    return any("Increment" in line or "TraceName" in line for line in lines)


def scope_layout(rows: Sequence[Row]) -> tuple[Layout, TimeBase | None] | None:
    return _rigol(rows) or _yokogawa(rows)


def _rigol(rows: Sequence[Row]) -> tuple[Layout, TimeBase | None] | None:
    """`X,CH1,Start,Increment` over `Sequence,Volt,-1e-3,1e-6`; the rows hold an index and the channels."""
    if len(rows) < 3 or list(rows[0].cells[-2:]) != ["Start", "Increment"] or rows[1].cell(0) != "Sequence":
        return None
    width = len(rows[0].cells) - 2
    start, step = (value_of(rows[1].cell(index), ".") for index in (width, width + 1))
    header = replace(rows[0], cells=rows[0].cells[:width], width=width)
    units = replace(rows[1], cells=["1", *rows[1].cells[1:width]])
    return Layout(header, units, rows[2:]), None if start is None or step is None else (start, step)


def _yokogawa(rows: Sequence[Row]) -> tuple[Layout, TimeBase | None] | None:
    """Each setting is a labelled row, with a value over each channel: `TraceName`, `BlockSize`, `VUnit` and more."""
    count = next((n for n, row in enumerate(rows) if not row.cell(0)[:1].isalpha() and row.numeric), 0)
    settings = {row.cell(0): row for row in rows[:count]}
    if "TraceName" not in settings or "VUnit" not in settings:
        return None
    header = replace(settings["TraceName"], cells=["Time", *settings["TraceName"].cells[1:]])
    time_unit = settings["HUnit"].cell(1) if "HUnit" in settings else ""
    units = replace(settings["VUnit"], cells=[time_unit, *settings["VUnit"].cells[1:]])
    return Layout(header, units, rows[count:], rule=rows[count - 1]), None


def with_times(sheet: Sheet, base: TimeBase) -> Sheet:
    """Adds a column `Time`, from the index in the first column."""
    start, step = base

    def chunks() -> Iterator[Chunk]:
        for chunk in sheet.chunks():
            indices = np.array([int(cell) if str(cell).strip().isdecimal() else np.nan for cell in chunk.columns[0]])
            yield replace(chunk, columns=[*chunk.columns, start + indices * step])

    time = heading(len(sheet.headings), "Time", sheet.headings[0].location, "s")
    return replace(sheet, headings=[*sheet.headings, time], chunks=chunks)
