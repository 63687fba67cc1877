"""Many edits in one model, each behind a switch, so that the model is compiled once and not once for each.

An edited expression becomes `if(switch, new, old)`. The model is then evaluated on arrays, in each of whose elements
one switch is on. Nothing is linearised: each element is the older model with that edit alone made.
"""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Container, Iterator, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from measurand.features.diff.edits import Edit
from measurand.features.diff.hybrid import read_by_fits
from measurand.features.diff.parts import Key, Parts
from measurand.model.expression import Apply, Expression, Number, Reference
from measurand.model.protocols import Progress
from measurand.model.standard import Quantity, Role
from measurand.model.unit import ONE
from measurand.uncertainty.combination import coverage_factors
from measurand.uncertainty.evaluation import Trace
from measurand.uncertainty.point import Point

_AT_ONCE = 500
"""Edits in one array. Every value that the slopes need is kept at this length."""
_AGREEMENT = 1e-10
_ZERO = Number(0.0)


class Switching:
    """`base` and `newer` are the parts of the two models. `held` has the quantities whose values are given."""

    def __init__(self, base: Parts, newer: Parts, held: Container[int]) -> None:
        self._base, self._newer, self._held = base, newer, held
        # A fit is solved once, and a correlation matrix is factored once, so what they rest on cannot be switched.
        self._fitted = set(read_by_fits(base))
        self._fitted |= {Key("quantity", q) for key, fit in base.items() if key.kind == "fit" for q in fit.quantities}
        paired = {source for key, pair in base.items() if key.kind == "pair" for source in (pair.first, pair.second)}
        self._fixed_sources = paired | {
            part.source
            for key, part in base.items()
            if key.kind == "component" and Key("quantity", key.number) in self._fitted
        }

    def can_switch(self, edit: Edit) -> bool:
        return all(map(self._can_switch, edit.keys))

    def _can_switch(self, key: Key) -> bool:
        old, new = self._base.get(key), self._newer.get(key)
        if key.kind == "source":
            return key.number not in self._fixed_sources
        if key.kind not in ("quantity", "component", "inherited") or Key("quantity", key.number) in self._fitted:
            return False
        if old is None or new is None:
            return key.kind != "quantity"
        if key.kind == "inherited":
            return bool((old.quantity, old.only) == (new.quantity, new.only))
        return key.kind == "component" or self._can_be_one_quantity(key.number, old, new)

    def _can_be_one_quantity(self, number: int, old: Quantity, new: Quantity) -> bool:
        """An equation carries the errors of what it reads and takes no given value. An estimate does the opposite."""
        if Role.PARAMETER in (old.role, new.role):
            return False
        estimates = [each for each in (old, new) if each.role is not Role.EQUATION]
        if len(estimates) != 1:
            return True
        return number not in self._held and isinstance(estimates[0].expression, Number)

    def with_switches(self, edits: Sequence[Edit]) -> tuple[Parts, list[int]]:
        """The older model's parts with these edits behind switches, and the quantity that is the switch of each."""
        parts = dict(self._base)
        counts = Counter(key.kind for key in parts)
        switches = list(range(counts["quantity"], counts["quantity"] + len(edits)))
        place = parts[Key("quantity", 0)].location
        sources = []
        for switch, edit in zip(switches, edits, strict=True):
            parts[Key("quantity", switch)] = Quantity("", Role.SETTING, ONE, place, _ZERO)
            for key in edit.keys:
                if key.kind == "source":
                    sources.append((switch, key))
                else:
                    parts[key] = _switched(switch, key, self._newer.get(key), parts.get(key))
        components = defaultdict(list)
        for key in (key for key in parts if key.kind == "component"):
            components[key.detail].append(key)
        # An edited source stands beside the old one, and the switch moves each of its sizes from one to the other.
        for twin, (switch, source) in enumerate(sources, counts["source"]):
            parts[Key("source", twin)] = self._newer[source]
            for key in components[source.number]:
                old = parts[key]
                parts[key] = replace(old, size=_either(switch, _ZERO, old.size))
                parts[key._replace(detail=twin)] = replace(old, source=twin, size=_either(switch, old.size, _ZERO))
        return parts, switches


def _either(switch: int, if_on: Expression, if_off: Expression) -> Expression:
    return Apply("if", (Reference(switch), if_on, if_off))


def _switched(switch: int, key: Key, new: Any, old: Any) -> Any:
    """One part that is the new or the old, as the switch says. An error that one side lacks has no size there."""
    if key.kind == "quantity":
        role = Role.EQUATION if new.role is Role.EQUATION else old.role
        return replace(old, role=role, expression=_either(switch, new.expression, old.expression))
    field = "size" if key.kind == "component" else "scale"
    return replace(old or new, **{field: _either(switch, *(getattr(each, field, _ZERO) for each in (new, old)))})


def each_switched_on(
    point: Point, switches: Sequence[int], old_u: Sequence[float], progress: Progress
) -> Iterator[list[list[float]] | None]:
    """For each switch, how far it alone moves each result's value, u and U. None if a figure is not finite.

    Raises `ValueError` unless each u is `old_u` with every switch off. Errors that nearly cancel may round otherwise.
    """
    results = point.model.results
    evaluate = Trace(point, dict.fromkeys(switches, ONE)).compile_estimates(results).on_arrays
    for start in range(0, len(switches), _AT_ONCE):
        progress(start, len(switches))
        count = min(_AT_ONCE, len(switches) - start)
        # In the last element every switch is off. Differences from it are free of this arithmetic's own rounding.
        arguments = [0.0] * start + list(np.eye(count, count + 1)) + [0.0] * (len(switches) - start - count)
        outputs = np.array([np.broadcast_to(output, count + 1) for output in evaluate(*arguments)[1:]], dtype=float)
        figures = outputs.reshape(len(results), 3, count + 1)
        if not np.allclose(figures[:, 1, -1], old_u, rtol=_AGREEMENT, atol=0):
            raise ValueError("the model with switches does not give the older one's uncertainties")
        with np.errstate(all="ignore"):
            for result, (_, u, dof) in zip(results, figures, strict=True):
                k = result.k if result.coverage is None else coverage_factors(result.coverage, dof)
                dof[:] = k * u  # U takes the place of the degrees of freedom.
            moves = (figures[..., :-1] - figures[..., -1:]).transpose(2, 0, 1)
        yield from (move.tolist() if np.isfinite(move).all() else None for move in moves)
