"""Finds fits that average their points' stated uncertainties down, which is wrong if the points share an error.

Those of one certificate mostly do, since one reference gave them all.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from typing import TYPE_CHECKING

from measurand.features.audit.data import CountedTwice
from measurand.features.audit.what_if import WhatIf
from measurand.model.fit import Fit, FitMethod
from measurand.uncertainty.propagation import Route

if TYPE_CHECKING:
    from measurand.uncertainty.fitting import FitSolution


def independent_points(what_if: WhatIf) -> Iterator[CountedTwice]:
    for solved in what_if.point.fits:
        fit, errors = solved.fit, solved.adjustment.errors
        if fit.method is FitMethod.WEIGHTED and fit.is_scale_known and not solved.excess:
            sources, shared = _given_u_shared(what_if, solved)
        elif errors is not None and not errors.are_shared:
            sources, shared = _rows_shared(what_if, fit)
        else:
            continue
        if names := what_if.names(sources):
            yield CountedTwice(names, fit.location, what_if.expanded(shared), f"Fit {fit.name}", "points", (names,))


def _given_u_shared(what_if: WhatIf, solved: FitSolution) -> tuple[list[int], dict[int, float]]:
    """The parameters' sources, and the result's contributions if every point were off by its `u` in one direction."""
    parameters, result = solved.fit.parameters, what_if.result
    # Each residual over its u moves by one, so each parameter moves by the sum of its row.
    shifts = solved.adjustment.solution.factors.pseudoinverse().sum(axis=1).tolist()
    sensitivities = what_if.point.gradient(Route(result.quantity)).sensitivities
    moved = sum(sensitivities.get(Route(p.quantity), 0.0) * shift for p, shift in zip(parameters, shifts, strict=True))
    sources = [parameter.source for parameter in parameters]
    others = {source: part for source, part in what_if.contributions.items() if source not in sources}
    return sources, others | {sources[0]: moved / result.unit.factor}


def _rows_shared(what_if: WhatIf, fit: Fit) -> tuple[list[int], dict[int, float]]:
    """The cells' sources, and the contributions if each component of a column were one source for all its rows."""
    model = what_if.point.model
    groups: dict[tuple[str, int], list[int]] = defaultdict(list)
    for column in fit.columns:
        for cell in column.cells:
            for position, component in enumerate(model.quantities[cell].components):
                groups[column.name, position].append(component.source)
    return [source for group in groups.values() for source in group], what_if.shared(groups.values())
