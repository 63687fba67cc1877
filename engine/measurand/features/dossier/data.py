"""All that an auditor's dossier shows of a standard, unrounded."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

from measurand.diagnostics import Diagnostic
from measurand.model.budget import Budget, BudgetSet, InputRow, Sweep
from measurand.model.notation import Math
from measurand.model.published import Check
from measurand.model.standard import EvaluationType, Model


@dataclass(frozen=True)
class Line:
    """A row of a stage's budget, and what lies behind it."""

    row: InputRow
    name: str
    """As the stage's own file calls it."""
    quantity: int | None = None
    """That it reads, or whose error it inherits."""
    source: int | None = None
    coefficient: Math | None = None
    size: Math | None = None
    """Of a source, as it was stated; of an inherited error, its scale unless that is one."""
    size_reads: tuple[tuple[Math, float, str], ...] = ()
    """The other quantities in `size`, each with its value and unit."""
    text: str = ""
    """Where a source has no size of its own: how the value that holds it was given."""
    only: EvaluationType | None = None
    evidence: str = ""


class CorrelatedLines(NamedTuple):
    first: int
    second: int
    r: float
    share: float
    """Of the stage's variance: twice the covariance of the two contributions."""


class SharedSource(NamedTuple):
    """A source that reaches a stage through several of its lines. Its contributions are in the stage's unit."""

    source: int
    through: tuple[tuple[int, float], ...]
    net: float


@dataclass(frozen=True)
class Stage:
    """The budget of one quantity. Of its sources it keeps none: the results' budgets have them."""

    quantity: int
    budget: Budget
    lines: tuple[Line, ...]
    equation: Math | None
    functions: tuple[int, ...]
    """That its equation calls."""
    pairs: tuple[CorrelatedLines, ...]
    shared: tuple[SharedSource, ...]
    """Like `pairs`, the largest only."""


@dataclass(frozen=True)
class Definition:
    """A declared function, with those that are the same in other copies of its file."""

    functions: tuple[int, ...]
    equations: tuple[Math, ...]
    slopes: tuple[Math, ...]
    calls: tuple[int, ...]


@dataclass(frozen=True)
class SolvedFit:
    fit: int
    equation: Math
    columns: tuple[str, ...]
    parameters: tuple[Budget, ...]
    correlations: tuple[tuple[int, int, float], ...]
    """Between its parameters, by their quantities."""


@dataclass(frozen=True)
class Dossier:
    model: Model
    budgets: BudgetSet
    results: tuple[int, ...]
    """The quantity behind each of the budgets."""
    probabilities: tuple[float, ...]
    """What each result's k covers, at its degrees of freedom."""
    stages: Mapping[int, Stage]
    """Of every quantity on the way to a result, by its index."""
    alike: Mapping[int, int]
    """For each stage, the one that stands for all with the same equation and figures."""
    definitions: tuple[Definition, ...]
    fits: tuple[SolvedFit, ...]
    given: frozenset[int]
    """The quantities whose values were set for this dossier."""
    sweeps: tuple[Sweep, ...]
    sweep_notes: tuple[str, ...]
    monte_carlo_notes: tuple[str, ...]
    checks: tuple[Check, ...]
    warnings: tuple[Diagnostic, ...]
    files: tuple[tuple[str, str], ...]
    """The name and SHA-256 of each file that was read."""
    seed: int
    version: str
    date: str
