"""The tab of one study: its questions, its progress, a way to cancel it, and its outcome."""

from __future__ import annotations

import threading
from collections.abc import Callable
from dataclasses import dataclass, field

from nicegui import background_tasks, ui

from measurand.diagnostics import Location, MeasurandError
from measurand.features.editing.abandoning import Abandoned
from measurand.model.standard import Model
from measurand.report import web
from measurand.workbench import pieces
from measurand.workbench.advice import blocks_in_page_words
from measurand.workbench.editing.desk import Desk
from measurand.workbench.editing.studies import Answers, Outcome, Study
from measurand.workbench.working import in_thread


@dataclass
class _Work:
    """One run of a study. Its thread reports here, and learns here that it is to stop."""

    cancelled: threading.Event = field(default_factory=threading.Event)
    fraction: float | None = None
    is_overtaken: bool = False
    """An edit has come since it began."""

    def progress(self, done: int, total: int | None) -> None:
        if self.cancelled.is_set():
            raise Abandoned
        self.fraction = done / total if total else None

    def carry_out(self, study: Study, desk: Desk, answers: Answers) -> tuple[Outcome, str]:
        try:
            outcome = study.work(desk, answers, self.progress)
        except Abandoned:
            outcome = Outcome(())
        return outcome, web.fragment(blocks_in_page_words(outcome.blocks), 3)


class StudyPane(ui.element):
    def __init__(self, study: Study, desk: Callable[[], Desk], go_to: Callable[[Location], object]) -> None:
        super().__init__("div")
        self.classes("stack")
        self._study, self._desk, self._go_to = study, desk, go_to
        self._work: _Work | None = None
        self._model: Model | None = None
        self._has_started = False
        self._is_old = False
        self._inputs: dict[str, ui.select | ui.input] = {}
        with self:
            ui.label(study.about).classes("muted")
            with ui.element("div").classes("line variations"):
                self._ask_questions()
                self._start_button = pieces.button(study.button, self.start)
                self._cancel_button = pieces.button("Cancel", self.cancel)
                self._waiting = pieces.waiting("Working…")
                self._percent = ui.label().classes("muted")
            with ui.element("div").classes("state"):
                self._old = pieces.old("This is old: something has changed since.")
            self._outcome = ui.element("div").classes("stack")
            self._ticker = ui.timer(0.25, self._show_progress, active=False)
        self._show_state()

    def _ask_questions(self) -> None:
        for question in self._study.questions:
            if question.options:
                self._inputs[question.label] = pieces.choice(question.label, [])
            else:
                self._inputs[question.label] = pieces.field(question.label).props("debounce=400")
                self._inputs[question.label].props["placeholder"] = question.example
            self._inputs[question.label].on_value_change(self._answered)

    def offer(self, model: Model) -> None:
        """Take the model on which the choices depend. They are filled only while they are in view."""
        self._model = model
        if self.visible:
            self._fill_choices()

    def _fill_choices(self) -> None:
        if (model := self._model) is None:
            return
        for question in self._study.questions:
            choice = self._inputs[question.label]
            options = list(question.options(model)) if question.options else []
            if isinstance(choice, ui.select) and options != choice.options:
                choice.set_options(
                    options, value=choice.value if choice.value in options else next(iter(options), None)
                )

    def _answered(self) -> None:
        if self._study.starts != "on request":
            self.mark_old()
            if self._has_started and self.visible:
                self.start()

    def mark_old(self) -> None:
        self._is_old = self._has_started
        if self._work:
            self._work.is_overtaken = True
        self._show_state()

    def catch_up(self) -> None:
        """Called when it comes into view, and when typing has paused while it is in view."""
        self._fill_choices()
        starts = self._study.starts
        is_behind = self._work.is_overtaken if self._work else self._is_old
        if (starts == "on each edit" and is_behind) or (starts != "on request" and not self._has_started):
            self.start()

    def start(self) -> None:
        self.cancel()
        self._work, self._has_started = _Work(), True
        background_tasks.create(self._run(self._work, self._desk()))
        self._show_state()

    def cancel(self) -> None:
        if self._work:
            self._work.cancelled.set()
        self._work = None
        if not self.is_deleted:
            self._show_state()

    async def _run(self, work: _Work, desk: Desk) -> None:
        answers = {label: str(each.value or "").strip() for label, each in self._inputs.items()}
        try:
            outcome, html = await in_thread(lambda: work.carry_out(self._study, desk, answers))
        except MeasurandError as failure:
            outcome, html = Outcome((), failure.diagnostics), ""
        if work is not self._work or self.is_deleted:
            return
        self._work, self._is_old = None, work.is_overtaken
        self._outcome.clear()
        with self._outcome:
            pieces.show_html(html)
            pieces.show_diagnostics(outcome.diagnostics, self._go_to)
            if outcome.download:
                ui.download.content(outcome.download[1], outcome.download[0])
        self._show_state()

    def _show_state(self) -> None:
        is_working, has_outcome = self._work is not None, bool(self._outcome.default_slot.children)
        is_old = self._is_old and has_outcome
        is_worth_starting = is_old or not has_outcome or self._study.starts == "on request"
        self._start_button.set_visibility(is_worth_starting and not is_working)
        for element in (self._cancel_button, self._waiting, self._percent):
            element.set_visibility(is_working)
        self._old.set_visibility(is_old and not is_working)
        self._outcome.classes(**{"add" if is_old or is_working else "remove": "old"})
        self._ticker.active = is_working
        self._show_progress()

    def _show_progress(self) -> None:
        fraction = self._work.fraction if self._work else None
        self._percent.text = "" if fraction is None else f"{100 * fraction:.0f} %"
