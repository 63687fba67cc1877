"""Plain numbers, which have no unit and need no scope."""

from __future__ import annotations

import math
import re

from measurand.diagnostics import error
from measurand.model import tree
from measurand.model.tree import Scalar
from measurand.units import located, parse_number

_TWO_GROUPS = re.compile(r"[-+]?(\d{2,3}) (\d{3}(?:\.\d*)?)")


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
    numbers = [number(item) for item in items]
    _refuse_lost_comma(items, numbers)
    return numbers


def _refuse_lost_comma(items: list[Scalar], numbers: list[float]) -> None:
    """`102 103` is one number, but not among others that are each about as large as its two halves."""
    halves = {row: match for row, item in enumerate(items) if (match := _TWO_GROUPS.fullmatch(item.text.strip()))}
    others = [abs(value) for row, value in enumerate(numbers) if row not in halves]
    if len(others) <= len(halves) or max(others) >= 1000:
        return
    for row, match in halves.items():
        if all(min(others) / 2 <= float(half) <= 2 * max(others) for half in match.groups()):
            advice = "put a comma between two numbers, or write one without the blank"
            raise error(f"'{match[0]}' could be one number or two", items[row].location, advice)
