"""An audit as blocks: each finding once, and the small ones as a count."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Hashable, Iterator

from measurand.diagnostics import listed
from measurand.features.audit.data import (
    Audit,
    Contradicted,
    CountedTwice,
    Finding,
    ResultAudit,
    TakenAsExact,
    UnsupportedK,
)
from measurand.features.audit.wording import QUESTIONS, Question, change, intervals, size
from measurand.model.budget import Budget, MonteCarlo
from measurand.model.columns import split_cell_name
from measurand.report import budget_cells, budget_table, rounding
from measurand.report.blocks import (
    Block,
    Group,
    Heading,
    Paragraph,
    group,
    line,
)
from measurand.report.column_table import by_column
from measurand.report.columns import counted
from measurand.uncertainty.columns import gathered

_MOST, _MOST_DOUBTFUL, _MOST_RESULTS = 5, 2, 4
_MOST_ONE_BY_ONE = 20
"""Without --all, this many results each get a finding or a remark of their own."""
_NEGLIGIBLE, _NEGLIGIBLE_IF_DOUBTFUL = 0.001, 0.01
"""A source is only counted, not listed, if sharing it would change U by less than this fraction."""
_ALIKE = 0.9
"""A finding may touch several results. It is described for the first one whose weight is at least this fraction of
the largest, so that a near tie does not decide which result is named."""

_Across = list[tuple[Finding, ResultAudit]]
"""One finding, in each result that it touches."""


def report(audit: Audit, show_all: bool = False) -> Iterator[Block]:
    yield group(budget_table.heading(audit.budgets.subject), line(f"Audit on {audit.date}"))
    yield Group([_statements(audit, cells) for cells in by_column(audit.budgets)])
    for number, question in enumerate(QUESTIONS, 1):
        findings = _gathered(audit, question)
        shown = findings if show_all else _chosen(audit, question, findings)
        entries: list[Block] = [_entry(audit, question, across) for across in shown]
        if rest := len(findings) - len(shown):
            entries.append(Paragraph(f"- And {counted(rest, 'smaller one')}, which --all lists.", hanging=2))
        entries += map(Paragraph, _remarks(audit, question))
        title = f"{number}. {question.asked} {_answer(audit, question, findings)}".rstrip()
        yield group(Heading(title), Group(entries, indent=3))


def _statements(audit: Audit, cells: list[Budget]) -> Paragraph:
    if len(cells) == 1:
        return _statement(cells[0])
    audited = sum(cell.name in audit.results for cell in cells)
    some = f", of which {audited} evenly spread are audited" * (audited < len(cells))
    largest = budget_cells.statement(max(cells, key=lambda cell: cell.u))
    return Paragraph(f"{cells[0].column} has {len(cells)} rows{some}; the least certain is {largest}", hanging=2)


def _statement(budget: Budget) -> Paragraph:
    relative = budget_cells.relative(budget, budget.U)
    return Paragraph(budget_cells.statement(budget) + (relative and f"; U = {relative}"), hanging=2)


def _gathered(audit: Audit, question: Question) -> list[_Across]:
    """A question's findings, each once however many results it touches: the heaviest first, and doubtful ones last."""
    found: dict[Hashable, _Across] = defaultdict(list)
    for of in audit.results.values():
        for finding in question.findings(of):
            if isinstance(finding, CountedTwice):
                key: Hashable = finding.thing, finding.is_doubtful and finding.location
            else:
                names = [of.budget.name] if isinstance(finding, UnsupportedK) else finding.names
                key = frozenset(split_cell_name(name)[0] for name in names)
            found[key].append((finding, of))
    once = map(_once_for_a_column, found.values())
    return sorted(once, key=lambda across: (_is_doubtful(across[0][0]), -_heaviest(across)))


def _once_for_a_column(across: _Across) -> _Across:
    """Of the cells of a column that is a result, keep the one in which a finding weighs most."""
    columns = gathered(across, lambda each: each[1].budget.column)
    return [max(cells, key=lambda each: _weight(*each)) for _, cells in columns]


def _chosen(audit: Audit, question: Question, findings: list[_Across]) -> list[_Across]:
    """The findings to list without --all: the heaviest few, and the first finding of each result."""

    def is_large(across: _Across) -> bool:
        first = across[0][0]
        least = _NEGLIGIBLE_IF_DOUBTFUL if _is_doubtful(first) else _NEGLIGIBLE
        return not isinstance(first, CountedTwice) or _heaviest(across) >= least

    if question.key == "overdue":
        return findings
    firsts = [found for of in audit.results.values() for found in question.findings(of)[:1]][:_MOST_ONE_BY_ONE]
    large = [across for across in findings if is_large(across)]
    # A doubtful one sorts last, and must not be lost for that.
    doubtful = [across[0][0] for across in large if _is_doubtful(across[0][0])]
    wanted = [*firsts, *doubtful[:_MOST_DOUBTFUL]]
    chosen = [each for n, each in enumerate(large) if n < _MOST or any(found in wanted for found, _ in each)]
    return chosen or findings[:1]


def _answer(audit: Audit, question: Question, findings: list[_Across]) -> str:
    if question.key == "improve":
        return "" if findings else "Nothing."
    if findings:
        return "Perhaps." if all(_is_doubtful(across[0][0]) for across in findings) else "Yes."
    if question.key == "monte_carlo" and any(not found.agrees for _, found in _simulated(audit)):
        return "Perhaps."
    if (question.key == "overdue" and audit.undated) or (question.key == "monte_carlo" and audit.no_monte_carlo):
        return "Not known."
    return "None found."


def _entry(audit: Audit, question: Question, across: _Across) -> Group:
    """A finding, and beneath it what U would be if it were put right."""
    heaviest = _heaviest(across)
    found, of = next(each for each in across if _weight(*each) >= _ALIKE * heaviest)
    described = Paragraph(f"- {question.worded(found, of.budget)}", hanging=2)
    if not math.isfinite(found.U_if) or isinstance(found, Contradicted | TakenAsExact):
        return group(described)
    affected = [each for each in across if _weight(*each)] or [(found, of)]
    named = (f"{each.budget.name} {_moved(each, finding.U_if)}" for finding, each in affected)
    effects = listed(named, _MOST_RESULTS) if len(audit.results) > 1 else _moved(of, found.U_if)
    return group(described, group(Paragraph(f"U {question.supposing}: {effects}", hanging=2), indent=2))


def _moved(of: ResultAudit, expanded: float) -> str:
    moved = change(of.budget.U, expanded)
    return size(of.budget, expanded) + (moved and f" ({moved})")


def _is_doubtful(found: Finding) -> bool:
    return isinstance(found, CountedTwice) and found.is_doubtful


def _weight(found: Finding, of: ResultAudit) -> float:
    """How much a finding matters to a result. For most kinds it is the relative change in U."""
    if isinstance(found, TakenAsExact):
        return 1 / found.relative_u_to_matter if found.relative_u_to_matter else 0.0
    before = found.U_first_order if isinstance(found, Contradicted) else of.budget.U
    if before and math.isfinite(found.U_if - before):
        return abs(found.U_if / before - 1)
    return float(found.U_if != before)


def _heaviest(across: _Across) -> float:
    return max(_weight(*each) for each in across)


def _simulated(audit: Audit) -> list[tuple[Budget, MonteCarlo]]:
    return [(of.budget, of.budget.monte_carlo) for of in audit.results.values() if of.budget.monte_carlo]


def _remarks(audit: Audit, question: Question) -> Iterator[str]:
    results = audit.results.values()
    if question.key == "shared_sources":
        copied = (of for of in results if not all(found.is_doubtful for found in of.counted_twice))
        for _, (of, *_cells) in gathered(copied, lambda each: each.budget.column):
            u, expanded = size(of.budget, of.u_if_shared), _moved(of, of.U_if_shared)
            yield f"With all copies shared, {of.budget.name} has u = {u} and U = {expanded}."
        others = audit.U_other_between_points.items()
        if moved := [f"{name} has U = {_moved(audit.results[name], expanded)}" for name, expanded in others]:
            swapped = "With the other between_points for each certificate (correlated or independent)"
            yield f"{swapped}, {listed(moved, _MOST_RESULTS)}."
    elif question.key == "no_evidence":
        worst = max(results, key=lambda of: of.share_without_evidence)
        if worst.share_without_evidence >= 0.0005:
            share = rounding.share(worst.share_without_evidence)
            yield f"In all, {share} % of the squared contributions to {worst.budget.name} cite no evidence."
    elif question.key == "overdue" and audit.undated:
        yield f"No date is declared for {counted(len(audit.undated), 'sensor')}: {listed(audit.undated, 4)}."
    elif question.key == "no_uncertainty" and any(of.taken_as_exact for of in results):
        yield "A standard uncertainty of the size given would raise U by 5 %."
    elif question.key == "monte_carlo":
        if audit.no_monte_carlo:
            yield f"It could not be run: {audit.no_monte_carlo}."
        unsettled = (budget for budget, found in _simulated(audit) if not found.is_conclusive)
        firsts = [first for _, (first, *_others) in gathered(unsettled, lambda budget: budget.column)]
        for first in firsts[:_MOST_ONE_BY_ONE]:
            yield f"{intervals(first)} More trials could change the verdict; try --mc auto."
        if rest := firsts[_MOST_ONE_BY_ONE:]:
            yield f"More trials could also change it for {listed((each.name for each in rest), _MOST_RESULTS)}."
        yield from (f"{found.trials} trials, seed {found.seed}." for _, found in _simulated(audit)[:1])
        yield from filter(None, [audit.fewer_trials])
