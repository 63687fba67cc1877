"""Draws the errors of sources, each scaled by its standard uncertainty (JCGM 101:2008, 6.4)."""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from measurand.model.standard import CorrelatedSources, Source

Array = NDArray[np.float64]


def is_gaussian(source: Source) -> bool:
    return source.distribution == "normal" and math.isinf(source.dof)


class Sampler:
    def __init__(self, sources: Sequence[Source], blocks: Sequence[CorrelatedSources], wanted: Sequence[int]) -> None:
        self._sources = sources
        self._wanted = wanted
        self._blocks = [(b.sources, np.array(b.root)) for b in blocks if not set(wanted).isdisjoint(b.sources)]

    def draw(self, generator: np.random.Generator, count: int) -> list[Array]:
        """One array for each wanted source. A series or a fit is a multivariate t; a declared r, a Gaussian copula."""
        gaussian: dict[int, Array] = {}
        for members, root in self._blocks:
            independent = generator.standard_normal((root.shape[1], count))
            gaussian.update(zip(members, np.einsum("ij,jk->ik", root, independent), strict=True))
        spreads: dict[str | int, Array] = {}
        errors = []
        for index in self._wanted:
            source, tied = self._sources[index], gaussian.get(index)
            if tied is not None and not is_gaussian(source) and not source.group:
                errors.append(_from_gaussian(source, tied))
            elif source.distribution != "normal":
                errors.append(_quantile(source, generator.random(count)))
            else:
                error = generator.standard_normal(count) if tied is None else tied
                if math.isfinite(source.dof):
                    key = source.group or index
                    if key not in spreads:
                        spreads[key] = np.sqrt(source.dof / generator.chisquare(source.dof, count))
                    error = error * spreads[key]
                errors.append(error)
        return errors


def _from_gaussian(source: Source, gaussian: Array) -> Array:
    from scipy.special import ndtr, stdtrit

    if source.distribution == "normal":
        return np.asarray(np.copysign(stdtrit(source.dof, ndtr(-np.abs(gaussian))), gaussian))
    return _quantile(source, ndtr(gaussian))


def _quantile(source: Source, probability: Array) -> Array:
    """The quantile function of a source's bounded distribution, scaled to zero mean and unit variance."""
    centred = probability - 0.5
    if source.distribution == "rectangular":
        centred *= math.sqrt(12)
        return centred
    if source.distribution == "arcsine":
        return np.asarray(math.sqrt(2) * np.sin(math.pi * centred))
    # A triangle is the trapezoid with no top.
    beta = source.beta
    on_top = centred * (1 + beta)
    on_side = np.copysign(1 - np.sqrt((1 - 2 * np.abs(centred)) * (1 - beta**2)), centred)
    return np.asarray(np.where(np.abs(on_top) <= beta, on_top, on_side) * math.sqrt(6 / (1 + beta**2)))
