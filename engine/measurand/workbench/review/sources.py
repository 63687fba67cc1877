"""The fields that choose what is charted or compared: recorded runs, or the rows of a data file."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from nicegui import ui

from measurand.diagnostics import Findings, error
from measurand.features.comparison.sources import Selection, ranges
from measurand.workbench import offered
from measurand.workbench.forms import hinted, typed
from measurand.workbench.lab import Lab
from measurand.workbench.pieces import choice
from measurand.workbench.reducing import reduction
from measurand.workbench.reducing.file_fields import FileFields, OnOffer, on_offer
from measurand.workbench.reducing.reduction import Choices
from measurand.workbench.review.store import Store, store_names
from measurand.workflows.runs.records import Records

FLAGS = reduction.FLAGS | {"--standard": "Its rows are", "--dates": "Column of dates", "--date-order": "Order of dates"}
_A_FILE = "file"
"""No group of runs has this key, since each of theirs has a colon."""
_ORDERS = {"": "Automatic", "dmy": "Day, month, year", "mdy": "Month, day, year", "ymd": "Year, month, day"}


class Sources(NamedTuple):
    groups: dict[str, str]
    """The runs of each standard, as a selection and its label. The standard that ran last comes first."""
    data: OnOffer
    standards: dict[str, str]


def sources_in(store: Store, of_every_store: bool) -> Sources:
    groups = _groups(store)
    for name in store_names(store.lab) if of_every_store else ():
        # Another program's database is no reason to refuse a comparison. Its own page says what is wrong with it.
        with Findings().collecting():
            groups |= {} if name == store.name else _groups(Store(store.lab, name))
    return Sources(groups, on_offer(store.lab), offered.standards(store.lab))


def _groups(store: Store) -> dict[str, str]:
    def read(records: Records) -> list[tuple[str, str]]:
        numbers = defaultdict[str, list[int]](list)
        for run in map(records.summary, reversed(records.numbers())):
            if run.status == "complete":
                kind = ", ".join([run.standard, *run.cases, *["SIMULATED"] * run.simulated])
                numbers[kind].insert(0, run.id or 0)
        where = "" if store.is_usual else f", in {store.name}"
        return [(f"{store.name}:{ranges(each)}", kind + where) for kind, each in numbers.items()]

    return dict(store.every(read))


class SourceFields:
    """`place` says which group of runs is offered at first, counted from the latest."""

    def __init__(self, lab: Lab, label: str, sources: Sources, place: int = 0, takes_dates: bool = False) -> None:
        self._lab = lab
        stores = (each.rpartition(":")[0] for each in sources.groups)
        options = sources.groups | {f"{store}:": f"Runs by their numbers, in {store}" for store in stores}
        options |= {_A_FILE: "The rows of a data file"} if sources.data.files else {}
        first = list(sources.groups)[: place + 1][-1] if sources.groups else _A_FILE
        readings = {name: f"Readings of {title}" for name, title in sources.standards.items()}
        with ui.element("div").classes("fields"):
            self._group = choice(label, options, first).classes("double")
            self._numbers = hinted(f"{label}: numbers", "such as 1-6,9", first.rpartition(":")[2] * (first != _A_FILE))
            self._file = choice(f"{label}: file", sources.data.files)
            self._standard = choice(FLAGS["--standard"], {"": "Results"} | readings, "")
            self._day = hinted(FLAGS["--date"], "YYYY-MM-DD; today")
            self._dates = hinted(FLAGS["--dates"], "if it has one")
            self._order = choice(FLAGS["--date-order"], _ORDERS, "")
        self._fields, self._takes_dates = FileFields(lab, sources.data.mappings), takes_dates
        self._numbers.on_value_change(self._name_the_group)
        self._group.on_value_change(self._fill_in_numbers)
        for each in (self._group, self._file, self._standard):
            each.on_value_change(self._arrange)
        self._arrange()

    @property
    def _is_file(self) -> bool:
        return bool(self._group.value == _A_FILE)

    @property
    def has_dates(self) -> bool:
        return self._is_file and bool(typed(self._dates))

    def _arrange(self) -> None:
        is_file = self._is_file
        self._numbers.set_visibility(not is_file)
        self._file.set_visibility(is_file)
        self._standard.set_visibility(is_file)
        self._day.set_visibility(is_file and bool(self._standard.value))
        self._dates.set_visibility(is_file and self._takes_dates)
        self._order.set_visibility(is_file and self._takes_dates)
        self._fields.follow((self._file.value or "") if is_file else "", self._standard.value)

    def _fill_in_numbers(self) -> None:
        if not self._is_file and (numbers := self._group.value.rpartition(":")[2]):
            self._numbers.set_value(numbers)

    def _name_the_group(self) -> None:
        """A standard's name must not stay beside numbers that may be another's runs."""
        store = self._group.value.rpartition(":")[0]
        if not self._is_file and f"{store}:{self._numbers.value}" != self._group.value:
            self._group.set_value(f"{store}:")

    def chosen(self, is_by_date: bool = False) -> Callable[[], Selection]:
        """It reads the fields now. What it gives may compile a standard, so it is for a thread."""
        if self._is_file:
            if not self._file.value:
                raise error("no data file is chosen")
            choices = self._fields.choices()
            order = {"date_order": self._order.value} if self._order.value else {}
            choices = replace(choices, options={**choices.options, **order}, day=typed(self._day))
            return partial(_of_file, self._lab, choices, typed(self._dates) if is_by_date else None)
        store, numbers = self._group.value.rpartition(":")[0], typed(self._numbers).replace(" ", "")
        self._lab.inside(store)
        selection = Selection(f"{store}:{numbers}")
        if selection.parts() != (store, numbers):
            raise error(f"'{numbers}' does not give runs by their numbers", None, "write 1-6,9")
        return lambda: selection


def _of_file(lab: Lab, choices: Choices, dates: str | None) -> Selection:
    standard = reduction.standard_of(lab, choices) if choices.standard else None
    name = lab.name_of(lab.inside(choices.file))
    return Selection(name, standard=standard, request=reduction.request_of(lab, choices), dates=dates)
