"""The store that is under review, and the frame of every page about it."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import TypeVar

from nicegui import ui

from measurand.diagnostics import Diagnostic, MeasurandError, printable
from measurand.workbench.forms import STYLE
from measurand.workbench.frame import address, frame, heading
from measurand.workbench.lab import Lab
from measurand.workbench.pieces import choice
from measurand.workbench.working import Panel
from measurand.workflows.runs.records import DEFAULT_STORE, RecordDamaged, Records

T = TypeVar("T")

_OWN_STYLE = Path(__file__).with_name("style.css")
_PARTS = {
    "Runs": "",
    "Calibrations": "/calibrations",
    "Control chart": "/chart",
    "Comparison": "/compare",
    "Register": "/register",
}


@dataclass(frozen=True)
class Store:
    lab: Lab
    name: str = DEFAULT_STORE
    """As the page's address gives it."""

    @property
    def path(self) -> Path:
        return self.lab.inside(self.name)

    @property
    def is_usual(self) -> bool:
        """Whether it is the one in which the workbench records its own runs."""
        return self.name == DEFAULT_STORE

    def address(self, page: str = "", **query: str | int) -> str:
        return address(f"/review{page}", **query, **({} if self.is_usual else {"store": self.name}))

    @contextmanager
    def open(self) -> Iterator[Records]:
        with damage_as_errors(), Records(self.path) as records:
            yield records

    def every(self, read: Callable[[Records], list[T]]) -> list[T]:
        """What a list shows. A lab that has recorded nothing has no store yet, and that is no error."""
        if self.is_usual and not self.path.exists():
            return []
        with self.open() as records:
            return read(records)


def faults_of(damage: RecordDamaged) -> list[Diagnostic]:
    return [Diagnostic(f"the record is NOT intact: {fault}") for fault in damage.args]


@contextmanager
def damage_as_errors() -> Iterator[None]:
    try:
        yield
    except RecordDamaged as damage:
        raise MeasurandError(*faults_of(damage)) from None


def store_names(lab: Lab) -> list[str]:
    return list(dict.fromkeys([DEFAULT_STORE, *map(lab.name_of, lab.files(".sqlite", ".sqlite3", ".db"))]))


@contextmanager
def review_frame(store: Store, part: str, title: str = "") -> Iterator[None]:
    """A page with no `title` of its own is the first of its part, and offers the lab's other stores."""

    def offer(names: list[str]) -> None:
        if len(names := list(dict.fromkeys([*names, store.name]))) > 1:
            chosen = choice("Store", names, store.name).style("min-width: 14rem")
            chosen.on_value_change(lambda: ui.navigate.to(Store(store.lab, chosen.value).address(_PARTS[part])))

    with frame(store.lab, "Review", title or part, STYLE, fills=True), ui.element("div").classes("page review"):
        ui.add_css(_OWN_STYLE)
        with ui.element("div").classes("line"):
            with ui.element("nav").classes("parts grow").props('aria-label="Review"'):
                for name, page in _PARTS.items():
                    ui.link(name, store.address(page)).props("aria-current=page" if name == part else "")
            if not title:
                Panel().load(lambda: store_names(store.lab), offer, "Looking for stores")
            elif not store.is_usual:
                ui.label(printable(store.name)).classes("muted")
        heading(printable(title or part), 1)
        yield
