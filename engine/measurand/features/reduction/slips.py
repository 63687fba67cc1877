"""Columns that would agree with their reading's nominal if they were in a neighbouring unit."""

from __future__ import annotations

import numpy as np
from numpy.typing import NDArray

from measurand.model.expression import Number
from measurand.model.standard import Quantity
from measurand.model.unit import TEMPERATURE, quoted

_ICE_POINT = 273.15
_NEAR_IN_KELVINS = 15.0
_NEAR_AS_RATIO = 0.2
_FACTORS = ((1e3, "a thousand times"), (1e-3, "a thousandth of"), (1e6, "a million times"), (1e-6, "a millionth of"))


def unit_slip(quantity: Quantity, values: NDArray[np.float64]) -> str:
    """How all the values, in SI, stand to the nominal, if that is as kelvins for degC or Pa for kPa would make it."""
    if not isinstance(quantity.expression, Number) or not (nominal := quantity.expression.value):
        return ""
    stated = f"the nominal of {quoted(nominal, quantity.unit)}"
    if quantity.unit.dimension == TEMPERATURE:
        for offset, words in ((_ICE_POINT, "above"), (-_ICE_POINT, "below")):
            if np.all(np.abs(values - nominal - offset) < _NEAR_IN_KELVINS):
                return f"about 273 K {words} {stated}"
    for factor, words in _FACTORS:
        if np.all(np.abs(values / nominal / factor - 1) < _NEAR_AS_RATIO):
            return f"at about {words} {stated}"
    return ""
