"""Draws the errors of sources, each scaled by its standard uncertainty (JCGM 101:2008, 6.4)."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence

import numpy as np

from measurand.diagnostics import Findings
from measurand.model.standard import Source
from measurand.uncertainty.copula import copula_root
from measurand.uncertainty.least_squares import Array
from measurand.uncertainty.marginals import marginals_at
from measurand.uncertainty.normals import normal_rows, scatter_ratios, standard_normals, student_t
from measurand.uncertainty.point import Point

_Drawer = Callable[[int], Array]


def is_gaussian(source: Source) -> bool:
    return source.distribution == "normal" and math.isinf(source.dof)


def _is_lone_t(source: Source) -> bool:
    """Of a normal source: whether its variance is estimated, and not together with another's."""
    return math.isfinite(source.dof) and not source.group


class Sampler:
    def __init__(self, point: Point, wanted: Sequence[int], findings: Findings) -> None:
        self._sources = sources = point.model.sources
        self._wanted = wanted
        drawn = set(wanted)
        blocks = [block for block in point.covariance.blocks if not drawn.isdisjoint(block.sources)]
        self._marginals = marginals_at(point, drawn.union(*(block.sources for block in blocks)))
        self._blocks = [(block.sources, copula_root(block, sources, self._marginals, findings)) for block in blocks]
        untied = drawn.difference(*(block.sources for block in blocks))
        self._untied_normals = sum(
            self._marginals[i].distribution == "normal" and not _is_lone_t(sources[i]) for i in untied
        )

    def draw(self, generator: np.random.Generator, count: int, spreads: dict[str, Array]) -> list[Array]:
        """One array for each wanted source.

        `spreads` gains the factor that makes each t of a normal, by the estimate of variance that it belongs to.
        """
        return list(map(self.drawer(generator, count, spreads), range(len(self._wanted))))

    def drawer(self, generator: np.random.Generator, count: int, spreads: dict[str, Array]) -> _Drawer:
        """A function that draws the errors of the wanted source at a position. Each position is asked for once.

        The sources of a series or a fit have a multivariate t. Those with a declared r are tied by a Gaussian copula.
        """
        gaussian: dict[int, Array] = {}
        for members, root in self._blocks:
            independent = standard_normals(generator, root.shape[1], count)
            gaussian.update(zip(members, np.einsum("ij,jk->ik", root, independent), strict=True))
        normals = normal_rows(generator, self._untied_normals, count)

        def draw(position: int) -> Array:
            index = self._wanted[position]
            source, tied = self._sources[index], gaussian.pop(index, None)
            if tied is not None and not is_gaussian(source) and not source.group:
                return self._marginals[index].from_gaussian(tied)
            if self._marginals[index].distribution != "normal":
                return self._marginals[index].draw(generator, count)
            if _is_lone_t(source):
                return student_t(generator, source.dof, count)
            error = next(normals) if tied is None else tied
            if math.isinf(source.dof):
                return error
            if source.group not in spreads:
                spreads[source.group] = scatter_ratios(generator, source.dof, count)
            return error * spreads[source.group]

        return draw


class ErrorsOnDemand:
    """A block's errors, each drawn when the model reads it, so that few are in memory at one time.

    A routine that meets a failed trial starts again, and reads in the same order. It must then get the same errors:
    new ones would make failures look rarer than they are.
    """

    def __init__(self, sampler: Sampler, new_generator: Callable[[], np.random.Generator], count: int) -> None:
        self._new_drawer: Callable[[], _Drawer] = lambda: sampler.drawer(new_generator(), count, {})
        self._draw = self._new_drawer()
        self._read: set[int] = set()

    def __getitem__(self, position: int) -> Array:
        with np.errstate(all="ignore"):
            if position in self._read:
                self._draw, self._read = self._new_drawer(), set()
            self._read.add(position)
            return self._draw(position)
