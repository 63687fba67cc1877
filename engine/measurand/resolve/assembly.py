"""The passes that make a model, in order. Each reports what it finds and goes on, so errors come in one go."""

from __future__ import annotations

import datetime
import math
from collections.abc import Callable, Mapping
from functools import partial
from pathlib import PurePath

from measurand.diagnostics import Findings, error
from measurand.kernel.fluids import Fluids
from measurand.model import limits, tree
from measurand.model.certificate import Certificate
from measurand.model.reuse import Reuse
from measurand.model.standard import Model, UsedFile
from measurand.resolve import (
    components,
    correlations,
    distributions,
    figures,
    fits,
    functions,
    observations,
    quantities,
    sensors,
    source_ids,
)
from measurand.resolve.data_tables import DataTables
from measurand.resolve.fit_errors import connect_fits
from measurand.resolve.fluids import declare_fluids
from measurand.resolve.ordering import circle, dependency_order
from measurand.resolve.results import read_results
from measurand.resolve.reusing import fix_names, plan_or_reuse
from measurand.resolve.scope import ColumnDraft, ModelDraft, QuantityDraft, Scope
from measurand.resolve.scope_graph import build_scopes
from measurand.resolve.tables.declaring import declare_tables, finished
from measurand.resolve.tables.errors import add_column_components, count_components
from measurand.resolve.tables.observed import ObservedColumn, add_observed_errors
from measurand.resolve.usage import unused
from measurand.units import Units


def build_model(
    document: tree.Document,
    units: Units,
    fluids: Fluids,
    tables: DataTables,
    findings: Findings,
    figures_of: tuple[str, ...] | None,
    last_pass: Callable[[Scope], None],
    day: datetime.date,
    swaps_between_points: bool = False,
    hindsight: Mapping[str, Certificate] | None = None,
    reuse: Reuse | None = None,
) -> Model:
    """Raises every error found, here or before.

    `figures_of` asks for the published figures of those cases. `last_pass` may add formulas to the model.
    """
    model = ModelDraft(
        units=units,
        findings=findings,
        fluids=fluids,
        data_tables=tables,
        reuse=reuse or Reuse(),
        day=day,
        swaps_between_points=swaps_between_points,
        hindsight=hindsight or {},
    )
    scopes = build_scopes(model, document)
    observed: list[ObservedColumn] = []
    _define_all(model, scopes, observed)
    readings = sensors.assign_readings(scopes)
    _limit_components(model, scopes[0], sensors.count_components(readings) + count_components(scopes))
    for scope in scopes:
        observations.join_series(scope)
        components.add_own_components(scope)
        add_column_components(scope)
    declared_sensors = sensors.connect_sensors(scopes, readings)
    distributions.require_possible(model)
    add_observed_errors(model, observed)
    source_ids.join_sources(model, scopes, declared_sensors)
    correlated = correlations.correlated_blocks(model, scopes)
    root = scopes[0]
    is_marked = _is_marked_simulated(scopes)
    results = read_results(root)
    published = [] if figures_of is None else figures.read_figures(root, figures_of)
    with findings.collecting():
        last_pass(root)
    connect_fits(model)
    error_order = _error_order(model)
    findings.raise_errors()
    if findings.has_skipped_work:  # A model with a part left out would give a wrong number.
        raise error("a part of this file cannot be read", root.tree.location, "look for a key with no value")
    files = tuple(map(_used_file, scopes))
    _compare_standard_conditions(scopes, files)
    idle = unused(root, results)
    can_lapse = any(sensor.certificates for sensor in declared_sensors) or any(source.due for source in model.sources)
    return Model(
        root.tree.text("name") or PurePath(document.path).stem,
        files,
        tuple(draft.finished() for draft in model.quantities),
        tuple(model.value_order),
        tuple(error_order),
        tuple(model.sources),
        tuple(correlated),
        tuple(declared_sensors),
        tuple(model.functions),
        tuple(model.formulas),
        tuple(model.fits),
        tuple(results),
        tuple(model.requirements),
        tuple(published),
        findings.warnings,
        tuple(idle),
        tables.is_simulated or is_marked,
        tuple(finished(table) for scope in scopes for table in scope.tables.values()),
        day if can_lapse else None,
    )


def _is_marked_simulated(scopes: list[Scope]) -> bool:
    is_marked = False
    for scope in scopes:
        with scope.model.findings.collecting():
            if scope.tree.flag("simulated"):
                is_marked, place = True, scope.tree.keys["simulated"]
                message = f"'{PurePath(place.file).name}' rests on simulated data, not on measurements"
                scope.model.findings.warn(message, place)
    return is_marked


def _define_all(model: ModelDraft, scopes: list[Scope], observed: list[ObservedColumn]) -> None:
    """Give every quantity, column, function and fit its expression, each after those that it reads."""
    for scope in scopes:
        functions.declare_functions(scope)
        sensors.declare_sensors(scope)
    plans = declare_tables(scopes)
    for scope in scopes:
        plans += quantities.declare_quantities(scope, observed)
        plans += [
            partial(plan_or_reuse, draft, partial(functions.plan_function, draft)) for draft in scope.functions.values()
        ]
        plans += fits.declare_fits(scope)
    for scope in scopes:
        declare_fluids(scope)
    fix_names(model, scopes)
    for plan in plans:
        with model.findings.collecting():
            plan()
    order, cycles = dependency_order(model.drafts, lambda draft: draft.needs)
    for cycle in cycles:
        message = f"'{cycle[0].name}' depends on itself, in a cycle: {circle([draft.name for draft in cycle])}"
        advice = "write one equation with 'solve', and the others as functions"
        if len(cycle) == 1:
            advice = "if that is meant, write it as {solve: left = right, start: a first guess}"
        model.findings.error(message, cycle[0].location, advice)
    for draft in order:
        with model.findings.collecting():
            if draft.define is not None:
                draft.define()
        if isinstance(draft, ColumnDraft):
            model.value_order += (cell.index for cell in draft.cells)
        elif isinstance(draft, QuantityDraft) and not draft.column:
            model.value_order.append(draft.index)


def _limit_components(model: ModelDraft, root: Scope, repeated: int) -> None:
    own = sum(len(draft.node.mapping("uncertainty").values) for draft in model.quantities)
    if own + repeated > limits.COMPONENTS:
        message = f"the standard is past the limit of {limits.COMPONENTS} uncertainty components"
        raise error(message, root.tree.location, "those of a sensor or a column count once for each reading or row")


def _error_order(model: ModelDraft) -> list[int]:
    drafts = model.quantities
    order, cycles = dependency_order(range(len(drafts)), lambda index: model.error_parents(drafts[index]))
    for cycle in cycles:
        first, names = drafts[cycle[0]], [drafts[index].name for index in cycle]
        message = f"'{first.name}' takes its error from itself, in a cycle: {circle(names)}"
        model.findings.error(message, first.location, "'from' must name a quantity that does not depend on this one")
    return order


def _used_file(scope: Scope) -> UsedFile:
    document, conditions = scope.document, None
    if "standard_conditions" in scope.tree:
        temperature, pressure = (scope.quantities[name].defined()[0].constant for name in ("T_std", "P_std"))
        conditions = temperature or 0.0, pressure or 0.0
    references = (_reference(node) for node in scope.tree.sequence("references"))
    return UsedFile(
        scope.route,
        document.path,
        document.cases,
        scope.tree.text("title"),
        scope.tree.text("description"),
        tuple(text for text in references if text),
        document.extended,
        {alias: used.index for alias, used in scope.uses.items() if used},
        scope.is_live,
        document.is_copy,
        conditions,
        {
            alias: use.values["independent"].location.file
            for alias, use in scope.tree.mapping("uses").entries()
            if isinstance(use, tree.Mapping) and use.text("independent").casefold() == "true"
        },
    )


def _reference(node: tree.Node) -> str:
    """References are for readers, in whatever shape the author likes."""
    if isinstance(node, tree.Mapping):
        return "; ".join(f"{key}: {_reference(value)}" for key, value in node.values.items())
    if isinstance(node, tree.Sequence):
        return ", ".join(map(_reference, node.items))
    return node.text.strip() if isinstance(node, tree.Scalar) else ""


def _compare_standard_conditions(scopes: list[Scope], files: tuple[UsedFile, ...]) -> None:
    """Warn where a used file has other standard conditions than the nearest file above it that declares any."""
    in_force = {0: files[0].standard_conditions}
    for scope, file in zip(scopes, files, strict=True):
        mine = in_force[scope.index]
        for alias, index in file.uses.items():
            theirs = files[index].standard_conditions
            in_force.setdefault(index, theirs or mine)
            if mine is None or theirs is None:
                continue
            are_the_same = all(map(math.isclose, mine, theirs))
            if not are_the_same and not _may_keep_own_conditions(scope):
                scope.model.findings.warn(
                    f"'{alias}' has other standard_conditions: {theirs[0]:g} K and {theirs[1]:g} Pa, "
                    f"against {mine[0]:g} K and {mine[1]:g} Pa",
                    scope.tree.mapping("uses").keys[alias],
                    "its slm and sccm are not converted: convert by P/T in an equation",
                )


def _may_keep_own_conditions(scope: Scope) -> bool:
    """A meter that reads no standard volume of another file is free to have its maker's conditions."""
    read = (needed for draft in scope.quantities.values() for needed in draft.needs if needed.scope is not scope)
    units = (needed.unit for needed in read if isinstance(needed, QuantityDraft))
    return "calibration" in scope.tree and not any(unit and unit.is_standard_volume for unit in units)
