"""The next terms of the variance: the note to JCGM 100:2008, 5.1.2."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace

import numpy as np

from measurand.diagnostics import error
from measurand.kernel.jets import Jet, on_jets
from measurand.model import limits
from measurand.model.budget import Budget, InputRow
from measurand.model.program import Template
from measurand.model.standard import Result
from measurand.uncertainty.perturbation import perturb
from measurand.uncertainty.point import Point

Templates = Callable[[str], Mapping[tuple[int, ...], Template]]


def second_order_variances(point: Point, results: Sequence[Result], templates: Templates) -> list[float]:
    """Σ_ij ½ f_ij² + f_i f_ijj for each result, in its unit squared.

    The note is for independent normal inputs, so correlated sources are first written in independent ones.
    """
    perturbation = perturb(point, results, lambda _: True)
    if fit := next((each.solved.fit for each in perturbation.fits), None):
        message = f"fit '{fit.name}' is not linear in all that is uncertain, and second-order terms cannot follow it"
        raise error(message, fit.location, "use Monte Carlo (--mc 1000000), which solves it again in each trial")
    parts = [point.covariance.independent_parts({source: 1.0}) for source in perturbation.sources]
    keys = list(dict.fromkeys(key for part in parts for key in part))
    if len(keys) > limits.SECOND_ORDER_ERRORS:
        message = f"second-order terms in {len(keys)} errors are past the limit of {limits.SECOND_ORDER_ERRORS}"
        raise error(message, results[0].location, "use Monte Carlo (--mc 100000)")
    errors = [Jet(0.0, np.array([part.get(key, 0.0) for key in keys])) for part in parts]
    with np.errstate(all="ignore"):
        outputs = on_jets(perturbation.routine, point.kernel.fluids, templates)(errors)
        return [
            float(np.sum(np.square(f.second)) / 2 + np.sum(f.first * f.third)) if isinstance(f, Jet) else 0.0
            for f in outputs
        ]


def with_second_order(budget: Budget, result: Result, added: float) -> Budget:
    """The budget with one more row. Degrees of freedom and the Type A and B parts stay those of first order."""
    variance = budget.u**2 + added
    if not 0 <= variance < math.inf:
        message = f"the second-order terms of '{budget.name}' give no variance: the series does not converge here"
        raise error(message, result.location, "use Monte Carlo (--mc 1000000)")
    u = math.sqrt(variance)
    kept = budget.u**2 / variance if variance else 0.0
    size = math.sqrt(abs(added))
    share = added / variance if variance else 0.0
    sign = math.copysign(1, added)
    row = InputRow("second-order terms", 0.0, budget.unit, size, sign, sign * size, share, "second_order")
    has_ratio = budget.u_rel is not None
    return replace(
        budget,
        u=u,
        U=budget.k * u,
        u_rel=u / abs(budget.value) if has_ratio else None,
        u_first_order=budget.u,
        inputs=(*(_rescaled(each, kept) for each in budget.inputs), row),
        correlation_share=budget.correlation_share * kept,
        sources=tuple(replace(source, share=source.share * kept) for source in budget.sources),
        families=tuple(replace(source, share=source.share * kept) for source in budget.families),
    )


def _rescaled(row: InputRow, kept: float) -> InputRow:
    inputs = tuple(_rescaled(inner, kept) for inner in row.inputs)
    return replace(row, share=row.share * kept, correlation_share=row.correlation_share * kept, inputs=inputs)
