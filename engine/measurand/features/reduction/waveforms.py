"""Readings from the waveform files that a data file's rows name."""

from __future__ import annotations

import math
from collections.abc import Collection, Mapping
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from measurand.acquire.waveform_steps import WaveformSteps, capture_labels
from measurand.acquire.waveforms import Samples
from measurand.datafiles import DataFile, Options, open_data
from measurand.diagnostics import Findings, Location, error
from measurand.features.reduction.needs import read_by_formulas
from measurand.model.record import RunStopped
from measurand.model.rig import Waveforms, time_column
from measurand.model.table import Column, FaultKind, StandardConditions, says_simulated
from measurand.model.unit import ONE, TIME, Unit
from measurand.resolve.procedure.assembly import read_procedure
from measurand.uncertainty.point import Point
from measurand.units import located, unit_for
from measurand.workflows.standard import Standard

TIME_NAME = "sample_time"
_TIME_COLUMNS = ("time", "t", "X_Value")
_HALF_A_DAY = 43_200
_SECOND = Unit("s", TIME)
_JITTER = 0.25
"""Of the sampling period: how far a time, rounded as it was written, may lie from an even grid."""
_GAP = 1.5
"""An interval that is longer than so many usual ones has lost a sample."""


class WaveformFiles:
    """A column that is named as a capture of the procedure holds, in each row, the name of that capture's file."""

    def __init__(self, standard: Standard, data: DataFile, mapped: Mapping[str, str], options: Options) -> None:
        model = standard.model
        self._standard = standard
        path = model.files[0].path
        self._compiled = standard.workspace.compile(path, model.cases, attach=lambda root, _: read_procedure(root))
        procedure = self._compiled.attached
        self._folder = Path(data.path).parent
        self._mapped = mapped
        self._options = Options(decimal=options.decimal, encoding=options.encoding)
        self._units = {channel.name: channel.unit or ONE for channel in procedure.channels}
        self._conditions = {
            channel.name: StandardConditions(*channel.standard_conditions)
            for channel in procedure.channels
            if channel.standard_conditions
        }
        self.labels = capture_labels(procedure)
        self.names = {*self.labels, *self._units, TIME_NAME} if self.labels else set()
        """What a mapping may name, beside the standard's quantities."""
        wanted = {label: mapped.get(label, label) for label in self.labels}
        present = data.present(self.labels)
        self.headings = {name: data.heading(name, wanted) for name in wanted if name in mapped or name in present}
        self.steps = WaveformSteps(procedure, self.headings)
        self.paths: set[Path] = set()
        self.is_simulated = False

    def needs(self, supplied: Collection[int]) -> set[int]:
        """The quantities that the steps read, such as a setting for the level at which two captures are matched."""
        point = Point(self._compiled.model, self._compiled.kernel, self._standard.given)
        return read_by_formulas(point, self.steps.formulas, supplied)

    def readings(self, given: Mapping[int, float], files: Mapping[str, str], findings: Findings) -> dict[int, float]:
        """For one row, in SI. `given` holds what its other columns supply."""
        captures = {label: self._read(label, name.strip(), findings) for label, name in files.items()}
        point = Point(self._compiled.model, self._compiled.kernel, {**self._standard.given, **given})
        try:
            return self.steps.readings(point, captures, findings)
        except RunStopped as failure:
            raise error(str(failure)) from None

    def _read(self, label: str, name: str, findings: Findings) -> Waveforms:
        channels = sorted(self.steps.channels[label])
        if not channels:
            return Waveforms(math.nan, {})
        if not name:
            raise error(f"column '{self.headings[label].text}' is empty")
        path = self._folder / name.replace("\\", "/")
        self.paths.add(path)
        data = open_data(str(path), options=self._options)
        wanted = {channel: self._mapped.get(channel, _column_for(channel, data)) for channel in channels}
        wanted[TIME_NAME] = self._mapped.get(TIME_NAME) or next(iter(data.present(_TIME_COLUMNS)), "time")
        polled = [channel for channel in channels if data.present([time_column(channel)])]
        # Beside clocked channels, a polled one has its own number of samples, and so its own last row.
        clocked = {name: text for name, text in wanted.items() if name not in polled}
        samples, lines = self._columns(data, clocked, findings, may_end_early=bool(polled))
        clock, times = samples.pop(TIME_NAME), {}
        _check_order(clock, str(path), lines)
        for channel in polled:
            own = {channel: wanted[channel], TIME_NAME: time_column(channel)}
            found, own_lines = self._columns(data, own, findings, may_end_early=True)
            samples[channel], times[channel] = found[channel], found[TIME_NAME] - clock[0]
            _check_order(times[channel], str(path), own_lines)
        period = (clock[-1] - clock[0]) / (len(clock) - 1)
        is_even = np.abs(clock - clock[0] - period * np.arange(len(clock))).max() <= _JITTER * period
        for channel in (name for name in channels if name not in times):
            if not is_even and (label, channel) in self.steps.interpolated:
                _check_gaps(channel, clock, str(path), lines)
            if not is_even or (label, channel) in self.steps.timed:
                times[channel] = clock - clock[0]
        return Waveforms(float(1 / period), samples, times)

    def _columns(
        self, data: DataFile, wanted: Mapping[str, str], findings: Findings, may_end_early: bool
    ) -> tuple[dict[str, Samples], NDArray[np.int64]]:
        """Columns of one time base, in SI, and the lines that they stand on."""
        units = self._units | {TIME_NAME: _SECOND}
        table = data.choose(
            wanted,
            self._standard.workspace.units,
            findings,
            dimensionless=[name for name in wanted if units[name] is ONE],
            standard_conditions=self._conditions,
        )
        blocks = list(table.blocks())
        self.is_simulated |= says_simulated(table.others, blocks[0])
        lines, samples = np.concatenate([block.lines for block in blocks]), {}
        for channel, column in table.columns.items():
            unit = _unit(channel, column, units[channel])
            samples[channel] = np.concatenate([block.numbers[channel] for block in blocks]) * unit.factor + unit.offset
        count = len(lines)
        if may_end_early:
            count = int(np.flatnonzero(~np.isnan(list(samples.values())).all(axis=0)).max(initial=0)) + 1
        for block in blocks:
            for fault in block.faults:
                if fault.kind is not FaultKind.EMPTY or block.lines[fault.row] <= lines[count - 1]:
                    raise error(fault.message, fault.location)
        return {channel: values[:count] for channel, values in samples.items()}, lines[:count]


def _check_order(times: Samples, path: str, lines: NDArray[np.int64]) -> None:
    if len(times) < 2:
        raise error("a waveform needs two samples or more", Location(path, int(lines[-1]), 1))
    if (backwards := np.flatnonzero(np.diff(times) <= 0)).size:
        advice = "a waveform needs its samples in order, and enough digits in its times"
        if times[backwards[0]] - times[backwards[0] + 1] > _HALF_A_DAY:
            advice = "if these are times of day that pass midnight, count the hours on, as in 24:00:10"
        message = "the samples are not evenly spaced in time, nor is each later than the one before"
        raise error(message, Location(path, int(lines[backwards[0] + 1]), 1), advice)


def _check_gaps(channel: str, times: Samples, path: str, lines: NDArray[np.int64]) -> None:
    """A crossing or a sample would be interpolated across lost rows, unless the file says that it was polled."""
    intervals = np.diff(times)
    if intervals.max() > _GAP * np.median(intervals):
        advice = f"a waveform needs every sample; if polled, repeat its times in a column '{time_column(channel)}'"
        raise error(
            "the samples are not evenly spaced in time", Location(path, int(lines[intervals.argmax() + 1]), 1), advice
        )


def _column_for(channel: str, data: DataFile) -> str:
    """A live file's channel may go without its prefix."""
    return channel if data.present([channel]) else channel.rpartition(".")[2]


def _unit(channel: str, column: Column, declared: Unit) -> Unit:
    with located(column.heading.location):
        return unit_for(channel, column.unit, declared, None)
