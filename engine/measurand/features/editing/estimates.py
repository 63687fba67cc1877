"""Each quantity's value and standard uncertainty, by the line that declares it; and the way back from a budget."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from measurand import declare
from measurand.declare.kinds import QUANTITY_SECTIONS
from measurand.diagnostics import Findings, Location, MeasurandError
from measurand.model.standard import Model, Result
from measurand.report import rounding
from measurand.uncertainty.budget import make_budget
from measurand.uncertainty.point import Point
from measurand.uncertainty.queries import result_for
from measurand.workflows.workspace import Workspace

_MOST_QUANTITIES = 500
"""For one file. Each costs a sweep of the model, and a keystroke must not wait for thousands."""


class QuantityEstimate(NamedTuple):
    name: str
    value: float
    u: float
    unit: str

    def __str__(self) -> str:
        """`20.0030 L, u = 0.0023 L`, rounded as a budget is."""
        if math.isnan(self.value):
            return "no finite value or u"
        value = rounding.with_unit(rounding.to_match(self.value, self.u), self.unit)
        if not self.u:
            return f"{value}, exact"
        return f"{value}, u = {rounding.with_unit(rounding.significant(self.u), self.unit)}"


def estimate_of(point: Point, quantity: int) -> QuantityEstimate:
    """The figures of `measurand budget --of NAME`. They are NaN where that gives an error."""
    result = result_for(point, quantity)
    try:
        budget = make_budget(point, result, Findings(), depth=0, needs_k=False)
    except MeasurandError:
        return QuantityEstimate(result.name, math.nan, math.nan, result.unit.text)
    return QuantityEstimate(result.name, budget.value, budget.u, budget.unit)


def estimates_by_line(
    workspace: Workspace, point: Point, path: str, near: int = 1
) -> dict[int, list[QuantityEstimate]]:
    """For one of the model's files, or in a long one for the lines `near` one.

    A line has several if it declares several, or if its file is used twice.
    """
    found = defaultdict(list)
    declared = dict.fromkeys(_declared_in(workspace, point.model, path))
    for line, quantity in sorted(declared, key=lambda each: abs(each[0] - near))[:_MOST_QUANTITIES]:
        found[line].append(estimate_of(point, quantity))
    return dict(found)


def _declared_in(workspace: Workspace, model: Model, path: str) -> Iterator[tuple[int, int]]:
    """Each line that names a quantity, with the quantity's index."""
    scalars = {quantity.name: index for index, quantity in enumerate(model.quantities) if not quantity.column}
    # A corrected reading's indication stands on the reading's line, and would only repeat it.
    indications = {quantity.indication for quantity in model.quantities}
    for index in scalars.values():
        place = model.quantities[index].location
        if place.file == path and index not in indications:
            yield place.line, index
    yield from ((result.location.line, result.quantity) for result in model.results if _is_own(result, path))
    # A quantity has one location, though every file that is merged over its own may have a line for it.
    routes = [file.route for file in model.files if path in (file.path, *file.extended)]
    if not routes:
        return
    own = declare.read_tree(path, "standard", workspace.files, workspace.memo, Findings())
    for section in QUANTITY_SECTIONS:
        for key, place in own.mapping(section).keys.items():
            names = (f"{route}.{key}" if route else key for route in routes)
            yield from ((place.line, scalars[name]) for name in names if name in scalars)


def _is_own(result: Result, path: str) -> bool:
    return result.location.file == path and not result.column


def declaration_of(model: Model, name: str) -> Location | None:
    """Where the quantity, column, source or `from` component that a budget's row names is declared."""
    for quantity in model.quantities:
        if name in (quantity.name, quantity.column):
            return quantity.location
    for source in model.sources:
        if name in (source.name, source.family):
            return source.location
    owners = (each for each in model.quantities if any(inherited.name == name for inherited in each.inherited))
    return next((owner.location for owner in owners), None)
