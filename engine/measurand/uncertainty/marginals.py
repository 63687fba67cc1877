"""The distribution of one source's error, in units of its standard uncertainty (JCGM 101:2008, 6.4)."""

from __future__ import annotations

import math
from collections.abc import Collection
from dataclasses import dataclass

import numpy as np

from measurand.diagnostics import error
from measurand.model.standard import Source
from measurand.uncertainty.least_squares import Array
from measurand.uncertainty.point import Point
from measurand.uncertainty.propagation import Route

_ABOVE_ZERO = ("lognormal", "gamma")


@dataclass(frozen=True)
class Marginal:
    """Its variance is one, except that of a t. Its mean is zero, except that of a rectangle between given limits."""

    distribution: str
    dof: float = math.inf
    beta: float = 0.0
    """As in `Source`."""
    ends: tuple[float, ...] = ()
    """Where the quantity's limits lie, counted from its value. Zero is the one limit of a lognormal or a gamma."""

    @classmethod
    def of(cls, source: Source, ends: tuple[float, ...] = ()) -> Marginal:
        return cls(source.distribution, source.dof if source.distribution == "normal" else math.inf, source.beta, ends)

    def draw(self, generator: np.random.Generator, count: int) -> Array:
        """Errors that are independent of all others. A normal source or a t is the sampler's to draw."""
        if self.distribution == "lognormal":
            return self.from_gaussian(generator.standard_normal(count))
        if self.distribution == "gamma":
            return self._from_gamma(generator.standard_gamma(self.ends[0] ** 2, count))
        if self.distribution == "beta":
            return self._from_beta(generator.beta(*self._beta_exponents(), count))
        if self.distribution == "curvilinear":
            half_widths = generator.uniform(1 - self.beta, 1 + self.beta, count)
            return half_widths * generator.uniform(-1, 1, count) / _curvilinear_u(self.beta)
        return self._quantile(generator.random(count))

    def from_gaussian(self, gaussian: Array) -> Array:
        """The errors with the same ranks as these standard normal values."""
        if self.distribution == "normal" and math.isinf(self.dof):
            return gaussian
        if self.distribution == "lognormal":
            mean = -self.ends[0]
            variance_of_log = math.log1p(mean**-2)
            return np.asarray(mean * np.expm1(math.sqrt(variance_of_log) * gaussian - variance_of_log / 2))
        from scipy import special

        # The smaller tail keeps its digits, where a probability near one would not.
        tail = special.ndtr(-np.abs(gaussian))
        if self.distribution == "normal":
            return np.asarray(np.copysign(special.stdtrit(self.dof, tail), gaussian))
        if self.distribution == "curvilinear":
            return np.asarray(np.copysign(_curvilinear_beyond(self.beta, tail), gaussian) / _curvilinear_u(self.beta))
        if self.distribution == "gamma":
            shape, is_high, gamma = self.ends[0] ** 2, gaussian > 0, np.empty_like(tail)
            gamma[is_high] = special.gammainccinv(shape, tail[is_high])
            gamma[~is_high] = special.gammaincinv(shape, tail[~is_high])
            return self._from_gamma(gamma)
        if self.distribution == "beta":
            # SciPy's inverse fails far out in a tail, where no trial ever falls.
            return self._from_beta(special.betaincinv(*self._beta_exponents(), special.ndtr(gaussian.clip(-8, 8))))
        return self._quantile(special.ndtr(gaussian))

    def _from_gamma(self, gamma: Array) -> Array:
        mean = -self.ends[0]
        return gamma / mean - mean

    def _beta_exponents(self) -> tuple[float, float]:
        """Those that give a mean of zero and a variance of one between the ends."""
        low, high = self.ends
        total = -low * high - 1
        return total * -low / (high - low), total * high / (high - low)

    def _from_beta(self, fraction: Array) -> Array:
        low, high = self.ends
        return low + (high - low) * fraction

    def _quantile(self, probability: Array) -> Array:
        centred = probability - 0.5
        if self.distribution == "rectangular":
            centred *= math.sqrt(12)
            return centred + sum(self.ends) / 2 if self.ends else centred
        if self.distribution == "arcsine":
            return np.asarray(math.sqrt(2) * np.sin(math.pi * centred))
        # A triangle is the trapezoid with no top.
        beta = self.beta
        on_top = centred * (1 + beta)
        on_side = np.copysign(1 - np.sqrt((1 - 2 * np.abs(centred)) * (1 - beta**2)), centred)
        return np.asarray(np.where(np.abs(on_top) <= beta, on_top, on_side) * math.sqrt(6 / (1 + beta**2)))


def _curvilinear_u(inexact: float) -> float:
    """Of a curvilinear trapezoid whose half-width is 1 ± `inexact` (JCGM 101:2008, 6.4.3.3)."""
    return math.sqrt(1 / 3 + inexact**2 / 9)


def _curvilinear_beyond(inexact: float, tail: Array) -> Array:
    """The value beyond which that trapezoid has this probability."""
    from scipy.special import lambertw

    inner, outer = 1 - inexact, 1 + inexact
    # On the flank, t = x / outer solves 1 - t + t ln t = 4 inexact tail / outer. W is singular at the very end.
    area = np.clip(4 * inexact * tail / outer, 1e-15, 1 - 1e-15)
    on_flank = outer * np.exp(1 + lambertw((area - 1) / math.e, -1).real)
    if not inner:
        return np.asarray(on_flank)
    on_top = (0.5 - tail) * 4 * inexact / math.log(outer / inner)
    return np.asarray(np.where(on_top <= inner, on_top, on_flank))


def marginals_at(point: Point, wanted: Collection[int]) -> dict[int, Marginal]:
    """The distributions of these sources. One that has limits takes its shape from its quantity's value here."""
    sources = point.model.sources
    ends = _ends(point, {i for i in wanted if sources[i].limits or sources[i].distribution in _ABOVE_ZERO})
    return {
        # A source of no size moves nothing, so any distribution will do for it.
        index: Marginal("normal") if ends.get(index) == () else Marginal.of(sources[index], ends.get(index, ()))
        for index in wanted
    }


def _ends(point: Point, limited: set[int]) -> dict[int, tuple[float, ...]]:
    found: dict[int, tuple[float, ...]] = dict.fromkeys(limited, ())
    for quantity in range(len(point.model.quantities)) if limited else ():
        for index, size in point.jacobian.sizes(Route(quantity)):
            if index not in limited or not size or not math.isfinite(point.value(quantity) / size):
                continue
            source = point.model.sources[index]
            ends = tuple(sorted((limit - point.value(quantity)) / size for limit in source.limits or (0.0,)))
            if found[index] and not np.allclose(found[index], ends, rtol=1e-9, atol=0):
                raise error(
                    f"'{source.name}' is one error of several quantities, and their values give its "
                    f"{source.distribution} distribution different shapes",
                    source.location,
                    "make it uncorrelated, or declare it on a factor that multiplies them all",
                )
            found[index] = ends
    return found
