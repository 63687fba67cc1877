"""The correlations of a series in a table, which follow from its cells as they are at a point."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import replace

from measurand.kernel.compiled import Kernel, Registers
from measurand.model.standard import CorrelatedSources, Model


def blocks_at(model: Model, kernel: Kernel, registers: Registers) -> Iterator[CorrelatedSources]:
    """The model's correlated sources, each block with its root."""
    for block in model.correlated:
        if not block.observations:
            yield block
            continue
        from measurand.uncertainty.correlation_matrix import sample_root

        rows = ([registers[kernel.program.quantities[index].value] for index in row] for row in block.observations)
        # Observations of which one has no value have no mean either, and that is what is reported.
        yield replace(block, root=sample_root([row if math.isfinite(sum(row)) else [0.0] * len(row) for row in rows]))
