"""The frame of a chart: scales, round ticks, grid lines and titles."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

from measurand.report import rounding
from measurand.report.blocks import in_print
from measurand.report.drawing import Box, Ink, Label, Shape, Stroke, tail, width_of

Tick = tuple[float, str]
"""A value on an axis, and its label."""


@dataclass(frozen=True)
class Axis:
    low: float
    high: float
    start: float
    end: float
    """Where `low` and `high` are on the drawing."""
    is_logarithmic: bool = False

    def __call__(self, value: float) -> float:
        if self.is_logarithmic:
            fraction = math.log(value / self.low) / math.log(self.high / self.low)
        else:
            fraction = (value - self.low) / (self.high - self.low)
        return self.start + fraction * (self.end - self.start)

    def ticks(self, spacing: float) -> list[float]:
        """Round values, about so many pixels apart or more."""
        most = max(2, int(abs(self.end - self.start) / spacing))
        if self.is_logarithmic:
            powers = range(math.floor(math.log10(self.low)), math.ceil(math.log10(self.high)) + 1)
            for digits in ((1, 2, 5), (1,)):
                every = (digit * 10.0**power for power in powers for digit in digits)
                found = [value for value in every if self.low * 0.999999 <= value <= self.high * 1.000001]
                if len(found) <= most + 2:
                    break
            return found[:: math.ceil(len(found) / (most + 2))]
        least = (self.high - self.low) / most
        step = next(s for d in (1, 2, 5, 10) if (s := d * 10.0 ** math.floor(math.log10(least))) >= least * 0.8)
        return [n * step for n in range(math.ceil(self.low / step - 1e-9), math.floor(self.high / step + 1e-9) + 1)]


def titled(name: str, unit: str) -> str:
    return name if unit == "1" else f"{name}, in {in_print(unit)}"


def horizontal(axis: Axis, y: float, title: str, ticks: Iterable[Tick] | None = None) -> Iterator[Shape]:
    yield Stroke([(axis.start, y), (axis.end, y)], "muted")
    for value, text in ((value, rounding.exact(value)) for value in axis.ticks(80)) if ticks is None else ticks:
        yield Stroke([(axis(value), y), (axis(value), y + 4)], "muted")
        yield Label(axis(value), y + 18, text, "muted", 12, "middle")
    yield Label((axis.start + axis.end) / 2, y + 38, tail(title, axis.end - axis.start, 12), "muted", 12, "middle")


def vertical(axis: Axis, left: float, right: float, spacing: float = 40) -> Iterator[Shape]:
    for value in axis.ticks(spacing):
        yield Stroke([(left, axis(value)), (right, axis(value))], "rule", 0.75)
        yield Label(left - 6, axis(value) + 4, rounding.exact(value), "muted", 12, "end")


def error_bar(x: Axis, y: Axis, at: float, value: float, reach: float, ink: Ink = "ink") -> Iterator[Shape]:
    ends = y(value - reach), y(value + reach)
    yield Stroke([(x(at), end) for end in ends], ink, 1.25)
    yield from (Stroke([(x(at) - 4, end), (x(at) + 4, end)], ink, 1.25) for end in ends)
    yield Box(x(at) - 3, y(value) - 3, 6, 6, ink, radius=3)


class Key(NamedTuple):
    """An entry of a legend, drawn as the chart draws what it names."""

    name: str
    ink: Ink
    thickness: float = 1.5
    form: Literal["line", "dashed", "error bar", "dot"] = "line"


def legend(entries: Iterable[Key | tuple[str, Ink, float]], width: float) -> tuple[Sequence[Shape], float]:
    """Returns the height that it takes too."""
    shapes: list[Shape] = []
    x, y = 0.0, 12.0
    for key in (Key(*entry) for entry in entries):
        text = tail(key.name, width - 30, 12)
        if x and x + 26 + width_of(text, 12) > width:
            x, y = 0.0, y + 18
        shapes += [*_sample(key, x + 10, y - 4), Label(x + 26, y, text, "ink", 12)]
        x += 44 + width_of(text, 12)
    return shapes, y + 14


def _sample(key: Key, x: float, y: float) -> Iterable[Shape]:
    if key.form == "error bar":
        pixels = Axis(0, 1, 0, 1)
        return error_bar(pixels, pixels, x + 4, y, 6.5, key.ink)
    if key.form == "dot":
        return [Box(x, y - 4, 8, 8, key.ink, radius=4)]
    return [Stroke([(x - 10, y), (x + 10, y)], key.ink, key.thickness, is_dashed=key.form == "dashed")]
