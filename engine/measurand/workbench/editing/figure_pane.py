"""The side of the page that follows the text: cases and settings, the budget, and a tab for each study."""

from __future__ import annotations

from collections.abc import Callable

from nicegui import ui

from measurand.diagnostics import Location
from measurand.workbench.editing.budget_pane import BudgetPane
from measurand.workbench.editing.desk import Desk
from measurand.workbench.editing.outlook import Outlook
from measurand.workbench.editing.studies import CHANGES, STUDIES
from measurand.workbench.editing.study_pane import StudyPane
from measurand.workbench.editing.variations import Variations

_BUDGET = "Budget"


class FigurePane(ui.element):
    def __init__(
        self,
        desk: Callable[[], Desk],
        on_variation: Callable[[tuple[str, ...], dict[str, str]], object],
        go_to: Callable[[Location], object],
    ) -> None:
        super().__init__("section")
        self.classes("figures").props('aria-label="Figures"')
        with self:
            with ui.element("div").classes("bar"), ui.tabs().classes("grow") as self._tabs:
                self._tabs.props("dense no-caps align=left outside-arrows mobile-arrows :breakpoint=0")
                for name in (_BUDGET, *(study.name for study in STUDIES)):
                    ui.tab(name)
            with ui.element("div").classes("stack sheet"):
                self._variations = Variations(on_variation)
                self._budget = BudgetPane(go_to)
                self._studies = {study.name: StudyPane(study, desk, go_to) for study in STUDIES}
        self._tabs.on_value_change(self._show_chosen)
        self._tabs.value = _BUDGET
        self.client.on_delete(self._cancel_all)

    async def show(self, outlook: Outlook) -> None:
        self.set_visibility(outlook.has_model)
        self._variations.show(outlook)
        if standard := outlook.analysis.standard:
            for pane in self._studies.values():
                pane.offer(standard.model)
        await self._budget.show(outlook.analysis)

    def mark_old(self) -> None:
        for pane in self._studies.values():
            pane.mark_old()

    def mark_saved(self) -> None:
        self._studies[CHANGES].mark_old()

    def catch_up(self) -> None:
        if pane := self._studies.get(str(self._tabs.value)):
            pane.catch_up()

    def _show_chosen(self) -> None:
        for name, pane in {_BUDGET: self._budget, **self._studies}.items():
            pane.set_visibility(name == self._tabs.value)
        self.catch_up()

    def _cancel_all(self) -> None:
        for pane in self._studies.values():
            pane.cancel()
