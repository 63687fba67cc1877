"""The grammar of expressions. Users' text is parsed here and never given to `eval` or SymPy."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import NamedTuple

from measurand.diagnostics import Location, MeasurandError, error
from measurand.model import limits
from measurand.model.tree import Scalar

_WORD = r"[^\W\d⁰¹²³⁴⁵⁶⁷⁸⁹](?:[^\W⁰¹²³⁴⁵⁶⁷⁸⁹]|[\u0300-\u036f])*"
NAME = re.compile(_WORD)
DOTTED_NAME = re.compile(rf"{_WORD}(?:\.{_WORD})*")
KEYWORDS = ("and", "or", "not")
COMPARISONS = {"<": "lt", "<=": "le", ">": "gt", ">=": "ge", "==": "eq", "!=": "ne"}
_SPELLINGS = {"**": "^", "−": "-", "–": "-", "×": "*", "·": "*", "⋅": "*", "≤": "<=", "≥": ">=", "≠": "!="}
_TOKEN = re.compile(
    rf"""(?P<number>(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+−]?[0-9]+)?)(?:\s*\[(?P<unit>[^\[\]]*)\])?
      | (?P<name>{DOTTED_NAME.pattern}(?:\[[^\[\]]+\](?:\.{_WORD})*)?)
      | (?P<operator>\*\*|[<>=!]=|[-+*/^(),<>=−–×·⋅≤≥≠²³])
      | (?P<other>\S)""",
    re.VERBOSE,
)


@dataclass(frozen=True, slots=True)
class Syntax:
    """A part of an expression as written.

    Kinds: `number`, `name`, `call`, `sum` (a subtracted term is a `minus`), `product` (a divisor is an `inv`),
    `group`, `neg`, `pow`, `and`, `or`, `not`, `equation`, and the values of `COMPARISONS`.
    """

    kind: str
    origin: Scalar
    start: int
    end: int
    word: str = ""
    """The name, or the digits of a number."""
    unit: str | None = None
    operands: tuple[Syntax, ...] = ()

    @property
    def location(self) -> Location:
        return self.origin.at(self.start, self.end - self.start)

    @property
    def word_location(self) -> Location:
        return self.origin.at(self.start, len(self.word))

    def __str__(self) -> str:
        text = " ".join(self.origin.text[self.start : self.end].split())
        return text if len(text) <= 48 else f"{text[:45]}..."

    def walk(self) -> Iterator[Syntax]:
        pending = [self]
        while pending:
            part = pending.pop()
            yield part
            pending.extend(reversed(part.operands))


def parse(scalar: Scalar, start: int = 0, end: int | None = None) -> Syntax:
    """Parse a scalar, or a span of it."""
    parser = _Parser(scalar, start, len(scalar.text) if end is None else end)
    return parser.finish(parser.disjunction())


def parse_equation(scalar: Scalar) -> Syntax:
    """Parse `left = right`."""
    parser = _Parser(scalar, 0, len(scalar.text))
    left = parser.sum()
    if parser.ahead.kind == "end" or parser.ahead.kind == "==":
        raise error("an equation needs two sides", scalar.location, "write 'left = right'")
    if parser.ahead.kind != "=":
        raise parser.unexpected()
    parser.take()
    return parser.finish(parser.join("equation", [left, parser.sum()]))


def check_length(scalar: Scalar) -> None:
    if len(scalar.text) > limits.EXPRESSION_CHARACTERS:
        message = f"the expression is longer than the limit of {limits.EXPRESSION_CHARACTERS} characters"
        raise error(message, scalar.location, "split it into several equations")


class _Token(NamedTuple):
    kind: str
    text: str
    start: int
    end: int
    unit: str | None = None


def _tokens(text: str, start: int, end: int) -> Iterator[_Token]:
    for match in _TOKEN.finditer(text, start, end):
        if match["number"]:
            yield _Token("number", match["number"], match.start(), match.end(), match["unit"])
        elif match[0] in ("²", "³"):
            yield _Token("^", match[0], match.start(), match.end())
            yield _Token("number", "2" if match[0] == "²" else "3", match.start(), match.end())
        elif match["operator"] or match[0] in KEYWORDS:
            yield _Token(_SPELLINGS.get(match[0], match[0]), match[0], match.start(), match.end())
        else:
            yield _Token("name" if match["name"] else "other", match[0], match.start(), match.end())
    yield _Token("end", "", max(start, len(text[:end].rstrip()) - 1), end)


class _Parser:
    def __init__(self, scalar: Scalar, start: int, end: int) -> None:
        check_length(scalar)
        self._scalar = scalar
        self._tokens = _tokens(scalar.text, start, end)
        self._depth = 0
        self.ahead = self._behind = next(self._tokens)

    def take(self) -> _Token:
        self._behind, self.ahead = self.ahead, next(self._tokens, self.ahead)
        return self._behind

    def finish(self, whole: Syntax) -> Syntax:
        if self.ahead.kind != "end":
            raise self.unexpected()
        return whole

    def unexpected(self) -> MeasurandError:
        token, before = self.ahead, self._behind
        place = self._scalar.at(token.start, len(token.text))
        if token.kind == "end":
            return error("the expression is incomplete", place, "complete it, or remove the last operator")
        after_value = before is not token and before.kind in ("number", "name", ")")
        if after_value and before.kind == "number" and (token.kind == "name" or token.text in "%°"):
            unit = token.text if token.text != "°" else "degC"
            advice = f"write {before.text}[{unit}] for a unit, or {before.text}*{token.text} for a product"
            return error(f"an operator is missing before '{token.text}'", place, advice)
        if after_value and token.kind in ("name", "number", "("):
            return error(f"an operator is missing before '{token.text}'", place, "write '*' for a product")
        advice = {
            "=": "write '==' to compare, or 'solve:' for an implicit equation",
            "±": "leave it out; write limits as {half_width: ...}",
            ",": "use a point for decimals",
            "[": "a unit in brackets follows a number, as in 3[kPa]",
            ")": "check that the brackets are balanced",
        }.get(token.text, "an expression holds numbers, names, + - * / ^ and function calls")
        return error(f"'{token.text}' is not expected here", place, advice)

    def join(self, kind: str, operands: list[Syntax]) -> Syntax:
        if len(operands) == 1:
            return operands[0]
        return Syntax(kind, self._scalar, operands[0].start, operands[-1].end, operands=tuple(operands))

    def _wrap(self, kind: str, start: int, operand: Syntax) -> Syntax:
        return Syntax(kind, self._scalar, start, operand.end, operands=(operand,))

    def _nested(self, rule: Callable[[], Syntax]) -> Syntax:
        self._depth += 1
        if self._depth > limits.NESTING:
            message = f"the expression nests deeper than the limit of {limits.NESTING}"
            raise error(message, self._scalar.at(self.ahead.start), "split it into several equations")
        inner = rule()
        self._depth -= 1
        return inner

    def _chain(self, keyword: str, rule: Callable[[], Syntax]) -> Syntax:
        operands = [rule()]
        while self.ahead.kind == keyword:
            self.take()
            operands.append(rule())
        return self.join(keyword, operands)

    def disjunction(self) -> Syntax:
        return self._chain("or", lambda: self._chain("and", self._comparison))

    def _comparison(self) -> Syntax:
        if self.ahead.kind == "not":
            return self._wrap("not", self.take().start, self._nested(self._comparison))
        left, comparisons = self.sum(), []
        while self.ahead.kind in COMPARISONS:
            kind, right = COMPARISONS[self.take().kind], self.sum()
            comparisons.append(self.join(kind, [left, right]))
            left = right
        return self.join("and", comparisons or [left])

    def sum(self) -> Syntax:
        terms = [self._product()]
        while self.ahead.kind in ("+", "-"):
            operator, term = self.take(), self._product()
            terms.append(term if operator.kind == "+" else self._wrap("minus", term.start, term))
        return self.join("sum", terms)

    def _product(self) -> Syntax:
        factors = [self._signed()]
        while self.ahead.kind in ("*", "/"):
            operator, factor = self.take(), self._signed()
            factors.append(factor if operator.kind == "*" else self._wrap("inv", factor.start, factor))
        return self.join("product", factors)

    def _signed(self) -> Syntax:
        if self.ahead.kind in ("+", "-"):
            sign, operand = self.take(), self._nested(self._signed)
            return operand if sign.kind == "+" else self._wrap("neg", sign.start, operand)
        base = self._atom()
        if self.ahead.kind != "^":
            return base
        self.take()
        return self.join("pow", [base, self._nested(self._signed)])

    def _atom(self) -> Syntax:
        token = self.ahead
        if token.kind not in ("number", "name", "("):
            raise self.unexpected()
        self.take()
        if token.kind == "(":
            inner = self._nested(self.disjunction)
            return Syntax("group", self._scalar, token.start, self._close(token), operands=(inner,))
        if token.kind == "number" or self.ahead.kind != "(":
            return Syntax(token.kind, self._scalar, token.start, token.end, token.text, token.unit)
        opening = self.take()
        operands = [] if self.ahead.kind == ")" else [self._nested(self.disjunction)]
        while self.ahead.kind == ",":
            self.take()
            operands.append(self._nested(self.disjunction))
        end = self._close(opening)
        return Syntax("call", self._scalar, token.start, end, token.text, operands=tuple(operands))

    def _close(self, opening: _Token) -> int:
        if self.ahead.kind == "end":
            advice = "close it; inside { } or [ ], text that holds a comma needs quotes"
            raise error("this bracket is not closed", self._scalar.at(opening.start), advice)
        if self.ahead.kind != ")":
            raise self.unexpected()
        return self.take().end
