"""The fluids of a plant. They are its own, so that a standard that is written for another gas misses the truth."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from typing import TypeVar

from measurand.model import tree
from measurand.model.fluid import FluidProperty
from measurand.resolve.fluids import named_fluid, phase_of
from measurand.resolve.scope import Scope

T = TypeVar("T")

FLOWING = "fluid"
"""The name under which a meter, and so its job, declares what flows through it."""


def with_own_fluids(scope: Scope, plant: tree.Mapping, meter: Scope | None) -> Scope:
    """A view of the standard's file in which the plant's fluids hide whatever has their names.

    One gas flows through a meter and its standard, so the `fluid` of a `meter` takes the place of the plant's.
    """
    for alias, _, node in scope.named(plant.mapping("fluids")):
        scope = replace(
            scope,
            fluids=scope.fluids | {alias: FluidProperty("", "")},
            uses=_without(scope.uses, alias),
            functions=_without(scope.functions, alias),
            quantities=_without(scope.quantities, alias),
        )
        if alias == FLOWING and meter is not None and FLOWING in meter.fluids:
            scope.fluids[alias] = meter.fluids[alias]
            # The properties of a fluid with a composition are functions and quantities of the file that declares it.
            scope.functions |= _belonging(meter.functions, alias)
            scope.quantities |= _belonging(meter.quantities, alias)
            continue
        with scope.model.findings.collecting():
            scope.fluids[alias] = named_fluid(scope, node.required("name", f"fluid '{alias}'"), phase_of(node))
    return scope


def _belonging(table: Mapping[str, T], alias: str) -> dict[str, T]:
    return {name: entry for name, entry in table.items() if name.partition(".")[0] == alias}


def _without(table: Mapping[str, T], alias: str) -> dict[str, T]:
    return {name: entry for name, entry in table.items() if name.partition(".")[0] != alias}
