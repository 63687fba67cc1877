"""Control charts and comparisons of recorded runs."""

from __future__ import annotations

import base64
import io
from collections import defaultdict
from collections.abc import Callable
from functools import partial
from typing import IO, NamedTuple

from nicegui import ui

from measurand.diagnostics import Diagnostic, Findings, error
from measurand.features.calibration.stated import stated_uncertainties
from measurand.features.comparison import charting, comparing, view
from measurand.features.comparison.sources import Selection, open_selection, ranges
from measurand.report import web
from measurand.workbench.advice import in_page_words
from measurand.workbench.forms import action, failing_in_page_words, hinted, on_enter, typed, verdict
from measurand.workbench.lab import Lab
from measurand.workbench.pieces import button, choice, empty, show_diagnostics, show_html
from measurand.workbench.review.store import Store, damage_as_errors, review_frame, store_names
from measurand.workbench.working import Panel
from measurand.workflows.runs.records import DEFAULT_STORE, Records

_FLAGS = {
    "--of": "Quantity",
    "--where": "Only where",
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


class _Check(NamedTuple):
    holds: bool
    verdict: str
    is_simulated: bool
    warnings: list[Diagnostic]
    picture: bytes
    html: str


class _Runs:
    """The fields that choose some runs: those of one standard, or any by their numbers."""

    def __init__(self, label: str, groups: dict[str, str], first: str) -> None:
        stores = (each.rpartition(":")[0] for each in groups)
        by_number = {f"{store}:": f"By their numbers, in {store}" for store in stores}
        self._group = choice(label, groups | by_number, first).style("grid-column: span 2")
        self._numbers = hinted(f"{label}: numbers", "such as 1-6,9", first.rpartition(":")[2])
        self._group.on_value_change(self._fill_in_numbers)
        self._numbers.on_value_change(self._name_the_group)

    def _fill_in_numbers(self) -> None:
        if numbers := self._group.value.rpartition(":")[2]:
            self._numbers.set_value(numbers)

    def _name_the_group(self) -> None:
        """A standard's name must not stay beside numbers that may be another's runs."""
        store = self._group.value.rpartition(":")[0]
        if f"{store}:{self._numbers.value}" != self._group.value:
            self._group.set_value(f"{store}:")

    def chosen(self, lab: Lab) -> Selection:
        store, numbers = self._group.value.rpartition(":")[0], typed(self._numbers).replace(" ", "")
        lab.inside(store)
        selection = Selection(f"{store}:{numbers}")
        if selection.parts() != (store, numbers):
            raise error(f"'{numbers}' does not give runs by their numbers", None, "write 1-6,9")
        return selection


def add_pages(lab: Lab) -> None:
    @ui.page("/review/chart")
    def chart(store: str = DEFAULT_STORE) -> None:
        own = Store(lab, store)
        with review_frame(own, "Control chart"):
            ui.label("Tests a standard against its own past.").classes("muted")
            Panel().load(partial(_groups, own), partial(_chart_form, lab), "Reading the record")

    @ui.page("/review/compare")
    def compare(store: str = DEFAULT_STORE) -> None:
        own = Store(lab, store)
        with review_frame(own, "Comparison"):
            ui.label("Tests the first standard against the second, allowing for the errors that they share.").classes(
                "muted"
            )
            Panel().load(partial(_groups_of_every_store, own), partial(_comparison_form, lab), "Reading the record")


def _groups(store: Store) -> dict[str, str]:
    """The runs of each standard, as a selection and its label. The standard that ran last comes first."""

    def read(records: Records) -> list[tuple[str, str]]:
        numbers = defaultdict[str, list[int]](list)
        for run in map(records.summary, reversed(records.numbers())):
            if run.status == "complete":
                kind = ", ".join([run.standard, *run.cases, *["SIMULATED"] * run.simulated])
                numbers[kind].insert(0, run.id or 0)
        where = "" if store.is_usual else f", in {store.name}"
        return [(f"{store.name}:{ranges(each)}", kind + where) for kind, each in numbers.items()]

    return dict(store.every(read))


def _groups_of_every_store(store: Store) -> dict[str, str]:
    groups = _groups(store)
    for name in store_names(store.lab):
        # Another program's database is no reason to refuse a comparison. Its own page says what is wrong with it.
        with Findings().collecting():
            groups |= {} if name == store.name else _groups(Store(store.lab, name))
    return groups


def _say_there_are_no_runs() -> None:
    with empty("There are no complete runs yet", "A check is made on recorded runs."):
        button("Start a run", lambda: ui.navigate.to("/run"), "main")


def _conditions(text: str) -> dict[str, str]:
    found = {}
    for part in filter(str.strip, text.split(";")):
        name, _, value = map(str.strip, part.partition("="))
        if not (name and value):
            raise error(f"'{part.strip()}' is not a name and a value", None, "write flow = 50 slm, with ; between two")
        found[name] = value
    return found


def _baseline(text: str) -> int | None:
    if text and not (text.isdecimal() and len(text) < 10 and int(text) >= 2):
        raise error(f"the baseline '{text}' is not a whole number of 2 or more")
    return int(text) if text else None


def _chart_form(lab: Lab, groups: dict[str, str]) -> None:
    if not groups:
        _say_there_are_no_runs()
        return

    def prepare() -> Callable[[], _Check]:
        question = charting.Question(
            of=typed(of) or None,
            where=_conditions(typed(where)),
            baseline=_baseline(typed(baseline)),
            centre=typed(centre) or None,
            sigma=typed(sigma) or None,
            is_by_date=bool(by_date.value),
            is_by_occasion=bool(by_occasion.value),
        )
        return partial(_chart, runs.chosen(lab), question)

    with ui.element("div").classes("box stack") as form:
        with ui.element("div").classes("fields"):
            runs = _Runs("Runs", groups, next(iter(groups)))
            of, where = hinted(_FLAGS["--of"], "the first result"), hinted(_FLAGS["--where"], "such as flow = 50 slm")
            baseline = hinted(_FLAGS["--baseline"], "the first half, 5 to 20 runs")
            centre = hinted(_FLAGS["--centre"], "the baseline's mean")
            sigma = hinted(_FLAGS["--sigma"], "the baseline's")
        with ui.element("div").classes("line"):
            by_date, by_occasion = ui.checkbox("Against the date"), ui.checkbox(_FLAGS["--per-occasion"])
    outcome = Panel()
    with form:
        on_enter(form, action("Draw the chart", outcome, prepare, _show, "Charting", "main"))


def _comparison_form(lab: Lab, groups: dict[str, str]) -> None:
    if not groups:
        _say_there_are_no_runs()
        return

    def prepare() -> Callable[[], _Check]:
        chosen, findings = (first.chosen(lab), second.chosen(lab)), Findings()
        question = comparing.Question(
            of=typed(of) or None,
            at=typed(at) or None,
            against=typed(against) or None,
            where=_conditions(typed(where)),
            is_absolute=bool(absolute.value),
            is_one_occasion=bool(one_occasion.value),
            certified=partial(stated_uncertainties, [each.path for each in chosen], findings)
            if as_stated.value
            else None,
        )
        return partial(_compare, chosen, question, findings)

    with ui.element("div").classes("box stack") as form:
        latest = list(groups)[:2]
        with ui.element("div").classes("fields"):
            first = _Runs("First", groups, latest[0])
        with ui.element("div").classes("fields"):
            second = _Runs("Second", groups, latest[-1])
        with ui.element("div").classes("fields"):
            of, where = hinted(_FLAGS["--of"], "the first result"), hinted(_FLAGS["--where"], "such as flow = 50 slm")
            at, against = hinted(_FLAGS["--at"], "the setting that varies"), hinted(_FLAGS["--against"], "such as 1/t")
        with ui.element("div").classes("line"):
            absolute, one_occasion, as_stated = (
                ui.checkbox(_FLAGS[flag]) for flag in ("--absolute", "--same-occasion", "--as-stated")
            )
    outcome = Panel()
    with form:
        on_enter(form, action("Compare", outcome, prepare, _show, "Comparing", "main"))


def _chart(chosen: Selection, question: charting.Question) -> _Check:
    from measurand.features.comparison import plots

    findings = Findings()
    with failing_in_page_words(_FLAGS), damage_as_errors():
        source = open_selection(chosen, findings, question.of, question.where, may_mix=True)
        found = charting.chart(source, question, findings)
    warnings, picture = in_page_words(findings.warnings, _FLAGS), _drawn(partial(plots.chart, found))
    html = web.fragment(view.chart(found))
    return _Check(found.is_in_control, view.chart_verdict(found), found.is_simulated, warnings, picture, html)


def _compare(chosen: tuple[Selection, Selection], question: comparing.Question, findings: Findings) -> _Check:
    from measurand.features.comparison import plots

    with failing_in_page_words(_FLAGS), damage_as_errors():
        first, second = (
            open_selection(each, findings, question.of, question.others(side)) for side, each in enumerate(chosen)
        )
        found = comparing.compare(first, second, question, findings)
    warnings, picture = in_page_words(findings.warnings, _FLAGS), _drawn(partial(plots.comparison, found))
    html = web.fragment(view.comparison(found))
    return _Check(found.agrees, view.comparison_verdict(found), found.is_simulated, warnings, picture, html)


def _drawn(plot: Callable[[IO[bytes], str], None]) -> bytes:
    plot(stream := io.BytesIO(), "svg")
    return stream.getvalue()


def _show(check: _Check) -> None:
    verdict("SIMULATED. " * check.is_simulated + check.verdict, "good" if check.holds else "bad")
    show_diagnostics(check.warnings)
    source = f"data:image/svg+xml;base64,{base64.b64encode(check.picture).decode()}"
    ui.element("img").classes("plot").props.update(src=source, alt="The plot of the figures below")
    show_html(check.html).classes("figures")
    button("Download the plot", lambda: ui.download.content(check.picture, "plot.svg"))
