"""A loaded standard, and what can be asked of it."""

from __future__ import annotations

import operator
import os
import warnings
from collections.abc import Iterable, Mapping
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING, Generic, Literal, TypeVar

from measurand.diagnostics import Findings, MeasurandWarning, error, listed
from measurand.model import limits
from measurand.model.budget import Budget, BudgetSet, MonteCarlo, Subject
from measurand.model.garbage import without_collection
from measurand.model.protocols import Progress
from measurand.model.standard import Quantity, Result, Role
from measurand.model.unit import quoted
from measurand.uncertainty import cautions, columns
from measurand.uncertainty.budget import correlate, make_budget
from measurand.uncertainty.fit_cautions import flag_fits, summarise_fits
from measurand.uncertainty.point import Point
from measurand.uncertainty.queries import result_for
from measurand.uncertainty.switches import Switches
from measurand.workflows.values import Values, find_quantity, shown_name
from measurand.workflows.views import Budgets
from measurand.workflows.workspace import Compiled, Workspace

if TYPE_CHECKING:
    from measurand.workflows.evaluator import Evaluator

A = TypeVar("A")
Names = str | Iterable[str] | None
Trials = int | Literal["auto"]


def as_names(names: Names) -> tuple[str, ...]:
    return (names,) if isinstance(names, str) else tuple(names or ())


class Standard:
    """A compiled standard, with the values that were given for it. `measurand.interface` adds the features to it.

    Wherever a method takes `values`, they replace settings, inputs or readings: text, or Pint quantities.

    `of` names the quantities to report in place of the declared results.
    """

    def __init__(
        self, workspace: Workspace, compiled: Compiled[object], values: Mapping[str, object] | None = None
    ) -> None:
        self.workspace = workspace
        self.compiled = compiled
        self.model = compiled.model
        self.name = compiled.model.name
        findings = Findings(self.model.warnings)
        self.given = Values(self.model, workspace.units, findings).in_si(values or {})
        self.warnings = findings.warnings
        self.is_simulated = self.model.is_simulated

    def __repr__(self) -> str:
        return f"<Standard {self.name}: {listed(result.name for result in self.model.results) or 'no results'}>"

    def budget(
        self,
        values: Mapping[str, object] | None = None,
        *,
        of: Names = None,
        depth: int = 1,
        second_order: bool = False,
        trials: Trials | None = None,
        seed: int | None = None,
        progress: Progress | None = None,
    ) -> Budgets:
        """The budget of each result, by name. With `trials`, each has its `monte_carlo` too."""
        findings = Findings(self.warnings)
        with without_collection():
            point = self.point(values, findings)
            results = self.results(point, of)
            budgets = self.budgets_at(point, results, findings, depth, second_order, needs_k=trials is None)
        if trials is not None:
            simulated = run_trials(point, results, trials, seed, findings, progress)
            budgets = {name: replace(budget, monte_carlo=simulated[name]) for name, budget in budgets.items()}
            if len(columns.with_correlations(results)) > (most := limits.CORRELATED_IN_TRIALS):
                findings.warn(f"Monte Carlo gives no correlations for over {most} results", None, "choose with --of")
        fits = summarise_fits(point, results)
        found = BudgetSet(self.subject(point), budgets, correlate(point, results), findings.warnings, fits)
        return Budgets(found)

    def monte_carlo(
        self,
        trials: Trials = 1_000_000,
        seed: int | None = None,
        values: Mapping[str, object] | None = None,
        *,
        of: Names = None,
    ) -> dict[str, MonteCarlo]:
        """Propagate the distributions (JCGM 101). `trials="auto"` runs until the figures are stable."""
        findings = Findings(self.warnings)
        point = self.point(values, findings)
        cautions.flag_readings(point, findings)
        results = self.results(point, of)
        flag_fits(point, results, findings)
        for result in results:
            cautions.flag_limits(point, result, findings)
        simulated = run_trials(point, results, trials, seed, findings, None)
        raise_warnings(findings)
        return simulated

    def evaluator(self, units: Mapping[str, object], *, of: Names = None) -> Evaluator:
        """A compiled function of these quantities, in this order and in these units: floats, or NumPy arrays."""
        from measurand.workflows.evaluator import Evaluator, cautions_for

        findings = Findings(self.warnings)
        point, values = self.point(), Values(self.model, self.workspace.units, findings)
        bound = {(index := values.settable(name)): values.unit(index, unit) for name, unit in units.items()}
        if len(bound) < len(units):
            raise error("two of the names given to the evaluator are one quantity", None, "name each once")
        results = self.results(point, of)
        evaluator = Evaluator(point, bound, results)
        cautions_for(point, results, findings)
        raise_warnings(findings)
        return evaluator

    def point(self, values: Mapping[str, object] | None = None, findings: Findings | None = None) -> Point:
        """Evaluate the model at its own estimates, with those that were given in their place."""
        given = Values(self.model, self.workspace.units, findings or Findings()).in_si(values or {})
        return Point(self.model, self.compiled.kernel, self.given | given)

    def results(self, point: Point, of: Names = None) -> list[Result]:
        """The results to report: the quantities named in `of`, or else those that the standard declares."""
        if names := as_names(of):
            asked = (result for name in names for result in self._results_named(point, name))
            return list({result.quantity: result for result in asked}.values())
        if not self.model.results:
            advice = "add a section 'results', or name a quantity with --of"
            raise error(f"'{self.name}' declares no results", self.model.start, advice)
        return list(self.model.results)

    def _results_named(self, point: Point, name: str) -> list[Result]:
        if cells := columns.column_results(self.model, shown_name(self.model, name)):
            return cells
        return [replace(result_for(point, self._quantity_of_line(name)), column="")]

    def budgets_at(
        self,
        point: Point,
        results: list[Result],
        findings: Findings,
        depth: int = 1,
        second_order: bool = False,
        needs_k: bool = True,
        folds_columns: bool = True,
    ) -> dict[str, Budget]:
        """Make each result's budget at this point, and add to `findings` any warning that a budget calls for."""
        budgets, failures = {}, Findings()
        cautions.flag_readings(point, findings)
        columns.limit_columns(results, lambda cell: len(point.upstream([cell])))
        probed, meanings, switches = columns.probed(results), cautions.Meanings(point), Switches(point)
        for result in results:
            with failures.collecting():
                budgets[result.name] = make_budget(point, result, findings, depth, needs_k, folds_columns)
                meanings.flag(result, findings)
                cautions.flag_limits(point, result, findings)
                switches.flag(result, findings)
                if not second_order and result.name in probed:
                    cautions.flag_curvature(point, result, findings)
        failures.raise_errors()
        flag_fits(point, results, findings)
        if second_order:
            from measurand.codegen import taylor_templates
            from measurand.uncertainty.second_order import second_order_variances, with_second_order

            added = second_order_variances(point, results, partial(taylor_templates, memo=self.workspace.memo))
            return {r.name: with_second_order(budgets[r.name], r, v) for r, v in zip(results, added, strict=True)}
        return budgets

    def subject(self, point: Point) -> Subject:
        """What heads a report: the standard, its cases, its settings and the values that were given."""
        model, indications = self.model, {quantity.indication for quantity in self.model.quantities}
        values = tuple(
            (quantity.name, quoted(point.indication(index), quantity.unit))
            for index, quantity in enumerate(model.quantities)
            if index not in indications
            if model.given_to(index) in point.given or self._is_setting_of_this_measurement(quantity)
        )
        day = model.day.isoformat() if model.day else ""
        return Subject(
            self.name,
            model.title,
            model.cases,
            values,
            self.compiled.digest,
            self.is_simulated,
            model.certificates,
            day,
        )

    def _is_setting_of_this_measurement(self, quantity: Quantity) -> bool:
        """A file that is used, but not live, is an earlier measurement, whose settings are its own affair."""
        return quantity.role is Role.SETTING and self.model.files[quantity.file].is_live

    def _quantity_of_line(self, name: str) -> int:
        """Find the quantity that a budget's line is about. For a `from` component, that is the one that it names."""
        shown = shown_name(self.model, name)
        if all(quantity.name != shown for quantity in self.model.quantities):
            for index, quantity in enumerate(self.model.quantities):
                for inherited in quantity.inherited:
                    if inherited.name == shown:
                        return inherited.quantity
                if any(self.model.sources[component.source].name == shown for component in quantity.components):
                    return index
        return find_quantity(self.model, name)


class StandardWith(Standard, Generic[A]):
    """A standard that was compiled with something attached, such as its hardware or a job."""

    compiled: Compiled[A]

    def __init__(self, workspace: Workspace, compiled: Compiled[A], values: Mapping[str, object] | None = None) -> None:
        super().__init__(workspace, compiled, values)


def raise_warnings(findings: Findings) -> None:
    """Issue the findings' warnings as Python warnings, for a call whose result has no place for them."""
    for found in findings.warnings:
        warnings.warn(found.summary, MeasurandWarning, stacklevel=3)


def run_trials(
    point: Point, results: list[Result], trials: Trials, seed: int | None, findings: Findings, progress: Progress | None
) -> dict[str, MonteCarlo]:
    """Monte Carlo at a point. Without a seed, it takes a new one."""
    from measurand.uncertainty import monte_carlo

    count = None if trials == "auto" else _whole("trials", trials)
    seed = int.from_bytes(os.urandom(4)) if seed is None else _whole("seed", seed)
    return monte_carlo.run_trials(point, results, count, seed, findings, progress or (lambda done, total: None))


def _whole(name: str, number: object) -> int:
    try:
        whole = int(number) if isinstance(number, float) and number.is_integer() else operator.index(number)  # type: ignore[arg-type]
    except TypeError:
        whole = -1
    if whole < 0:
        raise error(f"'{name}' must be a whole number that is not negative, not {number!r}")
    return whole
