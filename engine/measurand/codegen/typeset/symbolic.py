"""Derivatives for a reader: SymPy's, turned back into expressions in the author's names and numbers.

Whatever SymPy should not look into (a number with a unit, a long function, a choice) is a symbol with a slope
of its own, and the chain rule joins them.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from fractions import Fraction
from typing import Any

import sympy

from measurand.codegen.typeset.expressions import Typesetter
from measurand.codegen.typeset.symbols import Names
from measurand.codegen.typeset.writing_out import Functions
from measurand.model.expression import Apply, Call, Expression, Local, Number, Reference, Root, SystemRoot
from measurand.model.folding import OVER_ROWS, InRow
from measurand.model.notation import Math, derivative, row, upright

Variable = Reference | Local
Slope = Callable[[Variable], Any]

_ARITHMETIC: dict[str, Any] = {
    **{
        name: getattr(sympy, name)
        for name in ["sqrt", "exp", "log", "sin", "cos", "tan", "asin", "acos", "atan", "atan2"]
    },
    **{name: getattr(sympy, name) for name in ["sinh", "cosh", "tanh", "erf"]},
    "hypot": lambda *terms: sympy.sqrt(sympy.Add(*(term**2 for term in terms))),
    "sum": sympy.Add,
    "product": sympy.Mul,
    "neg": lambda x: -x,
    "inv": lambda x: 1 / x,
    "pow": sympy.Pow,
    "mean": lambda *terms: sympy.Add(*terms) / len(terms),
}
_LARGEST_COEFFICIENT = 12


class Calculus:
    def __init__(self, names: Names, functions: Functions) -> None:
        self._names, self._functions = names, functions
        self._stand_ins: dict[str, Math] = {}
        self.typeset = Typesetter(names, self._stand_ins)
        self._symbols: dict[Expression, Any] = {}
        self._meanings: dict[Any, Expression] = {}
        self._slopes: dict[Any, Slope] = {}

    def symbol(self, meaning: Expression, slope: Slope | None = None) -> Any:
        """With no `slope`, it depends on nothing but itself."""
        if meaning not in self._symbols:
            symbol = self._symbols[meaning] = sympy.Symbol(f"x{len(self._symbols):06}")
            self._meanings[symbol] = meaning
        if slope:
            self._slopes[self._symbols[meaning]] = slope
        return self._symbols[meaning]

    def stand_in(self, shown: Math) -> Any:
        """A symbol that is only ever shown."""
        key = f"#{len(self._stand_ins)}"
        self._stand_ins[key] = shown
        return self.symbol(Local(key))

    def slope(self, term: Any, variable: Variable) -> Any:
        parts = []
        for symbol in sorted(term.free_symbols, key=str):
            inner = (
                self._slopes[symbol](variable) if symbol in self._slopes else int(self._meanings[symbol] == variable)
            )
            if inner != 0:
                parts.append(term.diff(symbol) * inner)
        return sympy.Add(*parts)

    def implicit_slope(self, root: Root | SystemRoot, variable: Variable) -> Any:
        """At F(x, v) = 0, dx/dv = -(∂F/∂v) / (∂F/∂x). In several unknowns, Cramer's rule takes that place."""
        if isinstance(root, Root):
            root = SystemRoot((root.unknown,), (root.residual,), (root.start,), 0)
        residuals = [self.term(self._functions.written_out(each, {})) for each in root.residuals]
        jacobian = [[self.slope(each, Local(name)) for name in root.unknowns] for each in residuals]
        replaced = [
            [*slopes[: root.position], -self.slope(each, variable), *slopes[root.position + 1 :]]
            for each, slopes in zip(residuals, jacobian, strict=True)
        ]
        above, below = _determinant(replaced), _determinant(jacobian)
        return -above / -below if below.could_extract_minus_sign() else above / below

    def term(self, expression: Expression) -> Any:
        match expression:
            case Number(value, text) if text.lstrip("-").isdecimal() and abs(value) <= _LARGEST_COEFFICIENT:
                return sympy.Integer(int(value))
            case Apply("pow", (Number(), Number())):
                return self.symbol(expression)
            case Apply("pow", (base, Number(power))) if float(ratio := Fraction(power).limit_denominator()) == power:
                return self.term(base) ** sympy.Rational(ratio.numerator, ratio.denominator)
            case Apply(name, operands) if name in _ARITHMETIC:
                return _ARITHMETIC[name](*map(self.term, operands))
            case Apply("if", (condition, chosen, other)):
                return self.symbol(expression, lambda variable: self._choice(condition, chosen, other, variable))
            case Apply(name, (each,)) if name in ("sum" + OVER_ROWS, "mean" + OVER_ROWS):
                return self.symbol(expression, lambda variable: self._over_rows(name, each, variable))
            case Apply() | Call():
                return self.symbol(expression, lambda variable: self._chained(expression, variable))
        return self.symbol(expression)

    def _over_rows(self, name: str, each: Expression, variable: Variable) -> Any:
        slope = self.slope(self.term(each), variable)
        if slope == 0:
            return slope
        if not isinstance(variable, InRow):
            return self.symbol(Apply(name, (self.expression(slope),)))
        # A cell is in one term only.
        return slope if name.startswith("sum") else slope / self.stand_in(upright("rows"))

    def _choice(self, condition: Expression, chosen: Expression, other: Expression, variable: Variable) -> Any:
        slopes = [self.slope(self.term(branch), variable) for branch in (chosen, other)]
        if slopes[0] == slopes[1]:
            return slopes[0]
        return self.symbol(Apply("if", (condition, *map(self.expression, slopes))))

    def _chained(self, whole: Apply | Call, variable: Variable) -> Any:
        inner = (self.slope(self.term(operand), variable) for operand in whole.operands)
        parts = [self._outer(whole, position) * slope for position, slope in enumerate(inner) if slope != 0]
        if isinstance(whole, Call) and isinstance(whole.function, int) and isinstance(variable, Reference):
            is_seen = variable.quantity in self._functions.reads(whole.function)
            parts += [self._partial(whole, self._names.quantity(variable.quantity))] if is_seen else []
        return sympy.Add(*parts)

    def _outer(self, whole: Apply | Call, position: int) -> Any:
        """The slope of a function in one of its arguments."""
        operand = whole.operands[position]
        if isinstance(whole, Call):
            if isinstance(whole.function, int):
                name = self._names.model.functions[whole.function].arguments[position]
            else:
                name = whole.function.arguments[position]
            return self._partial(whole, self._names.symbol(name))
        if whole.operator in ("stdev", "integrate", "interpolate", "slope") or whole.operator.endswith(OVER_ROWS):
            slope = derivative(upright(whole.operator.removesuffix(OVER_ROWS)), self.typeset(operand))
            is_column = whole.operator.endswith(OVER_ROWS) and (position or not whole.operator.startswith("interp"))
            return self.stand_in(row(upright("Σ"), slope) if is_column else slope)
        if whole.operator in ("sign", "floor", "round"):
            return sympy.S.Zero
        if whole.operator == "log10":
            return 1 / (self.term(operand) * sympy.log(10))
        if whole.operator == "abs":
            return self.stand_in(self.typeset.applied(upright("sgn"), [operand]))
        return self.symbol(Apply("if", (Apply("eq", (operand, whole)), Number(1.0), Number(0.0))))

    def _partial(self, call: Call, by: Math) -> Any:
        return self.stand_in(self.typeset.applied(derivative(self._names.function(call.function), by), call.operands))

    def expression(self, term: Any) -> Expression:
        if term.is_Symbol:
            return self._meanings[term]
        if term.is_Add:
            terms = sorted(term.args, key=lambda part: (part.as_coeff_Mul()[0].is_negative is True, _order(part)))
            return Apply("sum", tuple(map(self.expression, terms)))
        if term.is_Mul or term.is_Rational or (term.is_Pow and term.exp.is_negative):
            return self._product(term)
        if term.is_Pow and term.exp == sympy.S.Half:
            return Apply("sqrt", (self.expression(term.base),))
        if term.is_Pow:
            exponent = _exponent(term.exp) if term.exp.is_Rational else self.expression(term.exp)
            return Apply("pow", (self.expression(term.base), exponent))
        if term.args:
            return Apply(term.func.__name__.lower(), tuple(map(self.expression, term.args)))
        if term == sympy.E:
            return Apply("exp", (Number(1.0),))
        return Number(math.pi, "π") if term == sympy.pi else Number(math.nan, "undefined")

    def _product(self, term: Any) -> Expression:
        coefficient, factors = term.as_coeff_mul()
        above, below = abs(coefficient.p), coefficient.q
        if below > 4 and _is_decimal(coefficient):
            above, below = above / below, 1
        parts: list[Expression] = [Number(above)] if above != 1 or not factors else []
        parts += [Apply("inv", (Number(below),))] if below != 1 else []
        for factor in self._in_order(factors):
            is_divisor = factor.is_Pow and factor.exp.is_negative
            parts.append(Apply("inv", (self.expression(1 / factor),)) if is_divisor else self.expression(factor))
        whole = parts[0] if len(parts) == 1 else Apply("product", tuple(parts))
        return Apply("neg", (whole,)) if coefficient.is_negative else whole

    def _in_order(self, factors: Sequence[Any]) -> list[Any]:
        """Numbers first, then as the author has them."""
        return sorted(factors, key=lambda part: (not isinstance(self._meanings.get(part), Number), _order(part)))


def _determinant(rows: Sequence[Sequence[Any]]) -> Any:
    """By minors. SymPy's own would multiply the author's terms out."""
    if len(rows) == 1:
        return rows[0][0]
    minors = ([[*line[:column], *line[column + 1 :]] for line in rows[1:]] for column in range(len(rows)))
    return sympy.Add(*((-1) ** column * rows[0][column] * _determinant(minor) for column, minor in enumerate(minors)))


def _order(term: Any) -> list[str]:
    return sorted(symbol.name for symbol in term.free_symbols)


def _is_decimal(ratio: Any) -> bool:
    return bool(10**6 % ratio.q == 0)


def _exponent(ratio: Any) -> Number:
    return Number(float(ratio), f"{ratio.p}/{ratio.q}" if ratio.q == 2 or not _is_decimal(ratio) else "")
