"""Contributions built up from those of the stage before, for a budget of every stage in a very long chain."""

from __future__ import annotations

import math

from measurand.uncertainty.point import Point
from measurand.uncertainty.propagation import Gradient, Route


class ForwardPoint(Point):
    """A point that propagates forwards. Asked in the model's `error_order`, it never sweeps back through the chain.

    Its gradients have no sensitivities. A branch not taken, or a slope that is not finite, is left to the sweep.
    """

    def gradient(self, route: Route) -> Gradient[float]:
        if route in self._gradients:
            return self._gradients[route]
        contributions = dict(self.jacobian.sizes(route))
        for origin, slope, guard in self.jacobian.all_links(route):
            if origin not in self._gradients or guard != 1 or not (isinstance(slope, float) and math.isfinite(slope)):
                return super().gradient(route)
            for source, part in self._gradients[origin].contributions.items():
                contributions[source] = contributions.get(source, 0.0) + slope * part
        return self._gradients.setdefault(route, Gradient(contributions, {}))
