"""The chain rule forwards: a quantity's gradient from the gradients of those that it reads."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Hashable, Iterable, Mapping, Sequence
from typing import TypeVar

from measurand.kernel.tracing import as_float, total
from measurand.uncertainty.propagation import Gradient

K = TypeVar("K", bound=Hashable)


def combined(terms: Sequence[tuple[float, Gradient[float]]]) -> Gradient[float]:
    """The sum of some gradients, each times its slope."""
    return Gradient(
        _weighted_sum((slope, each.contributions) for slope, each in terms),
        _weighted_sum((slope, each.sensitivities) for slope, each in terms),
    )


def _weighted_sum(terms: Iterable[tuple[float, Mapping[K, float]]]) -> dict[K, float]:
    """What several terms hold is added as the reverse sweep adds it, so that errors which cancel leave zero."""
    found: dict[K, float] = {}
    earlier: dict[K, list[float]] = defaultdict(list)
    for slope, parts in terms:
        for key in found.keys() & parts.keys():
            earlier[key].append(found[key])
        found |= {key: slope * part for key, part in parts.items()}
    found |= {key: as_float(total([*parts, found[key]])) for key, parts in earlier.items()}
    return found
