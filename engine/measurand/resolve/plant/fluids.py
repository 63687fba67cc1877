"""The fluids of a plant. They are its own, so that a standard that is written for another gas misses the truth."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from typing import TypeVar

from measurand.diagnostics import already_reported, error, one_of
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
            scope.fluids[alias] = named_fluid(scope, _name(scope, alias, node), phase_of(node))
    return scope


def _name(scope: Scope, alias: str, node: tree.Mapping) -> tree.Scalar:
    """The fluid's own `name`, unless it is `of` a used file that states its substance."""
    name, of = node.required("name", f"fluid '{alias}'"), node.scalar("of")
    if of is None:
        return name
    wanted = of.text.strip()
    if wanted not in scope.uses:
        raise error(f"the standard uses no file as '{wanted}'", of.location, one_of(wanted, scope.uses))
    if (used := scope.uses[wanted]) is None:
        raise already_reported()
    if (substance := used.tree.scalar("substance")) is not None:
        return substance
    message = f"the file used as '{wanted}' does not say which substance it describes, so this rig holds {name.text}"
    scope.model.findings.warn(message, of.location, "give that file 'substance:', with a name that CoolProp knows")
    return name


def _belonging(table: Mapping[str, T], alias: str) -> dict[str, T]:
    return {name: entry for name, entry in table.items() if name.partition(".")[0] == alias}


def _without(table: Mapping[str, T], alias: str) -> dict[str, T]:
    return {name: entry for name, entry in table.items() if name.partition(".")[0] != alias}
