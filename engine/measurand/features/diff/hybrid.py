"""Puts parts of two models together as one: the older, with some of the changes made."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import replace
from graphlib import TopologicalSorter
from itertools import count
from typing import Any

from measurand.features.diff.parts import Key, Parts, WholeFit
from measurand.model.expression import (
    Expression,
    Formula,
    Function,
    Number,
    functions_called,
    quantities_read,
)
from measurand.model.fit import Fit
from measurand.model.sized_sources import Pair
from measurand.model.standard import CorrelatedSources, DeclaredCorrelation, Model, Quantity, Result, Role
from measurand.model.unit import ONE


def put_together(parts: Parts, like: Model, results: Iterable[Result]) -> Model:
    """Build a model from parts, leaving blank whatever the results do not need.

    Raises `ValueError` if the parts do not fit one another.
    """
    results = tuple(results)
    whole = _Whole(parts)
    needed = whole.needed(Key("quantity", result.quantity) for result in results)
    blank = Quantity("", Role.INPUT, ONE, like.start, Number(0.0))
    quantities = tuple(each if Key("quantity", n) in needed else blank for n, each in enumerate(whole.quantities))
    idle = [index for index, quantity in enumerate(quantities) if quantity is blank]
    by_value = list(TopologicalSorter({key: whole.value_needs(key) for key in needed}).static_order())
    by_error = TopologicalSorter({key: whole.error_needs(key) for key in needed}).static_order()
    formulas: list[Formula] = []
    fits = tuple(_placed(parts[key], formulas) for key in by_value if key.kind == "fit")
    in_use = {component.source for quantity in quantities for component in quantity.components}
    pairs = [pair for key, pair in parts.items() if key.kind == "pair" and {pair.first, pair.second} <= in_use]
    nothing = Function("", (), (), Number(0.0))
    return replace(
        like,
        quantities=quantities,
        value_order=(*idle, *(key.number for key in by_value if key.kind == "quantity")),
        error_order=(*idle, *(key.number for key in by_error if key.kind == "quantity")),
        sources=tuple(part for _, part in _numbered(parts, "source")),
        correlated=tuple(_blocks(pairs, like)),
        functions=tuple(part if key in needed else nothing for key, part in _numbered(parts, "function")),
        formulas=tuple(formulas),
        fits=fits,
        results=results,
        requirements=(),
        figures=(),
        tables=(),
    )


def read_by_fits(parts: Parts) -> Iterable[Key]:
    """The fits, and the quantities and functions that their solutions rest on."""
    fits = [key for key in parts if key.kind == "fit"]
    return _Whole(parts).needed(fits) if fits else ()


def _numbered(parts: Parts, kind: Any) -> Iterator[tuple[Key, Any]]:
    for key in (Key(kind, number) for number in count()):
        if key not in parts:
            return
        yield key, parts[key]


class _Whole:
    def __init__(self, parts: Parts) -> None:
        self._parts = parts
        owned: dict[tuple[str, int], list[Any]] = defaultdict(list)
        for key, part in parts.items():
            owned[key.kind, key.number].append(part)
        self.quantities: list[Quantity] = [
            replace(part, components=tuple(owned["component", n]), inherited=tuple(owned["inherited", n]))
            for (_, n, _), part in _numbered(parts, "quantity")
        ]
        self._fits = {q: key for key, part in parts.items() if key.kind == "fit" for q in part.quantities}

    def needed(self, start: Iterable[Key]) -> dict[Key, None]:
        found = dict.fromkeys(start)
        pending = list(found)
        while pending:
            key = pending.pop()
            needs = [*self.value_needs(key), *self.error_needs(key)]
            if key.kind == "quantity":
                quantity = self.quantities[key.number]
                needs += _read(*(c.size for c in quantity.components), *(each.scale for each in quantity.inherited))
            pending += (need for need in needs if need not in found)
            found |= dict.fromkeys(needs)
        return found

    def value_needs(self, key: Key) -> list[Key]:
        part = self._parts[key]
        if key.kind == "function":
            return _read(part.returns, *(step for _, step in part.steps))
        if key.kind == "fit":
            cells = [Key("quantity", cell) for column in part.fit.columns for cell in column.cells]
            return cells + _read(*(formula.expression for formula in (part.residual, part.uncertainty) if formula))
        if part.role is not Role.PARAMETER:
            return _read(part.expression)
        if key.number not in self._fits:
            raise ValueError(f"'{part.name}' belongs to no fit")
        return [self._fits[key.number]]

    def error_needs(self, key: Key) -> list[Key]:
        if key.kind != "quantity":
            return self.value_needs(key)
        quantity = self.quantities[key.number]
        read = _read(quantity.expression) if quantity.role is Role.EQUATION else []
        return [*read, *(Key("quantity", each.quantity) for each in quantity.inherited)]


def _read(*expressions: Expression) -> list[Key]:
    quantities = [Key("quantity", index) for expression in expressions for index in quantities_read(expression)]
    return quantities + [Key("function", index) for index in functions_called(*expressions)]


def _placed(whole: WholeFit, formulas: list[Formula]) -> Fit:
    first = len(formulas)
    formulas += filter(None, (whole.residual, whole.uncertainty))
    return replace(whole.fit, residual=first, uncertainty=first + 1 if whole.uncertainty else None)


def _blocks(pairs: list[Pair], like: Model) -> Iterator[CorrelatedSources]:
    """One block serves for all, since a root needs no structure."""
    if not pairs:
        return
    import numpy as np

    from measurand.uncertainty.correlation_matrix import square_root

    sources = sorted({source for pair in pairs for source in (pair.first, pair.second)})
    row, matrix = {source: index for index, source in enumerate(sources)}, np.eye(len(sources))
    for first, second, r, _ in pairs:
        matrix[row[first], row[second]] = matrix[row[second], row[first]] = r
    declared = (DeclaredCorrelation(p.first, p.second, p.r, like.start) for p in pairs if p.is_declared)
    yield CorrelatedSources(tuple(sources), square_root(matrix), tuple(declared))
