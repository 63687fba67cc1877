"""How U changes across the range of each setting, and over what part of it the stated U holds."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping
from itertools import groupby

from measurand.diagnostics import listed
from measurand.features.dossier.data import Dossier
from measurand.features.dossier.index import Index, absolute
from measurand.features.dossier.verdict import ALLOWANCE, verdict
from measurand.model.budget import Budget, Sweep
from measurand.report import budget_cells, rounding, sweep_plot, sweep_table
from measurand.report.blocks import Block, Column, Figure, Fold, Paragraph, Row, Span, Table, Text, in_print, joined
from measurand.report.drawing import NARROW, PAGE, Ink

_MOST_STRETCHES, _MOST_ROWS = 3, 12
_METHOD = (
    "The budget is worked out again, to first order, at round values of each setting, with the others as they are. The "
    f"stated U is said to hold between neighbouring values at which U exceeds it by no more than {100 * ALLOWANCE:g} %."
    " Warnings, such as of a reading outside its sensor's range, are looked for at both ends."
)


def answer(index: Index, budget: Budget) -> Text:
    dossier = index.dossier
    if math.isnan(budget.U) or budget_cells.is_exact(budget):
        return ""
    swept = [sweep for sweep in dossier.sweeps if budget.name in sweep.points[0].budgets]
    if swept:
        changing = [sweep for sweep in swept if not sweep.is_steady(budget.name)]
        proviso = "To first order only: " * (verdict(budget) == "too small")
        holding = joined((_where_it_holds(sweep, budget) for sweep in changing or swept), " ")
        return [proviso, *holding, *_alert(dossier)]
    if _has_range(dossier):
        return ["It is worked out at this point only: see ", Span("the range", "range"), "."]
    return "At this one point: the standard declares no range."


def _has_range(dossier: Dossier) -> bool:
    return bool(dossier.sweeps or dossier.range_warnings)


def _alert(dossier: Dossier) -> Text:
    if not dossier.range_warnings:
        return []
    settings = listed(dict.fromkeys(each.setting for each in dossier.range_warnings))
    alert = Span(f" The budget is in doubt in part of the range of {settings}.", style="alert")
    return [alert, " ", Span("See why", "range"), "."]


def _where_it_holds(sweep: Sweep, stated: Budget) -> Text:
    budgets = [point.budgets[stated.name] for point in sweep.points]
    is_relative = sweep_plot.is_relative([stated, *budgets])

    def size(budget: Budget) -> float:
        return budget.U / abs(budget.value) if is_relative else budget.U

    def worded(budget: Budget) -> str:
        like = budget_cells.relative_scale(stated) if size(budget) < 0.01 else None
        return rounding.relative(size(budget), like) if is_relative else absolute(budget, budget.U)

    def at(*settings: float) -> str:
        ends = " to ".join(dict.fromkeys(rounding.exact(each, 6) for each in settings))
        return in_print(rounding.with_unit(ends, sweep.unit.text))

    holds = [size(budget) <= (1 + ALLOWANCE) * size(stated) for budget in budgets]
    settings, setting = [point.setting for point in sweep.points], Span(sweep.setting, "range")
    whole, holding = at(settings[0], settings[-1]), f"U = {worded(stated)} holds"
    worst = max(range(len(budgets)), key=lambda point: size(budgets[point]))
    nearly = f", within {100 * ALLOWANCE:g}\u00a0%," * (size(budgets[worst]) > 1.001 * size(stated))
    if all(holds):
        return [f"{holding}{nearly} over the whole range of ", setting, f", {whole}."]
    runs = [list(run) for is_within, run in groupby(range(len(holds)), holds.__getitem__) if is_within]
    stretches = [f"{'from' if run[1:] else 'at'} {at(settings[run[0]], settings[run[-1]])}" for run in runs]
    within = f", in a range of {whole}" * (0 < worst < len(settings) - 1)
    rises = f" It reaches {worded(budgets[worst])} at {at(settings[worst])}{within}."
    if not runs:
        return [f"{holding} nowhere in the range of ", setting, ".", rises]
    return [f"{holding}{nearly} for ", setting, " ", *joined(stretches, ", and ", _MOST_STRETCHES), ".", rises]


def section(index: Index) -> Iterator[Block]:
    dossier = index.dossier
    names = dossier.sweeps[0].points[0].budgets if dossier.sweeps else ()
    inks = sweep_plot.line_inks({n: [p.budgets[n] for sweep in dossier.sweeps for p in sweep.points] for n in names})
    if dossier.sweeps:
        yield Paragraph(_METHOD, "note")
    yield from (Paragraph(each.text, "alert") for each in dossier.range_warnings)
    for sweep in dossier.sweeps:
        steady = [name for name in names if sweep.is_steady(name)]
        for number, name in enumerate(name for name in names if name not in steady):
            figure, table = _figure(sweep, name, inks[name]), _table(sweep, name)
            summary = f"{name} across the range of {sweep.setting}"
            if number == 0:  # Only the first result's chart is open on a screen.
                yield from (*figure, Fold(f"Table of {summary}", [table]))
            else:
                yield Fold(summary, [*figure, table])
        if steady:
            yield Paragraph(f"The same across the range of {sweep.setting}: {', '.join(steady)}.", "note")
    yield from (Paragraph(text, "note") for text in dossier.sweep_notes)
    if not _has_range(dossier):
        yield Paragraph("The standard declares no setting with a range, so its budget holds at this one point.")


def _figure(sweep: Sweep, name: str, inks: Mapping[str, Ink]) -> list[Block]:
    wide, narrow = (sweep_plot.across_range(sweep, name, width, inks) for width in (PAGE, NARROW))
    caption = f"U of {name} against {sweep.setting}. Thin lines are the main lines of its budget, each times k."
    return [Figure(wide, narrow, caption)] if wide and narrow else []


def _table(sweep: Sweep, name: str) -> Table:
    headings, *rows = sweep_table.total_rows(sweep, name)
    shown = rows if len(rows) <= _MOST_ROWS else [*rows[:-1:2], rows[-1]]
    columns = [Column(in_print(heading).replace("[", "(").replace("]", ")"), ">", 1) for heading in headings]
    return Table(columns, [Row(row) for row in shown])
