"""Quantities that no author declares: values that many rows share, and that are therefore computed once."""

from __future__ import annotations

from itertools import takewhile

from measurand.diagnostics import Location
from measurand.model import tree
from measurand.model.standard import Role
from measurand.model.unit import Unit
from measurand.resolve.scope import QuantityDraft, Scope
from measurand.resolve.typed import Typed

_UNDECLARED = tree.Mapping(Location("", 1, 1))


def derived(scope: Scope, name: str, place: Location, role: Role, typed: Typed, unit: Unit, text: str) -> QuantityDraft:
    """Add a quantity under its full name. All that it reads must have been defined."""
    model = scope.model
    draft = QuantityDraft(name, place, scope, _UNDECLARED, index=len(model.quantities), role=role)
    draft.typed, draft.unit, draft.text = typed, unit, text
    model.quantities.append(draft)
    model.value_order.append(draft.index)
    return draft


def already_derived(scope: Scope, name: str) -> QuantityDraft | None:
    # They come after every quantity that is declared.
    latest = takewhile(lambda draft: draft.node is _UNDECLARED, reversed(scope.model.quantities))
    return next((draft for draft in latest if draft.name == name), None)
