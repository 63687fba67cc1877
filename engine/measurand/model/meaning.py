"""What an expression means, apart from how it is written: the order of terms, brackets, units and local names."""

from __future__ import annotations

import bisect
import math
from collections import defaultdict
from collections.abc import Callable, Hashable, Mapping
from contextlib import suppress

from measurand.model.expression import Apply, Call, Expression, Fitted, Function, Local, Number, Reference
from measurand.model.standard import Quantity, Sharing, Source

_Product = frozenset[tuple[int, float]]
"""Factors, by their number in a `Vocabulary`, each with its exponent."""
_Sum = dict[_Product, float]
_ONE: _Product = frozenset()
_FOLDED: dict[str, Callable[[float], float]] = {"sqrt": math.sqrt, "abs": abs}
_IN_ANY_ORDER = ("min", "max", "mean", "and", "or")


class Vocabulary:
    """Gives equal things one number. Floats are equal if they differ by no more than `tolerance` of their size."""

    def __init__(self, tolerance: float) -> None:
        self._tolerance = tolerance
        self._floats: list[float] = []
        self._numbers: dict[Hashable, int] = {}

    def number(self, thing: Hashable) -> int:
        return self._numbers.setdefault(thing, len(self._numbers))

    def settled(self, value: float) -> Hashable:
        if not math.isfinite(value):
            return repr(value)
        place = bisect.bisect(self._floats, value)
        for known in self._floats[max(0, place - 1) : place + 1]:
            if math.isclose(known, value, rel_tol=self._tolerance):
                return known
        self._floats.insert(place, value)
        return value


class Meaning:
    """Expressions with one meaning get one number. `quantity` and `function` say what an index stands for."""

    def __init__(
        self, words: Vocabulary, quantity: Callable[[int], Hashable], function: Callable[[int], Hashable]
    ) -> None:
        self._words, self._quantity, self._function = words, quantity, function

    def of(self, expression: Expression, arguments: Mapping[str, Hashable] | None = None) -> int:
        """`arguments` says what each local name stands for."""
        return self._closed(self._sum(expression, self._arguments(arguments or {})))

    def of_function(self, function: Function) -> int:
        names = self._arguments({name: position for position, name in enumerate(function.arguments)})
        for name, step in function.steps:
            names[name] = self._sum(step, names)
        return self._closed(self._sum(function.returns, names))

    def _arguments(self, names: Mapping[str, Hashable]) -> dict[str, _Sum]:
        return {name: self._atom("argument", identity) for name, identity in names.items()}

    def _atom(self, *parts: Hashable) -> _Sum:
        return {frozenset({(self._words.number(parts), 1.0)}): 1.0}

    def _closed(self, terms: _Sum) -> int:
        return self._words.number(frozenset((p, self._words.settled(c)) for p, c in terms.items() if c))

    def _sum(self, part: Expression, names: Mapping[str, _Sum]) -> _Sum:
        if isinstance(part, Number):
            return {_ONE: part.value}
        if isinstance(part, Reference):
            return self._atom("quantity", self._quantity(part.quantity))
        if isinstance(part, Local):
            return names[part.name]
        if isinstance(part, Fitted):
            return self._atom("fitted")
        if isinstance(part, Call):
            callee = self._function(part.function) if isinstance(part.function, int) else part.function
            return self._atom("call", callee, *(self._closed(self._sum(each, names)) for each in part.operands))
        if isinstance(part, Apply):
            return self._applied(part.operator, [self._sum(each, names) for each in part.operands])
        start = self._closed(self._sum(part.start, names))
        residual = self._sum(part.residual, {**names, part.unknown: self._atom("unknown")})
        sides = frozenset((self._closed(residual), self._closed(_scaled(residual, -1.0))))
        return self._atom("root", sides, start)

    def _applied(self, operator: str, operands: list[_Sum]) -> _Sum:
        first = operands[0]
        if operator == "sum":
            terms: _Sum = defaultdict(float)
            for operand in operands:
                for product, coefficient in operand.items():
                    terms[product] += coefficient
            return terms
        if operator == "neg":
            return _scaled(first, -1.0)
        if operator == "product":
            return self._product([(operand, 1.0) for operand in operands])
        with suppress(ArithmeticError, ValueError):
            if operator == "inv":
                return self._product([(first, -1.0)])
            if operator == "pow" and operands[1].keys() == {_ONE}:
                power = float(operands[1][_ONE])
                if power.is_integer() or first.keys() == {_ONE}:
                    return self._product([(first, power)])
                if power == 0.5:
                    return self._atom("sqrt", self._closed(first))
            if operator in _FOLDED and first.keys() == {_ONE}:
                return {_ONE: _FOLDED[operator](first[_ONE])}
        closed = [self._closed(operand) for operand in operands]
        return self._atom(operator, *(sorted(closed) if operator in _IN_ANY_ORDER else closed))

    def _product(self, factors: list[tuple[_Sum, float]]) -> _Sum:
        """A sum is multiplied out by numbers alone."""
        coefficient, exponents, sums = 1.0, defaultdict[int, float](float), {}
        for factor, power in factors:
            if len(factor) == 1:
                ((product, scale),) = factor.items()
                coefficient *= math.pow(scale, power)
            else:
                product = frozenset({(number := self._closed(factor), 1.0)})
                sums[frozenset({(number, 1.0)})] = factor
            for atom, exponent in product:
                exponents[atom] += exponent * power
        whole = frozenset(item for item in exponents.items() if item[1])
        return _scaled(sums.get(whole, {whole: 1.0}), coefficient)


def _scaled(terms: _Sum, factor: float) -> _Sum:
    return {product: coefficient * factor for product, coefficient in terms.items()}


def label_of(name: str, owner: Quantity) -> str:
    """The label that the author gave to a component of this quantity, from the component's full name."""
    prefixes = (prefix for prefix in (f"{owner.name}.", f"{owner.sensor}.") if name.startswith(prefix))
    return name.removeprefix(next(prefixes, name))


def source_label(source: Source, owner: Quantity) -> str:
    label = label_of(source.name, owner)
    if source.sharing is Sharing.PER_OCCASION:
        return label.removesuffix("'").removesuffix(f"@{owner.occasion}")
    return label


def last_name(name: str) -> str:
    return name.rpartition(".")[2]
