"""The budget's tab. While the text has errors, the last good budget stays, marked as old."""

from __future__ import annotations

from collections.abc import Callable

from nicegui import background_tasks, ui

from measurand.diagnostics import Location, MeasurandError
from measurand.features.editing.analysis import Analysis
from measurand.features.editing.estimates import declaration_of
from measurand.workbench import pieces
from measurand.workbench.editing.budget_sheet import BudgetSheet, Trail, budget_sheet
from measurand.workbench.working import in_thread

_NO_RESULTS = (
    "A file that is only a part of others needs none. Otherwise, add a section 'results' to see their budgets."
)
# Each bar of the chart is a link whose anchor is its source's name.
_NAME_OF_BAR = """(event) => {
    const bar = event.target.closest("a");
    if (bar) {
        event.preventDefault();
        emit(bar.getAttribute("href").slice(1));
    }
}"""


class _Table(ui.element, component="budget_table.js"):
    """Its events are `choose` and `follow`, with a name, and `toggle`, with a trail."""


class BudgetPane(ui.element):
    def __init__(self, go_to: Callable[[Location], object]) -> None:
        super().__init__("div")
        self.classes("stack")
        self._go_to = go_to
        self._good: Analysis | None = None
        self._chosen = ""
        self._opened: frozenset[Trail] = frozenset()
        self._drawings = 0
        with self:
            with ui.element("div").classes("stack state") as self._state:
                pieces.waiting("Working out the budget…")
            with ui.element("div").classes("stack") as self._figures:
                self._table = _Table()
                self._beneath = pieces.show_html("")
        self._table.on("choose", lambda event: self._choose(str(event.args)))
        self._table.on("toggle", lambda event: self._toggle(tuple(event.args["trail"])))
        self._table.on("follow", lambda event: self._follow(str(event.args)))
        self._beneath.on("click", lambda event: self._follow(str(event.args)), js_handler=_NAME_OF_BAR)

    async def show(self, analysis: Analysis) -> None:
        if not analysis.errors:
            self._good = analysis if analysis.budgets else None
            await self._draw()
        self._figures.set_visibility(self._good is not None)
        self._figures.classes(**{"add" if analysis.errors else "remove": "old"})
        self._state.clear()
        with self._state:
            if analysis.errors and self._good:
                pieces.old("This budget is old: it is from before the error.").classes("afloat")
            elif analysis.errors:
                with pieces.empty("No budget yet", "It appears as soon as the errors are mended."):
                    pass
            elif not self._good:
                with pieces.empty("This file declares no results", _NO_RESULTS):
                    pass

    async def _draw(self) -> None:
        self._drawings += 1
        drawing, good, chosen, opened = self._drawings, self._good, self._chosen, self._opened
        if good is None or (point := good.point) is None or (budgets := good.budgets) is None:
            return
        try:
            sheet = await in_thread(lambda: budget_sheet(point, budgets, chosen, opened))
        except MeasurandError as failure:
            sheet = BudgetSheet({}, "")
            with self:
                ui.notify(str(failure), type="negative")
        if drawing == self._drawings:
            self._table.props["sheet"] = sheet.table or None
            self._beneath.content = sheet.beneath

    def _choose(self, result: str) -> None:
        self._chosen = result
        background_tasks.create(self._draw())

    def _toggle(self, trail: Trail) -> None:
        self._opened ^= {trail}
        background_tasks.create(self._draw())

    def _follow(self, name: str) -> None:
        if self._good and self._good.point and (place := declaration_of(self._good.point.model, name)):
            self._go_to(place)
