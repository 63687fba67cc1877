"""NI TDMS files: the channels of one group, side by side."""

from __future__ import annotations

import logging
from collections.abc import Collection, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace
from functools import partial
from typing import Any, cast

import numpy as np
from nptdms import TdmsFile

from measurand.datafiles.headings import heading
from measurand.datafiles.sheet import Cell, Cells, Chunk, Options, Sheet, pick_sheet
from measurand.datafiles.source import Source
from measurand.diagnostics import Location, MeasurandError, error

_CHUNK_ROWS = 65_536
_DAMAGED = "this TDMS file is damaged and cannot be read"
_TIME = "Time"
_MOST_SKEW = 0.05
"""The part of a step by which two channels' samples may differ in time and still make one row."""


@contextmanager
def _opened(source: Source) -> Iterator[Any]:
    with source.open() as stream:
        try:
            with TdmsFile.open(stream) as file:
                yield file
        except MeasurandError:
            raise
        except Exception:  # npTDMS raises whatever a damaged byte leads to, and its text may quote the file.
            raise source.refusal(_DAMAGED) from None


@contextmanager
def _complaints() -> Iterator[list[logging.LogRecord]]:
    """npTDMS only logs that a file is cut off, or that it cannot scale a channel, and carries on."""
    records: list[logging.LogRecord] = []

    def keep(record: logging.LogRecord) -> bool:
        if record.levelno >= logging.WARNING:
            records.append(record)
        return False

    loggers = [logging.getLogger(n) for n in list(logging.root.manager.loggerDict) if n.startswith("nptdms.")]
    for logger in loggers:
        logger.addFilter(keep)
    try:
        yield records
    finally:
        for logger in loggers:
            logger.removeFilter(keep)


def read_tdms(source: Source, options: Options) -> Sheet:
    with _complaints() as complaints, _opened(source) as file:
        if file.file_status.incomplete_final_segment or _stops_within_a_segment(source):
            message = "this TDMS file is cut off: its last segment is incomplete"
            raise source.refusal(message, "copy it again once the program that writes it has closed it")
        filled = [group.name for group in file.groups() if any(map(len, group.channels()))]
        name, warnings = pick_sheet(source.path, filled, options.sheet, "group")
        channels = [channel for channel in file[name].channels() if len(channel)]
        for channel in channels:
            channel.read_data(0, 1)
        if any("scal" in record.name for record in complaints):
            raise source.refusal("a channel of this TDMS file has a scaling that cannot be applied")
        if any(record.name.endswith("tdms_segment") for record in complaints):
            raise source.refusal(_DAMAGED)
        described = [(c.name, str(c.properties.get("unit_string", ""))) for c in channels]
        sampling = {i: _time_base(c) for i, c in enumerate(channels) if "wf_increment" in c.properties}
        starts = {i: start for i, c in enumerate(channels) if i in sampling and (start := _start(c)) is not None}
        lengths = list(map(len, channels))
    bases = set(sampling.values())
    has_time = any(text.casefold() == _TIME.casefold() for text, _ in described)
    clock = bases.pop() if len(bases) == 1 and not has_time else None
    headings = [
        heading(index, text, Location(source.path, 1, index + 1), unit)
        for index, (text, unit) in enumerate(described + [(_TIME, "s")] * (clock is not None))
    ]
    chunks = partial(_chunks, source, name, max(lengths), clock, {})
    sheet = Sheet("TDMS", headings, chunks, max(lengths), ".", all_text=False, sampling=sampling, warnings=warnings)

    def aligned(chosen: Collection[int]) -> Sheet:
        delays = _delays({i: start for i, start in starts.items() if i in chosen}, sheet)
        size = max(length + delays.get(index, 0) for index, length in enumerate(lengths))
        return replace(sheet, chunks=partial(_chunks, source, name, size, clock, delays), size=size)

    return replace(sheet, aligned=aligned)


def _start(channel: Any) -> np.datetime64 | None:
    """None for a waveform in relative time, which LabVIEW dates to the start of 1904."""
    start = channel.properties.get("wf_start_time")
    return start if isinstance(start, np.datetime64) and start > np.datetime64("1904-01-02") else None


def _delays(starts: Mapping[int, np.datetime64], sheet: Sheet) -> dict[int, int]:
    """By how many rows each channel starts after the earliest. They have one step, as has been checked."""
    delays = {}
    for index, start in starts.items():
        first = min(starts, key=starts.__getitem__)
        seconds = float((start - starts[first]) / np.timedelta64(1, "s"))
        step = cast(float, sheet.sampling[index][1])
        rows = seconds / step if step > 0 else 0.0
        if abs(rows - round(rows)) > _MOST_SKEW or rows >= (sheet.size or 0):
            one, other = sheet.headings[first], sheet.headings[index]
            message = f"'{other.text}' starts {seconds:g} s after '{one.text}', so they share no rows"
            raise error(message, other.location, "resample them to one time base")
        delays[index] = round(rows)
    return delays


def _stops_within_a_segment(source: Source) -> bool:
    """Follows the segments' lead-ins of 28 bytes, since npTDMS passes over one that is cut short."""
    size, position = source.size(), 0
    with source.open() as stream:
        while position < size:
            stream.seek(position)
            lead_in = stream.read(28)
            is_big_endian = len(lead_in) == 28 and lead_in[4] & 0x40
            position += 28 + int.from_bytes(lead_in[12:20], "big" if is_big_endian else "little")
    return position != size


def _time_base(channel: Any) -> tuple[float, float]:
    properties = channel.properties
    return float(properties.get("wf_start_offset", 0.0)), float(properties["wf_increment"])


def _chunks(
    source: Source, group: str, size: int, clock: tuple[float, float] | None, delays: Mapping[int, int]
) -> Iterator[Chunk]:
    with _complaints(), _opened(source) as file:
        channels = [channel for channel in file[group].channels() if len(channel)]
        for start in range(0, size, _CHUNK_ROWS):
            count = min(_CHUNK_ROWS, size - start)
            columns = [_cells(channel, start - delays.get(i, 0), count) for i, channel in enumerate(channels)]
            if clock:
                columns.append(clock[0] + np.arange(start, start + count, dtype=np.float64) * clock[1])
            place = partial(_place, source.path, start)
            yield Chunk(range(start + 1, start + count + 1), columns, place, start + count)


def _place(path: str, start: int, row: int, index: int) -> Location:
    return Location(path, start + row + 1, index + 1)


def _plain(cell: Cell) -> Cell:
    return cell if isinstance(cell, str) else float(cell)


def _cells(channel: Any, start: int, count: int) -> Cells:
    """A channel that starts after the others, or ends before them, has empty cells."""
    if start < 0:
        empty = min(-start, count)
        return [*[""] * empty, *(map(_plain, _cells(channel, 0, count - empty)) if count > empty else ())]
    data = np.asarray(channel.read_data(start, count) if start < len(channel) else [])
    if data.dtype.kind in "fiu" and len(data) == count:
        return data
    cells = data.tolist() if data.dtype.kind in "fiu" else [str(item) for item in data]
    return [*cells, *[""] * (count - len(data))]
