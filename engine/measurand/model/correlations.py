"""The correlations between very many results, whose pairs are too many to keep as objects."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import combinations
from typing import Any

from measurand.model.budget import Correlation


@dataclass(frozen=True)
class ManyCorrelations(Sequence[Correlation]):
    """Reads as a tuple with a `Correlation` for each pair of `names`, in the order of `itertools.combinations`."""

    names: tuple[str, ...]
    coefficients: Sequence[float] = field(repr=False)
    listed: tuple[Correlation, ...]
    """Those that a report shows. They are between results that are not cells of a column."""
    unlisted: int
    """How many weaker pairs of such results there are."""

    def __len__(self) -> int:
        return len(self.coefficients)

    def __iter__(self) -> Iterator[Correlation]:
        return map(Correlation, combinations(self.names, 2), self.coefficients)

    def __getitem__(self, position: Any) -> Any:
        return self._every_pair[position]

    @cached_property
    def _every_pair(self) -> tuple[Correlation, ...]:
        return tuple(self)
