"""LabVIEW measurement files: a file header, then segments that each may have a header of their own."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import date

from measurand.datafiles.headings import heading
from measurand.datafiles.numerals import value_of
from measurand.datafiles.sheet import Chunk, Mark, Sheet
from measurand.datafiles.source import Source
from measurand.datafiles.splitting import Body, SplitRow, locate

SIGNATURE = "LabVIEW Measurement"
_END_OF_HEADER = "***End_of_Header***"
_X = "X_Value"


@dataclass(frozen=True)
class _Segment:
    """The fields of a segment's header, whose values stand above their columns."""

    fields: dict[str, list[str]]
    names: list[str]
    line: int

    def field(self, key: str, index: int) -> str:
        cells = self.fields.get(key, [])
        return cells[index].strip() if 0 < index < len(cells) else ""

    def unit(self, index: int) -> str:
        if self.names[index] != _X:
            return self.field("Y_Unit_Label", index)
        is_time = self.field("X_Dimension", index + 1) in ("Time", "")
        return self.field("X_Unit_Label", index + 1) or ("s" if is_time else "")

    @property
    def columns(self) -> list[tuple[str, str]]:
        return [(name, self.unit(index)) for index, name in enumerate(self.names)]


def read_lvm(source: Source, lines: Sequence[str]) -> Sheet:
    separator = "," if any(line.startswith("Separator,") for line in lines[:12]) else "\t"
    fields: dict[str, list[str]] = {}
    for number, line in enumerate(lines, 1):
        cells = line.split(separator)
        if cells[0] == _X:
            first = _Segment(fields, _trimmed(cells), number)
            break
        fields[cells[0]] = cells
    else:
        raise source.refusal(f"this LabVIEW file has no row of column names, which starts with {_X}")
    mark = _mark(first, separator)
    headings = [
        heading(index, name, locate(source.path, number, line, separator, index), unit)
        for index, (name, unit) in enumerate(first.columns)
    ]
    width = len(headings)
    body = Body(source, separator, number, width, width - first.names[-1].startswith("Comment"))
    channels = [index for index, name in enumerate(first.names) if name not in (_X, "Comment")]
    # With one X column the times are in it, whatever the header says of them.
    has_own_times = first.field("X_Columns", 1) != "One"
    starts = _starts(first, channels, mark)
    steps = {
        i: (*((first.field("X0", i), first.field("Delta_X", i)) if has_own_times else ()), starts[i]) for i in channels
    }
    return Sheet("LVM", headings, lambda: _Rows(body, first, mark).chunks(), source.size(), mark, sampling=steps)


def _starts(first: _Segment, channels: Sequence[int], mark: Mark) -> dict[int, int]:
    """Numbers the channels so that those which start together, to half a step, have the same number."""
    moments: list[float] = []
    starts = dict.fromkeys(channels, 0)
    for index in channels:
        moment, step = _moment(first, index), value_of(first.field("Delta_X", index), mark)
        if moment is not None and step:
            if not any(abs(moment - other) <= step / 2 for other in moments):
                moments.append(moment)
            starts[index] = min(range(len(moments)), key=lambda n: abs(moment - moments[n]))
    return starts


def _moment(segment: _Segment, index: int) -> float | None:
    """In seconds. None for a channel in relative time, which LabVIEW dates to the start of 1904."""
    try:
        day = date(*map(int, segment.field("Date", index).split("/")))
        hours, minutes, seconds = map(float, segment.field("Time", index).replace(",", ".").split(":"))
    except (TypeError, ValueError, OverflowError):
        return None
    return ((day.toordinal() * 24 + hours) * 60 + minutes) * 60 + seconds if day.year > 1904 else None


def _mark(first: _Segment, separator: str) -> Mark:
    """Files of version 0.92 do not declare it, but their Delta_X shows it."""
    declared = first.field("Decimal_Separator", 1) or first.field("Delta_X", 1)
    return "," if "," in declared and separator != "," else "."


def _trimmed(cells: list[str]) -> list[str]:
    names = [cell.strip() for cell in cells]
    while not names[-1]:
        names.pop()
    return names


class _Rows:
    """One pass over the rows, which steps over the headers between them."""

    def __init__(self, body: Body, first: _Segment, mark: Mark) -> None:
        self._body, self._first, self._mark = body, first, mark
        self._segment = first
        self._open: dict[str, list[str]] | None = None
        self._opened_at = 0
        self._is_special = False
        self._count = 0
        self._lacks_times = first.field("X_Columns", 1) == "No"
        self._clock = self._start_and_step(first)

    def chunks(self) -> Iterator[Chunk]:
        body = self._body
        for piece in body.source.pieces():
            found: list[SplitRow] = []
            for line, text in enumerate(piece.lines, piece.first):
                cells = text.split(body.separator)
                if line > body.header_end and self._is_data(line, cells):
                    found.append((line, text, self._timed(cells)))
            if (chunk := body.chunk(found, piece)).lines:
                yield chunk
        if self._open is not None or self._is_special:
            raise body.source.refusal("the header that starts here never ends", line=self._opened_at)

    def _is_data(self, line: int, cells: list[str]) -> bool:
        key = cells[0]
        if key.startswith(("***Start_Special", "***End_Special")) or self._is_special:
            self._is_special, self._opened_at = not key.startswith("***End_Special"), line
        elif key == _END_OF_HEADER:
            self._begin(_Segment({**self._segment.fields, **(self._open or {})}, self._first.names, line))
        elif key == _X:
            self._begin(replace(self._segment, names=_trimmed(cells), line=line))
        elif self._open is not None:
            self._open[key] = cells
        elif key in ("Channels", "Notes", "Test_Name", "Test_Series", "UUT_Name", SIGNATURE):
            self._open, self._opened_at = {key: cells}, line
        else:
            return bool("".join(cells).strip())
        return False

    def _begin(self, segment: _Segment) -> None:
        if segment.columns != self._first.columns:
            message = "this segment has other columns or units than the first"
            raise self._body.source.refusal(message, "save it as a file of its own", segment.line)
        self._segment, self._open, self._count = segment, None, 0
        self._clock = self._start_and_step(segment)

    def _start_and_step(self, segment: _Segment) -> tuple[float, float] | None:
        start, step = (value_of(segment.field(key, 1), self._mark) for key in ("X0", "Delta_X"))
        return None if start is None or step is None else (start, step)

    def _timed(self, cells: list[str]) -> list[str]:
        if self._lacks_times and self._clock and not cells[0]:
            start, step = self._clock
            cells[0] = f"{start + self._count * step:.15g}".replace(".", self._mark)
        self._count += 1
        return cells
