"""The rows in which each reading is least and greatest: the likeliest to read a fitted curve far from its data."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

import numpy as np
from numpy.typing import NDArray


class ExtremeRows:
    def __init__(self) -> None:
        self._rows: NDArray[np.float64] | None = None

    def add(self, columns: Sequence[NDArray[np.float64]], is_used: NDArray[np.bool_]) -> None:
        if not columns or not is_used.any():
            return
        rows = np.column_stack(columns)[is_used]
        if self._rows is not None:
            rows = np.vstack([self._rows, rows])
        self._rows = rows[np.union1d(rows.argmin(axis=0), rows.argmax(axis=0))]

    def __iter__(self) -> Iterator[list[NDArray[np.float64]]]:
        """Each as columns of one row."""
        return (list(row[:, None]) for row in (() if self._rows is None else self._rows))
