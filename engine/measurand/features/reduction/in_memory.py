"""A whole reduction in memory, for Python."""

from __future__ import annotations

import io
import json
from typing import Any

import numpy as np

from measurand.features.reduction.as_json import JsonRows
from measurand.features.reduction.data import RowWriter
from measurand.features.reduction.reducer import Reducer
from measurand.features.reduction.view import TableRows
from measurand.model.budget import Estimate


class Reduction:
    """It prints as a table.

    `rows` has each result's `Estimate` as arrays, with NaN in a marked row; `marked` has the causes, by the row's
    index. `mean` has each result's `Estimate` over the other rows, and `statistics` its scatter and repeatability.
    `lines`, `readings` and `columns` are each row's place in the file, its numbers, and the text that passes through.
    """

    def __init__(self, reducer: Reducer) -> None:
        self._layout, self._blocks = reducer.layout, list(reducer.rows())
        self._summary, blocks = reducer.summary(), self._blocks
        self.lines = np.concatenate([block.lines for block in blocks])
        self.readings = {name: np.concatenate([b.readings[name] for b in blocks]) for name in self._layout.readings}
        self.columns = {
            header: [text for block in blocks for text in block.passed[number]]
            for number, header in enumerate(self._layout.passed)
        }
        self.rows = {}
        for name, unit in self._layout.results.items():
            value, _, *rest = zip(*(block.results[name] for block in blocks), strict=True)
            self.rows[name] = Estimate(np.concatenate(value), unit, *map(np.concatenate, rest))
        starts = np.cumsum([0, *(len(block.lines) for block in blocks)]).tolist()
        self.marked = {
            start + row: text for start, b in zip(starts, blocks, strict=False) for row, text in b.marks().items()
        }
        self.statistics = dict(self._summary.means)
        self.mean = {name: mean.estimate for name, mean in self.statistics.items()}
        self.warnings = self._summary.warnings

    def __repr__(self) -> str:
        stream = io.BytesIO()
        self._write(TableRows(self._layout, stream))
        return stream.getvalue().decode() + "".join(f"warning: {text}\n" for text in self.warnings)

    def to_dict(self) -> dict[str, Any]:
        """What `measurand reduce --format json` prints."""
        stream = io.BytesIO()
        self._write(JsonRows(self._layout, stream, io.BytesIO()))
        return dict(json.loads(stream.getvalue()))

    def _write(self, writer: RowWriter) -> None:
        for block in self._blocks:
            writer.add(block)
        writer.finish(self._summary)
