"""Tells whether two expressions mean the same, whatever their order of terms, brackets, units and local names.

Each is brought to a normal form, a sum of products of powers, and equal forms are given the same number.
`a * (b / 2)` and `0.5 * b * a` get one number. Products of sums are not multiplied out, so
`a * (b + c)` and `a * b + a * c` get two: equal numbers prove equal meaning, but not the reverse.
"""

from __future__ import annotations

import bisect
import math
from collections import defaultdict
from collections.abc import Callable, Hashable, Mapping
from contextlib import suppress

from measurand.model.expression import Apply, Call, Expression, Fitted, Function, Local, Number, Reference, SystemRoot
from measurand.model.standard import Quantity, Sharing, Source

_Product = frozenset[tuple[int, float]]
"""Factors, by their number in a `Vocabulary`, each with its exponent."""
_Sum = dict[_Product, float]
"""Products, each with its coefficient."""
_ONE: _Product = frozenset()
_EVALUATED_IF_CONSTANT: dict[str, Callable[[float], float]] = {"sqrt": math.sqrt, "abs": abs}
_IN_ANY_ORDER = ("min", "max", "mean", "hypot", "and", "or")


class Vocabulary:
    """Gives equal things one number. Floats are equal if they differ by no more than `tolerance` of their size."""

    def __init__(self, tolerance: float) -> None:
        self._tolerance = tolerance
        self._floats: list[float] = []
        self._numbers: dict[Hashable, int] = {}

    def number(self, thing: Hashable) -> int:
        return self._numbers.setdefault(thing, len(self._numbers))

    def canonical(self, value: float) -> Hashable:
        """A float seen earlier that equals this one within the tolerance, or else this one."""
        if not math.isfinite(value):
            return repr(value)
        place = bisect.bisect(self._floats, value)
        for known in self._floats[max(0, place - 1) : place + 1]:
            if math.isclose(known, value, rel_tol=self._tolerance):
                return known
        self._floats.insert(place, value)
        return value


class Meaning:
    """Gives expressions with the same meaning the same number.

    The callbacks `quantity` and `function` turn a model's index into a key that is equal for the same thing.
    """

    def __init__(
        self, words: Vocabulary, quantity: Callable[[int], Hashable], function: Callable[[int], Hashable]
    ) -> None:
        self._words, self._quantity, self._function = words, quantity, function

    def of(self, expression: Expression, arguments: Mapping[str, Hashable] | None = None) -> int:
        """The number of an expression. `arguments` says what each local name stands for."""
        return self._number_of(self._sum(expression, self._arguments(arguments or {})))

    def of_function(self, function: Function) -> int:
        names = self._arguments({name: position for position, name in enumerate(function.arguments)})
        for name, step in function.steps:
            names[name] = self._sum(step, names)
        return self._number_of(self._sum(function.returns, names))

    def _arguments(self, names: Mapping[str, Hashable]) -> dict[str, _Sum]:
        return {name: self._atom("argument", identity) for name, identity in names.items()}

    def _atom(self, *parts: Hashable) -> _Sum:
        """A factor that is not taken apart further, as a sum of one term."""
        return {frozenset({(self._words.number(parts), 1.0)}): 1.0}

    def _number_of(self, terms: _Sum) -> int:
        nonzero = ((product, self._words.canonical(factor)) for product, factor in terms.items() if factor)
        return self._words.number(frozenset(nonzero))

    def _sum(self, part: Expression, names: Mapping[str, _Sum]) -> _Sum:
        """The normal form of an expression."""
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
            return self._atom("call", callee, *(self._number_of(self._sum(each, names)) for each in part.operands))
        if isinstance(part, Apply):
            return self._applied(part.operator, [self._sum(each, names) for each in part.operands])
        if isinstance(part, SystemRoot):
            return self._system(part, names)
        start = self._number_of(self._sum(part.start, names))
        return self._atom("root", self._sides(part.residual, {**names, part.unknown: self._atom("unknown")}), start)

    def _sides(self, residual: Expression, names: Mapping[str, _Sum]) -> frozenset[int]:
        """f(x) = 0 and -f(x) = 0 have the same root."""
        terms = self._sum(residual, names)
        return frozenset((self._number_of(terms), self._number_of(_scaled(terms, -1.0))))

    def _system(self, root: SystemRoot, names: Mapping[str, _Sum]) -> _Sum:
        """Neither the order of the equations matters, nor that of the unknowns."""
        starts = (self._number_of(self._sum(start, names)) for start in root.starts)
        inside = {**names, **{name: self._atom("unknown", name) for name in root.unknowns}}
        equations = frozenset(self._sides(residual, inside) for residual in root.residuals)
        return self._atom(
            "system", equations, frozenset(zip(root.unknowns, starts, strict=True)), root.unknowns[root.position]
        )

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
            if operator == "pow" and _is_constant(operands[1]):
                power = float(operands[1][_ONE])
                # A fractional power cannot be taken factor by factor: (x²)^0.5 is not x.
                if power.is_integer() or _is_constant(first):
                    return self._product([(first, power)])
                if power == 0.5:
                    return self._atom("sqrt", self._number_of(first))
            if operator in _EVALUATED_IF_CONSTANT and _is_constant(first):
                return {_ONE: _EVALUATED_IF_CONSTANT[operator](first[_ONE])}
        numbers = [self._number_of(operand) for operand in operands]
        return self._atom(operator, *(sorted(numbers) if operator in _IN_ANY_ORDER else numbers))

    def _product(self, factors: list[tuple[_Sum, float]]) -> _Sum:
        """Multiply factors, each raised to its power. A sum is multiplied out only if all the rest is a number."""
        coefficient, exponents, sums = 1.0, defaultdict[int, float](float), {}
        for factor, power in factors:
            if len(factor) == 1:
                ((product, scale),) = factor.items()
                coefficient *= math.pow(scale, power)
            else:
                product = frozenset({(self._number_of(factor), 1.0)})
                sums[product] = factor
            for atom, exponent in product:
                exponents[atom] += exponent * power
        whole = frozenset(item for item in exponents.items() if item[1])
        return _scaled(sums.get(whole, {whole: 1.0}), coefficient)


def _is_constant(terms: _Sum) -> bool:
    return terms.keys() == {_ONE}


def _scaled(terms: _Sum, factor: float) -> _Sum:
    return {product: coefficient * factor for product, coefficient in terms.items()}


def label_of(name: str, owner: Quantity) -> str:
    """The label that the author gave to a component of this quantity, from the component's full name."""
    for prefix in (f"{owner.name}.", f"{owner.sensor}."):
        if name.startswith(prefix):
            return name.removeprefix(prefix)
    # A cell has the sources of its whole column too, and a fit's copy of a cell has those of the original.
    for own_name in (owner.name, owner.column) if owner.column else ():
        if label := name.partition(f".{last_name(own_name)}.")[2]:
            return label
    return ""


def source_label(source: Source, owner: Quantity) -> str:
    """The label that the author gave to a source, without the occasion that the engine adds to its name."""
    label = label_of(source.name, owner)
    if source.sharing is Sharing.PER_OCCASION:
        return label.removesuffix("'").removesuffix(f"@{owner.occasion}")
    return label


def last_name(name: str) -> str:
    return name.rpartition(".")[2]
