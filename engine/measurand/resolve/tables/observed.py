"""A column as an input's `observations` (JCGM 100:2008, 4.2, 5.2.3 and H.5).

The scatter of the rows is made by the errors of single rows, so the mean gets those errors or a Type A source,
whichever is larger, and never both. With `by`, a group of rows takes the place of a row.
"""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace

from measurand.diagnostics import already_reported, error
from measurand.model import tree
from measurand.model.expression import Apply, Expression, Number, Reference
from measurand.model.published import Referent
from measurand.model.standard import Component, CorrelatedSources, EvaluationType, InheritedError, Role, Source
from measurand.model.unit import ONE, TEMPERATURE, Unit
from measurand.resolve import values
from measurand.resolve.derived import derived
from measurand.resolve.ordering import dependency_order
from measurand.resolve.scope import ColumnDraft, ModelDraft, QuantityDraft
from measurand.resolve.tables.contents import groups_of
from measurand.resolve.typed import Kind, Typed

_ANALYSIS = {
    "within": "the standard deviation of observations within a group",
    "between": "the standard deviation between groups",
    "F": "the ratio of the mean squares between and within groups",
}


@dataclass
class ObservedColumn:
    """An input whose observations are a column."""

    draft: QuantityDraft
    name: str
    analysis: dict[str, QuantityDraft]
    groups: list[list[QuantityDraft]] = field(default_factory=list)
    """The cells behind each observation: one, or with `by` those of a group."""
    means: list[int] = field(default_factory=list)
    """The quantity that holds each observation."""
    series: object = None

    def plan(self) -> None:
        draft, node = self.draft, self.draft.node
        if tree.REPLACED_OBSERVED in node:
            advice = "add 'observations: null' and give it components of its own, or change the column"
            raise error(f"'{self.name}' is the mean of a column, and cannot take a value", node.keys["value"], advice)
        for key in ("value", "pooled", "series"):
            if key in node:
                advice = "remove it: the column gives the value and the scatter, and its table is the series"
                raise error(f"'{key}' does not go with a column as 'observations'", node.keys[key], advice)
        written = node.required("observations", self.name)
        column = draft.scope.column(written.text.strip())
        if column is None:
            if node.damaged or draft.scope.tree.damaged:
                raise already_reported()
            advice = draft.scope.suggest(written.text.strip(), lambda s: s.columns, "write [1.2, 1.3], or table.column")
            raise error(f"'{written.text}' is neither a list nor a column", written.location, advice)
        draft.needs, draft.define = [column], lambda: self._define(column, written)
        for each in self.analysis.values():
            each.needs = [draft]

    def _define(self, column: ColumnDraft, written: tree.Scalar) -> None:
        draft, by = self.draft, self.draft.node.scalar("by")
        typed, unit = column.defined(written.location)
        rows = groups_of(column.table, by) if by else {name: [row] for row, name in enumerate(column.table.rows)}
        if len(rows) < 2:
            what = "groups" if by else "observations"
            raise error(f"'{self.name}' has too few {what} for a standard deviation", (by or written).location)
        if by and len(rows) == len(column.cells):
            raise error(f"every row has a '{by.text}' of its own", by.location, "remove 'by'")
        if len(set(column.values)) == 1 and not any(key in column.node for key in ("uncorrelated", "sensor")):
            message = f"the observations of '{self.name}' are all equal, so they give no uncertainty"
            draft.scope.model.findings.warn(message, written.location, "check that a 'resolution' covers the display")
        self.groups = [[column.cells[row] for row in group] for group in rows.values()]
        self.series = column.table, by and tuple(map(tuple, rows.values()))
        for label, group in zip(rows, self.groups, strict=True):
            mean = Typed(_of("mean", (cell.index for cell in group)), typed.dimension, typed.kind)
            held = self._exact(f"mean@{label}", mean, unit, f"mean of {len(group)} observations") if by else group[0]
            self.means.append(held.index)
        doubts = tuple(doubt for cell in column.cells for doubt in cell.defined()[0].doubts)
        mean = Typed(_of("mean", self.means), typed.dimension, typed.kind, None, doubts)
        if "unit" in draft.node:
            mean, unit = values.in_unit(draft.scope, mean, draft.node, f"'{self.name}'")
        draft.typed, draft.unit = mean, unit
        draft.text = f"mean of {len(rows)} {'means' if by else 'observations'} of {column.name}"
        if by:
            self._analyse_variance(column)

    def _exact(self, ending: str, typed: Typed, unit: Unit, text: str) -> QuantityDraft:
        draft = self.draft
        return derived(draft.scope, f"{draft.name}.{ending}", draft.location, Role.INPUT, typed, unit, text)

    def _analyse_variance(self, column: ColumnDraft) -> None:
        """One-way analysis of variance (H.5.2), in the form that also holds for groups of unequal size."""
        typed, unit = self.draft.defined()
        sizes, rows = [len(group) for group in self.groups], len(column.cells)
        whole = replace(typed, expression=_of("mean", (cell.index for cell in column.cells)))
        centre = Reference(self._exact("mean_of_rows", whole, unit, f"mean of {column.name}").index)
        within = _sum(
            _times(Number((len(group) - 1) / (rows - len(sizes))), _square(_of("stdev", (c.index for c in group))))
            for group in self.groups
            if len(group) > 1
        )
        between = _sum(
            _times(Number(size / (len(sizes) - 1)), _square(_sum([Reference(mean), Apply("neg", (centre,))])))
            for size, mean in zip(sizes, self.means, strict=True)
        )
        # The expected mean square between groups is that within them, plus this many times the variance between them.
        typical_size = (rows - sum(size**2 for size in sizes) / rows) / (len(sizes) - 1)
        excess = _times(_sum([between, Apply("neg", (within,))]), Number(1 / typical_size))
        kind = Kind.DIFFERENCE if typed.dimension == TEMPERATURE else Kind.PLAIN
        found = {
            "within": Typed(Apply("sqrt", (within,)), typed.dimension, kind),
            "between": Typed(Apply("sqrt", (Apply("max", (excess, Number(0.0))),)), typed.dimension, kind),
            "F": Typed(_times(between, Apply("inv", (within,)))),
        }
        for key, each in self.analysis.items():
            each.typed, each.unit = found[key], ONE if key == "F" else unit.for_differences()
            each.text = _ANALYSIS[key]

    def add_errors(self, series: str) -> int:
        """Once the cells have theirs. Returns its Type A source."""
        draft, model = self.draft, self.draft.scope.model
        sizes, scales, spread = _errors_of_mean(model, self.groups)
        single = {source for source in sizes if source not in spread}
        count = len(self.means)
        type_a: Expression = _times(_of("stdev", self.means), Number(1 / math.sqrt(count)))  # 4.2.3
        if single:
            # The larger of two stands: the observed scatter, or the declared errors of single rows that cause it.
            declared = _sum(_square(sizes[source]) for source in sizes if source in single)
            choice = Typed(Apply("if", (Apply("gt", (declared, _square(type_a))), Number(0.0), Number(1.0))))
            text = "1 if the scatter is at least what the errors of single rows explain, otherwise 0"
            by_scatter = Reference(self._exact("by_scatter", choice, ONE, text).index)
            type_a = Apply("if", (by_scatter, type_a, Number(0.0)))
            sizes |= {source: Apply("if", (by_scatter, Number(0.0), sizes[source])) for source in single}
        label, place = f"{draft.name}.observations", draft.node.keys["observations"]
        source = model.add_source(Source(label, place, "A", dof=count - 1.0, group=series, file=draft.scope.index))
        draft.scope.errors[f"{self.name}.observations"] = Referent("source", source, label)
        model.attach(draft, Component(source, type_a, draft.defined()[1].for_differences()))
        for other, size in sizes.items():
            model.attach(draft, Component(other, size))
        draft.inherited += (
            InheritedError(f"{draft.name}.{model.quantities[origin].name}", origin, scale, only)
            for (origin, only), scale in scales.items()
        )
        return source


def declare_observed(draft: QuantityDraft, name: str) -> ObservedColumn:
    scope = draft.scope
    analysis = {
        key: scope.add_quantity(f"{name}.{key}", draft.node.keys["by"], Role.INPUT, tree.Mapping(draft.location))
        for key in (_ANALYSIS if "by" in draft.node else ())
    }
    return ObservedColumn(draft, name, analysis)


def add_observed_errors(model: ModelDraft, observed: list[ObservedColumn]) -> None:
    """Inputs that are observed in one table, and grouped alike, are a series."""
    members: dict[object, list[ObservedColumn]] = defaultdict(list)
    for each in observed:
        if each.draft.typed is not None:
            members[each.series].append(each)
    for series in members.values():
        name = f"series of {series[0].draft.name}" if len(series) > 1 else ""
        with model.findings.collecting():
            sources = tuple(each.add_errors(name) for each in series)
            if name:
                unknown = ((math.nan,),) * len(sources)
                model.series.append(CorrelatedSources(sources, unknown, (), tuple(tuple(s.means) for s in series)))


def _errors_of_mean(
    model: ModelDraft, groups: list[list[QuantityDraft]]
) -> tuple[dict[int, Expression], dict[tuple[int, EvaluationType | None], Expression], set[int]]:
    """The size of each source of the cells, the slope in each other quantity, and the sources that groups share."""
    sizes: dict[int, list[Expression]] = defaultdict(list)
    scales: dict[tuple[int, EvaluationType | None], list[Expression]] = defaultdict(list)
    first_group: dict[int, int] = {}
    spread = {source for block in model.series for source in block.sources}
    for number, group in enumerate(groups):
        weight = Number(1 / len(groups) / len(group))
        for quantity, slope in (reached for cell in group for reached in _reached(model, cell, weight)):
            if not quantity.column:
                scales[quantity.index, None].append(slope)
                continue
            for inherited in quantity.inherited:
                scales[inherited.quantity, inherited.only].append(_times(slope, inherited.scale))
            for component in quantity.components:
                sizes[component.source].append(_times(slope, component.size))
                if first_group.setdefault(component.source, number) != number:
                    spread.add(component.source)
    return {s: _sum(terms) for s, terms in sizes.items()}, {q: _sum(terms) for q, terms in scales.items()}, spread


def _reached(model: ModelDraft, cell: QuantityDraft, weight: Expression) -> Iterator[tuple[QuantityDraft, Expression]]:
    """The cells that a cell is computed from, and the other quantities that they read, each with the slope in it."""
    reads: dict[int, list[int]] = {}

    def read_by(index: int) -> list[int]:
        quantity = model.quantities[index]
        is_computed_cell = quantity.column and quantity.role is Role.EQUATION
        reads[index] = list(dict.fromkeys(model.reads(quantity.defined()[0].expression))) if is_computed_cell else []
        return reads[index]

    slopes: dict[int, list[Expression]] = defaultdict(list, {cell.index: [weight]})
    for index in reversed(dependency_order([cell.index], read_by)[0]):
        slope = _sum(slopes[index])
        yield model.quantities[index], slope
        for read in reads[index]:
            slopes[read].append(_times(slope, _of("slope", (index, read))))


def _of(operator: str, quantities: Iterable[int]) -> Expression:
    return Apply(operator, tuple(map(Reference, quantities)))


def _sum(terms: Iterable[Expression]) -> Expression:
    found = tuple(terms)
    return found[0] if len(found) == 1 else Apply("sum", found)


def _times(*factors: Expression) -> Expression:
    return Apply("product", factors)


def _square(base: Expression) -> Expression:
    return Apply("pow", (base, Number(2.0)))
