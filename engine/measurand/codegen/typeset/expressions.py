"""Expressions as typeset mathematics, with the author's terms in the author's order."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

from measurand.codegen.typeset.symbols import Names, number
from measurand.model.expression import Apply, Call, Expression, Local, Number, Reference, Root, SystemRoot
from measurand.model.folding import OVER_ROWS, InRow
from measurand.model.notation import TIMES, Math, equality, fenced, operator, row, upright

_INFIX = {"lt": "<", "le": "≤", "gt": ">", "ge": "≥", "eq": "=", "ne": "≠", "and": "and", "or": "or"}
_SPELLED = {"log": "ln", "asin": "arcsin", "acos": "arccos", "atan": "arctan", "sign": "sgn"}
_ONE = Math("mn", text="1")


@dataclass(frozen=True)
class Typesetter:
    names: Names
    stand_ins: Mapping[str, Math] = field(default_factory=dict)
    """What to show for some local names."""
    has_whole_columns: bool = False
    """Whether a column stands for all its rows, and so has no index."""

    def equation(self, left: Math, expression: Expression) -> Math:
        """An implicit equation has its own two sides."""
        if isinstance(expression, SystemRoot):
            return row(*[part for each in expression.residuals for part in (operator("and"), self.sides(each))][1:])
        return self.sides(expression.residual) if isinstance(expression, Root) else equality(left, self(expression))

    def sides(self, residual: Expression) -> Math:
        """A residual is the left side minus the right."""
        assert isinstance(residual, Apply)
        left, negated = residual.operands
        assert isinstance(negated, Apply)
        return equality(self(left), self(negated.operands[0]))

    def __call__(self, expression: Expression) -> Math:
        match expression:
            case Number():
                return number(expression)
            case InRow(index) if self.has_whole_columns:
                return self.names.column(index)
            case Reference(index):
                return self.names.quantity(index, isinstance(expression, InRow))
            case Local(name):
                return self.stand_ins.get(name) or self.names.symbol(name)
            case Call(function, operands):
                return self.applied(self.names.function(function), operands)
            case Apply(name, operands):
                return self._operation(name, operands)
        raise TypeError(f"{type(expression).__name__} is a whole equation, not a part of one")

    def applied(self, function: Math, operands: Sequence[Expression]) -> Math:
        listed = [part for operand in operands for part in (operator(","), self(operand))][1:]
        return row(function, fenced(row(*listed))) if operands else function

    def _operation(self, name: str, operands: Sequence[Expression]) -> Math:
        first = operands[0]
        if name.endswith(OVER_ROWS):
            return self._over_rows(name.removesuffix(OVER_ROWS), operands)
        match name:
            case "sum":
                return self._sum(operands)
            case "neg":
                return row(operator("−"), self._factor(first))
            case "product":
                return self._product(operands)
            case "inv":
                return Math("mfrac", (_ONE, self(first)))
            case "pow":
                return self._power(first, operands[1])
            case "sqrt":
                return Math("msqrt", (self(first),))
            case "abs":
                return fenced(self(first), "||")
            case "if":
                return self._cases(operands)
            case "log10":
                return self.applied(Math("msub", (upright("log"), Math("mn", text="10"))), operands)
        if name in _INFIX:
            sides = (fenced(self(side)) if _is(side, "and", "or") else self(side) for side in operands)
            return row(*[part for side in sides for part in (operator(_INFIX[name]), side)][1:])
        return self.applied(upright(_SPELLED.get(name, name)), operands)

    def _over_rows(self, name: str, operands: Sequence[Expression]) -> Math:
        if name == "sum":
            sign = Math("msub", (upright("Σ"), Math("mi", text="i")))
            return replace(self, has_whole_columns=False).applied(sign, operands)
        whole = replace(self, has_whole_columns=True)
        if name == "interpolate":
            x, xs, ys = operands
            return row(upright(name), fenced(row(self(x), operator(","), whole(xs), operator(","), whole(ys))))
        # The model holds the abscissae of an integral first, and its author writes them last.
        return whole.applied(upright(name), operands[::-1])

    def _sum(self, terms: Sequence[Expression]) -> Math:
        parts = [self._factor(terms[0]) if _is(terms[0], "sum", "if") else self(terms[0])]
        for term in terms[1:]:
            parts += [self(term)] if _is(term, "neg") else [operator("+"), self._factor(term)]
        return row(*parts)

    def _factor(self, expression: Expression) -> Math:
        """In brackets, if it is a sum or starts with a sign."""
        shown = self(expression)
        is_signed = shown.tag == "mrow" and shown.parts[0] == operator("−")
        return fenced(shown) if is_signed or _is(expression, "sum", "if") else shown

    def _product(self, factors: Sequence[Expression]) -> Math:
        above = [factor for factor in factors if not _is(factor, "inv")]
        below = [factor.operands[0] for factor in factors if isinstance(factor, Apply) and _is(factor, "inv")]
        return Math("mfrac", (self._times(above), self._times(below))) if below else self._times(above)

    def _times(self, factors: Sequence[Expression]) -> Math:
        if len(factors) < 2:
            return self(factors[0]) if factors else _ONE
        parts = [self._factor(factors[0]) if _is(factors[0], "sum", "if") else self(factors[0])]
        for shown in map(self._factor, factors[1:]):
            # A dot before a digit could be read as a decimal point, and one after a unit as part of the unit.
            is_ambiguous = _edge(shown, 0).tag == "mn" or _edge(parts[-1], -1).text.startswith("\u00a0")
            parts += [operator(TIMES[is_ambiguous]), shown]
        return row(*parts)

    def _power(self, base: Expression, exponent: Expression) -> Math:
        shown = self(base)
        if isinstance(base, Reference) and shown.tag == "mrow":
            return row(*shown.parts[:-1], Math("msup", (shown.parts[-1], self(exponent))))
        is_whole = shown.tag in ("mi", "mn", "mtext", "msub", "fenced")
        return Math("msup", (shown if is_whole else fenced(shown), self(exponent)))

    def _cases(self, operands: Sequence[Expression]) -> Math:
        condition, chosen, other = operands
        rest = self(other)
        later = rest.parts if rest.tag == "cases" else (rest, upright("otherwise"))
        return Math("cases", (self(chosen), row(upright("if\u00a0"), self(condition)), *later))


def _is(expression: Expression, *operators: str) -> bool:
    return isinstance(expression, Apply) and expression.operator in operators


def _edge(shown: Math, side: int) -> Math:
    return _edge(shown.parts[side], side) if shown.tag in ("mrow", "msup") else shown
