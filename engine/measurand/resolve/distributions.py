"""The shape of a component's distribution, and what that shape asks of the quantity's value."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace

from measurand.diagnostics import Diagnostic, Location, error
from measurand.model import tree
from measurand.model.expression import Apply, Expression, Number, Reference
from measurand.model.standard import Source
from measurand.model.unit import quoted_range
from measurand.resolve import values
from measurand.resolve.dimensions import Typer
from measurand.resolve.misreadings import refuse_rotation
from measurand.resolve.numbers import number
from measurand.resolve.scope import ModelDraft, QuantityDraft, Scope
from measurand.resolve.sizes import Size, read_size
from measurand.resolve.typed import Kind, Typed, expect
from measurand.units import Literal

_SKEWED = ("lognormal", "gamma", "beta")
_DISTRIBUTIONS = {
    **{name: name for name in ("normal", "rectangular", "triangular", "arcsine", "trapezoidal", *_SKEWED)},
    "uniform": "rectangular",
    "u-shaped": "arcsine",
    "gaussian": "normal",
}
_HALF_WIDTH_SQUARED = {"rectangular": 3, "triangular": 6, "arcsine": 2}
"""The half-width squared, over the variance (JCGM 100:2008, 4.3.7 and 4.3.9; JCGM 101:2008, 6.4.6)."""
_ROUNDING = 1e-15
"""A value that lies on a limit may be written in another unit than that limit."""


def shaped(scope: Scope, source: Source, form: str, node: tree.Mapping) -> Source:
    """The source with the distribution that its component declares. `form` is the key that gives the size."""
    written = node.scalar("distribution")
    default = "normal" if form in ("u", "expanded") else "rectangular"
    distribution = _DISTRIBUTIONS[written.keyword(*_DISTRIBUTIONS)] if written else default
    if "beta" in node and distribution != "trapezoidal":
        raise error("'beta' belongs to a trapezoidal distribution", node.keys["beta"], "name that, or remove it")
    if distribution in _SKEWED and form not in ("u", "expanded"):
        advice = "give its standard uncertainty as 'u'"
        raise error(f"'{form}' does not give the size of a {distribution} distribution", node.keys[form], advice)
    if "limits" in node and distribution != ("rectangular" if form == "limits" else "beta"):
        advice = "write 'limits' alone for a rectangular distribution, or with 'u' and 'distribution: beta'"
        raise error(f"'limits' do not go with a {distribution} distribution", node.keys["limits"], advice)
    if distribution == "beta" and "limits" not in node:
        raise error("a beta distribution has no 'limits'", node.location, "add them, as in 'limits: [0, 1]'")
    source = replace(source, distribution=distribution)
    if distribution == "trapezoidal":
        source = replace(source, beta=_top_over_base(node))
    return _inexact(scope, source, node) if "inexact" in node else source


def _top_over_base(node: tree.Mapping) -> float:
    beta = node.required("beta", "a trapezoidal distribution", "add 'beta', its top's width over its base's")
    if not 0 <= number(beta) <= 1:
        raise error("'beta' must lie from 0 to 1", beta.location, "it is the top's width over the base's")
    return number(beta)


def _inexact(scope: Scope, source: Source, node: tree.Mapping) -> Source:
    written = node.required("inexact", "a component")
    if source.distribution != "rectangular" or "divisor" in node:
        message = "'inexact' belongs to a rectangular distribution with no 'divisor'"
        raise error(message, node.keys["inexact"], "remove one of them")
    half_width = read_size(scope, node.required("half_width", "a component"), is_signed="id" in node)
    ratio = _ratio(read_size(scope, written), half_width)
    if ratio is None:
        advice = "write both as values, like 0.1 V and 0.05 V, or both as fractions of the same thing"
        raise error("'inexact' is not a fixed part of 'half_width'", written.location, advice)
    if ratio > 1 + _ROUNDING:
        raise error("'inexact' is larger than 'half_width'", written.location, "it is how far each limit may be off")
    return replace(source, distribution="curvilinear", beta=min(ratio, 1.0)) if ratio else source


def _ratio(part: Size, whole: Size) -> float | None:
    """None unless it is the same at every value of the quantity."""
    if len(part.terms) > 1 or len(whole.terms) > 1:
        return None
    (above,), (below,) = part.terms, whole.terms
    if above.typed.constant is None or not below.typed.constant:
        return None
    are_alike = (above.basis, above.typed.dimension) == (below.basis, below.typed.dimension)
    return above.typed.constant / abs(below.typed.constant) if are_alike or above.typed.is_bare_zero else None


def curvilinear_divisor(source: Source) -> Expression:
    """a / u, from u² = a²/3 + d²/9 (JCGM 101:2008, 6.4.3.3). It is left unreduced, so that a reader sees d / a."""
    root = Apply("sqrt", (Apply("sum", (Number(3.0), Apply("pow", (Number(source.beta), Number(2.0))))),))
    return Apply("product", (Number(3.0), Apply("inv", (root,))))


def half_width_squared(source: Source) -> float:
    """Over the variance, for a distribution that is symmetric and bounded."""
    if source.distribution == "trapezoidal":
        return 6 / (1 + source.beta**2)  # JCGM 100:2008, eq. (9a)
    return _HALF_WIDTH_SQUARED[source.distribution]


@dataclass(frozen=True)
class Limits:
    """Two values between which a quantity lies."""

    low: Typed
    high: Typed
    location: Location

    @property
    def in_si(self) -> tuple[float, float]:
        return self.low.constant or 0.0, self.high.constant or 0.0

    @property
    def width(self) -> Expression:
        return _minus(self.high.expression, self.low.expression)

    def check(self, owner: QuantityDraft) -> None:
        """Refuses limits that cannot be this quantity's."""
        target, unit = owner.defined()
        for end in (self.low, self.high):
            # On a Celsius temperature, 0 could be on either scale.
            if end.is_bare_zero and target.kind is Kind.CELSIUS:
                raise error("a limit of a temperature has no unit", self.location, f"write 0 {unit.text}")
            if not end.is_bare_zero:
                expect(end, target.dimension, f"a limit of '{owner.name}'", self.location, "give each limit its unit")
            refuse_rotation(f"a limit of '{owner.name}'", end.written_in, owner.reference().written_in, self.location)
        high = self.high.expression
        is_plain_number = isinstance(high, Number) and high.text.strip().replace(".", "").isdecimal()
        if is_plain_number and unit.factor < 1 < self.in_si[1]:
            message = f"the limits have no unit, so they are {quoted_range(self.in_si, unit)}"
            owner.scope.model.findings.warn(message, self.location, f"write {unit.text} after each if that is meant")


def read_limits(scope: Scope, node: tree.Mapping) -> Limits:
    items, place = node.sequence("limits"), node.values["limits"].location
    if len(items) != 2:
        raise error("'limits' are two values", place, "write [low, high], with a point for decimals")
    low, high = (_limit(scope, tree.as_scalar(item)) for item in items)
    limits = Limits(low, high, place)
    if low.dimension != high.dimension and not (low.is_bare_zero or high.is_bare_zero):
        raise error("the limits differ in dimension", place, "give each limit its unit")
    if not 0 < limits.in_si[1] - limits.in_si[0] < math.inf:
        raise error("the limits do not rise from low to high", place, "write [low, high]")
    return limits


def _limit(scope: Scope, scalar: tree.Scalar) -> Typed:
    written = values.as_literal(scope, scalar) or values.literal_or_syntax(scope, scalar)
    if isinstance(written, Literal):
        typed, _ = values.typed_literal(written, None, "a limit", scalar)
    else:
        typed = Typer(scope).value(written)
    if typed.constant is None:
        raise error("a limit is a fixed value", scalar.location, "for limits that follow a quantity, use 'half_width'")
    return typed


def require_possible(model: ModelDraft) -> None:
    """Refuse, at whatever values the quantities are given, a distribution that cannot go with its quantity's."""
    for owner in model.quantities:
        for component in owner.components:
            source = model.sources[component.source]
            if source.limits or source.distribution in _SKEWED:
                with model.findings.collecting():
                    _require(owner, source, component.size)


def _require(owner: QuantityDraft, source: Source, size: Expression) -> None:
    value, model = Reference(owner.index), owner.scope.model
    if source.distribution in ("lognormal", "gamma"):
        message = f"'{owner.name}' must be above zero, since it is the mean of a {source.distribution} distribution"
        advice = "declare its magnitude, and put the sign in an equation"
        model.require(Apply("gt", (value, Number(0.0))), Diagnostic(message, source.location, advice))
    if source.limits is None:
        return
    if sum(model.sources[component.source].limits is not None for component in owner.components) > 1:
        raise error(f"'{owner.name}' has two components with 'limits'", source.location, "give one as a half_width")
    (low, high), between = source.limits, quoted_range(source.limits, owner.defined()[1])
    slack = _ROUNDING * max(abs(low), abs(high))
    is_inside = Apply("and", (Apply("ge", (value, Number(low - slack))), Apply("le", (value, Number(high + slack)))))
    message = f"the value of '{owner.name}' lies outside its limits of {between}"
    advice = "limits are values of the quantity itself, not of its error"
    model.require(is_inside, Diagnostic(message, source.location, advice))
    if source.distribution == "beta":
        room = Apply("product", (_minus(value, Number(low)), _minus(Number(high), value)))
        has_room = Apply("lt", (Apply("product", (size, size)), room))
        message = f"no beta distribution from {between} has the value of '{owner.name}' as its mean and so large a u"
        advice = "u² must be below (value - low) × (high - value)"
        model.require(Apply("if", (is_inside, has_room, Number(1.0))), Diagnostic(message, source.location, advice))


def _minus(left: Expression, right: Expression) -> Expression:
    return Apply("sum", (left, Apply("neg", (right,))))
