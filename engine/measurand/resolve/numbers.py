"""Plain numbers, which have no unit and need no scope."""

from __future__ import annotations

import math

from measurand.diagnostics import error
from measurand.model import tree
from measurand.model.tree import Scalar
from measurand.units import located, parse_number


def number(scalar: Scalar) -> float:
    with located(scalar.location):
        return parse_number(scalar.text)


def degrees_of_freedom(scalar: Scalar) -> float:
    if scalar.text.strip().casefold() in ("inf", ".inf", "infinite", "infinity", "∞"):
        return math.inf
    dof = number(scalar)
    if dof <= 0:
        raise error("degrees of freedom must be above zero", scalar.location, "leave 'dof' out if they are infinite")
    return dof


def measured_numbers(node: tree.Mapping, key: str) -> list[float]:
    """A list of numbers, in which `5,007` must not pass for two."""
    items = [tree.as_scalar(item) for item in node.sequence(key)]
    for item in items[1:]:
        _, _, column, _, line = item.location
        around = line[max(0, column - 3) : column]
        if len(around) == 3 and around[0].isdigit() and around[1] == "," and around[2].isdigit():
            raise error(
                "a comma between two digits is ambiguous: it could mark decimals or separate two numbers",
                item.location._replace(column=column - 1, length=1),
                "use a point for decimals, and a blank after each comma",
            )
    return [number(item) for item in items]
