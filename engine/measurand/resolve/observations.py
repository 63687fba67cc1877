"""Type A evaluation from repeated observations (JCGM 100:2008, 4.2 and 5.2.3)."""

from __future__ import annotations

import math
import statistics
from collections import defaultdict
from dataclasses import replace

from measurand.diagnostics import already_reported, error
from measurand.model import tree
from measurand.model.expression import Number
from measurand.model.published import Referent
from measurand.model.standard import Component, CorrelatedSources, Source
from measurand.model.unit import Unit
from measurand.resolve import misreadings, replaced, temperature, values
from measurand.resolve.numbers import degrees_of_freedom, measured_numbers
from measurand.resolve.scope import QuantityDraft, Scope
from measurand.resolve.typed import Typed, expect


def define_observed(draft: QuantityDraft, name: str) -> None:
    scope, node = draft.scope, draft.node
    place = node.keys["observations"]
    if "value" in node and tree.REPLACED_OBSERVED not in node:
        raise error(f"'{name}' has both 'value' and 'observations'", place, "the value is their mean: remove it")
    if node.damaged:
        raise already_reported()
    unit = replaced.unit_of_observations(draft)
    numbers = measured_numbers(node, "observations")
    if len(numbers) < (1 if "pooled" in node else 2):
        advice = "give two or more, or add 'pooled: {s: ..., dof: ...}'"
        raise error(f"'{name}' has too few observations for a standard deviation", place, advice)
    if not math.isfinite(unit.to_si(max(map(abs, numbers))) * len(numbers)):
        raise error(f"the observations of '{name}' are too large to compute with", place)
    if "pooled" in node:
        deviation, dof = _pooled(scope, node, unit)
    else:
        deviation, dof = unit.factor * statistics.stdev(numbers), len(numbers) - 1.0
        if deviation == 0:
            message = f"the observations of '{name}' are all equal, so they give no uncertainty"
            scope.model.findings.warn(message, place, "check that a 'resolution' component covers the display")
    mean = unit.to_si(statistics.mean(numbers))
    group = scope.qualified(f"series {node.text('series')}") if node.text("series") else ""
    label = f"{draft.name}.observations"
    source = scope.model.add_source(Source(label, place, "A", dof=dof, group=group, file=scope.index))
    size = Number(deviation / math.sqrt(len(numbers)))  # The experimental standard deviation of the mean (4.2.3)
    scope.model.attach(draft, Component(source, size, unit.for_differences()))
    scope.errors[f"{name}.observations"] = Referent("source", source, label)
    draft.typed = Typed(Number(mean), unit.dimension, temperature.kind_of(unit, mean), mean)
    draft.unit, draft.text = unit, f"mean of {len(numbers)} observations"
    temperature.question_name(scope.model, name, unit, place)
    if written := node.scalar("value"):
        _replace_mean(draft, name, written, unit)


def _replace_mean(draft: QuantityDraft, name: str, written: tree.Scalar, observed: Unit) -> None:
    """A case or an extending file gave a new value. The scatter of the observations stays, as it does with --set."""
    scope = draft.scope
    typed, unit = values.typed_literal(scope.literal(written), scope.optional_unit(draft.node), f"'{name}'", written)
    expect(typed, observed.dimension, f"'{name}'", written.location, "add 'observations: null' to drop the old ones")
    misreadings.refuse_rotation(f"the scatter of '{name}'", observed, unit, written.location)
    replaced.question_added_components(draft, tree.REPLACED_OBSERVED, "observations")
    draft.typed, draft.unit, draft.text = typed, unit, written.text.strip()


def _pooled(scope: Scope, node: tree.Mapping, unit: Unit) -> tuple[float, float]:
    if "series" in node:
        advice = "remove 'pooled', or remove 'series' and declare the coefficient under correlations"
        raise error("a series takes its covariance from its own observations", node.keys["pooled"], advice)
    pooled = node.mapping("pooled")
    written = pooled.required("s", "'pooled'")
    literal = scope.literal(written)
    literal = literal if literal.has_unit else replace(literal, unit=unit)
    expect(Typed(Number(0), literal.unit.dimension), unit.dimension, "'s'", written.location, "give it its unit")
    misreadings.refuse_rotation("'s'", literal.unit, unit, written.location)
    if literal.number < 0:
        raise error("a standard deviation cannot be negative", written.location, "remove the sign")
    return literal.number * literal.unit.factor, degrees_of_freedom(pooled.required("dof", "'pooled'"))


def join_series(scope: Scope) -> None:
    """Give the inputs that were observed together their sample correlation."""
    members: dict[str, list[QuantityDraft]] = defaultdict(list)
    for draft in scope.quantities.values():
        if draft.typed is not None and draft.node.text("series"):
            members[draft.node.text("series")].append(draft)
    for name, drafts in members.items():
        with scope.model.findings.collecting():
            rows = [measured_numbers(draft.node, "observations") for draft in drafts]
            for draft, row in zip(drafts, rows, strict=True):
                if len(row) != len(rows[0]):
                    raise error(
                        f"series '{name}' has {len(rows[0])} observations of '{drafts[0].name}' "
                        f"but {len(row)} of '{draft.name}'",
                        draft.node.keys["observations"],
                        "simultaneous observations come in equal numbers",
                    )
            if len(drafts) == 1:
                message = f"no other input belongs to series '{name}'"
                scope.model.findings.warn(message, drafts[0].node.keys["series"], "check its spelling")
            from measurand.uncertainty.correlation_matrix import sample_root

            sources = tuple(draft.components[0].source for draft in drafts)
            scope.model.series.append(CorrelatedSources(sources, sample_root(rows)))
