"""A reduction as CSV: one row for each row of the data, at full precision."""

from __future__ import annotations

import codecs
import re
import sys
from collections.abc import Sequence
from typing import IO

import numpy as np
import orjson

from measurand.features.reduction.data import Layout, ReducedRows, Summary
from measurand.report.csv_text import as_text

_MAY_NEED_CARE = re.compile(r'[,;"\r\n\t=+@-]')
_NUMBER = re.compile(r"[-+]?[0-9.,]+(?:[eE][-+]?[0-9]+)?")
_INFINITE = orjson.dumps(sys.float_info.max)


def headers(layout: Layout) -> list[str]:
    own = [f"{name} [{unit}]" for name, unit in layout.readings.items()]
    for name, unit in layout.results.items():
        own += (f"{name} [{unit}]", f"u({name}) [{unit}]", f"dof({name}) [1]", f"k({name}) [1]", f"U({name}) [{unit}]")
    passed = (f"input {text}" if text in own else text for text in layout.passed)
    return ["line", *passed, *own, "marked"]


def numbers(rows: ReducedRows) -> list[np.ndarray]:
    """The columns between the text that passes through and the marks."""
    figures = (column for each in rows.results.values() for column in (each.value, each.u, each.dof, each.k, each.U))
    return [*rows.readings.values(), *figures]


class CsvRows:
    """With `for_excel`, text outside ASCII gets the byte order mark without which Excel misreads UTF-8."""

    def __init__(self, layout: Layout, stream: IO[bytes], for_excel: bool = False) -> None:
        self._stream = stream
        # On every row, since rows get copied apart.
        self._certificates = "; ".join(map(str, layout.subject.certificates))
        self._header = ",".join(map(_cell, headers(layout))) + ",certificates" * bool(self._certificates) + "\n"
        self._for_excel = for_excel

    def add(self, rows: ReducedRows) -> None:
        # orjson writes the shortest digits that read back exactly, as `repr` does, many times faster.
        table = np.nan_to_num(np.column_stack(numbers(rows)), nan=np.nan, posinf=sys.float_info.max)
        figures = orjson.dumps(table, option=orjson.OPT_SERIALIZE_NUMPY)[2:-2]
        lines = figures.replace(b"null", b"").replace(_INFINITE, b"inf").decode().split("],[")
        ending = f",{_cell(self._certificates)}\n" if self._certificates else "\n"
        marks = [ending] * len(lines)
        for row, mark in rows.marks().items():
            marks[row] = _cell(mark) + ending
        columns = (map(str, rows.lines.tolist()), *map(_cells, rows.passed), lines, marks)
        text = self._header + "".join(map(",".join, zip(*columns, strict=True)))
        if self._header and self._for_excel and not text.isascii():
            self._stream.write(codecs.BOM_UTF8)
        self._header = ""
        self._stream.write(text.encode("utf-8", "replace"))

    def finish(self, summary: Summary) -> None:
        """A row for the mean would be read as one more observation."""


def _cells(texts: Sequence[str]) -> Sequence[str]:
    return [_cell(text) for text in texts] if _MAY_NEED_CARE.search("".join(texts)) else texts


def _cell(text: str) -> str:
    if not text[:1].isalnum() and not _NUMBER.fullmatch(text.strip(" ")):
        text = as_text(text)
    is_quoted = "," in text or '"' in text or "\n" in text or "\r" in text or ";" in text or "\t" in text
    return '"' + text.replace('"', '""') + '"' if is_quoted else text
