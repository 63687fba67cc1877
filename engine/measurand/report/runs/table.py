"""Runs as blocks."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from pathlib import PureWindowsPath

from measurand.model.budget import Estimate
from measurand.model.record import Entry, Reading, Recalculation, Run, Series, StoredRun
from measurand.model.rig import time_column
from measurand.report import rounding
from measurand.report.blocks import (
    Block,
    Group,
    Heading,
    Paragraph,
    Table,
    group,
    line,
    table,
    titled,
)

SIMULATED = "SIMULATED: these figures come from a simulated rig, not from a measurement."
_SIMULATED_FIT = "SIMULATED: the rig is real, but the standard rests on simulated data."
_SEAL_DIGITS = 16


def series(found: Series) -> Iterator[Block]:
    """Runs that were just made, with their mean. A single run shows its readings too."""
    yield _heading(found.runs[0])
    for run in found.runs:
        yield from _run(run, with_readings=len(found.runs) == 1)
    if found.scatter:
        scatter = {name: f"runs scatter by {rounding.significant(s)}" for name, s in found.scatter.items()}
        yield titled(f"Mean of {sum(bool(run.results) for run in found.runs)} runs", *_results(found.mean, scatter))
    if found.runs[-1].seal:
        yield line(f"Seal of the record: {found.runs[-1].seal[:_SEAL_DIGITS]}")


def listing(runs: Sequence[Run]) -> Iterator[Block]:
    rows = [(str(r.id), moment(r.started), status_of(r), rig_of(r), r.standard) for r in runs]
    headings = ("Run", "Started (UTC)", "Status", "Rig", "Standard")
    yield table("><<<<", rows, headings) if runs else line("No runs are recorded.")


def status_of(run: Run) -> str:
    return "rejected" if run.rejected else run.status


def rig_of(run: Run) -> str:
    if not run.simulated:
        return "real"
    return "real, simulated fit" if run.has_real_rig else "simulated"


def stored(found: StoredRun) -> Iterator[Block]:
    """All that the store holds about one run."""
    run, start = found.run, found.entries[0].body
    yield _heading(run)
    yield from _run(run, with_readings=True)
    facts = [("Started", f"{moment(run.started)} UTC"), ("Engine", start["engine"])]
    facts += [("Operator", run.operator)] if run.operator else []
    facts += [("Model", start["model"][:_SEAL_DIGITS]), ("Seal", run.seal[:_SEAL_DIGITS] or "none")]
    facts += [("Faults injected", ", ".join(start["faults"]))] if start["faults"] else []
    yield titled("Record", table("<<", facts))
    if start["instruments"]:
        yield titled("Instruments", table("<<", start["instruments"].items()))
    yield titled("Files", Paragraph(", ".join(PureWindowsPath(path).name for path in start["contents"])))
    if raw := list(_raw(found)):
        yield titled("Raw data", *raw)
    if run.status != "complete" and (steps := found.of_kind("step")):
        yield titled("Last step on record", Paragraph(steps[-1].body["label"]))
    if run.warnings:
        yield titled("Warnings", *(Paragraph(text, hanging=2) for text in run.warnings))
    yield from map(_recalculated, found.of_kind("recalculation"))


def recalculation(found: Recalculation) -> Iterator[Block]:
    run, changes = found.run, {}
    for name, new in run.results.items():
        if (old := found.recorded.get(name)) and old.unit == new.unit and not found.agrees:
            changes[name] = f"moved by {rounding.signed(new.value - old.value)}"
    title = f"Run {run.id}, recalculated" + ("" if run.status == "complete" else f", although it is {run.status}")
    yield _heading(run)
    yield titled(title, *_results(run.results, changes))
    if found.agrees:
        yield line("This agrees with the recorded result.")
    elif found.recorded:
        yield titled("As recorded", *_results(found.recorded, {}))


def duration(seconds: float) -> str:
    if seconds < 59.5:
        return f"{rounding.significant(seconds)} s" if seconds < 10 else f"{round(seconds)} s"
    minutes, rest = divmod(round(seconds), 60)
    return f"{minutes} min {rest} s" if minutes < 60 else f"{minutes // 60} h {minutes % 60} min"


def _heading(run: Run) -> Group:
    parts = [f"{run.standard} on {run.profile}", *(f"case {case}" for case in run.cases)]
    parts += settings_of(run)
    parts += map(str, run.certificates)
    parts += [] if run.seed is None else [f"seed {run.seed}"]
    return group(Paragraph(", ".join(parts), hanging=2), Paragraph(simulation_alert(run), "alert"))


def simulation_alert(run: Run) -> str:
    if not run.simulated:
        return ""
    return _SIMULATED_FIT if run.has_real_rig else SIMULATED


def _run(run: Run, with_readings: bool) -> Iterator[Block]:
    took = "" if run.duration is None else f", after {duration(run.duration)}"
    title = f"Run{'' if run.id is None else f' {run.id}'}: {run.status}{took}"
    troubles = [Paragraph(run.reason)]
    if run.rejection:
        reason, by, at = run.rejection
        troubles.append(Paragraph(f"REJECTED by {by} on {at[:10]}: {reason}", "alert"))
    if run.status == "interrupted":
        troubles.append(Paragraph("Its process died or could not write, so its outputs may not have been made safe."))
    if run.once and run.once.from_run is not None and run.once.readings:
        troubles.append(Paragraph(f"Taken once, in run {run.once.from_run}: {', '.join(run.once.readings)}"))
    if run.unsafe:
        troubles.append(Paragraph(f"NOT MADE SAFE: {', '.join(run.unsafe)}", "alert", wraps=False))
    truth = {name: _truth(run.results[name], true) for name, true in (run.truth or {}).items() if name in run.results}
    results = _results(run.results, truth)
    if with_readings and run.readings:
        yield titled(title, *troubles, _readings(run.readings))
        yield group(*results, indent=2)
    else:
        yield titled(title, *troubles, *results)


def stated(name: str, found: Estimate) -> str:
    return f"{name} = {rounding.stated(found.value, found.U, found.unit)}, k = {rounding.coverage_factor(found.k)}"


def _results(results: Mapping[str, Estimate], remarks: Mapping[str, str]) -> list[Paragraph]:
    paragraphs = []
    for name, found in results.items():
        remark = f"; {remarks[name]}" if name in remarks else ""
        paragraphs.append(Paragraph(stated(name, found) + remark, hanging=2))
    return paragraphs


def _truth(found: Estimate, true: float) -> str:
    away = f", {rounding.to_place(abs(found.value - true) / found.u, -1)} u away" if found.u else ""
    return f"true value {rounding.to_match(true, found.U)}{away}"


def _readings(readings: Mapping[str, Reading]) -> Table:
    rows = [(name, rounding.exact(value, 8), "" if unit == "1" else unit) for name, (value, unit) in readings.items()]
    return table("<><", rows)


def _raw(found: StoredRun) -> Iterator[Block]:
    """A row for each reading that was taken, with the range of its samples; then the captured waveforms."""
    takes: dict[int, list[Entry]] = {}
    for entry in found.of_kind("sample"):
        takes.setdefault(entry.body["take"], []).append(entry)
    rows = []
    for entries in takes.values():
        first, values = entries[0].body, [entry.body["value"] for entry in entries]
        ends = dict.fromkeys(rounding.exact(end, 8) for end in (min(values), max(values)))
        label = f"{first['name']} from {first['channel']}" if first["name"] else first["channel"] or "elapsed()"
        count = f", {len(values)} samples" if len(values) > 1 else ""
        rows.append((label, duration(first["t"]), rounding.with_unit(" to ".join(ends), first["unit"]) + count))
    if rows:
        yield table("<><", rows)
    for _, _, body, _ in found.of_kind("capture"):
        channels = (name + " (polled)" * (time_column(name) in body["contents"]) for name in body["units"])
        about = f"capture {body['name']}, at {rounding.exact(body['rate'])} Hz: {', '.join(channels)}"
        yield Paragraph(about, hanging=2)


def _recalculated(entry: Entry) -> Group:
    body = entry.body
    about = f"Recalculated {moment(entry.at)} UTC with {body['standard']}, model {body['model'][:8]}"
    results = {name: Estimate(**fields) for name, fields in body["results"].items()}
    return group(Heading(about, wraps=True), group(Paragraph(body["reason"]), *_results(results, {}), indent=2))


def settings_of(run: Run) -> list[str]:
    return [f"{name} = {rounding.with_unit(rounding.exact(x), unit)}" for name, (x, unit) in run.settings.items()]


def moment(timestamp: str) -> str:
    return timestamp[:19].replace("T", " ")
