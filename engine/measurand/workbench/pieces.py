"""The pieces that pages share: buttons, report blocks, diagnostics, and empty and waiting states."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from typing import Literal

from nicegui import ui

from measurand.diagnostics import Diagnostic, Location, printable
from measurand.report import web
from measurand.report.blocks import Block
from measurand.workbench.advice import in_page_words


def button(
    text: str, on_click: Callable[..., object] | None = None, kind: Literal["plain", "main", "danger"] = "plain"
) -> ui.button:
    """A page has at most one `main` button."""
    return ui.button(text, on_click=on_click, color=None).props("unelevated no-caps :ripple=false").classes(kind)


def field(label: str, value: str = "") -> ui.input:
    return ui.input(label, value=value).props("outlined dense stack-label spellcheck=false")


def choice(label: str, options: list[str] | dict[str, str], value: str | None = None) -> ui.select:
    return ui.select(options, label=label, value=value).props("outlined dense stack-label options-dense")


def show_blocks(blocks: Iterable[Block], level: int = 2) -> ui.html:
    """A report's blocks, as the dossier shows them. `level` is that of their headings."""
    return show_html(web.fragment(blocks, level))


def show_html(html: str) -> ui.html:
    """What `report.web` has written, such as a drawing. It has escaped all text, and no other HTML may come here."""
    return ui.html(html, sanitize=False).classes("report")


def show_diagnostics(diagnostics: Iterable[Diagnostic], go_to: Callable[[Location], object] | None = None) -> None:
    """Errors and warnings, each with its advice and place. With `go_to`, a place is a button."""
    for found in in_page_words(diagnostics):
        role = "alert" if found.severity == "error" else "note"
        with ui.element("div").classes(f"diagnostic {found.severity}").props(f"role={role}"):
            ui.label(printable(found.message)).classes("message")
            if found.suggestion:
                ui.label(printable(found.suggestion)).classes("advice")
            for note, place in (("", found.location), *found.related):
                if place is not None:
                    _show_place(note, place, go_to)


def _show_place(note: str, place: Location, go_to: Callable[[Location], object] | None) -> None:
    label = ui.label(printable(f"{note}: {place}" if note else str(place))).classes("place")
    if go_to is not None:
        label.tag = "button"
        label.on("click", lambda: go_to(place))


@contextmanager
def empty(title: str, advice: str = "") -> Iterator[None]:
    """Say that there is nothing yet, and why. The block adds the buttons that lead on."""
    with ui.element("div").classes("empty"):
        ui.label(title).classes("title")
        if advice:
            ui.label(advice).classes("muted")
        with ui.element("div").classes("line"):
            yield


def waiting(text: str) -> ui.element:
    with ui.element("div").classes("waiting").props("role=status") as element:
        ui.spinner(size="1.1em", color=None)
        ui.label(text)
    return element


def badge(text: str, tone: Literal["plain", "good", "warn", "bad", "simulated"] = "plain") -> ui.label:
    return ui.label(text).classes(f"badge {tone}")


def old(text: str) -> ui.label:
    """Say that what is shown below no longer follows from the files."""
    return ui.label(text).classes("is-old").props("role=status")


@contextmanager
def dialog(title: str, subject: str = "") -> Iterator[ui.dialog]:
    """Open a dialog at once, with what the block builds. It is deleted when it closes.

    It takes the place of one with the same title and `subject`, since a button may be pressed again before it appears.
    """
    key = f"{title}: {subject}"
    for other in list(ui.context.client.elements.values()):
        if other.props.get("data-key") == key:
            other.delete()
    with ui.context.client.content, ui.dialog(value=True) as box, ui.card().classes("stack dialog"):
        box.props["data-key"] = key
        ui.label(title).classes("title")
        yield box
    box.on("hide", box.delete)
