"""A reduction as strict JSON, written as the rows arrive."""

from __future__ import annotations

import json
import shutil
from collections.abc import Iterator
from typing import IO, Any

import orjson

from measurand.features.reduction.data import Layout, ReducedRows, Summary
from measurand.model.budget import Estimate
from measurand.model.mean import Mean
from measurand.model.table import RowFault
from measurand.report import json_fields


def mean_fields(mean: Mean) -> json_fields.Fields:
    figures = {"n": mean.count, "u_common": mean.u_common, "repeatability": mean.repeatability, "scatter": mean.scatter}
    return json_fields.estimate(mean.estimate) | figures


class JsonRows:
    """A row of `rows` holds results alone. The same row of `inputs`, which waits in `spool`, holds all the rest."""

    def __init__(self, layout: Layout, stream: IO[bytes], spool: IO[bytes]) -> None:
        self._layout, self._stream, self._spool = layout, stream, spool
        self._separator = b"\n"
        about = {
            **json_fields.subject(layout.subject),
            "data": layout.data,
            "readings": {
                name: {"column": layout.origins[name], "unit": unit} for name, unit in layout.readings.items()
            },
            "nominal": layout.nominal,
        }
        stream.write(json_fields.dumps(about).removesuffix("\n}").encode() + b',\n  "rows": [')

    def add(self, rows: ReducedRows) -> None:
        for stream, entries in ((self._stream, self._results(rows)), (self._spool, self._inputs(rows))):
            # orjson writes null for what is not finite. It has no escapes for a console that lacks a character.
            lines = b",\n    ".join(map(orjson.dumps, entries))
            stream.write(self._separator + b"    " + (lines if lines.isascii() else _escaped(lines)))
        self._separator = b",\n"

    def finish(self, summary: Summary) -> None:
        self._stream.write(b'\n  ],\n  "inputs": [')
        self._spool.seek(0)
        shutil.copyfileobj(self._spool, self._stream)
        means = {name: mean_fields(mean) for name, mean in summary.means.items()}
        about = {"simulated": summary.is_simulated, "marked": summary.marked}
        rest = json_fields.dumps({**about, "mean": means, "warnings": summary.warnings})
        self._stream.write(b"\n  ]," + rest.removeprefix("{").encode() + b"\n")

    def _results(self, rows: ReducedRows) -> Iterator[dict[str, Any]]:
        marks = rows.marks()
        for row, estimates in enumerate(zip(*map(_estimates, rows.results.values()), strict=True)):
            marked = [each | {"marked": marks[row]} for each in estimates] if row in marks else estimates
            yield dict(zip(rows.results, marked, strict=True))

    def _inputs(self, rows: ReducedRows) -> Iterator[dict[str, Any]]:
        readings = zip(*(column.tolist() for column in rows.readings.values()), strict=True)
        for row, (line, numbers, *texts) in enumerate(zip(rows.lines.tolist(), readings, *rows.passed, strict=True)):
            yield {
                "line": line,
                "readings": dict(zip(rows.readings, numbers, strict=True)),
                "columns": dict(zip(self._layout.passed, texts, strict=True)),
                "faults": [_fault(fault) for fault in rows.faults.get(row, ())],
            }


def _escaped(lines: bytes) -> bytes:
    for character in set(lines.translate(None, bytes(range(128))).decode()):
        lines = lines.replace(character.encode(), json.dumps(character)[1:-1].encode())
    return lines


def _estimates(found: Estimate) -> Iterator[dict[str, Any]]:
    columns = (column.tolist() for column in (found.value, found.u, found.dof, found.k, found.U))
    for value, u, dof, k, expanded in zip(*columns, strict=True):
        yield {"value": value, "unit": found.unit, "u": u, "dof": dof, "k": k, "U": expanded}


def _fault(fault: RowFault) -> dict[str, Any]:
    return {"reading": fault.name, "kind": fault.kind.value, "message": fault.message}
