"""The size of a component: literals, expressions and relative terms, joined by ` + `."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace

from measurand.diagnostics import Location, error
from measurand.model.expression import Apply, Expression, Number, Reference
from measurand.model.tree import Scalar
from measurand.model.unit import DIMENSIONLESS, ONE, Dimension, Unit, quoted
from measurand.resolve import misreadings, values
from measurand.resolve.dimensions import Typer
from measurand.resolve.scope import QuantityDraft, Scope
from measurand.resolve.syntax import Syntax, check_length
from measurand.resolve.typed import Kind, Typed
from measurand.units import Literal, describe

_BASIS = re.compile(r"(?:(?<=[\s%)\]])of\s+(?P<of>\S+(?:\s+scale)?)|(?<=[\s%])(?P<absolute>absolute))\s*$", re.I)
_FRACTIONS = ("%", "ppm", "ppb", "‰", "percent", "permille")
_LARGE_FRACTION = 0.02
"""From this size, a fraction with no unit is likely to have lost its % or ppm."""
_FAR_ABOVE_ONE = 2.0
_BARE, _OF_VALUE, _OF_RANGE, _ABSOLUTE = "bare", "of value", "of range", "absolute"


@dataclass(frozen=True)
class _Term:
    text: str
    location: Location
    typed: Typed
    basis: str
    unit: Unit | None
    is_signed: bool = False
    otherwise: _Term | None = None
    """Its reading as a literal, if it is also one: `0.1 /L` in a file that has a quantity L."""


@dataclass(frozen=True)
class Size:
    """A size as written. It becomes an expression once it is known which quantity it belongs to."""

    terms: tuple[_Term, ...]

    @property
    def unit(self) -> Unit | None:
        return self.terms[0].unit if len(self.terms) == 1 and not self.terms[0].basis else None

    def on(self, owner: QuantityDraft) -> Expression:
        sizes = tuple(_term_on(term, owner) for term in self.terms)
        if len(sizes) == 1:
            return sizes[0]
        return Apply("sum", tuple(Apply("abs", (size,)) for size in sizes))


def read_size(scope: Scope, scalar: Scalar, is_signed: bool = False) -> Size:
    """A signed size keeps its sign, unless it is a sum, whose terms add in magnitude."""
    if not scalar.text.strip():
        raise error("the size is missing", scalar.location, "write one like 2 mK, or null to remove the component")
    check_length(scalar)
    terms = list(_split(scalar))
    return Size(tuple(_read_term(scope, term, is_signed and len(terms) == 1) for term in terms))


def _split(scalar: Scalar) -> Iterator[Scalar]:
    """Cut at each ` + ` outside brackets."""
    depth = start = 0
    for match in re.finditer(r"[()\[\]]|(?<=\s)\+(?=\s)|$", scalar.text.rstrip()):
        if match[0] in ("(", "[", ")", "]"):
            depth += 1 if match[0] in "([" else -1
        elif depth == 0 or not match[0]:
            yield _span(scalar, start, match.start())
            start = match.end()


def _span(scalar: Scalar, start: int, end: int) -> Scalar:
    text = scalar.text[start:end]
    if text == scalar.text:
        return scalar
    place = scalar.at(start + len(text) - len(text.lstrip()), len(text.strip()))
    return Scalar(text.strip(), place, continuation=scalar.continuation[place.line - scalar.location.line :])


def _read_term(scope: Scope, scalar: Scalar, is_signed: bool) -> _Term:
    amount, basis = scalar, ""
    if match := _BASIS.search(scalar.text):
        amount = _span(scalar, 0, match.start())
        word = (match["of"] or "").casefold()
        bases = {"": _ABSOLUTE, "value": _OF_VALUE, "reading": _OF_VALUE, "range": _OF_RANGE}
        if word not in bases:
            advice = "write 'of value', 'of reading' or 'of range'; for another basis, multiply by it"
            raise error(f"'of {match['of']}' is not a known basis", scalar.at(match.start(), len(match[0])), advice)
        basis = bases[word]
    written = values.literal_or_syntax(scope, amount)
    term = _typed_term(scope, scalar, amount, written, basis, is_signed)
    if not basis and not isinstance(written, Literal) and (literal := values.as_literal(scope, amount)):
        return replace(term, otherwise=_typed_term(scope, scalar, amount, literal, basis, is_signed))
    return term


def _typed_term(
    scope: Scope, scalar: Scalar, amount: Scalar, written: Literal | Syntax, basis: str, is_signed: bool
) -> _Term:
    unit = None
    if isinstance(written, Literal):
        if written.standard_uncertainty is not None:
            raise error("a size has no uncertainty of its own", scalar.location, "remove the bracket")
        unit = written.unit.for_differences()
        size = unit.to_si(written.number)
        typed = Typed(Number(size, amount.text), unit.dimension, constant=size, written_in=unit)
        if not basis and unit.text in _FRACTIONS:
            basis = _BARE  # `0.1 %` alone is of the value, and is refused on a dimensionless quantity.
    else:
        if written.kind == "name" and Typer(scope).value(written).kind is Kind.CELSIUS:
            message = f"the size '{written}' is a Celsius temperature, and an uncertainty is a difference"
            raise error(message, written.location, f"declare '{written}' in delta_degC, delta_degF or K")
        typed = Typer(scope, is_size=True).magnitude(written)
    if typed.constant is not None and typed.constant < 0 and not is_signed:
        raise error(f"the size '{scalar.text}' is negative", scalar.location, "an uncertainty has no sign")
    if basis and typed.dimension != DIMENSIONLESS:
        message = f"'{amount.text}' is {describe(typed.dimension)}, so it cannot be '{basis}'"
        raise error(message, scalar.location, f"give a fraction such as 0.1 %, or remove '{basis}'")
    return _Term(amount.text.strip(), scalar.location, typed, basis, unit, is_signed)


def _reading_that_fits(term: _Term, dimension: Dimension) -> _Term:
    """A text that is both an expression and a literal is the expression, unless only the literal has this dimension."""
    if term.typed.dimension == dimension or term.otherwise is None:
        return term
    return term.otherwise if term.otherwise.typed.dimension == dimension else term


def _question_missing_percent(term: _Term, owner: QuantityDraft) -> None:
    fraction = term.typed.constant
    if term.unit == ONE and fraction is not None and abs(fraction) >= _LARGE_FRACTION:
        message = f"'{term.text} {term.basis}' has no unit, so it is {100 * fraction:g} %"
        owner.scope.model.findings.warn(message, term.location, "write it in % or ppm")


def _question_named_fraction(term: _Term, owner: QuantityDraft) -> None:
    """A bare `0.1 %` is refused on a pure number. A name that stands for it is as doubtful on one far above 1."""
    written_in, value = term.typed.written_in, owner.defined()[0].constant
    is_large = value is not None and abs(value) > _FAR_ABOVE_ONE
    if is_large and not term.basis and written_in and written_in.text in _FRACTIONS:
        owner.scope.model.findings.warn(
            f"the size '{term.text}' is in {written_in.text}, and is taken as it stands, not as a part of the value",
            term.location,
            f"write '{term.text} of value' or '{term.text} absolute'",
        )


def _term_on(term: _Term, owner: QuantityDraft) -> Expression:
    target, unit = owner.defined()
    term = _reading_that_fits(term, target.dimension)
    keeps_its_sign = term.is_signed or term.typed.constant is not None
    amount = term.typed.expression if keeps_its_sign else Apply("abs", (term.typed.expression,))
    if term.basis == _OF_RANGE:
        if owner.range is None:
            raise error(f"'{owner.name}' has no range to take {term.text} of", term.location, "give its sensor one")
        _question_missing_percent(term, owner)
        span = owner.range[1] - owner.range[0]
        # The span is spelled out, since a maker may call -10 V to 10 V the 10 V range.
        return Apply("product", (amount, Number(span, f"span of {quoted(span, unit.for_differences())}")))
    if term.basis in (_BARE, _OF_VALUE):
        if target.kind is Kind.CELSIUS:
            raise error(
                f"'{term.text}' of the Celsius temperature '{owner.name}' is ambiguous",
                term.location,
                f"give it in K, or as a fraction times kelvin({owner.name}) or ({owner.name} - 0[degC])",
            )
        if term.basis == _BARE and target.dimension == DIMENSIONLESS:
            raise error(
                f"'{term.text}' is ambiguous on the dimensionless '{owner.name}'",
                term.location,
                f"write '{term.text} of value' or '{term.text} absolute'",
            )
        _question_missing_percent(term, owner)
        # The value's sign is kept, so that a shared gain error cancels in a ratio.
        return Apply("product", (amount, Reference(owner.index)))
    if term.typed.dimension != target.dimension and not term.typed.is_bare_zero:
        advice = f"give it a unit such as {unit.text}"
        if term.typed.dimension == DIMENSIONLESS:
            advice += f", or write '{term.text} of value'"
        message = f"the size '{term.text}' is {describe(term.typed.dimension)}, but '{owner.name}' is in {unit.text}"
        raise error(message, term.location, advice)
    written_in = owner.reference().written_in
    misreadings.refuse_rotation(f"the size '{term.text}'", term.typed.written_in, written_in, term.location)
    _question_named_fraction(term, owner)
    # On a quantity in ppm, a size of `2` is two million ppm, which is seldom meant.
    is_plain_number = term.unit == ONE and not term.basis
    if is_plain_number and unit.factor != 1 and term.typed.constant:
        owner.scope.model.findings.warn(
            f"the size '{term.text}' has no unit, so it is {quoted(term.typed.constant, unit)}",
            term.location,
            f"write '{term.text} {unit.text} absolute' if that is meant",
        )
    return amount
