"""A result and its uncertainty for each row of a data file, and the mean of the rows."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from measurand.datafiles import open_data
from measurand.diagnostics import Diagnostic, Findings, MeasurandError, shown_path, warning
from measurand.features.reduction.columns import bind
from measurand.features.reduction.data import Layout, ReducedRows, Summary
from measurand.features.reduction.extremes import ExtremeRows
from measurand.features.reduction.request import Request
from measurand.model.protocols import Progress
from measurand.model.table import Block, FaultKind, Heading, RowFault, says_simulated
from measurand.model.unit import quoted, quoted_range
from measurand.uncertainty import cautions
from measurand.uncertainty.budget import make_budget
from measurand.uncertainty.fit_cautions import flag_fits
from measurand.uncertainty.point import Point
from measurand.uncertainty.row_means import Numbers, RowMeans
from measurand.uncertainty.scatter import warn_only
from measurand.uncertainty.slips import unit_slip
from measurand.uncertainty.switches import Switches
from measurand.workflows.evaluator import cautions_for, usual_numbers
from measurand.workflows.runs.once import readings_taken_once
from measurand.workflows.standard import Names, Standard

_MOST_SHOWN = 50
"""Faults that are reported one by one. The output marks every row, however many there are."""
_Faults = dict[int, list[RowFault]]


class Reducer:
    """Reads the header when it is made. Take all of `rows` once, then `summary`. Warnings go to the findings."""

    def __init__(self, standard: Standard, path: str, request: Request, findings: Findings, of: Names = None) -> None:
        findings.add(*standard.warnings)
        if standard.workspace.date is None and any(each.in_force for each in standard.model.certificates):
            message = f"the data have no date, so they are corrected by today's certificates ({standard.model.day})"
            advice = "dates in the rows are not read, so give the day with --date, or with 'performed' in a job"
            findings.warn(message, None, advice)
        self.standard = standard
        self._findings = findings
        self._point = standard.point()
        self.results = standard.results(self._point, of)
        data = open_data(path, options=request.options)
        binding = bind(standard, self.results, data, request, findings)
        self._table, self.waveforms = binding.table, binding.waveforms
        self.decimal_mark = binding.table.decimal_mark
        quantities = standard.model.quantities
        self._derived = sorted(self.waveforms.steps.gives) if self.waveforms else []
        self.supplied = binding.units | {index: quantities[index].unit for index in self._derived}
        """The quantities that the rows supply, each with its unit."""
        self._headings = [column.heading for column in self._table.columns.values()]
        origins = [heading.text for heading in self._headings] + ["waveforms"] * len(self._derived)
        if self.waveforms:
            self._headings += [next(iter(self.waveforms.headings.values()))] * len(self._derived)
        self.taken_once = readings_taken_once(standard).intersection(self.supplied)
        self._means = RowMeans(self._point, self.supplied, self.results, self.taken_once)
        self._extremes = ExtremeRows()
        self._count = self._fault_count = 0
        self._is_simulated = standard.is_simulated
        self._shown: list[Diagnostic] = []
        readings = {quantities[index].name: unit.text for index, unit in self.supplied.items()}
        columns, subject = dict(zip(readings, origins, strict=True)), standard.subject(self._point)
        values = tuple(
            (name, f"column '{columns[name]}'" if name in columns else text) for name, text in subject.values
        )
        self.layout = Layout(
            replace(subject, values=values),
            shown_path(path),
            readings,
            columns,
            binding.nominal,
            _distinct(self._table.others),
            {result.name: result.unit.text for result in self.results},
        )

    def rows(self, progress: Progress | None = None) -> Iterator[ReducedRows]:
        for block in self._table.blocks(progress):
            faults: _Faults = defaultdict(list)
            for fault in block.faults:
                faults[fault.row].append(fault)
            columns = list(block.numbers.values())
            columns += self._from_waveforms(block, columns, faults)
            self._check_ranges(block, columns, faults)
            usable = np.ones(len(block), np.bool_)
            usable[list(faults)] = False
            is_first = not self._means.count
            estimates = self._means.add(columns, usable)
            is_computed = ~np.isnan(estimates[self.results[0].name].value)
            for number, row in enumerate(np.flatnonzero(usable & ~is_computed).tolist(), self._fault_count):
                cause = self._explain(columns, row) if number < _MOST_SHOWN else "the results cannot be computed"
                faults[row].append(RowFault(row, None, FaultKind.NO_RESULT, cause, block.locate(row, 0)))
            if is_first and is_computed.any():
                first = self.point_at(columns, int(is_computed.argmax()))
                self._caution(first)
                self._flag_unit_slips(first, columns, is_computed)
            if self._point.fits:
                self._extremes.add(columns, is_computed)
            faults = dict(sorted(faults.items()))
            self._note(block, [fault for each in faults.values() for fault in each])
            readings = dict(zip(self.layout.readings, columns, strict=True))
            yield ReducedRows(block.lines, readings, block.texts, estimates, faults)

    def summary(self, judge_scatter: bool = True) -> Summary:
        """Without `judge_scatter`, the rows are not taken for repeats of one measurement."""
        if not self._means.count:
            errors = (Diagnostic(found.message, found.location) for found in self._shown)
            raise MeasurandError(*errors, Diagnostic(f"no row of '{self.layout.data}' gives a result"))
        self._findings.add(*self._shown)
        for row in self._extremes:
            flag_fits(self.point_at(row, 0), self.results, self._findings)
        if marked := self._count - self._means.count:
            more = f"the first {_MOST_SHOWN} of {self._fault_count} faults are listed"
            message = f"{marked} of {self._count} rows {'is' if marked == 1 else 'are'} marked, and not in the mean"
            self._findings.warn(message, None, more if self._fault_count > _MOST_SHOWN else "")
        means = self._means.means()
        for name, mean in means.items():
            if judge_scatter and (text := warn_only(name, mean)):
                self._findings.warn(text)
        return Summary(self._count, marked, means, self._findings.warnings, self._is_simulated)

    def point_at(self, columns: Sequence[Numbers], row: int) -> Point:
        """The model at one row of the columns of `supplied`."""
        return Point(self._point.model, self._point.kernel, self._point.given | self.given_at(columns, row))

    def given_at(self, columns: Sequence[Numbers], row: int) -> dict[int, float]:
        pairs = zip(self.supplied.items(), columns, strict=False)
        return {index: unit.to_si(float(column[row])) for (index, unit), column in pairs}

    def _from_waveforms(self, block: Block, columns: Sequence[Numbers], faults: _Faults) -> list[Numbers]:
        derived = np.full((len(self._derived), len(block)), math.nan)
        if self.waveforms:
            texts = dict(zip((heading.index for heading in self._table.others), block.texts, strict=True))
            for row in (row for row in range(len(block)) if row not in faults):
                files = {label: texts[heading.index][row] for label, heading in self.waveforms.headings.items()}
                try:
                    found = self.waveforms.readings(self.given_at(columns, row), files, self._findings)
                    derived[:, row] = [self.supplied[index].from_si(found[index]) for index in self._derived]
                except MeasurandError as failure:
                    cause = "the waveforms cannot be used: " + "; ".join(d.summary for d in failure.diagnostics)
                    place = block.locate(row, self._headings[-1].index)
                    faults[row].append(RowFault(row, None, FaultKind.WAVEFORM, cause, place))
        return list(derived)

    def _check_ranges(self, block: Block, columns: Sequence[Numbers], faults: _Faults) -> None:
        for (index, unit), column, heading in zip(self.supplied.items(), columns, self._headings, strict=True):
            quantity = self._point.model.quantities[index]
            low, high = usual_numbers(quantity, unit)
            if quantity.range:
                owner = f"sensor '{quantity.sensor}'" if quantity.sensor else f"'{quantity.name}'"
                cause = f"outside the range of {owner} ({quoted_range(quantity.range, unit)})"
            else:
                cause = "below absolute zero"
            origin = (
                f"the waveforms give '{quantity.name}'" if index in self._derived else f"column '{heading.text}' holds"
            )
            for row in np.flatnonzero((column < low) | (column > high)).tolist():
                message = f"{origin} {quoted(unit.to_si(column[row]), unit)}, {cause}"
                place = block.locate(row, heading.index)
                faults[row].append(RowFault(row, quantity.name, FaultKind.OUT_OF_RANGE, message, place))

    def _explain(self, columns: Sequence[Numbers], row: int) -> str:
        """A budget at the same values says which equation is at fault."""
        try:
            point = self.point_at(columns, row)
            for result in self.results:
                make_budget(point, result, Findings(), depth=0)
        except MeasurandError as failure:
            return failure.diagnostics[0].message
        return "a result or its uncertainty is too large to compute with"

    def _caution(self, point: Point) -> None:
        cautions.flag_readings(point, self._findings)
        cautions_for(point, self.results, self._findings)
        switches = Switches(point)
        for result in self.results:
            switches.flag(result, self._findings)

    def _flag_unit_slips(self, first: Point, columns: Sequence[Numbers], is_used: NDArray[np.bool_]) -> None:
        rows = np.flatnonzero(is_used)
        for index, column, heading in zip(self.supplied, columns, self._headings, strict=True):
            if index in self._derived or not unit_slip([first], index):
                continue
            # Only then is it worth seeing whether the whole column is off.
            ends = [self.point_at(columns, int(rows[n])) for n in (column[rows].argmin(), column[rows].argmax())]
            if slip := unit_slip(ends, index):
                message = f"column '{heading.text}', read in {self.supplied[index].text}, is {slip}"
                self._findings.warn(message, heading.location, "check the column's unit, or else the nominal")

    def _note(self, block: Block, faults: Sequence[RowFault]) -> None:
        self._count += len(block)
        self._is_simulated |= says_simulated(self._table.others, block)
        self._is_simulated |= self.waveforms is not None and self.waveforms.is_simulated
        self._fault_count += len(faults)
        self._shown += (warning(fault.message, fault.location) for fault in faults[: _MOST_SHOWN - len(self._shown)])


def _distinct(headings: Sequence[Heading]) -> tuple[str, ...]:
    """With the unit from a row of units, and with its number where a header is empty or repeated."""
    texts = [f"{h.text} [{h.unit}]" if h.unit not in h.text else h.text for h in headings]
    return tuple(
        text if text and texts.count(text) == 1 and text not in ("line", "marked") else f"#{h.index + 1} {text}".strip()
        for h, text in zip(headings, texts, strict=True)
    )
