"""A budget as sums over its sources, so that it can be worked out again for other sizes."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

from measurand.model.budget import BudgetSet
from measurand.model.standard import Source

Form = dict[int, float]
"""The error of a quantity, in its unit, for each unit of a source's size. NaN where there is no finite slope."""


@dataclass(frozen=True)
class SizedSource:
    source: Source
    size: float
    """Its standard uncertainty, on the first quantity that it acts on. On the others it is in proportion."""
    unit: str
    acts_on: tuple[str, ...]


class Pair(NamedTuple):
    first: int
    second: int
    r: float
    is_declared: bool


class Mixture(NamedTuple):
    """A series or fit. Its correlation matrix is `root` times its transpose; a row of `root` for each source."""

    sources: tuple[int, ...]
    root: tuple[tuple[float, ...], ...]


@dataclass(frozen=True)
class LinearBudgets:
    budgets: BudgetSet
    sources: dict[int, SizedSource]
    """Those that reach a result, the most important first."""
    pairs: tuple[Pair, ...]
    mixtures: tuple[Mixture, ...]
    results: dict[str, Form]
    """A result that has none is to be given by its figures alone."""
    inputs: dict[str, tuple[Form, ...]]
    """For each result that is to be shown line by line, one for each of its budget's `inputs`."""
