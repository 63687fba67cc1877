"""Runs as JSON fields and as CSV, at full precision."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from itertools import zip_longest

from measurand.model.budget import Estimate
from measurand.model.record import Reading, Recalculation, Run, Series, StoredCapture, StoredRun
from measurand.model.rig import time_column
from measurand.report import csv_text
from measurand.report.csv_text import Cell
from measurand.report.json_fields import Fields, certificates, estimate

_ABOUT = ("id", "status", "standard", "started", "simulated")
_FURTHER = ("cases", "profile", "seed", "duration", "reason", "unsafe", "warnings", "seal")


def listed(found: Run) -> Fields:
    fields = {name: getattr(found, name) for name in (*_ABOUT, "operator", "rejected")}
    return fields | ({"rejection": found.rejection._asdict()} if found.rejection else {})


def run(found: Run) -> Fields:
    fields = listed(found) | {"readings": _readings(found.readings), "results": _estimates(found.results)}
    if found.truth is not None:
        fields["truth"] = found.truth
    if found.certificates:
        fields["certificates"] = certificates(found.certificates)
    if found.once is not None:
        fields["once"] = found.once._asdict()
    fields |= {"settings": _readings(found.settings), "variables": _readings(found.variables)}
    return fields | {name: getattr(found, name) for name in _FURTHER} | ({"notes": found.notes} if found.notes else {})


def series(found: Series) -> Fields:
    return {
        "simulated": any(each.simulated for each in found.runs),
        "runs": [run(each) for each in found.runs],
        "mean": _estimates(found.mean),
        "warnings": found.warnings,
    }


def recalculation(found: Recalculation) -> Fields:
    return series(Series((found.run,), found.run.results)) | {
        "recorded": _estimates(found.recorded),
        "agrees": found.agrees,
    }


def stored(found: StoredRun) -> Fields:
    start = found.entries[0].body
    return run(found.run) | {
        **{name: start[name] for name in ("engine", "model", "instruments", "faults")},
        "entries": [{"kind": entry.kind, "at": entry.at, "hash": entry.hash, **entry.body} for entry in found.entries],
    }


def whole(found: StoredRun, files: Mapping[str, str], captures: Iterable[StoredCapture]) -> Fields:
    """With the text of every file, and every waveform."""
    waveforms = [
        {"name": name, "rate": each.rate, "units": dict(units), "samples": {c: each.samples[c].tolist() for c in units}}
        | ({"times": {channel: times.tolist() for channel, times in each.times.items()}} if each.times else {})
        for name, each, units in captures
    ]
    return stored(found) | {"files": dict(files), "captures": waveforms}


def runs_csv(runs: Sequence[Run]) -> str:
    """A row for each run, under headings that `measurand reduce` reads."""
    rows = [_row(each) for each in runs]
    columns = list(dict.fromkeys((*_ABOUT, *(column for row in rows for column in row))))
    return csv_text.written([columns, *([row.get(column) for column in columns] for row in rows)])


def samples_csv(found: StoredRun) -> str:
    rows: list[Sequence[Cell]] = [("at", "t [s]", "name", "channel", "value", "unit", "simulated")]
    for _, at, body, _ in found.of_kind("sample"):
        rows.append((at, *(body[key] for key in ("t", "name", "channel", "value", "unit")), _flag(found.run)))
    return csv_text.written(rows)


def capture_csv(capture: StoredCapture, of: Run) -> str:
    """`t` is the sample clock's time, or else the last polled channel's. Each polled channel has its own column too."""
    waveforms = capture.waveforms
    clocked = [name for name in capture.units if name not in waveforms.times]
    columns = {"t [s]": waveforms.times_of((clocked or list(capture.units))[-1])}
    for name, unit in capture.units.items():
        columns[f"{name} [{'1' if unit == 'state' else unit}]"] = waveforms.samples[name]
    columns |= {f"{time_column(name)} [s]": times for name, times in waveforms.times.items()}
    rows = ((*row, _flag(of)) for row in zip_longest(*(column.tolist() for column in columns.values())))
    return csv_text.written([[*columns, "simulated"], *rows])


def _row(found: Run) -> dict[str, Cell]:
    row: dict[str, Cell] = {name: getattr(found, name) for name in _ABOUT} | {"simulated": _flag(found)}
    if found.rejection:
        # Its figures are left out, since whatever reads the file would take them into its means.
        return row | {"status": "rejected"}
    row |= {f"{name} [{unit}]": value for name, (value, unit) in (found.settings | found.readings).items()}
    for name, result in found.results.items():
        row |= {f"{label} [{result.unit}]": x for label, x in ((name, result.value), (f"u({name})", result.u))}
        row |= {f"k({name})": result.k, f"U({name}) [{result.unit}]": result.U}
    return row


def _flag(found: Run) -> str:
    return "yes" if found.simulated else "no"


def _readings(readings: Mapping[str, Reading]) -> Fields:
    return {name: reading._asdict() for name, reading in readings.items()}


def _estimates(results: Mapping[str, Estimate]) -> Fields:
    return {name: estimate(found) for name, found in results.items()}
