"""The assessor's dossier: gathers its figures from one compiled model, and writes it as HTML or PDF."""

from __future__ import annotations

import datetime
import hashlib
import os
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from functools import partial
from pathlib import PurePath

from measurand.codegen.typeset.kept import Known
from measurand.diagnostics import Findings, MeasurandError
from measurand.features.dossier.abridging import is_too_large
from measurand.features.dossier.copies import alike
from measurand.features.dossier.data import Dossier
from measurand.features.dossier.dominance import dominance
from measurand.features.dossier.outline import outline
from measurand.features.dossier.stage_budgets import Stages
from measurand.features.dossier.sweeps import sweep_ranges
from measurand.features.dossier.tables import example
from measurand.features.dossier.verdict import verdict
from measurand.model.budget import Budget, BudgetSet
from measurand.model.fluid import FluidModel, FluidProperty
from measurand.model.protocols import Memo, Progress
from measurand.model.published import Check
from measurand.model.standard import Result
from measurand.model.tree import Scalar
from measurand.report import writing
from measurand.report.output import write_atomically
from measurand.uncertainty.budget import correlate
from measurand.uncertainty.columns import gathered
from measurand.uncertainty.combination import probability_between
from measurand.uncertainty.point import Point
from measurand.uncertainty.shortfall import causes
from measurand.uncertainty.usual_trials import affordable_trials, cautiously, why_fewer
from measurand.version import __version__
from measurand.workflows.overdue import sensors_out_of_date
from measurand.workflows.standard import Names, Standard, Trials, run_trials
from measurand.workflows.validation import check_published

SEED = 1
"""Fixed, so that two dossiers of one model have the same figures."""
_MOST_RESULTS = 12
_MOST_RESULTS_IN_FULL = 40
"""Of more results than this, only the first `_MOST_RESULTS` get their stages."""


def write_dossier(dossier: Dossier, path: str | os.PathLike[str]) -> None:
    """Write the dossier as PDF if the path ends in `.pdf`, and otherwise as HTML."""
    is_pdf = PurePath(path).suffix.lower() == ".pdf"
    write_atomically(path, writing.render(outline(dossier), "pdf" if is_pdf else "html"))


def gather(
    standard: Standard,
    of: Names = None,
    trials: Trials | None = None,
    seed: int = SEED,
    progress: Progress | None = None,
) -> Dossier:
    findings, point = Findings(standard.warnings), standard.point()
    today = datetime.date.today()
    day = standard.workspace.date or today
    out_of_date = tuple(sensors_out_of_date(standard.model, day, day, "this dossier"))
    findings.add(*out_of_date)
    every_result = standard.results(point, of)
    budgets = standard.budgets_at(point, every_result, findings, needs_k=False)
    # One cell stands for a column that is a result.
    grouped = [cells for _, cells in gathered(every_result, lambda result: result.column)]
    results = [example(cells) for cells in grouped]
    if len(results) > _MOST_RESULTS_IN_FULL:
        results = results[:_MOST_RESULTS]
    explained, others = grouped[: len(results)], tuple(budgets[example(c).name] for c in grouped[len(results) :])
    columns = {example(c).quantity: tuple(budgets[cell.name] for cell in c) for c in explained if len(c) > 1}
    budgets = {result.name: budgets[result.name] for result in results}
    checks, absent_companions = _published_figures(standard, findings)
    charted = [result.name for result in results[:_MOST_RESULTS]]
    limit = [f"Only the first {_MOST_RESULTS} results are evaluated here."] if len(grouped) > len(charted) else []
    sweeps, sweep_notes, range_warnings = sweep_ranges(standard, charted, findings.warnings)
    affordable = affordable_trials(standard.model, results[:_MOST_RESULTS])
    try:
        simulated = run_trials(point, results[:_MOST_RESULTS], trials or affordable, seed, findings, progress)
    except MeasurandError as failure:
        if trials is not None:
            raise
        notes = [f"Monte Carlo gives no figures: {found.message}." for found in failure.diagnostics]
        findings.add(*(replace(found, severity="warning") for found in failure.diagnostics))
    else:
        notes = limit if trials else [*limit, *filter(None, [why_fewer(affordable)])]
        for name, each in simulated.items():
            budgets[name] = replace(budgets[name], monte_carlo=each if trials else cautiously(each))
    known = {result.quantity: budgets[result.name] for result in results}
    behind = point.upstream(known)
    is_abridged = is_too_large(standard.model, behind)
    with _kept_formulas(standard) as formulas:
        staging = Stages(point, formulas)
        stages = staging.chiefly_behind(known, behind) if is_abridged else staging.behind(results, budgets)
        definitions = staging.definitions(stages.values())
    quantities = tuple(result.quantity for result in results)
    contents = standard.compiled.files.contents
    return Dossier(
        standard.model,
        _budget_set(standard, point, results, budgets, findings),
        quantities,
        tuple(_covered(budget, standard.workspace.memo) for budget in budgets.values()),
        stages,
        alike(standard.model, stages, quantities),
        definitions,
        tuple(staging.fits(behind if is_abridged else stages)),
        frozenset(standard.given),
        tuple(sweeps),
        (*sweep_notes, *(limit if sweeps else ())),
        tuple(range_warnings),
        tuple(notes),
        checks,
        absent_companions,
        findings.warnings,
        tuple((PurePath(path).name, hashlib.sha256(content).hexdigest()) for path, content in contents.items()),
        seed,
        __version__,
        today.isoformat(),
        tuple(staging.tables(behind if is_abridged else stages)),
        columns,
        {r.name: causes(point, r, seed) for r in results if verdict(budgets[r.name]) == "too small"},
        {result.name: dominance(point, result.quantity) for result in results},
        day,
        out_of_date,
        _fluid_models(point),
        frozenset(point.upstream(result.quantity for result in every_result) if others else behind),
        is_abridged,
        others,
    )


def _fluid_models(point: Point) -> tuple[FluidModel, ...]:
    details = (operation.detail for operation in point.kernel.program.operations)
    used = dict.fromkeys(detail._replace(slope_in=None) for detail in details if isinstance(detail, FluidProperty))
    return tuple(sorted(set(map(point.kernel.fluids.model_of, used))))


@contextmanager
def _kept_formulas(standard: Standard) -> Iterator[Known]:
    """The model's typeset coefficients from the cache, to which any that are added go back."""
    compiled, memo = standard.compiled, standard.workspace.memo
    key = compiled.digest, tuple(compiled.files.routes.items()), standard.model.day
    formulas: Known = memo.fetch("formulas", key) or {}
    count = len(formulas)
    yield formulas
    if len(formulas) > count:
        memo.keep("formulas", key, formulas)


def _published_figures(standard: Standard, findings: Findings) -> tuple[tuple[Check, ...], tuple[str, ...]]:
    """The checks, and the companion files that are absent. A standard that a run's record gives back has none."""
    absent: list[Scalar] = []
    checks = check_published(
        standard.workspace, [standard.model.files[0].path], Findings(), absent=absent, is_sound=True
    )
    for name in absent:
        message = f"there is no file '{name.text}', so its published figures are not checked"
        findings.warn(message, name.location, "put it where this file names it")
    return tuple(checks), tuple(name.text for name in absent)


def _budget_set(
    standard: Standard, point: Point, results: list[Result], budgets: dict[str, Budget], findings: Findings
) -> BudgetSet:
    return BudgetSet(standard.subject(point), budgets, correlate(point, results[:_MOST_RESULTS]), findings.warnings)


def _covered(budget: Budget, memo: Memo) -> float:
    """The probability within ±k, of a t distribution at the effective degrees of freedom (JCGM 100:2008, G.4)."""
    within = partial(probability_between, -budget.k, budget.k, budget.dof)
    return budget.coverage or memo.recall("coverage", (repr(budget.k), repr(budget.dof)), within)
