"""Where a comparison or a chart may state a figure as a fraction of a value."""

from __future__ import annotations

from measurand.model.unit import Scale, Unit

_CLEAR_OF_ZERO = 10
"""In standard deviations. Nearer to zero than this, a value is no base for a relative figure."""


def has_relative_figures(unit: Unit) -> bool:
    """The scale must start at a true zero. Of a quantity that is itself in % or ppm, "1 %" could mean two things."""
    return unit.scale is Scale.RATIO and unit.text not in ("%", "ppm")


def is_clear_of_zero(value: float, deviation: float) -> bool:
    return abs(value) > _CLEAR_OF_ZERO * deviation
