"""What the pages that stand in for a command share: a button that acts once, tables of links, and advice."""

from __future__ import annotations

import datetime
import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Literal, TypeVar

from nicegui import ui

from measurand.diagnostics import Diagnostic, MeasurandError, error, printable
from measurand.workbench.advice import Flags, in_page_words
from measurand.workbench.pieces import button, field, waiting
from measurand.workbench.working import Panel, in_thread

T = TypeVar("T")

STYLE = Path(__file__).with_name("forms.css")
_DEVICE = re.compile(r"(?i)con|prn|aux|nul|com\d|lpt\d")


def action(
    text: str,
    outcome: Panel,
    prepare: Callable[[], Callable[[], T]],
    show: Callable[[T], object],
    doing: str,
    kind: Literal["plain", "main", "danger"] = "plain",
) -> Callable[[], object]:
    """Add a button that is dead while it works, so that a double click acts once. Gives what presses it.

    `prepare` reads the form at the moment of the click, and gives the work. `show` builds its answer in `outcome`.
    """

    async def press() -> None:
        if not pressed.enabled:
            return
        pressed.disable()
        with outcome.reset():
            waiting(f"{doing}…")
        try:
            answer = await in_thread(prepare())
            if not outcome.is_deleted:
                with outcome.reset():
                    show(answer)
        except MeasurandError as failure:
            if not outcome.is_deleted:
                outcome.fail(*failure.diagnostics)
        finally:
            if not pressed.is_deleted:
                pressed.enable()

    pressed = button(text, press, kind)
    return press


def hinted(label: str, hint: str, value: str = "") -> ui.input:
    """A field that says, while it is empty, what it takes or what is taken in its place."""
    made = field(label, value)
    made.props["placeholder"] = hint
    return made


def several(label: str, otherwise: str) -> ui.select:
    """A list that narrows as one types."""
    made = ui.select([], label=label, multiple=True, with_input=True, value=[])
    made.props["placeholder"] = otherwise
    return made.props("outlined dense stack-label options-dense use-chips")


def on_enter(form: ui.element, press: Callable[[], object]) -> None:
    """For a form that changes nothing, Enter in any of its text fields does what its button does."""
    for each in form.descendants():
        if isinstance(each, ui.input):
            each.on("keydown.enter", press, args=[])


def typed(box: ui.input) -> str:
    return (box.value or "").strip()


def required(text: str | None, message: str, advice: str) -> None:
    if not text:
        raise error(message, None, advice)


def check_all(*checks: Callable[[], object]) -> None:
    """Raise once, with all that is wrong in a form."""
    found: list[Diagnostic] = []
    for check in checks:
        try:
            check()
        except MeasurandError as failure:
            found += failure.diagnostics
    if found:
        raise MeasurandError(*found)


def assignments(text: str) -> dict[str, str]:
    found = {}
    for part in filter(str.strip, text.split(";")):
        name, _, value = map(str.strip, part.partition("="))
        if not (name and value):
            raise error(f"'{part.strip()}' is not a name and a value", None, "write flow = 50 slm, with ; between two")
        found[name] = value
    return found


def day_of(text: str) -> datetime.date | None:
    try:
        return datetime.date.fromisoformat(text) if text else None
    except ValueError:
        raise error(f"'{text}' is not a date", None, "write YYYY-MM-DD") from None


def safe_name(text: str) -> str:
    """Text as a file's name on any system: not a path, not hidden, and not one of Windows's devices."""
    name = re.sub(r"[^\w .()+-]+", "-", text)[:60].strip(" .-") or "file"
    return f"file-{name}" if _DEVICE.fullmatch(name.partition(".")[0].strip()) else name


def verdict(text: str, tone: Literal["good", "warn", "bad"]) -> None:
    ui.label(printable(text)).classes(f"verdict {tone}").props("role=status")


@contextmanager
def failing_in_page_words(flags: Flags) -> Iterator[None]:
    try:
        yield
    except MeasurandError as failure:
        raise MeasurandError(*in_page_words(failure.diagnostics, flags)) from None


@contextmanager
def listing(headings: Sequence[str]) -> Iterator[None]:
    """A table that looks like a report's, but whose cells may hold links and badges. The block adds each `row`."""
    with ui.element("div").classes("report listing"), ui.element("div").classes("table"), ui.element("table"):
        with ui.element("thead"), ui.element("tr"):
            for text in headings:
                ui.label(printable(text)).props("scope=col").tag = "th"
        yield


@contextmanager
def row() -> Iterator[None]:
    with ui.element("tbody"), ui.element("tr"):
        yield


def cell(text: str, target: str = "") -> ui.element:
    with ui.element("td") as made:
        if target:
            ui.link(printable(text), target)
        elif text:
            ui.label(printable(text))
    return made
