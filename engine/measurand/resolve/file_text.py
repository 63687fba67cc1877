"""Reads the names, units and literals of one file. What they may be depends on no other file."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

from measurand.diagnostics import Location, error
from measurand.model import tree
from measurand.model.table import StandardConditions
from measurand.model.tree import Document, Scalar
from measurand.model.tree import Mapping as Section
from measurand.model.unit import Unit
from measurand.resolve.model_parts import ModelParts
from measurand.resolve.syntax import KEYWORDS, NAME
from measurand.units import Literal, located, parse_literal


@dataclass(eq=False)
class FileText:
    model: ModelParts
    document: Document

    @property
    def tree(self) -> tree.Mapping:
        return self.document.tree

    def named(self, section: Section) -> Iterator[tuple[str, Location, Section]]:
        """The entries of a section whose keys must be usable in expressions."""
        for name, node in section.entries():
            if not NAME.fullmatch(name) or name in KEYWORDS:
                advice = "a name is letters, digits and _, does not start with a digit, and is not and, or, not"
                if "=" in name:
                    advice = (
                        f"put a colon in place of the equals sign: '{': '.join(map(str.strip, name.split('=', 1)))}'"
                    )
                self.model.findings.error(f"'{name}' cannot be a name", section.keys[name], advice)
            body = node if isinstance(node, tree.Mapping) else tree.Mapping(node.location, damaged=True)
            yield name, section.keys[name], body

    def unit(self, text: str, place: Location) -> Unit:
        with located(place):
            return self._permitted(self.model.units.parse(text), place)

    def optional_unit(self, node: Section) -> Unit | None:
        written = node.scalar("unit")
        if written is not None and not written.text.strip():
            raise error("'unit' is empty", written.location, "write '1' for a dimensionless quantity")
        return None if written is None else self.unit(written.text, written.location)

    def literal(self, scalar: Scalar) -> Literal:
        if not scalar.text.strip():
            raise error("the value is missing", scalar.location, "write a value like 101.325 kPa")
        with located(scalar.location):
            literal = parse_literal(scalar.text, self.model.units)
        self._permitted(literal.unit, scalar.location)
        return literal

    def standard_conditions(self) -> StandardConditions | None:
        """This file's, for a data file that states others. A fault in them is reported where they are defined."""
        node = self.tree.mapping("standard_conditions")
        if (temperature := node.scalar("temperature")) is None or (pressure := node.scalar("pressure")) is None:
            return None
        found = StandardConditions(self.literal(temperature).si, self.literal(pressure).si)
        return found if min(found.temperature, found.pressure) > 0 else None

    def _permitted(self, unit: Unit, place: Location) -> Unit:
        """Refuse slm and its like in a file without standard conditions, and warn of a unit that is easily misread."""
        if unit.is_standard_volume and "standard_conditions" not in self.tree:
            raise error(
                f"'{unit.text}' is gas at standard conditions, and this file declares none",
                place,
                "add standard_conditions: {temperature: 293.15 K, pressure: 101.325 kPa}, with your values",
            )
        for remark, suggestion in self.model.units.remarks(unit.text):
            self.model.findings.warn(remark, place, suggestion)
        return unit
