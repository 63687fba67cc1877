"""Where each stage, source and function stands in a dossier: its order, its label, and the links to it."""

from __future__ import annotations

from collections import Counter, defaultdict
from functools import cached_property

from measurand.features.dossier.data import Dossier, Line, Stage
from measurand.model.budget import Budget, SourceRow
from measurand.model.standard import Role
from measurand.report import budget_cells, rounding
from measurand.report.blocks import Span, in_print


class Index:
    def __init__(self, dossier: Dossier) -> None:
        self.dossier, self.model = dossier, dossier.model
        self.budgets = list(dossier.budgets.results.values())
        self.users: dict[int, list[int]] = defaultdict(list)
        """The stages in the dossier that read each one."""
        self.parts: dict[int, list[Stage]] = defaultdict(list)
        """The stages behind the results, by the file that declares them."""
        self._walk()
        self.labels = {index: f"3.{number}" for number, index in enumerate(dossier.results, 1)}
        stages = (stage for part in self.parts.values() for stage in part)
        self.labels |= {stage.quantity: f"A{number}" for number, stage in enumerate(stages, 1)}
        self.twins: dict[int, list[int]] = defaultdict(list)
        self.owners: dict[int, list[tuple[Stage, Line]]] = defaultdict(list)
        """Of each source: where it acts."""
        self.readers: dict[int | None, dict[int, None]] = defaultdict(dict)
        """Of each quantity: the stages that read it, in order."""
        for index, stage in dossier.stages.items():
            self.twins[dossier.alike[index]] += [index] * (dossier.alike[index] != index)
            for line in stage.lines:
                self.readers[line.quantity][index] = None
                if line.source is not None:
                    self.owners[line.source].append((stage, line))
        self.named: dict[str, int] = {}
        """The sources by the names that are listed. One of a family stands for it."""
        for source in self.owners:
            self.named.setdefault(self.source_name(source), source)
        weights = dict.fromkeys(self.named, 0.0)
        for budget in self.budgets:
            for name, row in self.contributions(budget).items():
                if name in weights:
                    weights[name] = max(weights[name], row.share)
        ranked = sorted(weights, key=weights.__getitem__, reverse=True)
        self.listed = {self.named[name]: f"S{number}" for number, name in enumerate(ranked, 1)}
        labels = ((n, self.named.get(self.source_name(n))) for n in range(len(self.model.sources)))
        self.sources = {source: self.listed[first] for source, first in labels if first is not None}
        self.tables = {shown.table.name: f"T{n}" for n, shown in enumerate(dossier.tables, 1)}
        self.table_of = {c.name: self.tables[t.table.name] for t in dossier.tables for c in t.table.columns}
        self.functions = {i: f"F{n}" for n, each in enumerate(dossier.definitions, 1) for i in each.functions}
        self.fits: dict[int | None, str] = {
            parameter.source: f"F{number}"
            for number, solved in enumerate(dossier.fits, len(dossier.definitions) + 1)
            for parameter in (*self.model.fits[solved.fit].parameters, self.model.fits[solved.fit].scatter)
        }

    def source_name(self, source: int) -> str:
        return self.model.sources[source].family or self.model.sources[source].name

    def contributions(self, budget: Budget) -> dict[str, SourceRow]:
        """A result's sources by the names that are listed, the largest first."""
        return {self._families.get(row.name, row.name): row for row in budget.families}

    @cached_property
    def _families(self) -> dict[str, str]:
        return {source.name: source.family for source in self.model.sources if source.family}

    @cached_property
    def group_sizes(self) -> Counter[str]:
        """How many sources each series or fit has."""
        return Counter(source.group for source in self.model.sources if source.group)

    def _walk(self) -> None:
        """Order the stages depth first, as a reader follows the lines of a budget."""
        dossier, seen = self.dossier, set()
        pending = list(reversed(dossier.results))
        while pending:
            if (index := pending.pop()) in seen:
                continue
            seen.add(index)
            stage = dossier.stages[index]
            if index not in dossier.results and self._needs_a_budget(stage):
                self.parts[self.model.quantities[index].file].append(stage)
            reads = dict.fromkeys(dossier.alike[each.quantity] for _, each in self.behind(stage))
            for read in reads:
                self.users[read].append(index)
            pending += reversed(reads)

    def _needs_a_budget(self, stage: Stage) -> bool:
        """A given value with one source or none says all there is to say in the line that reads it."""
        is_equation = self.model.quantities[stage.quantity].role is Role.EQUATION
        return is_equation or len(stage.lines) > 1 or any(line.source is None for line in stage.lines)

    def behind(self, stage: Stage) -> list[tuple[Line, Stage]]:
        """The lines that lead to other stages, each with the stage that it leads to."""
        stages = self.dossier.stages
        return [(line, stages[n]) for line in stage.lines if (n := line.quantity) is not None and n in stages]

    def sole_source(self, quantity: int) -> Line | None:
        """The one source of a quantity that has no budget of its own in the dossier, or else None."""
        stage = self.dossier.stages.get(quantity)
        if stage is None or not stage.lines:
            return None
        has_own_budget = self.dossier.alike[stage.quantity] in self.labels or self._needs_a_budget(stage)
        return None if has_own_budget else stage.lines[0]

    def label(self, quantity: int) -> str:
        """The label, which is also the anchor, of the stage or source behind a quantity; empty if it is exact.

        An exact cell has that of its table.
        """
        if (line := self.sole_source(quantity)) and line.source is not None:
            return self.sources[line.source]
        own = self.labels.get(self.dossier.alike[quantity], "") if quantity in self.dossier.alike else ""
        return own or self.table_of.get(self.model.quantities[quantity].column, "")

    def to_quantity(self, quantity: int, name: str = "") -> list[Span]:
        return linked(name or self.model.quantities[quantity].name, self.label(quantity))

    def to_source(self, source: int, name: str = "") -> list[Span]:
        return linked(name or self.model.sources[source].name, self.sources.get(source, ""))


def linked(name: str, label: str) -> list[Span]:
    """A name as a link, followed by its label for those who read on paper."""
    return [Span(name, label), Span(f"\u00a0{label}", style="label")] if label else [Span(name)]


def absolute(budget: Budget, size: float) -> str:
    return in_print(rounding.with_unit(rounding.significant(size), budget.unit))


def sized(budget: Budget, size: float) -> str:
    return budget_cells.relative(budget, size) or absolute(budget, size)
