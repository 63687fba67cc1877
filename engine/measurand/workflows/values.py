"""Names and values that a caller gives, checked against the model."""

from __future__ import annotations

import math
import numbers
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from measurand.diagnostics import Findings, did_you_mean, error, listed
from measurand.model import limits
from measurand.model.columns import Table, TableColumn, cell_name, row_position, split_cell_name
from measurand.model.expression import Number
from measurand.model.standard import Model, Quantity, Role
from measurand.model.unit import ONE, Unit, is_within, quoted, quoted_range
from measurand.uncertainty.slips import flag_given_temperature
from measurand.units import Literal, UnitError, Units, doubt_about_offset, located, parse_literal, unit_for, value_for


def shown_name(model: Model, name: str) -> str:
    """The model's own name for a dotted name. A file that is used by two routes is known by only one of them."""
    file, rest = model.files[0], name.strip()
    while "." in rest and (alias := rest.partition(".")[0]) in file.uses:
        file, rest = model.files[file.uses[alias]], rest.partition(".")[2]
    return f"{file.route}.{rest}" if file.route else rest


def find_quantity(model: Model, name: str) -> int:
    names = {quantity.name: index for index, quantity in enumerate(model.quantities)}
    if (found := names.get(shown_name(model, name))) is not None:
        return found
    column, row, ending = split_cell_name(shown_name(model, name))
    for table in model.tables:
        for each in (each for each in table.columns if each.name == column and not ending):
            return _cell(table, each, row)
    below = [known for known in names if known.endswith(f".{name}")]
    advice = f"did you mean {listed(map(repr, sorted(below, key=len)), 3)}?" if below else did_you_mean(name, names)
    raise error(f"'{model.name}' has no quantity '{name}'", None, advice or "'measurand budget --depth 9' shows them")


def _cell(table: Table, column: TableColumn, row: str) -> int:
    if not column.cells:
        raise error(f"'{column.name}' holds text, and is no quantity", column.location)
    if not row:
        advice = f"name one cell, as {cell_name(column.name, table.rows[0])}"
        raise error(f"'{column.name}' is a column, and one value is needed here", column.location, advice)
    position = row_position(table.rows, row)
    if position is None:
        advice = did_you_mean(row, table.rows[:100], f"its rows run from {table.rows[0]} to {table.rows[-1]}")
        raise error(f"table '{table.name}' has no row '{row}'", table.location, advice)
    return column.cells[position]


def check_value(quantity: Quantity, value: float) -> None:
    """Refuse a value, in SI, that is not finite or that puts a setting outside its range."""
    if not math.isfinite(value):
        raise error(f"'{quantity.name}' is given as {value}, which is not a finite number", quantity.location)
    if quantity.role is Role.SETTING and quantity.range and not is_within(value, quantity.range):
        raise error(
            f"'{quantity.name}' cannot be {quoted(value, quantity.unit)}: that is outside its range of "
            f"{quoted_range(quantity.range, quantity.unit)}",
            quantity.location,
            "choose a value within the range",
        )


def check_overload(quantity: Quantity, number: float) -> None:
    if quantity.role is Role.READING and limits.OVERLOAD <= abs(number) < math.inf:
        raise error(f"'{quantity.name}' is given as {number:g}, an instrument's sign of overload", quantity.location)


@dataclass(frozen=True)
class Values:
    """Reads the values that `--set` or a Python caller gives. Warnings go to the findings."""

    model: Model
    units: Units
    findings: Findings

    def settable(self, name: str) -> int:
        """The index of a quantity that may be given a value: one that is not computed."""
        index = find_quantity(self.model, name)
        # To give a reading's indication is to give the reading.
        index = next((i for i, each in enumerate(self.model.quantities) if each.indication == index), index)
        quantity = self.model.quantities[index]
        if quantity.role in (Role.EQUATION, Role.PARAMETER):
            raise error(
                f"'{name}' is computed, and cannot be given", quantity.location, "give what it is computed from"
            )
        return index

    def in_si(self, values: Mapping[str, object]) -> dict[int, float]:
        """Convert to SI, by the quantity's index. A value is text, a Pint quantity, or a pure number."""
        given, failures = {}, Findings()
        for name, value in values.items():
            with failures.collecting():
                index = self.settable(name)
                quantity = self.model.quantities[index]
                with located(quantity.location):
                    literal = self._literal(name, value)
                    given[index] = value_for(name, literal, quantity.unit, _evident_value(self.model, quantity))
                self._check_unit(quantity, literal.unit)
                check_overload(quantity, literal.number)
                check_value(quantity, given[index])
                flag_given_temperature(self.model.quantities[self.model.given_to(index)], given[index], self.findings)
        failures.raise_errors()
        return given

    def unit(self, index: int, written: object) -> Unit:
        """The unit that turns numbers given for this quantity into SI, from text or a Pint unit."""
        quantity = self.model.quantities[index]
        with located(quantity.location):
            unit = unit_for(
                quantity.name,
                self.units.parse(_unit_text(written)),
                quantity.unit,
                _evident_value(self.model, quantity),
            )
        self._check_unit(quantity, unit)
        return unit

    def _literal(self, name: str, value: Any) -> Literal:
        if isinstance(value, str):
            return parse_literal(value, self.units)
        number = getattr(value, "magnitude", value)
        if not isinstance(number, numbers.Real) or isinstance(number, bool):
            raise UnitError(f"'{name}' needs one number and its unit", "for arrays, use the standard's evaluator")
        return Literal(float(number), self.units.parse(_unit_text(getattr(value, "units", ""))), 0.0)

    def _check_unit(self, quantity: Quantity, unit: Unit) -> None:
        for remark, suggestion in self.units.remarks(unit.text):
            # A data file's reader has said it already, with the place of the header.
            if all(found.message != remark for found in self.findings.warnings):
                self.findings.warn(remark, None, suggestion)
        if doubt := doubt_about_offset(quantity.name, unit, quantity.unit, _evident_value(self.model, quantity)):
            self.findings.warn(doubt[0], quantity.location, doubt[1])
        if unit.is_standard_volume and self.model.files[quantity.file].standard_conditions is None:
            message = f"'{quantity.name}' cannot be given in {unit.text}: its file declares no standard_conditions"
            raise error(message, quantity.location, f"give it in {quantity.unit.text}")
        if unit == ONE and quantity.unit.factor != 1:
            message = f"'{quantity.name}' is declared in {quantity.unit.text} and given as a pure number"
            self.findings.warn(message, quantity.location, f"add '{quantity.unit.text}' if that unit is meant")
        if unit.is_standard_volume != quantity.unit.is_standard_volume:
            message = f"'{quantity.name}' is declared in {quantity.unit.text} and given in {unit.text}"
            self.findings.warn(message, quantity.location, "no gas state is converted")


def _unit_text(unit: Any) -> str:
    if isinstance(unit, str):
        return unit
    if not hasattr(unit, "dimensionality") or hasattr(unit, "magnitude"):
        raise UnitError(f"{unit!r} is not a unit", "write it as text, such as 'kPa'")
    return format(unit, "D").replace("dimensionless", "1")


def _evident_value(model: Model, quantity: Quantity) -> float | None:
    """What the file shows of a quantity's size: its nominal, or else the top of its range."""
    nominal = (quantity if quantity.indication is None else model.quantities[quantity.indication]).expression
    if isinstance(nominal, Number) and not math.isnan(nominal.value):
        return nominal.value
    return quantity.range[1] if quantity.range else None
