"""A run's captures as a picture: a strip for each channel, with its crossings, its samples and its fitted line."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise, product

import numpy as np

from measurand.model.record import Run
from measurand.model.traces import Mark, Trace, TracedCapture
from measurand.report import axes, picture, rounding
from measurand.report.axes import Axis, Key
from measurand.report.blocks import in_print
from measurand.report.drawing import WIDE, Box, Drawing, Ink, Label, Point, Shape, Stroke, moved, tail, width_of

MOST_CAPTURES = 12
_STRIP, _LIVE_STRIP, _OVERLAY_STRIP, _LEFT, _RIGHT = 120, 72, 180, 70, 28


def run_sheet(run: Run, captures: Sequence[TracedCapture]) -> Drawing:
    """The captures two abreast, so that a start and a stop stand side by side. Under a matched pair is its overlay."""
    shown = first_and_last(captures)
    width = WIDE / min(2, len(shown))
    panels = [capture_panel(capture, width) for capture in shown]
    notes = [
        f"Started {run.started}; profile {run.profile}",
        "" if run.status == "complete" else f"This run is {run.status}. {run.reason}",
        f"Rejected: {run.rejection.reason}" if run.rejection else "",
        f"These are the first and last of its {len(captures)} captures." if len(shown) < len(captures) else "",
    ]
    rows = [[_key(shown)]]
    for first in range(0, len(shown), 2):
        rows.append(panels[first : first + 2])
        if len(pair := shown[first : first + 2]) == 2 and (match := matched_crossings(*pair)):
            rows.append([overlay_panel(pair, match)])
    return picture.sheet(f"Run {run.id} of {run.standard}", notes, run.simulated, rows, WIDE)


def first_and_last(captures: Sequence[TracedCapture]) -> Sequence[TracedCapture]:
    """As many as a sheet holds. A run often calibrates first and measures last, so the middle is left out."""
    if len(captures) <= MOST_CAPTURES:
        return captures
    return [*captures[: MOST_CAPTURES // 2], *captures[-MOST_CAPTURES // 2 :]]


def capture_panel(capture: TracedCapture, width: float) -> Drawing:
    """The strips share one time axis, and each crossing is drawn through all of them."""
    traces = list(capture.traces.values())
    x = Axis(0.0, max(float(trace.times[-1]) for trace in traces) or 1.0, _LEFT, width - _RIGHT)
    crossings = [mark.time for trace in traces for mark in trace.marks if mark.is_crossing]
    shapes: list[Shape] = [Label(0, 12, tail(f"Capture {capture.label}", width, 14), size=14, is_bold=True)]
    bottom = 14.0
    for trace in traces:
        heading = Label(0, bottom + 22, tail(axes.titled(trace.channel, trace.unit), x.end, 12), "ink", 12)
        figures, last_line = _figures(trace, x, heading.y)
        shapes += [heading, *figures]
        top, bottom = last_line + 10, last_line + 10 + _STRIP
        y = Axis(*_span(trace), bottom, top)
        shapes += (Stroke([(x(time), top), (x(time), bottom)], "warm", 0.75, is_dashed=True) for time in crossings)
        shapes += _strip(trace, x, y)
    shapes += axes.horizontal(x, bottom, "Time from the start of the capture, in s")
    return Drawing(width, bottom + 44, shapes)


def live_strip(trace: Trace, until: float, width: float) -> Drawing:
    """One channel of a run that goes on, from its start `until` now. A dot marks the latest value."""
    x, y = Axis(0.0, until or 1.0, _LEFT, width - _RIGHT), Axis(*_span(trace), 8 + _LIVE_STRIP, 8)
    latest = Box(x(float(trace.times[-1])) - 2.5, y(float(trace.values[-1])) - 2.5, 5, 5, "accent", radius=2.5)
    return Drawing(width, y.start + 24, [*_strip(trace, x, y), latest, *axes.horizontal(x, y.start, "")])


def matched_crossings(first: TracedCapture, second: TracedCapture) -> tuple[Mark, Mark] | None:
    """Where both captures cross one level of one channel."""
    for channel, trace in first.traces.items():
        if channel in second.traces and not trace.states:
            low, high = _span(trace)
            for one, other in product(trace.marks, second.traces[channel].marks):
                if one.is_crossing and other.is_crossing and abs(one.value - other.value) <= 1e-6 * (high - low):
                    return one, other
    return None


def overlay_panel(pair: Sequence[TracedCapture], match: Sequence[Mark]) -> Drawing:
    """The channels that two captures share, each moved in time so that the matched crossings coincide.

    This shows whether two transients are alike, as Wright, Johnson and Moldover (2003) do in their Fig. 7.
    """
    first, second = pair
    shifted = {
        channel: [
            replace(capture.traces[channel], times=capture.traces[channel].times - mark.time)
            for capture, mark in zip(pair, match, strict=True)
        ]
        for channel, trace in first.traces.items()
        if channel in second.traces and not trace.states
    }
    ends = [float(time) for traces in shifted.values() for trace in traces for time in trace.times[[0, -1]]]
    x = Axis(min(ends), max(ends), _LEFT, WIDE - _RIGHT)
    key, key_height = axes.legend([(first.label, "accent", 2), (second.label, "ink", 1)], WIDE)
    title = tail(f"Captures {first.label} and {second.label}, superimposed", WIDE, 14)
    shapes: list[Shape] = [Label(0, 12, title, size=14, is_bold=True), *moved(key, 0, 20)]
    bottom = key_height + 6
    for channel, (under, over) in shifted.items():
        shapes.append(Label(0, bottom + 22, tail(axes.titled(channel, under.unit), x.end, 12), "ink", 12))
        top, bottom = bottom + 32, bottom + 32 + _OVERLAY_STRIP
        limits = (*_span(under), *_span(over))
        y = Axis(min(limits), max(limits), bottom, top)
        shapes += axes.vertical(y, x.start, x.end, spacing=22)
        shapes.append(Stroke([(x(0), top), (x(0), bottom)], "warm", 0.75, is_dashed=True))
        shapes += [_curve(under, x, y, "accent", 2.5), _curve(over, x, y, "ink", 1)]
    names = " and ".join(dict.fromkeys(mark.name for mark in match))
    shapes += axes.horizontal(x, bottom, f"Time from {names}, in s")
    return Drawing(WIDE, bottom + 44, shapes)


def _curve(trace: Trace, x: Axis, y: Axis, ink: Ink, thickness: float) -> Stroke:
    return Stroke([(x(time), y(value)) for time, value in _outline(trace, int(x.end - x.start))], ink, thickness)


def _key(captures: Sequence[TracedCapture]) -> Drawing:
    traces = [trace for capture in captures for trace in capture.traces.values()]
    are_crossings = {mark.is_crossing for trace in traces for mark in trace.marks}
    entries = [Key("Recorded", "accent", 2)]
    entries += [Key("Crossing", "warm", form="dot")] if True in are_crossings else []
    entries += [Key("Value sampled", "green", form="dot")] if False in are_crossings else []
    if any(trace.line for trace in traces):
        entries.append(Key("Fitted line; its slope ± standard error", "violet", form="dashed"))
    shapes, height = axes.legend(entries, WIDE)
    return Drawing(WIDE, height - 14, shapes)


def _span(trace: Trace) -> tuple[float, float]:
    if trace.states:
        return -0.3, len(trace.states) - 0.7
    low, high = float(trace.values.min()), float(trace.values.max())
    is_flat = high - low <= 1e-9 * abs(high)
    room = (0.01 * abs(high) or 1.0) if is_flat else 0.08 * (high - low)
    return low - room, high + room


def _strip(trace: Trace, x: Axis, y: Axis) -> Iterator[Shape]:
    for position, state in enumerate(trace.states):
        yield Label(x.start - 6, y(position) + 4, tail(state, _LEFT - 6, 12), "muted", 12, "end")
    if not trace.states:
        yield from axes.vertical(y, x.start, x.end, spacing=22)
    yield _curve(trace, x, y, "accent", 1.25)
    if trace.line:
        middle, mean = float(trace.times.mean()), float(trace.values.mean())
        ends = [(float(t), mean + trace.line.slope * (float(t) - middle)) for t in trace.times[[0, -1]]]
        yield Stroke([(x(time), y(value)) for time, value in _within(ends, y)], "violet", 1.5, is_dashed=True)
    yield from _marks(trace, x, y)


def _within(ends: Sequence[Point], y: Axis) -> Iterator[Point]:
    """A line through a bent trace can leave the strip. It is cut there, and keeps its slope."""
    (t_0, value_0), (t_1, value_1) = ends
    for time, value in ends:
        kept = min(max(value, y.low), y.high)
        yield (time if kept == value else t_0 + (kept - value_0) / (value_1 - value_0) * (t_1 - t_0)), kept


def _outline(trace: Trace, columns: int) -> list[Point]:
    """The lowest and the highest sample in each column of pixels, so that no spike is lost from a long trace."""
    count = len(trace.values)
    kept = {0, count - 1}
    for first, end in pairwise(np.linspace(0, count, min(count, columns) + 1).round().astype(int)):
        kept |= {first + int(trace.values[first:end].argmin()), first + int(trace.values[first:end].argmax())}
    return [(float(trace.times[index]), float(trace.values[index])) for index in sorted(kept)]


def _marks(trace: Trace, x: Axis, y: Axis) -> Iterator[Shape]:
    """A value is often sampled at a crossing, so the crossing's dot is the larger, and lies under it."""
    for mark in sorted(trace.marks, key=lambda mark: not mark.is_crossing):
        across, up, radius = x(mark.time), y(mark.value), 4.5 if mark.is_crossing else 2.75
        if mark.is_crossing:
            yield Stroke([(x.start, up), (across, up)], "warm", 0.75, is_dashed=True)
        yield Box(across - radius, up - radius, 2 * radius, 2 * radius, _ink(mark), radius=radius)


def _ink(mark: Mark) -> Ink:
    return "warm" if mark.is_crossing else "green"


def _figures(trace: Trace, x: Axis, top: float) -> tuple[list[Label], float]:
    """What was found in a trace, from left to right. It stands above the strip, where it can hide nothing."""
    texts: list[tuple[str, Ink]] = []
    for mark in sorted(trace.marks, key=lambda mark: mark.time):
        figure, unit = (mark.time, "s") if mark.is_crossing else (mark.value, in_print(trace.unit))
        texts.append((f"{mark.name} = {rounding.with_unit(rounding.exact(figure, 6), unit)}", _ink(mark)))
    if trace.line:
        unit = f"({trace.unit})/s" if "/" in trace.unit else f"{trace.unit}/s"
        texts.append((f"slope = ({' ± '.join(rounding.pair(*trace.line))}) {in_print(unit)}", "violet"))
    labels, left, bottom = [], x.end, top
    for text, ink in texts:
        if left + width_of(text, 12) > x.end:
            left, bottom = x.start, bottom + 16
        labels.append(Label(left, bottom, tail(text, x.end - x.start, 12), ink, 12))
        left += width_of(text, 12) + 20
    return labels, bottom
