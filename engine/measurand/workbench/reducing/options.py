"""The fields that say how a data file is read."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import asdict

from nicegui import ui

from measurand.datafiles import Options
from measurand.workbench.forms import hinted, typed
from measurand.workbench.pieces import choice
from measurand.workbench.reducing.reduction import FLAGS

_HINTS = {"sheet": "the first", "header_row": "automatic", "last_row": "the last", "encoding": "automatic"}
_MARKS = {"": "Automatic", ".": "Point", ",": "Comma"}


class OptionFields:
    def __init__(self, on_change: Callable[[], object]) -> None:
        with ui.element("div").classes("fields narrow"):
            self._boxes = {key: hinted(FLAGS[f"--{key.replace('_', '-')}"], hint) for key, hint in _HINTS.items()}
            self._decimal = choice(FLAGS["--decimal"], _MARKS, "").on_value_change(on_change)
        for box in self._boxes.values():
            box.props("debounce=500").on_value_change(on_change)

    def stated(self) -> dict[str, str]:
        options = {key: typed(box) for key, box in self._boxes.items()} | {"decimal": self._decimal.value}
        return {key: text for key, text in options.items() if text}

    def adopt(self, options: Options) -> None:
        stated = asdict(options)
        for key, box in self._boxes.items():
            box.set_value("" if stated[key] is None else str(stated[key]))
        self._decimal.set_value(options.decimal or "")
