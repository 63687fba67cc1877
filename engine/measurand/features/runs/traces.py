"""A recorded run's captures, marked with the crossings and samples that the run itself recorded."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import fields

from measurand.acquire import waveforms
from measurand.model import procedure as p
from measurand.model.record import StoredCapture, StoredRun
from measurand.model.traces import Line, Mark, Trace, TracedCapture
from measurand.model.unit import ONE
from measurand.resolve.procedure.assembly import read_procedure
from measurand.workflows.runs.records import Records
from measurand.workflows.workspace import Workspace


def traced_captures(records: Records, stored: StoredRun) -> list[TracedCapture]:
    """In the order taken. A run that stopped has the captures and the marks that it came to."""
    if not stored.of_kind("capture"):
        return []
    start = stored.entries[0]
    workspace = Workspace(records.files(start), stored.run.day)
    compiled = workspace.compile(start.body["path"], stored.run.cases, attach=lambda root, _: read_procedure(root))
    procedure: p.Procedure = compiled.attached
    steps, captures = list(p.every_step(procedure.steps)), records.captures(stored)
    found: list[TracedCapture] = []
    latest: dict[str, TracedCapture] = {}
    taken, label = Counter[str](), ""
    values: dict[str, float] = {}
    for kind, _, body, _ in stored.entries:
        if kind == "step":
            label = body["label"]
        elif kind == "capture":
            capture = next(captures)
            name = capture.name
            taken[name] += 1
            latest[name] = TracedCapture(
                name if taken[name] == 1 else f"{name}_{taken[name]}", _traces(capture, procedure)
            )
            found.append(latest[name])
        elif kind in ("variable", "reading"):
            values[body["name"]] = body["si"]
            if (action := _finding(steps, label, body["name"])) and action.capture in latest:
                _mark(latest[action.capture].traces[action.channel], action, values)
            # A `repeat` ends by giving its readings their means, which belong to no one capture.
            label = ""
    return found


def _traces(capture: StoredCapture, procedure: p.Procedure) -> dict[str, Trace]:
    channels, traces = {channel.name: channel for channel in procedure.channels}, {}
    sloped = {a.name for a in _arguments(procedure.steps) if a.capture == capture.name and a.statistic == "slope"}
    for name, samples in capture.waveforms.samples.items():
        unit, states, times = channels[name].unit or ONE, channels[name].states, capture.waveforms.times_of(name)
        values, line = (samples - unit.to_si(0.0)) / unit.factor, None
        if (name in sloped or name in capture.waveforms.times) and not states and len(values) > 2:
            line = Line(*(waveforms.statistic(values, times, each) for each in ("slope", "slope_error")))
        traces[name] = Trace(name, unit.text, times, values, states, line)
    return traces


def _arguments(steps: Iterable[p.Step]) -> Iterator[p.Argument]:
    for step in p.every_step(steps):
        parts = (getattr(step.action, field.name) for field in fields(step.action))
        yield from (argument for part in parts if isinstance(part, p.Term) for argument in part.arguments)


def _finding(steps: Iterable[p.Step], label: str, name: str) -> p.Crossing | p.Sample | None:
    """The step with this label, if it finds `name` in a capture. None if it could be either of two."""
    labelled = (step.action for step in steps if label == step.label or label.startswith(f"{step.label} (pass "))
    found = [a for a in labelled if isinstance(a, p.Crossing | p.Sample) and a.target.name == name]
    return found[0] if len({(action.capture, action.channel) for action in found}) == 1 else None


def _mark(trace: Trace, action: p.Crossing | p.Sample, values: Mapping[str, float]) -> None:
    name = action.target.name
    time = values[name] if isinstance(action, p.Crossing) else _recorded(action.at, values)
    if time is not None and (value := waveforms.value_at(trace.values, 0.0, time, trace.times)) is not None:
        trace.marks.append(Mark(name, time, value, isinstance(action, p.Crossing)))


def _recorded(term: p.Term, values: Mapping[str, float]) -> float | None:
    """None for a time that was worked out on the spot, which the record does not hold."""
    return values.get(term.arguments[0].name if term.is_one_argument else term.text, term.constant)
