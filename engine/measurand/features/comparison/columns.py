"""Observations that a data file holds ready, with no standard behind them."""

from __future__ import annotations

import os
from collections.abc import Callable, Hashable, Mapping, Sequence
from datetime import datetime

from measurand.datafiles import DataFile, Table
from measurand.datafiles.dates import read_dates
from measurand.diagnostics import Findings, Location, error, listed, shown_path
from measurand.features.comparison.data import Observation
from measurand.features.comparison.observations import Described
from measurand.model.table import says_simulated
from measurand.uncertainty.linear_errors import LinearError, Term
from measurand.units import Units

_MOST_FAULTS = 50


class Columns:
    """A quantity is a column, and its uncertainty is in `u(NAME)`, or `U(NAME)` and `k`. Rows share no error."""

    def __init__(
        self, data: DataFile, mapped: Mapping[str, str], dates: str | None, units: Units, findings: Findings
    ) -> None:
        self._data, self._mapped, self._units, self._findings = data, mapped, units, findings
        self._dates = dates_in(data, dates)
        self.title = shown_path(data.path)
        self.is_simulated = False
        self.source_names: dict[Hashable, str] = {}

    def results(self) -> list[str]:
        names = [heading.name for heading in self._data.headings]
        if found := [name for name in names if f"u({name})" in names or f"U({name})" in names]:
            return found
        with_units = [heading.name for heading in self._data.headings if heading.unit and heading.name != "U"]
        if len(with_units) != 1:
            advice = f"name one with --of, such as {listed(map(repr, with_units or names), 5)}"
            raise error(f"it is not clear which column of '{self.title}' is the result", None, advice)
        return with_units

    def settings(self) -> list[str]:
        return []

    def describe(self, name: str) -> Described:
        return Described(self._choose([name]).columns[name].unit)

    def observe(self, names: Sequence[str], with_errors: bool) -> list[Observation]:
        size, factor = self._uncertainty_columns(names[0]) if with_errors else ("", "")
        table, file = self._choose([*names, *filter(None, (size, factor))], factor), os.path.realpath(self._data.path)
        observations, faults = [], 0
        units = {name: column.unit for name, column in table.columns.items()}
        if with_errors and units[size].dimension != units[names[0]].dimension:
            raise error(f"'{size}' must be in a unit of '{names[0]}'", table.columns[size].heading.location)
        if with_errors and units[size].text != units[names[0]].text and units[size].text in ("%", "ppm"):
            advice = f"give it in the unit of '{names[0]}'"
            raise error(f"'{size}' could be relative or absolute", table.columns[size].heading.location, advice)
        for block in table.blocks():
            self.is_simulated |= says_simulated(table.others, block)
            for fault in block.faults[: max(0, _MOST_FAULTS - faults)]:
                self._findings.warn(fault.message, fault.location, "the row is left out")
            faults += len(block.faults)
            for row, line in enumerate(block.lines.tolist()):
                if not block.marked[row]:
                    values = {name: units[name].to_si(float(block.numbers[name][row])) for name in names}
                    stated = float(block.numbers[size][row]) * units[size].factor if with_errors else 0.0
                    if stated < 0:
                        place = block.locate(row, table.columns[size].heading.index)
                        raise error(f"'{size}' is negative", place, "an uncertainty has no sign")
                    k = float(block.numbers[factor][row]) if factor else 2.0
                    if k <= 0:
                        raise error("'k' must be above zero", block.locate(row, table.columns[factor].heading.index))
                    is_expanded = size.startswith("U")
                    u, expanded = (stated / k, stated) if is_expanded else (stated, k * stated)
                    errors = LinearError({Term((file, line)): u} if u else {})
                    observations.append(Observation(f"line {line}", values, errors, file, self._dates(line), expanded))
        if faults > _MOST_FAULTS:
            self._findings.warn(f"'{self.title}' has {faults - _MOST_FAULTS} more faults, whose rows are left out too")
        if not observations:
            raise error(f"no row of '{self.title}' holds a number for each of {listed(map(repr, table.columns))}")
        return observations

    def _uncertainty_columns(self, name: str) -> tuple[str, str]:
        """The columns of the uncertainty and of any coverage factor. Case matters here, since it tells U from u."""
        exact = {*self._mapped, *(heading.name for heading in self._data.headings)}
        standard, factor = f"u({name})", next((each for each in (f"k({name})", "k") if each in exact), "")
        expanded = next((each for each in (f"U({name})", "U") if each in exact and each != name), "")
        if expanded and factor:
            return expanded, factor
        if standard in exact or (not expanded and self._data.present([standard])):
            return standard, ""
        if expanded:
            raise error(f"'{self.title}' has '{expanded}', but no column 'k'", None, "add one with its coverage factor")
        advice = f"add it, or 'U({name})' and 'k'; or give the file's readings to a standard with --standard"
        raise error(f"'{self.title}' has no column '{standard}' of standard uncertainties", None, advice)

    def _choose(self, names: Sequence[str], factor: str = "") -> Table:
        wanted = {name: self._mapped.get(name, name) for name in names}
        return self._data.choose(wanted, self._units, self._findings, dimensionless=[factor] if factor else ())


def dates_in(data: DataFile, column: str | None) -> Callable[[int], datetime | None]:
    """The date on each line."""
    if column is None:
        return lambda _: None
    if not column:
        raise error(f"the dates of '{shown_path(data.path)}' need a column", None, "name it, as in --dates Date")
    heading = data.heading(column, {column: column})
    texts = data.texts(heading)
    dates = read_dates(texts, heading, data.options.date_order)

    def date(line: int) -> datetime:
        if line not in dates:
            message = f"column '{heading.text}' holds '{texts[line][:40]}', which is not a date"
            message += f" in the order {data.options.date_order}" if data.options.date_order else ""
            raise error(message, Location(data.path, line, 1), "write it as ISO 8601 does: 2026-01-31 14:05")
        return dates[line]

    return date
