"""Edits to a table's data, each of which changes many parts of a model: rows added or removed, and many cells."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Hashable, Iterable, Sequence

from measurand.diagnostics import listed
from measurand.features.diff.data import Change
from measurand.features.diff.parts import Key
from measurand.features.diff.rows import TablePair
from measurand.features.diff.wording import Side
from measurand.model.expression import Expression, quantities_read
from measurand.model.meaning import last_name
from measurand.model.standard import Role

_FEW_CELLS = 4
"""Up to this many changed cells of a table are each an edit, with an effect of its own."""


class TableEdits:
    def __init__(self, old: Side, new: Side, tables: Sequence[TablePair], changed: Iterable[Key]) -> None:
        self._sides = self._old, self._new = old, new
        self._table_of = {c.name: pair.new.name for pair in tables for t in (pair.old, pair.new) for c in t.columns}
        self.changes: dict[Hashable, Change] = {
            ("rows", pair.new.name): Change("rows", (pair.new.name,), pair.removed, pair.added)
            for pair in tables
            if pair.removed or pair.added
        }
        self._resized = [change.names[0] for change in self.changes.values()]
        cells: dict[str, list[Key]] = defaultdict(list)
        for key in changed:
            if key.kind == "quantity" and all(each.parts[key].role is not Role.EQUATION for each in self._sides):
                cells[self._table_of.get(new.parts[key].column, "")].append(key)
        self._in_bulk: dict[Key, Hashable] = {}
        for table, keys in cells.items():
            if table and len(keys) > _FEW_CELLS:
                self.changes["cells", table] = self._many_cells(table, keys)
                self._in_bulk |= dict.fromkeys(keys, ("cells", table))

    def _many_cells(self, table: str, keys: Sequence[Key]) -> Change:
        columns = listed(dict.fromkeys(self._new.parts[key].column for key in keys))
        old, new = (listed((f"{s.name(key)} = {s.said(key)}" for key in keys), 3) for s in self._sides)
        return Change("cells", (table,), old, f"{new}: {len(keys)} cells of {columns}")

    def cause(self, key: Key) -> Hashable:
        """The key in `changes` of the edit that has changed this part, or None if it was edited itself."""
        if key in self._in_bulk:
            return self._in_bulk[key]
        if not self._resized or key.kind in ("result", "pair"):
            return None
        if key.kind == "source":
            owners = (owner for side in self._sides for owner in side.owners[key.number])
            table = next(filter(None, (self._observed_or_fitted(owner) for owner in owners)), "")
        elif key.kind == "function":
            table = self._with_other_rows(key) if self._is_written_alike(key) else ""
        else:
            table = self._observed_or_fitted(key.number, key) or (
                self._with_other_rows(key) if self._is_written_alike(key) else ""
            )
        return ("rows", table) if table else None

    def _is_written_alike(self, key: Key) -> bool:
        return key.kind != "fit" and len({_without_counts(side.said(key)) for side in self._sides}) == 1

    def _observed_or_fitted(self, number: int, key: Key | None = None) -> str:
        """The table with other rows that this quantity is the mean of, or is fitted to."""
        own = Key("quantity", number)
        if any(own not in side.parts for side in self._sides):
            return ""
        if fit := self._new.fits.get(number):
            cells = (cell for column in self._new.parts[fit].fit.columns for cell in column.cells[:1])
            is_alike = fit in self._old.parts and len({_without_counts(s.said(fit)) for s in self._sides}) == 1
            return self._resized_among(self._new, cells) if is_alike else ""
        old, new = (_without_counts(side.quantity(number).text) for side in self._sides)
        if old != new or not new.startswith("mean of"):
            return ""
        if key and key.kind == "component" and key in self._new.parts and key in self._old.parts:
            source = self._new.source(self._new.parts[key].source)
            if (
                source.name.startswith(f"{self._new.quantity(number).name}.")
                and last_name(source.name) != "observations"
            ):
                return ""  # A component that the input declares for itself.
        table = self._table_of.get(new.rpartition(" ")[2], "")
        return table if table in self._resized else ""

    def _with_other_rows(self, key: Key) -> str:
        """The table with other rows that this part reads."""
        for side in self._sides:
            read = (number for each in _expressions(side, key) for number in quantities_read(each))
            if table := self._resized_among(side, read):
                return table
        # A count of rows is a plain number in the model.
        text = self._new.said(key)
        return next((table for table in self._resized if f"count({last_name(table)}." in text.replace(" ", "")), "")

    def _resized_among(self, side: Side, quantities: Iterable[int]) -> str:
        tables = (self._table_of.get(side.quantity(number).column, "") for number in quantities)
        return next((table for table in tables if table in self._resized), "")


def _without_counts(text: str) -> str:
    return re.sub(r"\d+ (?=points|observations|means)", "", text)


def _expressions(side: Side, key: Key) -> Sequence[Expression]:
    part = side.parts.get(key)
    if part is None:
        return ()
    if key.kind == "function":
        return tuple(part.expressions)
    return [getattr(part, {"quantity": "expression", "component": "size", "inherited": "scale"}[key.kind])]
