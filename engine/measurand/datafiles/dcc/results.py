"""Gathers a certificate's quantities into tables.

A laboratory may write a column as one quantity, or as a list with a quantity for each point. It may also write a list,
or a whole result, for each point. So whatever is not a table by itself is handed up, to be joined with its neighbours.
"""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from measurand.datafiles.dcc import wording
from measurand.datafiles.dcc.elements import Element
from measurand.datafiles.dcc.numbers import joined, read_quantity
from measurand.model.column_names import role_by_name
from measurand.model.digital_certificate import State, StatedColumn, StatedResult
from measurand.units import Units

_Path = tuple[tuple[str, ...], ...]
_Loose = list[tuple[State, StatedColumn]]
_VALUES = ("indication", "reference", "correction", "error")


@dataclass
class Gathering:
    units: Units
    items: dict[str, tuple[str, ...]]
    """The names and marks of each item, by its id."""
    tables: list[StatedResult] = field(default_factory=list)
    values: list[StatedResult] = field(default_factory=list)

    def add_measurement(self, measurement: Element) -> None:
        path = self._path((), measurement)
        state, loose = self._state(measurement, path, ""), []
        for result in measurement.all("results/result"):
            inner = self._path(path, result)
            inner_state = self._state(result, inner, state)
            found = [each for data in result.all("data") for each in self._contents(data, inner, inner_state)]
            if wording.names_a_point(result.names) and not _has_rows(found) and not _stands_apart(result, measurement):
                loose += found
            else:
                self._add_tables(found, inner, result)
        self._add_tables(loose, path, measurement)

    def _path(self, outer: _Path, element: Element) -> _Path:
        items = (self.items.get(key, ()) for key in element.attributes.get("refId", "").split())
        return (*outer, *(items if len(self.items) > 1 else ()), element.names)

    def _state(self, element: Element, path: _Path, outer: State) -> State:
        """Also takes the points before an adjustment, where they stand among the conditions as PTB's examples have."""
        said = list(element.names)
        for condition in element.all("influenceConditions/influenceCondition"):
            status = condition.text_at("status") or condition.text_at("state")
            inner = Gathering(self.units, self.items)
            if wording.state_of([status, *condition.names]) == "as found":
                for data in condition.all("data"):
                    inner._add_tables(inner._contents(data, path, "as found"), path, condition)
            tables = [table for table in inner.tables if _is_complete(table.columns)]
            self.tables += tables
            said += [] if tables else [status]
        return wording.state_of(said) or outer

    def _contents(self, container: Element, path: _Path, state: State) -> _Loose:
        """The columns within it that are not yet in a table."""
        loose: _Loose = []
        for child in container.children:
            if child.tag not in ("quantity", "list"):
                continue
            inner = self._path(path, child)
            inner_state = self._state(child, inner, state)
            if child.tag == "list":
                found = self._contents(child, inner, inner_state)
                is_table = _has_rows(found) and _is_complete([column for _, column in found])
                if is_table or _stands_apart(child, container) or "basic_1IndexTable" in child.types:
                    self._add_tables(found, inner, child)
                else:
                    loose += found
            elif column := read_quantity(child, self.units):
                if len(column.numbers) <= 1:
                    self.values.append(
                        StatedResult((*inner[:-1], column.names), child.location, (column,), inner_state)
                    )
                loose.append((inner_state, _named_by_list(column, container)))
        return loose

    def _add_tables(self, loose: _Loose, path: _Path, element: Element) -> None:
        states = list(dict.fromkeys(state for state, _ in loose))
        by_state = {state: [column for own, column in loose if own == state] for state in states}
        # One column of references may serve those from before and after an adjustment.
        common = by_state.pop("") if len(states) > 1 and "" in states and not _is_complete(by_state[""]) else []
        for state, columns in by_state.items():
            self.tables.append(StatedResult(path, element.location, _joined([*common, *columns]), state))


def _named_by_list(column: StatedColumn, container: Element) -> StatedColumn:
    """A list of quantities that say nothing of themselves is a column, and its name is theirs."""
    is_anonymous = not column.names or (not column.role and wording.names_a_point(column.names))
    if container.tag != "list" or not is_anonymous:
        return column
    role = wording.role_by_type(container.types) or role_by_name(container.names)
    return replace(column, names=container.names, role=role)


def _key(column: StatedColumn) -> tuple[str, str]:
    """The same for 'Error at point 1' and 'Error at point 2'."""
    return column.role, column.title if wording.names_a_channel(column.names) else re.sub(r"[-+.\d]", "", column.title)


def _joined(columns: Sequence[StatedColumn]) -> tuple[StatedColumn, ...]:
    groups: dict[object, list[StatedColumn]] = defaultdict(list)
    for position, column in enumerate(columns):
        groups[_key(column) if len(column.numbers) <= 1 else position].append(column)
    return tuple(map(joined, groups.values()))


def _has_rows(loose: _Loose) -> bool:
    return any(len(column.numbers) > 1 for column in _joined([column for _, column in loose]))


def _is_complete(columns: Sequence[StatedColumn]) -> bool:
    return len({column.role for column in columns if column.role in _VALUES}) > 1


def _stands_apart(element: Element, parent: Element) -> bool:
    """It is of another item or channel than its neighbours, so its points must not be joined with theirs."""
    items = {each.attributes.get("refId") for each in parent.all("results/result") or parent.all("list")}
    return len(items) > 1 or wording.names_a_channel(element.names)
