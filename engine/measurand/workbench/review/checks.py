"""Control charts and comparisons, of recorded runs or of data files."""

from __future__ import annotations

import io
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import IO, NamedTuple

from nicegui import ui

from measurand.diagnostics import Diagnostic, Findings, error
from measurand.features.calibration.stated import stated_uncertainties
from measurand.features.comparison import charting, comparing, plots, view
from measurand.features.comparison.sources import Selection, fraction_of, open_selection
from measurand.report import web
from measurand.report.blocks import Figure
from measurand.report.drawing import NARROW, WIDE, Drawing
from measurand.workbench.advice import in_page_words
from measurand.workbench.forms import action, assignments, failing_in_page_words, hinted, on_enter, typed, verdict
from measurand.workbench.lab import Lab
from measurand.workbench.pieces import button, empty, show_diagnostics, show_html
from measurand.workbench.review import sources
from measurand.workbench.review.sources import SourceFields, Sources
from measurand.workbench.review.store import Store, damage_as_errors, review_frame
from measurand.workbench.working import Panel
from measurand.workflows.runs.records import DEFAULT_STORE

_FLAGS = sources.FLAGS | {
    "--of": "Quantity",
    "--where": "Only where",
    "--within": "Alike within",
    "--baseline": "Baseline",
    "--centre": "Accepted value",
    "--sigma": "Accepted standard deviation",
    "--at": "Pair by",
    "--against": "Fit against",
    "--absolute": "In its own unit",
    "--as-stated": "Take each U as stated",
    "--same-occasion": "Nothing drifted between the runs",
    "--per-occasion": "Mean of each occasion",
}
_Chosen = Callable[[], Selection]


class _Outcome(NamedTuple):
    holds: bool
    verdict: str
    is_simulated: bool
    warnings: list[Diagnostic]
    picture: str
    figures: str
    plot: Callable[[IO[bytes], str], None]


class _WhichValues:
    """The fields that a chart and a comparison both have."""

    def __init__(self) -> None:
        self._of = hinted(_FLAGS["--of"], "the first result")
        self._where = hinted(_FLAGS["--where"], "such as flow = 50 slm")
        self._within = hinted(_FLAGS["--within"], "1 %")

    def asked(self) -> tuple[str | None, dict[str, str], float]:
        try:
            within = fraction_of(typed(self._within) or "1 %")
        except ValueError as failure:
            raise error(str(failure)) from None
        return typed(self._of) or None, assignments(typed(self._where)), within


def add_pages(lab: Lab) -> None:
    @ui.page("/review/chart")
    def chart(store: str = DEFAULT_STORE) -> None:
        own = Store(lab, store)
        with review_frame(own, "Control chart"):
            ui.label("Tests a standard against its own past.").classes("muted")
            _offer(own, _chart_form, of_every_store=False)

    @ui.page("/review/compare")
    def compare(store: str = DEFAULT_STORE) -> None:
        own = Store(lab, store)
        with review_frame(own, "Comparison"):
            about = "Tests the first standard against the second, allowing for the errors that they share."
            ui.label(about).classes("muted")
            _offer(own, _comparison_form, of_every_store=True)


def _offer(store: Store, form: Callable[[Lab, Sources], None], of_every_store: bool) -> None:
    def show(found: Sources) -> None:
        if found.groups or found.data.files:
            form(store.lab, found)
            return
        with empty("There are no complete runs yet", "This needs recorded runs, or a data file."):
            button("Start a run", lambda: ui.navigate.to("/run"), "main")
            button("Add a data file", lambda: ui.navigate.to("/data"))

    Panel().load(partial(sources.sources_in, store, of_every_store), show, "Reading the record")


def _baseline(text: str) -> int | None:
    if text and not (text.isdecimal() and len(text) < 10 and int(text) >= 2):
        raise error(f"the baseline '{text}' is not a whole number of 2 or more")
    return int(text) if text else None


def _chart_form(lab: Lab, found: Sources) -> None:
    def prepare() -> Callable[[], _Outcome]:
        of, where, within = values.asked()
        question = charting.Question(
            of=of,
            where=where,
            within=within,
            baseline=_baseline(typed(baseline)),
            centre=typed(centre) or None,
            sigma=typed(sigma) or None,
            is_by_date=bool(by_date.value) or source.has_dates,
            is_by_occasion=bool(by_occasion.value),
        )
        return partial(_chart, source.chosen(question.is_by_date), question)

    with ui.element("div").classes("box stack") as form:
        source = SourceFields(lab, "Runs", found, takes_dates=True)
        with ui.element("div").classes("fields"):
            values = _WhichValues()
            baseline = hinted(_FLAGS["--baseline"], "the first half, 5 to 20 runs")
            centre = hinted(_FLAGS["--centre"], "the baseline's mean")
            sigma = hinted(_FLAGS["--sigma"], "the baseline's")
        with ui.element("div").classes("line") as last:
            by_date, by_occasion = ui.checkbox("Against the date"), ui.checkbox(_FLAGS["--per-occasion"])
    outcome = Panel()
    with last:
        ui.space()
        on_enter(form, action("Draw the chart", outcome, prepare, _show, "Charting", "main"))


def _comparison_form(lab: Lab, found: Sources) -> None:
    def prepare() -> Callable[[], _Outcome]:
        of, where, within = values.asked()
        question = comparing.Question(
            of=of,
            at=typed(at) or None,
            within=within,
            against=typed(against) or None,
            where=where,
            is_absolute=bool(absolute.value),
            is_one_occasion=bool(one_occasion.value),
        )
        return partial(_compare, (first.chosen(), second.chosen()), question, bool(as_stated.value))

    with ui.element("div").classes("box stack") as form:
        first, second = SourceFields(lab, "First", found), SourceFields(lab, "Second", found, 1)
        with ui.element("div").classes("fields"):
            values = _WhichValues()
            at, against = hinted(_FLAGS["--at"], "the setting that varies"), hinted(_FLAGS["--against"], "such as 1/t")
        with ui.element("div").classes("line") as last:
            absolute, one_occasion, as_stated = (
                ui.checkbox(_FLAGS[flag]) for flag in ("--absolute", "--same-occasion", "--as-stated")
            )
    outcome = Panel()
    with last:
        ui.space()
        on_enter(form, action("Compare", outcome, prepare, _show, "Comparing", "main"))


def _chart(chosen: _Chosen, question: charting.Question) -> _Outcome:
    findings = Findings()
    with failing_in_page_words(_FLAGS), damage_as_errors():
        source = open_selection(chosen(), findings, question.of, question.where, may_mix=True)
        found = charting.chart(source, question, findings)
    return _Outcome(
        found.is_in_control,
        view.chart_verdict(found),
        found.is_simulated,
        in_page_words(findings.warnings, _FLAGS),
        _figure(partial(plots.chart_drawing, found), "Each value, with the centre and the limits."),
        web.fragment(view.chart(found)),
        partial(plots.chart, found),
    )


def _compare(sides: tuple[_Chosen, _Chosen], question: comparing.Question, is_as_stated: bool) -> _Outcome:
    findings = Findings()
    with failing_in_page_words(_FLAGS), damage_as_errors():
        chosen = [side() for side in sides]
        if is_as_stated:
            certified = partial(stated_uncertainties, [each.path for each in chosen], findings)
            question = replace(question, certified=certified)
        first, second = (
            open_selection(each, findings, question.of, question.others(side)) for side, each in enumerate(chosen)
        )
        found = comparing.compare(first, second, question, findings)
    return _Outcome(
        found.agrees,
        view.comparison_verdict(found),
        found.is_simulated,
        in_page_words(findings.warnings, _FLAGS),
        _figure(partial(plots.comparison_drawing, found), "The difference at each point, with its U."),
        web.fragment(view.comparison(found)),
        partial(plots.comparison, found),
    )


def _figure(draw: Callable[[float], Drawing], caption: str) -> str:
    return web.fragment([Figure(draw(WIDE), draw(NARROW), caption)])


def _show(found: _Outcome) -> None:
    def drawn(form: str) -> bytes:
        found.plot(stream := io.BytesIO(), form)
        return stream.getvalue()

    def offer(form: str) -> None:
        save = partial(ui.download.content, filename=f"plot.{form}")
        action(f"Download the plot as {form.upper()}", outcome, lambda: partial(drawn, form), save, "Drawing")

    with ui.element("div").classes("outcome") as top:
        verdict("SIMULATED. " * found.is_simulated + found.verdict, "good" if found.holds else "bad")
    ui.run_javascript(f'getHtmlElement({top.id})?.scrollIntoView({{block: "nearest"}})')
    show_diagnostics(found.warnings)
    show_html(found.picture).classes("chart")
    show_html(found.figures).classes("figures")
    buttons, outcome = ui.element("div").classes("line"), Panel()
    with buttons:
        for form in ("pdf", "png", "svg"):
            offer(form)
