"""All that an assessor's dossier shows of a standard, unrounded."""

from __future__ import annotations

import datetime
from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

from measurand.diagnostics import Diagnostic
from measurand.features.dossier.dominance import Dominance
from measurand.model.budget import Budget, BudgetSet, InputRow, Sweep
from measurand.model.columns import Table, TableColumn
from measurand.model.fit import FitSummary
from measurand.model.fluid import FluidModel
from measurand.model.notation import Math
from measurand.model.published import Check
from measurand.model.standard import EvaluationType, Model
from measurand.uncertainty.shortfall import Cause


@dataclass(frozen=True)
class Line:
    """A row of a stage's budget, and what lies behind it."""

    row: InputRow
    name: str
    """The name that the stage's own file uses."""
    quantity: int | None = None
    """The quantity that the line reads, or whose error it inherits. For a column, the cell that is its example."""
    source: int | None = None
    coefficient: Math | None = None
    size: Math | None = None
    """A source's size as it was stated, or an inherited error's scale unless that is one."""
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
    """Twice the covariance of the two contributions, as a fraction of the stage's variance."""


class SharedSource(NamedTuple):
    """A source that reaches a stage through several of its lines. Its contributions are in the stage's unit."""

    source: int
    through: tuple[tuple[int, float], ...]
    net: float


@dataclass(frozen=True)
class Stage:
    """The budget of one quantity. It omits the elementary sources, which the results' budgets list."""

    quantity: int
    budget: Budget
    lines: tuple[Line, ...]
    equation: Math | None
    functions: tuple[int, ...]
    """The functions that its equation calls."""
    pairs: tuple[CorrelatedLines, ...]
    shared: tuple[SharedSource, ...]
    """Only the largest are kept, here and in `pairs`."""
    rest: InputRow | None = None
    """In an abridged dossier, the smaller lines of a long budget taken together."""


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
    summary: FitSummary
    data: tuple[tuple[float, ...], ...]
    """Each column, in its own unit."""
    residuals: tuple[float, ...]
    uncertainties: tuple[float, ...]
    """Of the residuals; both are in the unit of the summary."""
    parameters: tuple[Budget, ...]
    correlations: tuple[tuple[int, int, float], ...]
    """Two parameters, by the indices of their quantities, and their correlation coefficient."""


@dataclass(frozen=True)
class ShownTable:
    table: Table
    rows: tuple[int, ...]
    """The positions of those that are shown."""
    columns: tuple[tuple[TableColumn, tuple[Budget | None, ...]], ...]
    """Each with its cells in those rows. A cell of text, or one with no value, is None."""


class RangeWarning(NamedTuple):
    """What fails or is doubtful somewhere in the range of a setting."""

    setting: str
    text: str


@dataclass(frozen=True)
class Dossier:
    model: Model
    budgets: BudgetSet
    results: tuple[int, ...]
    """The quantity behind each of the budgets."""
    probabilities: tuple[float, ...]
    """The coverage probability of each result's k, at its degrees of freedom."""
    stages: Mapping[int, Stage]
    """The stages on the way to the results, by the index of each one's quantity."""
    alike: Mapping[int, int]
    """For each stage, the one that stands for all with the same equation and figures."""
    definitions: tuple[Definition, ...]
    fits: tuple[SolvedFit, ...]
    given: frozenset[int]
    """The quantities whose values were set for this dossier."""
    sweeps: tuple[Sweep, ...]
    sweep_notes: tuple[str, ...]
    range_warnings: tuple[RangeWarning, ...]
    monte_carlo_notes: tuple[str, ...]
    checks: tuple[Check, ...]
    absent_companions: tuple[str, ...]
    """Files of published figures that the standard names, and that do not exist."""
    warnings: tuple[Diagnostic, ...]
    files: tuple[tuple[str, str], ...]
    """The name and SHA-256 of each file that was read."""
    seed: int
    version: str
    date: str
    tables: tuple[ShownTable, ...]
    columns: Mapping[int, tuple[Budget, ...]]
    """All the cells of each column that is a result, by the one that stands for them in `results`."""
    causes: Mapping[str, tuple[Cause, ...]]
    """For each result whose stated U does not hold, the sources that cause it."""
    dominance: Mapping[str, Dominance]
    day: datetime.date
    """The day on which calibrations are judged."""
    out_of_date: tuple[Diagnostic, ...]
    """Those of the warnings that are about calibration dates on that day."""
    fluids: tuple[FluidModel, ...]
    reached: frozenset[int]
    """Every quantity on the way to a result, whether it has a stage or not."""
    is_abridged: bool
    """The model is so large that only the chief stages, lines and sources are shown."""
    other_results: tuple[Budget, ...]
    """Of a standard with very many results: those that get a line of a table, and no stages."""
