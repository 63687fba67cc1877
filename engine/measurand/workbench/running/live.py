"""A run as it goes on, and how it ended."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import Generic, TypeVar

from nicegui import ui

from measurand.diagnostics import printable
from measurand.report import web
from measurand.report.blocks import Block
from measurand.report.runs.plot import live_strip
from measurand.workbench.advice import reworded
from measurand.workbench.frame import address, heading
from measurand.workbench.lab import Lab
from measurand.workbench.pieces import field, show_blocks, show_diagnostics, show_html
from measurand.workbench.review.store import Store
from measurand.workbench.running import wording
from measurand.workbench.running.desk import RunProcess, desk_of
from measurand.workbench.running.messages import STOP_PRESSED, Ending, JobOrder, PointTable, Progress, Question, Rig
from measurand.workbench.running.parts import large_button, rig_banner
from measurand.workbench.running.point_view import show_points
from measurand.workbench.running.stop_button import StopButton
from measurand.workbench.working import in_thread

T = TypeVar("T")

_OUT_OF_TOUCH = (
    "This page has lost the workbench, so what it shows is old. Stop still reaches a run that goes on. "
    "If the workbench has ended, so has the run: its terminal says whether the rig is safe."
)
_PLOT_REFRESH = 0.7
_PLOT_WIDTH = 340
_LONGEST_ANSWER = 200
_BEFORE_FOCUS = 0.4
"""Seconds, so that a key that was meant for the last question does not answer this one."""


class _Part(Generic[T]):
    """A part of the page that is built again only when what it shows has changed, so that typing is not disturbed."""

    def __init__(self, show: Callable[[T], object]) -> None:
        self._element, self._show = ui.element("div").classes("stack"), show
        self._shown = repr(None)

    def set(self, value: T | None) -> None:
        # As text, since a figure that is NaN never equals itself.
        if (text := repr(value)) != self._shown:
            self._shown = text
            self._element.clear()
            if value is not None:
                with self._element:
                    self._show(value)


class LiveView:
    def __init__(self, lab: Lab, run: RunProcess) -> None:
        self._lab, self._run = lab, run
        self._status = ""
        self._refreshed: Progress | None = None
        self._plotted: Progress | None = None
        self._plots: dict[str, tuple[ui.label, ui.label, ui.html]] = {}
        with ui.element("div").classes("run-head"):
            ui.label(_OUT_OF_TOUCH).classes("out-of-touch")
            self._rig = _Part[Rig](rig_banner)
            with ui.element("div").classes("run-title"):
                with ui.element("div").classes("grow"):
                    self._title, self._turn = heading("", 1), ui.label().classes("muted")
                self._stop = StopButton(run.stop, "large stop")
        with ui.element("div").classes("stack") as self._going:
            self._step = ui.label().classes("step")
            self._bar = ui.linear_progress(show_value=False, size="6px").props('rounded aria-label="Steps done"')
            self._left = ui.label().classes("muted time-left")
        self._question = _Part[Question](self._show_question)
        self._ending = _Part[Ending](self._show_ending)
        self._tables = _Part[tuple[PointTable, ...]](show_points)
        self._headline = _Part[tuple[str, ...]](_show_headline)
        self._results = _Part[tuple[Block, ...]](_show_runs)
        self._warnings = _Part[tuple[str, ...]](_show_warnings)
        self._channels_heading = heading("Channels")
        self._channels_heading.set_visibility(False)
        self._channels = ui.element("div").classes("channels")
        ui.timer(_PLOT_REFRESH, self._plot)
        self.refresh()

    def refresh(self) -> None:
        progress = self._run.progress
        if progress is self._refreshed:
            return
        self._refreshed, ending = progress, progress.ending
        if (status := wording.status(progress)) != self._status:
            self._status = status
            ui.page_title(f"{status} · measurand")
        self._rig.set(progress.rig)
        self._title.text = progress.title
        count = f"{progress.done} of {progress.total} runs done" if progress.total > 1 else ""
        self._turn.text = " ".join(filter(None, map(wording.sentence, ("" if ending else progress.turn, count))))
        self._stop.follow(progress)
        self._going.set_visibility(ending is None)
        self._step.text, self._left.text = wording.step(progress), wording.time_left(progress)
        self._bar.value = _fraction_done(progress)
        self._question.set(None if ending else progress.question)
        self._ending.set(ending)
        self._tables.set(progress.tables)
        self._headline.set(progress.headline or None)
        self._results.set((progress.results or None) if ending else None)
        self._warnings.set(progress.warnings or None)

    async def _plot(self) -> None:
        progress = self._run.progress
        if self._plotted is not None and self._plotted.ending is not None:
            return
        self._plotted, channels = progress, progress.channels
        until = max((progress.time, *(float(each.trace.times[-1]) for each in channels)))
        pictures = await in_thread(lambda: [web.svg(live_strip(each.trace, until, _PLOT_WIDTH)) for each in channels])
        if self._channels.is_deleted:
            return
        self._channels_heading.set_visibility(bool(channels or self._plots))
        self._channels_heading.text = f"Channels{' in the last run' if progress.ending else ''}, against time in s"
        # A new run has not read every channel yet. Its place is kept, and the last run's values are not.
        for name in self._plots.keys() - {each.latest.channel for each in channels}:
            value, age, picture = self._plots[name]
            value.text, age.text, picture.content = "", "not read yet", ""
        for channel, svg in zip(channels, pictures, strict=True):
            value, age, picture = self._plot_of(channel.latest.channel)
            value.text, picture.content = wording.value(channel), svg
            age.text = "" if progress.ending else wording.age(channel)

    def _plot_of(self, name: str) -> tuple[ui.label, ui.label, ui.html]:
        if name not in self._plots:
            with self._channels, ui.element("div").classes("channel"):
                with ui.element("div").classes("reading"):
                    ui.label(name).classes("name").props["title"] = name
                    age, value = ui.label().classes("muted small"), ui.label().classes("value")
                self._plots[name] = value, age, show_html("")
        return self._plots[name]

    def _show_question(self, question: Question) -> None:
        answer = partial(self._run.answer, question.number)
        box = ui.element("div").classes("question").props('role=alertdialog aria-label="For the operator" tabindex=-1')
        with box:
            ui.label(question.text).classes("text")
            if question.complaint:
                ui.label(printable(wording.sentence(question.complaint))).classes("complaint")
            with ui.element("div").classes("line"):
                if question.choices:
                    for word in question.choices:
                        large_button(word, partial(answer, word))
                    # Not on the first choice, which a stray Enter would then record as the reading.
                    _focus_soon(box)
                elif question.is_reading:
                    _reading_field(question, answer)
                else:
                    _focus_soon(large_button(question.go_on, answer, "main"))

    def _show_ending(self, ending: Ending) -> None:
        title, detail = wording.safety(ending)
        with ui.element("div").classes(f"ending {_tone(ending)}").props("role=alert tabindex=-1") as box:
            ui.label(f"{wording.outcome(ending)}. {title}").classes("text")
            if ending.reason:
                ui.label(printable(wording.sentence(wording.reason(ending.reason)))).classes("reason")
            if detail:
                ui.label(detail)
            for name, cause in ending.unsafe:
                with ui.element("div").classes("output"):
                    ui.label(name).classes("name")
                    ui.label(printable(reworded(cause)))
            show_diagnostics(ending.errors)
        _focus_soon(box)
        self._show_what_next(ending)
        if ending.report:
            with ui.element("details"):
                ui.label("All the results").tag = "summary"
                show_blocks(ending.report, 3)

    def _show_what_next(self, ending: Ending) -> None:
        order, dismiss = self._run.order, partial(desk_of(self._lab).dismiss, self._run)

        def leave_for(page: str) -> None:
            dismiss()
            ui.navigate.to(page)

        with ui.element("div").classes("line"):
            if ending.needs_a_person:
                large_button("I have made the rig safe", dismiss)
                return
            if isinstance(order, JobOrder) and order.how != "continue" and ending.outcome == "stopped":
                job = address("/run/job", file=self._lab.name_of(order.path))
                large_button("Go on with this job", partial(leave_for, job))
            if (last := self._run.progress.last_run) is not None:
                is_calibration = isinstance(order, JobOrder) and ending.outcome == "complete"
                store = Store(self._lab, self._lab.name_of(order.store))
                page = store.address("/calibration", run=last) if is_calibration else store.address("/run", id=last)
                large_button("Review", partial(leave_for, page))
            large_button("Close", dismiss, "main")


def _tone(ending: Ending) -> str:
    if ending.needs_a_person:
        return "bad"
    went_as_meant = ending.outcome == "complete" or ending.reason.startswith(STOP_PRESSED)
    return "safe" if went_as_meant and not ending.left_as_set else "warn"


def _show_headline(lines: tuple[str, ...]) -> None:
    with ui.element("div").classes("headline"):
        ui.label(lines[0]).classes("muted small")
        for text in lines[1:]:
            ui.label(printable(text)).classes("figure")


def _show_runs(blocks: tuple[Block, ...]) -> None:
    with ui.element("details"):
        ui.label("Readings and all the results").tag = "summary"
        show_blocks(blocks, 3)


def _fraction_done(progress: Progress) -> float:
    """Of the steps, which need not be that of the time."""
    of_this_run = (progress.step.number - 1) / progress.step.total if progress.step else 0.0
    return (progress.done + of_this_run) / max(progress.total, 1)


def _focus_soon(element: ui.element) -> None:
    """Whoever has moved to Stop keeps the keyboard there."""
    script = f"if (!document.activeElement?.closest('.stop:not(.hidden)')) getHtmlElement({element.id})?.focus()"
    ui.timer(_BEFORE_FOCUS, lambda: ui.run_javascript(script), once=True)


def _reading_field(question: Question, answer: Callable[[str], None]) -> None:
    typed = field("Reading").classes("typed").props(f"autofocus autocomplete=off maxlength={_LONGEST_ANSWER}")
    typed.props["suffix"] = question.unit

    def send() -> None:
        if text := (typed.value or "").strip():
            answer(text[:_LONGEST_ANSWER])

    typed.on("keydown.enter", send)
    large_button("Enter", send, "main")


def _show_warnings(warnings: tuple[str, ...]) -> None:
    heading("Warnings")
    for text in warnings:
        ui.label(printable(reworded(text))).classes("diagnostic")
