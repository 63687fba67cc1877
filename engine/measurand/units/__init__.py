"""Unit text and literals to factor, offset and dimension."""

from measurand.units.binding import (
    LARGEST_CORRECTION,
    LOWEST_TEMPERATURE,
    are_turns_and_radians,
    check_rotation,
    doubt_about_offset,
    is_named_as_correction,
    is_named_as_difference,
    unit_for,
    value_for,
)
from measurand.units.doubts import with_doubts_noted
from measurand.units.literal import Literal, looks_like_literal, parse_literal, parse_number
from measurand.units.naming import describe, si_unit
from measurand.units.parser import UnitError, Units, located

__all__ = [
    "LARGEST_CORRECTION",
    "LOWEST_TEMPERATURE",
    "Literal",
    "UnitError",
    "Units",
    "are_turns_and_radians",
    "check_rotation",
    "describe",
    "doubt_about_offset",
    "is_named_as_correction",
    "is_named_as_difference",
    "located",
    "looks_like_literal",
    "parse_literal",
    "parse_number",
    "si_unit",
    "unit_for",
    "value_for",
    "with_doubts_noted",
]
