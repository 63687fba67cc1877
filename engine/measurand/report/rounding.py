"""Numbers as they are stated (JCGM 100:2008, 7.2.6): an uncertainty to two digits, and its value to match.

Halves round away from zero, as in a spreadsheet. Two digits never lower an uncertainty by 5 %.
"""

from __future__ import annotations

import math
from decimal import ROUND_CEILING, ROUND_HALF_UP, Context, Decimal

_CONTEXT = Context(prec=700, rounding=ROUND_HALF_UP)
FIXED_FROM, FIXED_TO = -4, 8
"""Powers of ten between which a number is written without an exponent."""
_EXACT_DIGITS = 10
_FLOAT_DIGITS = 15
_TOO_MANY_TO_COUNT = 100_000
_AS_GOOD_AS_INFINITE = 1e9
"""Degrees of freedom that leave no trace in k. Far larger ones come from the rounding error of a term that cancels."""


def significant(number: float, digits: int = 2) -> str:
    """Trailing zeros are kept."""
    if not number or not math.isfinite(number):
        return _special(number)
    return _written(_to_digits(number, digits))


def signed(number: float, digits: int = 2) -> str:
    return ("+" if number > 0 else "") + significant(number, digits)


def exact(number: float, digits: int = _EXACT_DIGITS) -> str:
    """A number with no uncertainty, without trailing zeros."""
    if not number or not math.isfinite(number):
        return _special(number)
    return _written(_to_digits(number, digits).normalize(_CONTEXT))


def last_place(uncertainty: float) -> int:
    """The power of ten of the second significant digit, after rounding: -2 for 0.0996."""
    return _to_digits(uncertainty, 2).adjusted() - 1


def at_least(uncertainty: float, floor: float) -> float:
    """To two digits; upwards where it would otherwise fall under the floor, such as a laboratory's capability."""
    lowest = Context(prec=2, rounding=ROUND_CEILING).plus(Decimal(f"{floor:.{_EXACT_DIGITS}g}"))
    return float(max(_to_digits(uncertainty, 2), lowest))


def to_place(value: float, place: int) -> str:
    return _written(_quantized(value, place)) if math.isfinite(value) else _special(value)


def to_match(value: float, uncertainty: float) -> str:
    """The value to the last digit of its rounded uncertainty."""
    return to_place(value, last_place(uncertainty)) if 0 < uncertainty < math.inf else exact(value)


def pair(value: float, uncertainty: float) -> tuple[str, str]:
    """A value and its uncertainty with the same last digit, and the same exponent if they need one."""
    if not (0 < uncertainty < math.inf and math.isfinite(value)):
        return exact(value), significant(uncertainty)
    both = _quantized(value, last_place(uncertainty)), _to_digits(uncertainty, 2)
    if not (power := shared_power(value, uncertainty)):
        return f"{both[0]:f}", f"{both[1]:f}"
    return f"{both[0].scaleb(-power, _CONTEXT):f}e{power}", f"{both[1].scaleb(-power, _CONTEXT):f}e{power}"


def shared_power(value: float, uncertainty: float) -> int:
    """The exponent that `pair` writes on both numbers; 0 for none."""
    both = _quantized(value, last_place(uncertainty)), _to_digits(uncertainty, 2)
    power = max(number.adjusted() for number in both if number)
    return 0 if FIXED_FROM <= power <= FIXED_TO else power


def stated(value: float, expanded: float, unit: str) -> str:
    """`(1.00 ± 0.10) V`"""
    text = " ± ".join(pair(value, expanded))
    return text if unit in ("", "1") else f"({text}) {unit}"


def with_unit(number: str, unit: str) -> str:
    return number if unit in ("", "1") else f"{number} {unit}"


def relative_unit(fraction: float) -> tuple[str, float]:
    """ppm below 0.1 %, and its size."""
    return ("ppm", 1e-6) if abs(fraction) < 1e-3 else ("%", 1e-2)


def relative(fraction: float, like: float | None = None, digits: int = 3) -> str:
    """In the unit that suits `like`. It keeps a third digit, since it is compared and carried into other budgets."""
    unit, size = relative_unit(fraction if like is None else like)
    return f"{significant(fraction / size, digits)} {unit}"


def share(fraction: float) -> str:
    """In per cent, without the sign."""
    return to_place(100 * fraction, -1) if abs(fraction) < 100 else significant(100 * fraction, 3)


def degrees_of_freedom(dof: float) -> str:
    if math.isnan(dof):
        return "not defined"
    if dof >= _AS_GOOD_AS_INFINITE:
        return "infinite"
    if dof > _TOO_MANY_TO_COUNT:
        return f">{_TOO_MANY_TO_COUNT}"
    return exact(dof, 3) if dof < 1000 else to_place(dof, 0)


def coverage_factor(k: float) -> str:
    return exact(k, 3)


def percent(probability: float) -> str:
    return f"{exact(100 * probability, 6)} %"


def coverage(probability: float) -> str:
    """A probability that follows from k, and so is known only roughly. It is never rounded to certainty."""
    if probability > 0.999:
        return "over 99.9 %"
    return f"about {to_place(100 * probability, -1 if probability > 0.99 else 0)} %"


def _special(number: float) -> str:
    return "0" if number == 0 else "n/a" if math.isnan(number) else "inf" if number > 0 else "-inf"


def _decimal(number: float) -> Decimal:
    """Without the last binary digit's noise, so that 0.125 from arithmetic rounds as 0.125 does."""
    return Decimal(f"{number:.{_FLOAT_DIGITS}g}")


def _to_digits(number: float, digits: int) -> Decimal:
    rounded = Context(prec=digits, rounding=ROUND_HALF_UP).plus(_decimal(number))
    return rounded.quantize(Decimal(1).scaleb(rounded.adjusted() - digits + 1), context=_CONTEXT)


def _quantized(value: float, place: int) -> Decimal:
    number = _decimal(value)
    if number.adjusted() - place >= _FLOAT_DIGITS - 1:
        number = Decimal(repr(float(value)))
    rounded = number.quantize(Decimal(1).scaleb(place), context=_CONTEXT)
    return rounded if rounded else rounded.copy_abs()


def _written(number: Decimal) -> str:
    if FIXED_FROM <= number.adjusted() <= FIXED_TO:
        return f"{number:f}"
    return f"{number:e}".replace("e+", "e") if number else "0"
