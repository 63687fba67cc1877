"""Declared correlation coefficients, gathered into blocks that each have a square root."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import replace
from itertools import combinations

from measurand.diagnostics import Diagnostic, MeasurandError, already_reported, error, listed
from measurand.model import limits, tree
from measurand.model.expression import Apply, Reference, factors
from measurand.model.standard import CorrelatedSources, DeclaredCorrelation, Role
from measurand.resolve.numbers import number
from measurand.resolve.ordering import reachable
from measurand.resolve.roots import add_root
from measurand.resolve.scope import ModelDraft, QuantityDraft, Scope


def correlated_blocks(model: ModelDraft, scopes: list[Scope]) -> list[CorrelatedSources]:
    declared: dict[frozenset[int], DeclaredCorrelation] = {}
    for scope in scopes:
        for entry in scope.tree.sequence("correlations"):
            with model.findings.collecting():
                for correlation in _read(scope, tree.as_mapping(entry)):
                    _record(model, declared, correlation)
    links: dict[int, set[int]] = defaultdict(set)
    pairs = [(c.first, c.second) for c in declared.values() if c.r]
    for first, second in pairs + [(s.sources[0], other) for s in model.series for other in s.sources]:
        links[first].add(second)
        links[second].add(first)
    blocks = []
    while links:
        members = reachable([next(iter(links))], links.__getitem__)
        own = [
            c for source in members for other in links.pop(source) if (c := declared.get(frozenset((source, other))))
        ]
        series = [s for s in model.series if s.sources[0] in members]
        with model.findings.collecting():
            blocks.append(_block(model, sorted(members), series, list(dict.fromkeys(own))) if own else series[0])
    return blocks


def _read(scope: Scope, node: tree.Mapping) -> list[DeclaredCorrelation]:
    if "root" in node:
        add_root(scope.model, node, _between(scope, node))
        return []
    written = node.required("r", "a correlation")
    r = number(written)
    if not -1 <= r <= 1:
        raise error(f"r = {written.text} is not a correlation coefficient", written.location, "it lies from -1 to 1")
    pairs = combinations(_between(scope, node), 2)
    return [DeclaredCorrelation(first, second, r, node.location) for first, second in pairs]


def _between(scope: Scope, node: tree.Mapping) -> list[int]:
    names = [tree.as_scalar(item) for item in node.sequence("between")]
    if not 2 <= len(names) <= limits.CORRELATED_SOURCES:
        message = f"a correlation is between two sources or more, up to the limit of {limits.CORRELATED_SOURCES}"
        raise error(message, node.location, "write 'between: [a, b]'")
    sources: list[int] = []
    for name in names:
        sources.append(_source(scope, name, may_be_fitted="root" in node))
        if sources[-1] in sources[:-1]:
            message = f"'{name.text}' is the source '{scope.model.sources[sources[-1]].name}' a second time"
            raise error(message, name.location, "quantities that share a source are correlated already")
    return sources


def _source(scope: Scope, name: tree.Scalar, may_be_fitted: bool) -> int:
    model = scope.model
    referent = scope.referent(name.text.strip(), name.location)
    if referent.kind == "inherited":
        raise error(f"'{name.text}' is another quantity's error", name.location, "name one of that quantity's sources")
    source = referent.index
    if referent.kind == "quantity":
        source = _only_source(model, model.quantities[referent.index], name)
    if not may_be_fitted and model.owners[source] and model.owners[source][0].role is Role.PARAMETER:
        raise error(f"'{name.text}' has its correlations from its fit", name.location, "remove this entry")
    return source


def _only_source(model: ModelDraft, draft: QuantityDraft, name: tree.Scalar) -> int:
    def upstream(index: int) -> list[int]:
        return model.error_parents(model.quantities[index])

    drafts = [model.quantities[index] for index in sorted(reachable([draft.index], upstream))]
    sources = list(dict.fromkeys(model.sources[c.source].name for d in drafts for c in d.components))
    if not sources:
        if model.findings.errors:
            raise already_reported()
        raise error(f"'{name.text}' has no uncertainty, so it cannot be correlated", name.location, "give it one")
    if len(sources) > 1 or not draft.components:
        message = f"'{name.text}' does not have just one source of its own"
        raise error(message, name.location, f"name the source that is meant: {listed(sources)}")
    (component,) = draft.components
    # A relative size follows the value's sign, and the coefficient is meant for the quantity itself.
    if Reference(draft.index) in factors(component.size):
        if len(model.owners[component.source]) > 1:
            message = f"'{name.text}' shares its source with other readings"
            raise error(message, name.location, f"name the source itself: {sources[0]}")
        draft.components[0] = replace(component, size=Apply("abs", (component.size,)))
    return component.source


def _record(model: ModelDraft, declared: dict[frozenset[int], DeclaredCorrelation], new: DeclaredCorrelation) -> None:
    first, second = model.sources[new.first], model.sources[new.second]
    if first.group and first.group == second.group:
        message = f"'{first.name}' and '{second.name}' have their correlation from their series"
        raise error(message, new.location, "remove this entry")
    old = declared.setdefault(frozenset((new.first, new.second)), new)
    if old.r != new.r:
        message = f"'{first.name}' and '{second.name}' are given two coefficients"
        raise MeasurandError(Diagnostic(message, new.location, "keep one", related=(("the other", old.location),)))


def _block(
    model: ModelDraft, sources: list[int], series: list[CorrelatedSources], declared: list[DeclaredCorrelation]
) -> CorrelatedSources:
    import numpy as np

    from measurand.uncertainty.correlation_matrix import ImpossibleCorrelations, square_root

    place = min(correlation.location for correlation in declared)
    if of_table := next((each for each in series if each.observations), None):
        message = f"'{model.sources[of_table.sources[0]].name}' and its series have their correlations from their table"
        raise error(message, place, "remove this entry, or give the observations as lists")
    if len(sources) > limits.CORRELATED_SOURCES:
        raise error(f"more sources are correlated together than the limit of {limits.CORRELATED_SOURCES}", place)
    row = {source: index for index, source in enumerate(sources)}
    matrix = np.zeros((len(sources), len(sources)))
    for observed in series:
        rows = [row[source] for source in observed.sources]
        matrix[np.ix_(rows, rows)] = np.array(observed.root) @ np.array(observed.root).T
    np.fill_diagonal(matrix, 1.0)
    for c in declared:
        matrix[row[c.first], row[c.second]] = matrix[row[c.second], row[c.first]] = c.r
    try:
        root = square_root(matrix)
    except ImpossibleCorrelations as failure:
        raise error(
            f"the correlations between {listed(model.sources[source].name for source in sources)} cannot all hold: "
            f"their matrix is not positive semi-definite (its least eigenvalue is {failure.least_eigenvalue:.3g})",
            place,
            "check the coefficients; a pair that is not declared has r = 0",
        ) from None
    return CorrelatedSources(tuple(sources), root, tuple(declared))
