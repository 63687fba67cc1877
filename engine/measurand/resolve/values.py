"""Values as a file gives them: literals, expressions that may stand for one, and ranges."""

from __future__ import annotations

import re
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from typing import TypeVar

from measurand.diagnostics import Location, MeasurandError, error
from measurand.model import tree
from measurand.model.expression import Number
from measurand.model.tree import Scalar
from measurand.model.unit import Scale, Unit
from measurand.resolve import misreadings, names, rotation, syntax, temperature
from measurand.resolve.scope import Scope
from measurand.resolve.typed import Kind, Typed, expect
from measurand.units import Literal, UnitError, looks_like_literal, parse_literal, si_unit

T = TypeVar("T")

_SCALED = re.compile(
    rf"\s*(?P<number>[\d.eE+-]+)\s*(?P<unit>%|pp[mb])\s*[*×·]\s*(?P<name>{syntax.DOTTED_NAME.pattern})"
)


def literal_or_expression(
    scope: Scope, scalar: Scalar, read: Callable[[syntax.Syntax], T], is_local: Callable[[str], bool]
) -> Literal | T:
    """Decide whether a text is a number with a unit, or an expression, for which it gives what `read` makes of it.

    `2 / N` could be either. It is an expression if `read` knows the name N, and otherwise two per newton.
    `is_local` tells the names that stand for a value here without being quantities, such as a procedure's channels.
    """
    _refuse_name_read_as_unit(scope, scalar, is_local)
    if looks_like_literal(scalar.text) or not scalar.text.strip():
        return scope.literal(scalar)
    try:
        return read(syntax.parse(scalar))
    except MeasurandError:
        if literal := as_literal(scope, scalar):
            return literal
        raise


def _refuse_name_read_as_unit(scope: Scope, scalar: Scalar, is_local: Callable[[str], bool]) -> None:
    """`5 % * m` is a valid literal, 0.05 metres, but its author means 5 % of the m that the file declares."""
    scaled = _SCALED.match(scalar.text)
    if scaled is None:
        return
    number, unit, name = scaled["number"], scaled["unit"], scaled["name"]
    if scope.find(name, lambda file: file.quantities) or scope.column(name) or is_local(name):
        message = f"after '{unit}', '{name}' would be read as a unit and not as the quantity"
        raise error(message, scalar.location, f"write {number}[{unit}] * {name}")


def literal_or_syntax(scope: Scope, scalar: Scalar, local_names: tuple[str, ...] = ()) -> Literal | syntax.Syntax:
    """`literal_or_expression` for a standard's own sections, whose expressions are typed later."""

    def with_known_names(written: syntax.Syntax) -> syntax.Syntax:
        names.dependencies(scope, [written], local_names)
        return written

    return literal_or_expression(scope, scalar, with_known_names, local_names.__contains__)


def is_expression(scope: Scope, scalar: Scalar) -> bool:
    try:
        return isinstance(literal_or_syntax(scope, scalar), syntax.Syntax)
    except MeasurandError:
        return False


def as_literal(scope: Scope, scalar: Scalar) -> Literal | None:
    """The other reading of text such as `5 /L`, in a file that has a quantity L."""
    with suppress(MeasurandError):
        return scope.literal(scalar)
    return None


def quiet_literal(scope: Scope, text: str) -> Literal | None:
    """A value that is no longer in force, so that its faults and warnings are not reported."""
    with suppress(UnitError):
        return parse_literal(text, scope.model.units)
    return None


def typed_literal(literal: Literal, unit: Unit | None, what: str, written: Scalar) -> tuple[Typed, Unit]:
    """A literal as a value, and the unit that it is shown in. A bare number is in `unit`."""
    place = written.location
    if unit is not None and not literal.has_unit:
        literal = replace(literal, unit=unit)
    shown = unit or literal.unit
    value = literal.si
    if literal.unit.scale is Scale.CELSIUS and value < 0:
        raise error(f"{what} is below absolute zero", place, "write a difference in K or delta_degC")
    if {literal.unit.scale, shown.scale} == {Scale.CELSIUS, Scale.DIFFERENCE}:
        raise error(f"{what} is given both as a temperature and as a difference", place, "use one unit for both")
    typed = Typed(Number(value, written.text), literal.unit.dimension, temperature.kind_of(shown, value), value)
    expect(typed, shown.dimension, what, place, f"its unit is {shown.text}")
    misreadings.refuse_rotation(what, literal.unit, shown, place)
    return replace(typed, written_in=shown), shown


def in_unit(scope: Scope, typed: Typed, node: tree.Mapping, what: str) -> tuple[Typed, Unit]:
    """A computed value under the `unit` that its entry declares, or else in SI."""
    unit = scope.optional_unit(node)
    if unit is None:
        return typed, default_unit(scope, typed, node.location)
    place = node.values["unit"].location
    if typed.is_bare_zero and unit.scale is not Scale.CELSIUS:
        typed = replace(typed, dimension=unit.dimension)
    shown = checked_unit(scope, typed, unit, what, place)
    kind = temperature.kind_of(shown)
    if shown.scale is Scale.RATIO and typed.kind is not Kind.CELSIUS:
        kind = typed.kind
    elif shown.scale is Scale.RATIO and not typed.doubts:
        kind = Kind.ABSOLUTE
    return Typed(typed.expression, typed.dimension, kind, written_in=shown), shown


def checked_unit(scope: Scope, typed: Typed, unit: Unit, what: str, place: Location) -> Unit:
    """The unit in which a value can be shown, with an offset only if it is a temperature."""
    if typed.dimension != unit.dimension:
        message = f"{what} cannot be given in {unit.text}: it has the dimension of {si_unit(typed.dimension).text}"
        raise error(message, place, "correct the unit, or check the equation")
    misreadings.refuse_rotation(what, typed.written_in, unit, place)
    misreadings.question_conversion_from_si(scope.model.findings, typed, unit, what, place)
    rotation.question_unit(scope.model, typed, unit, what, place)
    return temperature.shown_in(scope.model, typed, unit, what, place)


def default_unit(scope: Scope, typed: Typed, place: Location) -> Unit:
    if typed.kind is Kind.CELSIUS and not typed.doubts:
        return scope.unit("degC", place)
    return si_unit(typed.dimension)


def read_range(scope: Scope, node: tree.Mapping) -> tuple[Literal, Literal] | None:
    """`[low, high]`, or a full scale that starts from zero."""
    if "range" not in node:
        return None
    items, place = node.sequence("range"), node.values["range"].location
    if len(items) not in (1, 2):
        raise error("a range is one value or two", place, "write [low, high], with a point for decimals")
    bounds = [scope.literal(tree.as_scalar(item)) for item in items]
    if unit := scope.optional_unit(node):
        bounds = [end if end.has_unit else replace(end, unit=unit, has_unit=True) for end in bounds]
    low, high = bounds if len(bounds) == 2 else (replace(bounds[0], number=0.0), bounds[0])
    if not low.has_unit:
        if high.has_unit and low.number != 0:
            raise error("the low end of the range has no unit", items[0].location, "give each end its unit")
        low = replace(low, unit=high.unit)
    if low.unit.dimension != high.unit.dimension:
        raise error("the ends of the range differ in dimension", place, "give each end its unit")
    misreadings.refuse_rotation("the range", low.unit, high.unit, place)
    if not low.si < high.si:
        raise error("the range does not rise from low to high", place, "write [low, high]")
    return low, high


def range_in_si(bounds: tuple[Literal, Literal], unit: Unit, what: str, place: Location) -> tuple[float, float]:
    low, high = (
        replace(end, unit=end.unit.for_differences()) if unit.scale is Scale.DIFFERENCE else end for end in bounds
    )
    if high.unit.dimension != unit.dimension:
        message = f"{what} is in {unit.text}, but the range is in {high.unit.text}"
        raise error(message, place, "correct one of them")
    misreadings.refuse_rotation(f"the range of {what}", high.unit, unit, place)
    return low.si, high.si
