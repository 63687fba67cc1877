"""The fields that match a file's columns to a standard's quantities."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass

from nicegui import ui

from measurand.diagnostics import printable
from measurand.features.reduction.matching import Suppliable
from measurand.model.standard import Role
from measurand.workbench.forms import hinted, typed
from measurand.workbench.pieces import choice
from measurand.workbench.reducing.reduction import FLAGS, Matchable


@dataclass
class _Match:
    column: str = ""
    unit: str = ""
    value: str = ""


class Matches:
    """What has been chosen for each quantity. It outlasts the fields, which are built anew when the header changes."""

    def __init__(self, on_change: Callable[[], None], takes_values: bool = True) -> None:
        self._on_change, self._takes_values = on_change, takes_values
        self._chosen: dict[str, _Match] = {}
        self._namesakes: dict[str, str] = {}

    def start_from(self, columns: Mapping[str, str]) -> None:
        self._chosen = {name: _Match(text) for name, text in columns.items()}

    def columns(self) -> dict[str, str]:
        found = {}
        for name, match in self._chosen.items():
            if column := match.column or (match.unit and self._namesakes.get(name)):
                found[name] = f"{column} [{match.unit}]" if match.unit else column
        return found

    def values(self) -> dict[str, str]:
        return {name: match.value for name, match in self._chosen.items() if match.value}

    def show(self, found: Matchable) -> None:
        """Whatever has been chosen has a row, even if the standard no longer asks for it: no choice acts unseen."""
        known = {each.name: each for each in found.quantities}
        texts = list(found.columns)
        self._namesakes = {name: texts[each.namesake.index] for name, each in known.items() if each.namesake}
        self._chosen = {name: match for name, match in self._chosen.items() if match != _Match()}
        usual = [name for name, each in known.items() if each.role is not Role.INPUT]
        rows = ui.element("div").classes("stack")
        with rows:
            for name in (shown := dict.fromkeys([*usual, *self._chosen])):
                self._add_row(known.get(name) or Suppliable(name, Role.INPUT, "", "", None), found.columns)

        def add_input() -> None:
            if name := further.value:
                further.set_options([other for other in further.options if other != name], value=None)
                with rows:
                    self._add_row(known[name], found.columns)

        if inputs := [name for name in known if name not in shown]:
            further = choice("Take an input from the rows too", inputs).style("max-width: 20rem")
            further.on_value_change(add_input)

    def _add_row(self, quantity: Suppliable, columns: dict[str, str]) -> None:
        match = self._chosen.setdefault(quantity.name, _Match())

        def change() -> None:
            match.column, match.unit, match.value = column.value, typed(unit).strip("[]"), typed(value)
            self._on_change()

        otherwise = "None" if quantity.role is Role.READING else "None: as the standard has it"
        options = {"": f"By its name: {quantity.namesake.text}" if quantity.namesake else otherwise} | columns
        options.setdefault(match.column, match.column)
        with ui.element("div").classes("match").props("role=group") as group:
            group.props["aria-label"] = quantity.name
            with ui.element("div"):
                in_unit = f" [{quantity.unit}]" if quantity.unit not in ("", "1") else ""
                ui.label(printable(quantity.name + in_unit)).classes("mono")
                ui.label(printable(quantity.description)).classes("muted small")
            column = choice(FLAGS["--column"], options, match.column)
            unit = hinted("Its unit", "the header's", match.unit).props("debounce=500")
            value = hinted(FLAGS["--set"], "with its unit", match.value).props("debounce=500")
        value.set_visibility(self._takes_values)
        for each in (column, unit, value):
            each.on_value_change(change)
