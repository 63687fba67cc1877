"""Each side's U as it is stated, which is what a proficiency test scores (ISO 13528, 9.7)."""

from __future__ import annotations

from collections.abc import Callable, Collection, Mapping, Sequence

from measurand.diagnostics import Findings, error, listed
from measurand.features.comparison.data import Observation
from measurand.features.comparison.observations import Evaluated, Observations
from measurand.uncertainty.linear_errors import LinearError, Term

Certified = Callable[[int, Collection[int], str], Mapping[frozenset[int], float]]
"""For a side, some of its runs and a quantity: the U in SI that a certificate states, by the runs of each point."""
K = 2.0
"""Every U is divided by it and the difference's u multiplied by it, so En does not depend on it."""


class StatedSide:
    def __init__(self, side: int, source: Observations, of: str, certified: Certified, findings: Findings) -> None:
        self._side, self._source, self._findings = side, source, findings
        labels = [row.label for row in source.rows] if isinstance(source, Evaluated) else []
        self._runs = {label: int(label.removeprefix("run ")) for label in labels if label.startswith("run ")}
        self._certified = certified(side, set(self._runs.values()), of) if self._runs else {}

    def error_of(self, point: Sequence[Observation], evaluated: float) -> LinearError:
        """`evaluated` is the U of the point's mean, which serves where nothing states one.

        Nothing says how a side's points are correlated, so they are one error and their mean gains nothing.
        """
        return LinearError({Term(("stated", self._side)): self._expanded(point, evaluated) / K})

    def _expanded(self, point: Sequence[Observation], evaluated: float) -> float:
        title, labels = self._source.title, listed(each.label for each in point)
        if point[0].expanded is not None:
            if len(point) > 1:
                raise error(f"{title}: {labels} each state a result for one point", None, "tell them apart with --at")
            return point[0].expanded
        runs = frozenset(self._runs.get(each.label, 0) for each in point)
        if runs in self._certified:
            return self._certified[runs]
        if any(runs & each for each in self._certified):
            raise error(f"{title}: {labels} are not one point of a certificate", None, "choose its runs, or give --at")
        message = f"no certificate of a job stands behind {title}, so its U is the one that is evaluated"
        self._findings.warn(message, None, "it is not raised to a laboratory's capability")
        return evaluated
