"""The cases and settings that are tried on a standard, as `--case` and `--set` are. They are never saved."""

from __future__ import annotations

from collections.abc import Callable

from nicegui import ui

from measurand.model.standard import Quantity
from measurand.model.unit import quoted_range
from measurand.workbench import pieces
from measurand.workbench.editing.outlook import Outlook


class Variations(ui.element):
    def __init__(self, on_change: Callable[[tuple[str, ...], dict[str, str]], object]) -> None:
        super().__init__("div")
        self.classes("line variations")
        self._on_change = on_change
        self._fields: dict[str, ui.input] = {}
        with self:
            self._cases = ui.select([], label="Cases", multiple=True, value=[], on_change=self._changed)
            self._cases.props("outlined dense stack-label options-dense use-chips").classes("cases")
        self._cases.set_visibility(False)

    def show(self, outlook: Outlook) -> None:
        """What has been chosen stays even if the text no longer declares it, so that it can be taken back."""
        if outlook.analysis.standard is None and not outlook.cases:
            return
        cases = list(dict.fromkeys((*outlook.cases, *self._cases.value)))
        if cases != self._cases.options:
            self._cases.set_options(cases)
        self._cases.set_visibility(bool(cases))
        if standard := outlook.analysis.standard:
            self._show_settings({each.name: each for each in standard.model.live_settings().values()})

    def _show_settings(self, settings: dict[str, Quantity]) -> None:
        for name in [name for name, field in self._fields.items() if name not in settings and not field.value]:
            self._fields.pop(name).delete()
        for name, setting in settings.items():
            if name not in self._fields:
                with self:
                    self._fields[name] = pieces.field(name).props("debounce=250").on_value_change(self._changed)
            self._fields[name].props["placeholder"] = setting.text
            self._fields[name].props["title"] = quoted_range(setting.range, setting.unit) if setting.range else ""

    def _changed(self) -> None:
        given = {name: (field.value or "").strip() for name, field in self._fields.items()}
        self._on_change(tuple(self._cases.value), {name: text for name, text in given.items() if text})
