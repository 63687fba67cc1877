"""A quantity's numbers, unit and uncertainty, in each of the forms that D-SI has had."""

from __future__ import annotations

import math
import re
from collections.abc import Sequence
from dataclasses import replace
from typing import TypeVar

from measurand.datafiles.dcc import wording
from measurand.datafiles.dcc.dsi import read_unit
from measurand.datafiles.dcc.elements import Element
from measurand.model.column_names import role_by_name
from measurand.model.digital_certificate import StatedColumn
from measurand.model.unit import DIMENSIONLESS, ONE
from measurand.units import UnitError, Units

T = TypeVar("T")

_FORMS = ("real", "constant", "realListXMLList", "list", "realList")
_NUMBER = re.compile(r"[-+]?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][-+]?[0-9]+)?")
_OF_A_LIST = ("listUnivariateUnc", "listMeasurementUncertaintyUnivariate")
_STANDARD_VOLUME = "volume of gas at the stated standard conditions"


class _Unreadable(Exception):
    pass


def read_quantity(quantity: Element, units: Units) -> StatedColumn | None:
    """None for one that holds no real numbers."""
    holders = quantity.all("hybrid") or [quantity]
    forms = [child for holder in holders for child in holder.children if child.tag in _FORMS]
    if not forms:
        return None
    labels = (form.text_at("label") for form in forms)
    names = tuple(dict.fromkeys(filter(None, (*quantity.contents("name"), *quantity.names, *labels))))
    role = wording.role_by_type(quantity.types)
    named = role_by_name(quantity.contents("name") or names)
    if not named and {"basic_tableIndex0", "basic_measuredValue"} & set(quantity.types):
        # Here a name may be only a symbol, as in measurand's own certificates.
        named = role_by_name(quantity.contents("description"))
    # `measuredValue` is also the type of whatever was measured, and that may be an error.
    if not role or (role == "indication" and named in ("error", "correction")):
        role = named
    blank, found = StatedColumn(names, role, quantity.location, ONE, ()), []
    for form in forms:
        try:
            found.append(_with_relative_sizes(_read_form(form, blank, units), quantity, units))
        except _Unreadable as failure:
            found.append(replace(blank, problem=str(failure)))
        except UnitError as failure:
            found.append(replace(blank, problem=failure.message))
    # A hybrid says the same in several units, but often gives the uncertainty in only one.
    best = min(found, key=lambda column: (bool(column.problem), not column.sizes))
    if any(_STANDARD_VOLUME in text for text in quantity.contents("description")):
        return replace(best, unit=replace(best.unit, is_standard_volume=True))
    return best


def joined(parts: Sequence[StatedColumn]) -> StatedColumn:
    """One column of several, in the unit of the first."""
    first = parts[0]
    if broken := next((part for part in parts if part.problem), None):
        return replace(first, problem=broken.problem, location=broken.location)
    if any(part.unit.dimension != first.unit.dimension for part in parts):
        return replace(first, problem="its points are in units of different kinds")
    if len({bool(part.sizes) for part in parts}) > 1:
        return replace(first, problem="only some of its points have an uncertainty")
    unit = first.unit
    is_difference = first.role not in ("indication", "reference", "")

    def converted(number: float, part: StatedColumn) -> float:
        if part.unit == unit:
            return number
        return number * part.unit.factor / unit.factor if is_difference else unit.from_si(part.unit.to_si(number))

    return replace(
        first,
        numbers=tuple(converted(number, part) for part in parts for number in part.numbers),
        sizes=tuple(size * (part.unit.factor / unit.factor) for part in parts for size in part.sizes),
        factors=tuple(factor for part in parts for factor in part.factors),
    )


def _read_form(form: Element, blank: StatedColumn, units: Units, outer: Sequence[Element] = ()) -> StatedColumn:
    """`outer` are the lists that it lies in, from the innermost, which may give its unit and uncertainty."""
    if form.tag in ("list", "realList"):
        members = [child for child in form.children if child.tag in _FORMS]
        if not members or (form.tag == "list" and len(members) > 1 and any(m.tag != "real" for m in members)):
            raise _Unreadable("it is not one list of real numbers")
        return joined([_read_form(member, blank, units, (form, *outer)) for member in members])
    numbers = _numbers(_words([form], "value"))
    written = form.text_at("unitXMLList").split() or [form.text_at("unit")]
    if written == [""]:
        written = [each.text for holder in outer for each in holder.all("listUnit")][:1]
    if not numbers or not written:
        raise _Unreadable("it has no unit" if numbers else "it has no value")
    common = [each for holder in outer for each in holder.children if each.tag in _OF_A_LIST]
    sizes, factors, distribution = next(filter(None, map(_uncertainty, (form, *common))), ((), (), ""))
    count = len(numbers)
    if sizes:
        sizes, factors = _for_each(sizes, count, "uncertainties"), _for_each(factors, count, "coverage factors")
    column = replace(blank, numbers=numbers, sizes=sizes, factors=factors, distribution=distribution)
    if len(set(written)) == 1:
        return replace(column, unit=read_unit(written[0], units))
    return joined([_row(column, row, text, units) for row, text in enumerate(_for_each(written, count, "units"))])


def _row(column: StatedColumn, row: int, unit: str, units: Units) -> StatedColumn:
    numbers, sizes, factors = (each[row : row + 1] for each in (column.numbers, column.sizes, column.factors))
    return replace(column, unit=read_unit(unit, units), numbers=numbers, sizes=sizes, factors=factors)


def _uncertainty(form: Element) -> tuple[tuple[float, ...], tuple[float, ...], str] | None:
    parts = [form, *form.descendants()]
    distribution = " ".join(dict.fromkeys(_words(parts, "distribution")))
    # The `uncertainty` of a constant is a standard one, and any other is expanded.
    own = _words([form], "uncertainty") if form.tag == "constant" else []
    if standard := own or _words(parts, "valueStandardMU") or _words(parts, "standardUnc"):
        return _numbers(standard), (1.0,), distribution
    if expanded := _words(parts, "valueExpandedMU") or _words(parts, "uncertainty"):
        return _numbers(expanded), _numbers(_words(parts, "coverageFactor")) or (math.nan,), distribution
    return None


def _with_relative_sizes(column: StatedColumn, quantity: Element, units: Units) -> StatedColumn:
    """`relativeUncertainty` has no place for a coverage factor, so it serves only where there is nothing else."""
    forms = [form for holder in quantity.all("relativeUncertainty") for form in holder.children]
    if column.sizes or not forms or column.unit.offset:
        return column
    relative = _read_form(forms[0], column, units)
    if relative.problem or relative.unit.dimension != DIMENSIONLESS:
        raise _Unreadable("its relative uncertainty is not a pure number")
    parts = _for_each(relative.numbers, len(column.numbers), "relative uncertainties")
    sizes = tuple(abs(x) * part * relative.unit.factor for x, part in zip(column.numbers, parts, strict=True))
    return replace(column, sizes=sizes, factors=(math.nan,) * len(sizes))


def _words(parents: Sequence[Element], tag: str) -> list[str]:
    tags = (tag, f"{tag}XMLList")
    return next((child.text.split() for parent in parents for child in parent.children if child.tag in tags), [])


def _numbers(words: Sequence[str]) -> tuple[float, ...]:
    for word in words:
        if not _NUMBER.fullmatch(word) or not math.isfinite(float(word)):
            raise _Unreadable(f"'{word[:40]}' is not a number")
    return tuple(map(float, words))


def _for_each(items: Sequence[T], count: int, what: str) -> tuple[T, ...]:
    """One entry holds for all."""
    if len(items) not in (1, count):
        raise _Unreadable(f"it has {count} values and {len(items)} {what}")
    return tuple(items) * (count // len(items))
