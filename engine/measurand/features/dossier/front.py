"""The first page: each result, whether its U holds and over what range, what dominates it, and what is overdue."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator
from pathlib import PurePath

from measurand.diagnostics import listed
from measurand.features.dossier import calibration_dates, ranges, tables
from measurand.features.dossier.index import Index, absolute, linked, sized
from measurand.features.dossier.verdict import ALLOWANCE, verdict
from measurand.model.budget import Budget, StatedInterval
from measurand.model.standard import Source
from measurand.report import budget_cells as cells
from measurand.report import rounding
from measurand.report.blocks import (
    Answers,
    Block,
    Paragraph,
    Section,
    Span,
    Statement,
    Text,
    in_print,
    joined,
    paragraphs,
)
from measurand.report.columns import counted
from measurand.uncertainty.shortfall import Cause

_LEADING = 2
"""So many results come before what is said of the whole standard, which must be on the first page."""
_NOTABLE_SHARE = 0.05


def blocks(index: Index) -> Iterator[Block]:
    dossier = index.dossier
    results = list(zip(dossier.results, index.budgets, dossier.probabilities, strict=True))
    yield from (_statement(index, *each) for each in results[:_LEADING])
    yield Answers(list(_of_the_standard(index)))
    yield from map(Paragraph, paragraphs(index.model.files[0].description))
    given = " and those set for this dossier" * bool(dossier.given)
    yield Paragraph(
        f"This is the standard's budget at the values that its files declare{given}, not the record of a run. "
        "Each name leads to the stage or source behind it.",
        "note",
    )
    if further := [_statement(index, *each) for each in results[_LEADING:]]:
        yield Section("further", "", "Further results", further)
    yield from (tables.result(index, quantity) for quantity in dossier.columns)


def _of_the_standard(index: Index) -> Iterator[tuple[str, Text]]:
    dossier = index.dossier
    yield from (("What is overdue?", text) for text in calibration_dates.answers(index))
    if further := index.budgets[_LEADING:]:
        short = listed(budget.name for budget in further if verdict(budget) == "too small")
        alert = Span(f" The stated U does not hold for {short}.", style="alert") if short else ""
        yield "Further results", [Span(listed(budget.name for budget in further), "further"), ".", alert]
    if failed := sum(check.status == "fails" for check in dossier.checks):
        missed = Span(f"The model misses {counted(failed, 'published figure')}.", style="alert")
        yield "Published figures", [missed, " ", Span("See which", "fails"), "."]
    for found in dossier.warnings:
        if found not in dossier.out_of_date:
            at = found.location
            place = f" ({PurePath(at.file).name}, line {at.line})" if at else ""
            yield "Warning", [Span(f"{found.message}{place}.", style="alert")]


def _statement(index: Index, quantity: int, budget: Budget, probability: float) -> Statement:
    label, about = index.labels[quantity], budget.description
    figures = [_figure("Expanded uncertainty U", budget, budget.U, label)] if math.isfinite(budget.U) else []
    figures.append(_figure("Standard uncertainty u", budget, budget.u, label))
    figures.append(("Effective degrees of freedom", Span(rounding.degrees_of_freedom(budget.dof)), ""))
    if column := index.dossier.columns.get(quantity):
        about = f"{about or budget.column}: the middle one of {len(column)} rows"
    answers = [
        ("Does U hold?", _holds(index, budget)),
        ("Over what range?", ranges.answer(index, budget)),
        ("What dominates?", _dominant(index, budget)),
    ]
    stated, known = in_print(cells.statement(budget)), [(topic, text) for topic, text in answers if text]
    return Statement(about, stated, figures, _coverage(budget, probability), Answers(known))


def _figure(name: str, budget: Budget, size: float, label: str) -> tuple[str, Span, str]:
    first, second = cells.relative(budget, size), absolute(budget, size)
    return name, Span(first or second, label), second if first else ""


def _coverage(budget: Budget, probability: float) -> str:
    if math.isnan(budget.k):
        return "With no effective degrees of freedom there is no coverage factor, and so no U."
    if cells.is_exact(budget):
        return "No source of uncertainty is declared for anything that it depends on."
    if not budget.u:
        return "To first order the result has no uncertainty."
    factor = f"U is u times k = {rounding.coverage_factor(budget.k)}"
    if math.isnan(budget.dof):
        return f"{factor}. With no effective degrees of freedom, first order gives it no coverage probability."
    shape = "a t distribution with these degrees of freedom" if budget.dof < 1000 else "a normal distribution"
    covered = rounding.percent(probability) if budget.coverage else rounding.coverage(probability)
    return f"{factor}, which for {shape} covers {covered}."


def _holds(index: Index, budget: Budget) -> Text:
    found, outcome, trials = budget.monte_carlo, verdict(budget), Span("Monte Carlo", "monte-carlo")
    if found is None:
        return ["Not judged: ", trials, " gives no figures for this result."]
    if found.stated is None or math.isnan(budget.U):
        interval = " to ".join(rounding.to_match(end, found.u) for end in found.interval)
        gives = f" gives {in_print(rounding.with_unit(interval, budget.unit))} for {rounding.percent(found.coverage)}."
        return ["No U is stated. ", trials, gives]
    if not budget.U and outcome == "holds":
        return ["No ", trials, " trial differs from the estimate."]
    # Rounded down, so that a coverage which falls short is never printed as the one that was wanted.
    covers: Text = [f" ±U covers {math.floor(1000 * found.stated.covered) / 10:g} % of the ", trials, " trials"]
    if outcome == "not judged":
        return [f"With k = {rounding.coverage_factor(budget.k)} it claims no coverage.", *covers, "."]
    opening = {
        "holds": Span("Yes.", style="strong"),
        "too small": Span("No.", style="alert"),
        "undecided": Span("Too close to call with so few trials.", style="strong"),
    }[outcome]
    causes = _causes(index, index.dossier.causes.get(budget.name, ()))
    blame: Text = [" Caused by ", *causes, "."] if causes else []
    if outcome == "too small" and not causes:
        blame = [" No single source was found to cause it."]
    return [opening, *covers, _needed(budget, found.stated), *blame]


def _needed(budget: Budget, stated: StatedInterval) -> str:
    wanted = rounding.percent(stated.probability)
    if math.isinf(stated.needed):
        return f". Too many of them give no result for any U to cover {wanted}."
    change = stated.needed / budget.U - 1 if budget.U else math.inf
    if -ALLOWANCE <= change <= 0:
        return "."
    how = f", which is {rounding.share(abs(change))} % {'more' if change > 0 else 'less'}" if budget.U else ""
    allowed = f"; {100 * ALLOWANCE:g} % is allowed for rounding" * (0 < change <= ALLOWANCE)
    return f". For {wanted} it takes {sized(budget, stated.needed)}{how}{allowed}."


def _causes(index: Index, causes: Iterable[Cause]) -> list[Span]:
    by_reason: dict[str, list[Text]] = defaultdict(list)
    for cause in causes:
        by_reason[_reason(index.model.sources[cause.source], cause)].append(_part(index, cause.source))
    return joined(([*joined(names, " and "), f", {reason}"] for reason, names in by_reason.items()), "; and by ")


def _reason(source: Source, cause: Cause) -> str:
    if cause.reason == "curvature":
        return "in which the result is not linear"
    if source.distribution != "normal":
        return f"whose distribution is {source.distribution}" + " between its declared limits" * bool(source.limits)
    if math.isfinite(source.dof):
        return f"with only {rounding.degrees_of_freedom(source.dof)} degree{'s' * (source.dof != 1)} of freedom"
    return "whose effect is not normally distributed"


def _part(index: Index, number: int) -> Text:
    """Name a source, or the fit or the series that it belongs to."""
    group, name = index.model.sources[number].group, index.source_name(number)
    if fit := index.fits.get(number):
        name = next(each.name for each in index.model.fits if index.fits.get(each.scatter.source) == fit)
        return ["the fit ", *linked(name, fit)]
    link = index.to_source(number, name)
    return ["the series of ", *link] if index.group_sizes[group] > 1 else link


def _dominant(index: Index, budget: Budget) -> Text:
    largest, correlation = index.dossier.dominance[budget.name]
    named = joined(
        [*_part(index, source), f" ({rounding.share(share)}\u00a0%{'' if position else ' of the variance'})"]
        for position, (source, share) in enumerate(largest)
    )
    if abs(correlation) < _NOTABLE_SHARE:
        return named and [*named, "."]
    effect = f" {'adds' if correlation > 0 else 'takes away'} {rounding.share(abs(correlation))} %."
    return [*named, ". ", Span("Correlation", "correlations"), effect]
