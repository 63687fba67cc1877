"""Which fits Monte Carlo must solve again in each trial, and the place of each among the model's equations."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from measurand.kernel.compiled import Routine
from measurand.model.standard import EvaluationType
from measurand.uncertainty.point import Point
from measurand.uncertainty.propagation import Route

if TYPE_CHECKING:
    from numpy.random import Generator

    from measurand.uncertainty.fitting import FitSolution
    from measurand.uncertainty.least_squares import Array


@dataclass(frozen=True, eq=False)
class NonlinearFit:
    """A fit that is not linear in all that is uncertain, on a route that errors of one type or of both take."""

    solved: FitSolution
    only: EvaluationType | None
    reads: tuple[int, ...]
    """The uncertain quantities that its equation reads."""

    @property
    def parameters(self) -> list[Route]:
        return [Route(parameter.quantity, self.only) for parameter in self.solved.fit.parameters]

    @property
    def origins(self) -> list[Route]:
        fit = self.solved.fit
        return [Route(quantity, self.only) for quantity in (*self.reads, *fit.origins[len(fit.reads) :])]

    @property
    def draws_residuals(self) -> bool:
        """The error that a fit itself brings is of Type A."""
        return self.only != "B" and bool(self.solved.noise.any())


def nonlinear_fits(point: Point, routes: Iterable[Route]) -> list[NonlinearFit]:
    """Those that these routes pass through, each after the fits that it reads."""
    reached, found = set(routes), []
    types: tuple[EvaluationType | None, ...] = (None, "A", "B")
    for solved, only in ((solved, only) for solved in point.fits for only in types):
        if any(Route(parameter.quantity, only) in reached for parameter in solved.fit.parameters):
            reads = tuple(read for read in solved.fit.reads if point.gradient(Route(read, only)).contributions)
            if not solved.equation.is_linear_in_all(reads):
                found.append(NonlinearFit(solved, only, reads))
    return found


class FitInTrials:
    """`origins` gives the trials' values of what the fit reads, from the sequence that the whole perturbation takes."""

    def __init__(self, point: Point, fit: NonlinearFit, origins: Routine) -> None:
        from measurand.uncertainty.fit_equation import FitEquation
        from measurand.uncertainty.refitting import Refit

        self._fit, self._origins = fit, origins.on_arrays
        self._source = point.model.sources[fit.solved.fit.scatter.source]
        equation = FitEquation(fit.solved.fit, point.kernel, point.registers, fit.reads)
        self._refit = Refit(fit.solved, equation, fit.reads)

    def __call__(self, items: Sequence[Any], generator: Generator, count: int, spreads: dict[str, Array]) -> Array:
        """`spreads` has each trial's ratio of a true to an estimated scatter, as far as they have been drawn."""
        from measurand.uncertainty.normals import scatter_ratios

        errors = None
        if self._fit.draws_residuals:
            errors, source = generator.standard_normal((self._fit.solved.fit.points, count)), self._source
            if math.isfinite(source.dof):
                # One ratio for all the points of a trial makes a linear fit's parameters a multivariate t.
                if source.group not in spreads:
                    spreads[source.group] = scatter_ratios(generator, source.dof, count)
                errors *= spreads[source.group]
        return self._refit(self._origins(items), errors, count)
