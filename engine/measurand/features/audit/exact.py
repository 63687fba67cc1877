"""Finds the quantities that have no uncertainty, and whose error could matter."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from measurand.features.audit.data import TakenAsExact
from measurand.features.audit.what_if import MATERIAL, WhatIf
from measurand.model.expression import Number
from measurand.model.meaning import last_name
from measurand.model.standard import Quantity, Role, Sharing
from measurand.model.unit import Scale
from measurand.uncertainty.columns import gathered
from measurand.uncertainty.point import Point
from measurand.uncertainty.propagation import Route

_PLAUSIBLE_ERROR = 0.01
_SENSITIVE = 0.1
"""An exact quantity matters if an error of 1 % in it would raise U materially, or move the result by 0.1 %."""


class _Exact(NamedTuple):
    quantity: Quantity
    value: float
    slope: float


def taken_as_exact(what_if: WhatIf) -> Iterator[TakenAsExact]:
    point, exact = what_if.point, []
    for route, slope in point.gradient(Route(what_if.result.quantity)).sensitivities.items():
        quantity = point.model.quantities[route.quantity]
        if not route.only and slope and math.isfinite(slope) and _is_exact_without_reason(point, route, quantity):
            exact.append(_Exact(quantity, point.value(route.quantity), slope))
    for column, members in gathered(exact, lambda each: each.quantity.column):
        found = _of_column(what_if, column, members) if column else _finding(what_if, members[0])
        if found:
            yield found


def _of_column(what_if: WhatIf, column: str, cells: list[_Exact]) -> TakenAsExact | None:
    """One finding for a column: a gain error common to its rows or, where that cancels, the cell that matters most."""
    largest = max(cells, key=lambda cell: abs(cell.value))
    gain = math.fsum(cell.slope * cell.value for cell in cells)
    if gain and (common := _finding(what_if, largest._replace(slope=gain / largest.value))):
        return replace(common, names=(column,), in_cell=largest.quantity.name)
    singly = (found for cell in cells if (found := _finding(what_if, cell)))
    return min(singly, key=lambda found: found.u_to_matter, default=None)


def _finding(what_if: WhatIf, exact: _Exact) -> TakenAsExact | None:
    result, (quantity, value, slope) = what_if.result, exact
    # The contribution, in SI units, that would raise u materially when added in quadrature.
    to_matter = what_if.u * math.sqrt((1 + MATERIAL) ** 2 - 1) * result.unit.factor
    size, unit = to_matter / abs(slope), quantity.unit
    is_sensitive = abs(slope * value) >= _SENSITIVE * abs(what_if.point.value(result.quantity))
    small_error_matters = size <= _PLAUSIBLE_ERROR * abs(value)
    # A correction that is taken as zero has no size to compare with, and is always worth a question.
    is_zero_correction = not value
    if not (is_zero_correction or small_error_matters or is_sensitive):
        return None
    has_relative_size = value != 0 and unit.scale is not Scale.CELSIUS
    return TakenAsExact(
        (quantity.name,),
        quantity.location,
        (1 + MATERIAL) * what_if.U,
        unit.from_si(value),
        unit.text,
        slope * unit.factor / result.unit.factor,
        size / unit.factor,
        size / abs(value) if has_relative_size else None,
    )


def _is_exact_without_reason(point: Point, route: Route, quantity: Quantity) -> bool:
    """Whether a given quantity has no uncertainty, and nothing in the standard says why."""
    if quantity.role in (Role.EQUATION, Role.PARAMETER):
        return False
    # What an analysis of variance gives is a description of the data, and no input.
    if last_name(quantity.name) in ("within", "between", "F") and not isinstance(quantity.expression, Number):
        return False
    # Standard conditions are exact by convention.
    if last_name(quantity.name) in ("T_std", "P_std") and point.model.files[quantity.file].standard_conditions:
        return False
    # An uncertainty of zero that cites evidence has been thought about.
    sources = (point.model.sources[component.source] for component in quantity.components)
    if any(source.evidence and source.sharing is Sharing.OWN for source in sources):
        return False
    return not any(point.gradient(route).contributions.values())
