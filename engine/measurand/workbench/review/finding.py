"""A long list that is searched by words, and shown a page at a time."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Sequence
from functools import partial
from typing import Generic, TypeVar

from nicegui import ui

from measurand.report.columns import counted
from measurand.workbench.forms import hinted, typed
from measurand.workbench.pieces import button

T = TypeVar("T")

_ON_A_PAGE = 50


def search_field(hint: str) -> ui.input:
    return hinted("Find", hint).props("debounce=200")


class Found(ui.element, Generic[T]):
    """Those of `every`, which has the latest first, whose `words` hold all that is typed in `search`."""

    def __init__(
        self,
        search: ui.input,
        noun: str,
        every: Sequence[T],
        words: Callable[[T], Iterable[str]],
        show: Callable[[Sequence[T]], object],
    ) -> None:
        super().__init__("div")
        self.classes("stack")
        self._search, self._noun, self._show = search, noun, show
        self._every = [(each, " ".join(words(each)).casefold()) for each in every]
        search.on_value_change(lambda: self._turn_to(1))
        self._turn_to(1)

    def _turn_to(self, page: int) -> None:
        wanted = typed(self._search).casefold().split()
        kept = [each for each, text in self._every if all(word in text for word in wanted)]
        with self.clear():
            if not kept:
                ui.label(f"No {self._noun} has all of those words.").classes("muted")
                return
            self._show(kept[(page - 1) * _ON_A_PAGE : page * _ON_A_PAGE])
            with ui.element("div").classes("line"):
                pages = math.ceil(len(kept) / _ON_A_PAGE)
                where = f", page {page} of {pages}" if pages > 1 else ""
                ui.label(counted(len(kept), self._noun) + where).classes("muted grow")
                if pages > 1:
                    button("Later", partial(self._turn_to, page - 1)).set_enabled(page > 1)
                    button("Earlier", partial(self._turn_to, page + 1)).set_enabled(page < pages)
